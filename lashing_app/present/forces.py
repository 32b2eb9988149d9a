"""An3-2 (3), (6) and (7): each container's place, loads and forces, with their limits, and each rod's tension."""

from math import inf
from statistics import mode

import numpy as np

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.slot import StackEnd
from lashing_app.drawing.palette import over_limit
from lashing_app.planning.rigging import faces_of
from lashing_app.present.numbers import bare_figures, flagged, judged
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
        np.take_along_axis(table[boxes], worse, axis=1)[:, 0, kinds].tolist()
        for table in (lashing.values_kn, lashing.limits_kn, lashing.ratios)
    )
    usual = [mode(own for own in column if own < inf) for column in zip(*limits, strict=True)]
    wide = on_deck or len(kinds) > MOST_HOLD_CHECKS
    before = [*NAMES, *LOADS, *([Column("Wind\nkN", 23)] if wide else [])]
    after = [Column("Use", 30), Column("Verdict", 29, "centre")]
    after += [Column("Governing case", 170, "left")] if wide else []

    rows: list[Cells] = []
    for index, own_values, own_limits, own_ratios in zip(boxes, values, limits, ratios, strict=True):
        box, use = containers[index], float(lashing.use[index])
        row: list[str | Cell] = [Cell(box.place, "strong"), box.id, box.size_type, f"{box.mass_t or 0:.1f}"]
        row.append(f"{lashing.boxes.z_m[index]:.1f}")
        row += [f"{value:.2f}" for value in lashing.accelerations_m_s2[index].tolist()]
        row += [f"{lashing.wind_kn[index]:.1f}"] if wide else []
        row += map(_force, own_values, own_limits, own_ratios, usual)
        row += judged(use)
        if wide:
            row.append(Cell(lashing.check(index, int(kinds[np.argmax(own_ratios)])).case, "muted"))
        rows.append(row)
    heads = [
        HEADS.get(name) or f"{label}\nkN".replace(" ", "\n", 1) for name, label in lashing.labels.items()
    ]
    columns = [*before, *(Column(heads[kind], 31) for kind in kinds), *after]
    figures = [Cell(f"{limit:.1f}", "strong") for limit in usual]
    head_row: Cells = [Cell("Limit", "strong"), *[""] * (len(before) - 1), *figures, *[""] * len(after)]
    return Table(title, columns, rows, panels=1 if wide else 2, dense=True, head_row=head_row)


def _force(value_kn: float, limit_kn: float, ratio: float, usual_limit_kn: float) -> Cell:
    if limit_kn == inf:
        return Cell("–")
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
            rows.append([place, pattern, name, flagged(tension, failed), limit, *judged(rod.ratio)])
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
