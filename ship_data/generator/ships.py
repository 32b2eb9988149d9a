"""The two designs. All figures are invented, in the range of real ships of their size."""

from ship_data.generator.design import Compartment, Deck, Design, Holds, Rigging, Voyage, Weight
from ship_data.generator.hull_form import HullForm
from ship_data.generator.patterns import DEMO_PATTERNS, LARGE_PATTERNS


def _holds(first: int, last: int) -> list[Compartment]:
    return [Compartment(f"Hold {number}", 2) for number in range(first, last + 1)]


def _external_rigging(bridge: str) -> tuple[Rigging, Rigging]:
    """The outermost row has no anchor outboard of it, so it cannot have external rods."""
    return (
        Rigging(
            f"{bridge}-external", (f"{bridge}-external-long", f"{bridge}-internal", f"{bridge}-internal-long")
        ),
        Rigging(f"{bridge}-vertical", (f"{bridge}-wind-{{side}}", f"{bridge}-internal-long")),
    )


DEMO = Design(
    folder="demo",
    name="DEMO TRADER",
    call_sign="DEMO1",
    service_speed_kn=22.0,
    routes=("north-atlantic", "europe-brazil", "asia-europe", "pacific", "intra-asia"),
    hull=HullForm(
        lbp_m=230.0,
        breadth_m=32.2,
        depth_m=19.3,
        scantling_draught_m=12.0,
        block_coefficient=0.67,
        stern_overhang_m=5.0,
        bow_overhang_m=7.0,
        bilge_radius_m=3.8,
        widest_at=0.47,
    ),
    collision_bulkhead_x_m=215.5,
    compartments=(
        *_holds(1, 5),
        Compartment("Hold 6", 1),
        Compartment("Engine room", 1, island_m=15.0, floor_z_m=None),
        Compartment("Hold 7", 1, floor_z_m=12.0),
        Compartment("Aft peak", 1, floor_z_m=None),
    ),
    eye_x_m=57.5,
    eye_z_m=45.5,
    holds=Holds(
        rows=11,
        tiers=7,
        double_bottom_m=1.7,
        wing_m=1.3,
        cover_underside_z_m=21.1,
        tier_mass_t=(24.0, 30.5),
        reefer_bays=(38, 42),
    ),
    deck=Deck(
        rows=13,
        tiers=7,
        wing_tiers=5,
        first_tier=82,
        base_z_m=21.9,
        max_mass_t=(70.0, 100.0),
        reefer_bays=(18, 22, 26, 30, 34, 38, 42, 46),
        patterns=DEMO_PATTERNS,
        forward_bays=3,
        forward_max_mass_t=(60.0, 90.0),
        forward_rigging=(Rigging("hatch-cross", ("hatch-cross-long",)),) * 2,
        rigging=(
            Rigging("bridge-internal", ("bridge-internal-long", "bridge-external", "bridge-external-long")),
            Rigging("bridge-internal", ("bridge-internal-long", "bridge-vertical", "bridge-wind-{side}")),
        ),
    ),
    lightship=Weight(15_800.0, 102.0, 12.8),
    consumables=Weight(3_600.0, 98.0, 7.5),
    ballast_z_m=2.5,
    voyage=Voyage(
        number="014S",
        title="Antwerp to Salvador, full load",
        route="europe-brazil",
        draught_m=11.7,
        gm_m=1.0,
        load_ports=("DEHAM", "NLRTM", "BEANR"),
        discharge_ports=("BRSSA", "BRSSZ", "BRPNG", "UYMVD", "ARBUE"),
        hold_mass_t=(27.0, 17.0),
        deck_mass_t=(22.0, 2.5),
        twenty_foot_share=0.55,
        forward_bias=0.0,
    ),
)

DEMO_LARGE = Design(
    folder="demo-large",
    name="DEMO COLOSSUS",
    call_sign="DEMO2",
    service_speed_kn=22.0,
    routes=("north-atlantic", "asia-europe", "pacific", "intra-asia"),
    hull=HullForm(
        lbp_m=383.0,
        breadth_m=61.3,
        depth_m=33.2,
        scantling_draught_m=16.5,
        block_coefficient=0.74,
        stern_overhang_m=8.0,
        bow_overhang_m=8.9,
        bilge_radius_m=5.5,
        widest_at=0.445,
    ),
    collision_bulkhead_x_m=369.5,
    compartments=(
        *_holds(1, 4),
        Compartment("Fuel tanks", 0, island_m=12.0),
        *_holds(5, 10),
        Compartment("Engine room", 2, island_m=10.0, floor_z_m=17.0),
        Compartment("Hold 11", 2, floor_z_m=12.0),
        Compartment("Aft peak", 1, floor_z_m=20.0),
    ),
    eye_x_m=254.0,
    eye_z_m=74.5,
    holds=Holds(
        rows=22,
        tiers=12,
        double_bottom_m=2.5,
        wing_m=1.6,
        cover_underside_z_m=35.5,
        tier_mass_t=(24.0, 30.5),
        reefer_bays=(34, 38),
    ),
    deck=Deck(
        rows=24,
        tiers=11,
        wing_tiers=10,
        first_tier=72,
        base_z_m=36.4,
        max_mass_t=(90.0, 200.0),
        reefer_bays=tuple(range(22, 82, 4)),
        patterns=LARGE_PATTERNS,
        forward_bays=2,
        forward_max_mass_t=(90.0, 160.0),
        forward_rigging=_external_rigging("low"),
        rigging=_external_rigging("high"),
    ),
    lightship=Weight(64_000.0, 176.0, 20.5),
    consumables=Weight(11_000.0, 230.0, 15.0),
    ballast_z_m=8.0,
    voyage=Voyage(
        number="007W",
        title="Singapore to Algeciras, full load",
        route="asia-europe",
        draught_m=16.2,
        gm_m=4.4,
        load_ports=("CNSHA", "CNNGB", "CNYTN", "SGSIN"),
        discharge_ports=("ESALG", "NLRTM", "DEHAM", "BEANR", "GBFXT"),
        hold_mass_t=(24.0, 13.0),
        deck_mass_t=(27.0, 3.5),
        twenty_foot_share=0.6,
        forward_bias=0.45,
    ),
)

DESIGNS = (DEMO, DEMO_LARGE)
