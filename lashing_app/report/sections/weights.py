"""What is on board: the summary of weights, the tanks, and the other weights."""

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult, Mass, TankResult
from lashing_app.drawing.tank_plan import tank_plan
from lashing_app.present.hull_figures import fixed
from lashing_app.report.blocks import Figure, heading, prose, subheading
from lashing_app.report.styles import BODY_WIDTH, DENSE_TABLE_SIZE, NOTE, PALETTE
from lashing_app.report.table import Cell, Column, Row, Table

PLAN_HEIGHT = 235.0
_CENTRE = Column("x, m", 6), Column("y, m", 6), Column("z, m", 6)
SUMMARY_COLUMNS = (Column("Item", 20, "left"), Column("Mass, t", 8), *_CENTRE, Column("Free surface, t·m", 9))
TANK_COLUMNS = (
    Column("Code", 7, "left"),
    Column("Tank", 20, "left"),
    Column("Group", 11, "left"),
    Column("Capacity, m³", 8),
    Column("Volume, m³", 8),
    Column("Full, %", 6),
    Column("Sounding, m", 8),
    Column("Density, t/m³", 8),
    Column("Mass, t", 8),
    *_CENTRE,
    Column("Free surface, t·m", 11),
    Column("Entered as", 19),
)
WEIGHT_COLUMNS = (
    Column("Weight", 24, "left"),
    Column("Mass, t", 7),
    *_CENTRE,
    Column("Spread over x, m", 13),
)
_MEASURES = {"mass_t": "mass", "volume_m3": "volume", "percent": "percentage", "sounding_m": "sounding"}


def _centre(mass: Mass | Weight) -> list[str]:
    return [fixed(at_m, 2) for at_m in (mass.x_m, mass.y_m, mass.z_m)]


def _figures(mass: Mass) -> list[str]:
    """No mass has no centre."""
    return [
        fixed(mass.mass_t, 1),
        *(_centre(mass) if mass.mass_t else [""] * 3),
        fixed(mass.free_surface_tm, 1),
    ]


def weights_summary(state: HullResult) -> Table:
    rows: list[Row] = [[group.name, *_figures(group)] for group in state.groups]
    rows.append([Cell(text, "bold") for text in (state.total.name, *_figures(state.total))])
    return Table(f"Weights on {state.state}", SUMMARY_COLUMNS, rows, size=7.4)


def tanks(result: Result, state: HullResult) -> list[Flowable]:
    if not state.tanks:
        return []
    fillings = {filling.code: filling for filling in result.condition.fillings(state.state)}
    groups: dict[str, list[Row]] = {}
    empty = []
    for filled in state.tanks:
        if filled.mass.mass_t or filled.mass.free_surface_tm:
            row = _tank_row(filled, fillings.get(filled.tank.code))
            groups.setdefault(filled.tank.group, []).append(row)
        else:
            empty.append(filled.tank.code)
    story = [
        CondPageBreak(PLAN_HEIGHT + 45),
        *subheading(f"Tanks on {state.state}"),
        Figure(tank_plan(result.ship, state, BODY_WIDTH, PLAN_HEIGHT, 6.5, PALETTE), space_after=0),
        *prose(
            "The darker part of a tank is its filling. Shapes are sketched from lengths and centres.", NOTE
        ),
    ]
    if rows := [row for own in groups.values() for row in own]:
        story.append(Table(f"Tanks in use on {state.state}", TANK_COLUMNS, rows, size=DENSE_TABLE_SIZE))
    return story + (prose(f"Empty: {', '.join(empty)}.", NOTE) if empty else [])


def _tank_row(filled: TankResult, filling: Filling | None) -> Row:
    entered = (
        _MEASURES[filling.measure] + ", greatest free surface" * (filling.free_surface == "max")
        if filling
        else ""
    )
    return [
        filled.tank.code,
        filled.tank.name,
        filled.tank.group,
        *(fixed(value, 1) for value in (filled.tank.capacity_m3, filled.volume_m3, filled.percent)),
        fixed(filled.sounding_m, 2),
        fixed(filled.density_t_m3, 3),
        *_figures(filled.mass),
        entered,
    ]


def other_weights(result: Result) -> list[Flowable]:
    """They are the same in every state, so they are listed once."""
    weights = result.condition.weights
    if not weights:
        return []
    title = f"{len(weights):,} in all, {fixed(sum(weight.mass_t for weight in weights), 1)} t"
    title += ", on departure and on arrival" * (len(result.states) > 1)
    table = Table(title, WEIGHT_COLUMNS, map(_weight_row, weights), size=DENSE_TABLE_SIZE, panels=2)
    return [*heading("Other weights"), table]


def _weight_row(weight: Weight) -> Row:
    remarks = []
    if weight.windage_area_m2:
        remarks.append(f"windage {weight.windage_area_m2:,.1f} m² at z = {weight.windage_z_m:.2f} m")
    if weight.grain_heeling_moment_tm:
        remarks.append(f"grain heeling moment {weight.grain_heeling_moment_tm:,.0f} t·m")
    ends = " to ".join(
        "not given" if x_m is None else fixed(x_m, 2) for x_m in (weight.x_aft_m, weight.x_fore_m)
    )
    spread = "" if weight.x_aft_m is None and weight.x_fore_m is None else ends
    return [Cell(weight.name, under="; ".join(remarks)), fixed(weight.mass_t, 2), *_centre(weight), spread]
