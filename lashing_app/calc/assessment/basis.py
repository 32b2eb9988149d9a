"""Compute the figures that the subjects judge: the stow, the hull in each state of the tanks, and the forces."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from lashing_app.calc.assessment import evidence
from lashing_app.calc.assessment.cargo_inputs import cargo_doubts
from lashing_app.calc.assessment.draught_and_gm import draughts_and_gms
from lashing_app.calc.assessment.inputs import can_float
from lashing_app.calc.assessment.loading import Loading, flotation_findings
from lashing_app.calc.assessment.loading_inputs import disagreeing_measures, loading_doubts
from lashing_app.calc.hull.cargo import NO_PILES, Piles, piles_of
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.hull.torsion import torsion_of
from lashing_app.calc.hull.weights import spread_of
from lashing_app.calc.lashing.model import StackModel, model_of
from lashing_app.calc.lashing.results import solve
from lashing_app.calc.messages import loading as messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.subjects.base import Basis


def basis_of(
    ship: Ship, condition: Condition, manifest: Manifest, wanted: Collection[str], recall: Recall
) -> Basis:
    """What only a subject outside `wanted` would use is not computed, so that it is never shown unjudged."""
    if not (ship.lines and ship.rules):
        return hull_basis(ship, condition, None, wanted)
    model = model_of(ship, manifest, condition.rigging, recall=recall)
    basis = replace(hull_basis(ship, condition, model, wanted), manifest=manifest, recall=recall)
    assessed_at = draughts_and_gms(condition, basis.states) if "lashing" in wanted else []
    findings = [messages.NO_DRAUGHT_AND_GM.finding()] if basis.states and not assessed_at else []
    wind_m_s = (
        model.rule.loads.wind_speed_m_s if condition.wind_speed_m_s is None else condition.wind_speed_m_s
    )
    lashing, found = solve(model, assessed_at, condition.route or ship.rules.routes[0], wind_m_s)
    of_stow = tuple(model.stow.cargo.findings)
    return replace(basis, lashing=lashing, of_stow=of_stow, of_forces=(*findings, *found))


def piles_in(model: StackModel | None) -> Piles:
    if model is None:
        return NO_PILES
    cargo = model.stow.cargo
    return piles_of(model.boxes, cargo.mass_t, cargo.over_height_m, cargo.centre_height_m)


def hull_basis(
    ship: Ship,
    condition: Condition,
    model: StackModel | None,
    wanted: Collection[str],
    piles: Piles | None = None,
) -> Basis:
    """`piles` are the model's, if they are at hand."""
    piles, left_out = piles or piles_in(model), 0
    if model:
        cargo = model.stow.cargo
        left_out = int(((cargo.line < 0) | np.isnan(cargo.mass_t)).sum())
    basis = Basis(ship, condition, left_out=left_out, piles=piles)
    if set(wanted) == {"stack-weight"}:
        return basis
    if ship.hull is None:
        loads = {"": Spread.joined(piles.spread, spread_of((), condition.weights))}
    elif not can_float(ship, condition):
        no_tanks = (messages.NO_TANKS_GIVEN.finding(),)
        return replace(basis, of_weights=no_tanks, of_flotation=no_tanks)
    else:
        loading = Loading(ship, ship.hull, condition, piles, model.stow.cargo.places if model else (), wanted)
        floated = [loading.state(floating) for floating in condition.floatings]
        loads = {state.state: spread for state, spread in floated}
        of_weights = (
            *disagreeing_measures(ship.hull, condition),
            *loading_doubts(ship.hull, condition),
            *cargo_doubts(ship.hull, condition, piles),
        )
        findings = [f for state, _ in floated for f in flotation_findings(ship, ship.hull, condition, state)]
        if left_out:
            findings.append(messages.INCOMPLETE.finding(count=left_out))
        states = tuple(state for state, _ in floated)
        findings += evidence.of_departure(ship, condition, states[0])
        findings += (
            f for state in states if not state.at_sea for f in evidence.of_list(ship, condition, state)
        )
        basis = replace(
            basis, states=states, loads=loads, of_weights=of_weights, of_flotation=(*of_weights, *findings)
        )
    if ship.torsion is None or "torsion" not in wanted:
        return basis
    torsions = (torsion_of(ship, ship.torsion, piles, spread, name) for name, spread in loads.items())
    return replace(basis, torsions=tuple(torsions))
