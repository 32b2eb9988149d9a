"""The list of findings, gravest first: a card for each group, which opens to its single findings."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence

from PySide6.QtCore import QEvent, Signal
from PySide6.QtWidgets import QApplication, QPushButton

from lashing_app.calc.model.finding import Check, Finding, Severity
from lashing_app.calc.model.slot import ENDS, End, Slot
from lashing_app.calc.model.words import counted
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, Panel, PlainText, apart, column_of, row_of
from lashing_app.desktop.panels.cards import Card, CardList
from lashing_app.desktop.session import Session
from lashing_app.desktop.wording import in_window
from lashing_app.present.grouping import FindingGroup, grouped, groups_shown
from lashing_app.present.grouping.causes import in_brief
from lashing_app.present.numbers import use_text
from lashing_app.present.sheet import Tone

LOOKS: dict[Severity, tuple[str, str, str, Tone]] = {
    "error": (FAILED, "error", "errors", "failed"),
    "exceeded": (FAILED, "exceeded", "exceeded", "failed"),
    "not-assessed": (UNKNOWN, "not assessed", "not assessed", "unknown"),
    "doubt": (UNKNOWN, "doubt", "doubts", "unknown"),
    "warning": ("!", "warning", "warnings", "near"),
}
"""Sign, word for one, word for many, and tone."""
CONFIRMED: tuple[str, str, str, Tone] = ("!", "confirmed", "confirmed", "plain")


class FindingsList(Panel):
    """One group is open at a time, and its findings are the rows that follow it."""

    page_requested = Signal(object)
    """A chosen finding that has no slot on this ship."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.groups: Sequence[FindingGroup] = ()
        self._open = self._current = -1
        self.counts, self.view = PlainText(bold=True), CardList(session, "Findings")
        self.view.setMinimumHeight(60)
        self.remedies_for: Callable[[Finding], Mapping[str, Callable[[], object]]] = lambda _: {}
        self.buttons: dict[str, QPushButton] = {}
        self._buttons = row_of(None)
        column_of(apart(self.counts), (self.view, 1), self._buttons, on=self, margin=5, gap=3)
        for signal in (session.outdated, session.pending_changed):
            signal.connect(self._enable)
        self.dim_when_stale(self.counts)
        self.dim_when_stale(self.view, at_once=False)
        session.opened.connect(self._shut)
        self.view.chosen.connect(self._go)
        self.view.pressed_on.connect(self._press)

    def step(self, by: int) -> None:
        """Go to the next or the previous group, round the ends."""
        self.catch_up()
        if self.groups:
            row = self.view.currentIndex().row()
            self._go_to((self._at(row)[0] + by if row >= 0 else min(by, 0)) % len(self.groups))

    def refresh(self) -> None:
        session, row = self.session, self.view.currentIndex().row()
        at, inner = self._at(row)
        was = _identity(self.groups[at]) if row >= 0 else None
        self.groups = groups_shown(session.result) if session.result else grouped(session.problems)
        now = next((n for n, group in enumerate(self.groups) if _identity(group) == was), -1) if was else -1
        self._open = now if self._open == at else -1
        self._show(now + min(inner + 1, self._inner_count))
        text, tone = _counts(self.groups)
        self.counts.say(text or ("No findings" if session.result else "Calculating…"), session.palette, tone)

    @property
    def _inner_count(self) -> int:
        """A lone finding that its card says in full needs no row of its own."""
        count = len(self.groups[self._open].findings) if self._open >= 0 else 0
        return count if count > 1 else 0

    def _at(self, row: int) -> tuple[int, int]:
        """A row's group, and its finding in that group; -1 for the group's own card."""
        if row <= self._open:
            return row, -1
        inner = row - self._open - 1
        return (self._open, inner) if inner < self._inner_count else (row - self._inner_count, -1)

    def finding_at(self, row: int) -> Finding:
        at, inner = self._at(row)
        return self.groups[at].findings[max(inner, 0)]

    def _card(self, row: int) -> Card:
        at, inner = self._at(row)
        group = self.groups[at]
        if inner < 0:
            return _group_card(group, is_open=at == self._open)
        return _inner_card(group, group.findings[inner], is_current=row == self._current)

    def _show(self, row: int) -> None:
        self._current = row
        self.view.show_cards(len(self.groups) + self._inner_count, self._card)
        self.view.mark_row(row)
        self._offer(self.remedies_for(self.finding_at(row)) if row >= 0 else {})

    def _shut(self) -> None:
        self._open = -1
        self.view.verticalScrollBar().setValue(0)
        self._show(-1)

    def _offer(self, remedies: Mapping[str, Callable[[], object]]) -> None:
        for button in self.buttons.values():
            button.hide()
            button.deleteLater()
        self.buttons = {text: QPushButton(text) for text in remedies}
        for text, button in self.buttons.items():
            button.clicked.connect(lambda _=False, act=remedies[text]: act())
            self._buttons.addWidget(button)
            button.show()
        self._enable()

    def _enable(self) -> None:
        for button in self.buttons.values():
            button.setEnabled(not (self.session.stale or self.session.pending))

    def _press(self, row: int) -> None:
        if row == self._open and self._inner_count:
            self._open = -1
            self._show(row)
            self._lead_to(self.groups[row].first)
        else:
            self._go(row)

    def _go(self, row: int) -> None:
        self._go_to(*self._at(row))

    def _go_to(self, at: int, inner: int = -1) -> None:
        self._open, row = at, at + inner + 1
        last = row if inner >= 0 else row + self._inner_count
        self._show(row)
        self._lead_to(self.finding_at(row))
        # The inspector and the buttons take their room from the list, which must still show the row.
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.view.bring_into_sight(row, last)

    def _lead_to(self, finding: Finding) -> None:
        session, slot = self.session, Slot.parse(finding.slot)
        if slot and session.ship.bay_group(slot.bay):
            session.go_to(slot, end_of(finding.check))
            return
        if finding.slot:
            session.select(box for box in session.condition.containers if box.place == finding.slot)
        self.page_requested.emit(finding)


def end_of(check: Check | None) -> End | None:
    return next((end for end in ENDS if check and check.case.endswith(f"{end} end")), None)


def look_of(finding: Finding) -> tuple[str, str, str, Tone]:
    return CONFIRMED if finding.confirmation else LOOKS[finding.severity]


def sequel_of(finding: Finding) -> str:
    """What to do about it, or why nothing need be done."""
    return f"Reason: {finding.confirmation}" if finding.confirmation else finding.action


def _identity(group: FindingGroup) -> Hashable:
    return group.stack or (group.first.code, group.first.check and group.first.check.id)


def _counts(groups: Sequence[FindingGroup]) -> tuple[str, Tone]:
    counts: Counter[tuple[str, str, str, Tone]] = Counter()
    kinds = Counter((own.severity, not own.confirmation) for group in groups for own in group.findings)
    for (severity, is_open), count in kinds.items():
        counts[LOOKS[severity] if is_open else CONFIRMED] += count
    found = [(look, counts[look]) for look in (*LOOKS.values(), CONFIRMED) if counts[look]]
    parts = {one: f"{sign} {n:,} {many if n > 1 else one}" for (sign, one, many, _), n in found}
    if (over := [group.stack for group in groups if group.severity == "exceeded"]) and all(over):
        parts["exceeded"] += f" in {counted(len(over), 'stack')}"
    text = "    ".join(part.replace(" ", "\N{NO-BREAK SPACE}") for part in parts.values())
    return text, found[0][0][3] if found else "muted"


def _group_card(group: FindingGroup, *, is_open: bool) -> Card:
    """An open one leaves to its rows what they say."""
    first, count = group.first, len(group.findings)
    sign, one, many, tone = look_of(first)
    title = group.place or (f"{count:,} {many}" if count > 1 else one.capitalize())
    if not group.stack and group.use and first.check:
        title = first.check.name
    text, notes = group.lead, [group.rest]
    if is_open and count > 1:
        text, notes = text if group.stack else "", []
    if group.on_estimates:
        sign, tone = UNKNOWN, "unknown"
        notes.append("Over on estimated ship data.")
    if is_open and (estimates := group.result and group.result.rests_on.get(first)):
        notes.append(f"It rests on estimates: {', '.join(estimates)}.")
    if first.confirmation:
        notes.append(sequel_of(first))
    figure = group.use or (one if group.stack else "")
    action = group.action if is_open and not first.confirmation else ""
    card = Card(
        tone,
        f"{sign} {title}",
        figure,
        in_window(text),
        in_window(" ".join(notes).strip()),
        in_window(action),
    )
    return card._replace(fold="open" if is_open else "shut") if count > 1 else card


def _inner_card(group: FindingGroup, finding: Finding, *, is_current: bool) -> Card:
    sign, _, _, tone = look_of(finding)
    check, under = finding.check if finding.severity == "exceeded" else None, ""
    if check and group.result and finding in group.result.rests_on:
        sign, tone, under = UNKNOWN, "unknown", "On estimated ship data."
    figure = f"{sign} {use_text(check)}" if check else ""
    text = in_brief(finding) if group.stack and check and check.unit == "kN" else finding.message
    action = finding.action if is_current and finding.action != group.action else ""
    return Card(tone, "", figure, in_window(text), under, in_window(action), "inner")
