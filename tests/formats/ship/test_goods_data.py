from dataclasses import replace

import pytest

from lashing_app import assess
from lashing_app.api.ships import load_cases, load_files
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.ship.folder import read_ship
from lashing_app.present.coverage import approvers_page


def edited(old, new):
    files = dict(load_files("demo-manual"))
    assert old.encode() in files["ship.toml"]
    return read_ship(files | {"ship.toml": files["ship.toml"].replace(old.encode(), new.encode(), 1)}, "")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("bays = [2, ", "bays = [98, ", "bay 98, which the ship lacks"),
        ("bays = [2, ", "bays = [11, 2, ", "is in both Hold 1 and Hold 2"),
        ("y_starboard_m = 3.0", "y_starboard_m = 30.0", "Funnel is outside the ship"),
        ("x_aft_m = ", "x_aft_m = -1", "Deckhouse is outside the ship"),
    ],
)
def test_what_cannot_be_so_is_refused(old, new, said):
    with pytest.raises(InputError, match=said):
        edited(old, new)


def test_what_is_never_allowed_under_deck_is_remarked_and_the_approver_sees_the_data():
    ship = edited("in_hold = [", 'in_hold = ["5.2", ')
    assert ["never allows 5.2" in f.message for f in ship.findings if f.code == "ship-goods-data"] == [True]
    page = str(approvers_page(ship))
    assert "allowed in the hold all but 2.3-flammable, 2.3-non-flammable;" in page
    assert "Funnel: kind ignition" in page
    assert "Dangerous goods: IMDG Code 7.4" in page and "No dangerous goods are declared" not in page
    assert "no list is imported" in page and "Segregation by bulkheads" not in page


def test_a_bulkhead_after_every_bay_is_a_doubt_only_with_goods_aboard():
    sound = read_ship(load_files("demo"), "")
    xs_m = tuple(group.x_m - 7.1 for group in sound.bay_groups)
    ship = replace(sound, dangerous_goods=sound.dangerous_goods.model_copy(update={"bulkheads_x_m": xs_m}))
    cases = {case.name: case.condition for case in load_cases("demo")}
    assert [f.code for f in assess(ship, cases["25-goods-apart"]).doubts] == ["goods-bulkheads-doubtful"]
    assert assess(ship, cases["01-hold"]).verdict == assess(sound, cases["25-goods-apart"]).verdict == "pass"
