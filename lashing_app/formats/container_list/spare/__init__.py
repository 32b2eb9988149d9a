"""The columns that no field reads. Each is harmless, or a doubt by its heading or by its values.

The bounds here are our own.
"""

from collections.abc import Collection, Sequence

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.formats.container_list import columns, headings
from lashing_app.formats.container_list.spare.column import SpareColumn
from lashing_app.formats.container_list.spare.suspicion import suspicion_of
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.messages import lists as messages
from lashing_app.messages import tables as table_messages


def report_spare(
    table: TableReader,
    boxes: Sequence[Container],
    also_read: Collection[int],
    weighed: Collection[int],
    to_stow: bool = False,
) -> None:
    """`boxes` are the table's rows, as they were read from its fields' columns and those that are `also_read`.

    The columns that are `weighed` have been compared with the masses. Boxes that are `to_stow` may get any slot,
    and any of them may be covered.
    """
    unknown, covered = [], None if to_stow else _covered(boxes)
    for at, heading in enumerate(table.headings):
        if at in table.columns.values() or at in also_read:
            continue
        column = SpareColumn(table, at, boxes, covered)
        if suspected := suspicion_of(column, at in weighed):
            what, cell = suspected
            name = heading[:40] or f"column {columns.letter(at)}"
            shown = {"heading": name, "letter": columns.letter(at), "line": cell.line, "text": cell.text[:40]}
            table.note(messages.COLUMN_SUSPECT, what=what, **shown)
        elif (
            column.filled
            and heading
            and not (headings.is_harmless(heading) or headings.is_of_remarks(heading))
        ):
            unknown.append(heading[:40])
    if unknown:
        table.note(table_messages.UNUSED_COLUMNS, columns=listing(unknown, 20))


def _covered(boxes: Sequence[Container]) -> set[tuple[int, int, int]]:
    """The bay, row and tier of each place that has a box in the tier above."""
    slots = (box.slot for box in boxes if box.slot)
    return {(slot.bay + step, slot.row, slot.tier - 2) for slot in slots for step in (-1, 0, 1)}
