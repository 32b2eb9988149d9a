"""A sheet on the screen."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import TypeAlias

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QScrollArea, QTabWidget, QWidget

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.canvas import CALCULATING, Canvas, paint_shapes
from lashing_app.desktop.panels.base import Laid, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.desktop.theme import Coloured
from lashing_app.drawing.charts.chart import Chart, draw_chart
from lashing_app.drawing.palette import Palette
from lashing_app.drawing.shapes import Drawing
from lashing_app.present.sheet import Alarm, Bullets, Facts, Note, Part, Picture, Table, Tiles, Tone

Source: TypeAlias = Chart | Callable[[float, float, float, Palette], Drawing]
MARGIN, FONT_PX, PIXELS_PER_POINT = 10, 11, 1.4
MOST_ROWS, NARROW_COLUMNS = 24, 3
"""A longer table scrolls by itself, and one of more columns takes the whole width."""


class PictureCanvas(Canvas):
    def __init__(self, session: Session, source: Source | str = CALCULATING) -> None:
        super().__init__(session)
        self._source, self._shown = source, 0
        self.setMinimumHeight(120)

    def show_source(self, source: Source | str) -> None:
        """A text says why there is nothing to draw."""
        self._source, self._shown = source, self._shown + 1
        self.update()

    def choices(self) -> object:
        return self._shown

    def lacks(self, result: Result) -> str:
        if isinstance(self._source, str):
            return self._source
        return self._source.note if isinstance(self._source, Chart) else ""

    def make_drawing(self, result: Result) -> Drawing:
        assert not isinstance(self._source, str)
        return _drawn(self._source, self, self.session.palette)


class _StillPicture(QWidget):
    """It rests on no result, so it is never stale."""

    def __init__(self, session: Coloured, source: Source) -> None:
        super().__init__()
        self._session, self._source = session, source

    def paintEvent(self, event: QEvent) -> None:
        palette = self._session.palette
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), palette.background)
            paint_shapes(painter, _drawn(self._source, self, palette).shapes)


def _drawn(source: Source, on: QWidget, palette: Palette) -> Drawing:
    how = on.width() - 2 * MARGIN, on.height() - 6, FONT_PX, palette
    return (draw_chart(source, *how) if isinstance(source, Chart) else source(*how)).moved(MARGIN, 6)


class PartsView(QScrollArea):
    """The parts one under another, narrow tables in pairs; or, if `tabbed`, the tables on tabs beside the pictures."""

    def __init__(self, session: Coloured, *, tabbed: bool = False) -> None:
        super().__init__(widgetResizable=True)
        self.session, self._tabbed = session, tabbed
        self.tables: list[FigureTable] = []
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_parts(self, parts: Iterable[Part]) -> None:
        page, scrolled, self.tables = QWidget(), self.verticalScrollBar().value(), []
        tabled = (part.table if isinstance(part, Facts) else part for part in parts)
        shown: list[Part] = [part for part in tabled if not (isinstance(part, Table) and not part.rows)]
        laid = self._on_tabs(shown) if self._tabbed else self._in_pairs(shown)
        column_of(*laid, on=page, margin=8, gap=8)
        if old := self.takeWidget():
            old.deleteLater()  # not at once: it may hold the table whose signal led here
        self.setWidget(page)
        # Qt paints nothing behind an opaque widget, so once dimmed it would let its own old picture show through.
        for widget in (page, self.viewport()):
            widget.setAutoFillBackground(False)
        self.verticalScrollBar().setValue(scrolled)

    def _in_pairs(self, parts: list[Part]) -> Iterator[Laid]:
        runs = groupby(parts, lambda part: isinstance(part, Table) and len(part.columns) <= NARROW_COLUMNS)
        for narrow, run in runs:
            blocks = [column_of(*self._widgets(part), gap=3) for part in run]
            if narrow:
                yield row_of(*((column_of(*blocks[side::2], None, gap=8), 1) for side in (0, 1)), gap=14)
            else:
                yield from (block for block in blocks if block.count())
        yield None

    def _on_tabs(self, parts: list[Part]) -> Iterator[Laid]:
        tabs, pictures = QTabWidget(documentMode=True), []
        for part in parts:
            if isinstance(part, Table):
                tabs.addTab(self._table(part), f"{part.title.split(' (')[0]} ({len(part.rows):,})")
            elif isinstance(part, Picture):
                pictures.append((self._picture(part.source), 1))
            else:
                yield from self._widgets(part)
        yield row_of(*pictures, (tabs, 1)), 1

    def mark(self, check: Check) -> None:
        for table in self.tables:
            if table.mark_check(check):
                self.ensureWidgetVisible(table)
                return

    def _widgets(self, part: Part) -> Iterator[QWidget]:
        match part:
            case Table():
                if part.title:
                    yield self._words(part.title, "strong")
                yield self._table(part)
            case Tiles() if part.tiles:
                named = (f"{name}: {text}".replace(" ", "\u00a0") for name, text, _ in part.tiles)
                yield self._words("     ".join(named), "strong")
            case Note():
                yield self._words(part.text, part.tone)
            case Bullets() if part.sentences:
                yield self._words(part.title, "strong")
                yield self._words("\n".join(f"•  {sentence}" for sentence in part.sentences), "plain")
            case Alarm():
                yield self._words("\n".join((part.title, *part.lines)), part.tone)
            case Picture():
                canvas = self._picture(part.source)
                canvas.setFixedHeight(round(part.height * PIXELS_PER_POINT))
                yield canvas

    def _words(self, text: str, tone: Tone) -> PlainText:
        label = PlainText(bold=tone in ("strong", "failed"))
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        label.say(text, self.session.palette, tone)
        return label

    def _table(self, table: Table) -> FigureTable:
        view = FigureTable(self.session, whole=not self._tabbed and len(table.rows) <= MOST_ROWS)
        view.setSelectionMode(FigureTable.SelectionMode.SingleSelection)
        view.show_table(table)
        view.setMinimumWidth(0 if self._tabbed else view.least_width)
        if not self._tabbed and len(table.rows) > MOST_ROWS:
            view.setFixedHeight(MOST_ROWS * view.rowHeight(0))
        self.tables.append(view)
        return view

    def _picture(self, source: Source) -> QWidget:
        return _StillPicture(self.session, source)


class SheetView(PartsView):
    """Of a condition: its pictures are veiled while the result is stale, and its rows lead to their slots."""

    session: Session

    def __init__(self, session: Session, *, tabbed: bool = False) -> None:
        super().__init__(session, tabbed=tabbed)

    def _picture(self, source: Source) -> QWidget:
        return PictureCanvas(self.session, source)

    def _table(self, table: Table) -> FigureTable:
        view = super()._table(table)
        view.activated.connect(lambda index: self._go(view, index.row()))
        return view

    def _go(self, table: FigureTable, row: int) -> None:
        if row >= 0 and (slot := Slot.parse(table.entries[row].slot)):
            self.session.go_to(slot)
