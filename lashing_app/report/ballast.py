"""The report of new ballast."""

from functools import partial

from lashing_app.advice.ballasting.plan import BallastPlan
from lashing_app.advice.pieces import NOTICE
from lashing_app.present.ballasting import ballast_sheet
from lashing_app.present.findings import notices
from lashing_app.present.sheet import Note
from lashing_app.report.condition import frame_of
from lashing_app.report.layout.document import build_document
from lashing_app.report.layout.sheets import printed


def ballast_report(plan: BallastPlan) -> bytes:
    """The foot gives the verdict with the new ballast, or as she is if none was found."""
    result, sheet = plan.after or plan.before, ballast_sheet(plan)
    sheet = sheet._replace(parts=[*notices(result.findings), Note(NOTICE), *sheet.parts])
    kind = "Proposed ballast" if plan.after else "No ballast found"
    return build_document(frame_of(result, kind), [partial(printed, sheet)])
