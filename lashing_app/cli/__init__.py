"""The command line. Each command is a function in a module of this package."""

import gc
import sys
from typing import Any

from lashing_app.starting import imported, load_libraries, uncollected

with uncollected(aging=True):
    load_libraries()
    from lashing_app.cli import launch
    from lashing_app.cli.streams import guarded
    from lashing_app.formats.files import reason_of
    from lashing_app.messages import command_line


def main() -> None:
    (sys.stdout, outlet), (sys.stderr, _) = guarded(sys.stdout), guarded(sys.stderr)
    try:
        launch.exit_from_window_if_asked(sys.argv[1:])
        imported("cli.commands.run")(sys.argv[1:])
    except SystemExit as end:
        if outlet and outlet.fault:
            from lashing_app.cli import output

            if not isinstance(outlet.fault, BrokenPipeError):  # a reader such as `head` has had enough
                output.say_errors([command_line.OUTPUT_LOST.finding(reason=reason_of(outlet.fault))])
            sys.exit(output.ALTERED if end.code == output.ALTERED else output.REFUSED)
        raise
    finally:
        gc.freeze()  # or the interpreter would search the whole result for garbage as it ends


def __getattr__(name: str) -> Any:
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return imported("cli.commands.app")
