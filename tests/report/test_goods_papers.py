"""Dangerous goods outside the window: JSON, terminal, workbook and papers."""

import io
import json
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

import lashing_app
from lashing_app import Condition
from lashing_app.calc.model.goods import GoodsItem, GoodsList, Substance
from lashing_app.calc.model.ship.goods import GoodsData, Outline
from lashing_app.calc.model.voyage import Call, Voyage
from lashing_app.calc.voyage import assess_voyage
from lashing_app.cli.summary import say_result
from lashing_app.drawing.goods_plan import goods_views
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Text
from lashing_app.present.papers.passage import leg_of
from lashing_app.present.sheet import texts_of
from lashing_app.present.tiles import subject_tile
from lashing_app.present.voyage import departures_table, scopes_of
from lashing_app.report.papers import PAPERS, PrintOrder
from tests.cli import run, run_json
from tests.report.test_papers import pages
from tests.small_ship import box, check, condition, small_ship

PAINT, OXIDIZER = GoodsItem("3", "1263", "II", -4.0), GoodsItem("5.1", "1479")
ROWS = (
    Substance("1263", "Paint", "3", (), "II", "B", ems="F-E S-E", pollutant=True, sg_codes=("SG57",)),
    Substance("1479", "Oxidizing solid", "5.1", (), "III", "B"),
)
LIST = GoodsList("Own list", "2026", {row.un_number: (row,) for row in ROWS})


def laden(slot, *items, **more):
    return box(slot, **more).with_goods(items)


def paper(name, result):
    return " ".join(pages(PAPERS[name].make(PrintOrder(result, leg_of(result.condition)))))


def document(result):
    return json.loads(lashing_app.write_json(result))


@pytest.fixture(scope="module")
def broken():
    boxes = laden("0020182", PAINT, PAINT, id="PAINT", discharge_port="AAA"), laden("0020184", OXIDIZER)
    return check(*boxes, ship=replace(small_ship(), goods_list=LIST))


def test_json_has_each_conflict_and_the_list(broken):
    whole = document(broken)
    goods = whole["dangerous_goods"]
    (conflict,) = goods["conflicts"]
    assert sorted(conflict["slots"]) == ["0020182", "0020184"]
    assert (conflict["term"], conflict["severity"]) == (2, "exceeded")
    assert {item["un_number"] for item in conflict["items"]} == {"1263", "1479"}
    assert goods["list"] == {"name": "Own list", "edition": "2026"}
    assert [item["unchecked_codes"] for item in goods["items"]] == [["SG57"], ["SG57"], []]
    item = whole["containers"][0]["dangerous_goods"][0]
    assert (item["imdg_class"], item["un_number"], item["flashpoint_c"]) == ("3", "1263", -4)


def test_json_keeps_a_conflict_within_one_box_apart():
    goods = document(check(laden("0020182", PAINT, OXIDIZER)))["dangerous_goods"]
    assert goods["conflicts"] == [] and goods["list"] is None
    assert [(own["slots"], own["term"]) for own in goods["in_one_box"]] == [(["0020182"], 2)]
    assert any("single substances" in lack for lack in goods["not_checked"])


def test_a_plan_without_such_goods_shows_none_of_it():
    result = check(box("0020182"))
    assert document(result)["dangerous_goods"]["conflicts"] == []
    assert "IMDG" not in paper("summary", result)
    for name in "goods-list", "goods-plan":
        assert "No dangerous goods are declared" in paper(name, result)


@pytest.mark.parametrize("name", ["summary", "departure", "goods-list", "goods-plan"])
def test_every_paper_names_the_list_or_its_lack(name, broken):
    text = paper(name, broken)
    assert "“Own list” (2026)" in text and "the manifest govern" in text and "1 conflict: 1 exceeded" in text
    assert "the rules for single substances are not checked" in paper(name, check(laden("0020182", PAINT)))


def test_a_subject_with_no_percentage_shows_none(broken, capsys):
    assert subject_tile(check(laden("0020182", PAINT)).subject("dangerous-goods")).text == "OK in part"
    say_result(broken)
    said = capsys.readouterr().out
    assert "Dangerous goods  FAIL  1 conflict" in said and "shelter: 0020182" in said and "SG57" in said


def test_the_list_has_every_item_and_counts_a_box_once(broken):
    text = paper("goods-list", broken)
    assert text.count("1263 [Paint] 3 II -4 °C [yes] [F-E S-E]") == 2
    assert "3 2 1 1 0 10.0" in text and "All 3 2 2 0 20.0" in text
    assert "not the dangerous goods manifest" in text and "Signature" in text


def test_goods_that_were_not_checked_or_have_no_place_are_still_on_paper():
    stow = condition(laden("0020182", PAINT), laden("0980182", OXIDIZER, id="LOST"))
    result = lashing_app.assess(small_ship(), stow, only=["lashing"])
    listed, plan = paper("goods-list", result), paper("goods-plan", result)
    assert "they were not checked" in listed and "1263" in listed and "LOST" in listed
    assert "NOT DRAWN, having no place on this ship: 0980182 LOST" in plan


def test_starboard_is_down_the_page_and_quarters_are_named():
    house = Outline(name="House", kind="quarters", x_aft_m=0, x_fore_m=15, y_port_m=-5, y_starboard_m=5)
    ship = replace(small_ship(), dangerous_goods=GoodsData(bulkheads_x_m=(20,), outlines=(house,)))
    shapes = goods_views(ship, [laden("0020182", PAINT), laden("0020282", OXIDIZER)], 780, 400, DAY).shapes
    from_above = {shape.text: shape.y for shape in shapes if isinstance(shape, Text)}
    assert from_above["3"] > from_above["5.1"] and "House" in from_above


def test_the_workbook_has_conflicts_and_items(broken):
    book = CalamineWorkbook.from_filelike(io.BytesIO(lashing_app.write_results(broken, ".xlsx")))
    assert "Own list" in dict(book.get_sheet_by_name("Verdict").to_python())["Dangerous goods"]
    assert [book.get_sheet_by_name(f"Dangerous goods {number}").height for number in (2, 3)] == [2, 4]


def test_a_voyage_says_where_they_are_aboard():
    aboard = laden("0020182", PAINT, discharge_port="BBB")
    calls = tuple(Call(port, inputs={"draught_m": 10.0, "gm_m": 1.5}) for port in ("AAA", "BBB"))
    result = assess_voyage(small_ship(), Voyage(Condition((aboard,)), calls))
    assert [texts_of(row)[-1] for row in departures_table(result).rows] == ["1 box: OK in part", "none"]
    assert any("no list of substances" in line for line in scopes_of(result))


def test_read_gives_the_items(tmp_path):
    plan = tmp_path / "plan.csv"
    plan.write_text("slot,size_type,mass_t,dangerous_goods\n0020182,42G1,10,3/1263 8/1760\n")
    assert "1 x 3, 1 x 8" in run("read", plan).stdout
    items = run_json("read", plan)[1]["containers"][0]["dangerous_goods"]
    assert [(item["un_number"], item["subsidiary"]) for item in items] == [("1263", []), ("1760", [])]
