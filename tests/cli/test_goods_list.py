import json
import pickle
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

import lashing_app
from lashing_app.api.ships import is_outdated, load_cases
from lashing_app.cli import app
from lashing_app.formats.goods_list_file import read_list
from lashing_app.store import audit, backup, departures, goods_list
from lashing_app.verification.cases import record
from lashing_app.verification.earlier import assess_as_signed
from tests.shared_data import ROOT, shared
from tests.store.people import protect, sign_in_as

HEAD = "un,class,stowage_category,sg_codes\n"
ROWS = "1170,3,A,\n2014,5.1,D,\n0336,1.4G,02,\n"


def goods(*words):
    return CliRunner().invoke(app, ["goods", *map(str, words)])


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "mine.csv").write_text(HEAD + ROWS)
    return path


@pytest.fixture(scope="module")
def apart():
    return next(case for case in load_cases("demo") if case.name == "25-goods-apart")


def test_a_list_is_previewed_imported_backed_up_and_removed(file, tmp_path):
    assert json.loads(goods("import", file, "--preview", "--json").stdout)["imported"] is False
    before = lashing_app.load_ship("demo-manual")
    assert before.goods_list is None
    assert goods("import", file, "--edition", "42-24").exit_code == 0
    assert is_outdated(before)
    listed = pickle.loads(pickle.dumps(goods_list.kept()))
    assert (listed.name, listed.edition, listed.substances["2014"][0].stowage_category) == (
        "mine",
        "42-24",
        "D",
    )
    assert json.loads(goods("show", "336", "--json").stdout)["substances"][0]["imdg_class"] == "1.4G"
    assert "has no UN 1090" in goods("show", "1090").output
    backup.back_up(tmp_path / "backup.zip")
    assert (goods("remove").exit_code, goods("remove").exit_code, goods_list.kept()) == (0, 2, None)
    assert [entry.summary.split()[0] for entry in audit.entries()] == ["Imported", "Made", "Removed"]
    backup.restore(tmp_path / "backup.zip")
    assert goods_list.kept().digest == listed.digest


def test_a_poorer_list_replaces_a_fuller_one_only_when_told_to(file):
    goods("import", file)
    file.write_text(HEAD + "1170,3,A,\n")
    assert (
        json.loads(goods("import", file, "--json").stdout)["findings"][0]["code"] == "goods-list-would-lose"
    )
    assert len(goods_list.kept().substances) == 3
    assert goods("import", file, "--replace").exit_code == 0
    assert len(goods_list.kept().substances) == 1


def test_with_a_ship_installed_only_an_administrator_imports(file):
    protect()
    sign_in_as("planner")
    assert (goods("import", file).exit_code, goods_list.kept()) == (2, None)
    sign_in_as("administrator")
    assert goods("import", file).exit_code == 0


@pytest.mark.parametrize(
    "harm", [lambda path: path.write_bytes(path.read_bytes().replace(b'"D"', b'"A"')), Path.unlink]
)
def test_a_damaged_list_stops_a_pass_of_goods_alone(file, apart, harm):
    goods("import", file)
    harm(goods_list.path())
    ship = lashing_app.load_ship("demo")
    result = lashing_app.assess(ship, apart.condition)
    assert result.verdict == "incomplete"
    assert "goods-list-damaged" in {finding.code for finding in result.findings}
    plain = tuple(box.with_goods([]) for box in apart.condition.containers)
    assert lashing_app.assess(ship, replace(apart.condition, containers=plain)).verdict == "pass"
    assert (goods("show").exit_code, len(backup.faults())) == (5, 1)
    assert (goods("import", file).exit_code, backup.faults()) == (0, [])


def test_another_list_ends_an_acceptance_but_changes_no_test_condition(file, apart):
    ship = lashing_app.load_ship("demo")
    departures.accept(ship, apart.condition, "A trial")
    assert departures.acceptance_of(ship, apart.condition)
    file.write_text(HEAD + ROWS.replace("3,A,", "3,A,SG63"))
    goods("import", file)
    ship = lashing_app.load_ship("demo")
    assert departures.acceptance_of(ship, apart.condition) is None
    assert lashing_app.assess(ship, apart.condition).verdict == "fail"
    assert (
        record(ship, "", apart.condition).verdict == assess_as_signed(ship, apart.condition).verdict == "pass"
    )


def test_the_demonstration_plan_passes_with_the_us_table():
    assert "are corrected" in " ".join(goods("import", shared("goods", "us-hazmat-table.csv")).output.split())
    plan = lashing_app.read_condition(ROOT / "ship_data" / "demo" / "plans" / "full.edi")
    result = lashing_app.assess(lashing_app.load_ship("demo"), plan)
    assert result.verdict == "pass"
    assert all(item.rows for item in result.goods.items) and result.goods.items


def test_a_list_of_format_1_opens_and_a_later_one_is_not_taken_for_none():
    data = (ROOT / "tests" / "samples" / "goods-list-format-1.jsonl").read_bytes()
    listed = read_list(data)
    assert (listed.name, listed.edition, listed.fault) == ("Sample", "1", "")
    assert listed.substances["2014"][0].sg_codes == ("SG16",)
    assert "later release" in read_list(data.replace(b'"format": 1', b'"format": 2')).fault
