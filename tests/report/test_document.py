from functools import partial
from types import SimpleNamespace
from typing import get_args

import pytest

from lashing_app.present.sheet import Alarm, Tone
from lashing_app.present.verification import allowable_text, tolerance_text
from lashing_app.report import manual
from lashing_app.report.layout.blocks import heading
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables
from lashing_app.verification.compare import Difference
from tests.report.test_papers import pages


def document(sections):
    parts = [partial(heading, f"Section number {number}", room=600) for number in range(1, sections + 1)]
    return pages(build_document(PageFrame(None, "Test", "of sections", "PASS"), parts))


def test_the_foot_lists_the_sections_or_leads_to_the_contents():
    assert "Pages: Section number 2 2 · Section number 3 3" in document(3)[0]
    first, *_, last = document(20)
    assert "Contents: page 20" in first and "…" not in first
    assert all(f"Section number {number} {number}" in last for number in range(1, 21))


def test_an_allowable_says_what_it_is():
    draught = Difference("aft", "draught_m", 11.75, 11.75, 5.0)
    racking = Difference("0020182", "racking_kn", 90.0, 90.0, 150.0)
    assert (allowable_text(draught), tolerance_text(draught)) == ("no limit; scale 5.000", "±0.050")
    assert (allowable_text(racking), tolerance_text(racking)) == ("at most 150.000", "±1.500")


@pytest.mark.parametrize("tone", get_args(Tone))
def test_a_notice_of_any_tone_is_printed(tone):
    body = partial(flowables, [Alarm(tone, "Two changes", ["None eases a limit."])])
    assert "Two changes None eases a limit." in pages(build_document(PageFrame(None, "Test", ""), [body]))[0]


def test_the_manual_on_paper_has_its_commands(monkeypatch):
    chapter = SimpleNamespace(markdown="# Coils\n\n    lashing-app coils --hold 3\n\n1. First\n2. Second\n")
    monkeypatch.setattr(manual, "chapters", lambda: [chapter])
    assert "lashing-app coils --hold 3 1. First 2. Second" in pages(manual.manual_pdf())[1]
