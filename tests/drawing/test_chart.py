from lashing_app.drawing.charts.chart import Chart, Mark, draw_chart, ticks
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Area, Hatch, Rect, Text
from lashing_app.drawing.side_view import side_view
from tests.report.samples import assessed, light, overloaded


def test_ticks_are_round_and_enclose_the_range():
    assert ticks(-130, 95, 6) == [-150, -100, -50, 0, 50, 100]
    assert ticks(0, 0, 1) == [0, 1]


def test_a_failing_point_keeps_its_label_when_points_crowd():
    marks = [Mark(50, 10, "99 %", False), Mark(50.1, 10, "120 %", True)]
    drawing = draw_chart(Chart("x", "y", [(0, 0), (100, 20)], marks=marks), 400, 200, 7)
    labels = {shape.text: shape.colour for shape in drawing.shapes if isinstance(shape, Text)}
    assert labels["120 %"] == DAY.background
    assert "99 %" not in labels


def test_hatching_stays_in_its_area():
    area = Area(3, 5, 20, 7)
    points = [point for line in Hatch("#000000", 2, 1, crossed=True).lines(area) for point in line]
    assert len(points) > 20
    assert all(area.contains(*point) for point in points)


def test_the_side_view_hatches_the_failing_bay_and_has_the_bow_to_the_right():
    drawing = side_view(assessed(overloaded() + light()[-1:]), 780, 170, 7)
    hatched = [shape.area for shape in drawing.shapes if isinstance(shape, Rect) and shape.hatch]
    assert [drawing.hit(*area.centre).bay for area in hatched] == [22]
    assert drawing.hits[0].area.x > drawing.hits[-1].area.x
