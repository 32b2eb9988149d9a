"""The copies of accepted conditions, held against the log's entries."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, get_args

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Standing
from lashing_app.formats.files import read_bytes
from lashing_app.messages import people as messages
from lashing_app.store import audit_chain
from lashing_app.store.home import home

FOLDER = "departures"


def path_of(digest: str) -> Path:
    return home() / FOLDER / f"{digest[:32]}.lashing"


def faults() -> Iterator[Finding]:
    """A copy that no entry names is no fault: the copy is written first, and the power may fail after it."""
    by_digest: dict[str, list[audit_chain.Link]] = {}
    for link in audit_chain.sound_links("accepted"):
        by_digest.setdefault(str(link.values.get("digest")), []).append(link)
    for digest, entries in by_digest.items():
        if problem := problem_of(entries):
            yield messages.LOG_COPY.finding(number=entries[0].number, file=path_of(digest), problem=problem)


def problem_of(entries: Sequence[audit_chain.Link]) -> str:
    """What is wrong with the one copy that these acceptances of one condition share; empty if nothing is."""
    path = path_of(str(entries[0].values.get("digest")))
    try:
        data = read_bytes(path)
    except InputError:
        return "cannot be read" if path.exists() else "is missing"
    if any(_is_of(entry.values, data) for entry in entries):
        return ""
    return "is not the one that was accepted"


def _is_of(entry: dict[str, Any], data: bytes) -> bool:
    if "copy" in entry:
        return bool(entry["copy"] == hashlib.sha256(data).hexdigest())
    # Calculation version 1 logged only the acceptance's digest, and not the standing that went into it.
    try:
        bare = _as_digested(data.decode(), ship_name=entry["ship"].rpartition(" (")[0]).encode()
        bases = [f"{entry['fingerprint']} {standing} 1\n".encode() for standing in get_args(Standing)]
        return any(hashlib.sha256(basis + bare).hexdigest() == entry["digest"] for basis in bases)
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def _as_digested(text: str, ship_name: str) -> str:
    """With no ship, and the rigging in order. It works on the text, which no later reader or writer changes."""
    ship = f'"ship":{{"name":{json.dumps(ship_name, ensure_ascii=False)}}}'
    before, after = text.split(ship, 1)
    text = before + '"ship":{}' + after
    if not (rigging := re.search(r',"rigging":\[(?=\{)', text)):
        return text
    ends, at = [], rigging.end()
    while text[at - 1] != "]":
        if text[at - 1] not in "[," or not text.startswith('{"bay":', at):
            raise ValueError("not a list of stack ends")
        end, stop = json.JSONDecoder().raw_decode(text, at)
        ends.append(((end["bay"], end["row"], end["end"]), text[at:stop]))
        at = stop + 1
    return text[: rigging.end()] + ",".join(written for _, written in sorted(ends)) + text[at - 1 :]
