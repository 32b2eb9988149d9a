"""TOML files that people write, checked against a model, with each fault traced to its line."""

import difflib
import re
import tomllib
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from lashing_app.formats.files import decode, encoding_doubts
from lashing_app.messages import ship, tables
from lashing_app.model.finding import Finding, InputError

Model = TypeVar("Model", bound=BaseModel)


class Settings:
    def __init__(self, data: bytes, file: str) -> None:
        self.file, self.text = file, decode(data, file).replace("\u00a0", " ")
        try:
            self.values = tomllib.loads(self.text)
        except (ValueError, RecursionError) as error:
            raise InputError(
                *encoding_doubts(data, file), tables.BAD_TOML.finding(file=file, problem=error)
            ) from error

    def require_format(self, known: int) -> None:
        found = self.values.get("format")
        if isinstance(found, int) and found > known:
            raise ship.NEWER_FORMAT.error(file=self.file, found=found, known=known)

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.values)
        except ValidationError as error:
            faults = error.errors()
            # A list whose only item is wrong is also "too short", which says nothing more.
            paths = [fault["loc"] for fault in faults]
            leaves = [f for f in faults if not any(p[: len(f["loc"])] == f["loc"] != p for p in paths)]
            raise InputError(*(self._explain(fault, model) for fault in leaves)) from error

    def line(self, *path: str | int) -> str:
        """ ", line N" for a key, or for the nearest table that holds it; "" if there is none."""
        lines, at, found = self.text.split("\n"), 0, None
        for depth, part in enumerate(path):
            if isinstance(part, int):
                pattern, skip = r"^[^#]*(\{|\[\[)", part
            else:
                name = re.escape(part)
                in_header = rf"^\s*\[+[^\]#]*\b{name}\b" + ("" if depth else r"(?<![.]" + name + ")")
                as_key = rf"^[^#]*\b{name}\s*=" if depth else rf"^{name}\s*=(?!\s*\[)"
                pattern, skip = f"{in_header}|{as_key}", 0
            hits = [n for n in range(at, len(lines)) if re.search(pattern, lines[n])]
            if len(hits) <= skip:
                break
            found = at = hits[skip]
        return "" if found is None else f", line {found + 1}"

    def _explain(self, fault: Mapping[str, Any], model: type[BaseModel]) -> Finding:
        path = fault["loc"]
        if fault["type"] == "missing":
            problem, cure, where = "is missing", "Add it.", path[:-1]
        elif fault["type"] == "extra_forbidden":
            close = difflib.get_close_matches(str(path[-1]), _keys_of(model), n=1)
            cure = f"Did you mean {close[0]}?" if close else "Remove it, or put # before it."
            problem, where = "is not a known setting", path
        else:
            reason = re.sub(r"^(Input|Value error,|Tuple|String) ", "", fault["msg"]).replace(
                " after validation", ""
            )
            shown = "" if isinstance(fault["input"], dict | list) else f"is {fault['input']!r}, but it "
            problem = f"{shown}{reason}" if reason.startswith("should") else f"is wrong: {reason}"
            cure, where = "Correct the value, and check its unit.", path
        return tables.BAD_SETTING.finding(
            file=self.file, line=self.line(*where), key=_dotted(path), problem=problem, cure=cure
        )


def _dotted(path: Sequence[str | int]) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def _keys_of(model: type[BaseModel]) -> list[str]:
    schema = model.model_json_schema()
    return [key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", {})]
