"""Ship and condition in, result out: the one way in for every front end."""

from dataclasses import replace

import numpy as np

from lashing_app.assessment import exceedances, inputs
from lashing_app.hull.torsion import torsion_of
from lashing_app.lashing.model import model_of
from lashing_app.lashing.results import solve
from lashing_app.messages import limits, voyage
from lashing_app.model.condition import Condition
from lashing_app.model.finding import SEVERITY_ORDER, Finding, InputError
from lashing_app.model.result import Result
from lashing_app.model.ship import Ship
from lashing_app.rules import edition

# The C library hands large freed blocks back to the system until it has once seen a larger one freed. After
# this one it keeps the solver's arrays for reuse, which saves a third of a large ship's time in page faults.
np.empty(30_000_000, np.uint8)


def assess(ship: Ship, condition: Condition) -> Result:
    """Compute every force and check. Raises `InputError` for input that cannot be right."""
    if errors := inputs.errors_in(ship, condition):
        raise InputError(*errors)
    return _assess(ship, condition, [])


def preview(ship: Ship, condition: Condition) -> Result:
    """As `assess`, for a condition that is still being entered.

    With no usable voyage the stow is still placed and weighed, and the refusals are among the findings.
    """
    if errors := [*inputs.container_errors(condition), *inputs.rigging_errors(ship, condition)]:
        raise InputError(*errors)
    if errors := list(inputs.voyage_errors(ship, condition)):
        no_voyage = replace(condition, draught_m=None, gm_m=None, route=None, wind_speed_m_s=None)
        return replace(_assess(ship, no_voyage, errors), condition=condition)
    return _assess(ship, condition, [])


def _assess(ship: Ship, condition: Condition, errors: list[Finding]) -> Result:
    findings = [*errors, *inputs.doubts_about(ship, condition), *ship.findings, *condition.findings]
    lashing = torsion = None
    not_checked = ["Stability, hull girder strength and sight line: use the ship's loading instrument."]
    if ship.lines:
        assert ship.rules  # a ship with stacks is refused without them
        rule = edition(ship.rules.lashing)
        model = model_of(ship, condition, rule)
        route = condition.route or ship.rules.routes[0]
        wind_m_s = rule.WIND_SPEED_M_S if condition.wind_speed_m_s is None else condition.wind_speed_m_s
        lashing, found = solve(ship, model, condition.draught_m, condition.gm_m, route, wind_m_s)
        findings += [*found, *exceedances.of_lashing(lashing)]
        if ship.torsion:
            torsion = torsion_of(ship, ship.torsion, lashing.boxes, model.stow.cargo.mass_t)
            findings += exceedances.of_checks(limits.TORSION, [check for _, check in torsion.points])
            if left_out := int(((lashing.boxes.line < 0) | np.isnan(model.stow.cargo.mass_t)).sum()):
                findings.append(limits.TORSION_INCOMPLETE.finding(count=left_out))
    else:
        not_checked.append("Lashing and stack weights: the ship's data has no container stacks.")
        if condition.containers:
            findings.append(voyage.NO_STACKS.finding(ship=ship.name, count=len(condition.containers)))
    if torsion is None:
        not_checked.append("Torsion: the ship's data has no limits for it.")
    return Result(
        ship, condition, lashing, torsion, tuple(sorted(findings, key=_gravity)), tuple(not_checked)
    )


def _gravity(finding: Finding) -> tuple[int, float, str]:
    ratio = round(finding.check.ratio, 6) if finding.check else 0.0
    return SEVERITY_ORDER.index(finding.severity), -ratio, finding.slot
