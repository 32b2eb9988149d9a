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
    multiprocessing.freeze_support()  # the workers of `check` are this same executable

    from lashing_app.cli import main

    main()
