"""An3-2 (1) and (5): the ship's particulars, her gear and her limits."""

from collections.abc import Iterator, Mapping

from lashing_app.calc.lashing.limits import standard_limits
from lashing_app.calc.model.result.lashing import CHECK_LABELS
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.rules import rule_of
from lashing_app.present.conventions import LOCK_TYPES, manual_tables
from lashing_app.present.coverage import play_in_words
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column, Facts, Note, Part, Sheet, Table
from lashing_app.present.ship_holds import holds_parts

LIMIT_COLUMNS = (Column("Check", 11, "left"), Column("Limit, kN", 5, "centre"), Column("From", 17, "left"))
PATTERN_COLUMNS = (
    Column("Pattern", 20, "left"),
    Column("Bridge, kN/mm", 9),
    Column("Box from bottom", 9, "centre"),
    *(Column(head, 8, "left") for head in ("Casting", "Kind", "Side", "Rod")),
    *(Column(head, 10) for head in ("Anchor height, m", "Reach, m", "Offset, m")),
)
SPECIAL_LIMITS = {
    "overhang_post_compression": "Post of an overhanging box",
    "vertical_rod_casting": "Casting, vertical rod",
    "horizontal_rod_casting": "Casting, horizontal rod",
}
ROD_COLUMNS = (
    Column("Rod", 1, "left"),
    *(Column(head, 1) for head in ("Diameter, mm", "Modulus, kN/mm²", "Safe working load, kN")),
)


def ship_parts(ship: Ship) -> list[Part]:
    """Her particulars, who signed them, her operating limits and her holds."""
    own = ship.particulars
    pairs = [
        ("Name", own.name),
        ("IMO number", own.imo if own.has_imo else "none"),
        ("Call sign", own.call_sign),
        ("Standing of the data", ship.mark),
        ("Length between perpendiculars", figure(own.lbp_m, "m")),
        ("Length overall", figure(own.loa_m, "m")),
        ("Breadth", figure(own.breadth_m, "m")),
        ("Depth", figure(own.depth_m, "m")),
        ("Block coefficient", figure(own.block_coefficient, "", 3)),
        ("Scantling draught", figure(own.scantling_draught_m, "m")),
        ("Summer draught", figure(own.summer_draught_m, "m")),
        ("Service speed", figure(own.service_speed_kn, "knots", 1)),
        ("Cargo Securing Manual", ship.rules.manual if ship.rules else ""),
        ("Routes", ", ".join(ship.rules.routes) if ship.rules else ""),
    ]
    parts: list[Part] = [Facts("Particulars", pairs)]
    if ship.approval:
        parts.append(Note(ship.approval.statement))
    if ship.fingerprint:
        parts.append(Note(f"Fingerprint of the ship's data (SHA-256): {ship.fingerprint}"))
    return [*parts, Facts("Operating limits", list(_operating_limits(ship))), *holds_parts(ship)]


def _operating_limits(ship: Ship) -> Iterator[tuple[str, str]]:
    if ship.hull is None:
        return
    own = ship.hull.settings.operating_limits
    yield "Least draught forward", figure(own.least_draught_fore_m, "m")
    if screw := own.propeller:
        yield "Least propeller immersion", f"{screw.least_immersion_percent:g} % of {screw.diameter_m:g} m"
    yield "Greatest trim by the stern", figure(own.max_trim_by_stern_m, "m")
    yield "Greatest trim by the head", figure(own.max_trim_by_head_m, "m")
    yield "Greatest list", figure(own.max_list_deg, "deg", 1)
    for point in own.highest_points:
        yield "High point", f"z {point.z_m:g} m at x {point.x_m:g} m"
    for limit in own.tanks:
        tanks = ", ".join(limit.codes)
        yield f"Least filling of {tanks}", figure(limit.least_percent, "%", 1)
        yield f"Greatest filling of {tanks}", figure(limit.max_percent, "%", 1)
        yield f"Least density in {tanks}", figure(limit.least_density_t_m3, "t/m³", 3)
        yield f"Greatest density in {tanks}", figure(limit.max_density_t_m3, "t/m³", 3)


def gear_sheet(ship: Ship, more_patterns: Mapping[str, Pattern] | None = None) -> Sheet:
    """`more_patterns` are a condition's own."""
    if ship.rules is None:
        said = "Gear and limits are NOT GIVEN: the ship's data names no lashing rule."
        return Sheet("", [Note(said, "plain")])
    rods = [
        [name, *(f"{value:g}" for value in (rod.diameter_mm, rod.modulus_kn_mm2, rod.swl_kn))]
        for name, rod in ship.rods.items()
    ]
    patterns = {**ship.patterns, **(more_patterns or {})}
    parts: list[Part] = [
        *method_parts(ship),
        Table("Rods", ROD_COLUMNS, rods, panels=2),
        Table("Lashing patterns", PATTERN_COLUMNS, [row for own in patterns.items() for row in _rods(*own)]),
    ]
    return Sheet("Gear and limits", parts)


def method_parts(ship: Ship) -> list[Part]:
    """The fittings, limits and conventions of a ship that has a lashing rule."""
    fittings = [("Fitting height in the hold", f"{1000 * ship.hold.fitting_height_m:g} mm")]
    if deck := ship.deck:
        stiffness = deck.joint_stiffness_kn_mm
        fittings += [
            ("Fitting height on deck", f"{1000 * deck.fitting_height_m:g} mm"),
            ("Twistlock play", play_in_words(deck)),
            ("Lock type", LOCK_TYPES[deck.lock_type]),
            ("Joint stiffness", f"{stiffness:g} kN/mm" if stiffness else "rigid"),
            ("Twistlock tension, safe load", f"{deck.twistlock_tension_swl_kn:g} kN"),
            ("Twistlock shear, safe load", f"{deck.twistlock_shear_swl_kn:g} kN"),
        ]
    fittings += [
        (f"Elastic stretch of the rod {name}", f"{rod.elastic_stretch_mm:g} mm")
        for name, rod in ship.rods.items()
        if rod.elastic_stretch_mm
    ]
    return [
        Facts("Fittings", fittings),
        Table("Permissible loads of an ordinary container", LIMIT_COLUMNS, list(_limits(ship)), panels=2),
        *manual_tables(ship),
    ]


def _limits(ship: Ship) -> Iterator[Cells]:
    rule = rule_of(ship)
    limits_kn, clauses = standard_limits(ship, rule)
    for name, label in CHECK_LABELS.items():
        otherwise = "by rod" if name == "rod" else "none"
        yield [label, f"{limits_kn[name]:.1f}" if name in limits_kn else otherwise, clauses[name]]
    for name, label in SPECIAL_LIMITS.items():
        if name in limits_kn:
            yield [label, f"{limits_kn[name]:.1f}", clauses[name]]
    yield from ([check.label, "by stack", check.clause] for check in rule.own_checks)


def _rods(name: str, pattern: Pattern) -> Iterator[Cells]:
    stiffness = pattern.bridge_stiffness_kn_mm
    if not pattern.rods:
        yield [f"{name}: no rods"]
    for number, rod in enumerate(pattern.rods):
        named = Cell(name, "muted" if number else "strong"), f"{stiffness:g}" if stiffness else "rigid"
        how = str(rod.tier), rod.casting, rod.kind if rod.reach_m else "vertical", rod.side or "both", rod.rod
        yield [*named, *how, *map(figure, (rod.anchor_height_m, rod.reach_m, rod.offset_m))]
