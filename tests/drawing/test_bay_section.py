from dataclasses import replace

import pytest

from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import Slot, StackEnd
from lashing_app.drawing.bays.section import SectionOptions, bay_section
from lashing_app.drawing.lettering import text_width
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Area, Line, Rect, Text
from tests.report.samples import assessed, bay_of, demo, light, overloaded, stack, unknown


def section(result, width=400, height=450, **options):
    return bay_section(result, bay_of(result, 22), SectionOptions(width, height, **options))


def boxes(drawing):
    return {hit.slot: hit.area for hit in drawing.hits if hit.kind == "box"}


def of_kind(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


def test_starboard_is_right_and_heights_are_real():
    found = boxes(section(assessed(light())))
    high_cube, standard = found[Slot(22, 1, 82)], found[Slot(22, 2, 82)]
    assert high_cube.x > standard.x
    assert high_cube.height / standard.height == pytest.approx(2.896 / 2.591)
    assert found[Slot(22, 0, 2)].y > found[Slot(22, 0, 4)].y > standard.bottom


@pytest.mark.parametrize(("end", "bay"), [("fore", 21), ("aft", 23)])
def test_each_end_shows_its_own_twenty_foot_column(end, bay):
    assert {slot.bay for slot in boxes(section(assessed(light()), end=end))} == {bay, 22}


def test_hits_name_the_box_the_empty_cell_and_the_stack():
    result = assessed(light())
    drawing = section(result)
    area = boxes(drawing)[Slot(22, 2, 84)]
    assert result.condition.containers[drawing.hit(*area.centre).container].mass_t == 9.0
    above = drawing.hit(area.centre[0], area.y - area.height / 2)
    assert (above.kind, above.slot) == ("cell", Slot(22, 2, 86))
    assert (22, 2, "deck") in {hit.line.key for hit in drawing.hits if hit.kind == "stack"}
    assert drawing.hit(-1, -1) is None


@pytest.mark.parametrize("fill", ["use", "plain", lambda index: "#123456"])
def test_force_rod_and_mass_failures_all_show_by_shape(fill):
    def signs(drawing):
        return (
            any(rect.hatch and not rect.hatch.crossed for rect in of_kind(drawing, Rect)),
            any(line.stroke == DAY.ink and line.weight > 1 for line in of_kind(drawing, Line)),
            any((text.text, text.colour) == ("180.0", DAY.background) for text in of_kind(drawing, Text)),
            any(rect.hatch and rect.hatch.crossed for rect in of_kind(drawing, Rect)),
        )

    assert signs(section(assessed(light()), fill=fill)) == (False,) * 4
    assert signs(section(assessed(overloaded() + unknown(), gm_m=4.0), fill=fill)) == (True,) * 4


@pytest.mark.parametrize(
    ("kind", "side", "leans"),
    [("internal", "port", [1]), ("external", "port", [-1]), ("internal", None, [1, -1])],
)
def test_rods_run_from_their_casting_to_their_anchor(kind, side, leans):
    rod = Rod(tier=1, casting="top", kind=kind, rod="short", anchor_height_m=0, reach_m=2.3, side=side)
    result = assessed(stack(22, 0, [10.0]), rigging={StackEnd(22, 0, "aft"): Pattern(rods=(rod,))})
    rods = [line.points for line in of_kind(section(result), Line) if line.stroke == DAY.rod]
    assert [1 if anchor[0] > casting[0] else -1 for casting, anchor in rods] == leans


@pytest.mark.parametrize(("width", "height"), [(150, 200), (385, 440), (1600, 900)])
def test_the_drawing_keeps_to_its_target_and_drops_what_is_illegible(width, height):
    drawing = section(assessed(light()), width, height)
    assert drawing.height <= height + 1e-6
    assert all(hit.area.x >= 0 and hit.area.right <= width and hit.area.y >= 0 for hit in drawing.hits)
    texts = of_kind(drawing, Text)
    assert min(text.size for text in texts) >= 5
    assert ("20.5" in {text.text for text in texts}) == (width > 150)


def test_a_plate_lies_between_each_figure_and_the_rods():
    shapes = section(assessed(stack(22, 0, [12.0] * 4) + stack(22, 1, [12.0] * 4))).shapes
    rods = [(at, line.points) for at, line in enumerate(shapes) if getattr(line, "stroke", "") == DAY.rod]
    along = [(x + (u - x) * n / 50, y + (v - y) * n / 50) for _, ((x, y), (u, v)) in rods for n in range(51)]
    crossed = 0
    for at, text in enumerate(shapes):
        if isinstance(text, Text) and text.align == "centre":
            width = text_width(text.text, text.size)
            ink = Area(text.x - width / 2, text.y - 0.4 * text.size, width, 0.8 * text.size)
            plates = [
                shape.area for shape in shapes[rods[-1][0] : at] if isinstance(shape, Rect) and shape.fill
            ]
            for point in filter(lambda point: ink.contains(*point), along):
                crossed += 1
                assert any(plate.contains(*point) for plate in plates)
    assert crossed


@pytest.mark.parametrize(("over_t", "too_heavy"), [(0.0, False), (0.1, True)])
def test_every_box_of_a_stack_that_is_too_heavy_is_marked(over_t, too_heavy):
    line = demo().line_at(Slot(22, 0, 2))
    masses_t = [line.max_mass_t / 8] * 7 + [line.max_mass_t / 8 + over_t]
    drawing = section(assessed(stack(22, 0, masses_t, first_tier=2) + stack(22, 1, [9.0], first_tier=2)))
    fills = {rect.area: rect.fill for rect in of_kind(drawing, Rect)}
    marked = {slot for slot, area in boxes(drawing).items() if fills[area] == DAY.failed_fill}
    assert marked == {slot for slot in boxes(drawing) if slot.row == 0 and too_heavy}
    assert ("overweight" in drawing.signs) == too_heavy


def test_every_colour_comes_from_the_palette():
    one_colour = replace(DAY, **dict.fromkeys(vars(DAY), "#010203"))
    drawing = section(assessed(overloaded() + unknown()), palette=one_colour)
    colours = {getattr(s, name, None) for s in drawing.shapes for name in ("fill", "stroke", "colour")}
    assert colours == {"#010203", None}
