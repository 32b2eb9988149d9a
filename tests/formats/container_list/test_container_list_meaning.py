"""Lists whose titles, headings, sheets and spare columns could be misread."""

import pytest

from lashing_app import InputError, read_condition
from lashing_app.formats.container_list import inspect_list
from lashing_app.formats.container_list.headings import heading_of
from tests.formats.container_list.list_samples import (
    HEADINGS,
    ROWS,
    STOW,
    codes,
    read,
    stops_a_pass,
    stow,
    xlsx_of,
)

BOX = [("0220182", "45G1", 24.5)]


def weighed(headings, *rows):
    return f"Slot;ISO;{headings}\n" + "".join(
        f"22018{2 + 2 * at};45G1;{row}\n" for at, row in enumerate(rows)
    )


def refusal(text):
    preview = inspect_list(text.encode() if isinstance(text, str) else text, "list")
    assert preview.condition is None
    return [error.code for error in preview.errors]


@pytest.mark.parametrize(
    "title",
    [
        "Max stack weight (lbs): 540000",
        "Total weight (t): 254",
        "Weight (t);254",
        "Max stack weights in lbs",
        "Stack limits: weights in lbs",
    ],
)
def test_a_title_about_something_else_gives_no_unit(title):
    condition = read(f"{title}\n{weighed('Weight', 24500)}")
    assert (stow(condition), codes(condition)) == (BOX, {"list-unit-inferred"})


@pytest.mark.parametrize(
    "title",
    ["Weights in lbs", "Voyage 12, all weights are in pounds", "Weight unit:;LB", "List (masses in lb)"],
)
def test_a_title_about_the_masses_gives_their_unit_and_that_is_said(title):
    condition = read(f"{title}\n{weighed('Weight', 22046)}")
    assert (round(condition.mass_t, 3), codes(condition)) == (10, {"list-unit-from-title"})


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Gross Weight (kg);Tare Weight (kg);Total Weight (kg)", "20700;3800;24500"),
        ("Weight (kg);Tare (kg);Total Wt (kg)", "20700;3800;24500"),
        ("Weight (kg);Tare (t);All up", "20700;3.8;24500"),
        ("Weight (kg);VGM Gross Weight (kg)", "21500;24500"),
        ("Weight;Tare;Cargo", "24500;3800;20700"),
        ("Gross weight;Tare;Max gross;Payload;Stack weight", "24500;3800;32500;28700;90000"),
        ("VGM;Booked weight", "24500;28000"),
        ("Weight (t);Weight (kg)", "24.5;24540"),
        ("Weight (kg);VGM", "24500;SM2"),
        ("Weight (kg);VGM", "24500;2"),
        ("Weight (kg);VGM No.", "24500;12345"),
    ],
)
def test_the_gross_mass_is_taken_where_it_is_certain(headings, row):
    condition = read(weighed(headings, row))
    assert (stow(condition), stops_a_pass(condition)) == (BOX, False)


@pytest.mark.parametrize(
    ("headings", "rows", "code", "warning"),
    [
        ("Weight;Scale weight (t)", ["24500;24.5", "9000;12"], "list-heavier-column", "list-heavier-unused"),
        ("Gross weight;Total weight", ["20700;24500"], "list-heavier-column", "list-heavier-unused"),
        ("Gross weight;Weight;VGM", ["9000;24500;"], "list-heavier-column", "list-heavier-unused"),
        ("Gross weight;Tare", ["2000;3800"], "list-heavier-column", "list-heavier-unused"),
    ],
)
def test_a_mass_that_may_be_too_light_must_be_chosen(headings, rows, code, warning):
    text = weighed(headings, *rows)
    assert refusal(text) == [code]
    assert warning in codes(read(text, columns={"mass_t": "C"}))


def test_a_plain_weight_beside_a_tare_is_read_but_no_pass_until_it_is_chosen():
    text = weighed("Weight;Tare;Cargo", "24500;3800;TOYS")
    assert (stow(read(text)), stops_a_pass(read(text))) == (BOX, True)
    chosen = read(text, columns={"mass_t": "C"})
    assert "list-maybe-net" in codes(chosen) and not stops_a_pass(chosen)


@pytest.mark.parametrize(
    ("remark", "stops"),
    [
        ("OOG OH 120CM", True),
        ("over-height", True),
        ("Out of gauge", True),
        ("non-OOG", False),
        ("BOOGIE", False),
    ],
)
def test_over_size_cargo_in_a_remark_stops_a_pass(remark, stops):
    assert stops_a_pass(read(weighed("Weight;Remarks", f"24500;{remark}"))) == stops


def test_an_empty_box_shows_that_a_weight_includes_the_tare():
    assert read(weighed("Weight;Tare", "24500;3800", "3900;3900")).mass_t == pytest.approx(28.4)


@pytest.mark.parametrize(
    ("field", "headings"),
    [
        ("slot", "Stowage Loc|Stowage Pos|Cell Pos|Cell Location|Vessel Location|Planned Position|Posición"),
        ("mass_t", "Grs Wt|G.Weight|Total Wt|Total Gross Weight|Gross Weight (incl. tare)|GrsWgt"),
        ("vgm", "VGM Gross Weight|VGM Value"),
        ("type", "Equip Type"),
        ("size_type", "Größe/Typ|Tamaño"),
        ("", "Yard Position|Total Net Wt|Weight excl. tare|Max Gross Wt|Cargo Type|Vessel Type|GR|Total"),
    ],
)
def test_headings_are_known_by_their_words(field, headings):
    assert {heading_of(text)[0] for text in headings.split("|")} == {field}


@pytest.mark.parametrize(
    "text",
    [
        "Bay,Stack,Tier,ISO,Weight\n22,01,82,45G1,24500",
        "Bay,Slot,Tier,ISO,Weight\n22,01,82,45G1,24500",
        "Bay,Cell,ISO,Weight\n22,0182,45G1,24500",
        "Bay,Cell,ISO,Weight\n22,182,45G1,24500",
        "Bay,Cell,ISO,Weight\n22,220182,45G1,24500",
        "Position,ISO,Weight\nV-ABC123-220182,45G1,24500",
        "贝位,箱型,重量(吨)\n220182,45G1,24.5",
        "Position,,,Size,Weight (kg),,\nBay,Row,Tier,,Net,Tare,Gross\n22,01,82,45G1,20700,3800,24500",
        "Slot,Size,Weight,Weight\n,,(Net),(Gross)\n220182,45G1,20700,24500",
        ",Cargo manifest,,\n,Slot,ISO,Weight\n,220182,45G1,24500",
        "Slot,ISO,Weight\nPOD: SGSIN\nBay 22 on deck\nPOL,NLRTM\n220182,45G1,24500",
        "Slot,ISO,Weight\n220182,45G1,24500\nTotal,,24500\nSummary\nSize,Count\n20ft,0\n40ft,1\nFull,1,24500",
    ],
)
def test_ordinary_layouts(text):
    condition = read(text)
    assert (stow(condition), stops_a_pass(condition)) == (BOX, False)


@pytest.mark.parametrize(
    "rest",
    [
        "Y-A-220184,45G1,9000",
        "40ft,1",
        "Total,,24500\n,45G1,9000",
        "Summary\nBreakbulk,,45000",
        "Bay 22 lost",
        "\n9000,9000,9000",
    ],
)
def test_a_row_that_may_be_cargo_is_never_passed_over(rest):
    assert stops_a_pass(read(f"Slot,ISO,Weight\n220182,45G1,24500\n{rest}"))


def test_a_cargo_weight_in_two_rows_of_headings_is_not_gross():
    assert refusal(",,Cargo,Tare\nSlot,ISO,Weight (kg),(kg)\n220182,45G1,20700,3800") == [
        "list-gross-missing"
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "height_m"),
    [
        ("Size;Type", "40GP;HC", 2.896),
        ("Size;Type", "40DV;Dry high cube", 2.896),
        ("Size;Type", "40GP;45G1", 2.896),
        ("Size;Type", "45G1;GP", 2.896),
        ("Size;Type;High Cube", "40;GP;Y", 2.896),
        ("Size;Type;HC", "40;GP;N", 2.591),
        ("Size;HC", "40;Y", 2.896),
        ("尺寸;箱型", "40;HC", 2.896),
        ("Size;Type", "42G1;HC", None),
        ("ISO;Size", "42G1;40HC", None),
        ("Size;Type", "20GP;42G1", None),
        ("Size;Type", "40;RT", None),
        ("Size;Type;Height", "40;HC;8'6", None),
        ("Size;HC", "40GP;maybe", None),
    ],
)
def test_a_high_cube_is_never_read_as_a_lower_box(headings, cells, height_m):
    condition = read(f"slot;mass_t;{headings}\n020182;20;{cells}")
    assert (None if stops_a_pass(condition) else condition.containers[0].size.height_m) == height_m


def with_sheet(rows, hidden=False):
    def add(book, _):
        book.add_worksheet("Blank")
        other = book.add_worksheet("Other")
        for at, row in enumerate(rows):
            other.write_row(at, 0, row)
        if hidden:
            other.hide()

    return xlsx_of([HEADINGS, *ROWS], add)


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize(
    "rows",
    [
        [["Where", "ISO", "Weight"], ["0220182", "42G1", 30000]],
        [[220182, "42G1", 30]],
        [[22, 1, 82, "42G1", 30]],
    ],
)
def test_another_sheet_with_slots_is_asked_about(rows, hidden):
    data = with_sheet(rows, hidden)
    assert refusal(data) == ["list-sheet-unclear"]
    assert "list-other-sheets" in codes(read(data, sheet="Stow"))


def test_any_other_sheet_with_something_on_it_is_named():
    condition = read(with_sheet([["Voyage", "12E"], ["45G1", 1, 24500], ["22G1", 1, 2300]]))
    assert (stow(condition), stops_a_pass(condition)) == (STOW, False)
    assert [f.message[-8:] for f in condition.findings if f.code == "list-sheets-unread"] == [": Other."]


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"SLOT     ISO    WEIGHT\n0220182  45G1   24500\n", "fixed-width"),
        ("贝位,箱型,重量\n220182,45G1,24.5".encode("gb18030"), "--encoding"),
        (b"Bay,Across,Tier,ISO,Weight\n22,01,82,45G1,24500", "--column row=HEADING."),
    ],
)
def test_a_refusal_names_the_cure(data, advice, tmp_path):
    (path := tmp_path / "list.txt").write_bytes(data)
    with pytest.raises(InputError) as refused:
        read_condition(path)
    assert advice in refused.value.findings[0].action
