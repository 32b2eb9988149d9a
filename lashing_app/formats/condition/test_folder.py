"""A folder of test conditions, each with its stored result in NAME.results.json."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Final, Literal

from pydantic import ValidationError

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding, InputError, Verdict
from lashing_app.calc.model.records import Case, Value
from lashing_app.calc.model.ship.gear import Record
from lashing_app.formats.condition.plans import lists_beside, read_plan
from lashing_app.formats.condition.saved import first_fault, refuse_newer
from lashing_app.formats.files import decode, read_bytes, reason_of
from lashing_app.messages import files, tables
from lashing_app.messages import verification as messages

FORMAT: Final = 1
KIND: Final = "lashing-app test result"
RESULT_SUFFIX = ".results.json"
MAX_RESULT_MB, MAX_RESULT_VALUES = 10, 250_000

# Anything else must be a condition: one that was passed over in silence would never be tested.
_OTHER_SUFFIXES = (RESULT_SUFFIX, ".toml", ".md", ".pdf", ".bak", "~")
_OTHER_PREFIXES = (".", "~$", "readme", "thumbs.db", "desktop.ini")


class StoredResult(Record):
    kind: Literal["lashing-app test result"]
    format: Literal[1]
    calculation_version: int
    inputs: str
    """A fingerprint of the condition and the ship's data that gave these values."""
    verdict: Verdict
    places: dict[str, dict[str, tuple[float, float]]]
    """Each value and its allowable, by place and quantity."""

    def case(self, name: str, condition: Condition) -> Case:
        places = self.places.items()
        values = (Value(place, quantity, *pair) for place, own in places for quantity, pair in own.items())
        return Case(name, condition, self.verdict, tuple(values))


def read_test_conditions(folder: Path) -> list[tuple[str, Condition]]:
    """Each condition with its file's stem, in the order of their names. Every bad file is reported."""
    paths: dict[str, Path] = {}
    conditions = []
    errors: list[Finding] = []
    found = [path for path in _files(folder) if not path.name.lower().endswith(_OTHER_SUFFIXES)]
    found = [path for path in found if not path.name.lower().startswith(_OTHER_PREFIXES)]
    lists = {named for path in found for named in lists_beside(path)}
    for path in (path for path in found if path not in lists):
        if (first := paths.setdefault(path.stem.casefold(), path)) is not path:
            both: dict[str, Any] = {
                "first": first.name,
                "second": path.name,
                "folder": folder,
                "name": path.stem,
            }
            errors.append(messages.SAME_NAME.finding(slot="", check=None, **both))
        try:
            conditions.append((path.stem, read_plan(path).condition))
        except InputError as error:
            errors += error.findings
    if errors:
        raise InputError(*errors)
    if not conditions:
        raise messages.NO_TEST_CONDITIONS.error(folder=folder)
    return conditions


def read_stored_cases(folder: Path) -> tuple[Case, ...]:
    """The conditions with their results. Neither may be there without the other."""
    results = {path.name: path for path in _files(folder) if path.name.endswith(RESULT_SUFFIX)}
    cases = []
    for name, condition in read_test_conditions(folder):
        if (path := results.pop(name + RESULT_SUFFIX, None)) is None:
            raise messages.NO_STORED_RESULT.error(name=name, file=folder / (name + RESULT_SUFFIX))
        cases.append(read_result(path).case(name, condition))
    if results:
        raise InputError(*(messages.RESULT_WITHOUT_CONDITION.finding(file=path) for path in results.values()))
    return tuple(cases)


def read_result(path: Path) -> StoredResult:
    text = decode(read_bytes(path, MAX_RESULT_MB), str(path))
    if text.count(",") > 2 * MAX_RESULT_VALUES:
        raise tables.OVER_LIMIT.error(file=path, most=MAX_RESULT_VALUES, what="values")
    try:
        return StoredResult.model_validate_json(text)
    except ValidationError as error:
        refuse_newer(text, str(path), FORMAT)
        raise messages.BAD_STORED_RESULT.error(file=path, problem=first_fault(error)) from error


def write_result(case: Case, calculation_version: int, inputs: str) -> bytes:
    """One line for each place, so that a change shows where it is."""
    places: dict[str, dict[str, tuple[float, float]]] = {}
    for place, quantity, value, allowable in case.values:
        places.setdefault(place, {})[quantity] = value, allowable
    head = {"kind": KIND, "format": FORMAT, "calculation_version": calculation_version}
    head |= {"inputs": inputs, "verdict": case.verdict}
    lines = ",\n".join(f"{_compact(place)}:{_compact(values)}" for place, values in places.items())
    return f'{_compact(head)[:-1]},"places":{{\n{lines}\n}}}}\n'.encode()


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _files(folder: Path) -> Iterable[Path]:
    try:
        return sorted((path for path in Path(folder).iterdir() if not path.is_dir()), key=lambda p: p.name)
    except OSError as error:
        raise files.UNREADABLE.error(file=folder, reason=reason_of(error)) from error
