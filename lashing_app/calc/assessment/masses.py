"""Declared masses that are hard to believe. A plan gives no tare or rating, so usual ones stand in (ours)."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import nan

import numpy as np

from lashing_app.calc.messages import listing
from lashing_app.calc.messages import masses as messages
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import EMPTY, FULL, NOT_SAID, Manifest
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.size import Size

_DRY_TARE_T = (10, 20, 40, 45, 53), (1.3, 2.2, 3.7, 4.7, 5.0)
_EXTRA_TARE_T = {"reefer": 0.7, "flat rack": 0.6, "tank": 1.2}
_HEAVIEST_EMPTY = {"flat rack": 2.0, "tank": 3.0}
"""In tares; half as much again for any other kind."""
_RATING_T = {"reefer": 35.0, "tank": 36.0, "flat rack": 45.0}
NEAR_TARE_T = 0.3
LEAST_TARE_SHARE = {FULL: 0.9, NOT_SAID: 0.75, EMPTY: 0.5}
"""Under this share of its tare a box is doubted. Terminals give some empty reefers a dry box's tare."""
_LEAST_SHARE_BY_STATE = np.array([LEAST_TARE_SHARE[state] for state in sorted(LEAST_TARE_SHARE)])
ROUND_FIGURE_SHARE = 0.4
"""Real plans have stray dry boxes at 1, 2 or 3 t. Down to this share of the tare, those are only warned of."""
LOW_CARGO_T, RUN = 3.0, 10
"""This many full boxes of one mass, with no more cargo than that, are doubted."""
MOST_LISTED = 20


@lru_cache(maxsize=1024)
def _usual_t(size: Size | None) -> tuple[float, float, float]:
    """The tare, the heaviest believable empty, and the rating."""
    if size is None:
        return nan, nan, nan
    tare_t = float(np.interp(size.length_ft, *_DRY_TARE_T)) + _EXTRA_TARE_T.get(size.kind, 0.0)
    rating_t = _RATING_T.get(size.kind, 30.48 if size.length_ft <= 20 else 32.5)
    return tare_t, tare_t * _HEAVIEST_EMPTY.get(size.kind, 1.5), rating_t


def is_under_tare(box: Container) -> bool:
    """Whether it is light enough to be doubted. `doubtful_masses` says whether it is."""
    share = LEAST_TARE_SHARE[NOT_SAID if box.full is None else box.full]
    return (box.mass_t or 0) < share * _usual_t(box.size)[0]


def doubtful_masses(boxes: Sequence[Container]) -> list[Finding]:
    return unusual_masses_in(Manifest(boxes))


def unusual_masses_in(manifest: Manifest) -> list[Finding]:
    boxes, mass_t = manifest.containers, manifest.mass_t
    tare_t, heaviest_empty_t, rating_t = (
        np.array([_usual_t(size) for size in manifest.sizes]).reshape(-1, 3).T.take(manifest.size, axis=1)
    )
    state = manifest.state
    findings = list(_under_tare(manifest, tare_t))
    for message, doubted, reference_t in (
        (messages.OVER_RATING, mass_t > rating_t, rating_t),
        (messages.HEAVY_EMPTY, (state == EMPTY) & (mass_t > heaviest_empty_t), tare_t),
        (messages.LIGHT_FULL, (state == FULL) & (mass_t <= tare_t + NEAR_TARE_T), tare_t),
        (messages.UNDER_TARE, (state != FULL) & (mass_t < LEAST_TARE_SHARE[NOT_SAID] * tare_t), tare_t),
    ):
        found = sorted(
            (at for at in np.flatnonzero(doubted).tolist() if not boxes[at].attached_ids),
            key=lambda at: boxes[at].place,
        )
        findings += [
            message.finding(
                slot=boxes[at].place, box=boxes[at].name, mass_t=mass_t[at], usual_t=reference_t[at]
            )
            for at in found[:MOST_LISTED]
        ]
        if rest := [boxes[at].place for at in found[MOST_LISTED:]]:
            text = messages.MORE_OF_THEM.finding(slot=rest[0], count=len(rest), slots=listing(rest, 40))
            findings.append(text)
    # With no word on full or empty, a box heavier than any empty one is taken for full.
    full = (state == FULL) | ((state == NOT_SAID) & (mass_t > heaviest_empty_t))
    low = np.flatnonzero(full & (mass_t <= tare_t + LOW_CARGO_T))
    values_t, counts = np.unique(mass_t[low], return_counts=True)
    for value_t in values_t[counts >= RUN]:
        slots = sorted(boxes[at].place for at in low[mass_t[low] == value_t].tolist())
        findings.append(
            messages.SAME_LOW_MASS.finding(
                slot=slots[0], count=len(slots), mass_t=value_t, slots=listing(slots, 40)
            )
        )
    return findings


def _under_tare(manifest: Manifest, tare_t: Floats) -> Iterator[Finding]:
    """One doubt for all the boxes that are clearly lighter than their kind is when empty."""
    boxes, mass_t = manifest.containers, manifest.mass_t
    under = np.flatnonzero(mass_t < _LEAST_SHARE_BY_STATE[manifest.state] * tare_t).tolist()
    light = [at for at in under if not _may_be_bundled(manifest, at)]
    if 2 * len(light) <= max(len(boxes), 2):  # most of a plan is no stray box
        light = [at for at in light if not _is_round_figure(boxes[at], mass_t[at], tare_t[at])]
    if light:
        first = min(light, key=lambda at: boxes[at].place)
        yield messages.FAR_UNDER_TARE.finding(
            slot=boxes[first].place,
            slots=listing(sorted(boxes[at].place for at in light)),
            box=boxes[first].name,
            mass_t=mass_t[first],
            usual_t=tare_t[first],
            evidence=sorted(mass_t[light].tolist()),
        )


def _may_be_bundled(manifest: Manifest, at: int) -> bool:
    """The flat racks of a bundle may have their mass on one of them."""
    size = manifest.sizes[manifest.size[at]]
    if size is None or size.kind != "flat rack":
        return False
    if manifest.state[at] != FULL:
        return True
    bay, row, tier = manifest.bay, manifest.row, manifest.tier
    return int(((bay == bay[at]) & (row == row[at]) & (tier == tier[at])).sum()) > 1


def _is_round_figure(box: Container, mass_t: float, tare_t: float) -> bool:
    is_dry = box.size is not None and box.size.kind == "dry"
    return is_dry and mass_t == round(mass_t) and mass_t >= ROUND_FIGURE_SHARE * tare_t
