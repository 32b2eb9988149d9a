"""The approver's page: what a ship's data will and will not check."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.ship import Ship
from lashing_app.present.coverage import coverage_sheet
from lashing_app.present.findings import findings_table
from lashing_app.present.sheet import Alarm, Note
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables, printed

_CANNOT_PASS = "This data cannot give a pass and cannot be signed"


def coverage_report(ship: Ship) -> bytes:
    stopped = any(finding.severity != "warning" for finding in ship.findings)

    def body() -> list[Flowable]:
        alarm = [Alarm("failed", _CANNOT_PASS, ["Correct what is listed under Findings."])] if stopped else []
        note = Note(
            "A subject that is not checked does not stop a pass. This page is not a class society's approval."
        )
        after = findings_table("Findings", ship.findings), note
        return [*flowables(alarm), *printed(coverage_sheet(ship)), *flowables(after)]

    return build_document(
        PageFrame(ship, "Ship data", "what is checked", _CANNOT_PASS if stopped else ""), [body]
    )
