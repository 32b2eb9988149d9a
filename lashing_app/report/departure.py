"""The one page that the master signs."""

from dataclasses import replace

from reportlab.platypus import Flowable, Spacer

from lashing_app.advice.ceiling import gm_ceiling
from lashing_app.advice.limits import Limit
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.present.papers import departure
from lashing_app.present.papers.passage import Leg, ports_table
from lashing_app.report.condition import frame_of
from lashing_app.report.layout.blocks import Figure, notice
from lashing_app.report.layout.document import PageFrame
from lashing_app.report.layout.fonts import shortened
from lashing_app.report.layout.one_page import Abreast, OnePage, signature
from lashing_app.report.layout.sheets import flowables
from lashing_app.report.layout.styles import BODY_WIDTH, NOTE, TABLE_SIZE
from lashing_app.report.layout.table import PaperTable

MOST_PORTS, MOST_FINDING_ROWS = 9, 24


def sailing_frame(result: Result, leg: Leg, kind: str) -> PageFrame:
    """Its foot has the verdict with its scope, as the departure sheet words it, and its heading the call."""
    scope = departure.sailing_banner(result, leg).lines[0]
    status = ". ".join(filter(None, (departure.reservation(result, leg), scope)))
    frame = frame_of(result, kind, shortened(status, BODY_WIDTH - 30, NOTE.size, True))
    return replace(frame, kind=f"{kind}, call {leg.call.partition(',')[0]}") if leg.call else frame


def departure_page(result: Result, leg: Leg, acceptance: Acceptance | None) -> list[Flowable]:
    """The findings get the room that is left."""
    ceiling = gm_ceiling(result) if result.asked("lashing") else Limit("unknown", None)
    tables = [(departure.states_table(result, leg, ceiling), 25), (departure.uses_table(result), 33)]
    if result.ship.lines or result.condition.containers:
        tables.append((ports_table(result.condition.containers, leg, MOST_PORTS), 18))
    above = [
        *notice(departure.sailing_banner(result, leg), title_size=15),
        PaperTable(departure.passage_table(result, leg), TABLE_SIZE),
        Abreast(TABLE_SIZE, *tables),
    ]
    below = [
        *flowables(departure.closing_notes(result, leg, acceptance)),
        Figure(*map(signature, ("Chief officer", "Master")), space_before=2, space_after=0),
    ]
    groups = departure.finding_groups(result)
    for rows in range(min(len(groups), MOST_FINDING_ROWS), -1, -1):
        findings = PaperTable(departure.findings_in_brief(result, groups, rows), 7.4)
        if (spare := OnePage([*above, findings, *below]).spare) >= 0:
            break
    return [OnePage([*above, findings, Spacer(0, max(spare, 0)), *below])]
