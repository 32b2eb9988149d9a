"""Several lists for one input, and lists that replace those of a plan."""

import pytest

from lashing_app import Condition, InputError, read_condition
from lashing_app.formats.condition.plans import completed, lists_beside

HEAD = "name,mass_t,x_m,y_m,z_m\n"
FILES = {
    "plan.csv": "slot,iso,mass_t\n020182,42G1,10",
    "ballast.csv": "code,percent\nDB1,100\nDB2P,50\nDB2S,50",
    "fuel.csv": "code,percent\nFO5P,80\nDB1,100",
    "other.csv": "code,percent\nDB1,40",
    "crew.csv": f"{HEAD}Crew,20,50,0,20\nStores,100,40,0,15",
    "copy.csv": f"{HEAD}Stores,100,40,0,15\nCrew,20,50,0,20",
    "later.csv": f"{HEAD}Crew,20,50,0,20\nStores,70,40,0,15",
    "renamed.csv": f"{HEAD}Constant,121,42,0,16",
    "yacht.csv": "Item,Weight,LCG,TCG,VCG\nYacht,300,90,0,25",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def told(condition):
    return {finding.code: finding.severity for finding in condition.findings}


def test_lists_add_up_as_arguments_and_in_a_voyage_file(folder):
    given = read_condition(
        None, tanks=["ballast.csv", "fuel.csv"], weights=("crew.csv", folder / "yacht.csv")
    )
    assert [filling.code for filling in given.tanks] == ["DB1", "DB2P", "DB2S", "FO5P"]
    assert [weight.mass_t for weight in given.weights] == [20, 100, 300]
    (folder / "plan.toml").write_text('tanks = ["ballast.csv", "fuel.csv"]\nweights = "crew.csv"')
    beside = read_condition("plan.csv", tanks=[])
    assert (beside.tanks, beside.weights) == (given.tanks, given.weights[:2])
    assert [path.name for path in lists_beside(folder / "plan.csv")] == [
        "ballast.csv",
        "fuel.csv",
        "crew.csv",
    ]


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"arrival_tanks": ["ballast.csv", "other.csv"]}, "tank-in-two-lists"),
        ({"weights": ["crew.csv", "crew.csv"]}, "weight-list-twice"),
        ({"weights": ["crew.csv", "yacht.csv", "copy.csv"]}, "weight-list-twice"),
        ({"tanks": ["fuel.csv"] * 21}, "lists-too-many"),
    ],
)
def test_lists_that_conflict_are_refused(given, code):
    with pytest.raises(InputError) as refusal:
        read_condition(None, **given)
    assert refusal.value.findings[0].code == code


@pytest.mark.parametrize(
    ("key", "old", "new", "code", "grade"),
    [
        ("weights", "crew.csv", "yacht.csv", "weights-replaced", "doubt"),
        ("weights", "yacht.csv", "crew.csv", "weights-replaced", "doubt"),
        ("weights", "crew.csv", "later.csv", "weights-replaced", "warning"),
        ("weights", "crew.csv", "renamed.csv", "weights-replaced", "warning"),
        ("weights", "crew.csv", ["copy.csv", "yacht.csv"], "weights-replaced", None),
        ("tanks", "ballast.csv", "other.csv", "tanks-replaced", "doubt"),
        ("tanks", "ballast.csv", "fuel.csv", "tanks-replaced", "warning"),
        ("tanks", "other.csv", "fuel.csv", "tanks-replaced", None),
    ],
)
def test_what_a_list_replaces_is_said(key, old, new, code, grade):
    assert told(completed(completed(Condition(), {key: old}), {key: new})).get(code) == grade


def test_a_lists_findings_go_with_it():
    first = read_condition(None, weights="yacht.csv")
    assert {finding.source for finding in first.findings} == {"weights"}
    assert told(completed(first, {"tanks": "fuel.csv"})) == told(first)
    assert [*told(completed(first, {"weights": "crew.csv"}))] == ["weights-replaced"]


def test_an_encoding_reaches_the_lists_that_are_not_unicode(folder):
    for name, encoding in ("Запасы", "cp1251"), ("Экипаж", "utf-8"), ("Яхта", "utf-16"):
        (folder / f"{encoding}.csv").write_text(f"{HEAD}{name},2,50,0,20", encoding)
    (folder / "plan.toml").write_text('weights = ["cp1251.csv", "utf-8.csv", "utf-16.csv"]')
    condition = read_condition("plan.csv", encoding="cp1251")
    assert [weight.name for weight in condition.weights] == ["Запасы", "Экипаж", "Яхта"]
    assert "file-code-page" not in told(condition)
