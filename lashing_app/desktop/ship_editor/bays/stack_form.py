"""The values of the selected stacks: a column for each part of a bay group, and one that sets them together."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QSizePolicy, QWidget

from lashing_app.calc.messages import listing
from lashing_app.calc.model.ship import LineKey, StackLine
from lashing_app.calc.model.words import counted
from lashing_app.desktop.panels.base import Choice, PlainText, mark_invalid, plain_tip
from lashing_app.desktop.ship_editor.bays.values import NONE, VALUES, shown
from lashing_app.desktop.ship_editor.bays.views import ESTIMATE_SIGN, colours_of
from lashing_app.ship_setup.editor.bays.copying import listed
from lashing_app.ship_setup.editor.bays.stacks import Part, applies, set_together

Scope: TypeAlias = Part | Literal["all"]
PARTS: dict[Part, str] = {"long": "40 ft", "fore": "20 ft fore", "aft": "20 ft aft", "lone": "20 ft alone"}
SCOPES: tuple[Scope, ...] = ("all", *PARTS)
MIXED = "mixed"
_SCROLL_BAR_PX, _WIDEST_LIST_PX = 30, 600


class _Target(NamedTuple):
    """A field, and the stacks that it stood for when something was typed in it."""

    column: str
    scope: Scope
    keys: frozenset[LineKey]


class _Refusal(NamedTuple):
    text: str
    reason: str


class StackForm(QWidget):
    entered = Signal(str, str)
    """The column and the scope of a field in which something was typed or chosen."""
    reached = Signal(str, str)
    """Likewise, of the field that has got the focus."""
    given_up = Signal()
    """Esc was pressed in a field."""

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[tuple[str, Scope], QLineEdit | Choice] = {}
        self._lines: Mapping[Part, Sequence[StackLine]] = {}
        self._refused: dict[_Target, _Refusal] = {}
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        self._headings = {scope: QLabel(alignment=Qt.AlignmentFlag.AlignCenter) for scope in SCOPES}
        self._labels = {column: QLabel(value.label) for column, value in VALUES.items()}
        for at, (column, label) in enumerate(self._labels.items(), 1):
            label.setToolTip(VALUES[column].tip)
            grid.addWidget(label, at, 0)
        grid.setColumnMinimumWidth(0, self.fontMetrics().horizontalAdvance("Mid-bay support ≈"))
        # Column by column, so that Tab goes down.
        for across, scope in enumerate(SCOPES, 1):
            grid.addWidget(self._headings[scope], 0, across)
            for down, column in enumerate(VALUES, 1):
                grid.addWidget(self._field(column, scope), down, across)
        self.in_full = PlainText()
        grid.addWidget(self.in_full, len(VALUES) + 1, 0, 1, -1)

    def _field(self, column: str, scope: Scope) -> QWidget:
        field: QLineEdit | Choice
        if VALUES[column].read:
            field = QLineEdit(maxLength=200)
            field.editingFinished.connect(partial(self._finished, field, column, scope))
        else:
            field = Choice()
            field.activated.connect(lambda: self.entered.emit(column, scope))
        field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        field.setAccessibleName(f"{VALUES[column].label}, {'together' if scope == 'all' else PARTS[scope]}")
        field.setFixedHeight(self.fontMetrics().height() + 6)
        field.installEventFilter(self)
        self.fields[column, scope] = field
        return field

    def _finished(self, field: QLineEdit, column: str, scope: Scope) -> None:
        if field.isModified():
            field.setModified(False)
            self.entered.emit(column, scope)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self.reached.emit(*self._key_of(watched))
        elif event.type() == QEvent.Type.KeyPress and _is_escape(event):
            column, _ = self._key_of(watched)
            self._refused = {old: refusal for old, refusal in self._refused.items() if old.column != column}
            self.given_up.emit()
        return False

    def _key_of(self, watched: QObject) -> tuple[str, Scope]:
        return next(key for key, field in self.fields.items() if field is watched)

    def _target(self, column: str, scope: Scope) -> _Target:
        return _Target(column, scope, frozenset(line.key for line in self.lines_of(column, scope)))

    def refuse(self, column: str, scope: Scope, reason: str) -> None:
        """What the field holds is kept for these stacks, until they are given a value or Esc is pressed."""
        field = self.fields[column, scope]
        mark_invalid(field, True)
        if isinstance(field, QLineEdit):
            self._refused[self._target(column, scope)] = _Refusal(field.text(), reason)

    def forget_refusals(self, column: str, scope: Scope) -> None:
        """For the stacks that the field stands for."""
        keys = self._target(column, scope).keys
        refused, self._refused = self._refused, {}
        for old, refusal in refused.items():
            if left := old.keys - keys if old.column == column else old.keys:
                self._refused[old._replace(keys=left)] = refusal

    def lines_of(self, column: str, scope: Scope) -> list[StackLine]:
        """Those that a field stands for."""
        parts = [
            part for part in self._lines if part == scope or (scope == "all" and set_together(column, part))
        ]
        return [line for part in parts for line in self._lines[part] if applies(column, line)]

    def unfinished(self) -> list[str]:
        typing = {
            self._target(*key): _Refusal(field.text(), "It is being typed.")
            for key, field in self.fields.items()
            if isinstance(field, QLineEdit) and field.isModified()
        }
        return [
            f"{VALUES[column].label}: “{text}”, for {counted(len(keys), 'stack')} in bay "
            f"{listed(sorted({bay for bay, _, _ in keys}))}. {reason} Esc in its field gives it up."
            for (column, _, keys), (text, reason) in (self._refused | typing).items()
        ]

    def fill(self, lines: Mapping[Part, Sequence[StackLine]], patterns: Sequence[str]) -> None:
        self._lines = lines
        for across, scope in enumerate(SCOPES, 1):
            visible = scope == "all" or scope in lines or (not lines and scope != "lone")
            self._headings[scope].setText(self._heading(scope))
            self._headings[scope].setVisible(visible)
            self._grid.setColumnStretch(across, int(visible))
            for column in VALUES:
                self.fields[column, scope].setVisible(visible)
                self._fill(column, scope, patterns)
        for column, label in self._labels.items():
            estimated = any(column in line.estimated for own in lines.values() for line in own)
            label.setText(f"{VALUES[column].label} {ESTIMATE_SIGN}" if estimated else VALUES[column].label)
        self.in_full.setText("\n".join(self._patterns_in_full()))

    def _patterns_in_full(self) -> Iterator[str]:
        """The fields are too narrow for most patterns' names."""
        for column in ("fore_pattern", "aft_pattern"):
            names = {
                shown(line, column) for own in self._lines.values() for line in own if applies(column, line)
            }
            if named := sorted(names - {NONE}):
                yield f"{VALUES[column].label}: {listing(named, 3)}"

    def _heading(self, scope: Scope) -> str:
        if scope == "all":
            return "<b>Together</b><br>40 and 20"
        bays = {line.bay for line in self._lines.get(scope, ())}
        under = f"bay {min(bays):02d}" if len(bays) == 1 else f"{len(bays)} bays"
        return f"<b>{PARTS[scope]}</b><br>{under if bays else ''}"

    def _fill(self, column: str, scope: Scope, patterns: Sequence[str]) -> None:
        field, lines = self.fields[column, scope], self.lines_of(column, scope)
        texts = sorted({shown(line, column) for line in lines})
        text = MIXED if len(texts) > 1 else "".join(texts)
        estimates = sum(column in line.estimated for line in lines)
        field.setEnabled(bool(lines))
        refused = self._refused.get(self._target(column, scope))
        mark_invalid(field, refused is not None)
        tip = ", ".join(texts[:12]) + (f"\nEstimated in {estimates} of {len(lines)}" if estimates else "")
        field.setToolTip(plain_tip(tip))
        if isinstance(field, QLineEdit):
            is_hint = text in (MIXED, NONE, "not given")
            field.setText("" if is_hint else text)
            if refused is not None:
                field.setText(refused.text)
            field.setPlaceholderText(text if is_hint else "")
            field.setCursorPosition(0)
        else:
            _fill_list(field, text, _options(column, lines, patterns))
        kind, fill = type(field).__name__, colours_of(self).unknown_fill
        style = "QLineEdit { padding: 0 3px; }"
        if estimates:
            style += f" {kind} {{ background-color: {fill}; font-style: italic; }}"
        if style != field.styleSheet():
            field.setStyleSheet(style)


def _is_escape(event: QEvent) -> bool:
    return isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape


def _options(column: str, lines: Sequence[StackLine], patterns: Sequence[str]) -> list[tuple[str, object]]:
    if column == "mid_bay_support":
        return [("yes", True), ("no", False)]
    if column != "other_patterns":
        return [(NONE, ""), *((name, name) for name in patterns)]
    allowed = {line.other_patterns for line in lines}
    present = sorted({name for names in allowed for name in names})
    absent = [name for name in patterns if any(name not in names for names in allowed)]
    return [*((f"Remove {n}", f"-{n}") for n in present), *((f"Add {n}", f"+{n}") for n in absent)]


def _fill_list(field: Choice, text: str, options: list[tuple[str, object]]) -> None:
    """What is shown but is no option, such as "mixed", comes first and has no data."""
    field.clear()
    if text not in dict(options):
        field.addItem(text)
    for label, value in options:
        field.addItem(label, value)
    field.setCurrentText(text)
    field.view().setMinimumWidth(min(field.view().sizeHintForColumn(0) + _SCROLL_BAR_PX, _WIDEST_LIST_PX))
