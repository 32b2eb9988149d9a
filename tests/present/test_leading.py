"""What is put first: a typed figure that may be a slip, and an overload before a hold that is short."""

from dataclasses import replace

import pytest

from lashing_app.api.ships import load_cases, load_ship
from lashing_app.calc.assessment import assess
from lashing_app.calc.assessment.confirmations import confirm
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.cli.output import say_verdict
from lashing_app.present.grouping import groups_shown
from lashing_app.present.grouping.causes import suspect_figure
from lashing_app.present.numbers import check_cells
from lashing_app.present.subjects import nearest_checks
from lashing_app.present.tiles import subject_tile
from lashing_app.present.verdict import banner
from tests.small_ship import box, check


@pytest.fixture(scope="module")
def sound():
    condition = next(case for case in load_cases("demo") if case.name.endswith("rod-force")).condition
    return assess(load_ship("demo"), replace(condition, draught_m=None, gm_m=None))


def typed(result, **figures):
    return assess(result.ship, replace(result.condition, **figures))


def test_a_gm_ten_times_too_high_leads_findings_report_and_terminal(sound, capsys):
    gm_m = sound.states[0].flotation.gm_m
    slipped = typed(sound, gm_m=10 * gm_m)
    said = f"Check the typed GM: {10 * gm_m:.2f} m (computed {gm_m:.2f} m)."
    say_verdict(slipped)
    assert slipped.verdict == "fail" and groups_shown(slipped)[0].first.code == "gm-differs"
    assert banner(slipped).lines[0].startswith(said)
    assert capsys.readouterr().out.splitlines()[1].startswith(said)
    assert suspect_figure(sound) is suspect_figure(typed(sound, gm_m=gm_m + 0.3)) is None


def test_a_doubted_draught_leads_until_it_is_confirmed(sound):
    slipped = typed(sound, draught_m=sound.states[0].flotation.draught_m - 2)
    assert suspect_figure(slipped).finding.code == "draught-differs"
    assert suspect_figure(assess(sound.ship, confirm(slipped, "draught-differs", "Read"))) is None


def test_with_no_computed_gm_a_high_one_is_named_where_the_lashing_fails():
    stack = [box(f"00200{tier}", mass_t=30) for tier in (82, 84, 86)]
    assert suspect_figure(check(*stack, gm_m=10.2)).brief == "Check the typed GM: 10.20 m"
    assert (
        suspect_figure(check(*stack, gm_m=1.02)) is suspect_figure(check(box("0020002"), gm_m=10.2)) is None
    )


def test_a_hold_under_its_least_mass_reads_in_tonnes_and_follows_an_overload(sound):
    short = Check("Mass", "hold 2", 0, 16, "t", "", least=True, id="hold_mass_least")
    over = Check("Mass", "hold 1", 1050, 1000, "t", "", id="hold_mass_most")
    subject = replace(sound.subject("hold-mass"), checks=(short, over))
    assert check_cells(short)[2].text == subject_tile(replace(subject, checks=(short,))).text == "16 t short"
    assert (subject_tile(subject).text, nearest_checks(subject), subject.worst) == ("105 %", [over], short)
    findings = tuple(Finding(c.id, "exceeded", "", "", check=c) for c in (short, over))
    assert [own.use for own in groups_shown(replace(sound, findings=findings))] == ["105 %", "16 t short"]
