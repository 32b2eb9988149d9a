"""A sheet: tables, figures, notes and pictures, which window, report, terminal and workbook each draw their way."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.finding import Check
from lashing_app.drawing.palette import Palette
from lashing_app.drawing.shapes import Align, Drawing

if TYPE_CHECKING:
    from lashing_app.drawing.charts.chart import Chart

Tone: TypeAlias = Literal["plain", "strong", "muted", "good", "near", "failed", "unknown"]


class Cell(NamedTuple):
    text: str
    tone: Tone = "plain"
    tip: str = ""
    under: str = ""
    """A second line."""
    value: float | None = None
    """The number behind the text, for a workbook."""


class Column(NamedTuple):
    head: str
    """A newline starts another line, where there is room for one."""
    share: float = 0
    """Its width on paper, in proportion to the other columns'. With none, the table's texts are measured."""
    align: Align = "right"
    tip: str = ""
    sample: str = ""
    """On screen: the widest text expected, for a table too long to measure."""
    stretch: bool = False
    """On screen: it takes the spare width."""
    optional: bool = False
    """On screen: left out rather than push other columns out of sight."""


Cells: TypeAlias = Sequence[str | Cell]
"""A row of one cell spans the table."""


class Entry(NamedTuple):
    """A row that leads somewhere."""

    cells: Cells
    slot: str = ""
    check: Check | None = None


def cell_of(cell: str | Cell) -> Cell:
    return Cell(cell) if isinstance(cell, str) else cell


def entry_of(row: Cells | Entry) -> Entry:
    return row if isinstance(row, Entry) else Entry(row)


def texts_of(row: Cells | Entry) -> list[str]:
    return [cell_of(cell).text for cell in entry_of(row).cells]


class Table(NamedTuple):
    """One with no rows is not shown."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Cells | Entry]
    panels: int = 1
    """How many parts of it stand side by side on paper; 0 for as many as its texts leave room for."""
    dense: bool = False
    """A long list for reference: small on paper, and only counted in the terminal."""
    head_row: Cells | None = None
    """It stands under the heads on every page."""
    size: float = 0
    """Of its type on paper, if not the usual one."""


class Facts(NamedTuple):
    """Named values. One that is empty is not shown."""

    title: str
    pairs: Sequence[tuple[str, str]]
    panels: int = 3

    @property
    def table(self) -> Table:
        columns = Column("", 1, "left"), Column("", 1, "left", stretch=True)
        rows = [(Cell(name, "muted"), text) for name, text in self.pairs if text]
        return Table(self.title, columns, rows, self.panels)


class Tile(NamedTuple):
    name: str
    text: str
    tone: Tone = "plain"


class Tiles(NamedTuple):
    """A few figures in large type, side by side."""

    tiles: Sequence[Tile]


class Note(NamedTuple):
    text: str
    tone: Tone = "muted"


class Bullets(NamedTuple):
    title: str
    sentences: Sequence[str]


class Alarm(NamedTuple):
    """A framed statement that must not be missed."""

    tone: Tone
    title: str
    lines: Sequence[str]


class Picture(NamedTuple):
    source: "Chart | Callable[[float, float, float, Palette], Drawing]"
    """A chart, or what makes a drawing for a width, a height, a size of type and a palette."""
    height: float
    """On paper, in points."""


Part: TypeAlias = Table | Facts | Tiles | Note | Bullets | Alarm | Picture


class Sheet(NamedTuple):
    title: str
    """With none, its parts run on under the heading before it."""
    parts: Sequence[Part]
    state: str = ""
    """The state of the tanks that it is about, if it is about one."""
    own_page: bool = False

    @property
    def tables(self) -> list[Table]:
        """Those that have rows; named values are tables too."""
        tables = (part.table if isinstance(part, Facts) else part for part in self.parts)
        return [table for table in tables if isinstance(table, Table) and table.rows]


def columns(heads: Iterable[str], sides: str) -> list[Column]:
    """Columns whose widths are measured. `sides` has a <, > or ^ for each."""
    aligns: dict[str, Align] = {"<": "left", ">": "right", "^": "centre"}
    return [Column(head, align=aligns[side]) for head, side in zip(heads, sides, strict=True)]
