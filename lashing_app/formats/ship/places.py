"""What a ship profile says of her stowage places, whichever format it came in."""

from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.size import HIGH_CUBE_M, STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import Level

SHORT_FT, LONG_FT = (20, 24), (40, 45, 48, 53)


@frozen_value
class StafPlace:
    """A line of stacks.csv as far as its source tells; None is not known."""

    bay: int
    row: int
    level: Level
    first_tier: int
    last_tier: int
    lengths_ft: tuple[int, ...]
    x_m: float | None = None
    """Forward of the profile's own reference point."""
    y_m: float | None = None
    base_z_m: float | None = None
    max_mass_t: float | None = None
    max_height_m: float | None = None
    first_45_tier: int | None = None
    reefer_tiers: tuple[int, ...] | None = None
    estimated: tuple[str, ...] = ()
    """Values that are given here, but had to be inferred."""
    source_line: int = 0
    bridge_tiers: tuple[int, int] | None = None
    """The heights of the lashing bridges fore and aft."""


class Lid(NamedTuple):
    """A hatch cover panel, with the outermost rows that it has at one level."""

    name: str
    first_bay: int
    last_bay: int
    level: Level
    port_row: int
    starboard_row: int


class Profile(NamedTuple):
    ship_class: str
    reference: str
    """Where x is 0: AP, MS (amidships) or FP."""
    places: list[StafPlace]
    bulkheads: list[tuple[int, float]]
    """The bay that each is listed with, and its x."""
    lids: tuple[Lid, ...] = ()
    unused: tuple[str, ...] = ()
    """What the file holds and a draft does not take, by the file's own names."""
    header: PlanHeader = PlanHeader()
    lbp_m: float | None = None
    loa_m: float | None = None


def mirror_of(row: int) -> int:
    """The row at the same place on the other side; the centre row is its own."""
    return row + 1 if row % 2 else max(row - 1, 0)


def usable(
    taken: dict[int, list[int]], family: tuple[int, ...], tiers: range
) -> tuple[list[int], tuple[int, ...], int, bool]:
    """The tiers, the lengths, the first tier for 45 ft, and whether these say just what the profile does."""
    # Nothing can stand above a slot that must stay empty.
    taking = set().union(*taken.values())
    run = list(takewhile(taking.__contains__, range(min(taking), tiers.stop, 2)))
    lengths_ft = tuple(feet for feet in family if feet in taken and taken[feet][0] in run)
    first_45 = max((taken[feet][0] for feet in lengths_ft if feet > 40), default=run[0])
    exact = all(tier in taken[feet] for feet in lengths_ft for tier in run if feet <= 40 or tier >= first_45)
    return run, lengths_ft, first_45, exact


def height_above_base_m(
    height_m: float | None, base_m: float | None, tiers: range, first_tier: int
) -> tuple[float | None, bool]:
    """The height limit above the first usable tier's base, and whether the profile gives it so."""
    if height_m and base_m and height_m > max(base_m + STANDARD_HEIGHT_M, (len(tiers) + 2) * HIGH_CUBE_M):
        # Far more than its tiers can reach, so it looks measured from the keel.
        return height_m - base_m, False
    if height_m and first_tier > tiers[0]:
        return height_m - (first_tier - tiers[0]) / 2 * STANDARD_HEIGHT_M, False
    return height_m or None, True


def stricter(one: StafPlace, other: StafPlace) -> StafPlace:
    """Some profiles describe a 40 ft stack under both of its 20 ft bays."""
    if replace(one, source_line=other.source_line) == other:
        return one
    compared = "first_tier last_tier lengths_ft x_m y_m base_z_m max_height_m first_45_tier"
    differing = [name for name in compared.split() if getattr(one, name) != getattr(other, name)]
    higher = max(one, other, key=lambda place: place.first_tier)
    return replace(
        higher,
        last_tier=max(higher.first_tier, min(one.last_tier, other.last_tier)),
        max_mass_t=min(filter(None, (one.max_mass_t, other.max_mass_t)), default=None),
        estimated=(*higher.estimated, *differing),
    )
