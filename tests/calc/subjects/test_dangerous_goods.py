"""Every rule for one box, and every grade, turns."""

from dataclasses import replace

import pytest

from lashing_app import assess, confirm
from lashing_app.calc.model.goods import GoodsItem, Substance
from lashing_app.calc.model.ship.goods import GoodsSpace, Outline
from tests.goods import box, goods_ship, judged, list_of

DECK, HOLD, BESIDE = "0020082", "0020002", "0020182"
BAD, UNSURE, MAYBE = "exceeded", "not-assessed", "warning"
LOW = GoodsItem("3", flashpoint_c=22.9)


def found(ship, *boxes):
    result = judged(ship, *boxes)
    conflicts = [(own.rule, own.severity) for own in result.goods.conflicts]
    grades = {severity for _, severity in conflicts}
    assert result.verdict == ("fail" if BAD in grades else "incomplete" if UNSURE in grades else "pass")
    return conflicts


def stops(ship, *boxes):
    return {own.code for own in judged(ship, *boxes).findings if own.severity != "warning"}


def listed(name, category="A", **more):
    """An item, and a list with its one row."""
    row = Substance("1234", imdg_class=name, stowage_category=category, **more)
    return GoodsItem(name, "1234"), list_of(row)


def hold(**more):
    return (GoodsSpace(name="Hold 1", bays=(2, 6), **more),)


@pytest.mark.parametrize(
    ("category", "rules"),
    [
        *((own, ("", "", "", "")) for own in "ABE"),
        *((own, ("", "", "deck-only", "deck-only")) for own in "CD"),
        *((own, ("", "closed-box", "", "")) for own in ("01", "02", "03")),
        ("04", ("", "closed-box", "", "closed-box")),
        ("05", ("", "closed-box", "deck-only", "deck-only closed-box")),
    ],
)
def test_each_category_closed_and_open_on_deck_and_in_the_hold(category, rules):
    item, goods_list = listed("1.4G" if category.isdigit() else "8", category)
    boxes = [box(slot, item, size=size) for slot in (DECK, HOLD) for size in ("42G1", "OT40")]
    assert [found(goods_ship(goods_list), own) for own in boxes] == [
        [(r, BAD) for r in own.split()] for own in rules
    ]


def test_an_open_box_is_open_by_any_name():
    item, goods_list = listed("1.4G", "04")
    for size in "OT20", "FR20", "22U1", "2261":
        assert found(goods_ship(goods_list), box("0010082", item, size=size)) == [("closed-box", BAD)]


def test_deck_only_has_exceptions_and_needs_no_list_for_two_classes():
    item, goods_list = listed("8", "D", sw_codes=("SW15",))
    assert found(goods_ship(goods_list), box(HOLD, item)) == [("deck-only", MAYBE)]
    for name, if_empty in ("5.2", MAYBE), ("2.3", BAD):
        assert found(goods_ship(), box(DECK, name)) == []
        assert found(goods_ship(), box(HOLD, name)) == [("deck-only", BAD)]
        assert found(goods_ship(), box(HOLD, name, full=False)) == [("deck-only", if_empty)]


@pytest.mark.parametrize("slot", [DECK, HOLD])
def test_in_or_over_a_hatchless_hold(slot):
    certified = goods_ship(spaces=hold(covers="none", certified_open=True))
    assert found(certified, box(slot, "8")) == []
    assert found(certified, box(slot, "5.2")) == [("deck-only", BAD)]
    assert found(goods_ship(spaces=hold(covers="none")), box(slot, "8")) == [("open-hold", BAD)]


@pytest.mark.parametrize(
    ("rule", "name", "codes", "kinds", "distance_m"),
    [
        ("ignition", "2.1", (), "ignition", 2.4),
        ("ignition", "4.3", ("SW31",), "ignition", 2.4),
        ("explosives-ignition", "1.4G", (), "ignition", 6),
        ("explosives-quarters", "1.3G", (), "quarters life-saving", 12),
        ("heat", "8", ("SW1",), "hot", 2.4),
        ("quarters", "8", ("SW2",), "quarters air-intake machinery work-area", 3),
    ],
)
def test_each_clearance_turns_at_its_distance(rule, name, codes, kinds, distance_m):
    item, goods_list = listed(name, sw_codes=codes)
    for kind in kinds.split():
        for short_m, expected in (0, []), (0.002, [(rule, BAD)]):
            x_m = 150 + 6.096 + distance_m - short_m
            outline = Outline(name="It", kind=kind, x_aft_m=x_m, x_fore_m=190, y_port_m=-1, y_starboard_m=1)
            assert found(goods_ship(goods_list, outlines=(outline,)), box(DECK, item)) == expected


def test_explosives_keep_from_the_side():
    ship = goods_ship()
    for breadth_m, name, expected in (
        (27.24, "1.3G", []),
        (27.23, "1.3G", [("ship-side", BAD)]),
        (23, "1.4G", []),
    ):
        narrow = replace(ship, particulars=ship.particulars.model_copy(update={"breadth_m": breadth_m}))
        assert found(narrow, box("0020782", name)) == expected


@pytest.mark.parametrize(
    ("item", "grade"),
    [
        (LOW, BAD),
        (GoodsItem("3", flashpoint_c=23), None),
        (GoodsItem("3", packing_group="II"), BAD),
        (GoodsItem("3", packing_group="III"), None),
        (GoodsItem("3"), UNSURE),
        (GoodsItem("2.1", "1950"), MAYBE),
        (GoodsItem("2.1", "1950", aerosol="small"), None),
        (GoodsItem("2.1", "1950", aerosol="large"), BAD),
        (replace(LOW, quantity="limited"), None),
    ],
)
def test_low_flash_goods_in_a_hold_with_a_reefer(item, grade):
    ship, goods, reefer = goods_ship(), box(HOLD, item), box("0060702", temperature_c=2)
    assert found(ship, goods, reefer) == ([("reefer-in-hold", grade)] if grade else [])
    assert found(ship, goods, replace(reefer, safe_reefer=True)) == []
    assert found(ship, goods, box("0100002", temperature_c=2)) == []


def test_a_reefer_on_deck_is_measured_to_its_machinery_if_that_is_known():
    boxes = box(DECK, LOW), box("0060082", temperature_c=2)
    assert found(goods_ship(), *boxes) == [("ignition-reefer", MAYBE)]
    assert found(goods_ship(reefer_machinery="fore"), *boxes) == [("ignition-reefer", BAD)]
    assert found(goods_ship(reefer_machinery="aft"), *boxes) == []


@pytest.mark.parametrize(
    ("slot", "item", "expected"),
    [
        (HOLD, GoodsItem("8", state="solid"), []),
        (HOLD, GoodsItem("8", state="liquid"), [("document", BAD)]),
        (HOLD, GoodsItem("8"), [("document", UNSURE)]),
        (HOLD, GoodsItem("8", state="solid", subsidiary=("5.1",)), [("document", BAD)]),
        (HOLD, GoodsItem("6.2"), []),
        (HOLD, GoodsItem("5.1", quantity="limited"), []),
        (DECK, GoodsItem("9"), [("document", UNSURE)]),
        (HOLD, GoodsItem("4.3", subsidiary=("3",), flashpoint_c=23), []),
        (HOLD, GoodsItem("4.3", subsidiary=("3",), flashpoint_c=22), [("never-under-deck", BAD)]),
    ],
)
def test_the_document_of_compliance(slot, item, expected):
    ship = goods_ship(spaces=hold(in_hold=("8-solid", "4.3-liquid", "3-under-23", "3-23-to-60")))
    assert found(ship, box(slot, item)) == expected


def test_a_box_of_several_numbers_may_hold_limited_quantities():
    paint, other, oxidizer = GoodsItem("3", "1263"), GoodsItem("9", "3082"), box(BESIDE, "5.1")
    assert stops(goods_ship(), box(DECK, paint), oxidizer) == {"goods-conflict"}
    assert stops(goods_ship(), box(DECK, paint, other), oxidizer) == {"goods-conflict-unsure"}
    assert stops(goods_ship(), box(DECK, replace(paint, quantity="full"), other), oxidizer) == {
        "goods-conflict"
    }
    assert stops(goods_ship(), box(DECK, replace(paint, quantity="limited"), other), oxidizer) == set()


def test_a_rule_that_only_some_rows_break_is_not_assessed():
    rows = (Substance("1234", "", "8", (), group, category) for group, category in (("I", "D"), ("II", "A")))
    ship = goods_ship(list_of(*rows))
    grades = [found(ship, box(HOLD, GoodsItem("8", "1234", group))) for group in ("I", "", "II")]
    assert grades == [[("deck-only", BAD)], [("deck-only", UNSURE)], []]


def test_explosives_by_compatibility_group():
    grades = [
        found(goods_ship(), box(DECK, "1.4G"), box(BESIDE, name)) for name in ("1.4S", "1.4C", "1.4B", "1.4")
    ]
    assert grades == [[], *([("segregation", grade)] for grade in (UNSURE, BAD, BAD))]
    assert found(goods_ship(), box(DECK, GoodsItem("1.4G", subsidiary=("1",))), box(BESIDE, "1.4G")) == []


def test_limited_1_4s_keeps_from_groups_a_and_l():
    boxes = box(HOLD, "1.1A"), box("0060002", GoodsItem("1.4S", quantity="limited"))
    assert found(goods_ship(), *boxes) == [("limited-explosives", BAD)]
    assert found(goods_ship(bulkheads_x_m=None), *boxes) == [("limited-explosives", UNSURE)]
    assert found(goods_ship(bulkheads_x_m=(143,)), *boxes) == []


@pytest.mark.parametrize(
    ("slot", "item", "code"),
    [
        *((DECK, GoodsItem(name), "goods-class-unreadable") for name in ("", "X", "1", "2", "4.4")),
        *((DECK, GoodsItem("8", subsidiary=(n,)), "goods-class-unreadable") for n in ("5", "?")),
        (DECK, GoodsItem("8", "12X4"), "goods-number-unreadable"),
        (DECK, GoodsItem("9", "1234"), "goods-unlike-list"),
        (HOLD, GoodsItem("8", "4321"), "goods-without-category"),
        (DECK, GoodsItem("7"), "goods-radioactive"),
        (DECK, GoodsItem("1.1D", quantity="limited"), "goods-never-limited"),
        ("", GoodsItem("8", "1234"), "goods-without-place"),
        ("0980082", GoodsItem("8", "1234"), "goods-without-place"),
    ],
)
def test_what_is_not_understood_stops_a_pass(slot, item, code):
    ship = goods_ship(listed("8")[1])
    assert code in stops(ship, box(slot, item))
    assert judged(ship, box(slot, item)).verdict != "pass"


def test_a_lists_bare_subsidiary_and_a_ship_with_no_stacks_stop_a_pass():
    item, goods_list = listed("8", subsidiary=("6",))
    assert stops(goods_ship(goods_list), box(DECK, item)) == {"goods-class-unreadable"}
    assert "goods-without-place" in stops(replace(goods_ship(), lines=()), box(DECK, "3"))


def test_a_limited_quantity_that_the_list_rules_out_must_be_confirmed():
    item, goods_list = listed("8", may_be_limited=False)
    result = judged(goods_ship(goods_list), box(DECK, replace(item, quantity="limited")))
    assert result.verdict == "incomplete"
    condition = confirm(result, "goods-never-limited", "The manifest says so")
    assert assess(result.ship, condition, only=result.only).verdict == "pass"


def test_warnings_do_not_stop_a_pass():
    result = judged(goods_ship(listed("8")[1]), box(DECK, "3", "5.1"))
    assert result.verdict == "pass"
    assert {"goods-not-listed", "goods-conflict-conditional"} <= {own.code for own in result.findings}


def test_conflicts_past_those_told_are_counted(monkeypatch):
    monkeypatch.setattr("lashing_app.calc.subjects.dangerous_goods.MOST_TOLD", 1)
    result = judged(goods_ship(), box(HOLD, "5.2"), box("0020102", "5.2"))
    assert result.verdict == "fail"
    assert "goods-more-conflicts" in {own.code for own in result.findings}


def test_a_conflict_names_the_estimates_that_it_rests_on():
    ship = goods_ship()
    lines = tuple(replace(line, estimated=("x_m", "y_m")) for line in ship.lines)
    ship = replace(ship, lines=lines, estimated=("dangerous_goods.bulkheads_x_m",))

    def marks(*boxes):
        result = judged(ship, *boxes)
        return [result.rests_on.get(own) for own in result.findings if own.code == "goods-conflict"]

    assert marks(box(HOLD, "3"), box("0060002", "5.1")) == [("dangerous_goods.bulkheads_x_m", "x_m")]
    assert marks(box(DECK, "3"), box(BESIDE, "5.1")) == [("y_m",)]
    assert marks(box(DECK, "3"), box("0020084", "5.1")) == marks(box(HOLD, "5.2")) == [None]


@pytest.mark.parametrize(
    ("item", "doubted"),
    [
        (GoodsItem("3", "1170", "II", 22.9), False),
        (GoodsItem("3", "1170", "II", 23), True),
        (GoodsItem("3", "1170", "III", 60), False),
        (GoodsItem("3", "1993", "", 61), True),
        (GoodsItem("3", "3256", "III", 90), False),
        (GoodsItem("8", "2920", "II", 43, ("3",)), False),
        (GoodsItem("8", "2920", "II", 68, ("3",)), True),
    ],
)
def test_a_flashpoint_that_may_be_in_fahrenheit_stops_a_pass(item, doubted):
    assert stops(goods_ship(), box(DECK, item)) == ({"goods-flashpoint-unlikely"} if doubted else set())


def test_the_lists_packing_group_also_contradicts_a_flashpoint():
    item, goods_list = listed("3", packing_group="II")
    warm = box(DECK, replace(item, flashpoint_c=50))
    assert stops(goods_ship(), warm) == set()
    assert stops(goods_ship(goods_list), warm) == {"goods-flashpoint-unlikely"}


def test_goods_with_no_slot_are_named_by_their_box():
    result = judged(goods_ship(), replace(box(DECK, "3"), slot=None, id="CSQU3054383"))
    assert any("no place on this ship: CSQU3054383 (class 3)" in own.message for own in result.findings)


def test_each_missing_kind_of_outline_is_named_once():
    lacks = judged(goods_ship(), box(DECK, "1.1D"), box("0180082", LOW)).subject("dangerous-goods").lacks
    (lack,) = (own for own in lacks if "outlines" in own)
    assert [lack.count(own) for own in ("ignition", "quarters", "life-saving")] == [1, 1, 1]
