"""A bay's rigging sheet for the lashing gang. It is one drawing, so that it is always one page."""

from collections.abc import Sequence
from typing import TypeAlias

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.slot import End, StackEnd
from lashing_app.drawing.bays.contents import BayCell, columns_at
from lashing_app.drawing.bays.rigging import rigging_face
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.shapes import Area, Drawing, Line, Rect, Shape, Text
from lashing_app.planning.fittings import fittings_in
from lashing_app.planning.rigging import RiggedEnd, RiggedRow, deck_slots, faces_of, rigged_rows
from lashing_app.report.layout.blocks import Bookmark, Figure, framed
from lashing_app.report.layout.fonts import wrap
from lashing_app.report.layout.styles import (
    BODY_HEIGHT,
    BODY_WIDTH,
    GUTTER,
    HEADING,
    NOTE,
    PALETTE,
    TextStyle,
)

Face: TypeAlias = tuple[int, End]
HEIGHT, TOP, PANEL_WIDTH = BODY_HEIGHT - 2, 24.0, 262.0
DRAWN_WIDTH = BODY_WIDTH - PANEL_WIDTH - GUTTER
KEY = (
    "All seen from astern: P is port, S starboard. The top box gives its tier. Row number on dark: the stack fails. "
    "Cross-hatched, “?”: not assessed. Row number in a frame, and * in the table: see Take care. "
    "A mid-bay end that is not drawn has no rods."
)


def rigging_sheet(result: Result, bay: BayResult, *, first: bool) -> list[Flowable]:
    rows, faces = rigged_rows(result, bay), faces_of(bay)
    rigged = {face for row in rows for face, end in row.ends.items() if end.rods or _remark(end)}
    middle = [face for face in faces[1:-1] if face in rigged]
    shapes = _title(result, bay, rows)
    key = wrap(KEY, DRAWN_WIDTH, NOTE.size)
    room = HEIGHT - TOP - len(key) * NOTE.leading
    outer = room * (0.37 if middle else 0.5)
    places = {faces[0]: Area(0, TOP, DRAWN_WIDTH, outer)}
    for number, face in enumerate(middle):
        width = DRAWN_WIDTH / len(middle)
        places[face] = Area(number * width, TOP + outer, width, room - 2 * outer)
    places[faces[-1]] = Area(0, TOP + room - outer, DRAWN_WIDTH, outer)
    for face, area in places.items():
        shapes += _face(result, bay, rows, face, area)
    shapes += [NOTE.at(0, TOP + room + (n + 0.6) * NOTE.leading, line) for n, line in enumerate(key)]
    notes, size = _notes(result, bay, rows), 9.5
    while (panel := _panel(bay, rows, list(places), notes, size)).height > HEIGHT:
        size *= 0.94
    return [
        CondPageBreak(HEIGHT),
        *([Bookmark("Rigging sheets")] if first else []),
        Bookmark(f"Rigging of bay {bay.group.label}", 1),
        Figure(Drawing(DRAWN_WIDTH, HEIGHT, tuple(shapes)), panel, space_after=0),
    ]


def _title(result: Result, bay: BayResult, rows: Sequence[RiggedRow]) -> list[Shape]:
    name, verdicts = f"Rigging sheet, bay {bay.group.label}", {row.verdict for row in rows}
    shapes: list[Shape] = [HEADING.at(0, 8, name)]
    if "fail" in verdicts:
        warning = "STACKS FAIL: ask the officer before rigging"
    elif "incomplete" in verdicts:
        warning = "STACKS NOT ASSESSED: ask the officer before rigging"
    elif result.verdict != "pass":
        warning = "The condition does not pass: the stow may change"
    else:
        return shapes
    return shapes + Symbols(PALETTE, 9).flagged(Area(BODY_WIDTH - PANEL_WIDTH, 0, PANEL_WIDTH, 17), warning)


def _name(bay: BayResult, face: Face) -> str:
    faces = faces_of(bay)
    return f"{face[1].capitalize()} end" if face in (faces[0], faces[-1]) else f"{face[0]:02d} {face[1]}"


def _face(result: Result, bay: BayResult, rows: Sequence[RiggedRow], face: Face, area: Area) -> list[Shape]:
    faces = faces_of(bay)
    columns = columns_at(result, bay, "fore" if face[0] == faces[0][0] else "aft", "deck", face[1])

    def ends_here(cell: BayCell) -> bool:
        end = StackEnd(cell.slot.bay, cell.slot.row, face[1])
        return cell.container is not None and end.in_column().bay == face[0]

    boxes = {column.row: list(filter(ends_here, column.cells)) for column in columns}
    changed = {row.row for row in rows if face in row.ends and _remark(row.ends[face])}
    caption = _name(bay, face) if face in (faces[0], faces[-1]) else f"Mid-bay: {_name(bay, face)}"
    target = Area(area.x, area.y + 13, area.width, area.height - 15)
    return [
        Line(((area.x, area.y), (area.right, area.y)), PALETTE.faint, 0.6),
        Text(area.x, area.y + 7, caption, 9.5, PALETTE.accent, "left", True),
        *rigging_face(columns, boxes, {row.row: row.verdict for row in rows}, changed, target),
    ]


def _described(end: RiggedEnd, rod: Rod) -> str:
    kind = {"internal": "crossed", "external": "outward"}[rod.kind] if rod.reach_m else "vertical"
    count = f"1 × {rod.rod}, {rod.side} side" if rod.side else f"2 × {rod.rod}"
    held = f"the {rod.casting} of tier {end.tier_of(rod):02d}"
    return f"{count}, {kind}, to {held}, anchor at {rod.anchor_height_m:g} m"


def _remark(end: RiggedEnd) -> list[str]:
    remarks = [f"CANNOT BE FITTED, and not counted on: {_described(end, rod)}" for rod in end.unfitted]
    if end.solved and end.solved.overridden:
        remarks.insert(0, f"NOT THE NORMAL PATTERN, but {end.solved.pattern or 'no rods'}")
    return remarks


def _labels(rows: Sequence[RiggedRow]) -> dict[str, str]:
    """A letter for each way of rigging a rod, from the lowest up."""
    rods = [(end, rod) for row in rows for end in row.ends.values() for rod in end.rods]
    rods.sort(key=lambda own: (own[0].tier_of(own[1]), own[1].casting, own[1].kind))
    ways = dict.fromkeys(_described(*own) for own in rods)
    return {text: chr(ord("A") + number % 26) + str(number // 26 or "") for number, text in enumerate(ways)}


def _notes(result: Result, bay: BayResult, rows: Sequence[RiggedRow]) -> dict[str, list[str]]:
    called: dict[str, dict[str, list[str]]] = {}
    for row in rows:
        for face, end in row.ends.items():
            for remark in _remark(end):
                by_face = called.setdefault(remark, {})
                by_face.setdefault(_name(bay, face).lower(), []).append(f"{row.row:02d}")
    care = [
        f"{remark}: " + "; ".join(f"{name}, row {', '.join(own)}" for name, own in ends.items()) + "."
        for remark, ends in called.items()
    ]
    lashing = result.lashing
    if lashing and (lost := sum(lashing.boxes.line[index] < 0 for index in deck_slots(result, bay))):
        care.append(f"Containers not drawn for want of a place: {lost}.")
    count = fittings_in(result, [bay], rows)
    fittings = [f"{count.twistlocks} twistlocks"]
    fittings += [f"{number} rods “{name}” with turnbuckles" for name, number in sorted(count.rods.items())]
    if count.cones:
        fittings.append(f"{count.cones} stacking cones in the hold")
    if not count.complete:
        fittings.append("Rods of stacks that were not assessed are NOT COUNTED")
    return {
        "Rods": [f"{letter}: {text}" for text, letter in _labels(rows).items()],
        "Take care": care,
        "Fittings for this bay (our count, no spares)": [" · ".join(fittings)],
    }


def _to_rig(end: RiggedEnd | None, labels: dict[str, str]) -> str:
    if end is None:
        return "–"
    if not end.solved:
        return "?"
    letters = " ".join(sorted(labels[_described(end, rod)] for rod in end.rods)) or "no rods"
    return f"{letters} *" if _remark(end) else letters


def _panel(
    bay: BayResult, rows: Sequence[RiggedRow], faces: Sequence[Face], notes: dict[str, list[str]], size: float
) -> Drawing:
    labels, leading, first, last = _labels(rows), size * 1.2, 3.2 * size, 5.4 * size
    width = (PANEL_WIDTH - first - last) / len(faces)
    table = [("Row", [_name(bay, face) for face in faces], "")]
    marks = {"pass": "", "fail": "FAILS", "incomplete": "not assessed"}
    table += [
        (f"{r.row:02d}", [_to_rig(r.ends.get(face), labels) for face in faces], marks[r.verdict])
        for r in rows
    ]
    shapes: list[Shape] = []
    y = TOP
    for number, (name, cells, mark) in enumerate(table):
        lines = [wrap(cell, width - 3, size, True) for cell in cells]
        height, middle = max(map(len, lines)) * leading + size * 0.25, y + leading / 2 + size * 0.12
        if number % 2 == 0:
            shapes.append(Rect(Area(0, y, PANEL_WIDTH, height), PALETTE.panel if number else PALETTE.water))
        shapes.append(Text(2, middle, name, size, PALETTE.ink, "left", True))
        for column, (cell, own) in enumerate(zip(cells, lines, strict=True)):
            style, x = TextStyle(size, bold=not number or "*" in cell), first + column * width
            shapes += [style.at(x, middle + at * leading, line) for at, line in enumerate(own)]
        tag = Area(PANEL_WIDTH - last, y, last, height).inset(0.4)
        if mark == marks["fail"]:
            shapes += Symbols(PALETTE, size).flagged(tag, mark)
        elif mark:
            shapes += framed(tag, mark, size * 0.8, PALETTE.ink, 0.8)
        y += height
    for title, paragraphs in (note for note in notes.items() if note[1]):
        y += leading * 1.5
        shapes.append(Text(0, y - leading / 2, title, size, PALETTE.accent, "left", True))
        for paragraph in paragraphs:
            for at, line in enumerate(wrap(paragraph, PANEL_WIDTH - size, size * 0.92)):
                shapes.append(TextStyle(size * 0.92).at(size if at else 0, y + leading / 2, line))
                y += leading
    return Drawing(PANEL_WIDTH, y, tuple(shapes))
