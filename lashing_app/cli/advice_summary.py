"""Advice in a few lines."""

from collections.abc import Iterable

from lashing_app.advice.pieces import NOTICE, Piece
from lashing_app.cli.output import say, say_table
from lashing_app.present.advice import sheet_of

SHOWN = 30


def say_advice(pieces: Iterable[Piece]) -> None:
    say()
    say(NOTICE)
    for sheet in map(sheet_of, pieces):
        say()
        say(sheet.title, bold=True)
        say_table(sheet.figures, "<<")
        for note in sheet.notes:
            say(f"  {note}")
        for grid in sheet.grids:
            shown = [] if grid.annex else grid.rows[:SHOWN]
            if shown:
                say()
                say(f"  {grid.title}", bold=True)
                say_table([grid.heads, *(row.cells for row in shown)], grid.align)
            if more := len(grid.rows) - len(shown):
                say(f"  {grid.title}: {more:,}{' more' * bool(shown)}, listed by --pdf and --json.")
