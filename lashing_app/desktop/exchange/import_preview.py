"""What a plan holds and how it was read, shown before it replaces anything."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QRadioButton, QTabWidget, QWidget

from lashing_app.calc.assessment import inputs
from lashing_app.calc.assessment.identity import other_ship
from lashing_app.calc.assessment.masses import doubtful_masses
from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.words import counted
from lashing_app.desktop.dialogs.form import button_row
from lashing_app.desktop.dialogs.layout import column, row
from lashing_app.desktop.exchange import incoming, into_call, merging
from lashing_app.desktop.exchange.comparison import CHANGES, change_counts, change_row
from lashing_app.desktop.exchange.fitting import Offer, misfits
from lashing_app.desktop.exchange.incoming import Incoming
from lashing_app.desktop.exchange.notes import Notes
from lashing_app.desktop.exchange.reading import ReadingPanel, column_name
from lashing_app.desktop.panels.base import UNKNOWN, PlainText
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.editing.revised_plan import TYPED, revised
from lashing_app.formats.container_list import FIELDS, ListPreview, Reading
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column

Mode: TypeAlias = Literal["new", "replace", "add", "compare", "revise", "load", "plan", "stow", "stow_new"]
STOW_MODES: tuple[Mode, ...] = ("stow", "stow_new")
"""Those of a load list. They and the others are never offered together."""


class _Wording(NamedTuple):
    choice: str
    button: str
    effect: str


_UNDONE = "Voyage and tanks stay; Ctrl+Z undoes it."
MODES: dict[Mode, _Wording] = {
    "revise": _Wording(
        "Take it as a re&vision", "Revise", "Tanks, weights, rods and route stay; Ctrl+Z undoes it."
    ),
    "load": _Wording(
        "&Load at this call", "Load", "Beside what stays aboard and what is loaded here. " + _UNDONE
    ),
    "plan": _Wording("The call's &whole departure stow", "Take", "In place of the present {:,}. " + _UNDONE),
    "new": _Wording("Start a &new condition", "Open", "The present voyage and tanks are not carried over."),
    "replace": _Wording("&Replace the containers", "Replace", "In place of the present {:,}. " + _UNDONE),
    "add": _Wording("&Add to them", "Add", "Beside the present {:,}. " + _UNDONE),
    "stow": _Wording(
        "Stow it a&round what is aboard",
        "Stow…",
        "It is read as a load list. The {:,} aboard stay. " + _UNDONE,
    ),
    "stow_new": _Wording(
        "Stow it in a &new condition",
        "Stow…",
        "It is read as a load list. The present voyage and tanks are not carried over.",
    ),
    "compare": _Wording("", "Compare", "Nothing is changed."),
}
RAW_ROWS = 50
_BOXES = (
    Column("Slot", align="left", sample="00000000"),
    Column("Container", align="left", sample="MMMU0000000"),
    Column("Size", align="left", sample="MMMM"),
    Column("Mass, t", sample="00,000.000"),
    Column("VGM", align="left", sample="yes"),
    Column("Status", align="left", sample="empty"),
    Column("From", align="left", sample="MMMMM"),
    Column("To", align="left", sample="MMMMM"),
)


class ImportPreview(QDialog):
    """`take` gets the plan and the mode, and says whether it took it. The first of `modes` is offered."""

    def __init__(
        self,
        session: Session,
        parent: QWidget,
        plan: Incoming,
        modes: Sequence[Mode],
        take: Callable[[Condition, Mode], bool],
        offer_for: Callable[[Condition], Offer | None] = lambda _: None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import a container list" if plan.table else "Import a plan")
        self._session, self._take, self._offer_for = session, take, offer_for
        self.plan, self._chosen = plan, Reading()
        self._offer: Offer | None = None
        self._found: list[Finding] = []
        self._impossible: list[Finding] = []
        self.totals, self.facts, self.effect = PlainText(bold=True), PlainText(), PlainText()
        self.totals.setStyleSheet("font-size: 17px")
        self.notes, self.tabs = Notes(session.palette), QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.boxes, self.raw = FigureTable(session), FigureTable(session)
        self.tabs.addTab(self.boxes, "As it is read")
        self._allowed, self._only_stows = modes, set(modes) <= set(STOW_MODES)
        self._choices = {mode: QRadioButton(MODES[mode].choice) for mode in MODES if mode in modes}
        self.modes: dict[Mode, QRadioButton] = {}
        self._buttons, self.ok = button_row(self, "Open")
        self.other_ship = self._buttons.addButton("", QDialogButtonBox.ButtonRole.ActionRole)
        self.other_ship.setAutoDefault(False)
        self.other_ship.clicked.connect(self._accept_offer)
        self.reading = ReadingPanel(plan.source) if plan.table else None
        if self.reading:
            self.tabs.addTab(self.raw, "As it is written")
            self.reading.changed.connect(self._read_again)
        self._lay_out()
        self.resize(min(1120 if plan.table else 820, parent.width()), min(620, parent.height()))
        self._show(self._chosen, plan)
        if "revise" in self.modes and plan.condition:
            self._show_differences(plan.condition)
        self.finished.connect(self.deleteLater)
        self.open()
        (self.ok if self.ok.isEnabled() else self.notes).setFocus(Qt.FocusReason.OtherFocusReason)

    @property
    def mode(self) -> Mode:
        return next(mode for mode, button in self.modes.items() if button.isChecked())

    def accept(self) -> None:
        if self.ok.isEnabled() and self.plan.condition and self._take(self.plan.condition, self.mode):
            super().accept()

    def _show_differences(self, plan: Condition) -> None:
        changes = revised(self._session.condition, plan).changes
        self.setWindowTitle("A revised plan of this voyage")
        title = f"Differences: {change_counts(changes) or 'none'}"
        self.differences = FigureTable(self._session)
        self.differences.show_many(CHANGES, len(changes), lambda at: change_row(changes[at]))
        self.tabs.setCurrentIndex(self.tabs.addTab(self.differences, title))

    def _accept_offer(self) -> None:
        self.accept()
        if self.result() and self._offer:
            self._offer.act()

    def _lay_out(self) -> None:
        self.notes.setMinimumHeight(6 * self.fontMetrics().lineSpacing())
        body = row((column(self.totals, self.facts, (self.notes, 1), (self.tabs, 3)), 1))
        if self.reading:
            body.insertWidget(0, self.reading)
        modes = row(*self._choices.values(), None, gap=14)
        column((body, 1), modes, row((self.effect, 1), self._buttons), on=self)
        for button in self._choices.values():
            button.toggled.connect(self._judge)

    def _offer_modes(self) -> None:
        """Choosing a column for the slots makes a plan of a load list."""
        suited = [mode for mode in self._allowed if (mode in STOW_MODES) == self.plan.to_stow]
        suited = suited or list(self._allowed)
        self.modes = {mode: button for mode, button in self._choices.items() if mode in suited}
        for mode, button in self._choices.items():
            button.setVisible(mode in suited and len(suited) > 1)
        if not any(button.isChecked() for button in self.modes.values()):
            self.modes[suited[0]].setChecked(True)

    def _read_again(self, chosen: Reading) -> None:
        # Until the new reading is there, and for good if it fails or is cancelled, the old one is shown.
        assert self.reading and self.plan.table
        source = self.plan.source
        self.reading.show_table(self.plan.table, self._chosen)
        job, done = (
            partial(incoming.read, source, chosen, to_stow=self._only_stows),
            partial(self._show, chosen),
        )
        incoming.run(self, "Reading the list…", job, done, long=source.large)

    def _show(self, chosen: Reading, plan: Incoming) -> None:
        self.plan, self._chosen = plan, chosen
        condition, table = plan.condition, plan.table
        boxes = condition.containers if condition else ()
        totals = condition and f"{counted(len(boxes), 'container')}, {condition.mass_t:,.3f} t"
        self.totals.setText(totals or "Not read yet")
        self.facts.setText(_facts(plan.source.name, condition))
        first = 1 if plan.to_stow else 0  # a load list is shown without slots
        self.boxes.show_many(_BOXES[first:], len(boxes), lambda at: _row(boxes[at])[first:])
        self._found, self._impossible, self._offer = [], [], None
        if condition:
            self._impossible = list(inputs.container_errors(condition))
            self._found = [*condition.findings, *faults_in(boxes), *doubtful_masses(boxes)]
            self._found[:0] = misfits(self._session.ship, condition)
            self._offer = self._offer_for(condition)
        if condition and plan.to_stow:
            self._found = [*other_ship(self._session.ship, condition.header), *condition.findings]
            self._found += doubtful_masses(boxes)
            self._offer = None
        if table and self.reading:
            self.reading.show_table(table, chosen)
            self.raw.show_rows(_raw_columns(table), _raw_rows(table))
            if bool(condition) != self.tabs.isTabEnabled(0):
                self.tabs.setTabEnabled(0, bool(condition))
                self.tabs.setCurrentIndex(0 if condition else 1)
        self._offer_modes()
        self._judge()

    def _found_for(self, plan: Condition, mode: Mode) -> list[Finding]:
        # Only a new condition takes the tanks and weights that the plan's voyage file names.
        found = [
            finding for finding in self._found if mode in ("new", "stow_new", "compare") or not finding.source
        ]
        if mode == "add":
            return [*merging.clashes(self._session.condition, plan), *found]
        if mode == "stow":
            return [*merging.listed_twice(self._session.condition, plan), *found]
        if mode in ("revise", "plan"):
            return [*revised(self._session.condition, plan).remarks, *found]
        if mode == "load":
            expected = set(plan.findings) - set(into_call.findings_as_load(plan, self.plan.source))
            return [finding for finding in found if finding not in expected]
        return found

    def _is_ready(self) -> bool:
        table, condition = self.plan.table, self.plan.condition
        if not condition:
            return False
        # With no row, or not one mass that a box can have, the unit or the column is wrong.
        if table and (table.errors or not condition.mass_t):
            return False
        # A terminal's plan with an impossible value can still be opened, to correct the box.
        if self._impossible and (table or self.mode != "new"):
            return False
        return not (self.mode == "stow" and merging.listed_twice(self._session.condition, condition))

    def _judge(self) -> None:
        session, mode, table, condition = self._session, self.mode, self.plan.table, self.plan.condition
        unclear, ready = table.errors if table else [], self._is_ready()
        findings = [*unclear, *self._impossible, *(self._found_for(condition, mode) if condition else ())]
        self.notes.say(findings, "Nothing is unclear.")
        words, present = MODES[mode], len(session.condition.containers)
        self.ok.setText(words.button)
        self.ok.setEnabled(ready)
        self.other_ship.setVisible(bool(self._offer))
        self.other_ship.setEnabled(ready)
        if self._offer:
            self.other_ship.setText(
                f"{words.button}, and {self._offer.text[0].lower()}{self._offer.text[1:]}"
            )
        effect = "" if mode == "new" and into_call.is_blank(session) else words.effect.format(present)
        effect = (effect + _of_own_voyage(condition, mode)).strip()
        if ready and (doubts := len({finding for finding in findings if finding.severity == "doubt"})):
            asked = f"{counted(doubts, 'doubt')} will stop a pass until corrected or confirmed."
            self.effect.say(f"{asked} {effect}", session.palette, "unknown")
        elif ready:
            self.effect.say(effect, session.palette, "muted")
        else:
            self.effect.say("Settle what is marked above first.", session.palette, "failed")


def _of_own_voyage(plan: Condition | None, mode: Mode) -> str:
    """What the voyage file beside the plan brings, which would else be taken or left unseen."""
    blank, keys = Condition(), [key for key in INPUTS if key != "title"]
    if mode in ("revise", "plan"):
        keys = [key for key in keys if key not in TYPED]
    own = [INPUTS[key].label for key in keys if plan and getattr(plan, key) != getattr(blank, key)]
    if not own or mode == "compare":
        return ""
    return f" {'Taken' if mode in ('new', 'stow_new') else 'Not taken'} from its voyage file: {listing(own)}."


def _facts(name: str, condition: Condition | None) -> str:
    if condition is None:
        return name[:100]
    header, boxes = condition.header, condition.containers
    sizes = Counter(f"{size.length_ft} ft" if (size := box.size) else "unknown size" for box in boxes)
    ship = " ".join(filter(None, (header.vessel, header.call_sign, header.imo and f"IMO {header.imo}")))
    voyage = header.voyage and f"voyage {header.voyage}"
    origin = [name, header.format, f"for {ship}" if ship else "names no ship", voyage]
    cargo = [f"{count:,} × {size}" for size, count in sorted(sizes.items())]
    lines = origin, [*cargo, f"{sum(box.mass_verified for box in boxes):,} with a verified mass"]
    return "\n".join("  ·  ".join(" ".join(part.split())[:80] for part in line if part) for line in lines)


def _row(box: Container) -> Cells:
    return [
        Cell(box.place or UNKNOWN, "plain" if box.slot else "unknown"),
        box.id,
        Cell(box.size_type or UNKNOWN, "plain" if box.size else "unknown"),
        Cell(UNKNOWN, "unknown") if box.mass_t is None else figure(box.mass_t, digits=3),
        "yes" if box.mass_verified else "",
        {True: "full", False: "empty", None: ""}[box.full],
        box.load_port,
        box.discharge_port,
    ]


def _raw_columns(table: ListPreview) -> list[Column]:
    return [Column(column_name(at, heading), align="left") for at, heading in enumerate(table.headings)]


def _raw_rows(table: ListPreview) -> list[Cells]:
    """Under a row that says what each column is taken for."""
    fields, places = {at: FIELDS[name] for name, at in table.mapping.items()}, range(len(table.headings))
    taken = [Cell(fields[at], "strong") if at in fields else Cell("not used", "muted") for at in places]
    return [
        taken,
        *([cells[at][:60] if at < len(cells) else "" for at in places] for cells in table.rows[:RAW_ROWS]),
    ]
