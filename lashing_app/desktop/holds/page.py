"""The page on which hold cargo is entered, with the subjects that judge it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QPushButton, QTabBar

from lashing_app.calc.hull.holds import stow_all
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hold_mass import HoldMasses
from lashing_app.calc.subjects import subjects
from lashing_app.desktop.canvas import Canvas
from lashing_app.desktop.holds import forms
from lashing_app.desktop.holds.table import USES, HoldsTable
from lashing_app.desktop.loading.page import MARGIN, HullPage
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import use_cell, use_cell_of
from lashing_app.desktop.panels.sheet import FONT_PX, SheetView
from lashing_app.desktop.session import Session
from lashing_app.drawing.charts.chart import Chart
from lashing_app.drawing.hold_profile import hold_profile
from lashing_app.drawing.shapes import Drawing
from lashing_app.editing.hold_cargo import add_parcel
from lashing_app.present.holds import holds_of
from lashing_app.present.loading import trim_text
from lashing_app.present.numbers import is_short, worst_shown
from lashing_app.present.sheet import Cell, Cells, Note, Part, Picture, Tone
from lashing_app.present.subjects import sheets_of
from lashing_app.present.subjects.hold_mass import CHART_HEIGHT, charts_of

_SIGNS = {"fail": f"{FAILED} ", "incomplete": f"{UNKNOWN} "}
TABLE_SHARE = 0.36
"""Of the window's height."""


def _with_worst_marks(picture: Picture) -> Picture:
    """Beside the page, a label at every read-out point would hide the curves. The worst comes first."""
    if not isinstance(chart := picture.source, Chart):
        return picture
    marks = [mark for at, mark in enumerate(chart.marks) if at == 0 or mark.exceeded]
    return Picture(replace(chart, marks=marks), picture.height)


class HoldProfile(Canvas):
    clicked = Signal(str)

    def __init__(self, page: "HoldsPage") -> None:
        super().__init__(page.session)
        self._page = page
        self.setMinimumHeight(110)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def choices(self) -> object:
        return self._page.state_name, self._page.hold

    def lacks(self, result: Result) -> str:
        return "" if result.ship.hull and result.ship.hull.holds else "This ship's data has no holds."

    def make_drawing(self, result: Result) -> Drawing:
        page, hull = self._page, result.ship.hull
        assert hull
        failed = {
            code for check in page.checks_in(page.state_name) if check.exceeded for code in holds_of(check)
        }
        holds, afloat = stow_all(hull, result.condition.cargo), page.state.flotation if page.state else None
        how = self.width() - 2 * MARGIN, self.height() - 4, FONT_PX, self.session.palette
        return hold_profile(result.ship, holds, afloat, *how, page.hold, failed).moved(MARGIN, 2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (hit := self.hit_at(event.position())):
            self.clicked.emit(hit.hold)


class HoldsPage(HullPage):
    subjects = ("hold-mass", "local-loads", "flooding", "grain")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.table, self.profile = HoldsTable(session, self._uses_of), HoldProfile(self)
        self.afloat, self.notice = PlainText(), PlainText()
        self.tabs, self.sheet = QTabBar(expanding=False), SheetView(session)
        self.buttons: dict[str, QPushButton] = {}
        self._lay_out()
        self.setFocusProxy(self.table)
        self.dim_when_stale(self.afloat, self.sheet)
        self.watch(session.condition_changed)
        session.pending_changed.connect(self._show_notice)
        session.pending_changed.connect(self.table.figures.renew)
        self.tabs.currentChanged.connect(self._show_sheet)
        self.profile.clicked.connect(self.table.select_hold)
        self.table.selectionModel().currentRowChanged.connect(self._hold_chosen)

    @property
    def hold(self) -> str:
        return row.hold if (row := self.table.current) else ""

    @property
    def subject_id(self) -> str:
        return self.subjects[self.tabs.currentIndex()]

    def show_check(self, check: Check) -> None:
        super().show_check(check)
        for at, id in enumerate(self.subjects):
            if self.session.result and check in self.session.result.subject(id).checks:
                self.tabs.setCurrentIndex(at)
        for code in holds_of(check)[:1]:
            self.table.select_hold(code)

    def fill(self) -> None:
        self.table.show_cargo()
        text = f"Cargo {sum(own.mass_t for own in self.session.condition.cargo):,.1f} t"
        if self.state and (afloat := self.state.flotation):
            text += f"     Draught {afloat.draught_m:.2f} m     Trim {trim_text(afloat.trim_m)}"
            text += f"     GM {afloat.gm_m:.2f} m"
        self.afloat.setText(text)
        self._show_notice()
        if not self.session.stale or self.session.result is None:
            self._show_sheet()
        self._enable()
        self.profile.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The side view gives way to a notice above the page, so that the rows stay where they are typed in."""
        self.table.setMaximumHeight(round(TABLE_SHARE * self.window().height()))

    def _lay_out(self) -> None:
        for name, text, tip, act in (
            ("coils", "Coils…", "Their mass, length, tiers and dunnage", self._coils),
            ("centre", "Centre…", "The centre of heaped cargo, and its permeability", self._centre),
            ("add", "Add parcel", "Adds another cargo on top, in the same hold", self._add),
            ("empty", "Empty", "Takes out the selected cargo (Del)", self.table.empty),
            (
                "import",
                "Import…",
                "Reads a list of cargo",
                partial(self.command_requested.emit, "import_cargo"),
            ),
        ):
            self.buttons[name] = button = QPushButton(text)
            button.setToolTip(tip)
            button.clicked.connect(lambda _=False, act=act: act())
        self.notice.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.afloat.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        top, tools = row_of(self.states, (self.afloat, 1)), row_of((self.notice, 1), *self.buttons.values())
        top.setContentsMargins(0, 3, 6, 0)
        tools.setContentsMargins(8, 0, 6, 0)
        column_of(top, (self.profile, 1), tools, (self.table, 100), on=self)
        self.tabs.setAccessibleName("Subject")
        for _ in self.subjects:
            self.tabs.addTab("")
        self.whole = QPushButton("All figures of this subject")
        self.whole.clicked.connect(lambda: self.subject_requested.emit(self.subject_id))
        column_of(self.tabs, (self.sheet, 1), self.whole, on=self.side, gap=2)

    def _uses_of(self, code: str) -> Cells:
        """Blank while the result is not that of the entries. A subject that is not whole says so."""
        session = self.session
        if session.result is None or session.stale or session.pending:
            return [""] * len(USES)
        cells = []
        for subject in map(session.result.subject, USES):
            own = (c for c in subject.checks if c.state in (self.state_name, "") and code in holds_of(c))
            worst = worst_shown(own)
            if subject.status == "incomplete" and not worst:
                cells.append(use_cell(float("nan"), subject.reason))
            else:
                cells.append(use_cell_of(worst, f"{worst.name}, {worst.place}") if worst else Cell(""))
        return cells

    def _hold_chosen(self) -> None:
        self._enable()
        self._show_sheet()
        self.profile.refresh()

    def _enable(self) -> None:
        row = self.table.current
        for name, button in self.buttons.items():
            usable = name == "import" or (row is not None and (name == "coils" or row.at is not None))
            button.setEnabled(usable and not self.session.read_only)

    def _show_notice(self) -> None:
        session = self.session
        text = "Type a density or stowage factor, then the mass."
        tone: Tone = "muted"
        if problem := self.table.editor.problem:
            text, tone = f"{FAILED} {problem}", "failed"
        elif not session.stale and (why := self.why_not_afloat()):
            text, tone = why, "unknown"
        self.notice.say(text, session.palette, tone, text)

    def _show_sheet(self) -> None:
        result = self.session.result
        for at, id in enumerate(self.subjects):
            sign = _SIGNS.get(result.subject(id).status, "") if result else ""
            self.tabs.setTabText(at, sign + subjects()[id].title)
        self.sheet.show_parts(self._parts(result) if result else [Note("No result.", "strong")])

    def _parts(self, result: Result) -> Iterator[Part]:
        """The curves alone, and of hold mass only the chosen hold's: the tables need the width of the Subjects page."""
        subject = result.subject(self.subject_id)
        over = [own for own in result.findings if own.severity == "exceeded" and own in subject.findings]
        why = min(over, key=lambda own: is_short(own.check)).message if over else subject.reason
        yield Note(f"{subject.status.replace('-', ' ').capitalize()}. {why}", "strong")
        if isinstance(masses := subject.details, HoldMasses):
            yield from (Picture(chart, CHART_HEIGHT) for chart in charts_of(masses.points, self.hold))
            return
        sheets = (own for own in sheets_of(result, subject.id) if own.state in ("", self.state_name))
        pictures = (part for sheet in sheets for part in sheet.parts if isinstance(part, Picture))
        yield from map(_with_worst_marks, pictures) if subject.id == "flooding" else pictures

    def _coils(self) -> None:
        if row := self.table.current:
            forms.edit_coils(self.session, self, *row)

    def _centre(self) -> None:
        if (row := self.table.current) and row.at is not None:
            forms.edit_centre(self.session, self, row.at)

    def _add(self) -> None:
        if (row := self.table.current) and row.at is not None:
            self.session.edit(f"add a parcel in hold {row.hold}", partial(add_parcel, below=row.at))
            self.table.select_hold(row.hold)
