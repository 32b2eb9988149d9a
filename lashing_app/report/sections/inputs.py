"""An3-2 (1) and (2): the ship's particulars and the condition's inputs."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import DraughtAndGm
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.present.hull_figures import figure
from lashing_app.report.blocks import heading, prose
from lashing_app.report.styles import NOTE
from lashing_app.report.table import Column, Table, facts


def _source(typed: bool) -> str:
    return "typed" if typed else "computed"


def inputs(result: Result) -> list[Flowable]:
    ship, condition = result.ship, result.condition
    story = [*heading("Ship and condition", room=130), particulars(ship)]
    if ship.approval:
        story += prose(ship.approval.statement, NOTE)
    if ship.fingerprint:
        story += prose(f"Fingerprint of the ship's data (SHA-256): {ship.fingerprint}", NOTE)
    story.append(_condition(result))
    if result.lashing and result.lashing.assessed_at:
        story += _voyages(result.lashing.assessed_at)
    if condition.lost_slots:
        story += prose("Slots lost to over-size cargo: " + ", ".join(map(str, condition.lost_slots)), NOTE)
    if condition.rigging:
        rows = [
            [str(end), "rods listed in the condition" if isinstance(rods, Pattern) else rods or "no rods"]
            for end, rods in sorted(condition.rigging.items())
        ]
        columns = [Column("Stack end", 1, "left"), Column("Rigged with", 1, "left")]
        story.append(Table("Stack ends not rigged as normal", columns, rows, panels=3))
    rated = [
        [box.place, box.id, figure(box.stacking_rating_t, "", 1), figure(box.racking_rating_kn, "", 1)]
        for box in condition.containers
        if box.stacking_rating_t is not None or box.racking_rating_kn is not None
    ]
    if rated:
        columns = [Column("Slot", 3, "left"), Column("Container", 4, "left")]
        columns += [Column("Stacking, t", 4), Column("Racking, kN", 4)]
        story.append(Table("Containers with a rating of their own", columns, rated, panels=3))
    return story


def particulars(data: Ship) -> Table:
    ship = data.particulars
    return facts(
        "Particulars",
        [
            ("Name", ship.name),
            ("IMO number", ship.imo if ship.has_imo else "none"),
            ("Call sign", ship.call_sign),
            ("Standing of the data", data.mark),
            ("Length between perpendiculars", figure(ship.lbp_m, "m")),
            ("Length overall", figure(ship.loa_m, "m")),
            ("Breadth", figure(ship.breadth_m, "m")),
            ("Depth", figure(ship.depth_m, "m")),
            ("Block coefficient", figure(ship.block_coefficient, "", 3)),
            ("Scantling draught", figure(ship.scantling_draught_m, "m")),
            ("Summer draught", figure(ship.summer_draught_m, "m")),
            ("Service speed", figure(ship.service_speed_kn, "knots", 1)),
        ],
    )


def _condition(result: Result) -> Table:
    condition, header, boxes = result.condition, result.condition.header, result.condition.containers
    pairs = [
        ("Title", condition.title),
        ("Draught amidships, typed", figure(condition.draught_m, "m")),
        ("GM, fluid, typed", figure(condition.gm_m, "m")),
    ]
    if result.states:
        pairs += [
            ("Tanks given for", " and ".join(state.state for state in result.states)),
            ("Water density", figure(condition.water_density_t_m3, "t/m³", 3)),
            ("Strength limits", "harbour" if condition.harbour else "sea"),
        ]
    if lashing := result.lashing:
        pairs += [("Route", lashing.route), ("Wind speed", figure(lashing.wind_speed_m_s, "m/s", 1))]
    pairs += [
        ("Plan", ", ".join(filter(None, (header.file_name, header.format)))),
        ("Ship named in the plan", ", ".join(filter(None, (header.vessel, header.call_sign, header.imo)))),
        ("Voyage", header.voyage),
        ("Departure port", header.departure_port),
        ("Next port", header.next_port),
    ]
    if lashing or boxes:
        pairs += [
            ("Containers", f"{len(boxes):,}"),
            ("Their mass", figure(condition.mass_t, "t", 3)),
            ("Live reefers", str(sum(box.temperature_c is not None for box in boxes))),
            ("With dangerous goods", str(sum(bool(box.dangerous_goods) for box in boxes))),
            ("Over-size", str(sum(box.over_size for box in boxes))),
        ]
    return facts("Condition", pairs)


def _voyages(voyages: tuple[DraughtAndGm, ...]) -> list[Flowable]:
    columns = [
        Column(head, 1, "left") for head in ("Voyage", "Draught amidships", "GM, corrected for free surfaces")
    ]
    several = len(voyages) > 1
    rows = [
        [
            voyage.name.capitalize() + " (governs)" * (several and number == 0),
            f"{voyage.draught_m:.2f} m, {_source(voyage.draught_typed)}",
            f"{voyage.gm_m:.2f} m, {_source(voyage.gm_typed)}",
        ]
        for number, voyage in enumerate(voyages)
    ]
    note = (
        "Each force is the greatest over all of these. The design motions are those of the one that governs."
    )
    return [Table("The lashing was assessed at", columns, rows), *(prose(note, NOTE) if several else ())]
