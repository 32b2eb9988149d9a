"""Ship and condition in, result out: the one way in for every front end."""

from dataclasses import replace

import numpy as np

from lashing_app.calc.assessment import exceedances, inputs, loading
from lashing_app.calc.assessment.loading_inputs import with_tank_codes
from lashing_app.calc.assessment.masses import doubts_in
from lashing_app.calc.assessment.voyages import voyages_of
from lashing_app.calc.hull.cargo import NO_PILES, Piles, piles_of
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.hull.torsion import torsion_of
from lashing_app.calc.hull.weights import spread_of
from lashing_app.calc.lashing.model import StackModel, model_of
from lashing_app.calc.lashing.results import solve
from lashing_app.calc.messages import limits, voyage
from lashing_app.calc.messages import loading as loading_messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import SEVERITY_ORDER, Finding, InputError
from lashing_app.calc.model.result import Result, TorsionResult
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import edition

# The C library hands large freed blocks back to the system until it has once seen a larger one freed. After
# this one it keeps the solver's arrays for reuse, which saves a third of a large ship's time in page faults.
np.empty(30_000_000, np.uint8)


def assess(ship: Ship, condition: Condition) -> Result:
    """Compute every force and check. Raises `InputError` for input that cannot be right."""
    return _assess(ship, condition, list(inputs.voyage_errors(ship, condition)), [])


def preview(ship: Ship, condition: Condition) -> Result:
    """As `assess`, for a condition that is still being entered.

    With no usable voyage the stow is still placed and weighed, and the refusals are among the findings.
    """
    if errors := list(inputs.voyage_errors(ship, condition)):
        no_voyage = replace(condition, draught_m=None, gm_m=None, route=None, wind_speed_m_s=None)
        return replace(_assess(ship, no_voyage, [], errors), condition=with_tank_codes(ship, condition))
    return _assess(ship, condition, [], [])


def _assess(ship: Ship, condition: Condition, refusals: list[Finding], findings: list[Finding]) -> Result:
    """Each list holds what is known so far."""
    condition, manifest = with_tank_codes(ship, condition), Manifest(condition.containers)
    if refusals := [
        *refusals,
        *inputs.container_errors(condition, manifest),
        *inputs.other_errors(ship, condition),
    ]:
        raise InputError(*refusals)
    findings += [
        *inputs.doubts_about(ship, condition, float(np.nansum(manifest.mass_t))),
        *doubts_in(manifest),
    ]
    findings += [*ship.findings, *condition.findings]
    model = (
        model_of(ship, manifest, condition.rigging, edition(ship.rules.lashing))
        if ship.lines and ship.rules
        else None
    )
    states, torsions = assess_hull(ship, condition, model, findings)
    lashing = None
    voyages, doubts = voyages_of(condition, states)
    findings += doubts
    if model and ship.rules:
        findings += [loading_messages.NO_VOYAGE.finding()] * bool(states and not voyages)
        wind_m_s = model.rule.WIND_SPEED_M_S if condition.wind_speed_m_s is None else condition.wind_speed_m_s
        lashing, found = solve(ship, model, voyages, condition.route or ship.rules.routes[0], wind_m_s)
        findings += [*found, *exceedances.of_lashing(lashing)]
    elif condition.containers:
        findings.append(voyage.NO_STACKS.finding(ship=ship.name, count=len(condition.containers)))
    lacking = {
        "Lashing and stack weights (no container stacks)": not ship.lines,
        "Torsion (no limits)": not ship.torsion,
        "Load line (no summer draught)": not ship.particulars.greatest_draught_m,
    }
    return Result(
        ship=ship,
        condition=condition,
        lashing=lashing,
        torsions=tuple(torsions),
        states=tuple(states),
        findings=tuple(sorted(dict.fromkeys(findings), key=_gravity)),
        not_checked=(
            *(subject for subject, lacks in lacking.items() if lacks),
            *loading.not_checked(ship.hull),
        ),
    )


def assess_hull(
    ship: Ship, condition: Condition, model: StackModel | None, findings: list[Finding]
) -> tuple[list[HullResult], list[TorsionResult]]:
    """For each state of the tanks. What is found is added to `findings`."""
    piles, left_out = _piles(model)
    states: list[HullResult] = []
    loads: dict[str, Spread] = {}
    if ship.hull is None:
        loads[""] = Spread.joined(piles.spread, spread_of((), condition.weights))
    elif not inputs.can_float(ship, condition):
        findings.append(loading_messages.NO_TANKS_GIVEN.finding())
    else:
        floated = loading.Loading(ship, ship.hull, condition, piles, model.stow.cargo.places if model else ())
        for name, fillings in condition.tank_states.items():
            state, loads[name] = floated.state(name, fillings)
            states.append(state)
        findings += floated.findings + [loading_messages.INCOMPLETE.finding(count=left_out)] * bool(left_out)
    torsions = [torsion_of(ship, ship.torsion, piles, loads[name], name) for name in loads if ship.torsion]
    for torsion in torsions:
        findings += exceedances.of_checks(limits.TORSION, [check for _, check in torsion.points])
        findings += [limits.TORSION_INCOMPLETE.finding(count=left_out)] * bool(left_out)
    return states, torsions


def _piles(model: StackModel | None) -> tuple[Piles, int]:
    """The containers for the hull, and how many of them it cannot count."""
    if model is None:
        return NO_PILES, 0
    cargo = model.stow.cargo
    left_out = int(((cargo.line < 0) | np.isnan(cargo.mass_t)).sum())
    return piles_of(model.boxes, cargo.mass_t, cargo.over_height_m), left_out


def _gravity(finding: Finding) -> tuple[int, float, str]:
    ratio = round(finding.check.ratio, 6) if finding.check else np.inf
    return SEVERITY_ORDER.index(finding.severity), -ratio, finding.slot
