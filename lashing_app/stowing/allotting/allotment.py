"""Which units go to which deck and hold: the programme is solved, the ship floated, and the programme corrected."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from lashing_app.calc.assessment.draught_and_gm import draughts_and_gms
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.stowing.allotting.sections import BayLevel, Lot, lots_of, sections_of
from lashing_app.stowing.allotting.sharing import (
    HULL_TONNE,
    TRIM_TONNE,
    MassLimit,
    Shares,
    Sharing,
    splits_in_turn,
)
from lashing_app.stowing.model.bearing import calibrate
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.hull_limits import GOOD_TRIM, HullGauge, HullLines, set_sight_lines
from lashing_app.stowing.model.units import LoadUnit

PASSES = 3
SPARE, SIGHT_SPARE_M = 0.03, 0.1
"""The first is in metres or as a share of a limit, as the margin is."""


class Allotment:
    def __init__(self, before: Result, draft: DraftStow, ports: int, cranes: int, most_use: float) -> None:
        self._before, self._draft, self._ports, self._cranes, self._most_use = (
            before,
            draft,
            ports,
            cranes,
            most_use,
        )
        self._gauge = HullGauge(before) if before.states else None
        self._weights: list[Weight] = []
        self._states: Sequence[HullResult] = ()
        self.lines: HullLines | None = None

    def of(
        self, units: Sequence[LoadUnit], stopped: Callable[[], bool]
    ) -> list[tuple[BayLevel, list[LoadUnit]]]:
        sections = sections_of(self._draft, {})
        if not (units and sections):
            return []
        lots = lots_of(units)
        self._spread_evenly(sections, units)
        splits, shares = splits_in_turn(sections, lots, self._ports), None
        for number in range(PASSES if self._gauge else 1):
            if stopped():
                break
            if number < 2 and not (sections := self._surveyed(sections)):
                return []
            sharing, limits = Sharing(sections, lots, self._ports, self._cranes), self._limits(sections)
            splits = splits_in_turn(sections, lots, self._ports) | splits
            shares = self._within(sharing, splits, limits)
            if shares.restows > 0.5 and number == 0:
                splits = Sharing(sections, lots_of(units, 1e6), self._ports, self._cranes).better_splits(
                    splits
                )
                shares = self._within(sharing, splits, limits)
            for section, cells in zip(
                sections, shares.amounts @ [lot.like.cells for lot in lots], strict=True
            ):
                section.fill = cells / section.total("cells")
            self._float(sections, shares.amounts @ [lot.mass_t for lot in lots])
        return list(zip(sections, _dealt_out(lots, shares.amounts), strict=True)) if shares else []

    @staticmethod
    def _within(sharing: Sharing, splits: dict[int, int], limits: list[MassLimit]) -> Shares:
        """No box stays ashore for a limit that the cargo cannot meet anyway."""
        shares = sharing.shares(splits, limits)
        if hopeless := [at for at in shares.broken if limits[at].price == HULL_TONNE]:
            eased = [
                own._replace(price=TRIM_TONNE) if at in hopeless else own for at, own in enumerate(limits)
            ]
            return sharing.shares(splits, eased)
        return shares

    def _spread_evenly(self, sections: list[BayLevel], units: Sequence[LoadUnit]) -> None:
        """A first guess, with as much of the cargo as she floats with."""
        cells = np.array([section.total("cells") for section in sections])
        fill = min(sum(unit.cells for unit in units) / cells.sum(), 1.0)
        mass_t = fill * cells * sum(unit.mass_t for unit in units) / sum(unit.cells for unit in units)
        for section in sections:
            section.fill = fill
        for share in 1.0, 0.8, 0.6, 0.4, 0.2, 0.0:
            if self._float(sections, share * mass_t * [0.7 if own.on_deck else 1.3 for own in sections]):
                return

    def _float(self, sections: list[BayLevel], masses_t: Floats) -> bool:
        """With the cargo where it makes her upright. If she does not float, the last guess stands."""
        if self._gauge is None:
            return True
        total, most_m = self._before.states[0].total, self._before.ship.particulars.breadth_m / 8
        y_m = float(np.clip(-total.mass_t * total.y_m / max(masses_t.sum(), 1.0), -most_m, most_m))
        pairs = zip(sections, masses_t.tolist(), strict=True)
        weights = [self._gauge.weight(own.group, mass_t, own.z_m, y_m) for own, mass_t in pairs]
        states, margins = self._gauge.read(weights)
        if margins:
            self._weights, self._states = weights, states
            self._guess = [own.group for own in sections], [own.z_m for own in sections], masses_t
        return bool(margins)

    def _surveyed(self, old: list[BayLevel]) -> list[BayLevel]:
        """The sections, with the heights and forces of the ship as she is expected to float."""
        before, stacks = self._before, self._draft.stacks
        set_sight_lines(before.ship, self._states, stacks, SIGHT_SPARE_M)
        seas = draughts_and_gms(before.condition, self._states)
        sections = sections_of(self._draft, calibrate(before, stacks, seas, self._most_use))
        fills = {(own.group, own.on_deck): own.fill for own in old}
        for section in sections:
            section.fill = fills.get((section.group, section.on_deck), 0.0)
        return sections

    def _limits(self, sections: list[BayLevel]) -> list[MassLimit]:
        self.lines = self._gauge.lines(self._weights) if self._gauge and self._states else None
        return list(self._of_hull(self.lines, sections) if self.lines else self._centred(sections))

    def _of_hull(self, lines: HullLines, sections: list[BayLevel]) -> Iterator[MassLimit]:
        groups, z_m, masses_t = self._guess
        unladen = lines.sizes - lines.slopes(groups, z_m) @ masses_t
        slopes = lines.slopes([own.group for own in sections], [own.z_m for own in sections])
        for key, size, own in zip(lines.keys, unladen.tolist(), slopes, strict=True):
            if (scale := float(np.abs(own).max())) > 1e-9:
                if key[0] != GOOD_TRIM:
                    yield MassLimit(-own / scale, size / scale, HULL_TONNE)
                yield MassLimit(
                    -own / scale, (size - SPARE) / scale, TRIM_TONNE if key[0] == GOOD_TRIM else 1.0
                )

    def _centred(self, sections: list[BayLevel]) -> Iterator[MassLimit]:
        """With no tables to trim her by, the cargo's centre is kept at the centre of the free cells."""
        x_m = np.array([self._before.ship.bay_groups[own.group].x_m for own in sections])
        arms_m = x_m - np.average(x_m, weights=[own.total("cells") for own in sections])
        for sign in -1, 1:
            yield MassLimit(sign * arms_m / max(np.abs(arms_m).max(), 1.0), 30.0, TRIM_TONNE)


def _dealt_out(lots: Sequence[Lot], amounts: Floats) -> list[list[LoadUnit]]:
    """In whole units. Each section gets light and heavy ones of a lot alike, and the heaviest stay ashore."""
    shares: list[list[LoadUnit]] = [[] for _ in amounts]
    owed = np.zeros(len(amounts))
    for lot, wanted in zip(lots, amounts.T, strict=True):
        counts = np.floor(wanted + 1e-6).astype(int)
        rest = wanted - counts
        claims = np.where(rest > 1e-6, rest + owed, -np.inf)
        counts[np.argsort(-claims, kind="stable")[: round(rest.sum())]] += 1
        owed += (wanted - counts) * lot.like.cells / 2
        turns = sorted(
            ((turn + 0.5) / count, at) for at, count in enumerate(counts.tolist()) for turn in range(count)
        )
        for unit, (_, at) in zip(lot.units, turns, strict=False):
            shares[at].append(unit)
    return shares
