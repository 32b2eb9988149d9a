"""Tank and weight lists as ships keep them."""

from dataclasses import replace

import pytest

from lashing_app import Filling, InputError, Weight, assess, load_ship, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from tests.formats.container_list.list_samples import WRITERS
from tests.shared_data import shared
from tests.small_ship import codes

HEAD = "name,mass_t,x_m,y_m,z_m\n"


@pytest.fixture(scope="module")
def demo():
    return load_ship("demo"), read_condition(bundled("ship_data", "demo", "plans", "full.edi"))


def with_first_tank(stow, filling):
    return replace(stow, tanks=(filling, *stow.tanks[1:]))


@pytest.mark.parametrize("write", WRITERS)
def test_a_sounding_sheet_with_groups_dashes_and_a_bare_total(saved, write):
    rows = [
        ["Compartment", "Level (m)", "Quantity (m3)", "Density", "Quantity (MT)"],
        ["WATER BALLAST", "", "", "", ""],
        ["Fore peak", 2.5, 100, 1025, 102.5],
        ["DB1", "-", "-", "-", "-"],
        ["F.O. tanks", "", "", "", ""],
        ["HFO 1", "-", "nil", 0, ""],
        ["", "", 100, "", 102.5],
    ]
    tanks, findings = read_tanks(saved(write(rows)))
    assert tanks == (
        Filling("Fore peak", 102.5, "mass_t", 1.025, also=(("volume_m3", 100), ("sounding_m", 2.5))),
        Filling("DB1", 0),
        Filling("HFO 1", 0, "volume_m3"),
    )
    assert "WATER BALLAST" in next(f.message for f in findings if f.code == "table-group-rows")


@pytest.mark.parametrize(
    ("read", "text", "told"),
    [
        (read_tanks, "Tank,Weight (t)\nDB1,\nDB2P,10", "line 2: Weight .t. is “”.*0 for an empty tank"),
        (read_tanks, "code,mass_t,density_t_m3\nDB1,10,1025", "density_t_m3 is “1025”"),
        (read_tanks, "code,mass_t\nDB1,10\n,30", "line 3: code is “”"),
        (read_tanks, "", "no column for the tank or the amount"),
        (read_tanks, "DB1,10\nDB2P,20,5", "no column for the tank or the amount"),
        (read_tanks, "code,density_t_m3\nDB1,1.0", "no column for the amount"),
        (read_weights, "Item,Weight,LCG,TCG,KG\nCrew,2,10,,20", "TCG is “”.*0 on the centre line"),
        (read_weights, "Item,Weight,LCG,VCG\nCrew,2,10,20", r"no column for y_m \(TCG\)"),
        (read_weights, "Item,Qty,LCG,TCG,VCG\nSpare anchors,2,10,0,20", "no column for mass_t"),
        (read_weights, f"{HEAD}Hatch cover,,,,\nCrew,2,10,0,20", "line 2: mass_t is “”"),
        (read_weights, f"{HEAD}Crew,2,10,-1.5 P,20", "y_m is “-1.5 P”"),
    ],
)
def test_what_may_have_been_forgotten_is_refused_in_the_lists_own_words(saved, read, text, told):
    with pytest.raises(InputError, match=told):
        read(saved(text))


@pytest.mark.parametrize(
    ("text", "y_m"),
    [("1.5P", -1.5), ("P 1.5", -1.5), ("1.5 (S)", 1.5), ("1.5 stbd", 1.5), ("CL", 0), ("-", 0)],
)
def test_a_side_is_a_sign(saved, text, y_m):
    weights, _ = read_weights(saved(f"{HEAD}Crew,2,10,{text},20\nPassengers,-,,,"))
    assert weights == (Weight("Crew", 2, 10, y_m, 20),)


def test_a_numbered_item_is_no_comment_and_figures_are_never_passed_over_in_silence(saved):
    text = f"{HEAD}# from the mate\n# 3 hatch cover,25,115,0,45\n# Crew,2,10,0,20"
    weights, findings = read_weights(saved(text))
    assert weights == (Weight("# 3 hatch cover", 25, 115, 0, 45), Weight("Crew", 2, 10, 0, 20))
    assert [finding.severity for finding in findings] == ["warning", "doubt"]


def test_an_unnamed_weight_that_equals_the_others_is_no_total(saved):
    assert len(read_weights(saved(f"{HEAD}Crew,2,10,0,20\n,2,50,0,20"))[0]) == 2


@pytest.mark.parametrize(
    ("also", "verdict"),
    [
        ((("percent", 100), ("volume_m3", 372)), "pass"),
        ((("percent", 0),), "incomplete"),
        ((("volume_m3", 340),), "incomplete"),
        ((("sounding_m", 0.9),), "incomplete"),
    ],
)
def test_measures_that_disagree_stop_a_pass_until_the_tank_is_entered(demo, also, verdict):
    ship, stow = demo
    stow = with_first_tank(stow, Filling("DB1", 384, also=also))
    result = assess(ship, stow)
    assert (result.verdict, "tank-measures-differ" in codes(result)) == (verdict, verdict != "pass")
    assert read_saved_condition(write_condition(stow, ShipReference()), "").condition.tanks == stow.tanks
    assert stow.change_tanks("departure", ["DB1"], free_surface="max").tanks[0].also == also
    assert assess(ship, stow.change_tanks("departure", ["DB1"], amount=384)).verdict == "pass"


@pytest.mark.parametrize("name", ["db 1", "DB-1", "No.1 Double Bottom"])
def test_a_tank_answers_to_its_name(demo, name):
    ship, stow = demo
    assert assess(ship, with_first_tank(stow, replace(stow.tanks[0], code=name))).condition == stow
    with pytest.raises(InputError, match="DB1 is given twice"):
        assess(ship, replace(stow, tanks=(*stow.tanks, Filling(name, 1))))


@pytest.mark.parametrize("name", ["Side Tank 4P", "2.11", "# 211"])
def test_a_name_that_two_tanks_have_or_none_is_refused(name):
    with pytest.raises(InputError, match="has no tank"):
        assess(load_ship(shared("ships", "sofia")), replace(read_condition(None), tanks=(Filling(name, 1),)))
