"""The pages, and the inspector and findings beside them."""

from collections.abc import Callable
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from lashing_app.calc.messages import Message, loading, stow
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.subjects import load_line, sight_line, stability, strength, torsion
from lashing_app.desktop.commands import COMMANDS
from lashing_app.desktop.panels.containers import ContainerTable
from lashing_app.desktop.panels.findings import FindingsList
from lashing_app.desktop.panels.inspector import Inspector
from lashing_app.desktop.panels.ship import ShipPage
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_view import BayView
from lashing_app.desktop.views.overview import Overview
from lashing_app.desktop.views.side_view import SideView

if TYPE_CHECKING:
    from lashing_app.desktop.advice.page import AdvicePage
    from lashing_app.desktop.loading.page import HullPage

HULL_PAGES = {"page_strength": "StrengthPage", "page_tanks": "TanksPage", "page_stability": "StabilityPage"}
"""Each is imported and built when it is first shown, so that it adds nothing to the start."""
_PAGE_OF_SUBJECT = dict.fromkeys(("Shear", "Bending", "Torsion"), "page_strength") | dict.fromkeys(
    ("Draught", "Stability", "Sight line"), "page_stability"
)
_SUBJECT_OF_CODE = {
    message.code: subject
    for subject, message in (
        ("Draught", load_line.OVER),
        ("Bending", strength.BENDING),
        ("Sight line", sight_line.BLOCKED),
        *(("Torsion", message) for message in (torsion.OVER, torsion.INCOMPLETE)),
        *(("Shear", m) for m in (strength.SHEAR, strength.NO_BALANCE, strength.NO_STRENGTH_CASE)),
        *(("Stability", m) for m in vars(stability).values() if isinstance(m, Message)),
    )
}
_TANK_CODES = {message.code for message in vars(loading).values() if isinstance(message, Message)}


def column_of(*widgets: QWidget, margin: int = 0) -> QWidget:
    """The last widget takes the spare height."""
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(margin, margin, margin, 0)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget, stretch=widget is widgets[-1])
    return column


class Workspace(QSplitter):
    command_requested = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.side_view, self.bay_view = SideView(session), BayView(session)
        self.inspector, self.findings = Inspector(session), FindingsList(session)
        self.table = ContainerTable(session)
        self.pages: dict[str, QWidget] = {
            "page_bay": column_of(self.side_view, self.bay_view),
            "page_overview": Overview(session),
            "page_containers": self.table,
            **{name: column_of() for name in HULL_PAGES},
            "page_ship": ShipPage(session),
            "page_advice": column_of(),
        }
        self._hull_pages: dict[str, HullPage] = {}
        self.tabs, self._beside = QTabWidget(), QStackedWidget()
        self.tabs.setDocumentMode(True)
        for name, page in self.pages.items():
            self.tabs.addTab(page, f"{COMMANDS[name].text.replace('&', '')}  {COMMANDS[name].keys[0]}")
        self._beside.addWidget(self.inspector)
        down = QSplitter(Qt.Orientation.Vertical)
        self.splitters = {"across": self, "down": down}
        for splitter, first, second in ((down, self._beside, self.findings), (self, self.tabs, down)):
            splitter.addWidget(first)
            splitter.addWidget(second)
            splitter.setChildrenCollapsible(False)
            splitter.setStretchFactor(0, 1)
        self.setSizes([950, 400])
        down.setSizes([370, 230])
        self.tabs.currentChanged.connect(self._turned)
        session.place_shown.connect(partial(self._turn_to, "page_bay"))
        self.findings.subject_requested.connect(self._show_code)

    @property
    def page_name(self) -> str:
        return list(self.pages)[self.tabs.currentIndex()]

    def hull_page(self, name: str) -> "HullPage":
        if name not in self._hull_pages:
            module = import_module(f"lashing_app.desktop.loading.{name.removeprefix('page_')}_page")
            make: Callable[[Session], HullPage] = getattr(module, HULL_PAGES[name])
            self._hull_pages[name] = page = make(self.session)
            self._beside.addWidget(page.side)
            page.command_requested.connect(self.command_requested)
            self.pages[name].setFocusProxy(page)
            if layout := self.pages[name].layout():
                layout.addWidget(page)
            page.show()
        return self._hull_pages[name]

    @cached_property
    def advice(self) -> "AdvicePage":
        from lashing_app.desktop.advice.page import AdvicePage

        page = AdvicePage(self.session)
        if layout := self.pages["page_advice"].layout():
            layout.addWidget(page)
        return page

    def show_page(self, name: str) -> None:
        self._turn_to(name)
        {"page_bay": self.bay_view.canvas, "page_containers": self.table.view}.get(
            name, self.pages[name]
        ).setFocus()

    def show_subject(self, subject: str) -> None:
        """Go to the worst check of a subject; with none, to the next finding."""
        result = self.session.result
        if not (result and subject):
            self.findings.step(1)
        elif subject in _PAGE_OF_SUBJECT:
            self._show_check(subject, result.worst[subject])
        elif result.lashing:
            check = result.worst[subject]
            places = [
                result.lashing.places[s.boxes[0]]
                for s in result.lashing.stacks
                if s.line.place == check.place
            ]
            if slot := Slot.parse(places[0] if places else check.place):
                self.session.go_to(slot)

    def _turn_to(self, name: str) -> None:
        self.tabs.setCurrentWidget(self.pages[name])

    def _turned(self) -> None:
        if self.page_name == "page_advice":
            self.advice.show()
        page = self.hull_page(self.page_name) if self.page_name in HULL_PAGES else None
        self._beside.setCurrentWidget(page.side if page else self.inspector)
        if page:
            page.enter()

    def _show_check(self, subject: str, check: Check | None) -> None:
        self._turn_to(name := _PAGE_OF_SUBJECT[subject])
        self.hull_page(name).show_check(subject, check)

    def _show_code(self, code: str) -> None:
        if code in _SUBJECT_OF_CODE:
            self._show_check(_SUBJECT_OF_CODE[code], self.findings.current_check)
        elif code in (stow.UNREADABLE_SLOT.code, stow.NO_SUCH_SLOT.code, loading.INCOMPLETE.code):
            self._turn_to("page_containers")
        elif code in _TANK_CODES:
            self._turn_to("page_tanks")
