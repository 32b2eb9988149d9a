import re
from dataclasses import replace

import pypdfium2
import pytest

from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.finding import InputError, percent
from lashing_app.calc.rules import rule_of
from lashing_app.messages.report import UNKNOWN_BAY
from lashing_app.report import condition_report, error_report
from lashing_app.report.layout.styles import MARGIN, PAGE_HEIGHT, PAGE_WIDTH
from lashing_app.version import VERSION
from tests.report.samples import assessed, demo, demo_full, light, overloaded, stack, unknown


def pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def whole(pdf):
    return " ".join(pages(pdf))


@pytest.fixture(scope="module")
def failing():
    return assessed(light() + overloaded() + unknown(), gm_m=4.0, header=PlanHeader(vessel="OTHER SHIP"))


@pytest.fixture(scope="module")
def printed(failing):
    return pages(condition_report(failing))


def test_every_page_has_the_heading(printed):
    for number, page in enumerate(printed, 1):
        for text in (demo().name, f"lashing-app {VERSION}", "Sample", "DEMONSTRATION, NOT APPROVED"):
            assert text in page
        assert f"page {number} of {len(printed)}" in page
        assert re.search(r"Printed \d{4}-\d\d-\d\d \d\d:\d\d UTC[+-]\d\d:\d\d", page)


@pytest.mark.parametrize(("standing", "stamped"), [("not-approved", True), ("approved", False)])
def test_the_stamp_follows_the_standing(standing, stamped):
    result = replace(assessed(light()), ship=replace(demo(), standing=standing))
    assert {"NOT APPROVED" in page for page in pages(condition_report(result, summary=True))} == {stamped}


def test_page_one_gives_the_verdict_and_the_other_ship(printed):
    assert "FAIL: limits exceeded" in printed[0]
    assert "DOUBT: other-ship The plan is for" in printed[0]


def test_every_exceedance_is_listed_even_in_a_summary_of_many():
    result = assessed([box for bay in (22, 26) for row in range(9) for box in stack(bay, row, [30.0] * 6)])
    checks = [finding.check for finding in result.findings if finding.severity == "exceeded"]
    assert len(checks) > 40
    text = whole(condition_report(result, summary=True))
    for c in checks:
        assert (
            f"{c.place} {c.name} {c.value:,.1f} {c.unit} {c.limit:,.1f} {c.unit} {percent(c.ratio)}" in text
        )
    assert "This is a summary" in text
    assert "forces on deck" not in text


def test_every_force_of_every_container_is_printed(failing, printed):
    text = " ".join(printed)
    for index, box in enumerate(failing.condition.containers):
        row = text[text.index(f"{box.place} {box.id}") :][:170]
        checks = failing.lashing.checks(index).values()
        assert all(f" {check.value:.1f} " in row and f"{check.limit:.1f}" in text for check in checks)
        if checks:
            assert re.search(r"% (ok|FAIL)", row)[1] == ("FAIL" if any(c.exceeded for c in checks) else "ok")
    assert "Containers NOT ASSESSED (2)" in text


def test_a_limit_of_one_container_alone_is_printed_under_it():
    weak = stack(22, 5, [10.0], racking_rating_kn=77.0)
    assert re.search(
        r"0220582 TEST0220582 .{30,60} of 77\.0", whole(condition_report(assessed(light() + weak)))
    )


def test_the_basis_and_the_findings_are_printed(failing, printed):
    rule, text = rule_of(failing.ship), " ".join(printed)
    actions = [finding.action for finding in failing.findings]
    for sentence in (*rule.assumptions, *rule.left_out, *failing.not_checked, *actions):
        assert sentence in text


def test_a_chosen_bay_keeps_the_whole_ships_verdict(failing):
    text = whole(condition_report(failing, bays=[27]))
    assert "FAIL: limits exceeded" in text
    assert "partial report" in text
    assert re.findall(r"Bay (\d+) \S+: forces", text) == ["26"]


def test_an_unknown_bay_is_refused(failing):
    with pytest.raises(InputError, match="Bay 999"):
        condition_report(failing, bays=[22, 999])


def test_an_incomplete_result_never_reads_as_a_pass():
    text = whole(condition_report(assessed(unknown())))
    assert "INCOMPLETE" in text
    assert "PASS" not in text
    assert "within limits" not in text


def test_progress_runs_to_its_end_and_can_cancel(failing):
    calls = []
    condition_report(failing, summary=True, progress=lambda *call: calls.append(call))
    assert calls == [(done, len(calls) - 1) for done in range(len(calls))]

    def cancel(done, total):
        if done == 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        condition_report(failing, progress=cancel)


@pytest.mark.parametrize("missing", [{}, {"lashing": None}, {"torsions": ()}])
def test_an_empty_ship_or_a_missing_subject_still_prints(missing):
    text = whole(condition_report(replace(demo_full(containers=()), **missing)))
    assert "Particulars" in text
    assert ("Gear and limits" in text) == ("lashing" not in missing)
    assert ("torsional moment" in text) == ("torsions" not in missing)


def test_users_text_stays_text_and_within_the_margins():
    title = "<b>&amp; (\\) Łódź Πειραιάς Одесса\nก\x00 " + "long " * 2000 + "W" * 300 + " end"
    pdf = condition_report(assessed(light(), title=title), summary=True)
    for page in pages(pdf):
        assert "<b>&amp; (\\) Łódź Πειραιάς Одесса [U+0E01][U+0000]" in page
    assert "W end" in whole(pdf)
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        for left, bottom, right, top in map(text.get_rect, range(text.count_rects())):
            assert MARGIN - 1 <= left <= right <= PAGE_WIDTH - MARGIN + 1
            assert 15 <= bottom <= top <= PAGE_HEIGHT - 15


@pytest.mark.parametrize("has_ship", [True, False])
def test_refused_input_is_printed(has_ship):
    finding = UNKNOWN_BAY.finding(bay=7, ship="上海 ふね 부산", bays="02")
    (page,) = pages(error_report([finding], ship=demo() if has_ship else None, title="Departure"))
    for text in (
        "INPUT REFUSED",
        finding.action,
        "Departure",
        "page 1 of 1",
        "NOT APPROVED",
        "上海",
        "ふね",
        "부산",
    ):
        assert text in page


def test_boxes_with_no_place_and_stowage_faults_are_listed():
    lost = replace(light()[0], slot=None, slot_text="??", id="LOST1")
    odd = [lost, *stack(22, 40, [9.0]), *stack(22, 4, [5.0] * 8), *stack(22, 6, [9.0], "XXXX"), *light()[:1]]
    result = assessed(light() + odd)
    text = whole(condition_report(result))
    assert "?? LOST1" in text
    assert "not drawn for want of a place" in text
    assert all(finding.message in text for finding in result.findings if not finding.check)


def test_a_stack_with_a_missing_mass_is_not_shown_as_within_its_limit():
    assert re.search(r"22 06 10\.0 \S+ \d+ %\?", whole(condition_report(assessed(unknown()))))
