"""14.2.5.2: the stowage places, what they take, and how heavy and high their stacks may be."""

from collections.abc import Callable, Iterable, Sequence
from math import floor, inf

from reportlab.platypus import Flowable

from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.size import HIGH_CUBE_M, STANDARD_HEIGHT_M
from lashing_app.calc.rules import solas
from lashing_app.drawing.bays.stowage_places import places_across, places_from_side
from lashing_app.planning.capacity import capacity_of, tiers_that_fit
from lashing_app.planning.heights import View, views_of
from lashing_app.present.numbers import VERDICTS
from lashing_app.present.sheet import Cell, Cells, Column, Note, Sheet, Table
from lashing_app.report.layout.blocks import Figure, heading, prose
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_WIDTH, GUTTER, NOTE, TABLE_SIZE

MOST_ROWS_IN_SMALL_VIEW = 17


def capacity(ship: Ship) -> list[Flowable]:
    def row(name: str | Cell, lines: Sequence[StackLine]) -> Cells:
        deck = capacity_of(ship, [line for line in lines if line.level == "deck"])
        hold = capacity_of(ship, [line for line in lines if line.level == "hold"])
        both = capacity_of(ship, lines)
        counts = deck.teu, hold.teu, both.teu, both.places_20, deck.places_40, hold.places_40, both.places_40
        reefers = [
            f"{count:,}" if both.plugs_known else f"{count:,} or more" if count else "not given"
            for count in (both.reefers_20, both.reefers_40)
        ]
        texts = [*(f"{count:,}" for count in counts), *reefers]
        return [name, *(texts if isinstance(name, str) else (Cell(text, "strong") for text in texts))]

    heads = ["TEU on deck", "TEU in the hold", "TEU", "20 ft places", "40 ft on deck", "40 ft in the hold"]
    heads += ["40 ft places", "20 ft reefer places", "40 ft reefer places"]
    rows = [row(Cell("Whole ship", "strong"), ship.lines)]
    rows += [row(group.label, group.lines) for group in ship.bay_groups]
    note = Note(
        "14.2.5.2 and 14.2.5.3. Our count: every place filled with 8 ft 6 in boxes up to the stack's "
        "greatest height, whatever their mass and the sight line. A 40 ft place is 2 TEU. The 20 ft and "
        "40 ft places share the same space, and may share plugs, so they are not to be added.",
    )
    table = Table("", [Column("Bay", 1, "left"), *(Column(head, 1) for head in heads)], rows, size=TABLE_SIZE)
    return printed(Sheet("Nominal capacity", [note, table]))


def places(ship: Ship) -> list[Flowable]:
    story = heading("Stowage places", room=300)
    story += prose(
        "14.2.5.2. A solid upper left corner marks a reefer place; in the side view, a tier that has one. "
        "Bays are seen from astern, starboard to the right. A shaded place takes only 20 ft boxes (20) or "
        "only longer ones (40); the others take either. The hull's outline is a sketch.",
        NOTE,
    )
    story.append(Figure(places_from_side(ship, BODY_WIDTH, 200), space_after=8))
    small = len({line.row for line in ship.lines}) <= MOST_ROWS_IN_SMALL_VIEW
    across, height = (4, 243.0) if small else (2, 425.0)
    width = (BODY_WIDTH - GUTTER * (across - 1)) / across
    views = [places_across(ship, group, width, height) for group in ship.bay_groups]
    return story + [Figure(*views[at : at + across]) for at in range(0, len(views), across)]


def alike(
    lines: Iterable[StackLine], describe: Callable[[StackLine], tuple[str, ...]], *, join_bays: bool = False
) -> list[Cells]:
    """Bays, level, rows and description, with one entry for the rows that read the same."""
    groups: dict[tuple[int, str, tuple[str, ...]], list[int]] = {}
    for line in sorted(lines, key=lambda line: (line.bay, line.level, line.row)):
        groups.setdefault((line.bay, line.level, describe(line)), []).append(line.row)
    bays: dict[tuple[int, tuple[str, ...]], list[str]] = {}
    for (bay, level, texts), rows in groups.items():
        bays.setdefault((0 if join_bays else bay, (level, _runs(rows), *texts)), []).append(f"{bay:02d}")
    return [[Cell(" ".join(own), "strong"), *texts] for (_, texts), own in bays.items()]


def _runs(numbers: Sequence[int], step: int = 1) -> str:
    starts = [number for number in numbers if number - step not in numbers]
    ends = [number for number in numbers if number + step not in numbers]
    return ", ".join(f"{a:02d}" if a == b else f"{a:02d}–{b:02d}" for a, b in zip(starts, ends, strict=True))


def stack_limits(ship: Ship) -> list[Flowable]:
    def describe(line: StackLine) -> tuple[str, ...]:
        lengths = ", ".join(
            f"{feet} from tier {line.first_45_tier:02d}" if feet > 40 and line.first_45_tier else str(feet)
            for feet in line.lengths_ft
        )
        plugs = "not given" if line.reefer_tiers is None else _runs(sorted(line.reefer_tiers), 2) or "none"
        height = "not given" if line.max_height_m is None else f"{line.max_height_m:g}"
        boxes = " / ".join(str(len(tiers_that_fit(ship, line, h))) for h in (STANDARD_HEIGHT_M, HIGH_CUBE_M))
        return _runs(line.tiers, 2), lengths, f"{line.max_mass_t:g}", height, boxes, plugs

    columns = [Column("Bay", 3, "left"), Column("Level", 4, "left"), Column("Rows", 9, "left")]
    columns += [Column("Tiers", 5, "left"), Column("Lengths, ft", 11, "left")]
    columns += [Column("Greatest\nmass, t", 6), Column("Greatest\nheight, m", 6.5)]
    columns += [Column("Boxes of\n8′6″ / 9′6″", 7, "centre"), Column("Reefer\ntiers", 7, "left")]
    note = Note(
        "14.2.5.2 and 14.2.5.3, from the ship's data. An even bay takes the place of the odd bays on "
        "each side of it. A long box may stand on two 20 ft stacks of equal height, but never a 20 ft "
        "box on a long one. The greatest mass is that of the structure: the lashing may allow less, so "
        "every stow is still to be checked.",
    )
    table = Table("", columns, alike(ship.lines, describe), dense=True, panels=2)
    return printed(Sheet("Sizes and greatest stack masses", [note, table]))


def sight_heights(ship: Ship) -> list[Flowable]:
    story, views = heading("Heights for the sight line", room=220), views_of(ship)
    if not views:
        return story + prose("NOT GIVEN: the ship's data has no conning position.")
    eye, rows = views[0].eye, []
    for group in ship.bay_groups:
        deck = [line for line in group.lines if line.level == "deck"]
        for base_z_m in sorted({line.base_z_m for line in deck}):
            own = [line for line in deck if line.base_z_m == base_z_m]
            numbers = _runs(sorted({line.row for line in own}))
            rows.append([Cell(group.label, "strong"), numbers, *(_height(view, own) for view in views)])
    columns = [Column("Bay", 1, "left"), Column("Rows", 1, "left")]
    columns += [Column(f"Draught {v.draught_m:.2f} m\ntrim {v.trim_m:.1f} m", 1.1, "centre") for v in views]
    story += prose(
        f"14.2.5.2 and {solas.CLAUSE}: at most {views[0].most_hidden_m:.0f} m of sea hidden ahead of the "
        f"bow, from an eye {eye.x_m:g} m forward of the aft perpendicular and {eye.z_m:g} m above the base "
        "line. Each entry is the greatest height above the stack's base, with fittings and over-height "
        "cargo, then how many boxes of 8 ft 6 in / 9 ft 6 in the place takes within it. The stack's own "
        "greatest height holds too. Our choices: these draughts amidships and trims by the stern, the "
        "longest box that a place takes, the least of the rows listed, and no blind sector from cargo. "
        "Between columns, take the lighter draught and the greater trim; beyond them, check the condition.",
        NOTE,
    )
    if any(view.bow_hides_too_much for view in views):
        said = "FAIL: at that draught and trim the bow itself hides too much sea, whatever the stow."
        story += prose(said, NOTE)
    return story + flowables([Table("", columns, rows)])


def _height(view: View, lines: Sequence[StackLine]) -> str | Cell:
    if view.bow_hides_too_much:
        return VERDICTS["fail"]
    height_m = min(map(view.greatest_height_m, lines))
    if height_m == inf:
        return Cell("abaft the eye", "muted")
    counts = (
        max(len(tiers_that_fit(view.ship, line, box_m, height_m)) for line in lines)
        for box_m in (STANDARD_HEIGHT_M, HIGH_CUBE_M)
    )
    return f"{floor(height_m * 10) / 10:.1f} m · " + " / ".join(map(str, counts))
