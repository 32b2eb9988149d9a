"""A saved condition: every input, as JSON with a format version."""

import json
import re
from collections.abc import Iterable
from dataclasses import fields, replace
from functools import cache
from itertools import compress, count, repeat
from operator import attrgetter, not_
from typing import Annotated, Any, Final, Literal, NamedTuple, cast

from pydantic import Field, TypeAdapter, ValidationError, create_model

from lashing_app.calc.assessment.cargo_inputs import MOST_PARCELS
from lashing_app.calc.assessment.identity import differ
from lashing_app.calc.model.condition import INPUTS, Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import with_evidence
from lashing_app.calc.model.ship.gear import Pattern, Record
from lashing_app.calc.model.slot import End, StackEnd
from lashing_app.formats.baplie import MAX_CONTAINERS
from lashing_app.formats.baplie.goods import as_its_segments_say
from lashing_app.formats.files import decode, refuse_if_too_large
from lashing_app.messages import editing as messages
from lashing_app.messages import files, ship, tables

FORMAT: Final = 3
KIND: Final = "lashing-app condition"
SUFFIX = ".lashing"
LIMITS = {
    "containers": ('"size_type"', MAX_CONTAINERS),
    "weights": ('"z_m"', 2000),
    "parcels of hold cargo": ('"hold":', MOST_PARCELS),
    "tank fillings": ('"amount"', 4000),
    "rigged stack ends": ('"end"', 10_000),
    "findings": ('"severity"', 5000),
    "confirmations": ('"covers"', 500),
    "records": ("{", 120_000),
    "values": (",", 1_200_000),
}
"""Each is counted before the file is taken apart, by what stands once in the text for one of them."""
_MOST_FAULTS = 1000
_BOX_FIELDS = [own.name for own in fields(Container)]
_LATER_BOX_FIELDS = [
    (own.name, own.default, 2 if own.name in ("max_top_load_t", "centre_height_m") else 3)
    for own in fields(Container)[_BOX_FIELDS.index("max_top_load_t") :]
]
"""Those that format 1 lacks, each with its default and its first format. A new one counts without being named."""
_later_values = attrgetter(*(name for name, _, _ in _LATER_BOX_FIELDS))
_LATER_DEFAULTS = tuple(default for _, default, _ in _LATER_BOX_FIELDS)
_OF_VOYAGE = re.compile(rb'"kind"\s*:\s*"lashing-app voyage"')


class ShipReference(Record):
    """The ship that a condition was made for."""

    name: str = ""
    source: str = ""
    """What `load_ship` was given."""


class Saved(NamedTuple):
    condition: Condition
    ship: ShipReference | None
    """None for a plan that was imported."""


class SavedRigging(Record):
    bay: int
    row: int
    end: End
    rods: str | Pattern


_FIELDS: dict[str, Any] = {
    "kind": (Literal["lashing-app condition"], ...),
    "format": (Annotated[int, Field(ge=1, le=FORMAT)], ...),
    "ship": (ShipReference, ...),
    # The digest of an accepted condition is of the bytes that are written, so these keep their order.
    **dict.fromkeys(("title", "draught_m", "gm_m", "route", "wind_speed_m_s", "header")),
    **{own.name: (own.type, own.default) for own in fields(Condition)},
    "header": (PlanHeader, ...),
    "rigging": (tuple[SavedRigging, ...], ()),
    "containers": (Annotated[tuple[Container, ...], Field(fail_fast=True)], ...),
}
_FILE = cast(Any, create_model("_File", __base__=Record, **_FIELDS))
_KEY = re.compile(rf'"({"|".join([*INPUTS, "containers", "rigging"])})"\s*:')


def _format_of(condition: Condition, boxes: Iterable[Container]) -> int:
    """The oldest that holds it, so that a condition's bytes stay the same from release to release."""
    given = (key for key in INPUTS if getattr(condition, key) != _FIELDS[key][1])
    formats = [INPUTS[key].since_format for key in given]
    if (
        condition.confirmations
        or condition.saved_for
        or condition.listed_for
        or any(f.listed_moment_tm is not None for _, fillings in condition.tank_states for f in fillings)
        or any(f.evidence or f.source for f in condition.findings)
    ):
        formats.append(2)
    if condition.ashore:
        formats.append(3)
    if any(weight.breadth_m is not None for weight in condition.weights):
        formats.append(3)
    return max(*formats, 1, format_of_boxes(boxes))


def format_of_boxes(boxes: Iterable[Container]) -> int:
    boxes = tuple(boxes)
    used = (
        since
        for name, default, since in _LATER_BOX_FIELDS
        if any(value != default for value in map(attrgetter(name), boxes))
    )
    return max(used, default=1)


def _without_repeated_details(boxes: tuple[Container, ...]) -> tuple[Container, ...]:
    """Before format 3, the details of a box's goods are those of its kept segments."""
    return tuple(replace(box, goods_details=()) if box.goods_details else box for box in boxes)


def looks_like_saved_condition(data: bytes) -> bool:
    return data[:64].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{")


def looks_like_saved_voyage(data: bytes) -> bool:
    return looks_like_saved_condition(data) and _OF_VOYAGE.search(data.replace(b"\0", b"")) is not None


class ConditionWriter:
    """Remembers each ordinary container's line, so that writing again after an edit costs next to nothing."""

    def __init__(self) -> None:
        self._lines: dict[int, bytes] = {}
        self._as_they_came: dict[int, bool] = {}
        self._boxes: list[Container] = []  # keeps the keys of both from being used again

    def write(self, condition: Condition, ship: ShipReference) -> bytes:
        if not differ(condition.saved_for, ship.name):
            condition = replace(condition, saved_for="")
        values: dict[str, Any] = {field.name: getattr(condition, field.name) for field in fields(condition)}
        values["rigging"] = tuple(
            SavedRigging(**end._asdict(), rods=rods) for end, rods in condition.rigging.items()
        )
        lines, unusual = self.known_lines(condition.containers)
        boxes = _without_repeated_details(whole := tuple(unusual.values()))
        version = _format_of(condition, boxes)
        if version >= 3 or not all(map(self._is_as_it_came, whole)):
            boxes, version = whole, max(version, 3)
        for at, box in zip(unusual, boxes, strict=True):
            lines[at] = line_of(box)
        document = _FILE.model_construct(kind=KIND, format=version, ship=ship, **values)
        head: str = document.model_dump_json(exclude_defaults=True, exclude={"containers"}).removesuffix("}")
        return b"".join((head.encode(), b',"containers":[\n', b",\n".join(lines), b"]}\n"))

    def _is_as_it_came(self, box: Container) -> bool:
        if id(box) not in self._as_they_came:
            self._boxes.append(box)
            self._as_they_came[id(box)] = not box.dangerous_goods or box == as_its_segments_say(box)
        return self._as_they_came[id(box)]

    def known_lines(self, boxes: tuple[Container, ...]) -> tuple[list[bytes], dict[int, Container]]:
        """A line for each box. Those that bear on the file's format have an empty one, and are given by index."""
        if len(self._boxes) > 4 * MAX_CONTAINERS:
            self._lines, self._as_they_came, self._boxes = {}, {}, []
        lines, unusual = list(map(self._lines.get, map(id, boxes), repeat(b""))), {}
        for at in list(compress(count(), map(not_, lines))):
            if (box := boxes[at]).dangerous_goods or _later_values(box) != _LATER_DEFAULTS:
                unusual[at] = box
            else:
                self._boxes.append(box)
                self._lines[id(box)] = lines[at] = line_of(box)
        return lines, unusual


@cache
def _box_adapter() -> TypeAdapter[Container]:
    return TypeAdapter(Container)


def line_of(box: Container) -> bytes:
    return _box_adapter().serializer.to_json(box, exclude_defaults=True)


def write_condition(
    condition: Condition, ship: ShipReference, writer: ConditionWriter | None = None
) -> bytes:
    """Refuses what could not be opened again."""
    data = (writer or ConditionWriter()).write(condition, ship)
    refuse_if_too_large(data, "The condition")
    _refuse_if_over_limits(data.decode(), "The condition")
    return data


def _refuse_if_over_limits(text: str, file: str) -> None:
    for what, (mark, most) in LIMITS.items():
        if text.count(mark) > most:
            raise tables.OVER_LIMIT.error(file=file, most=most, what=what)


def first_fault(error: ValidationError) -> str:
    """Listing very many would take more memory than the file."""
    if error.error_count() > _MOST_FAULTS:
        return f"it has {error.error_count():,} faults"
    fault = error.errors()[0]
    return f"{'.'.join(map(str, fault['loc']))} {fault['msg']}".strip()


def read_saved_condition(data: bytes, file: str) -> Saved:
    text = decode(data, file)
    _refuse_if_over_limits(text, file)
    try:
        document = _FILE.model_validate_json(text)
    except ValidationError as error:
        refuse_newer(text, file, FORMAT)
        raise messages.BAD_CONDITION_FILE.error(file=file, problem=first_fault(error)) from error
    values = {field.name: getattr(document, field.name) for field in fields(Condition)}
    values["rigging"] = {StackEnd(end.bay, end.row, end.end): end.rods for end in document.rigging}
    if document.format < 3:
        values["containers"] = tuple(map(as_its_segments_say, document.containers))
    values["saved_for"] = document.saved_for or document.ship.name
    given = _KEY.findall(text)
    if twice := [key for key in dict.fromkeys(given) if given.count(key) > 1]:
        values["findings"] += with_evidence([files.KEY_TWICE.finding(file=file, keys=", ".join(twice))], data)
    return Saved(Condition(**values), document.ship)


def refuse_newer(text: str, file: str, known: int) -> None:
    try:
        found = json.loads(text).get("format")
    except (ValueError, AttributeError, RecursionError):
        return
    if isinstance(found, int) and found > known:
        raise ship.NEWER_FORMAT.error(file=file, found=found, known=known)
