"""Nothing in a tank or weight list is dropped in silence, and what is harmless raises no doubt."""

import io

import pytest
import xlsxwriter

from lashing_app import InputError
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.tabular.tables import ColumnSpec, read_table
from tests.formats.container_list.list_samples import WRITERS, xlsx_of
from tests.shared_data import shared

HEAD = "name,mass_t,x_m,y_m,z_m\n"
TANKS = [["code", "percent"], ["DB1", 100], ["DB2P", 50]]
WEIGHTS = [HEAD.strip().split(","), ["Crew", 2, 50, 1.5, 20], ["Stores", 90, 40, 3, 15]]
COLUMN = "table-column-not-understood"


def doubts(read, path):
    return [finding.code for finding in read(path)[1] if finding.severity == "doubt"]


def with_column(rows, *cells):
    return [[*row, cell] for row, cell in zip(rows, cells, strict=True)]


def text_of(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


@pytest.mark.parametrize("heading", ["FS", "F.S.", "FSM", "FSC type", "Free surf.", "Fre surface", "Slack"])
def test_max_under_any_heading_for_free_surfaces_is_read(saved, heading):
    tanks, findings = read_tanks(saved(text_of(with_column(TANKS, heading, "MAX", "actual"))))
    assert ([tank.free_surface for tank in tanks], findings) == (["max", "actual"], [])


@pytest.mark.parametrize(
    ("read", "rows", "cells"),
    [
        (read_tanks, TANKS, ("FSM (kNm)", 0, 1500)),
        (read_tanks, TANKS, ("FS", 1, 2)),
        (read_tanks, TANKS, ("Max FSM", 2400, 1500)),
        (read_tanks, TANKS, ("自由液面", "最大", "")),
        (read_tanks, TANKS, ("Max FS", "yes", "")),
        (read_tanks, TANKS, ("Mode", "max", "")),
        (read_tanks, TANKS, ("Dichte", 1.025, 1.025)),
        (read_tanks, TANKS, ("Dnsty", 1.025, 0.98)),
        (read_tanks, TANKS, ("Wieght", "384 t", "180 t")),
        (read_tanks, TANKS, ("kg/m3", 1025, 980)),
        (read_tanks, TANKS, ("(t)", 384, 180)),
        (read_tanks, TANKS, ("Density at temp", 1.025, 0.98)),
        (read_weights, WEIGHTS, ("Grian moment", "", 4000)),
        (read_tanks, TANKS, ("Arrival", 100, 10)),
        (read_tanks, TANKS, ("Fill", 100, 10)),
        (read_tanks, TANKS, ("Unit", "%", "m3")),
        (read_weights, WEIGHTS, ("FSM", "", 800)),
        (read_weights, WEIGHTS, ("Qty", 1, 12)),
        (read_weights, WEIGHTS, ("Wind area", "", 400)),
        (read_weights, WEIGHTS, ("Grain moment", "", 4000)),
        (read_weights, WEIGHTS, ("VCG", 20, 25)),
        (read_weights, WEIGHTS, ("Unit", "kg", "kg")),
    ],
)
def test_a_column_that_may_bear_is_a_doubt(saved, read, rows, cells):
    assert doubts(read, saved(text_of(with_column(rows, *cells)))) == [COLUMN]


@pytest.mark.parametrize(
    ("read", "rows", "cells"),
    [
        (read_tanks, TANKS, ("Capacity (m3)", 375, 350)),
        (read_tanks, TANKS, ("Max. volume", 375, 350)),
        (read_tanks, TANKS, ("Tank name", "No. 1 double bottom", "No. 2")),
        (read_tanks, TANKS, ("Tank No.", 12, 7)),
        (read_tanks, TANKS, ("Max weight", 384, 359)),
        (read_tanks, TANKS, ("V.C.G. (m)", 0.9, 0.5)),
        (read_tanks, TANKS, ("Sp. Gr.", 1.025, 1.02)),
        (read_tanks, TANKS, ("Pipe height", 19.5, 19.4)),
        (read_tanks, TANKS, ("BDN No", 4711, 4712)),
        (read_weights, WEIGHTS, ("% of total", 2, 98)),
        (read_tanks, TANKS, ("Contents", "SW", "HFO 380")),
        (read_tanks, TANKS, ("Remarks", "max", 12)),
        (read_tanks, TANKS, ("#", 4, 9)),
        (read_tanks, TANKS, ("Lfd", 1, 2)),
        (read_tanks, TANKS, ("", 1, 2)),
        (read_tanks, TANKS, ("Temp (°C)", 15, 40)),
        (read_tanks, TANKS, ("VCG (m)", 0.9, 0.5)),
        (read_tanks, TANKS, ("FSM", 0, "-")),
        (read_tanks, TANKS, ("Fill", 100, 50)),
        (read_tanks, TANKS, ("Unit", "%", "%")),
        (read_weights, WEIGHTS, ("V-Mom (tm)", 40, 1350)),
        (read_weights, WEIGHTS, ("Frame", 60, 48)),
        (read_weights, WEIGHTS, ("S/N", 4, 7)),
        (read_weights, WEIGHTS, ("Qty", 1, 1)),
        (read_weights, WEIGHTS, ("Owner", "Ship", "Charterer")),
    ],
)
def test_a_harmless_column_is_none(saved, read, rows, cells):
    first = [[cell, *row] for row, cell in zip(rows, cells, strict=True)]
    assert doubts(read, saved(text_of(first))) == []


def test_figures_with_no_heading_are_a_doubt_in_a_workbook_too(saved):
    assert doubts(read_tanks, saved(xlsx_of(with_column(TANKS, "", 1.025, 0.98)))) == [COLUMN]


def test_a_density_under_s_g_is_read(saved):
    tanks, findings = read_tanks(saved(text_of(with_column(TANKS, "S.G.", 1.02, 1.01))))
    assert [tank.density_t_m3 for tank in tanks] == [1.02, 1.01]
    assert not any(finding.severity == "doubt" for finding in findings)


@pytest.mark.parametrize("heading", ["FSM", "F.S.M.", "FSM (t-m)", "FS Mom", "Free surface moment (tm)"])
def test_free_surface_moments_are_kept_to_be_compared(saved, heading):
    tanks, findings = read_tanks(saved(text_of(with_column(TANKS, heading, "-", 1500))))
    assert ([tank.listed_moment_tm for tank in tanks], findings) == ([None, 1500], [])


@pytest.mark.parametrize(
    ("text", "doubted"),
    [
        ("Maximum free surface moments to be used\ncode,percent\nDB1,50", True),
        ("code,percent,Remarks\nDB1,50,use max FSM", True),
        ("code,percent,FS,Remarks\nDB1,50,max,use max FSM\nDB6,50,,", False),
        ("code,percent,Remarks\nDB1,50,max 90 %", False),
    ],
)
def test_words_that_ask_for_the_greatest_free_surfaces(saved, text, doubted):
    assert doubts(read_tanks, saved(text)) == (["tank-free-surface-remark"] if doubted else [])


@pytest.mark.parametrize(("z_m", "doubted"), [(17.2, False), (17.1, False), (12.7, True)])
def test_a_moment_shows_a_mistyped_centre(saved, z_m, doubted):
    rows = with_column([*WEIGHTS, ["Cargo", 1000, 100, 0, z_m]], "V moment", 40, 1350, 17200)
    assert doubts(read_weights, saved(text_of(rows))) == (["weight-moment-differs"] if doubted else [])


def test_signatures_under_a_list_are_no_tanks(saved):
    assert len(read_tanks(saved(text_of(TANKS) + "\nChief Officer: ____\nMaster,,"))[0]) == 2
    assert len(read_weights(saved(text_of(WEIGHTS) + "\nMaster,1,50,0,20"))[0]) == 3


@pytest.mark.parametrize("title", ["M/V OTHER ONE", "Vessel:,OTHER ONE,Voyage:,12E", "# Ship: OTHER ONE"])
def test_a_list_keeps_the_ship_that_its_title_names(saved, title):
    for read, rows in (read_tanks, TANKS), (read_weights, WEIGHTS):
        assert {item.listed_for for item in read(saved(f"{title}\n{text_of(rows)}"))[0]} == {"OTHER ONE"}


def test_a_column_of_sides_gives_the_sign(saved):
    weights, findings = read_weights(saved(text_of(with_column(WEIGHTS, "P/S", "P", "Stbd"))))
    assert ([weight.y_m for weight in weights], findings) == ([-1.5, 3], [])
    with pytest.raises(InputError, match="to starboard"):
        read_weights(saved("name,mass_t,x_m,y_m,z_m,Side\nCrew,2,50,-3,20,S"))


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        (read_tanks, "code,percent\nDB1,1.0\nDB2P,0.9\nDB2S,0", ["tank-percent-fractions"]),
        (read_tanks, "code;percent\nDB1;0,900\nDB2P;50%", ["tank-percent-fractions"]),
        (read_tanks, "code,percent\nDB1,0.9%\nDB2P,0", []),
        (read_tanks, "code,percent\nDB1,0.9\nDB2P,50", []),
        (read_tanks, "code,percent\n", ["list-without-rows"]),
        (read_tanks, "APT,100\ncode,percent\nDB1,100", ["table-rows-above"]),
        (read_tanks, "Voyage,12\nSounded by:,3\nDensity,1.025\ncode,percent\nDB1,100", []),
        (read_tanks, "code,percent\n# DB1,100\nDB2P,50", ["table-comment-with-figures"]),
        (read_tanks, "code,percent\nFW\nDB1,100", ["table-group-rows"]),
        (read_tanks, "code,percent\nBallast\nDB1,100\nHFO\nHFO 1,50", []),
        (read_weights, f"Anchor,9,220,0,20\n{HEAD}Crew,2,50,0,20", ["table-rows-above"]),
        (read_weights, f"{HEAD}Stores,,,,\nCrew,2,50,0,20", ["table-group-rows"]),
        (read_weights, f"{HEAD}STORES,,,,\nPaint,2,50,0,20\nOther weights\nCrew,2,50,0,20", []),
        (read_weights, f"LCG from midships\n{HEAD}Crew,2,50,0,20", ["list-other-datum"]),
        (read_weights, f"{HEAD}# TCG + to port\nCrew,2,50,0,20", ["list-other-datum"]),
        (read_weights, f"LCG from AP. TCG stbd + port -. VCG above base\n{HEAD}Crew,2,50,0,20", []),
    ],
)
def test_rows_and_titles(saved, read, text, expected):
    assert doubts(read, saved(text)) == expected


@pytest.mark.parametrize("write", WRITERS)
def test_fractions_are_a_question_in_every_kind_of_file(saved, write):
    assert doubts(read_tanks, saved(write([TANKS[0], ["DB1", 0.9]]))) == ["tank-percent-fractions"]


def test_cells_that_are_formatted_as_percentages_are_no_question(saved):
    def edit(book, sheet):
        sheet.write(1, 1, 0.9, book.add_format({"num_format": "0%"}))

    assert doubts(read_tanks, saved(xlsx_of([TANKS[0], ["DB1"]], edit))) == []


@pytest.mark.parametrize(
    ("rows", "hidden", "grade"),
    [
        (WEIGHTS[1:], False, "doubt"),
        (WEIGHTS, True, "doubt"),
        ([["name", "Masse", "x_m", "y_m", "z_m", "note"], ["Yacht", 9, 80, 0, 30, "deck"]], False, "doubt"),
        ([["Prepared", 2026]], False, "warning"),
        (TANKS, False, "warning"),
    ],
)
def test_other_sheets_are_not_dropped(saved, rows, hidden, grade):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        for own in WEIGHTS, rows:
            sheet = book.add_worksheet()
            for at, row in enumerate(own):
                sheet.write_row(at, 0, row)
        if hidden:
            sheet.hide()
    findings = read_weights(saved(data.getvalue()))[1]
    assert [(finding.code, finding.severity) for finding in findings] == [("table-sheets-unused", grade)]


def test_a_doubt_rests_on_the_whole_file(saved):
    first, second = (read_tanks(saved(f"code,percent,FS\nDB1,50,9\nDB6,50,{n}"))[1] for n in (1, 2))
    assert first[-1].message == second[-1].message
    assert first[-1].evidence != second[-1].evidence


def test_the_reader_of_a_table_chooses_the_grade():
    def grades(**choices):
        table = read_table(b"x_m,tpc\n1,40\n# 2,41", "t", [ColumnSpec("x_m")], **choices)
        assert table.texts("x_m") == ["1"]
        return [finding.code for finding in table.findings if finding.severity == "doubt"]

    assert grades() == []
    assert grades(grade="doubt") == ["table-comment-with-figures", COLUMN]
    assert grades(grade="doubt", harmless="tpc") == ["table-comment-with-figures"]


@pytest.mark.parametrize("number", "136")
def test_a_booklets_lists_raise_none(number):
    assert doubts(read_tanks, shared("conditions", "sofia", number, "tanks.csv")) == []
    assert doubts(read_weights, shared("conditions", "sofia", number, "weights.csv")) == []
