"""The `verify` command, from the ship's data to the paper."""

import json
import shutil
from dataclasses import replace
from functools import cache

import pytest

import lashing_app
from lashing_app.api import ships as api
from lashing_app.api import verify as api_verify
from lashing_app.calc.hull import weights
from lashing_app.calc.lashing import results as lashing_results
from lashing_app.calc.model.finding import NotPermittedError
from lashing_app.store import access, audit, integrity, verifications
from lashing_app.verification.cases import record
from tests.cli import pages_of, run, run_json
from tests.shared_data import shared

cases_of = cache(api.load_cases)


def codes(document):
    return {finding["code"] for finding in document["findings"]}


def stored(name, place, quantity):
    case = next(case for case in cases_of("demo") if case.name == name)
    return next(value for value in case.values if value[:2] == (place, quantity))


@pytest.fixture
def few_cases(monkeypatch):
    """For a test that is about one condition, or none."""
    few = tuple(case for case in cases_of("demo") if case.name in ("01-hold", "07-lift", "15-ballast"))
    monkeypatch.setattr(api, "load_cases", lambda _: few)


@pytest.fixture
def against(tmp_path):
    def verify(text, *more):
        (tmp_path / "society.csv").write_text(text)
        return run_json("verify", "--ship", "demo", "--reference", tmp_path / "society.csv", *more)

    return verify


@pytest.mark.parametrize("source", ["demo", "demo-large"])
def test_a_demonstration_ship_verifies_and_the_run_is_kept_and_logged(source):
    status, document = run_json("verify", "--ship", source)
    assert (status, document["format"], document["verdict"], document["approved"]) == (0, 1, "pass", False)
    assert all(case["count"] > 50 and case["worst_percent"] < 0.01 for case in document["cases"])
    (kept,) = verifications.history(lashing_app.load_ship(source))
    assert json.loads(kept.json) == document
    assert [entry.event for entry in audit.entries()] == ["verification"]


def test_the_paper_has_the_verdict_fingerprint_and_places_to_sign(tmp_path):
    done = run("verify", "--ship", "demo", "--pdf", tmp_path / "v.pdf")
    assert done.stdout.startswith("PASS")
    pages = pages_of(tmp_path / "v.pdf")
    for words in ("PASS", "Master", "Surveyor", "not validation", lashing_app.load_ship("demo").fingerprint):
        assert words in pages[0]
    assert all("DEMONSTRATION" in page for page in pages)
    rows = sum(len({value.quantity for value in case.values}) for case in api.load_cases("demo"))
    assert len(pages) <= 1 + rows / 35  # the conditions share pages


def test_a_calculation_that_is_two_percent_off_is_caught(monkeypatch, tmp_path):
    def solve(*arguments):
        lashing, findings = lashing_results.solve(*arguments)
        return replace(
            lashing, values_kn=1.02 * lashing.values_kn, forces_kn=1.02 * lashing.forces_kn
        ), findings

    monkeypatch.setattr("lashing_app.calc.assessment.basis.solve", solve)
    status, document = run_json("verify", "--ship", "demo", "--pdf", tmp_path / "v.pdf")
    assert (status, document["verdict"], codes(document)) == (3, "fail", {"verification-differs"})
    failures = [failure for case in document["cases"] for failure in case["failures"]]
    assert failures
    for failure in failures:
        assert failure["percent"] == pytest.approx(2 * failure["expected"] / failure["allowable"], abs=0.01)
    pages = pages_of(tmp_path / "v.pdf")
    assert all("FAIL" in page for page in pages)
    assert all(failure["place"] in " ".join(pages) for failure in failures)
    assert not verifications.history(lashing_app.load_ship("demo"))[0].passed


def test_a_hull_calculation_that_is_off_is_caught(monkeypatch):
    summed = weights.summed

    def raised(name, masses):
        total = summed(name, masses)
        return total._replace(z_m=total.z_m + 0.06 * (name == "Displacement"))

    monkeypatch.setattr(weights, "summed", raised)
    status, document = run_json("verify", "--ship", "demo")
    assert status == 3
    for case in document["cases"]:
        assert {failure["quantity"] for failure in case["failures"]} >= {"kg_m", "gm_m", "gz_m"}


@pytest.mark.parametrize(("error_m", "expected"), [(0.045, 0), (0.055, 3)])
@pytest.mark.usefixtures("few_cases")
def test_a_reference_gm_may_differ_by_five_centimetres(against, error_m, expected):
    gm_m = stored("15-ballast", "arrival", "gm_m").value + error_m
    assert against(f"condition,place,quantity,value\n15-ballast,Arrival,GM,{gm_m}\n")[0] == expected


def test_a_condition_that_is_now_refused_fails_and_the_others_still_run(monkeypatch):
    first, second = api.load_cases("demo")[:2]
    first = replace(first, condition=replace(first.condition, draught_m=-1))
    monkeypatch.setattr(api, "load_cases", lambda _: (first, second))
    status, document = run_json("verify", "--ship", "demo")
    assert (status, [case["passed"] for case in document["cases"]]) == (3, [False, True])


def test_an_altered_program_verifies_nothing(monkeypatch, tmp_path):
    monkeypatch.setattr(integrity, "altered_files", lambda: ["lashing/solver.py"])
    assert run("verify", "--ship", "demo", "--pdf", tmp_path / "v.pdf").exit_code == 5
    assert "lashing/solver.py" in pages_of(tmp_path / "v.pdf")[0]


def test_a_protected_computer_asks_who_it_is(monkeypatch):
    monkeypatch.setattr(access, "protected", lambda: True)
    access.set_prompter(None)
    with pytest.raises(NotPermittedError):
        api_verify.verify("demo")


@pytest.mark.usefixtures("few_cases")
def test_a_data_folder_or_report_that_cannot_be_written_does_not_hide_the_outcome(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("LASHING_APP_HOME", str(tmp_path / "file" / "home"))
    status, document = run_json("verify", "--ship", "demo")
    assert (status, codes(document)) == (0, {"verification-not-kept"})
    done = run("verify", "--ship", "demo", "--pdf", tmp_path / "file" / "v.pdf")
    assert (done.exit_code, done.stdout[:4]) == (2, "PASS")


@pytest.mark.parametrize(("percent", "expected"), [(0.9, 0), (1.1, 3)])
@pytest.mark.usefixtures("few_cases")
def test_a_reference_is_measured_against_the_allowable(against, percent, expected):
    lift = stored("07-lift", "0300082", "lift_kn")
    status, document = against(
        "Society's results\nCondition;Place;Quantity;Value\n"
        + f"07-lift;300082;Lift (kN);{lift.value + percent * lift.allowable / 100:.4f}\n".replace(".", ",")
        + "07-lift;Bay 30 row 1 deck;mass_t;46\n"
    )
    (case,) = document["reference"]["cases"]
    assert (status, case["count"], case["worst_percent"]) == (expected, 2, pytest.approx(percent, abs=1e-3))


@pytest.mark.parametrize(
    "row",
    ["07-lift,0990082,lift_kn,0", "07-lift,0300082,tilt,0", "99-none,0300082,lift_kn,0", ",0990082,lift,0"],
)
@pytest.mark.usefixtures("few_cases")
def test_a_reference_row_that_matches_nothing_fails(against, row, tmp_path):
    text = f"condition,place,quantity,value\n07-lift,bay 30 row 01 deck,mass_t,46\n{row}\n"
    status, document = against(text, "--pdf", tmp_path / "v.pdf")
    assert (status, codes(document)) == (3, {"reference-differs"})
    assert "line 3 matches no" in " ".join(pages_of(tmp_path / "v.pdf"))


def test_a_wide_reference_finds_its_condition_or_is_refused(against, tmp_path):
    racking = stored("11-aft", "0540182", "racking_kn")
    status, document = against(f"slot,racking_kn\n540182,{racking.value}\n")
    assert (status, document["reference"]["cases"][0]["name"]) == (0, "11-aft")
    status, document = against("slot,racking_kn\n0300082,1\n", "--pdf", tmp_path / "v.pdf")
    assert (status, codes(document)) == (2, {"reference-ambiguous"})
    assert "12-route-unrestricted" in pages_of(tmp_path / "v.pdf")[0]
    assert against("condition,slot,lift_kn\n01-hold,0220102,0\n")[0] == 0
    assert against("condition,slot,lift_kn\n01-hold,0220102,30\n")[0] == 3


@pytest.mark.usefixtures("few_cases")
def test_the_report_never_replaces_the_reference(against, tmp_path):
    assert against("slot,lift_kn\n540182,0\n", "--pdf", tmp_path / "society.csv")[0] == 2
    assert (tmp_path / "society.csv").read_text().startswith("slot")


@pytest.mark.parametrize("table", ["containers.csv", "stacks.csv", "torsion.csv"])
def test_a_real_plan_meets_a_separate_implementation(table, monkeypatch, tmp_path):
    folder, reference = shared("ships", "oocl-beijing"), shutil.copy(shared("reference", table), tmp_path)
    plan = lashing_app.read_condition(shared("baplie", "oocl_beijing_v20.edi"), 11.5, 2.5, "pacific")
    monkeypatch.setattr(api, "load_cases", lambda _: (record(lashing_app.load_ship(folder), "real", plan),))
    status, document = run_json("verify", "--ship", folder, "--reference", reference)
    (case,) = document["reference"]["cases"]
    assert status == 0
    assert case["count"] >= len((tmp_path / table).read_text().splitlines()) - 1
    assert case["worst_percent"] < 0.1
