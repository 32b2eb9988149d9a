"""Whole files: however they were saved, joined, cut or damaged."""

import random

import pytest

from lashing_app.calc.model.finding import InputError
from lashing_app.formats.baplie import looks_like_baplie, read_baplie
from tests.formats.baplie.baplie_samples import (
    EQD,
    RICH,
    SLOT,
    TDT,
    codes,
    interchange,
    masses,
    message,
    read,
    read_text,
)

FIRST = (SLOT, "MEA+WT++KGM:9000", EQD)
SECOND = ("LOC+147+0220184", "MEA+WT++KGM:5000", "EQD+CN+TSTU0000020+45G1")
ONE_LINE = RICH.replace("\n", "")


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_text(text)
    assert "plan.edi" in str(caught.value)
    return caught.value.findings[0].code


@pytest.mark.parametrize(
    "data",
    [
        *(
            RICH.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        *(RICH.replace("\n", end).encode() for end in ("", "\r\n", "\r", "  \n\n", "\n\t")),
        RICH.replace("'\n", "\n").encode(),
        f"Subject: the plan\n\n{RICH}\nRegards\x1a".encode(),
        f"UNA:+.? '\n{RICH}".encode(),
    ],
    ids=range(14),
)
def test_a_plan_reads_the_same_however_it_was_saved(data):
    assert looks_like_baplie(data)
    assert read_baplie(data, "plan.edi") == read_text(RICH)


def test_lines_wrapped_at_any_width():
    for width in range(9, 133):
        lines = [ONE_LINE[start : start + width] for start in range(0, len(ONE_LINE), width)]
        assert read_text("\r\n".join(lines)) == read_text(RICH), width


@pytest.mark.parametrize("text", ["", "slot,id,mass\n220182,UNHU1234567,24", "UNA", "%PDF-1.7"])
def test_other_files_are_refused(text):
    assert not looks_like_baplie(text.encode())
    assert refusal(text) == "plan-not-baplie"


def test_another_kind_of_message_is_never_read_as_stow():
    other = message(*SECOND).replace("BAPLIE", "COPRAR")
    assert refusal(interchange(other)) == "plan-not-baplie"
    plan = read_text(interchange(other, message(*FIRST)))
    assert (masses(plan), codes(plan)) == ([9], {"plan-other-message": "doubt"})


def test_a_file_cut_anywhere_before_its_unt_is_refused():
    for length in range(RICH.index("UNH") + 4, RICH.index("UNT") + 6):
        assert refusal(RICH[:length]) == "plan-cut-short"
    assert codes(read_text(RICH[: RICH.index("UNZ")])) == {"plan-no-trailer": "warning"}


def test_a_cut_in_any_of_several_messages_is_refused():
    first, second = message(*FIRST), message(*SECOND)
    assert refusal(interchange(first[: first.index("UNT")], second)) == "plan-cut-short"
    whole = interchange(first, second)
    for length in range(whole.rindex("UNH") + 3, whole.rindex("UNT")):
        assert refusal(whole[:length]) == "plan-cut-short"


def test_a_repeated_plan_counts_once():
    plan = read_text(interchange(message(*FIRST)) * 2)
    assert (masses(plan), codes(plan)) == ([9], {"plan-repeated": "warning"})


def test_parts_of_one_plan_are_joined():
    plan = read_text(interchange(message(*FIRST), message(*SECOND)))
    assert (masses(plan), codes(plan)) == ([9, 5], {"plan-joined": "warning"})


@pytest.mark.parametrize(
    "other",
    [message(*SECOND, tdt=TDT.replace("7W", "8E")), message(SLOT, *SECOND[1:]), message(*SECOND[:2], EQD)],
    ids=["voyage", "slot", "number"],
)
def test_different_plans_in_one_file_are_refused(other):
    assert refusal(interchange(message(*FIRST), other)) == "plan-several"


def test_stow_outside_a_message_is_refused():
    assert refusal(RICH + "'".join(SECOND)) == "plan-outside-message"
    other_separators = "UNA|^.? ~" + message(*SECOND).translate(str.maketrans(":+'", "|^~"))
    assert refusal(RICH + other_separators) == "plan-outside-message"
    assert refusal("'".join(SECOND) + "'" + RICH) == "plan-outside-message"


@pytest.mark.parametrize("bgm", ["BGM+659+1", "BGM++1+3"])
def test_a_partial_plan_stops_a_pass(bgm):
    assert codes(read(*FIRST, bgm=bgm)) == {"plan-partial": "not-assessed"}


def test_an_unknown_segment_stops_a_pass_only_if_it_may_matter():
    assert codes(read(*FIRST, "S HATS")) == {"plan-segment-unknown": "warning"}
    assert codes(read(*FIRST, "ZZZ+1")) == {"plan-segment-unknown": "doubt"}
    assert codes(read(*FIRST, "D1M+9+CMT:::90")) == {"plan-segment-damaged": "not-assessed"}


def test_a_lost_terminator_hides_no_container():
    whole = interchange(message(*FIRST, "FTX+AAA+++WHAT?", *SECOND))
    assert masses(read_text(whole)) == masses(read_text(whole.replace("WHAT?'", "X"))) == [9, 5]


def test_a_wrap_inside_a_handling_note_starts_no_segment():
    whole = interchange(message(*FIRST, "FTX+HAN+++OD"))
    assert read_text(whole.replace("FTX+", "FTX+\n")) == read_text(whole)


def test_an_empty_plan_says_so():
    assert codes(read()) == {"plan-empty": "warning"}


def test_too_many_containers():
    assert refusal(interchange(message(*FIRST * 50_001))) == "plan-too-large"


@pytest.mark.parametrize("version", ["D:95B:UN:SMDG22", "D:13B:UN:SMDG31"])
def test_damaged_files_give_a_result_or_a_refusal(version):
    rng = random.Random(2)
    clean = ("UNA:+.? '" + RICH.replace("D:95B:UN:SMDG22", version)).encode()
    scraps = [*(bytes([byte]) for byte in b"+:'?\n\0\xff-,.0 {\\]^"), b"nan", b"9" * 400, "²".encode()]
    scraps += [*clean.splitlines(keepends=True), b"CNT+8:1'", b"DTM+137:2601010800:201'"]
    outcomes = set()
    for _ in range(2500):
        data = bytearray(clean)
        for _ in range(rng.randint(1, 4)):
            start = rng.randrange(len(data))
            data[start : start + rng.choice((0, 1, 1, 4, 30))] = rng.choice((b"", rng.choice(scraps)))
        try:
            plan = read_baplie(bytes(data), "plan.edi")
        except InputError as error:
            outcomes.add(error.findings[0].severity)
        else:
            outcomes.add("read")
            assert all(mass_t is None or 0.1 <= mass_t <= 2000 for mass_t in masses(plan))
    assert outcomes == {"read", "error"}


def test_losing_any_one_segment_is_noticed():
    lines = RICH.splitlines(keepends=True)
    for index in range(1, len(lines)):
        try:
            plan = read_text("".join(lines[:index] + lines[index + 1 :]))
        except InputError:
            continue
        assert plan.findings, lines[index]
