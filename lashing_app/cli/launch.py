"""Start a window."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lashing_app.calc.model.finding import InputError
from lashing_app.messages import program
from lashing_app.starting import uncollected

_NAME = re.compile(r"[^-~*?][^*?]*")
"""No option, and nothing that stands for other names."""


def exit_from_window_if_asked(words: list[str]) -> None:
    """The few command lines of an icon or a double click do not wait for typer, which reads all others."""
    match words:
        case [] | ["open"]:
            plan, ship = None, None
        case ["open", name] if _NAME.fullmatch(name):
            plan, ship = Path(name), None
        case ["open", name, "--ship", ship] if _NAME.fullmatch(name) and _NAME.fullmatch(ship):
            plan = Path(name)
        case _:
            return
    try:
        sys.exit(run_window(plan, ship))
    except InputError as error:
        from lashing_app.cli import output

        output.say_errors(error.findings)
        sys.exit(output.status_of_refusal(error))


def run_window(plan: Path | None, ship_name: str | None) -> int:
    with needing_window(), uncollected(aging=True):
        from lashing_app.desktop.start import run
    return run(plan, ship_name)


@contextmanager
def needing_window() -> Iterator[None]:
    """Around the import of a window: says so if there is no screen, or no Qt."""
    screens = map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    if sys.platform == "linux" and not any(screens):
        raise program.NO_DISPLAY.error()
    try:
        yield
    except ImportError as error:
        raise program.NO_QT.error(error=error) from error
