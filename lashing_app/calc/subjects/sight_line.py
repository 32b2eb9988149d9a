"""Sight line: the view from the bridge, SOLAS V/22.1."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import WHOLE_SHIP, AtBox
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult, SightLine
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.rules import solas
from lashing_app.calc.subjects.base import NO_HULL_TABLES, Basis, Subject

BLOCKED = Message.criterion(
    "sight-line", "Lower the stacks ahead of the bridge, or trim her less by the stern."
)


def _judge(basis: Basis) -> SubjectResult:
    if basis.ship.hull is None:
        return SUBJECT.without_data(NO_HULL_TABLES)
    if basis.ship.hull.settings.conning is None:
        return SUBJECT.without_data("Sight line (no conning position)")
    seen = [(state, state.sight_line) for state in basis.states if state.sight_line]
    return SUBJECT.result(
        checks=(check for state, sight in seen for check in sight_checks(state, sight)),
        figures=(
            KeyFigure("hidden_m", "Hidden sea ahead", sight.hidden_m, "m", state.state)
            for state, sight in seen
        ),
        findings=basis.of_flotation,
        ran_whole=len(seen) == len(basis.condition.floatings),
    )


def sight_checks(state: HullResult, sight: SightLine) -> Iterator[Check]:
    check, sectors = partial(state.check, clause=solas.CLAUSE), sight.blind_sectors_deg
    by = sight.governed_by
    at = AtBox(by) if by.isdecimal() else WHOLE_SHIP
    yield check("hidden_sea", "Hidden sea ahead", sight.hidden_m, sight.limit_m, "m", place=by, at=at)
    for start, end in sectors:
        in_zone = start < solas.ZONE_DEG and end > -solas.ZONE_DEG
        most_deg = solas.MOST_SECTOR_IN_ZONE_DEG if in_zone else solas.MOST_SECTOR_DEG
        yield check("blind_sector", "Blind sector", end - start, most_deg, "deg", place=_arc(start, end))
    if sectors:
        place, most_deg = "forward of the beam", solas.MOST_SECTORS_DEG
        yield check("blind_sectors", "All blind sectors", _blind_deg(sight), most_deg, "deg", place=place)
    for (_, start), (end, _) in pairwise(sectors):
        place, least_deg = _arc(start, end), solas.LEAST_CLEAR_DEG
        yield check("clear_sector", "Clear sector", end - start, least_deg, "deg", place=place, least=True)


def _arc(start_deg: float, end_deg: float) -> str:
    return f"{start_deg:.1f}° to {end_deg:.1f}°"


def _blind_deg(sight: SightLine) -> float:
    return sum(end - start for start, end in sight.blind_sectors_deg)


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    for state in result.states:
        if sight := state.sight_line:
            yield Value(state.state, "hidden_sea_m", sight.hidden_m, sight.limit_m)
            yield Value(state.state, "blind_sectors_deg", _blind_deg(sight), solas.MOST_SECTORS_DEG)


SUBJECT = Subject("sight-line", "Sight line", _judge, BLOCKED, _values)
