"""Hold cargo from its list to the verdict, the saved files and the papers."""

import json
from dataclasses import replace

import numpy as np
import pytest

from lashing_app import Condition, InputError, assess, read_condition
from lashing_app.calc.assessment.cargo_inputs import cargo_doubts
from lashing_app.calc.hull.cargo import NO_PILES
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.model.condition.hold_cargo import Coils, HoldCargo
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.voyage import Call, Moment, Voyage
from lashing_app.calc.voyage.course import course_of
from lashing_app.editing.other_ship import suited_to
from lashing_app.formats.condition.given_lists import with_lists
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from lashing_app.formats.results.result_json import result_document
from lashing_app.formats.voyage.saved import read_saved_voyage, write_voyage
from lashing_app.present.holds import cargo_sheets
from lashing_app.present.sheet import texts_of
from tests.bulk_barge import EMPTY_TANKS, bulk_barge, ore

HEAD = "hold,mass_t,density_t_m3"


@pytest.fixture
def listed(tmp_path):
    def read(*lines):
        (path := tmp_path / "cargo.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return replace(read_condition(None, cargo=path), tanks=EMPTY_TANKS)

    return read


def doubts(condition):
    return {own.code for own in assess(bulk_barge(), condition, only="stability").doubts}


@pytest.mark.parametrize(
    ("heading", "figure", "density"),
    [
        ("Density", "780", 0.78),
        ("SF (m³/t)", "1.25", 0.8),
        ("stowage_factor_ft3_t", "45", 0.78477),
        ("Stowage factor (cu.ft/LT)", "45", 0.79736),
    ],
)
def test_a_stowage_factor_is_read_by_its_headings_unit(listed, heading, figure, density):
    condition = listed(
        f"Hold,Cargo,Weight (t),{heading}", f"No. 3,Wheat,5000,{figure}", "2,,0,", "Total,,5000,"
    )
    (own,) = assess(bulk_barge(), condition, only="stability").condition.cargo
    assert (own.hold, own.kind, own.mass_t) == ("3", "grain", 5000)
    assert own.density_t_m3 == pytest.approx(density, abs=1e-5)


def test_coils_are_solid_steel_with_their_details(listed):
    (own,) = listed(
        "hold,mass_t,coil_mass_t,coil_length_m,tiers,dunnage,key_coil", "3,900,15,1.5,2,3,no"
    ).cargo
    assert own == HoldCargo("3", 900, 7.85, "coils", coils=Coils(15, 1.5, 2, 3, key_coil=False))


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        ((HEAD, "9,100,3"), "hold-unknown"),
        ((HEAD, "3,12118,1"), "hold-overfull"),
        ((HEAD, "3,100,45"), "table-cell"),
        ((HEAD, "3,100,"), "table-cell"),
        ((f"{HEAD},kind", "3,100,1,liquid"), "table-cell"),
        ((f"{HEAD},sf", "3,100,1,1.25"), "cargo-measures-differ"),
        ((f"{HEAD},x_m", "3,100,1,20"), "loading-value-impossible"),
        (("hold,mass_t,coil_mass_t,length_m,tiers,dunnage", "3,900,15,1.5,2.5,3"), "cargo-coils-impossible"),
    ],
)
def test_what_cannot_be_right_is_refused(listed, lines, code):
    with pytest.raises(InputError) as refused:
        doubts(listed(*lines))
    assert [own.code for own in refused.value.findings] == [code]


@pytest.mark.parametrize(
    ("changes", "condition", "code"),
    [
        ({"holds": {}}, ore(), "cargo-no-holds"),
        ({"table": None}, ore(), "hold-no-table"),
        ({}, ore(density_t_m3=0.0), "cargo-density-impossible"),
        ({}, Condition(cargo=(HoldCargo("1", 1, 3),) * 201), "cargo-too-many"),
    ],
)
def test_cargo_that_the_ship_cannot_take_is_refused(changes, condition, code):
    with pytest.raises(InputError) as refused:
        assess(bulk_barge(**changes), condition)
    assert {own.code for own in refused.value.findings} == {code}


@pytest.mark.parametrize(
    ("row", "codes"),
    [
        ("3,12117,1,,,", set()),
        ("3,5000,0.8,,coal,", set()),
        ("3,5000,0.8,bulk,,", set()),
        ("3,5000,0.8,,,", {"cargo-may-be-grain"}),
        ("3,5000,0.8,bulk,Maize,", {"cargo-may-be-grain"}),
        ("3,5000,7.85,steel,HR coils,", {"cargo-may-be-coils"}),
        ("3,5000,1.3,,wheat,", {"cargo-density-unlikely"}),
        ("3,5000,3,steel,,", {"cargo-steel-density"}),
        ("3,5000,3,,,1.6", {"cargo-centre-low"}),
        ("3,2000,3,,,\n3,2000,3,,,", {"cargo-twice"}),
        ("3,3000,0.33,,,", {"cargo-may-be-ore"}),
        ("3,7800,1.3,,,", {"cargo-may-be-stowage-factor"}),
        ("3,7700,1.3,,,", set()),
        ("1,9300,1.3,,,\n3,5000,1.3,,,", {"cargo-may-be-stowage-factor"}),
        ("1,9400,1.3,,,\n3,9000,1.3,,,", set()),
        ("3,9000,1.3,bulk,,", set()),
        ("3,9000,1.3,,bauxite,", set()),
        ("3,3000,0.33,,wood chips,", set()),
        ("3,3000,0.33,bulk,,", set()),
        ("1,5000,3,,,\n3,23.9,3,,,", {"cargo-mass-slight"}),
        ("1,5000,3,,,\n3,24.1,3,,,", set()),
        ("1,5000,3,,,\n3,12.5,7.85,steel,,", set()),
    ],
)
def test_slips_are_doubts(listed, row, codes):
    assert doubts(listed(f"{HEAD},kind,name,z_m", row)) == codes


@pytest.mark.parametrize(
    ("name", "mass_t", "moment_tm", "codes"),
    [
        ("Wheat, hold 2", 301, 0, {"weight-may-be-grain"}),
        ("Wheat, hold 2", 299, 0, set()),
        ("Wheat, hold 2", 3000, 500, set()),
        ("Rice in bags", 3000, 0, set()),
        ("Steel coils", 3000, 0, {"weight-may-be-coils"}),
    ],
)
def test_grain_or_coils_among_the_other_weights_are_a_doubt(name, mass_t, moment_tm, codes):
    weight = Weight(name, mass_t, 45, 0, 4, 30, 60, grain_heeling_moment_tm=moment_tm)
    assert doubts(ore(weights=(weight,))) == codes


def test_a_hold_that_is_listed_twice_with_one_cargo_is_warned_of(listed):
    def told(rows):
        return [
            f.message for f in assess(bulk_barge(), listed(HEAD, rows)).findings if f.code == "cargo-added-up"
        ]

    assert told("2,4000,3\n2,4100,3") == [
        "Hold 2 is given the same cargo 2 times, which was added up to 8,100.0 t."
    ]
    assert told("2,4000,3\n2,4100,2") == told("2,4000,3\n3,4100,3") == []


@pytest.mark.parametrize(
    ("row", "said"), [("3,5000,1.3,", True), ("3,5000,1.3,bulk", False), ("3,5000,3,", False)]
)
def test_the_scope_names_grain_where_a_density_may_be_its_stowage_factor(listed, row, said):
    scope = assess(bulk_barge(), listed(f"{HEAD},kind", row)).scope
    assert ("grain (the cargo's kind is not given)" in scope) == said


def test_cargo_that_is_also_among_the_weights_is_a_doubt():
    assert doubts(ore(weights=(Weight("Ore", 9000, 75, 0, 4),))) == {"cargo-twice"}


def test_containers_below_deck_in_a_loaded_hold_are_a_doubt():
    def codes(x_m, deck):
        piles = replace(
            NO_PILES, spread=Spread(*np.array([[x_m - 3, x_m + 3, 20, x_m, 0]]).T), deck=np.array(deck, int)
        )
        return [own.code for own in cargo_doubts(bulk_barge().hull, ore(), piles)]

    assert (codes(75, []), codes(75, [0]), codes(45, [])) == (["cargo-with-containers"], [], [])


def test_a_list_that_empties_holds_is_a_doubt(listed, tmp_path):
    listed(HEAD, "3,9000,3")
    assert doubts(with_lists(ore(), "cargo", [tmp_path / "cargo.csv"])) == {"cargo-replaced"}


def test_json_and_the_report_give_each_holds_level_and_centre():
    result = assess(bulk_barge(), ore(), only="stability")
    _, empty, full, *_ = result_document(result)["bulk"]["holds"]
    figures = [full[key] for key in ("mass_t", "volume_m3", "percent", "level_m", "x_m", "z_m")]
    assert figures == pytest.approx([9000, 3000, 100 * 3000 / 11880, 1.5 + 3000 / 720, 75, 1.5 + 1500 / 720])
    assert (empty["mass_t"], empty["level_m"]) == (0, None)
    assert texts_of(cargo_sheets(result)[0].tables[0].rows[1])[:4] == ["3", "", "bulk", "9,000.0"]


def test_a_saved_condition_holds_its_cargo():
    condition = replace(ore(), cargo=(HoldCargo("3", 900, 7.85, "coils", coils=Coils(15, 1.5, 2, 3)),))
    data = write_condition(condition, ShipReference())
    assert json.loads(data)["format"] == 3
    assert read_saved_condition(data, "saved").condition == condition


def test_cargo_stays_aboard_until_a_call_changes_it():
    loaded, left = ore().cargo, ore(7000, 0, 4000, 0, 0).cargo
    calls = Call("A"), Call("B", inputs={"cargo": left}), Call("C", inputs={"cargo": ()})
    data = write_voyage(Voyage(ore(), calls), ShipReference())
    course = course_of(bulk_barge(), read_saved_voyage(data, "saved").voyage)
    moments = Moment(0), Moment(1, "arrival"), Moment(1, "discharged"), Moment(2, "arrival"), Moment(2)
    assert [course.condition(moment).cargo for moment in moments] == [loaded, loaded, left, left, ()]


def test_cargo_that_another_ship_cannot_take_leaves_a_doubt():
    suited, _ = suited_to(bulk_barge(holds={}), ore())
    assert (suited.cargo, [own.code for own in suited.findings]) == ((), ["edit-dropped-for-ship"])
