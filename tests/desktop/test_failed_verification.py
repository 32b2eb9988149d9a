"""A failed verification is said on the start page, and its paper can be printed again."""

from dataclasses import replace

import pypdfium2
import pytest

from lashing_app import InputError, load_ship
from lashing_app.calc.model.finding import Finding
from lashing_app.desktop.dialogs.ask import ListingDialog
from lashing_app.desktop.survey import Survey
from lashing_app.formats.results.kept_verification import read_kept
from lashing_app.report.verification import verification_report
from lashing_app.store import installed, verifications
from lashing_app.verification.compare import Comparison, Difference, Verification
from tests.desktop.driving import click, shown, words_of
from tests.store.people import cheap_people, sign_in_as  # noqa: F401
from tests.store.stores import NAME, make_store


@pytest.fixture
def failed(tmp_path):
    sign_in_as("administrator")
    installed.install(make_store(tmp_path / "one.ship"))
    values = tuple(
        Difference(f"00200{n}", "lift_kn", 10, kn, 250) for n, kn in ((82, 20), (84, 10), (86, 10))
    )
    cases, said = (
        (Comparison("one", "", "pass", "pass", values),),
        Finding("x", "exceeded", "It differs.", ""),
    )
    run = Verification(load_ship(NAME), "2024-02-01T08:00:00+00:00", "master", cases, findings=(said,))
    verifications.keep(run)
    return run


def lines_of(pdf):
    """Without each page's head, which has the time of printing."""
    text = "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [line for line in text.splitlines() if "Printed" not in line and "Verification:" not in line]


def test_the_start_page_says_it_and_the_same_paper_is_printed_again(failed, start, monkeypatch):
    window, papers = start(first=True), []
    assert "did not agree when they were run on 2024-02-01" in words_of(window.start_page)
    monkeypatch.setattr(Survey, "_preview", lambda _, parent, name, make: papers.append(make(None)))
    Survey(window, window.session, window.documents).show_history()
    click(shown(window, ListingDialog).buttons["Print…"])
    lines = lines_of(papers[0])
    assert lines == lines_of(verification_report(failed))
    assert "DIFFERS It differs." in lines and "EXCEEDED" not in " ".join(lines)


def test_a_kept_run_is_of_the_revision_that_was_run_and_a_damaged_one_is_refused(failed):
    (kept,) = verifications.history(failed.ship)
    later = replace(failed.ship, fingerprint="other", approval=replace(failed.ship.approval, revision=9))
    assert read_kept(kept.json, later).ship.provenance == failed.ship.provenance
    for text in (kept.json[:50], kept.json.replace('"fail"', '"pass"', 1)):
        with pytest.raises(InputError) as refusal:
            read_kept(text, later)
        assert refusal.value.findings[0].code == "verification-record-damaged"
