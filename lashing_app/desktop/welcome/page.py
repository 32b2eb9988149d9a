"""The start page: the way to a ship, and then to a plan."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QLabel, QPushButton, QScrollArea, QWidget

from lashing_app.desktop.documents import DEMONSTRATIONS, Documents
from lashing_app.desktop.icon import icon
from lashing_app.desktop.menus.handlers import later
from lashing_app.desktop.panels.base import FAILED, Laid, PlainText, column_of, plain_tip, row_of
from lashing_app.desktop.ship_sources import own_ships
from lashing_app.store.verifications import ON_EVERY_RESULT

WIDTH, CHOICE_HEIGHT, MOST_RECENT, MOST_SHIPS = 900, 62, 6, 3


class StartPage(QScrollArea):
    def __init__(self, documents: Documents, run: Callable[[str], None]) -> None:
        """`run` is given the id of a command."""
        super().__init__(widgetResizable=True)
        self._documents, self._run = documents, run
        self.buttons: dict[str, QPushButton] = {}
        """By their text."""
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        for signal in (documents.session.palette_changed, documents.session.standing_changed):
            signal.connect(self._renew_if_shown)

    def _renew_if_shown(self) -> None:
        if self.isVisible():
            self.renew()

    def renew(self) -> None:
        self.buttons = {}
        title, lead = self._words()
        self.title, picture = PlainText(title), QLabel(pixmap=icon().pixmap(56))
        self.title.setStyleSheet("font-size: 26px; font-weight: bold")
        head = row_of(picture, (column_of(self.title, self._muted(lead), *self._alarms(), gap=2), 1), gap=18)
        sides = (column_of(*self._choices(), None, gap=10), 3), (column_of(*self._links(), None, gap=2), 2)
        column_of(head, row_of(*sides, gap=48), on=(middle := QWidget()), gap=32)
        middle.setMaximumWidth(WIDTH)
        column_of(None, row_of(None, (middle, 100), None), None, None, on=(page := QWidget()), margin=20)
        if old := self.takeWidget():
            old.deleteLater()  # not at once: it holds the button that led here
        self.setWidget(page)
        self.show()
        next(iter(self.buttons.values())).setFocus()

    def _words(self) -> tuple[str, str]:
        documents, ship = self._documents, self._documents.session.ship
        if documents.has_ship:
            return ship.name, f"{ship.mark}. No plan is open."
        if waiting := documents.waiting:
            title = (
                f"This plan needs the data of {waiting.vessel[:40]}"
                if waiting.vessel
                else "Which ship is this plan for?"
            )
            return title, f"{waiting.path.name} has not been checked. It opens as soon as its ship is there."
        return (
            "Is the stow safe to sail?",
            "To check a plan, the program needs the data of your ship. You give it once.",
        )

    def _alarms(self) -> Iterator[PlainText]:
        """What would stand on every result of hers: that her last verification failed, or may have."""
        session = self._documents.session
        for finding in session.ship.findings if self._documents.has_ship else ():
            if finding.code in ON_EVERY_RESULT:
                label = PlainText(bold=True)
                label.say(f"{FAILED} {finding.message} {finding.action}", session.palette, "failed")
                label.setContentsMargins(0, 8, 0, 0)
                yield label

    def _choices(self) -> Iterator[Laid]:
        documents, run = self._documents, self._run
        if not documents.waiting:
            yield self._choice(
                "Open a plan…",
                "A BAPLIE, a container list, or a saved condition or voyage",
                partial(run, "open"),
            )
        if documents.has_ship:
            yield self._choice(
                "Start with an empty ship", "Enter the cargo and the tanks yourself", partial(run, "new")
            )
            return
        yield self._choice(
            "Install my ship…",
            "From the signed file that came with her approval papers",
            partial(run, "install"),
        )
        yield self._choice("Open my ship's folder…", "Data that is not signed yet", documents.choose_ship)
        if documents.waiting:
            draft = later("exchange.ships.draft_from_file", documents, documents.waiting.path, lambda: None)
            yield self._choice(
                "Draft her from this plan…", "A first estimate at once, which is never a pass", draft
            )
        else:
            yield self._choice(
                "Set up a new ship…",
                "From her stow plans or a terminal's profile of her",
                partial(run, "new_ship"),
            )

    def _links(self) -> Iterator[Laid]:
        documents = self._documents
        if recent := documents.preferences.recent("recent")[:MOST_RECENT]:
            yield self._heading("Recent files")
            for path in map(Path, recent):
                yield self._link(path.name, later("exchange.importing.open_file", documents, path), str(path))
        others = [
            source for source in own_ships(documents.preferences) if source != documents.session.ship_source
        ]
        if others:
            yield self._heading("Your other ships" if documents.has_ship else "Your ships")
            for source in others[:MOST_SHIPS]:
                yield self._link(Path(source).name, partial(documents.use_ship, source), source)
        if not documents.has_ship:
            yield self._heading("Try a demonstration ship")
            for source, title in DEMONSTRATIONS.items():
                yield self._link(title, partial(documents.demonstrate, source))
        yield self._heading("Help")
        yield self._link("Read the manual (F1)", partial(self._run, "help"))

    def _button(self, name: str, act: Callable[[], object]) -> QPushButton:
        self.buttons[name] = button = QPushButton(autoDefault=True)
        button.setAccessibleName(name)
        button.setCursor(Qt.CursorShape.PointingHandCursor)
        button.clicked.connect(lambda: self._documents.attempt(act))
        return button

    def _choice(self, name: str, hint: str, act: Callable[[], object]) -> QPushButton:
        button, label = self._button(name, act), PlainText(name)
        label.setStyleSheet("font-size: 16px; font-weight: bold")
        column_of(label, self._muted(hint), on=button, gap=0).setContentsMargins(16, 9, 12, 9)
        button.setFixedHeight(CHOICE_HEIGHT)
        return button

    def _link(self, name: str, act: Callable[[], object], tip: str = "") -> QBoxLayout:
        button, palette = self._button(name, act), self._documents.session.palette
        button.setText(
            button.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, 300).replace("&", "&&")
        )
        button.setToolTip(plain_tip(tip))
        button.setStyleSheet(
            f"QPushButton {{ color: {palette.rod}; background: transparent; border: none; padding: 3px 0; }}"
            "QPushButton:hover, QPushButton:focus { text-decoration: underline; }"
        )
        return row_of(button, None)

    def _heading(self, text: str) -> PlainText:
        label = PlainText(text, bold=True)
        label.setContentsMargins(0, 10, 0, 2)
        return label

    def _muted(self, text: str) -> PlainText:
        label = PlainText()
        label.say(text, self._documents.session.palette, "muted")
        return label
