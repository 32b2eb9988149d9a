from datetime import datetime

import pytest

from lashing_app import read_condition
from tests import cli
from tests.formats.baplie.baplie_samples import RICH


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.edi").write_text(RICH, encoding="utf-8")
    return lambda *arguments: cli.run("convert", *arguments)


def test_a_plan_goes_through_every_format(run, tmp_path):
    start = datetime.now()
    for step in (("in.edi", "a.xlsx"), ("a.xlsx", "b.csv"), ("b.csv", "c.edi", "--baplie", "3.1")):
        done = run(*step)
        assert done.exit_code == 0
        assert "3 containers, 37.850 t" in done.output
    last = read_condition(tmp_path / "c.edi")
    assert (last.containers, last.header.format) == (
        read_condition(tmp_path / "in.edi").containers,
        "BAPLIE 3.1",
    )
    assert last.header.vessel == read_condition(tmp_path / "in.edi").header.vessel
    assert any(
        f"DTM+137:{day:%Y%m%d}" in (tmp_path / "c.edi").read_text("latin-1")
        for day in (start, datetime.now())
    )


@pytest.mark.parametrize(
    "arguments",
    [("in.edi", "./in.edi"), ("in.edi", "a.pdf"), ("in.edi", "a.edi", "--baplie", "9"), ("no.edi", "a.csv")],
)
def test_a_refusal_writes_nothing(run, tmp_path, arguments):
    done = run(*arguments)
    assert (done.exit_code, "To do" in done.output) == (2, True)
    assert [path.name for path in tmp_path.glob("*.*")] == ["in.edi"]
    assert (tmp_path / "in.edi").read_text(encoding="utf-8") == RICH


def test_the_unit_of_a_list_can_be_chosen(run, tmp_path):
    (tmp_path / "list.csv").write_text("slot;size;weight\n020182;40HC;20000\n", encoding="utf-8")
    assert run("list.csv", "a.edi", "--mass-unit", "lb").exit_code == 0
    assert read_condition(tmp_path / "a.edi").mass_t == pytest.approx(9.0718, abs=1e-3)
