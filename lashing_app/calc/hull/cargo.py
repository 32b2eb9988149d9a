"""The containers as the hull feels them, and as the wind and the bridge see them."""

from functools import lru_cache

import numpy as np

from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.model.arrays import Floats, Ints, each_once, or_nothing
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.result.lashing import Boxes

_ABOVE_ANY_LENGTH_M, _ABOVE_ANY_HEIGHT_M = 32, 1000
"""Two keys are made one number, which sorts faster."""


@frozen
class Piles:
    """One entry for the boxes of each length on each line of the ship's data."""

    spread: Spread
    line: Ints
    bottom_moment_tm: float
    height_moment_tm: float
    """The sums of mass x bottom and of mass x height, from which any centre of gravity follows."""
    declared: Floats
    """[(mass, height, centre above its base), box] of the few boxes whose centre of gravity is declared."""
    deck: Ints
    """Which piles are on deck. The rest of the arrays are for those alone."""
    bottom_z_m: Floats
    top_z_m: Floats
    """With over-height cargo."""
    top_box: Ints

    @property
    def tops_m(self) -> list[tuple[float, float]]:
        """x and z of the top of each pile on deck."""
        return list(zip(self.spread.x_m[self.deck].tolist(), self.top_z_m.tolist(), strict=True))

    def vertical_moment_tm(self, centre_share: float) -> float:
        """With each centre at that share of the box's height, or at its declared height if that is more."""
        mass_t, height_m, centre_m = self.declared
        raised_tm = float((mass_t * np.maximum(centre_m - centre_share * height_m, 0)).sum())
        return self.bottom_moment_tm + centre_share * self.height_moment_tm + raised_tm


def piles_of(boxes: Boxes, mass_t: Floats, over_height_m: Floats, centre_height_m: Floats) -> Piles:
    """`mass_t` is NaN where it is not known. Those boxes weigh nothing here, and any with no place is left out."""
    placed = np.flatnonzero(boxes.line >= 0)
    top_z_m = boxes.bottom_z_m + boxes.height_m + over_height_m
    pile = boxes.line * _ABOVE_ANY_LENGTH_M + or_nothing(boxes.length_m).astype(np.intp)
    order = placed[np.argsort(pile[placed] * _ABOVE_ANY_HEIGHT_M + top_z_m[placed], kind="stable")]
    starts = np.flatnonzero(np.diff(pile[order], prepend=-1))
    lowest, highest = order[starts], order[np.append(starts, len(order))[1:] - 1]
    known_t = or_nothing(mass_t[order])
    x_m, half_m = boxes.x_m[lowest], boxes.length_m[lowest] / 2
    deck = np.flatnonzero(boxes.on_deck[lowest])
    declared = placed[centre_height_m[placed] > 0]
    return Piles(
        spread=Spread(x_m - half_m, x_m + half_m, np.add.reduceat(known_t, starts), x_m, boxes.y_m[lowest]),
        line=boxes.line[lowest],
        bottom_moment_tm=float((known_t * boxes.bottom_z_m[order]).sum()),
        height_moment_tm=float((known_t * boxes.height_m[order]).sum()),
        declared=np.nan_to_num([mass_t[declared], boxes.height_m[declared], centre_height_m[declared]]),
        deck=deck,
        bottom_z_m=boxes.bottom_z_m[lowest[deck]],
        top_z_m=top_z_m[highest[deck]],
        top_box=highest[deck],
    )


_NONE, _NO_INDEX = np.zeros(0), np.zeros(0, np.intp)
NO_PILES = Piles(
    Spread(*[_NONE] * 5), _NO_INDEX, 0.0, 0.0, np.zeros((3, 0)), _NO_INDEX, _NONE, _NONE, _NO_INDEX
)


@lru_cache(maxsize=1)  # the same stow is floated many times in a search for ballast
def deck_windage(piles: Piles) -> tuple[float, float]:
    """The area of the deck stow's outline seen from the side, and the height of its centre."""
    if not piles.deck.size:
        return 0.0, 0.0
    aft_m, fore_m = piles.spread.aft_m[piles.deck], piles.spread.fore_m[piles.deck]
    # Of the piles that stand side by side on one base, only the highest shows.
    order = np.lexsort((piles.top_z_m, fore_m, aft_m, piles.bottom_z_m))
    sides = np.array([aft_m, fore_m, piles.bottom_z_m])[:, order]
    shown = order[np.append(np.diff(sides).any(axis=0), True)]
    aft_m, fore_m = aft_m[shown, None], fore_m[shown, None]
    # In each strip between two ends, a pile adds what stands above all those with a lower base.
    ends_m = each_once([aft_m, fore_m])
    in_strip = (aft_m <= ends_m[:-1]) & (fore_m >= ends_m[1:])
    top_z_m = np.where(in_strip, piles.top_z_m[shown, None], -np.inf)
    covered_z_m = np.maximum.accumulate(np.insert(top_z_m[:-1], 0, -np.inf, axis=0))
    from_z_m = np.maximum(piles.bottom_z_m[shown, None], covered_z_m)
    height_m = np.maximum(top_z_m - from_z_m, 0)
    area_m2 = height_m * np.diff(ends_m)
    return float(area_m2.sum()), float((area_m2 * (from_z_m + height_m / 2)).sum() / area_m2.sum())
