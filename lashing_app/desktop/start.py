"""Start the desktop program."""

import signal
import sys
import traceback
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from types import TracebackType

from lashing_app.starting import imported, uncollected

with uncollected(aging=True):
    from PySide6.QtWidgets import QApplication

    from lashing_app.api.ships import load_ship
    from lashing_app.bundled_data import DEMONSTRATION_SHIPS
    from lashing_app.calc.model.condition import Condition
    from lashing_app.calc.model.finding import AlteredError, Finding, InputError, NotPermittedError
    from lashing_app.calc.model.ship import Ship
    from lashing_app.desktop import garbage
    from lashing_app.desktop.preferences import Preferences
    from lashing_app.desktop.session import Session
    from lashing_app.desktop.ship_sources import demonstration_plan, lasting_source, own_ships
    from lashing_app.desktop.theme import STYLE_ARGUMENTS, apply_theme
    from lashing_app.desktop.welcome import arriving
    from lashing_app.desktop.window import Window
    from lashing_app.desktop.worker import findings_of
    from lashing_app.drawing.palette import DAY, NIGHT
    from lashing_app.formats.condition.voyage_file import plan_meant_by
    from lashing_app.messages import program
    from lashing_app.store import access
    from lashing_app.store.home import folder
    from lashing_app.version import NAME


@uncollected()
def open_window(plan: Path | None = None, ship_name: str | None = None) -> Window:
    """With no ship, the plan's own or the user's last. What was asked for and cannot be read raises.

    A demonstration ship is shown only if she is asked for, or the plan is hers.
    """
    sys.setswitchinterval(0.0005)  # each call into Qt may wait this long for a thread that is calculating
    with suppress(InputError):  # the window still works; the first edit says what is wrong
        folder()
    if plan and not ship_name and arriving.is_ship(plan):
        plan, ship_name = None, str(plan)
    window = _with_plan(plan_meant_by(plan), ship_name) if plan else _without_plan(ship_name)
    if leftover := imported("desktop.recovery.claim_leftover")():
        window.documents.offer(leftover, at_once=plan is None and ship_name is None)
    garbage.collect_for(window)
    return window


def _without_plan(ship_name: str | None) -> Window:
    preferences = Preferences()
    ship, source, problems = _ship(ship_name or _last_ship(preferences), asked=bool(ship_name))
    work = demonstration_plan(source) if source in DEMONSTRATION_SHIPS else Condition(title="New condition")
    return _shown(Session(ship, source, work), preferences, problems, at_start=not ship_name)


def _with_plan(plan: Path, ship_name: str | None) -> Window:
    preferences, saved = Preferences(), arriving.read_whole(plan)
    wanted = ship_name or arriving.ship_saved_with(saved) or _last_ship(preferences)
    ship, source, problems = _ship(wanted or arriving.ship_named_in(saved, []), asked=bool(ship_name))
    work, saved_for = saved if saved and source else (Condition(title="New condition"), None)
    session = Session(ship, source, work)
    if saved_for:
        session.mark_saved(plan)
    window = _shown(session, preferences, problems)
    if not source:
        window.documents.wait_for_ship(plan, arriving.header_of(saved).vessel)
    elif saved:
        window.documents.remember(plan)
        if saved_for:
            window.documents.tell_of_other_data(saved_for)
    else:
        window.open_file(plan)
    return window


def _shown(
    session: Session, preferences: Preferences, problems: tuple[Finding, ...], *, at_start: bool = False
) -> Window:
    session.assess_now()  # while the window comes up
    window = Window(session, preferences, at_start=at_start)
    window.show()
    if problems:
        imported("desktop.prompts.show_errors")(window, problems)
    return window


def _last_ship(preferences: Preferences) -> str:
    return next(iter(own_ships(preferences)), "")


def _ship(source: str, *, asked: bool) -> tuple[Ship, str, tuple[Finding, ...]]:
    """The ship and her source. Or a stand-in with no source, which cannot pass, and what went wrong."""
    problems: tuple[Finding, ...] = ()
    try:
        if source:
            return load_ship(source := lasting_source(source)), source, ()
    except InputError as error:
        if asked or isinstance(error, AlteredError | NotPermittedError):
            raise
        problems = error.findings
    return replace(load_ship(DEMONSTRATION_SHIPS[0]), findings=(program.NO_SHIP.finding(),)), "", problems


def new_application() -> QApplication:
    application = QApplication([NAME, *STYLE_ARGUMENTS])
    application.setApplicationName(NAME)
    access.set_prompter(lambda: imported("desktop.people.prompt_sign_in")())
    apply_theme(application, NIGHT if Preferences().text("palette") == "night" else DAY)
    return application


def run(plan: Path | None, ship_name: str | None) -> int:
    application = new_application()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the edits are on disk, so Ctrl+C may simply end it
    try:
        window = open_window(plan, ship_name)
    except InputError as error:
        if application.platformName() != "offscreen":  # started from a menu, there is no terminal to read
            imported("desktop.prompts.refuse_start")(error)
        raise

    def show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        window.banner.say(findings_of(error))

    sys.excepthook = show_fault
    application.setWindowIcon(imported("desktop.icon.icon")())  # only now, since it would delay the verdict
    return application.exec()
