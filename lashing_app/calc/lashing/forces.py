"""Solve every stack end in every case, and keep the greatest of each force with the case that gives it."""

from dataclasses import replace

import numpy as np

from lashing_app.calc.lashing.batches import Batch, batches_of, lash
from lashing_app.calc.lashing.ends import by_tier
from lashing_app.calc.lashing.envelope import Envelope, blank_envelope, greater, greatest
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.statics import Internal, from_top, in_cell_guides, unlashed
from lashing_app.calc.model.arrays import Cases, Floats, Ints
from lashing_app.calc.model.result import lashing as kinds
from lashing_app.calc.model.units import G
from lashing_app.calc.rules.lashing_rule import LashingRule, Loads

_TOUCHING_KN = 0.02
"""A partly open joint carries nothing; this allows for the solver's rounding."""


def envelope_of(model: StackModel, given: Loads) -> Envelope:
    beyond = np.isnan(given.vertical_m_s2.sum(axis=0))
    loads = Loads(*map(np.nan_to_num, given)) if beyond.any() else given
    envelope = replace(
        blank_envelope(model),
        solved=np.asarray(~np.append(beyond, False)[model.ends.boxes].any(axis=0)),
        beyond=beyond,
        lifts=loads.vertical_m_s2.max(axis=0) > 0,
        accelerations_m_s2=np.array([np.maximum(a.max(axis=0), -a.min(axis=0)) for a in given[:3]]).T,
        wind_kn=loads.wind_kn_m2.max(axis=0) * (model.wind_area_m2 / 2),
    )
    _solve_hold(model, loads, envelope)
    for batch in batches_of(model):
        _solve_deck(model, batch, loads, envelope)
    _copy_to_twins(model, envelope)
    return envelope


def _on_boxes(load: Floats, boxes: Ints, amount: Floats) -> Floats:
    """A load as [case, box], times each box's mass or area as [tier, end], which is 0 in an empty tier."""
    if load.shape[-1] == 1:
        return load[..., None] * amount
    force_kn = load.take(boxes, axis=-1)
    force_kn *= amount
    return force_kn


def _solve_hold(model: StackModel, loads: Loads, envelope: Envelope) -> None:
    distinct = ~model.ends.on_deck & model.rigging.is_solved
    for swaying in (False, True):  # cell guides take the whole sideways load off most ends
        ends = np.flatnonzero(distinct & ((model.ends.share != 0) == swaying))
        boxes, places = model.ends.boxes.take(ends, axis=1), envelope.places_of(ends)
        mass_t = by_tier(model.mass_t, boxes)
        pressed_kn = from_top(_on_boxes(loads.vertical_m_s2, boxes, mass_t / -4))
        if swaying:
            rack_kn, tipping_kn = in_cell_guides(
                inertia_kn=_on_boxes(loads.transverse_m_s2, boxes, mass_t) * model.ends.share[ends],
                height_m=model.tier_height_m.take(ends, axis=1),
                centre=by_tier(model.centre_share, boxes),
                corner_spacing_m=model.rule.conventions.corner_spacing_m,
            )
            envelope.put(kinds.RACKING, np.s_[:, places], *greatest(np.abs(rack_kn)))
            pressed_kn += np.abs(tipping_kn)
        bottom_kn, case = greatest(pressed_kn)
        envelope.put(kinds.BOTTOM, np.s_[:, places], bottom_kn, case)
        # A post bears the corner above it.
        envelope.put(kinds.POST, np.s_[:-1, places], bottom_kn[1:], case[1:])


def _solve_deck(model: StackModel, batch: Batch, loads: Loads, envelope: Envelope) -> None:
    rule, ends, lashed, tiers = model.rule, batch.ends, batch.lashed_tiers, len(batch.boxes)
    boxes = batch.boxes
    mass_t, area_m2, centre = (
        by_tier(own, boxes) for own in (model.mass_t, model.wind_area_m2, model.centre_share)
    )
    along_kn = _on_boxes(loads.longitudinal_m_s2, boxes, mass_t / 2)  # on each end, as is the wind
    free = unlashed(
        inertia_kn=_on_boxes(loads.transverse_m_s2, boxes, mass_t) * model.ends.share[ends],
        wind_kn=_on_boxes(loads.wind_kn_m2, boxes, area_m2 / 2),
        along_kn=along_kn,
        vertical_kn=_on_boxes(loads.vertical_m_s2, boxes, mass_t / 4),  # on each corner
        height_m=model.tier_height_m[:tiers].take(ends, axis=1),
        centre=centre,
        corner_spacing_m=rule.conventions.corner_spacing_m,
    )
    weight_kn = from_top(G / 4 * mass_t)
    if not batch.second_side:  # where no rod acts, the two sides are alike
        above, places = free.tiers(slice(lashed, None)), envelope.places_of(ends)
        for kind, found in _reported(above, weight_kn[lashed:], rule).items():
            envelope.put(kind, np.s_[lashed:tiers, places], *found)
        side_racking_kn = np.abs(free.longitudinal_shear - (1 - centre) * along_kn)
        envelope.put(kinds.SIDE_RACKING, np.s_[:tiers, places], *greatest(side_racking_kn))
        envelope.lock_open[lashed:tiers, places] = (above.corner.max(axis=(0, 1)) > 0) & (model.gap_mm > 0)
    if lashed:
        _solve_lashed(model, batch, free.tiers(slice(lashed)), weight_kn[:lashed], envelope)


def _solve_lashed(
    model: StackModel, batch: Batch, free: Internal, weight_kn: Floats, envelope: Envelope
) -> None:
    at, cases = np.s_[: batch.lashed_tiers, envelope.places_of(batch.ends)], len(free.rack)
    for play, own in enumerate(lash(model, batch, free, weight_kn)):
        first_case = cases * (1 + play * len(model.racking_mm_kn))
        envelope.solved[batch.ends] &= own.proved
        for kind, (force_kn, case) in _reported(own.forces, weight_kn, model.rule).items():
            keep = envelope.raise_to if play or batch.second_side else envelope.put
            keep(kind, at, force_kn, case + first_case)
        if play:
            envelope.lock_open[at] |= own.forces.corner.max(axis=(0, 1, 2)) > -_TOUCHING_KN
        tension_kn, tension_case = envelope.tension_kn, envelope.tension_case
        for rods, pull_kn, case in zip(batch.rods, *greatest(np.moveaxis(own.tension_kn, 0, 2)), strict=True):
            found = greater(tension_kn[rods], tension_case[rods], pull_kn, case + first_case)
            tension_kn[rods], tension_case[rods] = found


def _reported(forces: Internal, weight_kn: Floats, rule: LashingRule) -> dict[int, tuple[Floats, Cases]]:
    """The greatest of each force, with its case."""
    windward, leeward = forces.corner[..., 0, :, :], forces.corner[..., 1, :, :]
    pressed = np.minimum(windward, leeward)
    squared = forces.transverse_shear**2
    squared += forces.longitudinal_shear**2
    squared_kn2, shear_case = greatest(squared)
    own_checks = enumerate(rule.own_checks, kinds.ROD)
    return {
        kinds.RACKING: greatest(np.abs(forces.rack)),
        kinds.POST: greatest(np.maximum(forces.post[..., 0, :, :], forces.post[..., 1, :, :])),
        kinds.BOTTOM: greatest(np.negative(pressed, out=pressed)),
        kinds.LIFT: greatest(np.maximum(windward, leeward)),
        kinds.SHEAR: (rule.conventions.shear_share * np.sqrt(squared_kn2), shear_case),
        **{kind: greatest(own.force_kn(forces, weight_kn)) for kind, own in own_checks},
    }


def _copy_to_twins(model: StackModel, envelope: Envelope) -> None:
    """Of two ends that are alike only the first was solved, and the second takes the pull of its rods."""
    twin, end = model.rigging.twin, model.rigging.end
    first_rod = np.searchsorted(end, np.arange(len(twin)))
    rods = np.arange(len(end)) + (first_rod[twin] - first_rod)[end]
    envelope.tension_kn[:], envelope.tension_case[:] = envelope.tension_kn[rods], envelope.tension_case[rods]
    envelope.solved[:] = envelope.solved[twin]
