"""What is on board in a state of the tanks, and how she floats with it."""

from functools import partial

from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import DraughtSurvey, HullResult, Mass, TankResult
from lashing_app.calc.model.words import fixed
from lashing_app.drawing.tank_plan import tank_plan
from lashing_app.present.numbers import figure, toward
from lashing_app.present.sheet import Alarm, Cell, Cells, Column, Facts, Note, Part, Picture, Sheet, Table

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
WEIGHT_COLUMNS = Column("Weight", 24, "left"), Column("Mass, t", 7), *_CENTRE, Column("Spread over x, m", 13)
_MEASURES = {"mass_t": "mass", "volume_m3": "volume", "percent": "percentage", "sounding_m": "sounding"}
_MARKS = ("aft", "mid", "fore")
_m = partial(figure, unit="m")


def state_sheets(result: Result, state: HullResult) -> list[Sheet]:
    """Its weights, its tanks and its flotation. A state at sea has the weights and tanks of one in port."""
    parts: list[Part] = []
    if state.at_sea:
        parts.append(
            Note("The same weights and tanks as in the port's water, floated in sea water.", "strong")
        )
    elif len(result.condition.tank_states) > 1 and result.hull and not result.only:
        worse = result.hull
        which = "This is the worse state" if state is worse else f"The worse state is {worse.state}"
        decides = "For each limit, the state that uses more of it decides."
        parts.append(Note(f"{which}, by its highest use of a limit. {decides}", "strong"))
    if state.flotation is None:
        lines = ["Draught, stability, strength and sight line were not computed. See Warnings."]
        parts.append(Alarm("unknown", "NOT ASSESSED: outside the ship's tables", lines))
    elif state.flotation.gm_m <= 0:
        label, text = heel_figure(state)
        lines = [f"GM is {state.flotation.gm_m:.2f} m. {label}: {text}."]
        parts.append(Alarm("failed", "FAIL: negative GM", lines))
    if state.at_sea:
        return [Sheet(state.state.capitalize(), parts, own_page=True), flotation_sheet(result, state)]
    rows: list[Cells] = [[group.name, *_figures(group)] for group in state.groups]
    rows.append([Cell(text, "strong") for text in (state.total.name, *_figures(state.total))])
    parts.append(Table(f"Weights on {state.state}", SUMMARY_COLUMNS, rows))
    weights = Sheet(state.state.capitalize(), parts, own_page=True)
    return [weights, *([_tanks(result, state)] if state.tanks else []), flotation_sheet(result, state)]


def _centre(mass: Mass | Weight) -> list[str]:
    return [fixed(at_m, 2) for at_m in (mass.x_m, mass.y_m, mass.z_m)]


def _figures(mass: Mass) -> list[str]:
    """No mass has no centre."""
    centre = _centre(mass) if mass.mass_t else [""] * 3
    return [fixed(mass.mass_t, 1), *centre, fixed(mass.free_surface_tm, 1)]


def _tanks(result: Result, state: HullResult) -> Sheet:
    fillings = {filling.code: filling for filling in result.condition.fillings(state.state)}
    groups: dict[str, list[Cells]] = {}
    empty = []
    for filled in state.tanks:
        if filled.mass.mass_t or filled.mass.free_surface_tm:
            groups.setdefault(filled.tank.group, []).append(_tank_row(filled, fillings.get(filled.tank.code)))
        else:
            empty.append(filled.tank.code)
    rows = [row for own in groups.values() for row in own]
    parts: list[Part] = [
        Picture(partial(tank_plan, result.ship, state), 235),
        Note("The darker part of a tank is its filling. Shapes are sketched from lengths and centres."),
        Table(f"Tanks in use on {state.state}", TANK_COLUMNS, rows, dense=True),
    ]
    if empty:
        parts.append(Note(f"Empty: {', '.join(empty)}."))
    return Sheet(f"Tanks on {state.state}", parts, state.state)


def _tank_row(filled: TankResult, filling: Filling | None) -> Cells:
    tank, entered = filled.tank, _MEASURES[filling.measure] if filling else ""
    if filling and filling.free_surface == "max":
        entered += ", greatest free surface"
    volumes = (fixed(value, 1) for value in (tank.capacity_m3, filled.volume_m3, filled.percent))
    liquid = fixed(filled.sounding_m, 2), fixed(filled.density_t_m3, 3)
    return [tank.code, tank.name, tank.group, *volumes, *liquid, *_figures(filled.mass), entered]


def other_weights(result: Result) -> list[Sheet]:
    """They are the same in every state, so they are listed once."""
    if not (weights := result.condition.weights):
        return []
    title = f"{len(weights):,} in all, {fixed(sum(weight.mass_t for weight in weights), 1)} t"
    if len(in_port := [state.state for state in result.states if not state.at_sea]) > 1:
        title += ", on " + " and on ".join(in_port)
    rows = [_weight_row(weight) for weight in weights]
    return [Sheet("Other weights", [Table(title, WEIGHT_COLUMNS, rows, panels=2, dense=True)])]


def _weight_row(weight: Weight) -> Cells:
    remarks = []
    if weight.breadth_m:
        remarks.append(f"{weight.breadth_m:.2f} m broad")
    if weight.windage_area_m2:
        remarks.append(f"windage {weight.windage_area_m2:,.1f} m² at z = {weight.windage_z_m:.2f} m")
    if weight.grain_heeling_moment_tm:
        remarks.append(f"grain heeling moment {weight.grain_heeling_moment_tm:,.0f} t·m")
    ends = [figure(x_m) for x_m in (weight.x_aft_m, weight.x_fore_m)]
    spread = " to ".join(end or "not given" for end in ends) if any(ends) else ""
    return [Cell(weight.name, under="; ".join(remarks)), fixed(weight.mass_t, 2), *_centre(weight), spread]


def trim_text(trim_m: float) -> str:
    return toward(_m(abs(trim_m)), trim_m, "by the stern", "by the head", "even keel")


def heel_figure(state: HullResult) -> tuple[str, str]:
    """The list, or the angle of loll if GM is negative."""
    lolls = bool(state.flotation and state.flotation.gm_m <= 0)
    label = "Angle of loll" if lolls else "List"
    if state.stability is None:
        return label, "not computed"
    if (heel_deg := state.stability.heel_deg) is None:
        return label, "no equilibrium"
    if lolls and abs(state.total.y_m) < 5e-4:
        return label, f"{abs(heel_deg):.1f}° to either side"
    return label, toward(f"{abs(heel_deg):.1f}°", heel_deg, "to starboard", "to port", "upright")


def flotation_sheet(result: Result, state: HullResult) -> Sheet:
    """With the draught survey, which is made in the first state."""
    condition = result.condition
    parts: list[Part] = [Facts(f"Flotation on {state.state}", flotation_figures(state))]
    if state.flotation:
        parts.append(Note(f"From the ship's hydrostatic tables, in water of {state.density_t_m3:.3f} t/m³."))
    if (read := condition.read_draughts_m) and state is result.states[0]:
        pairs = [(f"Read at the {name} mark", _m(getattr(read, name))) for name in _MARKS]
        parts.append(Facts("Draught survey", pairs + survey_figures(state)))
    return Sheet("", parts, state.state)


def flotation_figures(state: HullResult) -> list[tuple[str, str]]:
    """Outside the tables, only the displacement and its centre."""
    total, afloat = state.total, state.flotation
    side = toward(_m(abs(total.y_m), digits=3), total.y_m, "to starboard", "to port", "on the centreline")
    centre = ("LCG", _m(total.x_m)), ("TCG", side), ("KG, solid", _m(total.z_m))
    figures = [("Displacement", f"{total.mass_t:,.1f} t"), *centre]
    if afloat is None:
        return [*figures, ("Draught and GM", "outside the ship's tables")]
    marks = afloat.at_marks_m
    return [
        *figures,
        ("Draught, aft perpendicular", _m(afloat.draught_aft_m)),
        ("Draught amidships", _m(afloat.draught_m)),
        ("Draught, fore perpendicular", _m(afloat.draught_fore_m)),
        *((f"Draught, {name} mark", _m(getattr(marks, name))) for name in _MARKS if marks),
        ("Trim", trim_text(afloat.trim_m)),
        heel_figure(state),
        ("KM", _m(afloat.kmt_m)),
        ("GM, solid", _m(afloat.gm_solid_m)),
        ("Free surface correction", _m(afloat.free_surface_m)),
        ("GM, fluid", _m(afloat.gm_m)),
        ("LCB", _m(afloat.lcb_m)),
        ("KB", _m(afloat.kb_m)),
        ("LCF", _m(afloat.lcf_m)),
        ("Draught at the LCF", _m(afloat.draught_lcf_m)),
        ("Immersion", f"{afloat.tpc_t_cm:,.1f} t/cm"),
        ("Moment to trim", f"{afloat.mct_tm_cm:,.1f} t·m/cm"),
    ]


def unexplained_figure(survey: DraughtSurvey) -> tuple[str, str]:
    mass = f"{abs(survey.unexplained_t):,.1f} t"
    return "Unexplained weight", toward(mass, survey.unexplained_t, "heavier", "lighter", "none")


def survey_figures(state: HullResult) -> list[tuple[str, str]]:
    if (survey := state.survey) is None:
        return [("Displacement by the marks", "outside the ship's tables")]
    return [
        ("Displacement by the marks", f"{survey.displacement_t:,.1f} t"),
        ("Displacement by the weights", f"{state.total.mass_t:,.1f} t"),
        unexplained_figure(survey),
        ("Its place, x", _m(survey.unexplained_x_m, digits=1)),
        ("Deflection", toward(_m(abs(survey.hog_m)), survey.hog_m, "hog", "sag", "none")),
    ]
