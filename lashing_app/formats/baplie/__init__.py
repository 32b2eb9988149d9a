"""Stow plans in BAPLIE: SMDG 1.5, 2.0 to 2.2, and 3.1. Of a stowage instruction (MOVINS), the containers to load."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.finding import Finding, with_evidence
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.voyage import Instruction
from lashing_app.calc.model.words import counted
from lashing_app.formats.baplie.edifact import TAGS, field, plain, quoted, read_segments, refuse_past
from lashing_app.formats.baplie.remarks import Remarks, check_numbers
from lashing_app.formats.baplie.shape import with_high_cubes
from lashing_app.formats.baplie.stow import StowReader, holds_stowage, remark_unread
from lashing_app.formats.baplie.values import FINDING_NOTES, is_possible_date, number_of
from lashing_app.messages import plan as messages

MAX_CONTAINERS = 50_000
MAX_MESSAGES = 1000

_SIGNATURE = re.compile(rb"(?:^|[^A-Za-z0-9])(?:UNA[^\w\s]{2}[.,]|UNB[+\x1d]|UNH[+\x1d])")
_ASC = re.compile(rb"\W{0,8}\$60\d")
_VERSIONS = {"911": "1.5", "95B": "2", "13B": "3.1"}
_PARTIAL_PLAN = "659"
_AMENDMENTS = ("1", "2", "3", "4")
"""Message functions: cancellation, addition, deletion and change."""
_ADDITION = "2"
_OF_A_CONTAINER = ("MEA", "DIM", "DGS", "TMP", "EQA")
_LEAST_SEGMENTS_OF_A_BOX = 3


class _Message(NamedTuple):
    segments: list[str]
    """From UNH up to, but without, UNT."""
    first_number: int

    @property
    def kind(self) -> str:
        return field(self.segments[0], 2).upper()


def looks_like_baplie(data: bytes) -> bool:
    """Whether a file starts as EDIFACT does. `read_baplie` says so if it is another kind of message."""
    return _SIGNATURE.search(data[:16_384].replace(b"\0", b"")) is not None


def looks_like_asc(data: bytes) -> bool:
    """Whether a file starts as a bay plan in the ASC format does, which `read_baplie` refuses by name."""
    return _ASC.match(data[:64].replace(b"\0", b"")) is not None


def read_baplie(data: bytes, file_name: str, *, to_stow: bool = False) -> Condition:
    """The plan's containers in the file's order. Raises `InputError` if the file is refused."""
    if looks_like_asc(data):
        raise messages.ASC_FILE.error(file=file_name)
    segments = read_segments(data, file_name)
    text = "'".join(("", *segments))
    _refuse_if_too_large(text, len(segments), file_name)
    remarks = Remarks(file_name, to_stow)
    found, findings = _split_messages(segments, _marks_in(text), remarks)
    parts: list[Condition] = []
    for message in _only_plans(found, remarks):
        if (part := _read_message(message, remarks)) in parts:
            remarks.add(messages.REPEATED_MESSAGE, detail=f"segment {message.first_number}")
        else:
            parts.append(part)
    plan = parts[0]
    if len(parts) > 1:
        plan = _joined(parts, file_name, to_stow)
        findings.append(messages.JOINED_MESSAGES.finding(file=file_name, count=len(parts)))
    if not plan.containers:
        findings.append(messages.EMPTY.finding(file=file_name))
    plan = replace(plan, containers=with_high_cubes(plan.containers, remarks))
    check_numbers(plan.containers, remarks)
    findings += remarks.findings()
    found_again = {(finding.code, finding.severity) for finding in findings}
    findings += [
        own for part in parts for own in part.findings if (own.code, own.severity) not in found_again
    ]
    has_doubts = any(finding.severity == "doubt" for finding in findings)  # else the digest is time lost
    return replace(plan, findings=with_evidence(findings, data) if has_doubts else tuple(findings))


def _refuse_if_too_large(text: str, segments: int, file_name: str) -> None:
    """In `text`, each segment follows an apostrophe."""
    for start, limit, things in (
        ("'EQD", MAX_CONTAINERS, "containers"),
        ("'LOC+147", MAX_CONTAINERS, "slots"),
        ("'UNH", MAX_MESSAGES, "messages"),
    ):
        if segments > limit:
            refuse_past(limit, text.count(start), things, file_name)


def _marks_in(text: str) -> Iterator[int]:
    """The indices of the segments that open and close messages."""
    index = start = 0
    for mark in re.finditer(r"'UN[HT]\+", text):
        index, start = index + text.count("'", start, mark.start()), mark.start()
        yield index


def _split_messages(
    segments: list[str], marks: Iterator[int], remarks: Remarks
) -> tuple[list[_Message], list[Finding]]:
    """Every message, each known to be whole, with nothing of the stow left between them."""
    file = remarks.file_name
    found: list[_Message] = []
    outside: list[int] = []
    done = 0
    for start in marks:
        if not segments[start].startswith("UNH"):
            continue  # a stray UNT; what it closed is looked at with the rest of `outside`
        end = next(marks, len(segments))
        if end == len(segments) or not segments[end].startswith("UNT"):
            raise messages.CUT_SHORT.error(file=file, number=end, segment=quoted(segments[end - 1]))
        if surplus := (number_of(field(segments[end], 1)) or 0) - (end - start + 1):
            detail = f"{quoted(segments[end])} against {end - start + 1:,} segments"
            slight = surplus < 0 or surplus < _smallest_box(segments[start:end])
            remarks.add(messages.MISCOUNT, detail=detail, slight=slight)
        found.append(_Message(segments[start:end], start + 1))
        outside += range(done, start)
        done = end + 1
    outside += range(done, len(segments))
    return found, _check_envelope(segments, outside, len(found), remarks) if segments else []


def _smallest_box(segments: list[str]) -> int:
    """The fewest segments that a container of this message has: a smaller miscount cannot have lost one."""
    groups = "'".join(segments).split("'LOC+147+")[1:]
    fewest = min((group.count("'") + 1 for group in groups if "'EQD" in group), default=0)
    return max(fewest, _LEAST_SEGMENTS_OF_A_BOX)


def _check_envelope(segments: list[str], outside: list[int], count: int, remarks: Remarks) -> list[Finding]:
    file = remarks.file_name
    for index in outside:
        text = segments[index]
        if not text.startswith(("UNB+", "UNG+", "UNE+", "UNZ+")) and holds_stowage(text):
            raise messages.OUTSIDE_MESSAGE.error(file=file, number=index + 1, segment=quoted(text))
    last = segments[-1]
    next_has_begun = last.startswith(("UNA", "UNB", "UNG", "UNH"))
    if next_has_begun or (last.startswith("UNT+") and last.count("+") < 2 and segments[0][:3] == "UNB"):
        raise messages.CUT_SHORT.error(file=file, number=len(segments), segment=quoted(last))
    tags = [segments[index][:3] for index in outside]
    if tags.count("UNB") > tags.count("UNZ"):
        return [messages.NO_TRAILER.finding(file=file)]
    stated = sum(number_of(field(segments[i], 1)) or 0 for i in outside if segments[i][:3] == "UNZ")
    if "UNZ" in tags and "UNG" not in tags and stated != count:
        detail = f"UNZ, which counts {stated:.0f} messages against {count}"
        remarks.add(messages.MISCOUNT, detail=detail, slight=stated < count)
    return []


def _only_plans(found: list[_Message], remarks: Remarks) -> list[_Message]:
    """The BAPLIE messages, or else the MOVINS."""
    wanted = "BAPLIE" if any(message.kind == "BAPLIE" for message in found) else "MOVINS"
    plans = []
    for message in found:
        if message.kind == wanted:
            plans.append(message)
        else:
            detail = f"segment {message.first_number}, {quoted(message.segments[0])}"
            remarks.add(
                messages.OTHER_MESSAGE, detail=detail, slight=not any(map(_starts_stow, message.segments))
            )
    if not plans:
        reason = f"it opens with {quoted(found[0].segments[0])}" if found else "it has no UNH segment"
        raise messages.NOT_BAPLIE.error(file=remarks.file_name, reason=reason)
    return plans


def _read_message(message: _Message, remarks: Remarks) -> Condition:
    if message.kind == "MOVINS":
        return _read_instruction(message, remarks)
    return _read_plan(message, remarks)


def _read_instruction(message: _Message, remarks: Remarks) -> Condition:
    """Each HAN opens a list of slots: to load, or to discharge, shift, restow and so on."""
    segments, handling, others = [], None, 0
    for segment in message.segments:
        if segment.startswith("HAN+"):
            handling = field(segment, 1).upper()
        elif handling in (None, "LOA"):
            segments.append(segment)
        elif segment.startswith("LOC+147+"):
            others += 1
    plan = _read_plan(message._replace(segments=segments), remarks)
    read = f"{counted(len(plan.containers), 'container')} of {plan.mass_t:,.1f} t"
    return replace(
        plan,
        header=replace(plan.header, format=plan.header.format.replace("BAPLIE", "MOVINS")),
        findings=(messages.MOVINS.finding(file=remarks.file_name, read=read, others=others), *plan.findings),
    )


def other_instructions(data: bytes, file_name: str) -> tuple[Instruction, ...]:
    """What a MOVINS asks for besides loading."""
    found, handling = [], "LOA"
    for segment in read_segments(data, file_name):
        if segment.startswith(("HAN+", "UNH+")):
            handling = field(segment, 1).upper() if segment.startswith("HAN") else "LOA"
        elif handling != "LOA" and segment.startswith("LOC+147+"):
            place = field(segment, 2)[:40]
            found.append(Instruction(handling[:10], str(Slot.parse(place) or place)))
    return tuple(found)


def takes_back(plan: Condition) -> bool:
    """Whether its message cancels, deletes from or changes another."""
    opening = (segment for segment in plan.header_segments.split("'") if segment.startswith("BGM"))
    return any(field(segment, 3) in set(_AMENDMENTS) - {_ADDITION} for segment in opening)


def _read_plan(message: _Message, remarks: Remarks) -> Condition:
    segments = message.segments
    first_slot = next((i for i, text in enumerate(segments) if _starts_stow(text)), len(segments))
    version = _version(segments[0], remarks)
    header = read_header(segments[:first_slot], message.first_number, remarks)
    stow = StowReader(remarks, version[0])
    counts = [text for text in segments[:first_slot] if text.startswith("CNT+16")]
    stow.read(segments[first_slot:] + counts, message.first_number + first_slot)
    return Condition(
        containers=tuple(stow.containers),
        header=replace(header, format=f"BAPLIE {version}"),
        lost_slots=tuple(stow.lost_slots),
        findings=tuple(_carried(segments[:first_slot])),
        header_segments="'".join((version[0], *segments[1:first_slot])),
        lost_slot_segments=tuple(stow.lost_slot_segments),
    )


def _carried(header: list[str]) -> Iterator[Finding]:
    """What stopped a pass in the plan that this one was written from, with the code and grade that it had."""
    for severity, start in FINDING_NOTES.items():
        for note in (segment for segment in header if segment.startswith(start)):
            codes, _, text = note.removeprefix(start).partition(":")
            finding = messages.CARRIED.finding(found=plain(text.replace(":", "")))
            finding = replace(finding, severity=severity, evidence=note if severity == "doubt" else "")
            yield from (
                replace(finding, code=code) for code in plain(codes).lower().split() or [finding.code]
            )


def _starts_stow(segment: str) -> bool:
    return segment.startswith("EQD") or (segment.startswith("LOC+") and field(segment, 1) == "147")


def _version(opening: str, remarks: Remarks) -> str:
    if smdg := re.fullmatch(r"SMDG([123])([0-9])[0-9]?", field(opening, 2, 4)):
        return f"{smdg[1]}.{smdg[2]}"
    if (directory := field(opening, 2, 2)) in _VERSIONS:
        return _VERSIONS[directory]
    remarks.add(messages.UNKNOWN_VERSION, detail=quoted(opening))
    return "3.1" if "13" <= directory < "80" else "2"


def read_header(segments: list[str], first_number: int, remarks: Remarks) -> PlanHeader:
    given: dict[tuple[str, str], str] = {}
    transport = ""
    for number, segment in enumerate(segments, first_number):
        tag, qualifier = field(segment, 0), field(segment, 1)
        where = f"segment {number}, {quoted(segment)}"
        if tag == "TDT":
            transport = transport or segment
        elif tag == "LOC":
            given.setdefault((tag, qualifier), field(segment, 2))
        elif tag == "RFF":
            given.setdefault((tag, qualifier), field(segment, 1, 1))
        elif tag == "DTM" and not is_possible_date(segment):
            remarks.add(messages.BAD_DATE, detail=where)
        elif tag == "BGM" and (qualifier == _PARTIAL_PLAN or field(segment, 3) in _AMENDMENTS):
            remarks.add(messages.PARTIAL, detail=where)
        elif tag not in TAGS or tag in _OF_A_CONTAINER:
            remark_unread(remarks, segment, "", where)
    imo, call_sign, vessel = _ship_of(transport)
    return PlanHeader(
        vessel=vessel,
        call_sign=call_sign or given.get(("RFF", "VM"), ""),
        imo=imo,
        voyage=field(transport, 2) or given.get(("RFF", "VON"), ""),
        departure_port=given.get(("LOC", "5"), ""),
        next_port=given.get(("LOC", "61"), ""),
        file_name=remarks.file_name,
    )


def _ship_of(transport: str) -> tuple[str, str, str]:
    """The IMO number or else the call sign, and the name, in a TDT segment."""
    # The ship is the eighth element of TDT, but the fourth in version 1.5.
    ship = 8 if field(transport, 8) or field(transport, 8, 3) or not field(transport, 4, 1) else 4
    code, code_list = field(transport, ship), field(transport, ship, 1)
    digits = code.removeprefix("IMO").strip()
    if code_list in ("146", "IMO") or (len(digits) == 7 and digits.isdigit()):
        return digits if digits.strip("0") else "", "", field(transport, ship, 3)
    return "", code, field(transport, ship, 3)


def _joined(parts: list[Condition], file_name: str, to_stow: bool) -> Condition:
    """Messages that are parts of one plan, as one. Anything else needs the user's choice."""
    refuse = partial(messages.SEVERAL_PLANS.error, file=file_name, count=len(parts))
    if len({replace(part.header, format="") for part in parts}) > 1:
        raise refuse(reason="they are for different ships, voyages or ports")
    taken: set[str] = set()
    for part in parts:
        own = {f"slot {box.place}" for box in part.containers if not (to_stow and box.id)}
        own |= {f"container {box.id[:20]}" for box in part.containers if box.id}
        if common := own & taken:
            raise refuse(reason=f"{max(common)} is in more than one")
        taken |= own
    return replace(
        parts[0],
        containers=tuple(box for part in parts for box in part.containers),
        lost_slots=tuple(slot for part in parts for slot in part.lost_slots),
        lost_slot_segments=tuple(text for part in parts for text in part.lost_slot_segments),
    )
