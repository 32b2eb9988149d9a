"""Share the lots among the decks and holds: a linear programme, with whole numbers for each bay's split port.

A bay's deck takes its split port and earlier ones, and its hold that port and later ones, so that no cover is
opened under a box that stays. The prices put the aims in their order, and all are ours.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.stowing.allotting.linear import LinearModel
from lashing_app.stowing.allotting.sections import BayLevel, Lot
from lashing_app.stowing.model.units import LoadUnit

ASHORE, RESTOW, OUT_OF_BLOCK, CRANE_WAITS, OTHER_SPLIT = 100.0, 10.0, 0.3, 0.5, 2.0
"""For a box; the last for a bay."""
DECK_TONNE, OVER_BORNE_TONNE, HULL_TONNE, TRIM_TONNE = 0.02, 0.5, 200.0, 0.02
FULLER = (0.35, 0.05), (0.6, 0.05), (0.8, 0.05)
"""Shares of a section's cells, and the price of a cell beyond each: this keeps stacks low."""
LEAST_CRANE_WORK = 30
"""Boxes. Fewer are not worth another bay."""


class MassLimit(NamedTuple):
    """`factors @ the sections' masses <= most`, in tonnes at the section that counts most."""

    factors: Floats
    most: float
    price: float


class Shares(NamedTuple):
    amounts: Floats
    """[section, lot]."""
    restows: float
    broken: list[int]
    """The limits that could not be kept."""


def splits_in_turn(sections: Sequence[BayLevel], lots: Sequence[Lot], ports: int) -> dict[int, int]:
    """By group. The ports take turns along the ship, each as often as its share of the cargo asks."""
    cells = np.bincount(
        [lot.like.port for lot in lots], [len(lot.units) * lot.like.cells for lot in lots], ports
    )
    owed, splits = np.zeros(ports), {}
    for group in sorted({section.group for section in sections}):
        room = sum(section.total("cells") for section in sections if section.group == group)
        owed += room * cells / cells.sum()
        splits[group] = int(owed.argmax())
        owed[splits[group]] -= room
    return splits


class Sharing:
    def __init__(self, sections: Sequence[BayLevel], lots: Sequence[Lot], ports: int, cranes: int) -> None:
        self._sections, self._lots, self._ports, self._cranes = sections, lots, ports, cranes
        kinds = {lot.like.kind: lot.like for lot in lots}
        self._reach = [{kind: section.reach(unit) for kind, unit in kinds.items()} for section in sections]

    def shares(self, splits: Mapping[int, int], limits: Sequence[MassLimit]) -> Shares:
        def price(section: BayLevel, lot: Lot) -> float:
            if _is_restowed(section, lot, splits):
                return RESTOW
            return OUT_OF_BLOCK * math.sqrt(min(abs(lot.like.port - splits[section.group]), 2))

        self._begin(lambda section, lot: price(section, lot) + _price_of_mass(section, lot))
        self._spread()
        breaches = self._limit(limits)
        amounts, values = np.zeros((len(self._sections), len(self._lots))), self._model.solve()
        if values is None:
            return Shares(amounts, 0.0, [])
        for at, columns in enumerate(self._columns):
            amounts[at, list(columns)] = values[list(columns.values())]
        restowed = [[_is_restowed(section, lot, splits) for lot in self._lots] for section in self._sections]
        broken = [at for at, breach in enumerate(breaches) if breach is not None and values[breach] > 1]
        return Shares(amounts, float(amounts[np.array(restowed)].sum()), broken)

    def better_splits(self, splits: Mapping[int, int]) -> dict[int, int]:
        """As near to these as leaves the fewest restows."""
        self._begin(lambda section, lot: 0.0)
        model, ports = self._model, range(self._ports)
        chosen = {
            group: [model.column(OTHER_SPLIT * (port != own)) for port in ports]
            for group, own in splits.items()
        }
        for columns in chosen.values():
            model.exactly(((column, 1.0) for column in columns), 1.0)
        for at, section in enumerate(self._sections):
            for port in ports:
                self._keep_split(
                    at, ports[port:] if section.on_deck else ports[: port + 1], chosen[section.group]
                )
        start = {
            column: float(port == splits[group])
            for group in chosen
            for port, column in enumerate(chosen[group])
        }
        values = model.solve(start)
        return (
            dict(splits)
            if values is None
            else {group: int(values[own].argmax()) for group, own in chosen.items()}
        )

    def _keep_split(self, at: int, ports: range, chosen: list[int]) -> None:
        """Boxes for these ports need one of them as the split. The few special ones get a sharper row."""
        if len(ports) == self._ports:
            return
        for plain_too in True, False:

            def cells(unit: LoadUnit, plain_too: bool = plain_too) -> float:
                special = unit.is_choosy or unit.deck_only or unit.open_frame
                return unit.cells * (unit.port in ports and (plain_too or special))

            most = min(
                self._sections[at].total("cells"), sum(cells(lot.like) * len(lot.units) for lot in self._lots)
            )
            opened = [(chosen[port], -most) for port in ports]
            self._model.at_most([*self._terms(at, cells), *opened], 0.0, RESTOW / 2)

    def _begin(self, price: Callable[[BayLevel, Lot], float]) -> None:
        model = self._model = LinearModel()
        self._columns = [
            {
                n: model.column(price(section, lot))
                for n, lot in enumerate(self._lots)
                if reach[lot.like.kind][0]
            }
            for section, reach in zip(self._sections, self._reach, strict=True)
        ]
        for number, lot in enumerate(self._lots):
            columns = [model.column(ASHORE), *(own[number] for own in self._columns if number in own)]
            model.exactly(((column, 1.0) for column in columns), len(lot.units))
        for at, section in enumerate(self._sections):
            self._keep_room(at, section)
            self._keep_masses(at, section)
            self._keep_choosy(at)
            self._keep_order(at, section)

    def _terms(self, at: int, factor: Callable[[LoadUnit], float]) -> list[tuple[int, float]]:
        return [(column, factor(self._lots[number].like)) for number, column in self._columns[at].items()]

    def _masses(self, at: int, shorts_only: bool = False) -> list[tuple[int, float]]:
        lots = ((self._lots[number], column) for number, column in self._columns[at].items())
        return [(column, lot.mass_t) for lot, column in lots if not (shorts_only and lot.like.is_long)]

    def _keep_room(self, at: int, section: BayLevel) -> None:
        at_most, cells, stacks = self._model.at_most, section.total("cells"), len(section.rooms)
        at_most(self._terms(at, lambda unit: unit.cells), cells)
        at_most(self._terms(at, lambda unit: 2 * unit.is_long), section.total("long_cells"))
        at_most(self._terms(at, lambda unit: not unit.is_long), section.total("short_cells"))
        at_most(self._terms(at, lambda unit: unit.cells * (unit.top_load_t == 0)), 2 * stacks)
        # A stack that gives up its top tier has room for high cubes in all the others.
        gains = [
            room.cells // 2 - 1 - room.high_cubes
            for room in section.rooms
            if room.high_cubes < room.cells // 2
        ]
        if gains:
            gain = max(sum(gains) / len(gains), 0.0)
            terms = self._terms(at, lambda unit: unit.cells * (gain + (unit.height_m > STANDARD_HEIGHT_M)))
            at_most(terms, 2 * section.total("high_cubes") + gain * cells)

    def _keep_masses(self, at: int, section: BayLevel) -> None:
        self._model.at_most(self._masses(at), section.total("mass_t"))
        borne = self._masses(at, shorts_only=not section.on_deck)
        self._model.at_most(borne, section.total("borne_t"), OVER_BORNE_TONNE)

    def _keep_choosy(self, at: int) -> None:
        """Plugs and 45 ft slots are few, and the high ones need boxes for no earlier port under them."""
        tests: tuple[Callable[[LoadUnit], bool], ...] = (
            lambda unit: unit.is_reefer,
            lambda unit: unit.length_ft > 40,
        )
        for test in tests:
            units = [self._lots[number].like for number in self._columns[at] if test(self._lots[number].like)]
            cells, under = max((self._reach[at][unit.kind] for unit in units), default=(0, 0))
            own = self._terms(at, test)
            likes = [self._lots[number].like for number in self._columns[at]]
            self._model.at_most([(c, f * u.cells) for (c, f), u in zip(own, likes, strict=True)], cells)
            for port in sorted({unit.port for unit in units}) if under else ():
                terms = [
                    (column, unit.cells * (under / cells if is_choosy else -1.0))
                    for (column, is_choosy), unit in zip(own, likes, strict=True)
                    if unit.port >= port
                ]
                self._model.at_most(terms, 0.0, RESTOW)

    def _keep_order(self, at: int, section: BayLevel) -> None:
        """Around the boxes that are there already."""
        everything = range(self._ports)
        for ports in dict.fromkeys(
            own for port in everything for own in (everything[port:], everything[: port + 1])
        ):
            cells = sum(room.cells for room in section.rooms if any(port in room.ports for port in ports))
            if cells < section.total("cells"):
                likes = ((self._lots[number].like, column) for number, column in self._columns[at].items())
                terms = [(column, float(unit.cells)) for unit, column in likes if unit.port in ports]
                self._model.at_most(terms, cells, RESTOW / 2)

    def _spread(self) -> None:
        """Two bays side by side are one crane's work."""
        for at, section in enumerate(self._sections):
            for share, price in FULLER:
                self._model.at_most(
                    self._terms(at, lambda unit: unit.cells), share * section.total("cells"), price
                )
        for port in range(self._ports):
            lots = {number for number, lot in enumerate(self._lots) if lot.like.port == port}
            count = sum(len(self._lots[number].units) for number in lots)
            for group in sorted({section.group for section in self._sections}):
                near = (
                    own
                    for own, s in zip(self._columns, self._sections, strict=True)
                    if 0 <= s.group - group <= 1
                )
                terms = [(column, 1.0) for own in near for number, column in own.items() if number in lots]
                self._model.at_most(terms, max(count / self._cranes, LEAST_CRANE_WORK), CRANE_WAITS)

    def _limit(self, limits: Sequence[MassLimit]) -> list[int | None]:
        masses = [self._model.column(0.0) for _ in self._sections]
        for at, column in enumerate(masses):
            self._model.exactly([*self._masses(at), (column, -1.0)], 0.0)
        return [
            self._model.at_most(zip(masses, limit.factors.tolist(), strict=True), limit.most, limit.price)
            for limit in limits
        ]


def _is_restowed(section: BayLevel, lot: Lot, splits: Mapping[int, int]) -> bool:
    return lot.like.port > splits[section.group] if section.on_deck else lot.like.port < splits[section.group]


def _price_of_mass(section: BayLevel, lot: Lot) -> float:
    return DECK_TONNE * lot.mass_t * (1 if lot.like.is_long else 2) if section.on_deck else 0.0
