"""The figures of a state as (label, text) pairs by topic, in one wording for paper and screen.

A topic that was not computed has no pairs.
"""

from typing import TypeAlias

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result.hull import HullResult

Figures: TypeAlias = list[tuple[str, str]]

_DIGITS = {"m": 2, "m·rad": 3, "kN·m": 0}


def fixed(value: float, digits: int) -> str:
    """With thousands apart, and never "-0.00"."""
    return f"{round(value, digits) + 0.0:,.{digits}f}"


def figure(value: float | None, unit: str = "", digits: int = 2) -> str:
    return "" if value is None else f"{fixed(value, digits)} {unit}".rstrip()


def value_and_limit(check: Check) -> tuple[str, str]:
    """With their unit, and with enough digits that a failure does not read the same as its limit."""
    digits = _DIGITS.get(check.unit, 1)
    if check.unit == "t" and abs(check.value - check.limit) < 0.1:
        digits = 2
    while check.exceeded and digits < 4 and fixed(abs(check.value), digits) == fixed(check.limit, digits):
        digits += 1
    unit = "°" if check.unit == "deg" else f" {check.unit}"
    return fixed(check.value, digits) + unit, "at least " * check.least + fixed(check.limit, digits) + unit


def _m(value: float, digits: int = 2) -> str:
    return f"{fixed(value, digits)} m"


def _deg(value: float | None, absent: str) -> str:
    return absent if value is None else f"{fixed(value, 1)}°"


def _toward(text: str, value: float, positive: str, negative: str, neither: str) -> str:
    """`text` is the magnitude as it is shown; if that is nil, there is no direction."""
    nil = not any(digit in text for digit in "123456789")
    return neither if nil else f"{text} {positive if value > 0 else negative}"


def trim_text(trim_m: float) -> str:
    return _toward(_m(abs(trim_m)), trim_m, "by the stern", "by the head", "even keel")


def heel_figure(state: HullResult) -> tuple[str, str]:
    """The heel, or the angle of loll if GM is negative."""
    lolls = bool(state.flotation and state.flotation.gm_m <= 0)
    label = "Angle of loll" if lolls else "Heel"
    if state.stability is None:
        return label, "not computed"
    if (heel_deg := state.stability.heel_deg) is None:
        return label, "no equilibrium"
    if lolls and abs(state.total.y_m) < 5e-4:
        return label, f"{abs(heel_deg):.1f}° to either side"
    return label, _toward(f"{abs(heel_deg):.1f}°", heel_deg, "to starboard", "to port", "upright")


def flotation_figures(state: HullResult) -> Figures:
    """Outside the tables, only the displacement and its centre."""
    total, afloat = state.total, state.flotation
    figures = [
        ("Displacement", f"{total.mass_t:,.1f} t"),
        ("LCG", _m(total.x_m)),
        ("TCG", _toward(_m(abs(total.y_m), 3), total.y_m, "to starboard", "to port", "on the centreline")),
        ("KG, solid", _m(total.z_m)),
    ]
    if afloat is None:
        return [*figures, ("Draught and GM", "outside the ship's tables")]
    figures += [
        ("Draught, aft perpendicular", _m(afloat.draught_aft_m)),
        ("Draught amidships", _m(afloat.draught_m)),
        ("Draught, fore perpendicular", _m(afloat.draught_fore_m)),
    ]
    if marks := afloat.at_marks_m:
        figures += [(f"Draught, {name} mark", _m(getattr(marks, name))) for name in ("aft", "mid", "fore")]
    return [
        *figures,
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


def stability_figures(state: HullResult) -> Figures:
    if (stability := state.stability) is None:
        return []
    return [
        heel_figure(state),
        ("Criteria applied to", "starboard" if stability.side > 0 else "port"),
        ("Greatest GZ", f"{_m(stability.gz_max_m)} at {stability.gz_max_deg:.1f}°"),
        ("Area to 30°", f"{fixed(stability.area_0_30_m_rad, 3)} m·rad"),
        ("Area to 40° or flooding", f"{fixed(stability.area_0_40_m_rad, 3)} m·rad"),
        ("Area from 30° to 40°", f"{fixed(stability.area_30_40_m_rad, 3)} m·rad"),
        ("Flooding angle", _deg(stability.flooding_deg, "not in the ship's data")),
        ("Deck edge angle", _deg(stability.deck_edge_deg, "not in the ship's data")),
    ]


def weather_figures(state: HullResult) -> Figures:
    if state.stability is None or (weather := state.stability.weather) is None:
        return []
    return [
        ("Windage area A", f"{weather.windage_area_m2:,.0f} m²"),
        ("Its lever Z", _m(weather.lever_m)),
        ("Steady wind arm lw1", _m(weather.steady_arm_m, 3)),
        ("Gust arm lw2", _m(weather.gust_arm_m, 3)),
        ("Heel in a steady wind", _deg(weather.steady_heel_deg, "no equilibrium")),
        ("Heel in a gust", _deg(weather.gust_heel_deg, "no equilibrium")),
        ("Roll to windward", f"{weather.roll_deg:.1f}°"),
        ("Roll period", f"{weather.roll_period_s:.1f} s"),
        ("Area a", f"{fixed(weather.area_a_m_rad, 3)} m·rad"),
        ("Area b", f"{fixed(weather.area_b_m_rad, 3)} m·rad"),
        ("Area b ends at", f"{weather.end_deg:.1f}°"),
    ]


def sight_line_figures(state: HullResult) -> Figures:
    if (sight := state.sight_line) is None:
        return []
    sectors = "; ".join(f"{start:.1f}° to {end:.1f}°" for start, end in sight.blind_sectors_deg)
    return [
        ("Hidden sea ahead", f"{sight.hidden_m:,.0f} m"),
        ("Allowed", f"{sight.limit_m:,.0f} m"),
        ("Governed by", sight.governed_by),
        ("Blind sectors", sectors or "none"),
    ]


def survey_figures(state: HullResult) -> Figures:
    if (survey := state.survey) is None:
        return []
    mass = f"{abs(survey.unexplained_t):,.1f} t"
    figures = [
        ("Displacement by the marks", f"{survey.displacement_t:,.1f} t"),
        ("Displacement by the weights", f"{state.total.mass_t:,.1f} t"),
        ("Unexplained weight", _toward(mass, survey.unexplained_t, "heavier", "lighter", "none")),
    ]
    if survey.unexplained_x_m is not None:
        figures.append(("Its place, x", _m(survey.unexplained_x_m, 1)))
    return [*figures, ("Deflection", _toward(_m(abs(survey.hog_m)), survey.hog_m, "hog", "sag", "none"))]


def figures_by_topic(state: HullResult) -> dict[str, Figures]:
    """Every topic that has figures, by its title."""
    topics = {
        "Flotation": flotation_figures(state),
        "Stability": stability_figures(state),
        "Weather criterion": weather_figures(state),
        "Sight line": sight_line_figures(state),
        "Draught survey": survey_figures(state),
    }
    return {title: figures for title, figures in topics.items() if figures}
