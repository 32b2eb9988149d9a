"""A saved voyage: every input of every call, as JSON with a format version. It names no other file."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, replace
from functools import cache
from typing import Annotated, Any, Final, Literal, NamedTuple

from pydantic import Field, ValidationError, create_model

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship.gear import Record
from lashing_app.calc.model.slot import StackEnd
from lashing_app.calc.model.voyage import Call, Voyage
from lashing_app.calc.voyage.course import MOST_CALLS
from lashing_app.calc.voyage.single import condition_of, differing, voyage_of
from lashing_app.formats.baplie.goods import as_its_segments_say
from lashing_app.formats.condition.saved import (
    ConditionWriter,
    SavedRigging,
    ShipReference,
    first_fault,
    format_of_boxes,
    line_of,
    looks_like_saved_voyage,
    read_saved_condition,
    refuse_newer,
    write_condition,
)
from lashing_app.formats.files import decode, refuse_if_too_large
from lashing_app.messages import tables
from lashing_app.messages import voyage_files as messages

FORMAT: Final = 2
KIND: Final = "lashing-app voyage"
MOST_CONTAINERS = 150_000
_LIMITS = {
    "containers": ('"size_type"', MOST_CONTAINERS),
    "records": ("{", 400_000),
    "values": (",", 4_000_000),
}
"""Counted as for a saved condition."""
_OF_A_STATE = ("containers", "tanks", "arrival_tanks", "findings")
_AS_GIVEN: Any = object()
"""No value equals this default, so an input that was given is written even if it is the usual one."""


class SavedVoyage(NamedTuple):
    voyage: Voyage
    ship: ShipReference | None
    """None for files that were imported."""


def _model(kind: Any, /, **others: Any) -> Any:
    own: dict[str, Any] = {f.name: (f.type, ... if f.default is MISSING else f.default) for f in fields(kind)}
    return create_model(f"_{kind.__name__}", __base__=Record, **{**own, **others})


@cache
def _models() -> tuple[Any, Any, Any]:
    """Of a call's inputs, a call, and the file."""
    kinds: dict[str, Any] = {own.name: own.type for own in fields(Condition)} | {
        "rigging": tuple[SavedRigging, ...]
    }
    inputs = _model(
        Condition, **{name: (kind, Field(default_factory=lambda: _AS_GIVEN)) for name, kind in kinds.items()}
    )
    call = _model(Call, inputs=(inputs, ...))
    calls: Any = tuple[call, ...]  # type: ignore[valid-type]
    file = _model(
        Voyage,
        start=(inputs | None, None),
        calls=(Annotated[calls, Field(min_length=1, max_length=MOST_CALLS, fail_fast=True)], ...),
        defaults=(inputs, ...),
        kind=(Literal["lashing-app voyage"], ...),
        format=(Annotated[int, Field(ge=1, le=FORMAT)], ...),
        ship=(ShipReference, ...),
    )
    return inputs, call, file


class _Stows:
    """Long lists of boxes are written line by line. In one call to pydantic they would hold up every other thread."""

    def __init__(self, writer: ConditionWriter) -> None:
        self._writer, self._texts = writer, dict[str, str]()
        self.unusual: list[Container] = []

    def set_aside(self, boxes: tuple[Container, ...]) -> tuple[Container, ...]:
        """One box that keeps their place."""
        if not boxes:
            return boxes
        lines, unusual = self._writer.known_lines(boxes)
        for at, box in unusual.items():
            lines[at] = line_of(box)
        self.unusual += unusual.values()
        keeper = Container(None, os.urandom(16).hex(), "", None)
        self._texts[line_of(keeper).decode()] = b",".join(lines).decode()
        return (keeper,)

    def put_back(self, text: str) -> str:
        keepers = "|".join(map(re.escape, self._texts))
        text, found = re.subn(keepers, lambda keeper: self._texts[keeper[0]], text) if keepers else (text, 0)
        assert found == len(self._texts)
        return text


def write_voyage(voyage: Voyage, ship: ShipReference, writer: ConditionWriter | None = None) -> bytes:
    """One that is only a departure is written as a saved condition. Refuses what could not be opened again."""
    if (condition := condition_of(voyage)) is not None:
        return write_condition(condition, ship, writer)
    stows = _Stows(writer or ConditionWriter())
    voyage = _with_each_stow(voyage, stows.set_aside)
    _, call, file = _models()
    values = _values(voyage, Voyage) | {
        "calls": tuple(
            call.model_construct(**_values(own, Call) | {"inputs": _stored(own.inputs)})
            for own in voyage.calls
        ),
        "defaults": _stored(voyage.defaults),
    }
    if start := voyage.start:
        values["start"] = _stored(
            {key: getattr(start, key) for key in (*differing(Condition(), start), *_OF_A_STATE)}
        )
    document = file.model_construct(kind=KIND, format=_format_of(voyage, stows.unusual), ship=ship, **values)
    head = document.model_dump_json(include={"kind", "format", "ship"}).removesuffix("}")
    body = document.model_dump_json(exclude={"kind", "format", "ship"}, exclude_defaults=True)
    text = f"{head},\n{stows.put_back(body).removeprefix('{')}\n"
    _refuse_if_over_limits(text, "The voyage")
    refuse_if_too_large(data := text.encode(), "The voyage")
    return data


def read_saved_voyage(data: bytes, file: str) -> SavedVoyage:
    """Whatever `write_voyage` wrote, and so also a saved condition."""
    if not looks_like_saved_voyage(data):
        condition, ship = read_saved_condition(data, file)
        return SavedVoyage(voyage_of(condition), ship)
    _refuse_if_over_limits(text := decode(data, file), file)
    try:
        document = _models()[2].model_validate_json(text)
    except ValidationError as error:
        refuse_newer(text, file, FORMAT)
        raise messages.DAMAGED.error(file=file, problem=first_fault(error)) from error
    calls = tuple(replace(Call(**_values(own, Call)), inputs=_given(own.inputs)) for own in document.calls)
    voyage = replace(
        Voyage(**_values(document, Voyage)),
        start=Condition(**_given(document.start)) if document.start else None,
        calls=calls,
        defaults=_given(document.defaults),
    )
    for inputs in (voyage.defaults, *(call.inputs for call in calls)):
        if misplaced := [key for key in _OF_A_STATE if key in inputs]:
            raise messages.DAMAGED.error(file=file, problem=f"{misplaced[0]} is among a call's inputs")
    if document.format < 2:
        voyage = _with_each_box(voyage, as_its_segments_say)
    return SavedVoyage(_saved_for(voyage, document.ship.name), document.ship)


def _format_of(voyage: Voyage, unusual: list[Container]) -> int:
    """The oldest that holds it. In format 1 the details of a box's goods are those of its kept segments."""
    boxes = [*unusual, *(own.box for call in voyage.calls for own in call.cargo.amended)]
    is_edited = any(box != as_its_segments_say(box) for box in boxes if box.dangerous_goods)
    has_load_list = any(call.inputs.get("ashore") for call in voyage.calls)
    given = voyage.defaults, *(call.inputs for call in voyage.calls)
    has_cargo = any("cargo" in inputs for inputs in given) or (voyage.start and voyage.start.cargo)
    return 2 if is_edited or has_load_list or has_cargo or format_of_boxes(boxes) > 2 else 1


def _with_each_stow(
    voyage: Voyage, change: Callable[[tuple[Container, ...]], tuple[Container, ...]]
) -> Voyage:
    calls = []
    for call in voyage.calls:
        load, plan = change(call.cargo.load), call.cargo.plan and change(call.cargo.plan)
        calls.append(replace(call, cargo=replace(call.cargo, load=load, plan=plan)))
    start = voyage.start and replace(voyage.start, containers=change(voyage.start.containers))
    return replace(voyage, start=start, calls=tuple(calls))


def _with_each_box(voyage: Voyage, change: Callable[[Container], Container]) -> Voyage:
    calls = []
    for call in voyage.calls:
        amended = tuple(replace(own, box=change(own.box)) for own in call.cargo.amended)
        calls.append(replace(call, cargo=replace(call.cargo, amended=amended)))
    return _with_each_stow(replace(voyage, calls=tuple(calls)), lambda boxes: tuple(map(change, boxes)))


def _saved_for(voyage: Voyage, name: str) -> Voyage:
    """So that on another ship it raises a doubt."""
    if voyage.start:
        return replace(voyage, start=replace(voyage.start, saved_for=voyage.start.saved_for or name))
    inputs = voyage.calls[0].inputs
    return voyage.with_call(0, inputs={**inputs, "saved_for": inputs.get("saved_for") or name})


def _values(source: object, kind: Any) -> dict[str, Any]:
    return {own.name: getattr(source, own.name) for own in fields(kind)}


def _stored(inputs: Mapping[str, Any]) -> Any:
    values = {key: value for key, value in inputs.items() if value or key != "ashore"}  # format 1 lacks it
    if "rigging" in values:
        values["rigging"] = tuple(
            SavedRigging(**end._asdict(), rods=rods) for end, rods in values["rigging"].items()
        )
    return _models()[0].model_construct(**values)


def _given(stored: Any) -> dict[str, Any]:
    values = {key: value for key, value in stored if value is not _AS_GIVEN}
    if "rigging" in values:
        values["rigging"] = {StackEnd(end.bay, end.row, end.end): end.rods for end in values["rigging"]}
    return values


def _refuse_if_over_limits(text: str, file: str) -> None:
    for what, (mark, most) in _LIMITS.items():
        if text.count(mark) > most:
            raise tables.OVER_LIMIT.error(file=file, most=most, what=what)
