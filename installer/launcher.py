"""Where the bundled program starts."""

import multiprocessing
import os
import sys
from pathlib import Path

if __name__ == "__main__":
    # Windows gives a program without a console no streams at all.
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("r" if name == "stdin" else "w", encoding="utf-8"))  # noqa: SIM115
    if sys.platform == "win32":
        sys.frozen = True  # so that the workers of `check` are this same executable, as on Linux
        for name in ("QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"):  # another program's Qt
            os.environ.pop(name, None)
    multiprocessing.freeze_support()

    from lashing_app.cli import main

    main()
