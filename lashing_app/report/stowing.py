"""The report of a proposed stow."""

from collections.abc import Sequence
from functools import partial

from lashing_app.calc.model.condition.container import Container
from lashing_app.present.findings import notices, warnings_sheet
from lashing_app.present.overview import overview_sheet
from lashing_app.present.sheet import Alarm, Sheet
from lashing_app.present.stowing import room_headline, stow_headline, stow_sheet
from lashing_app.present.verdict import banner, verdict_parts
from lashing_app.report.condition import frame_of
from lashing_app.report.layout.document import build_document
from lashing_app.report.layout.sheets import printed
from lashing_app.stowing.proposal import Proposal


def stow_report(proposal: Proposal, ports: Sequence[str], room_for: Container | None = None) -> bytes:
    """The proposal, and then the verdict, the overview and the findings of the stow that it makes."""
    result, sheet = proposal.after, stow_sheet(proposal, ports, room_for)
    headline = room_headline(proposal, room_for) if room_for else stow_headline(proposal)
    opening = Alarm("near", headline, ["This is a proposal, and not the report of a stow that is aboard."])
    sheets = [
        sheet._replace(parts=[opening, banner(result), *notices(result.findings), *sheet.parts]),
        Sheet("With these boxes aboard", list(verdict_parts(result))),
        *([overview_sheet(result)] if result.bays else []),
        warnings_sheet(result),
    ]
    return build_document(frame_of(result, sheet.title), [partial(printed, own) for own in sheets])
