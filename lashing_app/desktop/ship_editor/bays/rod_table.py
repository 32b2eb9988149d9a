"""A pattern's rods, a line of fields for each."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QSizePolicy, QToolButton, QWidget

from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import Choice, mark_invalid
from lashing_app.messages import editing as messages


class RodColumn(NamedTuple):
    heading: str
    tip: str
    share: int
    """Of the table's width."""
    bounds: tuple[int, int] | None = None
    """Of a figure."""
    options: Mapping[str, str | None] | None = None


COLUMNS = {
    "tier": RodColumn("Box", "Counted from 1 at the bottom of the stack", 4, (1, 30)),
    "casting": RodColumn("Casting", "Of that box", 7, options={"top": "top", "bottom": "bottom"}),
    "kind": RodColumn(
        "Kind",
        "Internal rods cross over the box's own end, and external ones lead away from it",
        8,
        options={"internal": "internal", "external": "external"},
    ),
    "side": RodColumn(
        "Side",
        "A mirrored pair, or one rod on the casting of that side",
        8,
        options={"a pair": None, "port": "port", "starboard": "starboard"},
    ),
    "rod": RodColumn("Rod type", "One of the ship's gear", 8),
    "anchor_height_m": RodColumn("Anchor, m", "Its height above the stack's base", 6, (-10, 40)),
    "reach_m": RodColumn("Reach, m", "Athwartships from anchor to casting; 0 is a vertical rod", 6, (0, 15)),
    "offset_m": RodColumn("Offset, m", "Fore and aft from anchor to casting", 6, (-15, 15)),
}


class RodTable(QWidget):
    typed_in = Signal()
    """At each key, and when the focus reaches another rod."""
    entered = Signal(int, str)
    """The rod's index and the key of the field."""
    removed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[dict[str, QLineEdit | Choice]] = []
        self.removers: list[QToolButton] = []
        self.current: int | None = None
        self._numbers: list[QLabel] = []
        self._count = 0
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 4, 0)
        grid.setSpacing(3)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        grid.addWidget(QLabel("Rod  "), 0, 0)
        for across, column in enumerate(COLUMNS.values(), 1):
            grid.addWidget(QLabel(column.heading), 0, across)
            grid.setColumnStretch(across, column.share)

    def _add_row(self) -> None:
        at, fields = len(self.rows), dict[str, QLineEdit | Choice]()
        self._numbers.append(QLabel(str(at + 1), alignment=Qt.AlignmentFlag.AlignCenter))
        self._grid.addWidget(self._numbers[at], at + 1, 0)
        for across, (key, column) in enumerate(COLUMNS.items(), 1):
            fields[key] = field = QLineEdit(maxLength=20) if column.bounds else Choice()
            if isinstance(field, QLineEdit):
                field.textEdited.connect(self.typed_in)
                field.editingFinished.connect(partial(self._finished, field, at, key))
            else:
                field.activated.connect(lambda _, key=key: self.entered.emit(at, key))
            field.setToolTip(column.tip)
            field.setAccessibleName(f"Rod {at + 1}: {column.heading}")
            field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            field.installEventFilter(self)
            self._grid.addWidget(field, at + 1, across)
        self.removers.append(remover := QToolButton())
        remover.setText("Remove")
        remover.clicked.connect(lambda: self.removed.emit(at))
        self._grid.addWidget(remover, at + 1, len(COLUMNS) + 1)
        self.rows.append(fields)

    def _finished(self, field: QLineEdit, at: int, key: str) -> None:
        if field.isModified() and at < self._count:
            field.setModified(False)
            self.entered.emit(at, key)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self.current = next(at for at, row in enumerate(self.rows) if watched in row.values())
            self.typed_in.emit()
        return False

    def fill(self, rods: Sequence[Mapping[str, Any]], types: Sequence[str]) -> None:
        """Rows that are not needed are hidden, since one of them may be sending the signal that led here."""
        self._count = len(rods)
        while len(self.rows) < len(rods):
            self._add_row()
        for row, rod in zip(self.rows, rods, strict=False):
            for key, field in row.items():
                _show(field, rod.get(key), COLUMNS[key].options or {name: name for name in types})
        for at, row in enumerate(self.rows):
            for widget in (self._numbers[at], *row.values(), self.removers[at]):
                widget.setVisible(at < len(rods))

    def value(self, at: int, key: str) -> Any:
        field, column = self.rows[at][key], COLUMNS[key]
        name = f"{column.heading.removesuffix(', m')} of rod {at + 1}"
        if isinstance(field, Choice):
            if field.currentIndex() < 0:
                raise messages.NEEDED.error(name=name)
            return field.currentData()
        assert column.bounds
        if key == "tier":
            return typed.whole(field.text(), name, *column.bounds)
        if key == "offset_m" and not field.text().strip():
            return None
        return typed.within(field.text(), name, *column.bounds, "m")

    def read(self) -> tuple[dict[int, Rod], list[str]]:
        """The rods as they stand in the fields, by their numbers, and what is wrong with the others."""
        rods, problems = {}, []
        for at, row in enumerate(self.rows[: self._count]):
            values = {}
            for key, field in row.items():
                try:
                    values[key] = self.value(at, key)
                except InputError as error:
                    problems.append(str(error))
                mark_invalid(field, key not in values)
            if len(values) == len(row):
                rods[at + 1] = Rod(**{key: value for key, value in values.items() if value is not None})
        return rods, problems


def _show(field: QLineEdit | Choice, value: object, options: Mapping[str, str | None]) -> None:
    if isinstance(field, QLineEdit):
        field.setText(typed.written(value) if isinstance(value, int | float | None) else str(value))
        return
    field.clear()
    for label, option in options.items():
        field.addItem(label, option)
    values = list(options.values())
    field.setCurrentIndex(next((at for at, option in enumerate(values) if option == value), -1))
