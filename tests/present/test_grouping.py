from dataclasses import replace

import pytest

from lashing_app.calc.model.slot import ENDS, StackEnd
from lashing_app.cli.summary import say_result
from lashing_app.formats.results.result_json import result_document
from lashing_app.present.grouping import groups_of
from lashing_app.present.papers.departure import finding_groups, findings_in_brief
from lashing_app.present.sheet import Table, texts_of
from lashing_app.present.verdict import verdict_parts
from lashing_app.verification.compare import Difference
from lashing_app.verification.reference import _place_key
from tests.small_ship import box, check, small_ship

SHIP = small_ship()


def stack(masses_t, sizes="42G1", place="00200", first=82, **more):
    sizes = sizes.split() + sizes.split()[-1:] * len(masses_t)
    return [box(f"{place}{first + 2 * at:02d}", sizes[at], t, **more) for at, t in enumerate(masses_t)]


def sheltered(masses_t, sizes="42G1"):
    """The stack in row 00, between two that are as high."""
    beside = [own for row in ("01", "02") for own in stack([2.5] * len(masses_t), "45G1", f"002{row}")]
    return [*stack(masses_t, sizes), *beside]


def both_ends(choice):
    return {"rigging": {StackEnd(2, 0, end): choice for end in ENDS}}


CROSS = SHIP.patterns["cross"]
CAUSES = {
    "rods-on-overhang": (
        stack([18] * 4, "42G1 L5G1"),
        {},
        "Rods to tier 84 cannot be rigged, as a 45 ft box",
    ),
    "rods-changed": (stack([18] * 4), both_ends(""), "are taken off; the normal pattern is cross"),
    "no-rods": (stack([20] * 4, "22G1", "00100"), {}, "Its mid-bay end has no rods"),
    "no-room-for-rods": (
        [*stack([22] * 4, "22G1", "00100"), *stack([22] * 4, "22G1", "00300"), box("0020090", mass_t=4.0)],
        {"gm_m": 3.0},
        "No rods can be rigged at mid-bay",
    ),
    "overweight": (stack([28] * 5), {}, "It is 20.0 t over the weight limit of 120.0 t."),
    "heavy-over-light": (stack([5, 9, 9, 9, 30]), {}, "30.0 t in tier 90 above 5.0 t in tier 82"),
    "heavy-high": (stack([23] * 5), {}, "23.0 t in tier 90"),
    "wind": (stack([4] * 6, "45G1"), {}, "Tiers 82 to 92 stand unsheltered"),
    "above-rods": (sheltered([15] * 6), {}, "5 tiers above its highest rod"),
    "weak-box": (stack([10] * 3, racking_rating_kn=20.0), {}, "tier 82 is rated weaker"),
    "fault": (stack([10, None]), {}, "in 0020084 has no mass"),
}


@pytest.mark.parametrize("cause", CAUSES)
def test_a_stack_is_led_by_its_cause(cause):
    boxes, more, words = CAUSES[cause]
    groups = [group for group in groups_of(check(*boxes, ship=SHIP, **more)) if group.stack]
    (group,) = (group for group in groups if group.stack[1] == 0)
    assert group.causes[0].id == cause and words in group.lead


def test_rods_are_not_blamed_where_they_are_rigged_and_fewer_are_told_from_none():
    def causes(*boxes, **more):
        return groups_of(check(*boxes, ship=SHIP, **more))[0].causes

    assert not any("rods" in cause.id for cause in causes(*stack([23] * 5, "L5G1")))
    lighter = CROSS.model_copy(update={"rods": CROSS.rods[:1]})
    assert "has fewer rods than" in causes(*stack([23] * 5), **both_ends(lighter))[0].text
    higher = [rod.model_copy(update={"tier": rod.tier + 1}) for rod in CROSS.rods]
    for rods, blamed in ((higher, True), ([*CROSS.rods, *higher], False)):
        found = causes(*stack([24] * 5), **both_ends(CROSS.model_copy(update={"rods": tuple(rods)})))
        assert (found[0].id == "rods-changed") is blamed


def test_rods_that_cannot_be_rigged_at_all_or_reach_their_casting_are_said_to():
    high = CROSS.model_copy(
        update={"rods": tuple(r.model_copy(update={"anchor_height_m": 9.0}) for r in CROSS.rods)}
    )
    group = groups_of(check(*stack([18] * 4), ship=SHIP, rigging={StackEnd(2, 0, "aft"): high}))[0]
    assert group.lead.startswith(
        "No rods hold its aft end: those to tiers 82 and 84 cannot be rigged, as the casting"
    )


def test_where_no_cause_stands_out_the_worst_force_is_said():
    ship = replace(SHIP, limits=SHIP.limits.model_copy(update={"post_compression_kn": 50.0}))
    group = groups_of(check(*stack([20] * 3, first=2), ship=ship))[0]
    assert [cause.id for cause in group.causes] == ["force"]
    assert group.lead.startswith("Post compression at tier 02:") and group.rest == "And 2 more findings."


@pytest.fixture(scope="module")
def mixed():
    pairs = [*stack([30] * 4, "22G1", "00501"), *stack([5] * 4, "22G1", "00701"), box("0060190")]
    light = [box(f"0060{row}02", mass_t=3.0, full=True) for row in range(3)]
    return check(*stack([28] * 5), *pairs, *light, box("0020102", mass_t=None), box("0980082"), ship=SHIP)


def test_every_finding_is_in_one_group_and_a_mixed_stack_is_one_stack(mixed):
    document = result_document(mixed)
    groups = document["finding_groups"]
    assert sorted(at for group in groups for at in group["findings"]) == list(range(len(mixed.findings)))
    stacks = {tuple(group["stack"].values()): group for group in groups if group["stack"]}
    assert set(stacks) == {(2, 0, "deck"), (6, 1, "deck"), (2, 1, "hold")}
    assert "Its 20 ft boxes in bay 05 are 30.0 t over" in stacks[6, 1, "deck"]["message"]
    for group in groups:
        severities = [document["findings"][at]["severity"] for at in group["findings"]]
        assert group["severity"] == severities[0] and (
            "warning" not in severities or len(set(severities)) == 1
        )
    assert any(group["message"].endswith("And 2 more like it.") for group in groups)


def test_terminal_report_and_summary_show_the_same_causes(mixed, capsys):
    say_result(mixed)
    tables = [part for part in verdict_parts(mixed) if isinstance(part, Table)]
    brief = findings_in_brief(mixed, finding_groups(mixed), 20)
    texts = [" ".join(text for row in t.rows for text in texts_of(row)) for t in (tables[0], brief)]
    failing = [group for group in groups_of(mixed) if group.stack and group.severity == "exceeded"]
    for text in (capsys.readouterr().out, *texts):
        assert failing and all(group.place[1:] in text and group.lead in text for group in failing)
    exceeded = sum(finding.severity == "exceeded" for finding in mixed.findings)
    assert (tables[0].title, len(tables[0].rows)) == (
        f"Limits exceeded ({exceeded})",
        exceeded + len(failing),
    )


def test_a_verified_rod_is_printed_by_its_box_and_known_again_by_that_name():
    stored = "bay 01 row 00 fore end, tier 2 top internal"
    printed = Difference(stored, "tension_kn", 1.0, 1.0, 250.0).place_in_words
    assert printed == "bay 01 row 00 fore end, box 2 top internal" and _place_key(printed) == _place_key(
        stored
    )
