"""What a verdict says that it covers, and checking only some subjects."""

import pytest

from lashing_app import Filling, InputError
from lashing_app.calc.model.place import WHOLE_SHIP, AtBox, AtPoint, AtStack
from lashing_app.calc.subjects import subjects
from tests.barge import EMPTY_TANKS, GM, KM, assert_stopped, barge, cargo, loaded, statuses, typed
from tests.small_ship import box, codes

BOX = box("0020082")
HEAVY = [box(f"00200{tier:02d}", mass_t=31) for tier in (2, 4, 6)]
NEVER = "port limits"


def test_a_pass_names_what_it_is_for_and_what_was_not_checked():
    result = typed(BOX)
    assert result.scope == (
        f"PASS for lashing, stack weight, torsion and load line. Not checked: stability, strength, sight line, {NEVER}."
    )
    assert result.headline == "every checked value is within its limit"


def test_a_missing_arrival_state_is_named():
    passed = "PASS for torsion, load line, stability, strength and sight line."
    assert loaded().scope == f"{passed} Not checked: {NEVER}, arrival at the next port."
    assert loaded(arrival_tanks=EMPTY_TANKS).scope == f"{passed} Not checked: {NEVER}."


def test_a_failure_names_what_failed_and_how_the_rest_stands():
    assert typed(*HEAVY, box("0060082", mass_t=None)).scope == (
        "FAIL for stack weight. Incomplete: lashing, torsion. Within limits: load line. "
        f"Not checked: stability, strength, sight line, {NEVER}."
    )


def test_only_a_pass_is_said_to_be_in_part():
    ship = barge(windage=None)
    assert "stability (in part)" in loaded(ship=ship).scope
    assert loaded(cargo(kg=KM), ship=ship).scope.startswith("FAIL for stability. ")


def test_stack_weights_alone_need_no_draught_gm_or_tanks():
    for result in (
        typed(BOX, draught_m=None, gm_m=None, only="stack-weight"),
        loaded(boxes=[BOX], tanks=(), only="stack-weight"),
    ):
        assert (result.verdict, result.only, statuses(result, "pass")) == (
            "pass",
            ("stack-weight",),
            {"stack-weight"},
        )
        assert result.scope.startswith("PASS for stack weight. Not checked: lashing, torsion, load line, ")
        assert (result.states, result.torsions, result.lashing.motions) == ((), (), None)
        assert (result.findings, result.boxes_not_assessed, list(result.worst)) == ((), 0, ["Stack weight"])
    assert typed(*HEAVY, draught_m=None, gm_m=None, only="stack-weight").verdict == "fail"


@pytest.mark.parametrize("only", [None, "lashing", "stack-weight,lashing"])
def test_the_lashing_needs_both(only):
    with pytest.raises(InputError) as refusal:
        typed(BOX, draught_m=None, gm_m=None, only=only)
    assert codes(refusal.value) == {"draught-missing", "gm-missing"}


@pytest.mark.parametrize("name", list(subjects())[:8])
def test_a_subject_alone_gives_what_it_gives_among_all(name):
    inputs = {"boxes": [BOX], "arrival_tanks": (Filling("C", 50),), "max_draught_m": 9}
    alone, among_all = loaded(only=name, **inputs), loaded(**inputs)
    assert statuses(alone, "pass") == {name} and statuses(alone, "not-checked") == subjects().keys() - {name}
    assert alone.subject(name).checks == among_all.subject(name).checks
    assert [other for other in subjects() if alone.asked(other)] == [name]


def test_a_subject_that_was_not_asked_for_neither_fails_nor_is_shown():
    result = loaded(boxes=HEAVY, only="stability")
    assert (result.verdict, result.torsion, result.hull.strength, result.hull.sight_line) == (
        "pass",
        None,
        None,
        None,
    )


@pytest.mark.parametrize("only", ["Stack weight, LASHING,", ["stack_weight", "lashing", "lashing"]])
def test_subjects_are_taken_however_they_are_spelt(only):
    assert typed(BOX, only=only).only == ("lashing", "stack-weight")


@pytest.mark.parametrize("only", ["stack", "lashing,stabilty", "", " , ", []])
def test_an_unknown_subject_or_none_is_refused(only):
    with pytest.raises(InputError, match="Choose one or more of: lashing, stack-weight") as refusal:
        typed(BOX, only=only)
    assert codes(refusal.value) == {"subject-unknown"}


@pytest.mark.parametrize("name", ["stability", "port-limits", "local-loads"])
def test_a_subject_that_was_asked_for_and_cannot_be_checked_is_incomplete(name):
    assert_stopped(typed(BOX, only=["stack-weight", name]), "subject-not-checked", name)


def test_every_check_has_its_id_and_a_typed_place():
    places = {
        s.id: {c.id: c.at for c in s.checks}
        for s in loaded(boxes=[BOX], max_draught_m=9).subjects
        if s.checks
    }
    assert {type(at) for at in places["strength"].values()} == {AtPoint}
    assert set(places.pop("strength")) == {"hull_shear", "hull_bending"}
    criteria = (
        "gm gm_limit_curve area_0_30 area_0_40 area_30_40 gz_from_30 gz_max_heel wind_heel weather_area"
    )
    assert places == {
        "lashing": {"racking": AtBox("0020082")},
        "stack-weight": {"stack_mass": AtStack(2, 0, "deck", "0020082")},
        "torsion": {"torsion": AtPoint(40)},
        "load-line": {"draught": WHOLE_SHIP},
        "stability": dict.fromkeys(criteria.split(), WHOLE_SHIP),
        "sight-line": {"hidden_sea": WHOLE_SHIP},
        "port-limits": {"port_draught": WHOLE_SHIP},
    }


def test_the_key_figures():
    figures = {(s.id, figure.id): figure.value for s in loaded().subjects for figure in s.figures}
    assert figures == pytest.approx(
        {
            ("torsion", "greatest_knm"): 0,
            ("load-line", "displacement_t"): 16_400,
            ("stability", "kg_m"): 7,
            ("stability", "gm_m"): GM,
            ("strength", "shear_kn"): 0,
            ("strength", "bending_knm"): 0,
            ("sight-line", "hidden_m"): 95 * 22 / 13 - 95,
            ("port-limits", "greatest_draught_m"): 8,
        },
        abs=0.01,
    )


def test_each_bay_has_its_own_verdict():
    fore, aft = typed(*HEAVY, box("0060082"), box("0060182", mass_t=None)).bays
    assert (fore.verdict, fore.boxes, fore.mass_t, fore.not_assessed) == ("fail", (0, 1, 2), 93, 0)
    assert (aft.verdict, aft.boxes, aft.mass_t, aft.not_assessed) == ("incomplete", (3, 4), 10, 1)
    assert fore.mass_use == pytest.approx(93 / 90) and 0 < aft.lashing_use < 1
    empty = typed(BOX).bays[1]
    assert (empty.verdict, empty.mass_use, empty.lashing_use) == ("pass", 0, 0)
