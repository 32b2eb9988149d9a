"""An3-2 (5): the securing gear and the permissible loads."""

from collections.abc import Iterator, Mapping
from math import isfinite

from reportlab.platypus import Flowable

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import CHECK_LABELS
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.report.blocks import heading
from lashing_app.report.table import Cell, Column, Row, Table, facts

LIMIT_COLUMNS = (Column("Check", 9, "left"), Column("Limit, kN", 5, "centre"), Column("From", 17, "left"))
PATTERN_COLUMNS = (
    Column("Pattern", 20, "left"),
    Column("Bridge,\nkN/mm", 7),
    Column("Tier", 5, "centre"),
    Column("Casting", 7, "left"),
    Column("Kind", 8, "left"),
    Column("Side", 8, "left"),
    Column("Rod", 10, "left"),
    Column("Diameter,\nmm", 8),
    Column("Modulus,\nkN/mm²", 8),
    Column("Safe working\nload, kN", 10),
    Column("Anchor\nheight, m", 8),
    Column("Reach,\nm", 7),
    Column("Offset,\nm", 7),
)


def gear(result: Result) -> list[Flowable]:
    ship, lashing = result.ship, result.lashing
    if lashing is None:
        return []
    own = {str(end): rods for end, rods in result.condition.rigging.items() if isinstance(rods, Pattern)}
    return gear_tables(ship, lashing.standard_limits_kn, lashing.clauses, {**ship.patterns, **own})


def gear_tables(
    ship: Ship, limits_kn: Mapping[str, float], clauses: Mapping[str, str], patterns: Mapping[str, Pattern]
) -> list[Flowable]:
    fittings = [("Fitting height in the hold", f"{1000 * ship.hold.fitting_height_m:g} mm")]
    if deck := ship.deck:
        stiffness = deck.joint_stiffness_kn_mm
        fittings += [
            ("Fitting height on deck", f"{1000 * deck.fitting_height_m:g} mm"),
            ("Twistlock play", f"{deck.twistlock_gap_mm:g} mm"),
            ("Joint stiffness", f"{stiffness:g} kN/mm" if stiffness else "rigid"),
            ("Twistlock tension, safe load", f"{deck.twistlock_tension_swl_kn:g} kN"),
            ("Twistlock shear, safe load", f"{deck.twistlock_shear_swl_kn:g} kN"),
        ]
    limits = []
    for name, label in CHECK_LABELS.items():
        limit = limits_kn.get(name, float("inf"))
        limits.append([label, f"{limit:.1f}" if isfinite(limit) else "by rod", clauses[name]])
    story = [*heading("Gear and limits"), facts("Fittings", fittings)]
    story.append(
        Table("Permissible loads of an ordinary container", LIMIT_COLUMNS, limits, panels=2, size=7.4)
    )
    if rows := [row for name, pattern in patterns.items() for row in _rods(ship, name, pattern)]:
        story.append(Table("Lashing patterns and their rods", PATTERN_COLUMNS, rows, size=7.4))
    return story


def _rods(ship: Ship, name: str, pattern: Pattern) -> Iterator[Row]:
    stiffness = pattern.bridge_stiffness_kn_mm
    if not pattern.rods:
        yield [f"{name}: no rods"]
    for number, rod in enumerate(pattern.rods):
        kind = ship.rods.get(rod.rod)
        figures = (kind.diameter_mm, kind.modulus_kn_mm2, kind.swl_kn) if kind else ()
        yield [
            Cell(name, "muted" if number else "bold"),
            f"{stiffness:g}" if stiffness else "rigid",
            str(rod.tier),
            rod.casting,
            rod.kind if rod.reach_m else "vertical",
            rod.side or "both",
            rod.rod,
            *([f"{figure:g}" for figure in figures] or ["?"] * 3),
            *(f"{length_m:.2f}" for length_m in (rod.anchor_height_m, rod.reach_m, rod.offset_m)),
        ]
