"""Writes a condition's stow as BAPLIE 2.2 or 3.1."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import groupby

from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import read_header
from lashing_app.formats.baplie.edifact import field, held, syntax_for, written
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.formats.baplie.segments import is_whole, kept_segments, segments_of, subject_of
from lashing_app.formats.baplie.values import DOUBT_NOTE
from lashing_app.messages import plan as messages

UNDATED = datetime(2000, 1, 1)
"""The envelope must have a date. A fixed one keeps the same stow the same bytes."""

VERSIONS = {"2.2": "D:95B:UN:SMDG22", "3.1": "D:13B:UN:SMDG31"}
_OPENING = {"2": "BGM++1+9", "3": "BGM+658+1+++38"}
_LOST = {
    "2": ("::5", "FTX+ZZZ+++LOST SLOT", "MEA+WT++KGM:0", "RFF+BM:1"),
    "3": (":9711:5", "FTX+AGW++LOST:STOWLOC:306"),
}
_OF_VOYAGE = ("TDT+", "LOC+5+", "LOC+61+", "RFF+VM:", "RFF+VON:")
_WRITTEN_ANEW = (*_OF_VOYAGE, "BGM", "DTM+137", "CNT", "UN", DOUBT_NOTE)
_FORMALITIES = {"RFF+BM:1", *_LOST["2"], *_LOST["3"]}
_NOTE_WIDTH, _NOTE_LINES = 70, 3
_OF_MASS = {m.code for m in (messages.MASS_NOT_BELIEVED, messages.MASS_UNREADABLE, messages.MASS_CONFLICT)}


def write_baplie(condition: Condition, prepared: datetime = UNDATED, version: str = "2.2") -> bytes:
    """One segment a line. BAPLIE has no place for the voyage's figures, the tanks or the rigging."""
    return baplie_of(condition, prepared, version)[0]


def baplie_of(condition: Condition, prepared: datetime, version: str) -> tuple[bytes, list[str]]:
    """The file, and the kinds of segment that the plan came with and that are not in it."""
    edition = version[0]
    header, trailer = _header(condition, prepared, edition)
    units = [segments_of(box, edition) for box in condition.containers]
    body = [f"UNH+1+BAPLIE:{VERSIONS[version]}", *header]
    if edition == "3":
        body += _in_slots(condition.containers, [segments for segments, _ in units])
    else:
        body += (text for segments, _ in units for text in segments)
    body += (*_lost_slots(condition, edition), *trailer)
    body.append(f"UNT+{len(body) + 1}+1")
    text = "".join(map(written, body))
    syntax = syntax_for(text)
    date = f"{prepared:%Y%m%d:%H%M}" if syntax == "UNOY:4" else f"{prepared:%y%m%d:%H%M}"
    advice = "" if syntax == "UNOA:2" else "UNA:+.? '\n"
    data = f"{advice}UNB+{syntax}+SHIP+TERMINAL+{date}+1'\n{text}UNZ+1+1'\n".encode()
    kept = [box.segments for box, (_, whole) in zip(condition.containers, units, strict=True) if not whole]
    kept += (t for t in (condition.header_segments, *condition.lost_slot_segments) if t[:1] != edition)
    return data, uninterpreted(kept)


def uninterpreted(kept: Iterable[str]) -> list[str]:
    """The kinds of segment in what the reader kept that say more than a condition's fields do."""
    kinds = set()
    for segment in {segment for text in kept for segment in kept_segments(text)[1]} - _FORMALITIES:
        tag, elements = segment[:3], segment.split("+")
        if tag == "DGS" and (any(elements[4:]) or ":" in "".join(elements[2:])):
            kinds.add("details of DGS")
        elif tag == "EQD" and any(elements[4:6]):
            kinds.add("details of EQD")
        elif is_whole(segment) and not subject_of(segment) and not segment.startswith(_WRITTEN_ANEW):
            kinds.add(f"{tag}+{field(segment, 1)[:3]}" if tag in ("LOC", "MEA", "NAD") else tag)
    return sorted(kinds)


def doubts_of(condition: Condition) -> list[Finding]:
    """What stops a pass and could not be told from the containers' fields alone."""
    evident = _OF_MASS if any(box.mass_t is None for box in condition.containers) else set()
    if any(box.size is None for box in condition.containers):
        evident = evident | {messages.NOT_A_CONTAINER.code}
    return [f for f in condition.findings if f.severity != "warning" and f.code not in evident]


def _header(condition: Condition, prepared: datetime, edition: str) -> tuple[list[str], list[str]]:
    """The segments before the stow and those after it."""
    own_edition, kept = kept_segments(condition.header_segments)
    kept = list(filter(is_whole, kept)) if own_edition == edition else []
    counts = sorted({field(text, 1) for text in kept if text.startswith("CNT")} & {"8", "16"})
    trailer = ["UNS+S"] if "UNS+S" in kept else []
    trailer += [f"CNT+{kind}:{len(condition.containers)}" for kind in counts]
    opening = next((text for text in kept if text.startswith("BGM")), _OPENING[edition])
    anew = ("BGM", "DTM+137:", "CNT", "UN", "EQD", "LOC+147", DOUBT_NOTE)
    kept = [text for text in kept if not text.startswith(anew)]
    header = replace(condition.header, format="", file_name="")
    if not kept or read_header(kept, 1, Remarks("")) != header:
        at = next((at for at, text in enumerate(kept) if text.startswith("TDT")), len(kept))
        before, after = ([t for t in part if not t.startswith(_OF_VOYAGE)] for part in (kept[:at], kept[at:]))
        kept = [*before, *_voyage(header, edition), *after]
    date = f"{prepared:%Y%m%d%H%M}:203" if edition == "3" else f"{prepared:%y%m%d%H%M}:201"
    segments = [opening, f"DTM+137:{date}", *kept, *map(_note, doubts_of(condition))]
    return [*segments, "UNS+D"] if edition == "3" else segments, trailer


def _note(doubt: Finding) -> str:
    text = held(doubt.message)
    if len(text) > _NOTE_WIDTH * _NOTE_LINES:
        text = text[: _NOTE_WIDTH * _NOTE_LINES - 3] + "..."
    lines = (text[at : at + _NOTE_WIDTH] for at in range(0, len(text), _NOTE_WIDTH))
    return DOUBT_NOTE + ":".join((held(doubt.code.upper()), *lines))


def _voyage(header: PlanHeader, edition: str) -> Iterator[str]:
    third = edition == "3"
    imo, call_sign, port = ("IMO:11", "CALLSIGN:296", "") if third else ("146:11", "103:ZZZ", ":139:6")
    code = f"{held(header.imo)}:{imo}" if header.imo else f"{held(header.call_sign)}:{call_sign}"
    yield f"TDT+20+{held(header.voyage)}++++++{code}:{held(header.vessel)}"
    references = [f"RFF+VM:{held(header.call_sign)}"] if header.imo and header.call_sign else []
    ports = (("5", header.departure_port), ("61", header.next_port))
    places = [f"LOC+{qualifier}+{held(name)}{port}" for qualifier, name in ports if name]
    yield from references + places if third else places + references


def _in_slots(boxes: tuple[Container, ...], units: list[list[str]]) -> Iterator[str]:
    """Version 3 has one group for a slot: its own notes, each unit in it, and their count."""
    parts = []
    for index, (box, segments) in enumerate(zip(boxes, units, strict=True)):
        at = next(at for at, text in enumerate(segments) if text.startswith("EQD"))
        # A detail before the EQD would be read as the first unit's, so such a box has a group to itself.
        alone = box.slot is None or any(map(subject_of, segments[1:at]))
        parts.append((index if alone else box.slot, segments[:at], segments[at:]))
    for _, found in groupby(parts, key=lambda part: part[0]):
        group = list(found)
        yield from group[0][1]
        yield from (text for _, lead, _ in group[1:] for text in lead[1:] if text not in group[0][1])
        yield from (text for _, _, own in group for text in own)
        yield f"CNT+8:{len(group)}"


def _lost_slots(condition: Condition, edition: str) -> Iterator[str]:
    kept = {
        Slot.parse(field(segments[0], 2)): segments
        for own_edition, segments in map(kept_segments, condition.lost_slot_segments)
        if own_edition == edition and segments
    }
    code_list, *notes = _LOST[edition]
    for slot in condition.lost_slots:
        segments = kept.get(slot) or [f"LOC+147+{slot}{code_list}", *notes]
        yield from (text for text in segments if is_whole(text) and not text.startswith(("CNT", "UN")))
        if edition == "3":
            yield "CNT+8:0"
