"""Wherever a verdict is shown, so is what it covers; and a partial check shows no other subject."""

import re
from types import SimpleNamespace

import pytest

from lashing_app import assess
from lashing_app.advice.rolling import rolling_of
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.formats.results.workbook import write_results
from lashing_app.present import subjects as presenters
from lashing_app.present.numbers import check_cells, number
from lashing_app.present.sheet import Sheet, Table, columns, texts_of
from lashing_app.present.tiles import subject_tile
from lashing_app.report import advice_report, condition_report, rigging_sheets
from tests.cli import run
from tests.formats.results.test_result_tables import sheets
from tests.report.samples import assessed, demo, demo_full, light, overloaded, stack, unknown
from tests.report.test_condition import pages, whole
from tests.shared_data import ROOT

PLANS = ROOT / "ship_data/demo/plans"
NOT_CHECKED = "Not checked: the ports' own limits."


def only(subject, boxes):
    return assess(demo(), assessed(boxes).condition, only=subject)


def test_a_narrow_failure_never_reads_the_same_as_its_limit():
    check = Check("Lift", "0220182", 250.02, 250.0, "kN", "")
    assert texts_of(check_cells(check)) == ["250.02 kN", "250.00 kN", "100.1 %", "FAIL"]


def test_a_narrow_failure_of_a_stack_is_printed_with_the_digits_that_show_it():
    limit_t = assessed(stack(22, 1, [10.0])).lashing.stacks[0].line.max_mass_t
    text = whole(condition_report(only("stack-weight", stack(22, 1, [limit_t / 5 + 0.004] * 5))))
    assert f"22 01 {limit_t + 0.02:.2f} {limit_t:.2f} 100.1 %" in text


@pytest.mark.parametrize(
    ("fields", "text", "tone"),
    [
        ({"ran_whole": True}, "50 %", "plain"),
        ({}, "50 %?", "unknown"),
        ({"checks": (Check("", "", 3, 2, "", ""),)}, "150 %", "failed"),
        ({"checks": (), "skipped": "not-checked"}, "not checked", "muted"),
    ],
)
def test_a_tile_reads_as_a_pass_only_for_a_subject_that_passed(fields, text, tone):
    subject = SubjectResult(id="x", title="X", **{"checks": (Check("", "", 1, 2, "", ""),)} | fields)
    assert subject_tile(subject) == ("X", text, tone)


@pytest.mark.parametrize(
    "command",
    [["check"], ["limits"], ["rolling"], ["check", PLANS / "full.edi"], ["compare", PLANS / "full.edi"]],
    ids=["check", "limits", "rolling", "several", "compare"],
)
def test_each_command_gives_the_scope_under_the_verdict(command):
    lines = run(*command, PLANS / "full.edi", "--ship", "demo").stdout.splitlines()
    assert lines[0].startswith("PASS") and lines[1].endswith(NOT_CHECKED)


def test_documents_with_no_verdict_page_have_the_scope_in_every_foot():
    result = assessed(light())
    for pdf in (rigging_sheets(result), advice_report(result, [rolling_of(result)])):
        assert all(result.scope in page for page in pages(pdf))


def test_stack_weight_alone_says_nothing_of_the_lashing_on_paper():
    result = only("stack-weight", light() + stack(26, 3, [20.0] * 4))
    accepted = object()  # reading any field of it would raise
    printed = pages(condition_report(result, acceptance=accepted))
    assert all("PARTIAL CHECK, of stack weight only" in page for page in printed)
    text = " ".join(printed)
    assert "Stack weights" in text and "Lashing not checked" in text
    for absent in ("not assessed", "%?", "accepted for departure by", "forces on", "rigging", "torsional"):
        assert absent not in text.lower().replace("“?”: it is in doubt, or was not assessed in full", "")
    assert "no rigging sheets" in whole(rigging_sheets(result))


def test_stack_weight_alone_still_marks_a_stack_with_a_missing_mass():
    text = whole(condition_report(only("stack-weight", light() + unknown())))
    assert re.findall(r"(\d\d \d\d) [\d.]+ [\d.]+ \d+ %\?", text) == ["22 06"]
    assert "INCOMPLETE" in text and "PASS" not in text


def test_lashing_alone_says_nothing_of_stack_weights():
    result = only("lashing", overloaded())
    assert assessed(overloaded()).subject("stack-weight").status == "fail"
    text = whole(condition_report(result))
    assert "forces on deck" in text
    assert "Stack weights" not in text and not re.search(r"[Ss]tack weight \d+ %", text)
    assert {row["mass_status"] for row in sheets(result)["Stacks"]} == {"not checked"}


def test_stack_weight_alone_in_the_workbook():
    result = only("stack-weight", light())
    found = sheets(result)
    assert {row["lashing_status"] for row in found["Containers"] + found["Stacks"]} == {"not checked"}
    assert {row["mass_status"] for row in found["Stacks"]} == {"within limit"}
    assert [row["id"] for row in found["Subjects"] if row["status"] != "not-checked"] == ["stack-weight"]
    verdict = {row["item"]: row["value"] for row in found["Verdict"]}
    assert verdict["Scope"] == result.scope and "cannot be accepted" in verdict["Partial"]
    assert "Torsion" not in found and "Rule" not in verdict
    assert result.scope in write_results(result, ".csv").decode("utf-8-sig")


def test_stack_weight_alone_in_the_terminal():
    said = run("check", PLANS / "overloaded.edi", "--ship", "demo", "--only", "stack-weight").stdout
    assert "PARTIAL CHECK" in said and "EXCEEDED" in said
    assert "Lift" not in said and "not assessed" not in said.lower()


def test_port_limits_and_every_input_reach_paper_and_workbook():
    result = demo_full(max_draught_m=11.5)
    text = whole(condition_report(result, summary=True))
    assert "Greatest draught on departure 11.50 m" in text and "Least draught forward" in text
    assert re.search(r"Port limits on departure .* Greatest draught 12\.\d\d m 11\.50 m 10\d % FAIL", text)
    (row,) = (row for row in sheets(result)["Port limits"] if row["id"] == "port_draught")
    assert (row["state"], row["limit"], row["status"]) == ("departure", 11.5, "exceeded")


def test_a_new_presenters_table_is_drawn_on_paper_and_in_the_workbook(monkeypatch):
    table = Table("Loads on covers", columns(("Cover", "Load, t"), "<>"), [["No. 1", number(1234.56, 1)]])
    presenter = SimpleNamespace(sheets=lambda result, subject: [Sheet("Hatch covers", [table])])
    monkeypatch.setitem(presenters._presenters(), "local-loads", presenter)
    result = assessed(light())
    assert "Hatch covers Loads on covers Cover Load, t No. 1 1,234.6" in whole(condition_report(result))
    assert sheets(result)["Local loads 2"] == [
        {"table": "Loads on covers", "Cover": "No. 1", "Load, t": 1234.56}
    ]
