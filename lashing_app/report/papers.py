"""Every paper that can be printed for a condition. The window's Print and `check --paper` both read this table."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from reportlab.platypus import Flowable

from lashing_app.advice.cost import ashore_at
from lashing_app.advice.limits import limits_of
from lashing_app.advice.pieces import all_advice
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage.course import Course
from lashing_app.calc.voyage.marks import NO_MARKS, marks_at
from lashing_app.present.papers.passage import Leg
from lashing_app.present.papers.reefers import reefer_parts
from lashing_app.report.condition import bridge_card, condition_report, rigging_sheets
from lashing_app.report.departure import departure_page, sailing_frame
from lashing_app.report.layout.document import Progress, build_document
from lashing_app.report.layout.sheets import flowables
from lashing_app.report.sections.goods import goods_list, goods_plan
from lashing_app.report.sections.stow_by_port import stow_pages
from lashing_app.stowing.cure import whole_cure


class PrintOrder(NamedTuple):
    """What any paper is made from."""

    result: Result
    leg: Leg
    acceptance: Acceptance | None = None
    progress: Progress = lambda done, total: None
    course: Course | None = None
    moment: Moment = Moment(0)
    """Where a voyage is known, the bays show that call's work and the cure knows its load."""


class Paper(NamedTuple):
    title: str
    make: Callable[[PrintOrder], bytes]
    of_containers: bool = False
    """It is offered only for a ship with stacks."""
    needs_full_check: bool = False
    of_goods: bool = False
    """Print offers it only with dangerous goods aboard."""


def framed_paper(title: str, body: Callable[[PrintOrder], list[Flowable]], **needs: bool) -> Paper:
    """One whose pages carry the ship, her data's standing and the verdict."""

    def make(order: PrintOrder) -> bytes:
        return build_document(sailing_frame(order.result, order.leg, title), [partial(body, order)])

    return Paper(title, make, **needs)


def report_of(
    order: PrintOrder, *, summary: bool = False, bays: list[int] | None = None, advised: bool = False
) -> bytes:
    result, acceptance, progress = order.result, order.acceptance, order.progress
    marks = marks_at(order.course, order.moment) if order.course else NO_MARKS
    ashore = ashore_at(order.course, order.moment) if order.course and advised else None
    advice = all_advice(result, progress, ashore, cure_by=whole_cure) if advised else []
    return condition_report(
        result,
        summary=summary,
        bays=bays,
        marks=marks,
        acceptance=acceptance,
        advice=advice,
        progress=progress,
    )


PAPERS: dict[str, Paper] = {
    "departure": framed_paper("Departure sheet", lambda o: departure_page(o.result, o.leg, o.acceptance)),
    "summary": Paper("Summary", partial(report_of, summary=True)),
    "stow-plan": framed_paper("Stow plan by port", lambda o: stow_pages(o.result, o.leg), of_containers=True),
    "reefers": framed_paper("Reefer list", lambda o: flowables(reefer_parts(o.result)), of_containers=True),
    "goods-list": framed_paper("Dangerous goods list", lambda o: goods_list(o.result), of_goods=True),
    "goods-plan": framed_paper(
        "Dangerous goods plan", lambda o: goods_plan(o.result), of_containers=True, of_goods=True
    ),
    "bridge": framed_paper(
        "Bridge card",
        lambda o: bridge_card(limits_of(o.result, o.progress)),
        of_containers=True,
        needs_full_check=True,
    ),
    "rigging": Paper(
        "Rigging sheets",
        lambda o: rigging_sheets(o.result, o.progress),
        of_containers=True,
        needs_full_check=True,
    ),
    "advice": Paper(
        "Summary and advice", partial(report_of, summary=True, advised=True), needs_full_check=True
    ),
    "report": Paper("Whole report", report_of),
}
"""By the name that `--paper` takes, in the order in which Print offers them."""
