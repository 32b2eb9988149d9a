"""The log's storage: each entry's hash covers the one before, and a second file remembers the last."""

import hashlib
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any, NamedTuple

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.files import read_bytes, write_atomically
from lashing_app.messages import people as messages
from lashing_app.messages.ship import NEWER_FORMAT
from lashing_app.store.database import FORMAT, connect, path_of

if TYPE_CHECKING:
    from sqlite_utils import Database

LOG, END = "log", "log.end"
FOUND_BROKEN = "log-found-broken"
_TEXTS = ("time", "user", "event", "details", "previous", "hash")
_COLUMNS = {"number": int} | dict.fromkeys(_TEXTS, str)


class Link(NamedTuple):
    number: int
    time: str
    user: str
    event: str
    details: str
    """A JSON object."""
    previous: str
    hash: str

    @property
    def due_hash(self) -> str:
        return hashlib.sha256(json.dumps(self[:-1]).encode()).hexdigest()

    @property
    def values(self) -> dict[str, Any]:
        """Empty if the details were spoilt, since a broken log must still be readable."""
        try:
            found = json.loads(self.details)
        except (ValueError, RecursionError):
            return {}
        return found if isinstance(found, dict) else {}


class _End(NamedTuple):
    number: int
    hash: str


def append(user: str, event: str, details: Mapping[str, object]) -> Link:
    with connect(LOG) as log:
        log.table("entries").create(_COLUMNS, pk="number", if_not_exists=True)
        end = _read_end()
        if problem := _problem_at_end(log, end):
            # The end is about to be written anew, which would wipe out the only trace.
            _add(log, "", FOUND_BROKEN, {"problem": problem})
        elif end is None:
            _write_end(_last(log))
        link = _add(log, user, event, details)
    # The entry is safe by now. An end that lags behind is sound, and catches up with the next entry.
    with suppress(InputError), connect(LOG) as log:
        _write_end(_last(log))
    return link


def links(where: str = "1", *parameters: object) -> list[Link]:
    with connect(LOG, write=False) as log:
        return _links(log, where, *parameters)


def sound_links(event: str) -> list[Link]:
    """The entries of one kind that are as they were written, oldest first."""
    if not path_of(LOG).exists():  # spares the import of sqlite-utils
        return []
    return [link for link in links("event = ?", event) if link.hash == link.due_hash]


def reaches(end_file: bytes) -> bool:
    """Whether this log holds the last entry of another, given by that one's `END` file."""
    end = _end_in(end_file.decode(errors="replace"))
    return not (end and end.number) or bool(links("number = ? and hash = ?", *end))


def faults() -> list[Finding]:
    end = _read_end()  # before the entries, since another running copy may add to both
    with connect(LOG, write=False) as log:
        chain, problem = _links(log, "1"), _problem_at_end(log, end or _read_end())
    found = []
    before = _End(0, "")
    for link in chain:
        if link.number > before.number + 1:
            first, last = before.number + 1, link.number - 1
            entries = f"entry {first}" if first == last else f"entries {first} to {last}"
            found.append(messages.LOG_GAP.finding(entries=entries))
        if link.hash != link.due_hash:
            found.append(messages.LOG_CHANGED.finding(number=link.number))
        elif link.number <= before.number + 1 and link.previous != before.hash:
            found.append(messages.LOG_UNCHAINED.finding(number=link.number))
        elif link.event == FOUND_BROKEN:
            recorded = link.values.get("problem")
            found.append(messages.LOG_WAS_BROKEN.finding(number=link.number, problem=recorded))
        before = _End(link.number, link.hash)
    if problem:
        found.append(messages.LOG_END.finding(problem=problem))
    return found


def _links(log: "Database", where: str, *parameters: object) -> list[Link]:
    if not log.table("entries").exists():
        return []
    # Read as bytes, so that whatever was put into a column shows as a changed entry.
    texts = ", ".join(f"coalesce(cast({column} as blob), x'00')" for column in _TEXTS)
    query = f"select coalesce(cast(number as integer), 0), {texts} from entries where {where} order by number"
    rows = log.execute(query, parameters)
    return [Link(number, *(text.decode(errors="replace") for text in rest)) for number, *rest in rows]


def _last(log: "Database") -> _End:
    found = _links(log, "number = (select max(number) from entries)")
    return _End(found[0].number, found[0].hash) if found else _End(0, "")


def _add(log: "Database", user: str, event: str, details: Mapping[str, object]) -> Link:
    last, time = _last(log), datetime.now(UTC).isoformat(timespec="seconds")
    link = Link(last.number + 1, time, user, event, json.dumps(details, default=str), last.hash, "")
    link = link._replace(hash=link.due_hash)
    log.table("entries").insert(link._asdict())
    return link


def _problem_at_end(log: "Database", end: _End | None) -> str:
    last = _last(log)
    if end is None:
        return f"{END}, which remembers its last entry, is missing or damaged" if last.number else ""
    if last.number < end.number:
        return f"it was cut off after {last.number} of its {end.number} entries"
    if end.number and [link.hash for link in _links(log, "number = ?", end.number)] != [end.hash]:
        return f"entry {end.number} is not the one that was written"
    return ""


def _read_end() -> _End | None:
    path = path_of(END)
    text = read_bytes(path).decode(errors="replace") if path.exists() else ""
    if (version := re.match(r"format ([0-9]{1,9})\s", text)) and int(version[1]) > FORMAT:
        raise NEWER_FORMAT.error(file=path, found=version[1], known=FORMAT)
    return _end_in(text)


def _end_in(text: str) -> _End | None:
    found = re.fullmatch(r"format 1\s+([0-9]{1,18})\s+([0-9a-f]*)\s*", text)
    return _End(int(found[1]), found[2]) if found else None


def _write_end(end: _End) -> None:
    write_atomically(path_of(END), f"format {FORMAT}\n{end.number} {end.hash}\n".encode(), private=True)
