"""The printed form of refused input (An3-8)."""

from collections.abc import Iterable

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.present.findings import findings_table
from lashing_app.present.sheet import Alarm
from lashing_app.report.layout.blocks import notice
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables

HEADLINE = "INPUT REFUSED: nothing was calculated"


def error_report(findings: Iterable[Finding], *, ship: Ship | None, title: str) -> bytes:
    """The PDF that says what was wrong and what to do. `ship` is None if its data could not be read."""

    def body() -> list[Flowable]:
        advice = "This is no check of the stow. Correct what is listed below and run the check again."
        banner = notice(Alarm("failed", HEADLINE, [advice]), title_size=18)
        return banner + flowables([findings_table("Errors", findings)])

    return build_document(PageFrame(ship, "Refused input", title or "untitled condition", HEADLINE), [body])
