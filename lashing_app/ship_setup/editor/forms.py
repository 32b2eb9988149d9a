"""The editor's forms: which settings each page has, and in what words."""

from lashing_app.calc.model.ship import Limits, Particulars, Rules
from lashing_app.calc.model.ship.gear import DeckGear, HoldGear, PermittedPile, RodType
from lashing_app.calc.model.ship.manual import SHIP_MANUAL, Method
from lashing_app.calc.rules import kr_2025
from lashing_app.ship_setup.editor.entries import FormEntry, ListSection, Section
from lashing_app.ship_setup.editor.goods_forms import GOODS
from lashing_app.ship_setup.editor.hull_forms import HULL, TORSION

_KR = kr_2025.RULE
_HEIGHTS = ("8′", "8′6″", "9′", "9′6″")


PARTICULARS = Section(
    "Particulars",
    ("ship",),
    Particulars,
    (
        FormEntry("name", "Name", hint="As her stow plans write it."),
        FormEntry("imo", "IMO number", usual="none"),
        FormEntry("call_sign", "Call sign"),
        FormEntry("lbp_m", "Length between perpendiculars", "m"),
        FormEntry("loa_m", "Length overall", "m"),
        FormEntry("breadth_m", "Breadth, moulded", "m"),
        FormEntry("depth_m", "Depth, moulded", "m"),
        FormEntry("block_coefficient", "Block coefficient", hint="At the scantling draught."),
        FormEntry("scantling_draught_m", "Scantling draught", "m"),
        FormEntry("summer_draught_m", "Summer draught", "m", "With it, the draught is checked."),
        FormEntry("service_speed_kn", "Service speed", "knots"),
    ),
    "From the certificate of registry and the loading manual.",
)
RULE = Section(
    "Rule",
    ("rules",),
    Rules,
    (
        FormEntry(
            "lashing",
            "Loads from",
            choices=(
                (kr_2025.ID, "Korean Register's formulas (2025)"),
                (SHIP_MANUAL, "Her manual's own table"),
            ),
        ),
        FormEntry("manual", "Cargo Securing Manual", hint="Its title and revision."),
        FormEntry(
            "accelerations_fit", "Accelerations fit stacks", hint="Set when a manual's table is entered."
        ),
        FormEntry(
            "wind_in_accelerations",
            "Accelerations include wind",
            hint="Her manual's table needs no wind pressure beside them.",
        ),
    ),
    "If her manual follows another society, choose its own table, and enter it on the Accelerations page.",
)
ROUTES = Section(
    "Routes", ("rules",), Rules, (FormEntry("routes", "Routes"),), "Tick those that she is approved for."
)


def _convention(key: str, label: str, unit: str, hint: str, parts: tuple[str, ...] = ()) -> FormEntry:
    return FormEntry(key, label, unit, hint, getattr(_KR.conventions, key), parts)


METHOD = Section(
    "Conventions of her manual",
    ("method",),
    Method,
    (
        _convention(
            "corner_spacing_m",
            "Corner spacing",
            "m",
            "KR 8(1) measures from a casting's centre to the box's far edge: 2.3485 m. Ours is between centres.",
        ),
        _convention("centre_height_share", "Centre of gravity, share of height", "", "KR: 0.45."),
        _convention(
            "least_masses_t",
            "Least mass of a box",
            "t",
            "KR 8(1): 2.5, 3.5 and 4.0 t. Ours takes masses as declared.",
            ("20 ft", "40 ft", "longer"),
        ),
        _convention(
            "inner_top_wind_share",
            "Least share of wind on a top box",
            "",
            "KR 8(2)(F): 80 % for the top container on an inner stack. The strict reading is 0.8.",
        ),
        _convention("shear_share", "One twistlock's share of shear", "", "KR: 0.55."),
        _convention(
            "hold_shares",
            "Share at mid-bay, 20 ft in the hold",
            "",
            "KR 6(4)(C): 0.35 and 0.25.",
            ("free", "overstowed"),
        ),
        FormEntry(
            "door_stiffness_kn_mm",
            "Door end stiffness",
            "kN/mm",
            "KR Table 9.",
            _KR.walls[kr_2025.DOORS],
            _HEIGHTS,
        ),
        FormEntry(
            "closed_stiffness_kn_mm",
            "Closed end stiffness",
            "kN/mm",
            "KR Table 9.",
            _KR.walls[kr_2025.CLOSED_ENDS],
            _HEIGHTS,
        ),
    ),
    "Enter only what her manual states. An empty field takes the grey figure. KR is Korean Register's Annex 7-2.",
)
DECK = Section(
    "On deck",
    ("deck",),
    DeckGear,
    (
        FormEntry("fitting_height_m", "Twistlock height", "m", "Between one box and the next."),
        FormEntry("twistlock_tension_swl_kn", "Safe working load in tension", "kN"),
        FormEntry("twistlock_shear_swl_kn", "Safe working load in shear", "kN"),
        FormEntry("twistlock_gap_mm", "Vertical play", "mm", "KR 8(5)(B): generally 20; 15 with HHS or HHT."),
        FormEntry("joint_stiffness_kn_mm", "Joint stiffness", "kN/mm", usual="rigid"),
        FormEntry(
            "lock_type",
            "Kind of lock",
            choices=(
                ("holding", "Holds a vertical pull"),
                ("non-holding", "Fully automatic, does not hold a pull"),
            ),
        ),
    ),
    "From the Cargo Securing Manual's list of gear, and the gear's certificates.",
)
HOLD = Section(
    "In the holds",
    ("hold",),
    HoldGear,
    (
        FormEntry("fitting_height_m", "Stacking cone height", "m"),
        FormEntry(
            "open_frames_in_40_ft_cells",
            "Open frames in 40 ft cells",
            hint="Her manual allows 20 ft tanks and flat racks there.",
        ),
        FormEntry(
            "lift_provided_for",
            "Lifting is provided for",
            hint="Her manual covers an upward acceleration over gravity.",
        ),
    ),
)
PERMITTED = ListSection(
    "Permitted masses of 20 ft boxes in 40 ft cells",
    ("hold", "permitted_20_ft"),
    PermittedPile,
    (
        FormEntry("tiers", "Tiers of 20 ft"),
        FormEntry("overstowed", "Long box on top", "yes or no"),
        FormEntry("max_box_mass_t", "Each box", "t"),
        FormEntry("max_stack_mass_t", "Whole pile", "t"),
        FormEntry("bays", "Bays", "empty for all"),
    ),
    "Only if her manual has such a table. A row that fits a pile replaces the calculation at mid-bay.",
)


def rod_section(name: str) -> Section:
    entries = (
        FormEntry("diameter_mm", "Diameter", "mm"),
        FormEntry("modulus_kn_mm2", "Modulus, with turnbuckle", "kN/mm²"),
        FormEntry("swl_kn", "Safe working load", "kN"),
        FormEntry("elastic_stretch_mm", "Elastic stretch", "mm", "Only for a vertical rod with a spring."),
    )
    return Section(f"Rod type “{name}”", ("rods", name), RodType, entries)


def _limit(check: str, label: str, usual: object = None, hint: str = "") -> FormEntry:
    return FormEntry(f"{check}_kn", label, "kN", hint, usual or _KR.allowables[check].limit_kn)


LIMITS = Section(
    "Her own limits",
    ("limits",),
    Limits,
    (
        _limit("racking", "Racking of an end"),
        _limit("side_racking", "Racking of a side"),
        _limit("post_compression", "Corner post compression"),
        _limit(
            "overhang_post_compression",
            "The same, overhanging box",
            _KR.overhang_post and _KR.overhang_post.limit_kn,
        ),
        _limit("bottom_compression", "Bottom casting compression", "from the post's"),
        _limit("lift", "Lifting at a corner"),
        _limit("shear", "Twistlock shear", "the twistlock's"),
        _limit("rod", "Rod tension", "the rod's"),
        _limit("casting_horizontal", "Rod on a casting, horizontally"),
        _limit("casting_vertical", "Rod on a casting, vertically"),
        _limit(
            "horizontal_rod_casting", "Casting with a horizontal rod", "none", "Needed if she has such rods."
        ),
        _limit("vertical_rod_casting", "Casting with a vertical rod", "none", "Needed if she has such rods."),
    ),
    "Enter only those that her manual gives. The grey figure, from KR Annex 7-2, holds where a field is empty.",
)
SECTIONS = (PARTICULARS, RULE, ROUTES, METHOD, DECK, HOLD, PERMITTED, LIMITS, *TORSION, *HULL, *GOODS)
"""All but the rod types, which she names herself."""
