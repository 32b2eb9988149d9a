import json
import os
import shutil
import subprocess
import sys

import pytest

from lashing_app import assess, load_ship, read_condition, version
from lashing_app.bundled_data import bundled
from lashing_app.calc.model.finding import AlteredError
from lashing_app.store import integrity
from tests.store.stores import make_store


@pytest.fixture
def sealed():
    """Takes the place of the fixture that reports nothing altered."""


@pytest.fixture
def package(tmp_path, monkeypatch):
    copy = shutil.copytree(
        integrity.PACKAGE, tmp_path / "lashing_app", ignore=shutil.ignore_patterns("__pycache__")
    )
    monkeypatch.setattr(integrity, "PACKAGE", copy)
    integrity.seal()
    return copy


def test_the_seal_is_up_to_date():
    assert integrity.altered_files() == [], "Run: python -m lashing_app.store.integrity"


def test_changed_added_and_missing_files_are_named(package):
    with (package / "calc" / "rules" / "kr_2025.py").open("a") as file:
        file.write("WIND_SPEED_M_S = 0\n")
    (package / "calc" / "lashing" / "solver.so").touch()
    (package / "calc" / "hull" / "torsion.py").unlink()
    assert integrity.altered_files() == [
        "calc/hull/torsion.py",
        "calc/lashing/solver.so",
        "calc/rules/kr_2025.py",
    ]


def test_line_ends_caches_and_litter_are_no_alteration(package):
    path = package / "version.py"
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    (package / "calc" / "model" / "__pycache__").mkdir()
    for name in ("__pycache__/ship.cpython-311.pyc", "Thumbs.db"):
        (package / "calc" / "model" / name).touch()
    assert integrity.altered_files() == []


def test_the_manifest_holds_the_version_and_must_be_there(package, monkeypatch):
    monkeypatch.setattr(version, "CALCULATION_VERSION", version.CALCULATION_VERSION + 1)
    assert integrity.altered_files() == ["version.py"]
    (package / integrity.MANIFEST).unlink()
    assert integrity.altered_files() == [integrity.MANIFEST]


def test_an_altered_program_blocks_signed_data_and_passes_nothing_else(package, tmp_path):
    store = make_store(tmp_path / "store")
    (package / "calc" / "rules" / "more.py").touch()
    for work in (load_ship, make_store):
        with pytest.raises(AlteredError, match=r"calc/rules/more\.py"):
            work(store)
    result = assess(load_ship("demo"), read_condition(bundled("ship_data", "demo", "plans", "full.edi")))
    assert result.verdict == "incomplete" and "calculation-differs" in [
        finding.code for finding in result.findings
    ]


def checked_by(package):
    """The demonstration ship's full plan, as this copy of the program judges it."""
    plan = bundled("ship_data", "demo", "plans", "full.edi")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "lashing_app", "check", plan, "--ship", plan.parents[1], "--json"],
        cwd=package.parent,
        env={**os.environ, "PYTHONPATH": str(package.parent)},
        capture_output=True,
    )
    return done.returncode, json.loads(done.stdout)


def test_a_copy_of_the_program_passes_while_it_is_unchanged(package):
    status, result = checked_by(package)
    assert (status, result["verdict"]) == (0, "pass")


@pytest.mark.parametrize(
    ("files", "old", "new"),
    [
        ("calc/**/*.py", '\n    "exceeded",\n', '\n    "warning",\n'),
        ("messages/plan.py", '\n    "not-assessed",\n', '\n    "warning",\n'),
        ("formats/ship/stacks.py", "row.number(name, 0.1, 2000)", "row.number(name, 0.1, 2000) * 2"),
    ],
    ids=["a limit's message", "a reader's message", "the ship reader"],
)
def test_one_changed_word_breaks_the_seal_and_stops_a_pass(package, files, old, new):
    path = next(path for path in sorted(package.glob(files)) if old in path.read_text("utf-8"))
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    status, result = checked_by(package)
    assert (status, result["verdict"]) == (4, "incomplete")
    (said,) = (found["message"] for found in result["findings"] if found["code"] == "calculation-differs")
    assert path.relative_to(package).as_posix() in said
