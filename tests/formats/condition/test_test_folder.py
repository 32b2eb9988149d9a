import shutil

import pytest

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.condition.test_folder import read_result, read_stored_cases, read_test_conditions
from tests.shared_data import ROOT

SAMPLE = ROOT / "tests/samples/test-result-format-1.json"


@pytest.fixture
def folder(tmp_path):
    shutil.copy(ROOT / "tests/samples/condition-format-1.lashing", tmp_path / "one.lashing")
    shutil.copy(SAMPLE, tmp_path / "one.results.json")
    return tmp_path


def test_conditions_and_plans_are_read_and_the_rest_passed_over(folder):
    for name in ("full.edi", "full.toml", "full-departure.csv", "full-arrival.csv", "weights.csv"):
        shutil.copy(ROOT / "ship_data/demo/plans" / name, folder)
    for name in ("README", "notes.md", ".DS_Store", "Thumbs.db"):
        (folder / name).write_text("no plan")
    conditions = dict(read_test_conditions(folder))
    assert list(conditions) == ["full", "one"]
    assert all(conditions["full"].fillings(state) for state in ("departure", "arrival"))


def test_the_first_format_is_still_read():
    case = read_result(SAMPLE).case("one", Condition())
    assert case.verdict == "pass"
    assert case.values == (("0220182", "racking_kn", 16.5, 150), ("Collision", "moment_knm", -51.2, 30000))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"one.lashing": None}, "holds no test condition"),
        ({"one.results.json": None}, "has no stored result"),
        ({"two.results.json": b"{}"}, "a test condition that is missing"),
        ({"two.edi": b"damaged"}, "two.edi"),
        ({"ONE.edi": b""}, "would both be"),
        ({"one.results.json": SAMPLE.read_bytes()[:-9]}, "is not a test condition's stored result"),
        ({"one.results.json": SAMPLE.read_bytes().replace(b"16.5", b"NaN")}, "finite"),
        ({"one.results.json": SAMPLE.read_bytes().replace(b'"format":1', b'"format":2')}, "format 2"),
    ],
)
def test_a_faulty_folder_is_refused(folder, changes, words):
    for name, data in changes.items():
        (folder / name).unlink() if data is None else (folder / name).write_bytes(data)
    with pytest.raises(InputError, match=words):
        read_stored_cases(folder)


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="nowhere"):
        read_test_conditions(tmp_path / "nowhere")
