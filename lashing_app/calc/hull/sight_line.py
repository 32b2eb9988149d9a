"""What the deck stow hides from the conning position."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from lashing_app.calc.hull.cargo import Piles
from lashing_app.calc.model.result.hull import Flotation, SightLine
from lashing_app.calc.model.ship.hull import Conning
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.calc.rules import solas

HORIZON_M_PER_ROOT_M = 3570.0


def sight_line_of(
    eye: Conning, lbp_m: float, length_m: float, afloat: Flotation, piles: Piles, places: Sequence[str]
) -> SightLine:
    """The bow is the last obstacle in each array, as wide as a box."""
    spread, deck = piles.spread, piles.deck
    fore_m, aft_m = np.append(spread.fore_m[deck], eye.bow_x_m), np.append(spread.aft_m[deck], eye.bow_x_m)
    across_m = np.append(spread.y_m[deck], 0.0) - eye.y_m + np.array([[-WIDTH_M / 2], [WIDTH_M / 2]])
    ahead_m = np.array([np.maximum(aft_m - eye.x_m, 0.0), fore_m - eye.x_m])
    bearings_deg = np.degrees(np.arctan2(across_m[:, None], ahead_m))
    from_deg, to_deg = bearings_deg.min(axis=(0, 1)), bearings_deg.max(axis=(0, 1))

    slope = afloat.trim_m / lbp_m
    eye_m = max(eye.z_m - afloat.draught_aft_m + slope * eye.x_m, 0.01)
    top_m = np.append(piles.top_z_m, eye.bow_z_m) - afloat.draught_aft_m + slope * fore_m
    # The ray over each far top edge meets the sea this many times as far away as that edge.
    stretch = eye_m / np.maximum(eye_m - top_m, 1e-9)
    bow_m, limit_m = eye.bow_x_m - eye.x_m, solas.most_hidden_m(length_m)
    hidden_m = np.minimum(stretch * ahead_m[1], HORIZON_M_PER_ROOT_M * math.sqrt(eye_m)) - bow_m
    in_front = ahead_m[1] > 0
    in_zone = in_front & (from_deg < solas.ZONE_DEG) & (to_deg > -solas.ZONE_DEG)
    in_zone[-1] = True
    worst = int(np.where(in_zone, hidden_m, -np.inf).argmax())
    reach_m = np.where(in_zone, ahead_m[1], np.hypot(ahead_m[1], np.abs(across_m).max(axis=0)))
    blind = in_front & (stretch * reach_m > bow_m + limit_m)
    sectors_deg = zip(from_deg[blind].tolist(), to_deg[blind].tolist(), strict=True)
    return SightLine(
        hidden_m=max(float(hidden_m[worst]), 0.0),
        limit_m=limit_m,
        governed_by=places[piles.top_box[worst]] if worst < len(deck) else "the bow",
        blind_sectors_deg=_merged([*eye.blind_sectors_deg, *sectors_deg]),
    )


def _merged(sectors: Iterable[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """The slit between two stacks is no view, so sectors within half a degree are one."""
    merged: list[tuple[float, float]] = []
    for start, end in sorted((min(sector), max(sector)) for sector in sectors):
        if merged and start <= merged[-1][1] + 0.5:
            merged[-1] = merged[-1][0], max(merged[-1][1], end)
        else:
            merged.append((start, end))
    return tuple(merged)
