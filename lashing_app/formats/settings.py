"""TOML files that people write, checked against a model, with each fault traced to its line."""

import copy
import difflib
import re
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.files import decode, encoding_warnings, refuse_if_too_large
from lashing_app.formats.toml_lines import KeyPath, lines_of
from lashing_app.messages import ship, tables

Model = TypeVar("Model", bound=BaseModel)

MAX_SETTINGS_MB = 0.5
_MOST_SYNTAX_FAULTS, _MOST_FAULTS, _MOST_REMOVED = 30, 100, 200
_ONE_LINE_SETTING = re.compile(r"\s*([\w-]+)\s*=[^\[{]*")


class Settings:
    def __init__(self, data: bytes, file: str, faults: list[Finding] | None = None) -> None:
        """With `faults`, a setting that cannot be read goes there, and the rest of the file is still read."""
        refuse_if_too_large(data, file, MAX_SETTINGS_MB)
        self.file, self.text = file, decode(data, file).replace("\u00a0", " ")
        self._unreadable: list[str] = []
        found: list[Finding] = []
        while True:
            try:
                self.values = tomllib.loads(self.text)
                break
            except (ValueError, RecursionError) as error:
                found.append(tables.BAD_TOML.finding(file=file, problem=error))
                if len(found) > _MOST_SYNTAX_FAULTS or not self._leave_out(str(error)):
                    raise InputError(*encoding_warnings(data, file), *found) from error
        if faults is not None:
            faults += found
        elif found:
            raise InputError(*encoding_warnings(data, file), *found)

    def _leave_out(self, problem: str) -> bool:
        """Blank the faulty line, if that cannot make the lines after it look wrong."""
        lines, place = self.text.split("\n"), re.search(r"\(at line (\d+),", problem)
        if not place or "array" in problem:
            return False
        if not (setting := _ONE_LINE_SETTING.fullmatch(lines[int(place[1]) - 1].partition("#")[0])):
            return False
        self._unreadable.append(setting[1])
        lines[int(place[1]) - 1] = ""
        self.text = "\n".join(lines)
        return True

    def require_format(self, known: int) -> None:
        found = self.values.get("format")
        if isinstance(found, int) and found > known:
            raise ship.NEWER_FORMAT.error(file=self.file, found=found, known=known)

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.values)
        except ValidationError as error:
            faults = error.errors()[:_MOST_FAULTS]
            # A list whose only item is wrong is also "too short", which says nothing more.
            paths = [fault["loc"] for fault in faults]
            leaves = [f for f in faults if not any(p[: len(f["loc"])] == f["loc"] != p for p in paths)]
            new = [f for f in leaves if f["type"] != "missing" or f["loc"][-1] not in self._unreadable]
            raise InputError(*(self._explain(fault, model) for fault in new)) from error

    def sound_part(self, model: type[Model]) -> Model:
        """What is left without the faulty settings, for a model that can do without any of them."""
        values = copy.deepcopy(self.values)
        for _ in range(_MOST_REMOVED):
            try:
                return model.model_validate(values)
            except ValidationError as error:
                # One at a time: a second fault in a setting that has gone would take its table too.
                if not _remove(values, error.errors()[0]["loc"]):
                    break
        return model()

    def has(self, *path: str) -> bool:
        """Whether the file gives a setting or a table, rightly or not."""
        return path in self._lines or path[-1] in self._unreadable

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        return lines_of(self.text)

    def line(self, *path: str | int) -> str:
        """ ", line N" for a key, or for the nearest table that holds it; "" if there is none."""
        known = (self._lines.get(path[:depth]) for depth in range(len(path), 0, -1))
        return next((f", line {line}" for line in known if line), "")

    def _explain(self, fault: Mapping[str, Any], model: type[BaseModel]) -> Finding:
        path = fault["loc"]
        if fault["type"] == "missing":
            problem, cure, where = "is missing", "Add it.", path[:-1]
        elif fault["type"] == "extra_forbidden":
            close = difflib.get_close_matches(str(path[-1]), _keys_of(model), n=1)
            cure = f"Did you mean {close[0]}?" if close else "Remove it, or put # before it."
            problem, where = "is not a known setting", path
        else:
            reason = re.sub(r"^(Input|Value error,|Tuple|String) | after validation", "", fault["msg"])
            shown = "" if isinstance(fault["input"], dict | list) else f"is {fault['input']!r}, but it "
            problem = f"{shown}{reason}" if reason.startswith("should") else f"is wrong: {reason}"
            cure, where = "Correct the value, and check its unit.", path
        line, key = self.line(*where), _dotted(path)
        return tables.BAD_SETTING.finding(file=self.file, line=line, key=key, problem=problem, cure=cure)


def _remove(values: dict[str, Any], path: KeyPath) -> bool:
    """Take out a setting, or else the nearest table or list that holds it."""
    if not path or not isinstance(key := path[0], str) or key not in values:
        return False
    if not (isinstance(values[key], dict) and _remove(values[key], path[1:])):
        del values[key]
    return True


def _dotted(path: Sequence[str | int]) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


@cache
def _keys_of(model: type[BaseModel]) -> list[str]:
    schema = model.model_json_schema()
    return [key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", {})]
