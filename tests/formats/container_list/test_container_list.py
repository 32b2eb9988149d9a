import datetime
import io
import random
import zipfile
from dataclasses import replace

import pytest
import xlwt

from lashing_app import InputError, read_condition
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container, DangerousGoods, Overhang
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.condition.plans import is_list
from lashing_app.formats.condition.writer import write_plan
from lashing_app.formats.container_list import inspect_list
from lashing_app.formats.tabular import old_workbooks, workbooks
from tests.formats.container_list.list_samples import (
    HEADINGS,
    ROWS,
    STOW,
    WRITERS,
    codes,
    read,
    stops_a_pass,
    stow,
    text_of,
    xls_of,
    xlsx_of,
)
from tests.shared_data import shared


def masses(heading, *cells):
    return f"slot;size;{heading}\n" + "".join(f"02018{2 * at};45G1;{cell}\n" for at, cell in enumerate(cells))


@pytest.mark.parametrize("write", WRITERS)
def test_every_kind_of_file_gives_the_same_stow(write):
    rows = [
        ["MV Example, voyage 12"],
        [],
        HEADINGS,
        ROWS[0],
        [],
        HEADINGS,
        *ROWS[1:],
        ["Total", 3, "", 38925],
    ]
    condition = read(write(rows))
    assert is_list(write(rows))
    assert (stow(condition), stops_a_pass(condition)) == (STOW, False)


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_separators_and_encodings(separator, encoding):
    condition = read(text_of([[*HEADINGS, "Line"], *([*row, "Mærsk"] for row in ROWS)], separator, encoding))
    assert (stow(condition), condition.containers[0].operator) == (STOW, "Mærsk")


def test_a_named_encoding_and_a_stray_byte():
    text = "slot,size,mass_t,operator\n020182,45G1,20,Морской\n"
    assert read(text.encode("cp1251"), encoding="cp1251").containers[0].operator == "Морской"
    assert read(text.encode() + b"020184,45G1,20,\xe9\n").containers[0].operator == "Морской"
    with pytest.raises(InputError, match="encoding"):
        read(text, encoding="base64")


@pytest.mark.parametrize(
    "text", ["20182", "020182", "0020182", "20182.0", "02-01-82", "2.1.82", "'020182", "２０１８２"]
)
def test_slots(text):
    assert read(f"slot;size;mass_t\n{text};45G1;20").containers[0].slot == Slot(2, 1, 82)


def test_a_slot_in_three_columns_must_agree_with_the_one_in_one():
    text = "TIER,Row,bay,Cell,size,mass_t\n102,1,2,,45G1,20\n82,1,2,020184,45G1,20"
    assert [box.slot for box in read(text).containers] == [Slot(2, 1, 102), None]


@pytest.mark.parametrize(
    ("heading", "cell", "choices"),
    [
        *(
            ("Weight", cell, {})
            for cell in ("24500", "24.5", "24,5", "24 500", "24.500,0", "24.5 t", "24,500 kg")
        ),
        *(
            (heading, "24,500", {})
            for heading in ("Weight (kg)", "WEIGHT_KGS", "Gross Wt. [MT]", "VGM in kg")
        ),
        ("Weight", "24,500", {"mass_unit": "kg"}),
        ("Weight", "24,500", {"decimal_mark": ","}),
        ("Weight (t)", "24500 kg", {}),
        ("Weight (lbs)", "54013.254", {}),
        ("Weight;UOM", "54013.254;LBR", {}),
        ("Weight\n;;lb", "54013.254", {}),
        ("Net weight;Tare;Cargo weight;Max gross;Gross weight", "20700;3800;20700;32500;24500", {}),
    ],
)
def test_masses(heading, cell, choices):
    assert read(masses(heading, cell), **choices).mass_t == pytest.approx(24.5, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (masses("Weight", "24,500"), "mass_unit"),
        (masses("Weight", "24.5", "24500"), "mass_unit"),
        (masses("Weight", "245"), "mass_unit"),
        (masses("Weight", "54000", "61000"), "mass_unit"),
        (masses("Weight (LT)", "24"), "mass_unit"),
        (masses("Weight (t)\n;;kg", "24"), "mass_unit"),
        (masses("Net weight;Tare", "20700;3800"), "columns"),
        (masses("Weight;Weight", "20700;24500"), "columns"),
    ],
)
def test_what_is_unclear_is_asked(text, question):
    preview = inspect_list(text.encode(), "list")
    assert (preview.open_questions, preview.condition) == ([question], None)
    assert "--" in preview.errors[0].action


def test_a_vgm_wins_and_a_faulty_one_is_not_replaced():
    boxes = read(masses("Weight (t);VGM (kg)", "24;24500", "20;", "20;soon")).containers
    assert [(box.mass_t, box.mass_verified) for box in boxes] == [(24.5, True), (20, False), (None, False)]
    assert [box.mass_verified for box in read(masses("Weight;VGM", "20;Y", "20;N")).containers] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "length_ft", "height_m"),
    [
        ("Size;Type", "40;HC", 40, 2.896),
        ("Size;Type", "45;GP", 45, 2.896),
        ("Size;Type", "22;G1", 20, 2.591),
        ("Size;Type", "40;45G1", 40, 2.896),
        ("Length;Height;Type", "40';9'6\";DV", 40, 2.896),
        ("Length;Height", "20;8.6", 20, 2.591),
        ("Type", "40' HC", 40, 2.896),
        ("ISO", "2200.0", 20, 2.591),
        ("ISO", "22E1", 20, 2.591),
        ("ISO", "4.50E+02", 40, 2.896),
    ],
)
def test_sizes(headings, cells, length_ft, height_m):
    size = read(f"slot;mass_t;{headings}\n020182;20;{cells}").containers[0].size
    assert (size.length_ft, size.height_m) == (length_ft, height_m)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Size", "40"),
        ("Size;Type", "40;G1"),
        ("Size;Type", "20;45G1"),
        ("ISO;Height", "45G1;8'6"),
        ("ISO;Over height", "42U1;45"),
        ("ISO;OOG", "42U1;Y"),
        ("ISO", "45G1\nsee the other list"),
        ("ISO", "45G1\nTotal;44"),
        ("ISO", "45G1\nTotal: 2 containers;20"),
        ("ISO", "45G1\n;44"),
    ],
)
def test_what_is_not_understood_stops_a_pass(headings, cells):
    assert stops_a_pass(read(f"slot;mass_t;{headings}\n020182;20;{cells}"))


def test_subtotals_and_footers_are_not_containers():
    rows = [HEADINGS, *ROWS[:2], ["Subtotal bay 02", "", "", 36625], ROWS[2], ["Grand total", "", "", 38925]]
    condition = read(text_of([*rows, ["Page 1 of 1"]]))
    assert (stow(condition), stops_a_pass(condition), "list-note" in codes(condition)) == (STOW, False, True)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("slot,size,mass_t,pod\n020182,45G1,24,5,NLRTM", "line 2: it has more cells"),
        (
            "slot,size,mass_t,pod\n020182,45G1,24,5,\n020184,45G1,20,\n020186,45G1,20,",
            "line 2: it has more cells",
        ),
        ('slot,size,mass_t,note\n020182,45G1,24,"a\n020184,45G1,20,b\n', "quote"),
        ("slot,size,mass_t\n020182,45G1,-24", "negative"),
        ("020184,CSQU3054383,45G1,20\nslot,id,size,mass_t\n020182,,45G1,24", "above the heading"),
    ],
)
def test_faulty_rows_are_refused(text, told):
    with pytest.raises(InputError, match=told):
        read(text)


def test_pasted_rows_get_a_proposal_that_must_be_confirmed():
    data = text_of([[at, *row] for at, row in enumerate(ROWS, 1)], "\t")
    preview = inspect_list(data, "pasted")
    assert preview.mapping == {"slot": 1, "id": 2, "size_type": 3, "mass_t": 4, "discharge_port": 5}
    assert (preview.open_questions, preview.condition) == (["columns"], None)
    assert stow(inspect_list(data, "pasted", preview.reading).condition) == STOW


def test_columns_are_chosen_by_heading_or_letter(tmp_path):
    (path := tmp_path / "list.xls").write_bytes(
        text_of([["Wo", "Was", "Art", "Schwere", "Ziel"], *ROWS], "\t")
    )
    assert stow(read_condition(path, columns={"slot": "wo", "size_type": "C", "mass_t": 3})) == STOW


def test_sheets():
    def add(book, _, hidden=False):
        other = book.add_worksheet("Old")
        other.write_row(0, 0, HEADINGS)
        other.write_row(1, 0, ROWS[0])
        if hidden:
            other.hide()

    data = xlsx_of([HEADINGS, *ROWS], add)
    preview = inspect_list(data, "list")
    assert (preview.sheets, preview.open_questions) == (["Stow", "Old"], ["sheet"])
    assert stow(read(data, sheet="old")) == STOW[:1]
    condition = read(xlsx_of([HEADINGS, *ROWS], lambda *both: add(*both, hidden=True)))
    assert (stow(condition), "list-other-sheets" in codes(condition)) == (STOW, True)


def test_hidden_rows_are_read_and_named():
    for data in (
        xlsx_of([HEADINGS, *ROWS], lambda _, sheet: sheet.set_row(2, options={"hidden": True})),
        xls_of([HEADINGS, *ROWS], lambda _, sheet: setattr(sheet.row(2), "hidden", True)),
    ):
        assert stow(read(data)) == STOW
        assert any("hidden" in f.message and f.message.endswith(": 3.") for f in read(data).findings)


def test_formulas_errors_and_dates_in_a_workbook():
    def edit(book, sheet):
        sheet.write_formula(1, 4, "=20+4.125", None, 24.125)
        sheet.write_formula(2, 4, "=NA()", None, "#N/A")
        sheet.write_formula(3, 4, "=2+2")
        sheet.write_datetime(3, 2, datetime.date(2022, 1, 1), book.add_format({"num_format": "mmm-yy"}))

    boxes = read(xlsx_of([[*HEADINGS[:4], "VGM"], *ROWS], edit)).containers
    assert [box.mass_t for box in boxes] == [24.125, None, None]
    assert boxes[2].size is None


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_our_own_lists_come_back_exactly(suffix):
    full = Container(
        *(Slot(2, 1, 102), "=odd id", "42P3", 24.125, True, False, "-A", "'B", "@C", -18.5),
        (DangerousGoods("9", "2216"), DangerousGoods("2.1"), DangerousGoods("", "1993")),
        *(0.648, 1.125, Overhang(0.1, 0.2, 0.3, 0.4), ("A", "B"), 96.125, 75.0),
    )
    plan = Condition((full, Container(None, "", "", None, slot_text="12345"), replace(full, id="Total")))
    assert read(write_plan(plan, suffix)[0]).containers == plan.containers


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("name", ["oocl_beijing_v20", "uasc_jubail_v20", "emma_1059_v15", "made_up_v31"])
def test_real_plans_come_back_exactly(name, suffix):
    plan = read_condition(shared("baplie", f"{name}.edi"))
    assert read(write_plan(plan, suffix)[0]).containers == plan.containers


def test_what_is_too_large_is_refused():
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(81_000_000))
    for data, code in (
        (bomb.getvalue(), "workbook-too-large"),
        (xlsx_of([HEADINGS], lambda _, sheet: sheet.write(1_048_575, 16_383, 1)), "table-too-large"),
        (text_of([HEADINGS, *[ROWS[0]] * 50_001]), "plan-too-large"),
    ):
        assert [error.code for error in inspect_list(data, "list").errors] == [code]


def test_a_vast_row_and_a_vast_archive_are_refused():
    parts = io.BytesIO()
    with zipfile.ZipFile(parts, "w") as archive:
        for name in range(workbooks.MAX_PARTS + 1):
            archive.writestr(str(name), b"")
    for data, code in (
        (parts.getvalue(), "file-over-limit"),
        (text_of([HEADINGS, ["a"] * 16_385]), "table-too-large"),
        (b"<table><tr>" + b"<td>a" * 16_386 + b"</table>", "table-too-large"),
    ):
        assert [error.code for error in inspect_list(data, "list").errors] == [code]


def test_an_xls_is_refused_by_its_count_of_records(monkeypatch):
    monkeypatch.setattr(old_workbooks, "MAX_RECORDS", 500)
    assert inspect_list(xls_of([HEADINGS, *ROWS]), "list").errors == []
    assert inspect_list(xls_of([HEADINGS, *ROWS * 40]), "list").errors[0].code == "table-too-large"


def test_an_xls_that_xlrd_cannot_read_keeps_its_errors_percentages_and_hidden_rows(monkeypatch):
    def edit(book, sheet):
        sheet.row(2).hidden = True
        sheet.row(3).set_cell_error(4, "#N/A!")
        sheet.write(1, 4, 0.98, xlwt.easyxf(num_format_str="0.0%"))
        book.add_sheet("Old").write(0, 0, "note")

    data = xls_of([HEADINGS, *ROWS], edit)
    by_xlrd = workbooks.read_workbook(data, "list", 100)
    monkeypatch.setattr(workbooks, "_by_xlrd", lambda *_: 1 / 0)
    assert workbooks.read_workbook(data, "list", 100) == by_xlrd
    assert [cells[4] for _, cells in by_xlrd[0].lines] == ["POD", "98.0000%", "DEHAM", "#ERROR"]


def test_an_xls_that_is_cut_short_is_not_read_in_part():
    stream = old_workbooks.stream_of(xls_of([HEADINGS, *ROWS]))
    with pytest.raises(ValueError, match="cut short"):
        old_workbooks.survey(stream[: stream.rindex(b"\x0a\0\0\0")], "list")


@pytest.mark.parametrize("write", [xlsx_of, xls_of])
def test_a_wide_workbook_is_refused_by_its_count_of_rows(write, monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_CONTAINERS", len(ROWS))
    monkeypatch.setattr(workbooks, "_WIDE_CELLS", len(ROWS))
    assert inspect_list(write([HEADINGS, *ROWS]), "list").errors == []
    over = inspect_list(write([HEADINGS, *ROWS, ROWS[0]]), "list")
    assert [error.code for error in over.errors] == ["table-too-long"]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data))
        new = chance.choice(
            [b"", b"9999999", b'"', b",", b"\n", b"<", chance.randbytes(1), b"\xff\xff\xff\x7f"]
        )
        data[at : at + chance.choice([len(new), chance.randrange(6)])] = new
    return bytes(data)


def mutated_inside(data, chance):
    source, target = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    victim = chance.choice(["sheet1.xml", "sheet1.xml", "sharedStrings.xml", "workbook.xml", "styles.xml"])
    with zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            archive.writestr(
                name, mutated(source.read(name), chance) if name.endswith(victim) else source.read(name)
            )
    return target.getvalue()


@pytest.mark.parametrize(
    ("write", "mutate"), [*((write, mutated) for write in WRITERS), (xlsx_of, mutated_inside)]
)
def test_a_damaged_file_gives_a_result_or_a_refusal(write, mutate):
    data, chance = write([HEADINGS, *ROWS, ["Total", 3, "", 38925]]), random.Random(6)
    for _ in range(300):
        preview = inspect_list(mutate(data, chance), "list")
        assert (preview.condition is None) == bool(preview.errors)
