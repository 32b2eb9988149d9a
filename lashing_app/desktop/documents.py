"""New, save and recover, and the choice of ship. Files come in through `exchange.importing`."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QWidget

from lashing_app.api.ships import is_outdated, load_ship
from lashing_app.bundled_data import DEMONSTRATION_SHIPS
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import AlteredError, InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.banner import Banner
from lashing_app.desktop.preferences import Preferences
from lashing_app.desktop.prompts import Button
from lashing_app.desktop.recovery import Autosave, Leftover
from lashing_app.desktop.session import Session
from lashing_app.desktop.ship_sources import demonstration_plan, lasting_source, source_for
from lashing_app.desktop.ship_watch import ShipWatch
from lashing_app.formats.condition.saved import SUFFIX, ShipReference
from lashing_app.formats.files import write_atomically
from lashing_app.messages import program
from lashing_app.messages.store import NOT_INSTALLED
from lashing_app.starting import imported
from lashing_app.store import access, installed

if TYPE_CHECKING:
    from lashing_app.formats.voyage import SavedVoyage

SAVED_FILTER = f"Saved conditions and voyages (*{SUFFIX})"
STORE_FILTER = "Signed ship data (*.ship *.sqlite *.db);;All files (*)"
DEMONSTRATIONS = {
    "demo": "A container ship",
    "demo-large": "A very large container ship",
    "demo-manual": "A container ship with her manual's own loads",
    "demo-bulk": "A bulk carrier",
}


class Waiting(NamedTuple):
    """A plan that was opened before there was a ship."""

    path: Path
    vessel: str


class Documents(QObject):
    waiting_changed = Signal()

    def __init__(self, window: QWidget, session: Session, preferences: Preferences, banner: Banner) -> None:
        super().__init__(session)
        self.window, self.session, self.preferences, self._banner = window, session, preferences, banner
        self.waiting: Waiting | None = None
        self.autosave = Autosave(session)
        self.autosave.failed.connect(banner.say)
        self.watch = ShipWatch(session)
        self.watch.read_again.connect(banner.say)

    @property
    def has_ship(self) -> bool:
        """Until one is chosen, the session has a stand-in with no source, which is never shown."""
        return bool(self.session.ship_source)

    @property
    def kind(self) -> str:
        return "condition" if self.session.voyage.is_single else "voyage"

    @property
    def folder(self) -> Path:
        return Path(self.preferences.text("folder") or Path.home())

    def suggestion(self, suffix: str) -> Path:
        session = self.session
        stem = session.path.stem if session.path else Path(session.condition.header.file_name).stem
        return self.folder / f"{stem or self.kind}{suffix}"

    def choose_file(self, title: str, filters: str) -> Path | None:
        """One to read, starting in the folder that was used last."""
        return prompts.choose_file(self.window, title, self.folder, filters)

    def may_leave(self) -> bool:
        """Whether the present work is saved or given up."""
        if not self.session.modified:
            return True
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = prompts.ask(self.window, f"Save the changes to this {self.kind}?", buttons, Button.Save)
        return self.save() if answer == Button.Save else answer == Button.Discard

    def new(self) -> None:
        if self.may_leave():
            self.session.open(self.session.ship, self.session.ship_source, Condition(title="New condition"))

    def copy(self) -> None:
        session = self.session
        copied = replace(session.condition, title=f"Copy of {session.condition.title}")
        work = copied if session.is_plain else session.voyage
        session.open(session.ship, session.ship_source, work, unsaved=True)

    def open_saved(self, path: Path, saved: "SavedVoyage") -> None:
        from lashing_app.formats.voyage import read_voyage

        before = self.session.modified
        if self.may_leave():
            # Saving just now may have changed the very file that is being opened.
            saved = read_voyage(path) if before and self.session.path == path else saved
            self._show(saved, path if saved.ship else None)
            self.remember(path)

    def save(self) -> bool:
        path = self.session.path
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        path = prompts.choose_file(
            self.window, f"Save the {self.kind}", self.suggestion(SUFFIX), SAVED_FILTER, SUFFIX
        )
        # The suffix is forced, so that a terminal's plan is never overwritten with another format.
        return self._write(path if path.suffix == SUFFIX else Path(f"{path}{SUFFIX}")) if path else False

    def offer(self, leftover: Leftover, *, at_once: bool) -> None:
        time = f"{datetime.fromtimestamp(leftover.path.stat().st_mtime):%Y-%m-%d %H:%M}"
        if not at_once:
            offer = program.RECOVERABLE.finding(time=time)
            self._banner.say([offer], "Recover", lambda: self.offer(leftover, at_once=True))
            return
        with prompts.showing_errors(self.window):
            saved, path = leftover.read()
            if self.may_leave():
                self.autosave.adopt(leftover)
                if self._show(saved, path, unsaved=True):
                    self._banner.say([program.RECOVERED.finding(time=time)])

    def choose_ship(self) -> None:
        if path := prompts.choose_folder(self.window, "Choose a ship folder", self.folder):
            self.use_ship(str(path))

    def choose_store(self) -> None:
        if path := self.choose_file("Choose signed ship data", STORE_FILTER):
            self.use_ship(str(path))

    def use_ship(self, source: str) -> None:
        source = lasting_source(source)
        with prompts.showing_errors(self.window):
            self.session.change_ship(load_ship(source), source)
            self.preferences.remember("ships", source)
            if waiting := self.waiting:
                self.waiting = None
                imported("desktop.exchange.importing.open_file")(self, waiting.path)

    def wait_for_ship(self, path: Path, vessel: str) -> None:
        self.waiting = Waiting(path, vessel)
        self.waiting_changed.emit()

    def demonstrate(self, source: str) -> None:
        if self.may_leave():
            self.waiting = None
            self.session.open(load_ship(source), source, demonstration_plan(source))

    def fill_demonstrations(self, menu: QMenu) -> None:
        menu.clear()
        for source, title in DEMONSTRATIONS.items():
            menu.addAction(title, partial(self.attempt, partial(self.demonstrate, source)))

    def attempt(self, act: Callable[[], object]) -> None:
        with prompts.showing_errors(self.window):
            act()

    def renew_ship(self) -> None:
        """Another copy of the program may have installed, removed or verified her since she was opened."""
        self.watch.look()
        session, before = self.session, self.session.ship
        try:
            if not is_outdated(before):
                return
            ship = load_ship(session.ship_source)
        except InputError:
            if before.standing != "approved":
                return
            ship = replace(
                before, standing="not-approved", findings=(NOT_INSTALLED.finding(), *before.findings)
            )
        session.change_ship(ship, session.ship_source)
        if (ship.approval, ship.standing) != (before.approval, before.standing):
            self._banner.say([program.SHIP_RENEWED.finding(ship=ship.name, mark=ship.mark)])

    def fill_ships(self, menu: QMenu) -> None:
        menu.clear()
        known = *installed.names(), *self.preferences.recent("ships"), *DEMONSTRATION_SHIPS
        for source in filter(None, dict.fromkeys((self.session.ship_source, *known))):
            action = menu.addAction(source.replace("&", "&&"), partial(self.use_ship, source))
            action.setCheckable(True)
            action.setChecked(source == self.session.ship_source)
        menu.addSeparator()
        menu.addAction("Ship &folder…", self.choose_ship)
        menu.addAction("&Signed file, without installing…", self.choose_store)

    def _show(self, saved: "SavedVoyage", path: Path | None, *, unsaved: bool = False) -> bool:
        """On the ship that it was made for; False if another had to do."""
        ship, source, wanted, missing = self.session.ship, self.session.ship_source, saved.ship, False
        if wanted and wanted.source != source and not (ship.approval and wanted.name == ship.name):
            try:
                if better := source_for(wanted):
                    ship, source = load_ship(better), better
            except AlteredError as error:
                prompts.show_errors(self.window, error.findings)
                missing = True
            except InputError:
                missing = wanted.name != ship.name
        if not source:  # recovered work must not lie behind the start page
            ship, source = load_ship(DEMONSTRATION_SHIPS[0]), DEMONSTRATION_SHIPS[0]
        self.waiting = None
        self.session.open(ship, source, saved.voyage, path, unsaved=unsaved)
        if wanted and missing:
            self._banner.say([program.SHIP_UNAVAILABLE.finding(wanted=wanted.name, ship=ship.name)])
        elif wanted:
            self.tell_of_other_data(wanted)
        return not missing

    def tell_of_other_data(self, wanted: ShipReference) -> None:
        source = self.session.ship_source
        if wanted.source and not installed.same_name(wanted.source, source):
            self._banner.say([program.OTHER_DATA.finding(saved=wanted.source, used=source)])

    def _write(self, path: Path) -> bool:
        from lashing_app.formats.voyage import write_voyage

        session = self.session
        try:
            access.require("edit")
            ship = ShipReference(name=session.ship.name, source=session.ship_source)
            write_atomically(path, write_voyage(session.voyage, ship))
        except InputError as error:
            prompts.show_errors(self.window, error.findings)
            return False
        session.mark_saved(path)
        session.told.emit(f"Saved {path}")
        self.remember(path)
        return True

    def remember(self, path: Path) -> None:
        self.preferences.remember("recent", path.resolve())
        self.preferences.remember("ships", self.session.ship_source)
        self.preferences.set("folder", str(path.resolve().parent))
