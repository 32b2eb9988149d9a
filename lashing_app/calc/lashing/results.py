"""Gather the solved stack ends into each container's forces and limits."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from lashing_app.calc.lashing import limits as allowed
from lashing_app.calc.lashing.ends import by_box
from lashing_app.calc.lashing.envelope import Envelope, blank_envelope, box_checks, case_names
from lashing_app.calc.lashing.forces import envelope_of
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.stacks import heavy_mixed_stacks, mass_checks, stack_table
from lashing_app.calc.lashing.straight_rods import findings_of_rods
from lashing_app.calc.messages import listing, manual
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Bools, Cases, Floats, each_once
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result.lashing import (
    CHECK_LABELS,
    CHECKS,
    ROD,
    DraughtAndGm,
    EndTable,
    LashingResult,
    OfSea,
)
from lashing_app.calc.rules.lashing_rule import Sea


def solve(
    model: StackModel, assessed_at: Sequence[DraughtAndGm], route: str, wind_speed_m_s: float | None
) -> tuple[LashingResult, list[Finding]]:
    """The forces, and all that was found on the way but the exceeded limits. With no GM, none is assessed."""
    ship, rule, stow, cargo, ends = model.ship, model.rule, model.stow, model.stow.cargo, model.ends
    seas = [Sea(at.draught_m, at.gm_m, route, wind_speed_m_s) for at in assessed_at]
    cases = case_names(rule, rule.loads.cases(ship, route))
    envelope = envelope_of(model, model.loads(seas[0])) if seas else blank_envelope(model)
    for number, sea in enumerate(seas[1:], 1):
        envelope = envelope.joined(envelope_of(model, model.loads(sea)), number * len(cases))
    findings = [*cargo.findings, *model.rigging.findings, *heavy_mixed_stacks(ship, stow)]
    findings += findings_of_rods(ship, model.rigging, cargo.places)
    assessed = stow.clear_of(ends.column[~envelope.solved])

    standard, clauses = allowed.standard_limits(ship, rule)
    if strong := sorted(cargo.places[box] for box in allowed.rated_higher(model, standard)):
        findings.append(messages.HIGH_RATING.finding(slot=strong[0], slots=listing(strong)))
    labels = CHECK_LABELS | {check.id: check.label for check in rule.own_checks}
    values, limits, governing, forces, lock_open = _by_container(model, envelope, standard, assessed)
    first = 0
    if len(seas) > 1:
        if len(values):
            first = int(governing.flat[np.nan_to_num(values / limits).argmax()]) // len(cases)
        cases = tuple(f"{case}, {at.name} GM" for at in assessed_at for case in cases)
    result = LashingResult(
        rule=rule.id,
        rule_title=rule.title,
        route=route,
        assessed_at=(*assessed_at[first:], *assessed_at[:first]),
        wind_speed_m_s=wind_speed_m_s,
        sea=rule.loads.figures(ship, seas[first]) if seas else OfSea(),
        labels=labels,
        standard_limits_kn=standard,
        clauses=clauses,
        cases=cases,
        places=cargo.places,
        boxes=replace(model.boxes, assessed=assessed),
        values_kn=values,
        limits_kn=limits,
        governing=governing,
        forces_kn=forces,
        accelerations_m_s2=envelope.accelerations_m_s2,
        wind_kn=envelope.wind_kn,
        lock_open=lock_open,
        stack_table=stack_table(ship, stow),
        end_table=_end_table(model, envelope, allowed.rod_limits_kn(model, standard)),
        mass_checks=mass_checks(ship, stow),
    )
    if seas:
        findings += [*_not_solved(model, seas, envelope, result), *_lift_in_hold(model, envelope)]
    return result, findings


def _by_container(
    model: StackModel, envelope: Envelope, standard: dict[str, float], assessed: Bools
) -> tuple[Floats, Floats, Cases, Floats, Bools]:
    """Values, limits, governing cases, greatest forces and open locks, as `LashingResult` has them.

    They are made with the box as the last axis, along which numpy is quickest, and turned round at the end.
    """
    rule, cargo, rigging, tension_kn = model.rule, model.stow.cargo, model.rigging, envelope.tension_kn
    cells, of_boxes = model.ends.cells(len(assessed), envelope.place), box_checks(rule)
    shape = len(CHECKS) + len(rule.own_checks), *cells.shape
    values, limits, governing = np.zeros(shape), np.empty(shape), np.zeros(shape, np.int32)
    for force, kind in enumerate(of_boxes):
        by_box(envelope.force_kn[force], cells, out=values[kind])
        by_box(envelope.case[force], cells, out=governing[kind])
    limits[:ROD], limits[ROD:] = allowed.box_limits_kn(model, standard)[:, None], np.inf
    if rule.own_checks:
        own_kn = by_box(allowed.end_limits_kn(model, standard), model.ends.cells(len(assessed)))
        limits[of_boxes] = np.where(cells >= 0, own_kn, limits[of_boxes])
    for kind, share, limit_kn in allowed.rod_checks(model, standard):
        order = np.argsort(tension_kn * share / limit_kn)  # of a box's rods, the worst is written last
        rods = kind, model.ends.side[rigging.end[order]], rigging.box[order]
        values[rods], limits[rods] = (tension_kn * share)[order], limit_kn[order]
        governing[rods] = envelope.tension_case[order]
    forces, lock_open = values[: ROD + 1].max(axis=1), by_box(envelope.lock_open, cells)
    np.maximum.at(forces[ROD], rigging.box, tension_kn)

    bundled = np.flatnonzero(cargo.carrier != np.arange(len(assessed)))
    for array in (values, forces, governing, lock_open, limits[ROD:]):
        array[..., bundled] = array[..., cargo.carrier[bundled]]
    unknown = np.flatnonzero(~assessed)
    values[..., unknown], forces[..., unknown] = np.nan, np.nan
    return values.T, limits.T, governing.T, forces.T, lock_open.T


def _lift_in_hold(model: StackModel, envelope: Envelope) -> Iterator[Finding]:
    ship, cargo = model.ship, model.stow.cargo
    if (boxes := np.flatnonzero(envelope.lifts & ~cargo.on_deck & (cargo.line >= 0))).size:
        groups = each_once(ship.group_of_line[cargo.line[boxes]]).tolist()
        bays = ", ".join(f"{ship.bay_groups[group].number:02d}" for group in groups)
        slot = min(cargo.places[box] for box in boxes.tolist())
        yield manual.HOLD_LIFT.finding(slot=slot, bays=bays, slight=ship.hold.lift_provided_for)


def _not_solved(
    model: StackModel, seas: Sequence[Sea], envelope: Envelope, result: LashingResult
) -> Iterator[Finding]:
    places, assessed, ends = result.places, result.boxes.assessed, model.ends
    yield from (of_sea := [f for sea in seas for f in model.rule.loads.findings(model.ship, sea)])
    if any(finding.severity == "not-assessed" for finding in of_sea):
        return
    if slots := sorted(places[box] for box in np.flatnonzero(envelope.beyond & model.stow.assessed).tolist()):
        yield manual.BOX_BEYOND_TABLE.finding(slot=slots[0], slots=listing(slots))
    beyond = (envelope.beyond[ends.boxes] & (ends.boxes >= 0)).any(axis=0)
    for stuck in np.flatnonzero(~envelope.solved & ~beyond):
        key = model.stow.grid.end_keys[ends.column[stuck], ends.side[stuck]]
        if model.stow.long_line[ends.column[stuck]] >= 0 and not ends.under_long_box[stuck]:
            key = key.of_long_box()
        yield messages.UNSOLVED.finding(slot=places[ends.boxes[0, stuck]], end=key)
    for stack in () if assessed.all() else result.stacks:
        # An assessed box whose force is not a number is a failure, and is named as one.
        if math.isnan(stack.lashing_use) and (slots := [places[b] for b in stack.boxes if not assessed[b]]):
            named = listing(slots, 30)
            yield messages.STACK_NOT_ASSESSED.finding(slot=slots[0], place=stack.line.place, slots=named)


def _end_table(model: StackModel, envelope: Envelope, rod_limit_kn: Floats) -> EndTable:
    stow, ends, rigging = model.stow, model.ends, model.rigging
    shown = np.flatnonzero(ends.on_deck & envelope.solved)
    number = np.full(len(ends.column), -1)
    number[shown] = np.arange(len(shown))
    lowest = ends.boxes[0, shown]
    return EndTable(
        keys=stow.grid.end_keys[ends.column[shown], ends.side[shown]].tolist(),
        y_m=model.y_m[lowest],
        base_z_m=stow.bottom_z_m[lowest] - stow.fitting_m[lowest],
        boxes=ends.boxes[:, shown],
        patterns=[rigging.patterns[end] for end in shown.tolist()],
        overridden=rigging.overridden[shown],
        rod_end=number[rigging.end],
        rod_specs=rigging.specs,
        rod_box=rigging.box,
        rod_rise_m=rigging.rise_m,
        rod_length_m=rigging.length_m,
        rod_tension_kn=envelope.tension_kn,
        rod_limit_kn=rod_limit_kn,
        rod_case=envelope.tension_case,
    )
