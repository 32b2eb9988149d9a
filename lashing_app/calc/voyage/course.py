"""Every state of a voyage as a condition, each following from the one before."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lashing_app.calc.assessment.confirmations import with_confirmations
from lashing_app.calc.assessment.loading_inputs import loading_errors, with_tank_codes
from lashing_app.calc.messages import calls as messages
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.voyage import (
    CARRIED,
    OF_LEG,
    OF_PORT,
    STAGES,
    Call,
    Moment,
    Stage,
    TankChanges,
    Voyage,
    port_code,
)
from lashing_app.calc.voyage import consumption
from lashing_app.calc.voyage.cargo import Aboard, Work, tagged, work_at
from lashing_app.calc.voyage.load_files import lost_slots_after, of_instructions, of_other_ships_files

MOST_CALLS, MOST_DAYS = 60, 120.0
OF_VOYAGE = "voyage"
"""The `source` of the findings that are made here, anew each time."""
_TANK_LISTS = ("tanks", "arrival_tanks")
_OF_A_MASS = ("plan-mass-implausible", "plan-mass-unreadable", "plan-mass-conflict", "list-mass-unused")


@frozen
class Passage:
    """What one call hands on to the next."""

    condition: Condition
    aboard: Aboard
    tanks: tuple[Filling, ...]
    """On arrival, without the greatest free surfaces that `slack` names."""
    slack: frozenset[str] = frozenset()
    unsettled: str = ""
    """The first port at which something could not be worked out."""


@frozen
class CallStates:
    call: Call
    arrived: Passage
    work: Work
    conditions: Mapping[Stage, Condition]
    """A voyage with no start has only the departure of its first call."""
    onward: Passage


@frozen
class Course:
    ship: Ship
    voyage: Voyage
    calls: tuple[CallStates, ...]

    def condition(self, moment: Moment) -> Condition:
        return self.calls[moment.call].conditions[moment.stage]


def course_of(ship: Ship, voyage: Voyage, like: Course | None = None) -> Course:
    """Raises `InputError` for a voyage that cannot be right. The calls before an edit are taken from `like`."""
    if errors := list(_errors(ship, voyage)):
        raise InputError(*errors)
    calls = _unchanged(ship, voyage, like) if like else []
    for number in range(len(calls), len(voyage.calls)):
        calls.append(_states(ship, voyage, number, calls[-1].onward if calls else _start(ship, voyage)))
    return Course(ship, voyage, tuple(calls))


def _errors(ship: Ship, voyage: Voyage) -> Iterator[Finding]:
    if not 1 <= len(voyage.calls) <= MOST_CALLS:
        yield messages.NO_CALLS.finding(count=len(voyage.calls), most=MOST_CALLS)
    yield from consumption.errors_of(ship, voyage.consumables)
    for call in voyage.calls:
        for days in (days for days in (call.days_in_port, call.days_at_sea) if not 0 <= days <= MOST_DAYS):
            yield messages.BAD_DAYS.finding(days=days, port=call.port, most=MOST_DAYS)


def _unchanged(ship: Ship, voyage: Voyage, like: Course) -> list[CallStates]:
    def frame(own: Voyage) -> object:
        return id(own.start), own.consumables, own.defaults, own.onward_ports, [c.port for c in own.calls]

    if like.ship is not ship or frame(like.voyage) != frame(voyage):
        return []
    same = [states.call is call for states, call in zip(like.calls, voyage.calls, strict=True)]
    return list(like.calls[: [*same, False].index(False)])


def _start(ship: Ship, voyage: Voyage) -> Passage:
    start = with_tank_codes(ship, voyage.start or Condition())
    return Passage(start, tagged(start.containers, "at the start"), start.arrival_tanks or start.tanks)


def _picked(source: Condition, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def _states(ship: Ship, voyage: Voyage, number: int, arrived: Passage) -> CallStates:
    call, before = voyage.calls[number], arrived.condition
    begins = number == 0 and voyage.start is None
    if begins:
        aboard = tagged(call.cargo.load if call.cargo.plan is None else call.cargo.plan, "at the start")
        work = Work({}, aboard, loaded=aboard)
    else:
        work = work_at(ship, call, number, arrived.aboard)
    tanks = _Tanks(ship, voyage, number, arrived.tanks)
    inputs = {
        **_picked(before, CARRIED),
        "lost_slots": lost_slots_after(before, call, work),
        "header": _header(voyage, number, before.header),
        "title": _title(call, "departure"),
        **voyage.defaults,
        **call.inputs,
    }
    inputs["confirmations"] = tuple(dict.fromkeys((*before.confirmations, *inputs["confirmations"])))
    inputs["cargo"] = with_tank_codes(ship, Condition(cargo=inputs["cargo"])).cargo
    read = [own for own in before.findings if own.source != OF_VOYAGE]
    aboard_still = [own for own in read if not _went_ashore(own, work)]
    departure = Condition(
        containers=tuple(work.departure.values()),
        tanks=tanks.shown(tanks.departure),
        arrival_tanks=None if tanks.passage is None else tanks.shown(tanks.passage),
        **inputs,
    )
    own = [*work.findings, *of_instructions(call, work), *tanks.findings, *_of_rotation(voyage, number, work)]
    stops = any(finding.severity != "warning" for finding in with_confirmations(own, departure))
    earlier = [messages.EARLIER_CALL.finding(port=arrived.unsettled)] if arrived.unsettled else []
    made = _of_voyage(*earlier, *own, *_of_typed_figures(voyage, call, work))
    of_files = *call.findings, *of_other_ships_files(ship, call)
    departure = replace(departure, findings=(*_still_true(aboard_still, call), *of_files, *made))
    conditions: dict[Stage, Condition] = {}
    if not begins:
        arrival = Condition(
            containers=before.containers,
            tanks=consumption.with_greatest_surfaces(arrived.tanks, set(arrived.slack)),
            title=_title(call, "arrival"),
            findings=(*read, *_of_voyage(*earlier)),
            **_picked(before, (*CARRIED, *OF_LEG)) | _picked(departure, (*OF_PORT, "confirmations")),
        )
        conditions["arrival"] = replace(arrival, **_limits_on_arrival(before, arrival))
        conditions["discharged"] = replace(
            arrival,
            containers=tuple(work.after_discharge.values()),
            tanks=consumption.with_greatest_surfaces(tanks.discharged, set(arrived.slack)),
            cargo=_after_discharge(before.cargo, departure.cargo),
            title=_title(call, "discharged"),
            findings=(*aboard_still, *_of_voyage(*earlier)),
            harbour=True,
            draught_m=None,
            gm_m=None,
        )
    unsettled = arrived.unsettled or (call.port or "the first call" if stops else "")
    left = tanks.departure if tanks.passage is None else tanks.passage
    onward = Passage(departure, work.departure, left, frozenset(tanks.slack), unsettled)
    return CallStates(call, arrived, work, conditions | {"departure": departure}, onward)


def _after_discharge(arrived: tuple[HoldCargo, ...], leaving: tuple[HoldCargo, ...]) -> tuple[HoldCargo, ...]:
    return arrived if arrived == leaving else tuple(_staying(arrived, leaving))


def _staying(arrived: Sequence[HoldCargo], leaving: Sequence[HoldCargo]) -> Iterator[HoldCargo]:
    """As much of each parcel as sails on in the same hold."""
    onward_t: dict[object, float] = defaultdict(float)
    for own in leaving:
        onward_t[own.hold, own.kind, own.density_t_m3] += own.mass_t
    for own in arrived:
        key = own.hold, own.kind, own.density_t_m3
        if mass_t := min(own.mass_t, onward_t[key]):
            yield replace(own, mass_t=mass_t)
        onward_t[key] -= mass_t


def _limits_on_arrival(before: Condition, arrival: Condition) -> dict[str, Any]:
    """The lesser of the port's limit and the one that the last departure gave for its arrival."""
    return {
        name: min(filter(None, (getattr(arrival, name), getattr(before, f"arrival_{name}"))), default=None)
        for name in ("max_draught_m", "max_air_draught_m")
    }


def _header(voyage: Voyage, number: int, before: PlanHeader) -> PlanHeader:
    """That of the last whole plan, with the ports of this leg."""
    if voyage.is_single:
        return before
    here, following, *_ = *(call.port for call in voyage.calls[number:]), *voyage.onward_ports, ""
    return replace(before, departure_port=here, next_port=following)


def _title(call: Call, stage: Stage) -> str:
    return f"{call.port}, {STAGES[stage].lower()}"


def _of_voyage(*findings: Finding) -> list[Finding]:
    return [replace(finding, source=OF_VOYAGE) for finding in findings]


def _went_ashore(finding: Finding, work: Work) -> bool:
    """Whether a reader said it of one box's mass, and that box is discharged.

    One that gathers several boxes reads "in 3 places", has only the first one's slot, and stays.
    """
    if finding.code not in _OF_A_MASS or f", in slot {finding.slot}" not in finding.message:
        return False
    return any(box.place == finding.slot and box.mass_t is None for box in work.discharged)


def _still_true(findings: Sequence[Finding], call: Call) -> list[Finding]:
    """What a reader said of a file holds until another takes that file's place."""
    replaced = {"weights", "cargo"} & call.inputs.keys()
    if call.departure_tanks.whole:
        replaced.update(_TANK_LISTS)
    if call.cargo.plan is not None:
        replaced.add("")
    return [
        own for own in findings if own.source not in replaced and own not in (*call.cleared, *call.findings)
    ]


class _Tanks:
    """The tanks through one call and the passage after it."""

    def __init__(self, ship: Ship, voyage: Voyage, number: int, arrived: tuple[Filling, ...]) -> None:
        self._ship, self._consumables, self._call = ship, voyage.consumables, voyage.calls[number]
        self._tanks = ship.hull.tanks if ship.hull else {}
        self.findings: list[Finding] = []
        call = self._call
        self.discharged = self._changed(call.discharged_tanks, arrived)
        in_port = {own: own.in_port_t_day * call.days_in_port for own in self._consumables}
        self.departure = self._then(call.departure_tanks, self.discharged, in_port, "in")
        at_sea = {own: own.at_sea_t_day * call.days_at_sea for own in self._consumables}
        self.passage = None
        if call.passage_tanks or any(at_sea.values()):
            self.passage = self._then(call.passage_tanks or TankChanges(), self.departure, at_sea, "after")
        elif call.days_at_sea and self._tanks:
            self.findings.append(messages.DAYS_UNUSED.finding(port=call.port))
        elif self._consumables and number + 1 < len(voyage.calls):
            self.findings.append(messages.NO_DAYS.finding(port=call.port))
        self.slack = consumption.worst_pairs(self._tanks, self._consumables, self.departure)

    def shown(self, fillings: tuple[Filling, ...]) -> tuple[Filling, ...]:
        return consumption.with_greatest_surfaces(fillings, self.slack)

    def _changed(self, changes: TankChanges, before: tuple[Filling, ...]) -> tuple[Filling, ...]:
        touched = with_tank_codes(self._ship, Condition(tanks=changes.touched)).tanks
        return replace(changes, touched=touched).after(before)

    def _then(
        self, changes: TankChanges, before: tuple[Filling, ...], needs_t: Mapping[Any, float], when: str
    ) -> tuple[Filling, ...]:
        """Tanks that cannot be right are left for the assessment to refuse."""
        if before and any(needs_t.values()) and not any(loading_errors(self._ship, Condition(tanks=before))):
            before, short_t = consumption.used(self._tanks, before, needs_t)
            for name, mass_t in short_t.items():
                values = {"name": name, "when": when, "port": self._call.port, "short_t": mass_t}
                self.findings.append(messages.RUNS_OUT.finding(slot="", check=None, slight=False, **values))
        return self._changed(changes, before)


def _of_rotation(voyage: Voyage, number: int, work: Work) -> Iterator[Finding]:
    """Each box is looked at where it comes aboard. At the last call she may load for the next round."""
    call, calls = voyage.calls[number], voyage.calls
    if voyage.is_single:
        return
    ahead = calls[number + 1 :] or calls[:-1]
    ports = {port_code(port) for port in (*(own.port for own in ahead), *voyage.onward_ports)} - {""}
    new = [*(work.departure if number == 0 else work.loaded).values()]
    new += (own.box for own in call.cargo.amended if "discharge_port" in own.fields)
    counts = Counter(box.discharge_port for box in new)
    if strays := {port: count for port, count in sorted(counts.items()) if port_code(port) not in ports}:
        named = listing([f"{count} for {port or 'no port'}" for port, count in strays.items()])
        slot = next(box.place for box in new if box.discharge_port in strays)
        yield messages.NOT_IN_ROTATION.finding(slot=slot, port=call.port, ports=named, evidence=strays)
    if not (work.discharged or work.loaded) and work.departure:
        yield messages.IDLE_CALL.finding(port=call.port)


def _of_typed_figures(voyage: Voyage, call: Call, work: Work) -> Iterator[Finding]:
    borrowed = {"draught_m", "gm_m"} & voyage.defaults.keys() - call.inputs.keys()
    if borrowed and (work.discharged or work.loaded) and not voyage.is_single:
        figures = [voyage.defaults[name] for name in sorted(borrowed)]
        yield messages.SAME_FIGURES.finding(port=call.port, evidence=(figures, len(work.departure)))
