"""A plan that is taken into the open voyage: as a call's load, as its whole stow, or as a revision."""

from dataclasses import replace
from pathlib import Path

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.voyage import Call, Moment, Voyage
from lashing_app.calc.voyage.cargo import matched
from lashing_app.calc.voyage.own_entries import contradicted_goods, with_own_entries
from lashing_app.desktop.exchange.incoming import Source
from lashing_app.desktop.exchange.merging import has_inputs
from lashing_app.desktop.session import Session
from lashing_app.editing.revised_plan import (
    OF_PLAN,
    found_in,
    revised,
    revises,
    with_whole_plan,
)
from lashing_app.formats.voyage import with_load


def is_blank(session: Session) -> bool:
    """Whether there is nothing that a file could replace or keep."""
    shown = session.condition
    kept = shown.containers or shown.ashore or shown.rigging or has_inputs(shown)
    return session.voyage.is_single and not kept


def can_load(session: Session) -> bool:
    """The shown call needs an arrival to load on to."""
    return Moment(session.moment.call, "arrival") in session.voyage.moments


def revised_moment(session: Session, plan: Condition) -> Moment | None:
    """The state whose own plan this one revises; the shown one first."""
    voyage = session.voyage
    own = [Moment(at) for at, call in enumerate(voyage.calls) if call.cargo.plan is not None]
    if voyage.start:
        own.append(Moment(0, "arrival"))
    found = [moment for moment in own if revises(session.course.condition(moment).header, plan.header)]
    return min(found, key=lambda moment: moment != session.moment, default=None)


def is_whole_stow(session: Session, plan: Condition) -> bool:
    """Whether it has most of the boxes that stay aboard."""
    staying = session.course.calls[session.moment.call].work.after_discharge
    return 2 * len(matched(staying, plan.containers)) > len(staying)


def findings_as_load(plan: Condition, source: Source) -> tuple[Finding, ...]:
    return with_load(Call(""), plan, source.path or Path(source.name)).findings


def load(session: Session, plan: Condition, source: Source) -> bool:
    number = session.moment.call
    boxes, _ = with_own_entries(session.condition.containers, plan.containers)
    plan = replace(
        plan, findings=(*plan.findings, *contradicted_goods(session.condition.containers, plan.containers))
    )
    listed = replace(plan, containers=boxes, findings=tuple(found_in(plan, OF_PLAN)))

    def change(voyage: Voyage) -> Voyage:
        call = with_load(voyage.calls[number], listed, source.path or Path(source.name))
        if call.cargo.plan is None:
            return voyage.with_call(number, call)
        # A call that has a whole plan takes no load beside it, so the boxes join that plan.
        stow = (*call.cargo.plan, *boxes)
        return voyage.with_call(number, call, cargo=replace(call.cargo, load=(), plan=stow))

    return session.edit_voyage("load containers", change)


def take_whole(session: Session, plan: Condition, label: str) -> bool:
    if session.voyage.is_single or session.moment.stage != "departure":
        return session.edit(label, lambda present: revised(present, plan).condition)
    number, shown = session.moment.call, session.condition

    def change(voyage: Voyage) -> Voyage:
        return voyage.with_call(number, with_whole_plan(voyage.calls[number], shown, plan))

    return session.edit_voyage(label, change)
