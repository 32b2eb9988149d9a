import io
from contextlib import nullcontext

import pytest
import xlsxwriter

from lashing_app import Filling, InputError, Weight
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.tabular import workbooks
from lashing_app.formats.tabular.tables import ColumnSpec, read_table
from tests.formats.container_list.list_samples import WRITERS, codes, read, xlsx_of

WEIGHTS = (Weight("Total stores", 40.125, 58.9, 0, 7.5), Weight("Crew", 2, 10, -1, 20))


@pytest.mark.parametrize("write", WRITERS)
def test_a_weight_list_with_trade_headings_units_and_a_total(saved, write):
    rows = [
        ["Departure"],
        ["Item", "Weight", "LCG", "TCG", "VCG (mm)"],
        ["", "kg", "[m]", "m", ""],
        ["Total stores", 40125, 58.9, 0, 7500],
        ["Crew", "2 t", "１０", -1, "20 m"],
        ["TOTAL:", 42125, "", "", ""],
    ]
    weights, findings = read_weights(saved(write(rows)))
    assert (weights, [finding.code for finding in findings]) == (WEIGHTS, ["table-centres-assumed"])


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (
            "code,mass_t\n201,10\nTotal,30",
            "line 3: the total of mass_t is 30.000, but the rows add up to 10.000",
        ),
        ("code,mass_t\n,kg\n201,10", "gives mass_t in “kg”"),
        ("Tank,Weight (LT)\n201,10", "gives mass_t in “lt”"),
        ("code,mass_t\n201,10 m3", "line 2: mass_t is “10 m3”"),
    ],
)
def test_a_tank_list_that_contradicts_itself_is_refused(saved, text, told):
    with pytest.raises(InputError, match=told):
        read_tanks(saved(text))


def test_a_cell_shown_as_a_percentage_is_that_percentage(saved):
    def edit(book, sheet):
        sheet.write(1, 1, 0.98, book.add_format({"num_format": "0.0%"}))

    tanks, _ = read_tanks(saved(xlsx_of([["Tank", "% full"], [201], [202, 50.125]], edit)))
    assert tanks == (Filling("201", 98, "percent"), Filling("202", 50.125, "percent"))


def test_a_long_table_is_converted_as_a_whole():
    table = read_table(
        b"draught (cm),kn_m\n950,1.5\n1000,2\nSum,3.5", "t", [ColumnSpec("draught_m"), ColumnSpec("kn_m")]
    )
    assert table.matrix(["draught_m", "kn_m"]).tolist() == [[9.5, 1.5], [10, 2]]


def test_a_number_that_can_only_be_one_thing_is_not_asked_about(saved):
    tanks, _ = read_tanks(saved("code;mass_t;density_t_m3\n201;10;1.025"))
    assert tanks == (Filling("201", 10, "mass_t", 1.025),)
    with pytest.raises(InputError, match="could be"):
        read_tanks(saved("code;mass_t\n201;1.025"))


def test_negative_numbers_as_accountants_write_them(saved):
    weights, _ = read_weights(saved("name,mass_t,x_m,y_m,z_m\nCrew,2,(3.6),1.5-,20"))
    assert weights == (Weight("Crew", 2, -3.6, -1.5, 20),)


def test_a_web_pages_plain_cells_count_toward_the_limit():
    page = f"<table><tr>{'<td colspan=500>' * 5000}<td>1</table>"
    with pytest.raises(InputError, match="more cells"):
        read_table(page.encode(), "t", [ColumnSpec("x_m")])


def test_a_table_is_read_in_the_encoding_that_is_named():
    columns = [ColumnSpec("name", numeric=False), ColumnSpec("mass_t")]
    data = "name,mass_t\nЗапасы,40\nИтого,40".encode("cp1251")
    assert read_table(data, "t", columns, "cp1251").texts("name") == ["Запасы"]
    with pytest.raises(InputError, match="encoding “utf-8”"):
        read_table(data, "t", columns, "utf-8")


def test_a_tank_named_as_the_title_is_not_taken_for_a_repeated_title(saved):
    with pytest.raises(InputError, match="line 4: mass_t is “”"):
        read_tanks(saved("Forepeak\ncode,mass_t\n201,10\nForepeak"))


@pytest.mark.parametrize(("total", "agrees"), [(20, True), (30, True), (70, True), (10, False), (60, False)])
def test_a_total_is_of_its_group_of_the_rows_above_or_of_all(total, agrees):
    tanks = f"code,mass_t\n201,10\nTotal,10\n202,20\nTotal,{total}\n203,40"
    columns = [ColumnSpec("code", numeric=False), ColumnSpec("mass_t")]
    with nullcontext() if agrees else pytest.raises(InputError, match="line 5: the total"):
        assert read_table(tanks.encode(), "t", columns).texts("code") == ["201", "202", "203"]
    boxes = f"slot,iso,mass_t\n020182,22G1,10\nTotal,,10\n020184,22G1,20\nTotal,,{total}\n020186,22G1,40"
    assert ("list-total" not in codes(read(boxes))) == agrees


def test_rows_that_end_in_formatted_blanks_are_counted_before_they_are_read(monkeypatch):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        for row in range(6):
            sheet.write_row(row, 0, [row, None], bold)
    assert len(workbooks.read_workbook(data.getvalue(), "list", 6)[0].lines) == 6
    monkeypatch.delattr(workbooks, "_lines")
    with pytest.raises(InputError) as refusal:
        workbooks.read_workbook(data.getvalue(), "list", 5)
    assert refusal.value.findings[0].code == "table-too-long"
