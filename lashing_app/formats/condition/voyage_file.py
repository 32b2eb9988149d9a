"""The voyage file beside a plan, and the files there that look meant for the plan but are not used."""

import difflib
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, create_model

from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship.gear import Record
from lashing_app.formats.condition.cargo_list import is_cargo_list
from lashing_app.formats.condition.given_lists import LISTS, completed, paths_of
from lashing_app.formats.files import decode, encoding_for, encoding_warnings, read_bytes
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.cells import key_of
from lashing_app.messages import files as messages

MAX_VOYAGE_MB = 0.1
USED_ELSEWHERE = "used_elsewhere"
"""Among what is `given`: the paths of files that other calls of a voyage read."""
_ALIKE = 0.8
_MOST_OPENED = 50

Names = Annotated[tuple[str, ...], BeforeValidator(lambda own: own if isinstance(own, list) else [own])]
INPUT_KEYS: dict[str, Any] = {
    own.name: (Names if own.name in LISTS else own.type, None)
    for own in fields(Condition)
    if own.name in INPUTS
}
_VoyageFile = create_model("_VoyageFile", __base__=Record, **INPUT_KEYS)
_SETTING = re.compile(r"^[ \t]*(\w+)[ \t]*=", re.MULTILINE)
_CALLS = re.compile(
    rb"(?:^[\xef\xbb\xbf\xff\xfe]*|[\r\n])[ \t]*(?:\[\[[ \t]*calls[ \t]*\]\]|calls[ \t]*=[ \t]*\[)"
)
_SEQUENCE = re.compile(r"^[ \t]*(\[\[steps\]\]|(exchange|flow_through)[ \t]*=)", re.MULTILINE)
_PLAN_SUFFIXES = (".edi", ".bpl", ".baplie", ".txt", ".csv", ".tsv", ".xls", ".xlsx", ".lashing")
_LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")
_LIST_WORDS = {
    "tanks": "(dep|departure)(tanks)?|tanks(dep|departure)?",
    "arrival_tanks": "(tanks)?(arr|arrival)(tanks)?",
    "weights": "(other)?weights",
    "cargo": "(hold|bulk)?cargo|holds|bulk",
}
"""What follows the plan's name in that of its list."""


def with_voyage_beside(
    condition: Condition, plan: Path, encoding: str | None = None, given: Mapping[str, Any] | None = None
) -> Condition:
    """With the inputs in NAME.toml, if that lies beside the plan. `given` are those that the caller will add."""
    path, others = _voyage_file(plan), _others_beside(plan)
    voyage = _read(path, encoding) if path else {}
    given = {key: value for key, value in (given or {}).items() if value not in (None, [], ())}
    found = [*_unused_lists(plan, others, voyage, given)]
    if path is None:
        found += _misnamed(plan, others, given)
    elif not (data := read_bytes(path, MAX_VOYAGE_MB)).strip():
        found.append(messages.VOYAGE_EMPTY.finding(file=path.name))
    elif not encoding:
        found += encoding_warnings(data, path.name)
    condition = replace(condition, findings=(*condition.findings, *found))
    return completed(condition, voyage, plan.parent, encoding)


def lists_beside(plan: Path) -> list[Path]:
    """The tank and weight lists that a plan's voyage file names."""
    return _lists(_read(path), plan.parent) if (path := _voyage_file(plan)) else []


def voyage_beside_saved(saved: Condition, plan: Path, given: Mapping[str, Any]) -> Iterator[Finding]:
    """One that belongs to the plan from which the condition was made matters only if it has changed since."""
    if (path := _voyage_file(plan)) is None:
        return
    of_another = _has_plan(path, _others_beside(plan))
    if of_another and path.stat().st_mtime <= plan.stat().st_mtime:
        return
    try:
        other = completed(
            saved, {k: value for k, value in _read(path).items() if not given.get(k)}, plan.parent
        )
        keys = [key for key in INPUTS if key != "title" and getattr(other, key) != getattr(saved, key)]
    except InputError:
        other, keys = saved, ["what cannot be read"]
    if keys:
        values = [getattr(other, key, None) for key in keys]
        yield messages.VOYAGE_BESIDE_SAVED.finding(
            file=path.name, keys=", ".join(keys), slight=of_another, evidence=values
        )


def _read(path: Path, encoding: str | None = None) -> dict[str, Any]:
    data = read_bytes(path, MAX_VOYAGE_MB)
    if encoding := encoding_for(data, encoding):
        data = decode(data, str(path), encoding=encoding).encode()
    return dict(Settings(data, str(path)).validate(_VoyageFile))


def _lists(inputs: Mapping[str, Any], folder: Path) -> list[Path]:
    return [path for key in LISTS for path in paths_of(inputs.get(key), folder)]


def _others_beside(plan: Path) -> list[Path]:
    with suppress(OSError):  # a folder may let its files be read, and not be listed
        return sorted(path for path in plan.parent.iterdir() if path.name != plan.name)
    return []


def lists_calls(data: bytes) -> bool:
    """Whether it is the TOML of a voyage of several ports, which belongs to no one plan."""
    head = data[: round(MAX_VOYAGE_MB * 1_000_000)].replace(b"\0", b"")
    return b"calls" in head and _CALLS.search(head) is not None


def plan_meant_by(path: Path) -> Path:
    """The plan that a voyage file lies beside, or any other file itself. Refuses a TOML that is of no plan."""
    if path.suffix.lower() != ".toml" or lists_calls(data := read_bytes(path)):
        return path
    if _SEQUENCE.search(text := decode(data, path.name)):
        raise messages.IS_SEQUENCE.error(file=path.name)
    alike = [other for other in _others_beside(path) if other.stem.casefold() == path.stem.casefold()]
    plans = (other for suffix in _PLAN_SUFFIXES for other in alike if other.suffix.lower() == suffix)
    if plan := next(plans, None):
        return plan
    if _SETTING.search(text):
        raise messages.VOYAGE_WITHOUT_PLAN.error(file=path.name, stem=path.stem)
    return path


def _voyage_file(plan: Path) -> Path | None:
    """In any case of letters, as Windows would find it."""
    found: Path | None = (wanted := plan.with_suffix(".toml"))
    if not wanted.is_file():
        alike = (path for path in _others_beside(plan) if path.name.casefold() == wanted.name.casefold())
        found = next(filter(Path.is_file, alike), None)
    return found if found and not lists_calls(read_bytes(found, MAX_VOYAGE_MB)) else None


def _has_plan(voyage: Path, files: list[Path]) -> bool:
    named = (path for path in files if path != voyage and path.stem.casefold() == voyage.stem.casefold())
    return voyage.suffix.lower() == ".toml" and any(path.suffix.lower() in _PLAN_SUFFIXES for path in named)


def _misnamed(plan: Path, others: list[Path], given: Mapping[str, Any]) -> Iterator[Finding]:
    """Voyage files with no plan of their own. One whose name is nothing like this plan's is only a warning."""
    own = plan.stem.casefold()
    likely = [p for p in others if ".toml" in p.name.lower() or p.name.casefold().startswith(f"{own}.")]
    stems = {path.stem.casefold() for path in others if path.suffix.lower() in _PLAN_SUFFIXES} - {own}
    orphans = [p for p in likely if p.suffix.lower() != ".toml" or p.stem.casefold() not in stems]
    for path in orphans[:_MOST_OPENED]:
        try:
            text = decode(read_bytes(path, MAX_VOYAGE_MB), path.name) if path.is_file() else ""
        except InputError:
            continue
        keys = set(_SETTING.findall(text))
        if (
            2 * len(keys & INPUTS.keys()) > len(keys)
            and not lists_calls(text.encode())
            and not _SEQUENCE.search(text)
            and keys - {"title", *given}
        ):
            name = key_of(re.sub(r"(?i)\.toml.*", "", path.name))
            close = difflib.SequenceMatcher(None, name, key_of(own)).ratio() >= _ALIKE
            alike = close or name == "voyage" or name in key_of(own) or key_of(own) in name
            yield messages.VOYAGE_MISNAMED.finding(
                file=path.name, wanted=f"{plan.stem}.toml", slight=not alike, evidence=text
            )


def _unused_lists(
    plan: Path, others: list[Path], voyage: Mapping[str, Any], given: Mapping[str, Any]
) -> Iterator[Finding]:
    """Such as NAME-arrival.csv, where no tanks on arrival are given."""
    used = {
        path.name
        for path in (*_lists(voyage, plan.parent), *_lists(given, Path()), *given.get(USED_ELSEWHERE, ()))
    }
    lists = [path for path in others if path.suffix.lower() in _LIST_SUFFIXES and path.name not in used]
    for key, words in _LIST_WORDS.items():
        if voyage.get(key) or given.get(key):
            continue
        declared, named = INPUTS[key], re.compile(f"{key_of(plan.stem)}({words})")
        for path in (path for path in lists if named.fullmatch(key_of(path.stem))):
            if key == "cargo" and not is_cargo_list(path):  # containers are cargo too
                continue
            what = declared.label.lower()
            finding = messages.LIST_BESIDE.finding(file=path.name, what=what, flag=declared.flag, key=key)
            yield replace(finding, source=key)
