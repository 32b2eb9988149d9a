"""How a container list is read: its sheet, units and columns, each as found and each changeable."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QFrame, QPushButton, QScrollArea, QVBoxLayout, QWidget

from lashing_app.desktop.exchange.incoming import Source
from lashing_app.desktop.panels.base import Choice, PlainText, mark_invalid
from lashing_app.formats.container_list import FIELDS, ListPreview, Reading

_UNITS = {"Kilograms": "kg", "Tonnes": "t", "Pounds": "lb"}
_MARKS = {"Point: 1,234.5": ".", "Comma: 1.234,5": ","}
ENCODINGS = {
    "UTF-8": "utf-8",
    "UTF-16": "utf-16",
    "Western European": "cp1252",
    "Central European": "cp1250",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Baltic": "cp1257",
    "DOS": "cp850",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "cp950",
    "Japanese": "cp932",
    "Korean": "cp949",
}
_LABELS = {"sheet": "Sheet", "mass_unit": "Masses in", "decimal_mark": "Decimal mark", "encoding": "Encoding"}
WIDTH = 350


def column_name(at: int, heading: str) -> str:
    """With a spreadsheet's letter, since a heading may be missing or repeated."""
    letters, rest = "", at + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}  {' '.join(heading.split())[:40]}".strip()


class ReadingPanel(QWidget):
    changed = Signal(object)
    """A `Reading` that holds only what the user has chosen, so that all else is found afresh."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self._chosen = Reading()
        self._table: ListPreview | None = None
        self.options = {name: self._choice(label) for name, label in _LABELS.items()}
        self.columns = {name: self._choice(label) for name, label in FIELDS.items()}
        self._form, fields, scroll = QFormLayout(), QWidget(), QScrollArea(widgetResizable=True)
        mapping = QFormLayout(fields)
        mapping.setContentsMargins(0, 0, 6, 0)
        for form, choices, choose in (
            (self._form, self.options, self._choose_option),
            (mapping, self.columns, self._choose_column),
        ):
            form.setVerticalSpacing(4)
            for name, choice in choices.items():
                form.addRow(choice.accessibleName(), choice)
                choice.activated.connect(partial(choose, name))
        self._form.setRowVisible(self.options["encoding"], bool(source.path) and not source.workbook)
        scroll.setWidget(fields)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 8, 0)
        column.addWidget(PlainText("How it is read", bold=True))
        column.addLayout(self._form)
        column.addWidget(PlainText("Columns", bold=True))
        column.addWidget(scroll, 1)
        self.confirm = QPushButton("These &columns are right", autoDefault=False)
        self.confirm.clicked.connect(lambda: self.changed.emit(replace(self._chosen, columns={})))
        column.addWidget(self.confirm)
        self.setFixedWidth(WIDTH)

    def show_table(self, table: ListPreview, chosen: Reading) -> None:
        self._table, self._chosen = table, chosen
        offered = {
            "sheet": {name: name for name in table.sheets},
            "mass_unit": _UNITS,
            "decimal_mark": _MARKS,
            "encoding": ENCODINGS,
        }
        for name, choice in self.options.items():
            value = getattr(chosen, name) or getattr(table.reading, name)
            if asked := name in table.open_questions:
                value = None
            mark_invalid(choice, asked)
            options: dict[str, Any] = dict(offered[name])
            if value not in options.values():
                options = {value or ("Choose…" if asked else "Automatic"): value} | options
            _fill(choice, options, value)
        self._form.setRowVisible(self.options["sheet"], bool(table.sheets))
        self.confirm.setVisible(bool(table.mapping) and not any(table.headings) and chosen.columns is None)
        headings = {column_name(at, heading): at for at, heading in enumerate(table.headings)}
        for name, choice in self.columns.items():
            _fill(choice, {"–": None, **headings}, table.mapping.get(name))

    @staticmethod
    def _choice(label: str) -> Choice:
        choice = Choice(minimumContentsLength=12, maxVisibleItems=20)
        choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choice.setAccessibleName(label)
        return choice

    def _choose_option(self, name: str, at: int) -> None:
        value = self.options[name].itemData(at)
        # What was chosen for one sheet says nothing about another.
        self.changed.emit(Reading(sheet=value) if name == "sheet" else replace(self._chosen, **{name: value}))

    def _choose_column(self, name: str, at: int) -> None:
        assert self._table
        column = self.columns[name].itemData(at)
        freed = {field: None for field, used in self._table.mapping.items() if used == column is not None}
        self.changed.emit(
            replace(self._chosen, columns={**(self._chosen.columns or {}), **freed, name: column})
        )


def _fill(choice: Choice, options: Mapping[str, Any], value: object) -> None:
    choice.clear()
    for text, data in options.items():
        choice.addItem(text, data)
    choice.setCurrentIndex(list(options.values()).index(value))
