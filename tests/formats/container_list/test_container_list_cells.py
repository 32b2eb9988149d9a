"""Over-sizes, temperatures, goods, sizes and masses, as lists write them."""

import pytest

from lashing_app import read_condition
from lashing_app.calc.model.condition.container import DangerousGoods
from tests.formats.container_list.list_samples import (
    codes,
    doubts,
    one_box,
    read,
    stops_a_pass,
    stow,
)
from tests.shared_data import shared


@pytest.mark.parametrize(
    ("headings", "cells", "excesses_m"),
    [
        *(
            (name, "200 cm", (2, 0, 0, 0, 0))
            for name in ("OH", "O/H", "ODT", "OVH", "Over Height", "OOG top")
        ),
        ("OVF (cm);OVR (cm);ODT (cm)", "10;20;30", (0.3, 0.1, 0.2, 0, 0)),
        ("OVF;OVA;OVL;OVR;OOG unit", "10;20;30;40;CM", (0, 0.1, 0.2, 0.4, 0.3)),
        ("OW (mm);OL (in)", "300;10", (0, 0.254, 0.254, 0.3, 0.3)),
        ("O/W cm", "20/30", (0, 0, 0, 0.3, 0.3)),
        ("OH (cm);Over height (m)", "50;0.8", (0.8, 0, 0, 0, 0)),
        ("OOG;OH (cm)", "Y;50", (0.5, 0, 0, 0, 0)),
        ("OOG (cm)", "OH 50 OWL 20", (0.5, 0, 0, 0, 0.2)),
        ("RMKS", "O/H 200CM", (2, 0, 0, 0, 0)),
        ("Commodity", "CRANE, overheight: 1,25 m", (1.25, 0, 0, 0, 0)),
        ("Notes", "OOG OH+45cm O/W 30/20 cm", (0.45, 0, 0, 0.3, 0.3)),
        ("Notes", "over width left 15 cm", (0, 0, 0, 0, 0.15)),
        ("Notes", "200CM O/H", (2, 0, 0, 0, 0)),
        ("POD", "NLRTM OH50CM", (0.5, 0, 0, 0, 0)),
    ],
)
def test_over_size_is_read_with_its_unit(headings, cells, excesses_m):
    condition = one_box(f"ISO;{headings}", f"42U1;{cells}")
    box = condition.containers[0]
    assert ((box.over_height_m, *box.overhang), stops_a_pass(condition)) == (excesses_m, False)


@pytest.mark.parametrize(("heading", "cell"), [("ODT", "200"), ("OH", "2.0"), ("Remarks", "OH 200")])
def test_over_size_with_no_unit_is_computed_and_doubted(heading, cell):
    condition = one_box(f"ISO;{heading}", f"42U1;{cell}")
    assert (condition.containers[0].over_height_m, doubts(condition)) == (2, {"list-over-size-unit"})


@pytest.mark.parametrize("remark", ["O/H 50 cm", "OH50"])
def test_a_remark_of_over_size_on_a_closed_box_is_used_and_doubted(remark):
    condition = one_box("ISO;Remarks", f"42G1;{remark}")
    assert (condition.containers[0].over_height_m, "list-over-size-closed" in doubts(condition)) == (
        0.5,
        True,
    )


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Remarks", "O/H"),
        ("Remarks", "OH"),
        ("Remarks", "O/H 2'6\""),
        ("Remarks;OW (cm)", "over-height;20"),
        ("OOG", "0/0/0/0/50"),
        ("OOG;OW (cm)", "50;20"),
        ("OH", "Y"),
        ("OH (kg)", "50"),
    ],
)
def test_over_size_with_no_figure_is_not_assessed(headings, cells):
    assert "list-cell-unreadable" in codes(one_box(f"ISO;{headings}", f"42U1;{cells}"))


@pytest.mark.parametrize(
    ("headings", "cells", "temperature_c"),
    [
        ("RF Temp;Temp Unit", "34;F", 1.11),
        ("Temp;Unit", "34;FAH", 1.11),
        ("Set temp;UOM", "-18;°C", -18),
        ("Temp;C/F", "0;F", -17.78),
        ("Temp (°F)", "34", 1.11),
        ("Temp (C)", "34 F", 1.11),
        ("Reefer", "-18.0C", -18),
        ("Reefer;Temp", "Y;0", 0),
        ("Temp", "NOR", None),
        ("Temp", "(18.5)", -18.5),
        ("Temp", "18.5-", -18.5),
    ],
)
def test_temperatures(headings, cells, temperature_c):
    condition = one_box(f"ISO;{headings}", f"45R1;{cells}")
    assert (condition.containers[0].temperature_c, condition.findings) == (temperature_c, ())


@pytest.mark.parametrize(("headings", "cells"), [("Live reefer", "Y"), ("Temp;Temp unit", "275;K")])
def test_a_live_reefer_with_no_set_point_is_named(headings, cells):
    assert codes(one_box(f"ISO;{headings}", f"45R1;{cells}")) == {"plan-temperature"}


@pytest.mark.parametrize(
    ("headings", "cells", "goods"),
    [
        ("DG;Class;UN No", "Y;3;1993", [("3", "1993")]),
        ("IMCO;UNNO", "1.4G;336", [("1.4G", "0336")]),
        ("Hazardous;UN", "Y;1993", [("", "1993")]),
        ("IMDG 1;UN No 1;IMDG 2;UN No 2", "3;1993;8;1760", [("3", "1993"), ("8", "1760")]),
        ("IMO;Remarks", "3/1263;PAINT UN1263 CLASS 3", [("3", "1263")]),
    ],
)
def test_dangerous_goods(headings, cells, goods):
    condition = one_box(f"ISO;{headings}", f"42G1;{cells}")
    assert condition.containers[0].dangerous_goods == tuple(DangerousGoods(*each) for each in goods)
    assert not doubts(condition)


@pytest.mark.parametrize(
    ("headings", "cells", "size"),
    [
        ("Sz;Tp", "40;High Cube", (40, 2.896, "dry")),
        ("Sz;Tp", "20';Dry Van", (20, 2.591, "dry")),
        ("Sz;Tp", "40;Reefer", (40, 2.896, "reefer")),
        ("Sz;Tp", "20;Reefer", (20, 2.591, "reefer")),
        ("Length;Type", "40 ft;Open Top", (40, 2.591, "open top")),
        ("ISO", "4,510", (40, 2.896, "dry")),
        ("ISO", "2.232E+03", (20, 2.591, "reefer")),
        ("Size;Type", "40;D5", (40, 2.896, "dry")),
        ("Size", "40' High Cube Reefer", (40, 2.896, "reefer")),
        ("Size", "45ft high cube", (45, 2.896, "dry")),
        ("ISO;Size;Type", ";40;HC", (40, 2.896, "dry")),
    ],
)
def test_sizes_in_words_and_in_two_columns(headings, cells, size):
    condition = one_box(headings, cells)
    found = condition.containers[0].size
    assert ((found.length_ft, found.height_m, found.kind), stops_a_pass(condition)) == (size, False)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("ISO", "42HQ"), ("Size;Type", "42;HQ"), ("ISO;Type", "42G1;HC"), ("ISO;Height", "42HC;8'6")],
)
def test_a_contradicted_height_is_the_higher_one_and_a_doubt(headings, cells):
    condition = one_box(headings, cells)
    assert (condition.containers[0].height_m, doubts(condition)) == (2.896, {"list-height-contradicted"})


def test_a_second_size_column_fills_blanks_whatever_its_heading():
    condition = read("slot;mass_t;ISO;Equip\n020182;20;42G1;40DV\n020184;20;;40HC")
    assert ([box.size_type for box in condition.containers], doubts(condition)) == (["42G1", "40HC"], set())


@pytest.mark.parametrize(
    ("headings", "rows", "mass_t", "doubt"),
    [
        ("Weight;VGM", ["26900;30700", "20000;"], 23.8, {"list-tare-added"}),
        ("Gross weight;VGM", ["26900;30700", "20000;0"], 23.8, {"list-tare-added"}),
        ("Weight;VGM;Tare", ["26900;30700;3800", "20000;;4000"], 24, {"list-tare-added"}),
        ("Weight;VGM", [";30700", "20000;"], 20, {"list-net-beside-vgm"}),
        ("Weight;VGM", ["30500;30700", "20000;"], 20, set()),
        ("Weight;VGM", ["26900;30700", "20000;23800"], 23.8, set()),
    ],
)
def test_a_cargo_weight_beside_a_vgm_is_not_gross(headings, rows, mass_t, doubt):
    condition = read(f"Slot;ISO;{headings}\n020182;42G1;{rows[0]}\n020184;42G1;{rows[1]}")
    assert (condition.containers[1].mass_t, doubts(condition)) == (mass_t, doubt)


def sample(name):
    return read_condition(shared("slips", name))


@pytest.mark.parametrize(
    ("name", "mass_t"), [("continued-strings.xls", 4.3), ("group-title.csv", 4.3), ("summary-rows.csv", 20.2)]
)
def test_samples_of_two_boxes(name, mass_t):
    condition = sample(name)
    assert (len(stow(condition)), round(condition.mass_t, 3), stops_a_pass(condition)) == (2, mass_t, False)


def test_the_samples_temperature_and_cargo_weight():
    assert sample("temp-unit.csv").containers[0].temperature_c == pytest.approx(1.1, abs=0.02)
    assert sample("cargo-weight.csv").mass_t == pytest.approx(214.9)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("second-size.csv", [(40, 2.896), (40, 2.591), (20, 2.591)]),
        ("carrier-sizes.csv", [(20, 2.591), (40, 2.591), *[(40, 2.896)] * 6]),
    ],
)
def test_the_samples_sizes(name, sizes):
    condition = sample(name)
    assert [(box.size.length_ft, box.size.height_m) for box in condition.containers] == sizes
    assert not stops_a_pass(condition)


def test_gh_after_a_low_size_code_may_mean_a_high_cube():
    condition = one_box("ISO", "42GH")
    assert (condition.containers[0].height_m, doubts(condition)) == (2.896, {"list-height-contradicted"})


@pytest.mark.parametrize(
    ("heading", "first", "second", "doubted"),
    [
        ("Flashpoint;Temp", "3;;50;", "3;;75 F;", True),
        ("Flashpoint;Temp", "3;;50;", "3;;120;", True),
        ("Flashpoint;Temp", "8;II;100;", ";;;34 °F", True),
        ("Flashpoint;Temp (F)", "3;;50;", ";;;34", True),
        ("Flashpoint;FP unit", "3;;50;", "3;;75;F", True),
        ("Flashpoint;Temp", "3;;50;", "3;;28;-18", False),
        ("Flashpoint;Temp (F)", "3;III;50;", ";;;34", False),
        ("Flashpoint;Temp (F)", "3;;22;", ";;;34", False),
        ("Flashpoint;Temp (F)", "3;;50 C;", ";;;34", False),
        ("Flashpoint (C);Temp (F)", "3;;50;", ";;;34", False),
    ],
)
def test_a_flashpoint_with_no_unit_among_degrees_fahrenheit(heading, first, second, doubted):
    condition = read(f"slot;mass_t;ISO;IMDG;PG;{heading}\n020182;20;42G1;{first}\n020184;20;45R1;{second}")
    assert doubts(condition) == ({"list-flashpoint-scale"} if doubted else set())
