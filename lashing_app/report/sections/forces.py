"""An3-2 (3), (6) and (7): each container's place, loads and forces, with their limits and its verdict."""

from collections import Counter
from math import inf

import numpy as np
from reportlab.platypus import Flowable

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import CHECKS, LashingResult
from lashing_app.drawing.palette import over_limit
from lashing_app.report.styles import DENSE_TABLE_SIZE
from lashing_app.report.table import VERDICTS, Cell, Column, Row, Table, flagged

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
MOST_HOLD_CHECKS = 4
"""With no more than these, two tables fit side by side."""


def force_tables(result: Result, bay: BayResult) -> list[Flowable]:
    lashing, containers = result.lashing, result.condition.containers
    if lashing is None:
        return []

    def order(index: int) -> tuple[float, int, int]:
        """Stack by stack from port to starboard, and each from the top down, as it is drawn."""
        slot = containers[index].slot
        return lashing.boxes.y_m[index], -(slot.tier if slot else 0), slot.bay if slot else 0

    assessed = sorted((box for box in bay.boxes if lashing.boxes.assessed[box]), key=order)
    tables: list[Flowable] = []
    for on_deck, level in ((True, "on deck"), (False, "in the hold")):
        if own := [box for box in assessed if lashing.boxes.on_deck[box] == on_deck]:
            tables.append(_table(f"Bay {bay.group.label}: forces {level}", lashing, containers, own, on_deck))
    return tables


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
    usual = [
        Counter(own for own in column if own < inf).most_common(1)[0][0]
        for column in zip(*limits, strict=True)
    ]
    wide = on_deck or len(kinds) > MOST_HOLD_CHECKS
    before = [*NAMES, *LOADS, *([Column("Wind\nkN", 23)] if wide else [])]
    after = [Column("Use", 30), Column("Verdict", 29, "centre")]
    after += [Column("Governing case", 170, "left")] if wide else []

    rows: list[Row] = []
    for index, own_values, own_limits, own_ratios in zip(boxes, values, limits, ratios, strict=True):
        box, use = containers[index], float(lashing.use[index])
        row: list[str | Cell] = [Cell(box.place, "bold"), box.id, box.size_type, f"{box.mass_t or 0:.1f}"]
        row.append(f"{lashing.boxes.z_m[index]:.1f}")
        row += [f"{value:.2f}" for value in lashing.accelerations_m_s2[index].tolist()]
        row += [f"{lashing.wind_kn[index]:.1f}"] if wide else []
        row += map(_force, own_values, own_limits, own_ratios, usual)
        row += [Cell(percent(use), "bold"), VERDICTS["fail" if over_limit(use) else "pass"]]
        if wide:
            row.append(Cell(lashing.check(index, int(kinds[np.argmax(own_ratios)])).case, "muted"))
        rows.append(row)
    columns = [*before, *(Column(HEADS[CHECKS[kind]], 31) for kind in kinds), *after]
    figures = [Cell(f"{limit:.1f}", "bold") for limit in usual]
    head_row: Row = [Cell("Limit", "bold"), *[""] * (len(before) - 1), *figures, *[""] * len(after)]
    return Table(title, columns, rows, size=DENSE_TABLE_SIZE, panels=1 if wide else 2, head_row=head_row)


def _force(value_kn: float, limit_kn: float, ratio: float, usual_limit_kn: float) -> Cell:
    if limit_kn == inf:
        return Cell("–")
    cell = flagged(f"{value_kn:.1f}", over_limit(ratio))
    return cell if limit_kn == usual_limit_kn else cell._replace(under=f"of {limit_kn:.1f}")
