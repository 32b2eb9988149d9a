"""One box tried in free slots: the sight line, the torsion and the hull's other limits."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from lashing_app.advice.openings import Opening
from lashing_app.advice.trial import lashing_of
from lashing_app.calc.assessment.basis import hull_basis
from lashing_app.calc.hull.cargo import NO_PILES, Piles, piles_of
from lashing_app.calc.hull.sight_line import sight_line_of
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Check, worst_of
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.size import LENGTHS_M
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.units import G
from lashing_app.calc.subjects import subjects
from lashing_app.calc.subjects.sight_line import sight_checks
from lashing_app.stowing.one_box.slot_stacks import Objection, is_worse, objection_to

_AFLOAT = "load-line", "stability", "strength", "port-limits"


class HullTrial:
    def __init__(self, result: Result, box: Container) -> None:
        self._result, self._ship, self._box = result, result.ship, box
        ids = *_AFLOAT, "sight-line", "torsion"
        self._were_over = [check for id in ids for check in result.subject(id).checks if check.exceeded]

    def objections(self, free: Sequence[Opening], bottom_z_m: Mapping[Slot, float]) -> dict[Slot, Objection]:
        """For slots of one group of bays. She is floated with the box in the highest, and in each if that fails."""
        found: dict[Slot, Objection] = {}
        states, in_doubt = self._result.states, bool(self._result.states)
        for opening in sorted(free, key=lambda own: -bottom_z_m[own.slot]):
            checks = list(self._torsion(opening))
            if states:
                piles = self._piles_with(opening, bottom_z_m[opening.slot])
                if in_doubt:
                    states, afloat = self._floated(piles)
                    if not found and not any(is_worse(check, self._were_over) for check in afloat):
                        in_doubt = False
                    checks += afloat
                if opening.line.level == "deck":
                    checks += self._sight_line(opening, piles, states)
            if not all(state.flotation for state in states):
                found[opening.slot] = Objection("outside-tables", "She would be outside her hull's tables.")
            elif worst := worst_of(check for check in checks if is_worse(check, self._were_over)):
                found[opening.slot] = objection_to(worst)
        return found

    def _floated(self, piles: Piles) -> tuple[tuple[HullResult, ...], list[Check]]:
        basis = hull_basis(self._ship, self._result.condition, None, _AFLOAT, piles)
        return basis.states, [check for id in _AFLOAT for check in subjects()[id].judge(basis).checks]

    def _sight_line(self, opening: Opening, piles: Piles, states: Sequence[HullResult]) -> Iterator[Check]:
        size, hull = self._ship.particulars, self._ship.hull
        places = [*lashing_of(self._result).places, str(opening.slot)]
        for state in states:
            if hull and (eye := hull.settings.conning) and state.flotation:
                sight = sight_line_of(
                    eye, size.lbp_m, size.loa_m or size.lbp_m, state.flotation, piles, places
                )
                yield from sight_checks(state, sight)

    def _torsion(self, opening: Opening) -> Iterator[Check]:
        """It is linear in the masses, so the box's own share is added to each point's."""
        if not (data := self._ship.torsion):
            return
        spread, x_m = self._spread(opening), np.array([point.x_m for point in data.points])
        heeling_knm = G * spread.mass_t * spread.y_m
        added_knm = spread.aft_of(x_m, heeling_knm) - np.interp(x_m, *np.array(data.balance).T) * heeling_knm
        for torsion in self._result.torsions:
            for (_, check), more_knm in zip(torsion.points, added_knm.tolist(), strict=True):
                if abs(check.value + more_knm) > check.limit:
                    yield replace(check, value=check.value + more_knm)

    def _spread(self, opening: Opening) -> Spread:
        box, line = self._box, opening.line
        assert box.size
        half_m = LENGTHS_M[box.size.length_ft] / 2
        return Spread(*np.array([[line.x_m - half_m, line.x_m + half_m, box.mass_t, line.x_m, line.y_m]]).T)

    @cached_property
    def _piles(self) -> Piles:
        own = [
            (box.mass_t, box.over_height_m, box.centre_height_m or 0)
            for box in self._result.condition.containers
        ]
        mass_t, over_height_m, centre_m = np.array(own, float).reshape(-1, 3).T
        return piles_of(lashing_of(self._result).boxes, mass_t, over_height_m, centre_m) if own else NO_PILES

    def _piles_with(self, opening: Opening, bottom_z_m: float) -> Piles:
        """The box is a pile of its own."""
        piles, box = self._piles, self._box
        assert box.size and box.mass_t is not None
        height_m = box.height_m or box.size.height_m or 0.0
        declared = [[box.mass_t], [height_m], [box.centre_height_m or 0.0]]
        more = replace(
            piles,
            spread=Spread.joined(piles.spread, self._spread(opening)),
            line=np.append(piles.line, self._ship.line_index[opening.line.key]),
            bottom_moment_tm=piles.bottom_moment_tm + box.mass_t * bottom_z_m,
            height_moment_tm=piles.height_moment_tm + box.mass_t * height_m,
            declared=np.hstack([piles.declared, declared]),
        )
        if opening.line.level == "hold":
            return more
        return replace(
            more,
            deck=np.append(piles.deck, len(piles.line)),
            bottom_z_m=np.append(piles.bottom_z_m, bottom_z_m),
            top_z_m=np.append(piles.top_z_m, bottom_z_m + height_m + box.over_height_m),
            top_box=np.append(piles.top_box, len(self._result.condition.containers)),
        )
