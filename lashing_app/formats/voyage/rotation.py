"""The TOML of a voyage: what is aboard at the start, the calls in order, and what is used by the day."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, StringConstraints, create_model

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship.gear import Record
from lashing_app.calc.model.voyage import Call, CargoWork, Consumable, TankChanges, Voyage, port_code
from lashing_app.calc.voyage.cargo import number_of
from lashing_app.calc.voyage.consumption import MOST_T_DAY
from lashing_app.calc.voyage.course import MOST_CALLS, MOST_DAYS
from lashing_app.calc.voyage.own_entries import contradicted_goods, with_own_entries
from lashing_app.calc.voyage.single import differing
from lashing_app.formats.condition.given_lists import LISTS, MAX_LISTS, completed, paths_of
from lashing_app.formats.condition.plans import idle_choices, is_list, lists_beside, read_plan
from lashing_app.formats.condition.voyage_file import (
    INPUT_KEYS,
    MAX_VOYAGE_MB,
    USED_ELSEWHERE,
    Names,
    lists_calls,
)
from lashing_app.formats.files import decode, encoding_for, encoding_warnings, read_bytes, refuse_if_too_large
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.reading import Reading
from lashing_app.formats.voyage.loads import with_load
from lashing_app.formats.voyage.saved import MOST_CONTAINERS
from lashing_app.messages import revised_plan, tables

_CHANGES = {
    "change_discharged_tanks": "discharged_tanks",
    "change_tanks": "departure_tanks",
    "change_arrival_tanks": "passage_tanks",
}
"""The keys of lists that name only some tanks, each with its field of `Call`."""
_OF_A_PLAN = ("header", "header_segments", "lost_slots", "lost_slot_segments")

_Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
_Days = Annotated[float, Field(ge=0, le=MOST_DAYS, strict=True)]
_Daily = Annotated[float, Field(ge=0, le=MOST_T_DAY, strict=True)]


class _CallKeys(Record):
    port: _Text
    plan: str | None = None
    load: Annotated[Names, Field(max_length=MAX_LISTS)] = ()
    change_discharged_tanks: Names = ()
    change_tanks: Names = ()
    change_arrival_tanks: Names = ()
    days_in_port: _Days = 0.0
    days_at_sea: _Days = 0.0


class _ConsumableKeys(Record):
    name: _Text
    at_sea_t_day: _Daily
    in_port_t_day: _Daily = 0.0
    order: Annotated[tuple[Names, ...], BeforeValidator(lambda own: own if isinstance(own, list) else [own])]


_CallTable: Any = create_model("_CallTable", __base__=_CallKeys, **INPUT_KEYS)


class _RotationKeys(Record):
    plan: str | None = None
    onward_ports: Names = ()
    consumables: Annotated[tuple[_ConsumableKeys, ...], Field(max_length=20)] = ()
    calls: Annotated[tuple[_CallTable, ...], Field(min_length=1, max_length=MOST_CALLS)]


_RotationFile = create_model("_RotationFile", __base__=_RotationKeys, **INPUT_KEYS)


def read_rotation(data: bytes, path: Path, reading: Reading, given: Mapping[str, Any]) -> Voyage:
    """The files that it names are found from its folder."""
    refuse_if_too_large(data, str(path), MAX_VOYAGE_MB)
    return _RotationReader(data, path, reading).voyage(given)


def files_named(path: Path) -> list[Path]:
    """All that reading this voyage would read, as far as that can be told."""
    found = [path]
    with suppress(InputError):
        plans = [path]
        if lists_calls(data := read_bytes(path)):
            top = Settings(data, str(path)).validate(_RotationFile)
            plans = _named(top, ("plan", "load"), path.parent)
            found += *plans, *_named(top, (*LISTS, *_CHANGES), path.parent)
        found += (own for plan in plans for own in lists_beside(plan))
    return found


def _named(top: _RotationKeys, keys: tuple[str, ...], folder: Path) -> list[Path]:
    given = (dict(table).get(key) for table in (top, *top.calls) for key in keys)
    return [path for names in given for path in paths_of(names, folder)]


def _inputs_in(table: Record) -> dict[str, Any]:
    return {key: value for key, value in table if key in INPUTS and value not in (None, ())}


class _RotationReader:
    def __init__(self, data: bytes, path: Path, reading: Reading) -> None:
        self._path, self._reading = path, reading
        self._remarks = [] if reading.encoding else encoding_warnings(data, path.name)
        if encoding := encoding_for(data, reading.encoding):
            data = decode(data, str(path), encoding=encoding).encode()
        self._settings = Settings(data, str(path))
        self._top = self._settings.validate(_RotationFile)
        self._lists = _named(self._top, (*LISTS, *_CHANGES), path.parent)
        self._boxes, self._has_list, self._has_tanks = 0, False, False
        self._aboard: tuple[Container, ...] = ()
        """As the files have them, so with no restow settled."""

    def voyage(self, given: Mapping[str, Any]) -> Voyage:
        top = self._top
        typed = {key: [path.absolute() for path in paths_of(given[key])] for key in LISTS if key in given}
        inputs = {**_inputs_in(top), **given, **typed}
        title = inputs.pop("title", self._path.name)
        lists = {key: inputs[key] for key in LISTS if key in inputs}
        # With no plan of the arrival, and a whole plan at the first call, how she came there is not known.
        start = None if top.plan is None and top.calls[0].plan else self._start(top.plan, inputs)
        calls = [
            self._call(number, table, {} if start or number else lists)
            for number, table in enumerate(top.calls)
        ]
        remarks = [*self._remarks, *(() if self._has_list else idle_choices(self._reading, lists))]
        calls[0] = replace(calls[0], findings=(*calls[0].findings, *remarks))
        consumables = tuple(Consumable(**dict(own)) for own in top.consumables)
        defaults = {key: value for key, value in inputs.items() if key not in LISTS}
        return Voyage(start, tuple(calls), consumables, defaults, top.onward_ports, title)

    def _start(self, plan: str | None, inputs: Mapping[str, Any]) -> Condition:
        start = Condition() if plan is None else self._plan(plan, inputs, "plan")
        if "tanks" in inputs:  # and not those with which the plan's own voyage file has her arrive
            kept = tuple(own for own in start.findings if own.source != "arrival_tanks")
            start = replace(start, arrival_tanks=None, findings=kept)
        start = self._completed(start, inputs)
        self._has_tanks, self._aboard = bool(start.tanks or start.arrival_tanks), start.containers
        return start

    def _call(self, number: int, table: _CallKeys, of_top: Mapping[str, Any]) -> Call:
        at, own = ("calls", number), {**of_top, **_inputs_in(table)}
        call = Call(table.port, days_in_port=table.days_in_port, days_at_sea=table.days_at_sea)
        if table.plan is not None and table.load:
            cure = "Keep plan for the whole stow on departure, or load for the new boxes alone."
            raise self._fault((*at, "load"), "is given together with plan", cure)
        if table.plan is None:
            call, read = self._loaded(call, table.load, own, (*at, "load"))
            keys = []
        else:
            read = self._plan(table.plan, own, *at, "plan")
            call, keys = replace(call, cargo=CargoWork(plan=read.containers)), [*_OF_A_PLAN]
        call, read = self._with_own_entries(call), self._completed(read, own, *at)
        keys += [
            *differing(Condition(), read),
            *(key for key in own if key not in ("tanks", "arrival_tanks")),
        ]
        call = replace(
            call,
            inputs={key: getattr(read, key) for key in keys},
            findings=tuple(dict.fromkeys((*call.findings, *read.findings))),
            departure_tanks=TankChanges(read.tanks, whole=bool(read.tanks)),
            passage_tanks=None if read.arrival_tanks is None else TankChanges(read.arrival_tanks, whole=True),
        )
        call = self._with_changes(call, table, "change_discharged_tanks", at)
        self._has_tanks |= bool(read.tanks)
        call = self._with_changes(call, table, "change_tanks", at)
        self._has_tanks |= bool(read.arrival_tanks)
        return self._with_changes(call, table, "change_arrival_tanks", at)

    def _with_own_entries(self, call: Call) -> Call:
        """A box that stays aboard keeps its ratings, though a later file names it without them."""
        port, cargo = port_code(call.port), call.cargo
        through = [box for box in self._aboard if port_code(box.discharge_port) != port]
        if cargo.plan is None:
            numbers = set(map(number_of, cargo.load))
            alike = [box for box in through if number_of(box) in numbers]
            named = [box for box in alike if number_of(box)]
            load, _ = with_own_entries(named, cargo.load)
            replaced = set(map(id, named))
            self._aboard = (*(box for box in through if id(box) not in replaced), *load)
            at_odds = contradicted_goods(alike, cargo.load)
            return replace(call, cargo=replace(cargo, load=load), findings=(*call.findings, *at_odds))
        at_odds = contradicted_goods(through, cargo.plan)
        self._aboard, lost = with_own_entries(through, cargo.plan)
        boxes = listing([box.id or box.place for box in lost]) if lost else ""
        remarks = [revised_plan.ENTRIES_LOST.finding(boxes=boxes)] if lost else []
        findings = *call.findings, *at_odds, *remarks
        return replace(call, cargo=replace(cargo, plan=self._aboard), findings=findings)

    def _loaded(
        self, call: Call, names: Names, own: Mapping[str, Any], at: tuple[str | int, ...]
    ) -> tuple[Call, Condition]:
        """And the inputs that the loads' own voyage files give."""
        blank, inputs = Condition(), dict[str, Any]()
        for name in names:
            load = self._plan(name, own, *at)
            call = with_load(call, load, self._path.parent / name)
            for key in INPUTS.keys() - {"title", *own}:
                value = getattr(load, key)
                if value != getattr(blank, key) and inputs.setdefault(key, value) != value:
                    raise self._fault(at, f"has files that differ on {key}", f"Give {key} in the call.")
        return call, Condition(**inputs)

    def _with_changes(self, call: Call, table: _CallKeys, key: str, at: tuple[str | int, ...]) -> Call:
        if not (names := getattr(table, key)):
            return call
        if not self._has_tanks:
            cure = "Give tanks, with all that she holds, at the top of the file or at an earlier call."
            raise self._fault((*at, key), "changes some tanks, but the others are not known", cure)
        with self._traced(*at, key):
            read = completed(Condition(), {"tanks": names}, self._path.parent, self._reading.encoding)
        before, named = getattr(call, _CHANGES[key]), TankChanges(read.tanks)
        if before and before.whole:
            named = TankChanges(named.after(before.touched), whole=True)
        changes: dict[str, Any] = {_CHANGES[key]: named}
        return replace(call, findings=(*call.findings, *read.findings), **changes)

    def _plan(self, name: str, given: Mapping[str, Any], *at: str | int) -> Condition:
        with self._traced(*at):
            listed = is_list(read_bytes(path := self._path.parent / name))
            reading = self._reading if listed else None
            plan = read_plan(path, reading, {**given, USED_ELSEWHERE: self._lists}).condition
        self._has_list |= listed
        self._boxes += len(plan.containers)
        if self._boxes > MOST_CONTAINERS:
            raise tables.OVER_LIMIT.error(
                file=self._path, most=MOST_CONTAINERS, what="containers in its files"
            )
        return plan

    def _completed(self, condition: Condition, inputs: Mapping[str, Any], *at: str | int) -> Condition:
        for key, value in inputs.items():
            with self._traced(*at, key):
                condition = completed(condition, {key: value}, self._path.parent, self._reading.encoding)
        return condition

    @contextmanager
    def _traced(self, *at: str | int) -> Iterator[None]:
        """A fault in a file is given with the line that names the file."""
        try:
            yield
        except InputError as error:
            where = f"{self._path}{self._settings.line(*at)}"
            found = (replace(own, message=f"{where}: {own.message}") for own in error.findings)
            raise InputError(*found) from error

    def _fault(self, at: tuple[str | int, ...], problem: str, cure: str) -> InputError:
        line = self._settings.line(*at)
        return tables.BAD_SETTING.error(file=self._path, line=line, key=at[-1], problem=problem, cure=cure)
