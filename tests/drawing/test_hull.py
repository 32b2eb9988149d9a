from dataclasses import replace

import numpy as np
import pytest
import shapely

from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.finding import Check
from lashing_app.drawing.charts.chart import draw_chart
from lashing_app.drawing.charts.hull import bending_chart, gz_chart, shear_chart
from lashing_app.drawing.palette import DAY, NIGHT
from lashing_app.drawing.shapes import Line, Rect, Text
from lashing_app.drawing.side_view import side_view
from lashing_app.drawing.tank_plan import tank_plan
from lashing_app.present.loading import flotation_figures, trim_text
from lashing_app.present.numbers import value_and_limit
from tests.report.samples import demo_full, sofia, sofia_loaded, sofia_lolling, stack


def texts(drawing):
    return [shape.text for shape in drawing.shapes if isinstance(shape, Text)]


@pytest.mark.parametrize(("y_m", "side"), [(7, "starboard"), (-7, "port")])
def test_gz_is_drawn_toward_the_list_and_the_shaded_areas_are_the_criterions(y_m, side):
    state = sofia_loaded(Weight("Crane", 80, 65, y_m, 12)).hull
    chart, weather = gz_chart(state), state.stability.weather
    assert side in chart.x_title
    assert np.interp(abs(state.stability.heel_deg), *np.array(chart.curve).T) == pytest.approx(0, abs=1e-4)
    areas = {patch.label: np.radians(shapely.Polygon(patch.points).area) for patch in chart.patches}
    assert areas == pytest.approx({"a": weather.area_a_m_rad, "b": weather.area_b_m_rad}, rel=1e-3)
    (x0, y0), (x1, y1) = chart.guides[0].points
    assert (y1 - y0) / np.radians(x1 - x0) == pytest.approx(state.flotation.gm_m)


def test_negative_gm_shows_the_angle_of_loll():
    state = sofia_lolling().hull
    angle = f"{abs(state.stability.heel_deg):.1f}°"
    assert f"Loll {angle}" in texts(draw_chart(gz_chart(state), 600, 250, 8))
    assert dict(flotation_figures(state))["Angle of loll"].startswith(angle)


def test_the_strength_charts_mark_the_worst_place_even_between_points():
    state = sofia_loaded().hull
    for chart, subject in ((shear_chart, "Shear"), (bending_chart, "Bending")):
        worst = sofia_loaded().worst[subject]
        assert chart(sofia(), state).marks[0].value == worst.value


def test_outside_the_tables_each_chart_says_why_it_is_empty():
    state = sofia_loaded(Weight("Too much", 30000, 65, 0, 5)).hull
    for chart in (gz_chart(state), shear_chart(sofia(), state), bending_chart(sofia(), state)):
        (text,) = texts(draw_chart(chart, 600, 250, 8))
        assert "outside the ship's tables" in text
    assert flotation_figures(state)[-1] == ("Draught and GM", "outside the ship's tables")


@pytest.mark.parametrize("palette", [DAY, NIGHT])
def test_every_tank_is_in_the_profile_and_one_plan_with_port_up(palette):
    plan = tank_plan(sofia(), None, 900, 400, 10, palette, chosen="223")
    assert sorted(hit.tank for hit in plan.hits) == sorted([*sofia().hull.tanks] * 2)
    areas = {hit.tank: hit.area for hit in plan.hits}
    assert areas["223"].y < areas["224"].y
    assert areas["201"].x > areas["231"].x
    assert plan.hit(*areas["223"].centre).tank == "223"
    assert areas["223"] in [s.area for s in plan.shapes if isinstance(s, Rect) and s.stroke == palette.ink]


def test_the_plan_shows_the_filling():
    assert "218: 100 %" in texts(tank_plan(sofia(), sofia_loaded().hull, 900, 400, 10))
    assert not tank_plan(replace(sofia(), hull=None), None, 900, 400, 10).shapes


def test_a_narrow_failure_does_not_read_the_same_as_its_limit():
    assert value_and_limit(Check("GM", "", 0.148, 0.15, "m", "", least=True)) == (
        "0.148 m",
        "at least 0.150 m",
    )


def test_trim_is_named_by_its_direction():
    assert [*map(trim_text, (1.5, -0.2, -0.001))] == [
        "1.50 m by the stern",
        "0.20 m by the head",
        "even keel",
    ]


def test_the_side_view_trims_the_waterline_and_flags_a_blocked_view():
    result = demo_full()
    drawing = side_view(result, 780, 170, 7)
    (aft, fore), *_ = (s.points for s in drawing.shapes if isinstance(s, Line) and s.stroke == DAY.rod)
    assert (fore[1] - aft[1]) * result.hull.flotation.trim_m > 0
    assert "Sight line" in texts(drawing)
    blocked = demo_full(containers=tuple(stack(2, 0, [4.0] * 8)))
    assert "View blocked" in texts(side_view(blocked, 780, 170, 7))
