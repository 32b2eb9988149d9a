"""What ship.toml takes from her manual, and whether her accelerations and bulkheads suit her stacks."""

from collections.abc import Iterator

import numpy as np

from lashing_app.calc.goods.bulkheads import bulkheads_in_stacks
from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.gear import PermittedPile
from lashing_app.calc.model.ship.manual import AXES, QUANTITIES, Method
from lashing_app.formats.settings import Settings
from lashing_app.formats.ship.believable.ranges import MISTYPED, NOT_METRES, Range
from lashing_app.formats.ship.believable.stacks import FEWEST_TIERS, MOST_TIER_T, MOST_TIERS
from lashing_app.messages import ship_manual as messages

_BOX = "for a container"
_LOWEST_BOX_M, _HIGHEST_BOX_M = 2.438, 2.896


def manual_ranges(ship: Ship) -> Iterator[Range]:
    yield from _method(ship.method)
    yield from _permitted(ship.hold.permitted_20_ft)
    yield Range("rods.*.elastic_stretch_mm", 2, 200, "another unit than millimetres", "for a rod")
    for kind in "horizontal", "vertical":
        cause = "the breaking load for the safe working load, or another unit than kN"
        yield Range(f"limits.{kind}_rod_casting_kn", 35, 400, cause, "for a corner casting")


def _method(own: Method) -> Iterator[Range]:
    cause = "another unit than kN/mm, a flexibility for a stiffness, or the door and closed ends swapped"
    shares = own.hold_shares or (0.0, 0.0)
    ranges = (
        Range("corner_spacing_m", 2.1, 2.6, f"{NOT_METRES}, or {MISTYPED}", _BOX),
        Range("centre_height_share", 0.25, 0.7, MISTYPED, _BOX),
        Range("least_masses_t", 0, 10, f"kN for tonnes, or {MISTYPED}", "for an empty container"),
        Range("shear_share", 0.5, 1, MISTYPED, "for the harder loaded of two twistlocks"),
        Range("hold_shares", 0, 0.55, "the guided end's share in its place", "for the end at mid-bay"),
        Range("hold_shares", 0.1, 1, MISTYPED, "for a share that is not 0", np.array(shares) > 0),
        Range("hold_shares", 0, shares[0], "the two swapped", "beside the free share"),
        Range("door_stiffness_kn_mm", 1, 14, cause, "for a door end"),
        Range("closed_stiffness_kn_mm", 5, 60, cause, "for a closed end"),
        Range(
            "door_stiffness_kn_mm", 0, own.closed_stiffness_kn_mm or np.nan, cause, "beside the closed end"
        ),
    )
    yield from (one._replace(figure=f"method.{one.figure}") for one in ranges)
    for key in "door_stiffness_kn_mm", "closed_stiffness_kn_mm":
        if by_height := getattr(own, key):
            usual = np.median(by_height)
            yield Range(f"method.{key}", usual / 2, 2 * usual, MISTYPED, "beside the other heights")


def _permitted(piles: tuple[PermittedPile, ...]) -> Iterator[Range]:
    key, cause = "hold.permitted_20_ft", f"kN for tonnes, or {MISTYPED}"
    yield Range(f"{key}.tiers", 1, MOST_TIERS, "a tier's number for the count of tiers", "for a stack")
    yield Range(f"{key}.max_box_mass_t", 2, 40, cause, "for a 20 ft container")
    # A short pile may share the limit of taller ones.
    tallest = {pile.max_stack_mass_t: pile.tiers for pile in sorted(piles, key=lambda pile: pile.tiers)}
    tiers = np.array([tallest[pile.max_stack_mass_t] for pile in piles if pile.max_stack_mass_t])
    most_t = MOST_TIER_T * np.maximum(tiers, FEWEST_TIERS)
    yield Range(f"{key}.max_stack_mass_t", 2, most_t, cause, "for so many tiers")


def settings_off_stacks(ship: Ship, settings: Settings) -> Iterator[Finding]:
    hold = [line for line in ship.lines if line.level == "hold"]
    groups = map(ship.bay_group, {line.bay for line in hold})
    bays = {bay for group in groups if group for bay in group.bays}
    for index, pile in enumerate(ship.hold.permitted_20_ft):
        if unknown := [f"{bay:02d}" for bay in pile.bays if bay not in bays]:
            at = settings.line("hold", "permitted_20_ft", index)
            yield messages.PILE_WITHOUT_BAY.finding(file=settings.file, line=at, bays=listing(unknown))
    has_free_ends = any(20 in line.lengths_ft and not line.mid_bay_support for line in hold)
    if has_free_ends and (shares := ship.method.hold_shares) and shares[0] == 0:
        yield messages.NO_HOLD_SHARE.finding(file=settings.file, line=settings.line("method", "hold_shares"))
    for index, x_m, bay in bulkheads_in_stacks(ship):
        at = settings.line("dangerous_goods", "bulkheads_x_m", index)
        yield messages.BULKHEAD_IN_STACK.finding(file=settings.file, line=at, x_m=x_m, bay=bay)


def loads_off_stacks(ship: Ship, file: str) -> Iterator[Finding]:
    """A short grid is a warning only: a box that is outside it is marked when it is there."""
    spans: dict[tuple[str, float, float], list[str]] = {}
    for case in ship.load_cases:
        for axis, values in zip(AXES, case.axes, strict=True):
            if axis in ("x_m", "y_m", "z_m") and len(values) > 1:
                spans.setdefault((axis, values[0], values[-1]), []).append(f"“{case.name}”")
    centres = [(line, _centres_m(line)) for line in ship.lines]
    for (axis, least, most), names in spans.items():
        beyond = [(line, at) for line, own in centres for at in own[axis] if not least <= at <= most]
        if beyond:
            yield messages.GRID_SHORT.finding(
                file=file,
                cases=listing(list(dict.fromkeys(names))),
                axis=axis,
                least=least,
                most=most,
                needed=max((at for _, at in beyond), key=lambda at: max(least - at, at - most)),
                stacks=listing(list(dict.fromkeys(line.place for line, _ in beyond)), 4),
            )
    windless = not any(case.values[..., QUANTITIES.index("wind_kn_m2")].any() for case in ship.load_cases)
    if windless and any(line.level == "deck" for line in ship.lines):
        yield messages.NO_WIND.finding(
            file=file, slight=bool(ship.rules and ship.rules.wind_in_accelerations)
        )


def _centres_m(line: StackLine) -> dict[str, tuple[float, ...]]:
    """Where the centres of its boxes may be: in z, those of the lowest and the highest."""
    top_m = min(len(line.tiers) * _HIGHEST_BOX_M, line.max_height_m or np.inf)
    z_m = line.base_z_m + 0.45 * _LOWEST_BOX_M, line.base_z_m + top_m - _HIGHEST_BOX_M / 2
    return {"x_m": (line.x_m,), "y_m": (abs(line.y_m),), "z_m": z_m}
