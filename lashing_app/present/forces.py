"""An3-2 (3), (6) and (7): each container's place, loads and forces, with their limits, and each rod's tension."""

from collections.abc import Sequence
from functools import cache
from math import inf
from statistics import mode

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import ROUNDING, Check, percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.slot import StackEnd
from lashing_app.drawing.palette import over_limit
from lashing_app.planning.rigging import faces_of
from lashing_app.present.numbers import VERDICTS, bare_figures, flagged
from lashing_app.present.sheet import Cell, Cells, Column, Table

HEADS = {
    "racking": "Racking\nkN",
    "side_racking": "Side\nrack. kN",
    "post_compression": "Post\nkN",
    "bottom_compression": "Bottom\nkN",
    "lift": "Lift\nkN",
    "shear": "Shear\nkN",
    "rod": "Rod\nkN",
    "casting_horizontal": "Casting\nhor. kN",
    "casting_vertical": "Casting\nvert. kN",
}
NAMES = (Column("Slot", 33, "left"), Column("Container", 53, "left"), Column("Type", 24, "left"))
LOADS = (Column("Mass\nt", 22), Column("z\nm", 22), *(Column(f"a{axis}\nm/s²", 22) for axis in "xyz"))
ROD_COLUMNS = (
    Column("Bay, row,\nend", 40, "left"),
    Column("Pattern", 62, "left"),
    Column("Rod to tier", 50, "left"),
    Column("Tension\nkN", 29),
    Column("Limit\nkN", 22),
    Column("Use", 29),
    Column("", 20, "centre"),
)
MOST_HOLD_CHECKS = 4
"""With no more than these, two tables fit side by side."""


def force_tables(result: Result, bay: BayResult) -> list[Table]:
    lashing, containers = result.lashing, result.condition.containers
    assert lashing

    def order(index: int) -> tuple[float, int, int]:
        """Stack by stack from port to starboard, and each from the top down, as it is drawn."""
        slot = containers[index].slot
        return lashing.boxes.y_m[index], -(slot.tier if slot else 0), slot.bay if slot else 0

    assessed = sorted((box for box in bay.boxes if lashing.boxes.assessed[box]), key=order)
    tables: list[Table] = []
    for on_deck, level in ((True, "on deck"), (False, "in the hold")):
        if own := [box for box in assessed if lashing.boxes.on_deck[box] == on_deck]:
            tables.append(_table(f"Bay {bay.group.label}: forces {level}", lashing, containers, own, on_deck))
    return [*tables, _rods(lashing, bay)]


def _table(
    title: str, lashing: LashingResult, containers: tuple[Container, ...], boxes: list[int], on_deck: bool
) -> Table:
    # Of each check's two ends the one nearer its limit, and never one where the check does not apply.
    applies = np.isfinite(lashing.limits_kn[boxes])
    worse = np.where(applies, lashing.ratios[boxes], -1.0).argmax(axis=1)[:, None, :]
    kinds = np.flatnonzero(applies.any(axis=(0, 1)))
    values, limits, ratios = (
        np.take_along_axis(table[boxes], worse, axis=1)[:, 0, kinds].T
        for table in (lashing.values_kn, lashing.limits_kn, lashing.ratios)
    )
    usual = [mode(column[column < inf].tolist()) for column in limits]
    wide = on_deck or len(kinds) > MOST_HOLD_CHECKS
    before = [*NAMES, *LOADS, *([Column("Wind\nkN", 23)] if wide else [])]
    after = [Column("Use", 30), Column("Verdict", 29, "centre")]
    after += [Column("Governing case", 170, "left")] if wide else []

    # Column by column, since a large plan has 200,000 of these figures.
    cells: list[Sequence[str | Cell]] = [
        *_names_and_loads(lashing, containers, boxes),
        *([_figures(lashing.wind_kn[boxes], 1)] if wide else []),
        *map(_forces, values, limits, ratios, usual),
        *zip(*map(_judged, lashing.use[boxes].tolist()), strict=True),
    ]
    if wide:
        worst = kinds[ratios.argmax(axis=0)].tolist()
        cells.append([Cell(check.case, "muted") for check in map(lashing.check, boxes, worst)])
    rows = list(zip(*cells, strict=True))
    heads = [
        HEADS.get(name) or f"{label}\nkN".replace(" ", "\n", 1) for name, label in lashing.labels.items()
    ]
    columns = [*before, *(Column(heads[kind], 31) for kind in kinds), *after]
    figures = [Cell(f"{limit:.1f}", "strong") for limit in usual]
    head_row: Cells = [Cell("Limit", "strong"), *[""] * (len(before) - 1), *figures, *[""] * len(after)]
    return Table(title, columns, rows, panels=1 if wide else 2, dense=True, head_row=head_row)


def _names_and_loads(
    lashing: LashingResult, containers: tuple[Container, ...], boxes: list[int]
) -> list[Sequence[str | Cell]]:
    own = [containers[index] for index in boxes]
    return [
        [Cell(box.place, "strong") for box in own],
        [box.id for box in own],
        [box.size_type for box in own],
        [f"{box.mass_t or 0:.1f}" for box in own],
        _figures(lashing.boxes.z_m[boxes], 1),
        *(_figures(axis, 2) for axis in lashing.accelerations_m_s2[boxes].T),
    ]


def _figures(values: Floats, digits: int) -> list[str]:
    return list(map(f"%.{digits}f".__mod__, values.tolist()))


def _judged(ratio: float) -> tuple[Cell, Cell]:
    return _use(percent(ratio)), VERDICTS["pass" if ratio <= 1 + ROUNDING else "fail"]


@cache
def _use(text: str) -> Cell:
    return Cell(text, "strong")


def _forces(values_kn: Floats, limits_kn: Floats, ratios: Floats, usual_limit_kn: float) -> list[str | Cell]:
    """Most are plain figures, well within the usual limit."""
    cells: list[str | Cell] = [*_figures(values_kn, 1)]
    for row in np.flatnonzero((limits_kn != usual_limit_kn) | ~(ratios < 1)).tolist():
        cells[row] = _force(float(values_kn[row]), float(limits_kn[row]), float(ratios[row]), usual_limit_kn)
    return cells


def _force(value_kn: float, limit_kn: float, ratio: float, usual_limit_kn: float) -> str | Cell:
    if limit_kn == inf:
        return "–"
    failed = over_limit(ratio)
    force, limit = _force_and_limit(value_kn, limit_kn, failed)
    under = "" if limit_kn == usual_limit_kn else f"of {limit}"
    return Cell(force, "failed" if failed else "plain", under=under)


def _rods(lashing: LashingResult, bay: BayResult) -> Table:
    from_port = sorted(bay.group.lines, key=lambda line: line.y_m)
    deck_rows = dict.fromkeys(line.row for line in from_port if line.level == "deck")
    keys = [StackEnd(odd, row, end) for odd, end in faces_of(bay) for row in deck_rows]
    rows: list[Cells] = []
    for end in filter(None, map(lashing.end, keys)):
        top = lashing.places[end.boxes[-1]]  # a stack has the bay of its longest box, which is on top
        place = Cell(f"{int(top[:3]):02d} {end.key.row:02d} {end.key.end}", "strong")
        pattern = Cell(f"{end.pattern} (changed)" if end.overridden else end.pattern, "muted")
        for rod in end.rods:
            failed, name = over_limit(rod.ratio), _name(rod.rod, lashing.places[rod.box][5:])
            tension, limit = _force_and_limit(rod.tension_kn, rod.limit_kn, failed)
            rows.append([place, pattern, name, flagged(tension, failed), limit, *_judged(rod.ratio)])
    return Table(f"Bay {bay.group.label}: rods", ROD_COLUMNS, rows, panels=3, dense=True)


def _force_and_limit(force_kn: float, limit_kn: float, failed: bool) -> tuple[str, str]:
    """The columns have no room to set thousands apart."""
    if failed:
        force, limit = bare_figures(Check("", "", force_kn, limit_kn, "kN", ""))
        return force.replace(",", ""), limit.replace(",", "")
    return f"{force_kn:.1f}", f"{limit_kn:.1f}"


def _name(rod: Rod, tier: str) -> str:
    kind = rod.kind[:3] if rod.reach_m else "vert"
    return f"{tier} {rod.casting}, {kind}." + (f" {rod.side}" if rod.side else "")
