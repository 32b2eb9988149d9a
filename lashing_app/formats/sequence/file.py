"""A sequence's TOML file: the keys of a plan's voyage file, and steps, a goal or tanks to exchange."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Annotated, Any, NamedTuple, get_args

from pydantic import BaseModel, Field, create_model, model_validator

from lashing_app.advice.exchange import ballast_code
from lashing_app.calc.messages import sequence as messages
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.loading import Filling, Measure
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.sequence import EXCHANGE, LOADING, MOST_STEPS, SequenceStep, StepSequence
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Record
from lashing_app.calc.sequence.holds import amount_errors
from lashing_app.calc.sequence.steps import step_errors, with_codes
from lashing_app.formats.condition.given_lists import LISTS, completed, paths_of
from lashing_app.formats.condition.plans import lists_beside, read_plan, with_findings
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.formats.condition.voyage_file import INPUT_KEYS, Names
from lashing_app.formats.files import (
    decode,
    encoding_for,
    encoding_warnings,
    read_bytes,
    refuse_if_too_large,
    write_atomically,
)
from lashing_app.formats.sequence.holds import HoldAmountTable, amount_keys, amounts_between
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import tables

FORMAT = 1
MAX_SEQUENCE_MB, MOST_TANKS = 0.2, 200
MOST_RATE_M3_H, MOST_RATE_T_H, MOST_LOADERS = 50_000, 50_000, 20
START_SUFFIX = ".start.lashing"


class _TankAmount(Record):
    mass_t: float | None = Field(default=None, ge=0, strict=True)
    volume_m3: float | None = Field(default=None, ge=0, strict=True)
    percent: float | None = Field(default=None, ge=0, le=100, strict=True)
    sounding_m: float | None = Field(default=None, ge=0, strict=True)
    density_t_m3: float | None = Field(default=None, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _has_one_measure(cls, given: Any) -> Any:
        if not isinstance(given, dict) or len(given.keys() & get_args(Measure)) != 1:
            raise ValueError(
                f"should have one of {', '.join(get_args(Measure))}, as in tanks.DB1.percent = 50"
            )
        return given

    def filling(self, code: str) -> Filling:
        measure = next(own for own in get_args(Measure) if getattr(self, own) is not None)
        return Filling(code, getattr(self, measure), measure, self.density_t_m3)


class _Amounts(Record):
    tanks: dict[str, _TankAmount] = Field(default_factory=dict, max_length=MOST_TANKS)
    holds: dict[str, HoldAmountTable] = Field(default_factory=dict, max_length=MOST_TANKS)

    def as_step(self, kind: str = LOADING, title: str = "", hours: float | None = None) -> SequenceStep:
        tanks = tuple(own.filling(code) for code, own in self.tanks.items())
        return SequenceStep(
            kind, tanks, title, hours, tuple(own.amount(code) for code, own in self.holds.items())
        )


class _GoalTable(_Amounts):
    plan: str | None = None


class _StepTable(_Amounts):
    kind: str = EXCHANGE
    title: str = Field(default="", max_length=200)
    hours: float | None = Field(default=None, gt=0, le=10_000, strict=True)


_Names = Annotated[Names, Field(max_length=MOST_TANKS)]
_KEYS: dict[str, Any] = {
    "format": (int, Field(default=FORMAT, ge=1)),
    "plan": (str | None, None),
    **INPUT_KEYS,
    "pump_rate_m3_h": (float | None, Field(default=None, ge=1, le=MOST_RATE_M3_H, strict=True)),
    "loading_rate_t_h": (float | None, Field(default=None, ge=1, le=MOST_RATE_T_H, strict=True)),
    "loaders": (int | None, Field(default=None, ge=1, le=MOST_LOADERS, strict=True)),
    "port": (str, Field(default="", max_length=100)),
    "goal": (_GoalTable | None, None),
    "exchange": (_Names, ()),
    "flow_through": (_Names, ()),
    "steps": (tuple[_StepTable, ...], Field(default=(), max_length=MOST_STEPS)),
}
_SequenceFile: Any = create_model("_SequenceFile", __base__=Record, **_KEYS)


class ReadSequence(NamedTuple):
    sequence: StepSequence
    exchange: tuple[str, ...]
    """The tanks for which an order is asked."""
    start: Mapping[str, Any]
    """The keys that give the first condition, with each file as a list of paths."""
    files: tuple[Path, ...]
    """All that was read."""


def read_sequence(path: Path, ship: Ship, encoding: str | None = None) -> ReadSequence:
    data = read_bytes(path, MAX_SEQUENCE_MB)
    if named := encoding_for(data, encoding):
        data = decode(data, str(path), encoding=named).encode()
    file, steps = _checked(Settings(data, str(path)), ship)
    reading = Reading(encoding=encoding) if encoding else None
    given = {key: value for key in INPUTS if (value := getattr(file, key)) is not None}
    plans = paths_of(file.plan, path.parent) if file.plan else []
    first = read_plan(plans[0], reading, given).condition if plans else Condition(title=path.name)
    first = with_findings(completed(first, given, path.parent, encoding), encoding_warnings(data, path.name))
    lists = {key: paths_of(given[key], path.parent) for key in LISTS if key in given}
    left = tuple(ballast_code(ship, name) for name in file.flow_through)
    goal, lasts = None, []
    if file.goal:
        goal, lasts = with_codes(ship, file.goal.as_step()), paths_of(file.goal.plan, path.parent)
        if lasts:
            goal = _goal_from(ship, first, read_plan(lasts[0], reading, {}).condition, goal)
    of_cargo = file.loading_rate_t_h, file.loaders, file.port
    return ReadSequence(
        StepSequence(first, steps, file.pump_rate_m3_h, left, goal, *of_cargo),
        tuple(ballast_code(ship, name) for name in file.exchange),
        ({"plan": plans} if plans else {}) | given | lists,
        (path, *plans, *lasts, *chain(*map(_beside, (*plans, *lasts))), *chain(*lists.values())),
    )


def _checked(settings: Settings, ship: Ship) -> tuple[Any, tuple[SequenceStep, ...]]:
    """The file's keys, and its steps with the ship's own codes."""
    settings.require_format(FORMAT)
    file: Any = settings.validate(_SequenceFile)
    steps = tuple(own.as_step(own.kind, own.title, own.hours) for own in file.steps)
    if errors := [*_shape_errors(settings, file), *_errors_by_line(settings, ship, file, steps)]:
        raise InputError(*errors)
    return file, tuple(with_codes(ship, step) for step in steps)


def _goal_from(ship: Ship, first: Condition, last: Condition, named: SequenceStep) -> SequenceStep:
    """The cargo and tanks of `last`, but for those that are `named`. A tank that it does not list is empty."""
    tanks = {}
    if last.tanks:
        emptied = with_codes(ship, SequenceStep(tanks=tuple(Filling(own.code, 0.0) for own in first.tanks)))
        tanks = {
            own.code: own for own in (*emptied.tanks, *with_codes(ship, SequenceStep(tanks=last.tanks)).tanks)
        }
    tanks |= {own.code: own for own in named.tanks}
    holds = {own.code: own for own in (*amounts_between(first, last), *named.holds)}
    return replace(named, tanks=tuple(tanks.values()), holds=tuple(holds.values()))


def _beside(plan: Path) -> list[Path]:
    try:
        return [plan.with_suffix(".toml"), *lists_beside(plan)]
    except InputError:  # a saved condition opens whatever lies beside it
        return []


def _shape_errors(settings: Settings, file: Any) -> Iterator[Finding]:
    if (file.steps or file.goal) and file.exchange:
        problem, cure = (
            "is given as well as [[steps]] or a [goal]",
            "Keep those, or exchange for a proposal of ballast exchange.",
        )
        line = settings.line("exchange")
    elif not (file.steps or file.exchange or file.flow_through or file.goal):
        problem, cure = (
            "is missing, and there are no [[steps]]",
            'Add steps, a [goal], or exchange = ["CODE", ...].',
        )
        line = ""
    else:
        return
    yield tables.BAD_SETTING.finding(
        file=settings.file, line=line, key="exchange", problem=problem, cure=cure
    )


def _errors_by_line(
    settings: Settings, ship: Ship, file: Any, steps: tuple[SequenceStep, ...]
) -> Iterator[Finding]:
    def at(error: Finding, *key: str | int) -> Finding:
        place = f"{settings.file}{settings.line(*key)}"
        return messages.BAD_STEP.finding(place=place, problem=error.message, cure=error.action)

    if not (ship.hull and ship.hull.tanks):
        yield messages.NO_TANK_TABLES.finding(ship=ship.name)
        return
    for index, step in enumerate(steps):
        yield from (at(error, "steps", index, *key) for error, key in _keyed_errors(ship, step))
    if file.goal and (file.goal.tanks or file.goal.holds or not file.goal.plan):
        yield from (at(error, "goal", *key) for error, key in _keyed_errors(ship, file.goal.as_step()))
    for name in "exchange", "flow_through":
        for index, code in enumerate(getattr(file, name)):
            try:
                ballast_code(ship, code)
            except InputError as refused:
                yield at(refused.findings[0], name, index)


def _keyed_errors(ship: Ship, step: SequenceStep) -> Iterator[tuple[Finding, tuple[str, ...]]]:
    keys = {
        error: ("tanks", own.code)
        for own in step.tanks
        for error in step_errors(ship, SequenceStep(tanks=(own,)))
    }
    keys |= {error: ("holds", own.code) for own in step.holds for error in amount_errors(ship, [own])}
    yield from ((error, keys.get(error, ("kind",))) for error in step_errors(ship, step))


def _amount_lines(step: SequenceStep) -> Iterator[str]:
    for hold in step.holds:
        yield from _lines(amount_keys(hold), "holds", hold.code)
    for own in step.tanks:
        yield from _lines({own.measure: own.amount, "density_t_m3": own.density_t_m3}, "tanks", own.code)


def write_sequence(path: Path, sequence: StepSequence, start: Mapping[str, Any]) -> None:
    """`start` is as in `ReadSequence`. Its files are named from where this one lies."""
    head = {"format": FORMAT} | {key: _plain(value, path.parent) for key, value in start.items()}
    head |= {"pump_rate_m3_h": sequence.pump_rate_m3_h, "flow_through": list(sequence.flow_through) or None}
    head |= {
        "loading_rate_t_h": sequence.loading_rate_t_h,
        "loaders": sequence.loaders,
        "port": sequence.port or None,
    }
    lines = _lines(head)
    if sequence.goal:
        lines += ["", "[goal]", *_amount_lines(sequence.goal)]
    for step in sequence.steps:
        lines += [
            "",
            "[[steps]]",
            *_lines({"kind": step.kind, "title": step.title or None, "hours": step.hours}),
            *_amount_lines(step),
        ]
    data = "\n".join([*lines, ""]).encode(errors="replace")
    refuse_if_too_large(data, "The sequence", MAX_SEQUENCE_MB)
    write_atomically(path, data)


def save_with_condition(path: Path, sequence: StepSequence, ship: ShipReference) -> None:
    """The first condition goes into a file of its own beside it."""
    start = path.with_suffix(START_SUFFIX)
    write_atomically(start, write_condition(sequence.first, ship))
    write_sequence(path, sequence, {"plan": [start]})


def _plain(value: Any, folder: Path) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump()
    if not isinstance(value, list):
        return value
    names = [_name_from(folder, path) for path in value]
    return names[0] if len(names) == 1 else names


def _name_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _lines(values: Mapping[str, Any], *under: str) -> list[str]:
    import tomlkit

    lines = []
    for key, value in values.items():
        if isinstance(value, dict):
            lines += _lines(value, *under, key)
        elif value is not None:
            lines.append(f"{tomlkit.key([*under, key]).as_string()} = {tomlkit.item(value).as_string()}")
    return lines
