"""The pages, and the inspector and findings beside them."""

from collections.abc import Callable
from functools import cached_property, partial
from importlib import import_module
from operator import attrgetter
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from lashing_app.calc.assessment.loading_inputs import loading_errors
from lashing_app.calc.messages import Message, hold_cargo, load_list, loading
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.commands import COMMANDS
from lashing_app.desktop.panels.base import column_of, row_of
from lashing_app.desktop.panels.findings import FindingsList, end_of
from lashing_app.desktop.panels.inspector import Inspector
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_view import BayView
from lashing_app.desktop.views.side_panel import WIDTH, SidePanel
from lashing_app.desktop.views.side_view import SideView
from lashing_app.desktop.voyage.verdicts import Verdicts
from lashing_app.present.tiles import leading_check

if TYPE_CHECKING:
    from lashing_app.desktop.advice.page import AdvicePage
    from lashing_app.desktop.goods.page import GoodsPage
    from lashing_app.desktop.loading.page import HullPage
    from lashing_app.desktop.panels.containers import ContainerTable
    from lashing_app.desktop.panels.subjects import SubjectsPage
    from lashing_app.desktop.stowing.load_list import LoadListPanel
    from lashing_app.desktop.voyage.page import VoyagePage

HULL_PAGES = {
    "page_tanks": "loading.tanks_page.TanksPage",
    "page_holds": "holds.page.HoldsPage",
    "page_stability": "loading.stability_page.StabilityPage",
    "page_strength": "loading.strength_page.StrengthPage",
}
_PAGES = {
    "page_overview": "views.overview.Overview",
    "page_containers": "panels.containers.ContainerTable",
    "page_goods": "goods.page.GoodsPage",
    **HULL_PAGES,
    "page_subjects": "panels.subjects.SubjectsPage",
    "page_advice": "advice.page.AdvicePage",
    "page_voyage": "voyage.page.VoyagePage",
    "page_ship": "panels.ship.ShipPage",
}
"""All but the bay. Each is imported and built when it is first needed, so that it adds nothing to the start."""
_CHARTED = {"strength": "page_strength", "torsion": "page_strength"}
_CHARTED |= dict.fromkeys(("load-line", "stability", "sight-line"), "page_stability")
_CHARTED["hold-mass"] = "page_holds"
"""The subjects that share a page of charts. Every subject is on the Subjects page too."""
_OF_CARGO = {own.code for own in vars(hold_cargo).values() if isinstance(own, Message)}


class Workspace(QSplitter):
    command_requested = Signal(str)
    state_shown = Signal(str)
    """The state of the tanks that the page in front shows; "" if it shows none."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.verdicts = session, Verdicts(session)
        self.side_view, self.bay_view = SideView(session), BayView(session)
        self.inspector, self.findings = Inspector(session), FindingsList(session)
        self.side = SidePanel(session, self.inspector, self.findings)
        self.pages = {name: QWidget() for name in ("page_bay", *_PAGES)}
        self._built: dict[str, QWidget] = {}
        self._bay_row = row_of((self.bay_view, 1), gap=0)
        column_of(self.side_view, (self._bay_row, 1), on=self.pages["page_bay"], gap=0)
        self.pages["page_bay"].setFocusProxy(self.bay_view.canvas)
        self.tabs = QTabWidget(documentMode=True)
        for name, page in self.pages.items():
            command = COMMANDS[name]
            at = self.tabs.addTab(page, "Goods" if name == "page_goods" else command.text.replace("&", ""))
            self.tabs.setTabToolTip(at, f"{command.does} ({command.keys[0]})")
        self.tabs.setCornerWidget(self.side.switch)
        self.splitters = {"across": self, "down": self.side}
        self.addWidget(self.tabs)
        self.addWidget(self.side)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(0, 1)
        self.setSizes([1000, WIDTH])
        self.tabs.currentChanged.connect(self._turned)
        session.opened.connect(self._leave_idle_page)
        session.condition_changed.connect(self._offer_pages)
        session.condition_changed.connect(self._offer_load_list)
        self._turned()
        self._offer_load_list()
        session.place_shown.connect(partial(self._turn_to, "page_bay"))
        self.findings.page_requested.connect(self._show_finding)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.side.fit_into(self.width())
        self.side_view.fit_into(self.height())
        super().resizeEvent(event)

    @property
    def page_name(self) -> str:
        return list(self.pages)[self.tabs.currentIndex()]

    def page(self, name: str) -> QWidget:
        """What the tab of that name holds."""
        if name not in self._built:
            module, _, kind = f"lashing_app.desktop.{_PAGES[name]}".rpartition(".")
            make: Callable[..., QWidget] = getattr(import_module(module), kind)
            page = make(self.session, self.verdicts) if name == "page_voyage" else make(self.session)
            self._built[name] = page
            self.pages[name].setFocusProxy(self.table.view if name == "page_containers" else page)
            column_of(page, on=self.pages[name])
            if name in HULL_PAGES:
                self._connect(self.hull_page(name))
            page.show()
        return self._built[name]

    def _connect(self, page: "HullPage") -> None:
        self.side.take(page.side)
        page.command_requested.connect(self.command_requested)
        page.subject_requested.connect(self._show_sheet)
        page.state_changed.connect(self._tell_state)

    def _tell_state(self) -> None:
        name = self.page_name
        self.state_shown.emit(self.hull_page(name).state_name if name in HULL_PAGES else "")

    def hull_page(self, name: str) -> "HullPage":
        return cast("HullPage", self.page(name))

    @property
    def table(self) -> "ContainerTable":
        return cast("ContainerTable", self.page("page_containers"))

    @property
    def subjects(self) -> "SubjectsPage":
        return cast("SubjectsPage", self.page("page_subjects"))

    @property
    def advice(self) -> "AdvicePage":
        return cast("AdvicePage", self.page("page_advice"))

    @property
    def voyage(self) -> "VoyagePage":
        return cast("VoyagePage", self.page("page_voyage"))

    @property
    def goods(self) -> "GoodsPage":
        return cast("GoodsPage", self.page("page_goods"))

    @cached_property
    def load_list(self) -> "LoadListPanel":
        from lashing_app.desktop.stowing.load_list import LoadListPanel

        panel = LoadListPanel(self.session, self.bay_view.canvas)
        panel.stow_wanted.connect(partial(self.command_requested.emit, "stow"))
        self._bay_row.addWidget(panel)
        return panel

    def _offer_load_list(self) -> None:
        wanted = bool(self.session.condition.ashore)
        if wanted or self._bay_row.count() > 1:
            self.load_list.setVisible(wanted)

    def show_load_list(self) -> None:
        self._turn_to("page_bay")
        self.load_list.setFocus()

    @property
    def has_goods(self) -> bool:
        return self.tabs.isTabVisible(self.tabs.indexOf(self.pages["page_goods"]))

    @property
    def has_holds(self) -> bool:
        return bool((hull := self.session.ship.hull) and hull.holds)

    @property
    def _loading_page(self) -> str:
        return "page_holds" if self.has_holds else "page_tanks"

    def offers(self, name: str) -> bool:
        """Whether the page has anything to say of this ship and condition."""
        ship, boxes = self.session.ship, self.session.condition.containers
        stacks = bool(ship.lines or not ship.hull)
        if name == "page_goods":
            return any(map(attrgetter("dangerous_goods"), boxes))
        return {
            "page_bay": stacks,
            "page_overview": stacks,
            "page_containers": stacks or bool(boxes),
            "page_tanks": bool(ship.hull),
            "page_holds": self.has_holds,
            "page_stability": bool(ship.hull),
            "page_strength": bool(ship.hull or ship.torsion),
            "page_voyage": not self.session.is_plain,
        }.get(name, True)

    def _leave_idle_page(self) -> None:
        if not self.offers(self.page_name):
            self._turn_to("page_bay" if self.offers("page_bay") else self._loading_page)

    def _offer_pages(self) -> None:
        """An idle page has a tab only while its key has brought it up."""
        if self.page_name in ("page_goods", "page_holds"):
            self._leave_idle_page()
        for at, name in enumerate(self.pages):
            if (offered := name == self.page_name or self.offers(name)) != self.tabs.isTabVisible(at):
                self.tabs.setTabVisible(at, offered)

    def show_page(self, name: str) -> None:
        self._turn_to(name)
        self.pages[name].setFocus()

    def show_hull_page(self) -> None:
        if self.page_name not in HULL_PAGES:
            self.show_page(self._loading_page)

    def restore_page(self, name: str) -> None:
        """That of the last run, if it suits this ship."""
        ship = self.session.ship
        if name == "page_holds" or (name not in HULL_PAGES and ship.hull and not ship.lines):
            name = self._loading_page
        usable = name in self.pages.keys() - {"page_voyage", "page_goods"} and self.offers(name)
        self.show_page(name if usable else "page_bay")

    def show_subject(self, id: str) -> None:
        """Go to the worst check of a subject; with none, to the next finding."""
        if self.session.result and id:
            subject = self.session.result.subject(id)
            self._show_check(subject, leading_check(subject))
        else:
            self.side.unfold()
            self.findings.step(1)

    def _turn_to(self, name: str) -> None:
        self.tabs.setCurrentWidget(self.pages[name])

    def _turned(self) -> None:
        self._offer_pages()
        name = self.page_name
        if name in _PAGES:
            self.page(name)
        page = self.hull_page(name) if name in HULL_PAGES else None
        self.side.show_beside(name, page.side if page else None)
        if page:
            page.enter()
        self._tell_state()

    def _show_check(self, subject: SubjectResult, check: Check | None) -> None:
        name = _CHARTED.get(subject.id)
        if name and check:
            self._turn_to(name)
            self.hull_page(name).show_check(check)
        elif subject.id == "dangerous-goods" and self.has_goods:
            self._turn_to("page_goods")
        elif check and (slot := Slot.parse(check.slot)):
            self.session.go_to(slot, end_of(check))
        else:
            self._show_sheet(subject.id, check)

    def _show_sheet(self, id: str, check: Check | None = None) -> None:
        self._turn_to("page_subjects")
        self.subjects.show_check(id, check)

    def _show_finding(self, finding: Finding) -> None:
        """One that has no slot on this ship. Several subjects repeat only what is said of the loading."""
        session = self.session
        self.side.unfold()
        owners = [own for own in session.result.subjects if finding in own.findings] if session.result else []
        if finding.code == load_list.ASHORE.code:
            self.show_load_list()
        elif finding.slot or finding.code == loading.INCOMPLETE.code:
            self._turn_to("page_containers")
        elif self.has_holds and finding.code in _OF_CARGO:
            self._turn_to("page_holds")
        elif len(owners) == 1:
            self._show_check(owners[0], finding.check or owners[0].worst)
        elif owners or finding in loading_errors(session.ship, session.condition):
            self._turn_to("page_tanks")
