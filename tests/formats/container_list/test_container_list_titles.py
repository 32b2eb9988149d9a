"""What a list's titles, notes and other sheets say: its ship, its totals and its kind of weight."""

import pytest

from lashing_app.formats.container_list import inspect_list
from tests.cli import run_json
from tests.formats.container_list.list_samples import (
    HEADINGS,
    ROWS,
    codes,
    doubts,
    read,
    with_column,
    xlsx_of,
)


@pytest.mark.parametrize(
    "title",
    [
        "Vessel: DEMO TRADER  Voyage 12E",
        "Vessel: DEMO TRADER Voy: 12E Port: Rotterdam",
        "VESSEL/VOYAGE: DEMO TRADER / 012E",
        "Vsl/Voy:;DEMO TRADER 012E",
        "Ship's name;DEMO TRADER;Date;2026-01-14",
        "Vessel;Voyage;Port\nDEMO TRADER;12E;NLRTM",
        "M/V DEMO TRADER V.12E",
        "Load list for MV DEMO TRADER at Rotterdam",
        "MV DEMO TRADER FINAL LOAD LIST",
        'M.V. "DEMO TRADER" - stowage',
        "DEMO TRADER voyage 12E",
        "DEMO TRADER 012E",
        "Ship DEMO TRADER",
        "Stowage plan of DEMO TRADER, voyage 12",
        "Vessel: M/V DEMO TRADER",
    ],
)
def test_a_title_names_the_ship(title):
    condition = read(with_column("POD", "A|B|C", title))
    assert (condition.header.vessel, doubts(condition)) == ("DEMO TRADER", set())


@pytest.mark.parametrize(
    "title",
    [
        "Vessel load list",
        "Vessel stowage plan, voyage 12",
        "Final stow Rotterdam voyage 12",
        "Vessel: TBN",
        "Vessel:;;Voyage:;12E",
        "Feeder vessel: OTHER",
        "ACME Shipping",
        "Container ship bay plan",
    ],
)
def test_other_titles_name_none(title):
    assert read(with_column("POD", "A|B|C", title)).header.vessel == ""


def test_a_call_sign_and_an_imo_number_in_a_title_or_a_column():
    header = read(with_column("IMO", "9074729|9074729|9074729", "WAN HAI 505 V.12, Call sign: 9V7585")).header
    assert (header.vessel, header.call_sign, header.imo) == ("WAN HAI 505", "9V7585", "9074729")


@pytest.mark.parametrize(
    ("title", "cells", "expected"),
    [
        ("Vessel: DEMO TRADER", "Demo Trader|MV DEMO TRADER|", set()),
        ("", "MSC OTHER|MSC OTHER|MSC OTHER", {"other"}),
        ("Call sign: ABCD", "||", {"other"}),
        ("", "DEMO TRADER|DEMO TRADER|MSC OTHER", {"list-several-ships"}),
    ],
)
def test_another_ship_is_doubted_and_the_right_one_is_not(title, cells, expected, first_demo, tmp_path):
    (path := tmp_path / "list.csv").write_text(with_column("Vessel", cells, title))
    _, document = run_json("check", path, "--ship", first_demo, "--draught", 10, "--gm", 1.5)
    found = {f["code"] for f in document["findings"] if "ship" in f["code"] and f["severity"] == "doubt"}
    assert {"other" if "other" in code else code for code in found} == expected


@pytest.mark.parametrize(
    "row",
    [
        "POL: BEANR     POD: NLRTM",
        "POL:;BEANR;POD:;NLRTM",
        "Port of discharge: Rotterdam  ETA: 14.01.2026 10:30",
        "Discharge port Rotterdam",
        "NLRTM",
        "*** REEFERS ***",
        "40' HC containers",
        "Empty containers",
        "Bay: 02",
        ";;-;",
    ],
)
def test_a_groups_title_is_no_box(row):
    condition = read(f"Slot;ISO;mass_t;POD\n020182;45G1;20\n{row}\n020184;45G1;20")
    assert (len(condition.containers), codes(condition)) == (2, {"list-note"})


@pytest.mark.parametrize(
    ("title", "rest", "doubt"),
    [
        ("Total containers: 2", "\n40F;2\n20E;0", set()),
        ("Total containers: 12", "", {"list-count"}),
        ("", "Summary\n2;40HQ", set()),
        ("", "Summary\n12;40HQ", {"list-count"}),
        ("", "Summary\n40HQ;12", {"list-count"}),
        ("", "Note: yacht of 30 t on hatch 3", {"list-note-of-cargo"}),
    ],
)
def test_what_a_title_a_summary_or_a_note_says_is_checked(title, rest, doubt):
    condition = read(f"{title}\nSlot;ISO;mass_t\n020182;45G1;20\n020184;45G1;20\n{rest}")
    assert (len(condition.containers), doubts(condition)) == (2, doubt)


def test_a_box_with_no_number_above_the_headings_is_refused():
    errors = inspect_list(b"020184,45G1,20\nslot,size,mass_t\n020182,45G1,24", "list").errors
    assert [error.code for error in errors] == ["list-above-headings"]


@pytest.mark.parametrize(
    ("row", "doubt"), [(ROWS[0], set()), ([20186, "", "45G1", 9000], {"list-other-sheets"})]
)
def test_a_sheet_that_is_not_read_is_a_doubt_unless_it_only_repeats(row, doubt):
    def add(book, _):
        other = book.add_worksheet("Late")
        other.write_row(0, 0, HEADINGS)
        other.write_row(1, 0, row)

    assert doubts(read(xlsx_of([HEADINGS, *ROWS], add), sheet="Stow")) == doubt


@pytest.mark.parametrize(
    ("title", "name"),
    [
        *((title, "OTHER ONE") for title in ("Vessel - OTHER ONE", 'MS "OTHER ONE"', "Судно: OTHER ONE")),
        *(
            (f"MV OTHER ONE{rest}", "OTHER ONE")
            for rest in (" TANK STATUS", " Departure Rotterdam", " 21.12.2026", " VGM LIST", ": tanks")
        ),
        *((title, "") for title in ("Vessel tank report", "Vessel upright", "Departure Rotterdam Voy 12E")),
        *((title, "") for title in ("Vessel ETA: 12 Dec", "ACME TERMINAL V.12E")),
    ],
)
def test_more_titles_with_and_without_a_ship(title, name):
    assert read(with_column("Seal", "1|2|3", title)).header.vessel == name


@pytest.mark.parametrize(
    ("title", "kind", "foot", "doubted"),
    [
        ("Weights exclude tare", "", "", True),
        ("All weights are net cargo weights", "", "", True),
        ("", "", "Note: tare not included", True),
        ("", "NET", "", True),
        ("Weights include tare", "GROSS", "", False),
        ("Total net weight 16 t", "", "", False),
    ],
)
def test_words_that_say_the_weights_are_net(title, kind, foot, doubted):
    condition = read(f"{title}\nslot;size;Weight (t);Weight type\n020182;42G1;20;{kind}\n{foot}")
    assert ("list-said-net" in doubts(condition)) == doubted


@pytest.mark.parametrize(
    ("text", "name"), [("OTHER SHIP 012E", "OTHER SHIP"), ("OTSH0012E", ""), ("OTSH 012E", "")]
)
def test_vessel_voyage_and_direction_name_a_ship_unless_they_are_a_code(text, name):
    in_column, in_title = with_column("VVD", "|".join([text] * 3)), with_column("POD", "||", f"VVD: {text}")
    assert [read(own).header.vessel for own in (in_column, in_title)] == [name, name]
