"""The lashing patterns of the two ships, each with the words that describe it in ship.toml."""

from typing import Literal

from lashing_app.calc.model.ship.gear import Pattern, Rod

Kind = Literal["internal", "external"]
Side = Literal["port", "starboard"]
Described = dict[str, tuple[str, Pattern]]

SIDES: tuple[Side, Side] = ("port", "starboard")


def _rod(
    tier: int,
    casting: Literal["top", "bottom"],
    kind: Kind,
    rod: str,
    anchor_height_m: float,
    reach_m: float,
    side: Side | None = None,
) -> Rod:
    offset_m = 0.8 if anchor_height_m else 0.4
    return Rod(
        tier=tier,
        casting=casting,
        kind=kind,
        rod=rod,
        anchor_height_m=anchor_height_m,
        reach_m=reach_m,
        offset_m=offset_m,
        side=side,
    )


def _double(tier: int, kind: Kind, anchor_height_m: float) -> tuple[Rod, Rod]:
    """Short rods to the castings on both sides of the joint above a tier."""
    return (
        _rod(tier, "top", kind, "short", anchor_height_m, 2.3),
        _rod(tier + 1, "bottom", kind, "short", anchor_height_m, 2.1),
    )


def _bridge(name: str, tiers: int, anchor_height_m: float, stiffness_kn_mm: float) -> Described:
    """The patterns of a lashing bridge whose platform is level with the top of a tier."""

    def pattern(*rods: Rod) -> Pattern:
        return Pattern(rods=rods, bridge_stiffness_kn_mm=stiffness_kn_mm)

    def long(kind: Kind, reach_m: float, side: Side | None = None) -> Rod:
        return _rod(tiers + 3, "bottom", kind, "long", anchor_height_m, reach_m, side)

    internal, external = (_double(tiers + 1, kind, anchor_height_m) for kind in ("internal", "external"))
    bridge = f"{tiers}-tier bridge"
    patterns = {
        f"{name}-internal": (f"{bridge}: rods crossed over the box's own end.", pattern(*internal)),
        f"{name}-internal-long": (
            f"{bridge}: crossed rods, and long ones a tier higher.",
            pattern(*internal, long("internal", 2.3)),
        ),
        f"{name}-external": (
            f"{bridge}: rods led away from the box, which also hold the lifting corner down.",
            pattern(*external),
        ),
        f"{name}-external-long": (
            f"{bridge}: external rods, and long ones a tier higher.",
            pattern(*external, long("external", 2.3)),
        ),
        f"{name}-vertical": (
            f"{bridge}, outermost row: crossed rods, and vertical ones against lift.",
            pattern(*internal, long("internal", 0.0)),
        ),
    }
    for side, inboard in zip(SIDES, reversed(SIDES), strict=True):
        patterns[f"{name}-wind-{side}"] = (
            f"{bridge}, outermost row to {side}: as {name}-vertical, with one wind rod.",
            pattern(*internal, long("internal", 0.0), long("internal", 2.3, inboard)),
        )
    return patterns


_HATCH_RODS = _double(1, "internal", 0.0)
_HATCH: Described = {
    "hatch-cross": ("From the hatch cover: crossed short rods.", Pattern(rods=_HATCH_RODS)),
    "hatch-cross-long": (
        "From the hatch cover: crossed short rods, and long ones to the third tier.",
        Pattern(rods=(*_HATCH_RODS, _rod(3, "bottom", "internal", "long", 0.0, 2.3))),
    ),
}

DEMO_PATTERNS = _HATCH | _bridge("bridge", 1, 2.7, 25.0)
LARGE_PATTERNS = _bridge("low", 3, 8.2, 20.0) | _bridge("high", 4, 11.0, 16.0)
