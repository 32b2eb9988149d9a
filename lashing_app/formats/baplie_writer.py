"""Writes a condition's stow as BAPLIE 2.2."""

from collections.abc import Iterator
from datetime import datetime

from lashing_app.formats.edifact import escape
from lashing_app.model.condition import Condition, PlanHeader
from lashing_app.model.container import Container

UNDATED = datetime(2000, 1, 1)
"""The envelope must have a date. A fixed one keeps the same stow the same bytes."""

_NOT_CONTAINERS = ("BB", "TE", "CH", "SW")
_FULLNESS = {True: "5", False: "4", None: ""}


def write_baplie(condition: Condition, prepared: datetime = UNDATED) -> bytes:
    """One segment a line. BAPLIE has no place for the voyage's figures, rigging or a box's ratings."""
    body = [
        "UNH+1+BAPLIE:D:95B:UN:SMDG22",
        "BGM++1+9",
        f"DTM+137:{prepared:%y%m%d%H%M}:201",
        *_header(condition.header),
    ]
    for box in condition.containers:
        body += _container(box)
    for slot in condition.lost_slots:
        body += (f"LOC+147+{slot}::5", "FTX+ZZZ+++LOST SLOT", "MEA+WT++KGM:0", "RFF+BM:1")
    body.append(f"UNT+{len(body) + 1}+1")
    # Empty values at the end of a segment are left out, but a released separator is data.
    text = "".join(f"{_trimmed(segment)}'\n" for segment in body)
    syntax = "UNOY:4" if not text.isascii() else "UNOA:2" if text.isupper() else "UNOB:2"
    date = f"{prepared:%Y%m%d:%H%M}" if syntax == "UNOY:4" else f"{prepared:%y%m%d:%H%M}"
    advice = "" if syntax == "UNOA:2" else "UNA:+.? '\n"
    return f"{advice}UNB+{syntax}+SHIP+TERMINAL+{date}+1'\n{text}UNZ+1+1'\n".encode(errors="replace")


def _trimmed(segment: str) -> str:
    short = segment.rstrip("+:")
    releases = len(short) - len(short.rstrip("?"))
    return segment[: len(short) + releases % 2]


def _figure(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _header(header: PlanHeader) -> Iterator[str]:
    code = f"{escape(header.imo)}:146:11" if header.imo else f"{escape(header.call_sign)}:103:ZZZ"
    yield f"TDT+20+{escape(header.voyage)}++++++{code}:{escape(header.vessel)}"
    if header.departure_port:
        yield f"LOC+5+{escape(header.departure_port)}:139:6"
    if header.next_port:
        yield f"LOC+61+{escape(header.next_port)}:139:6"
    if header.imo and header.call_sign:
        yield f"RFF+VM:{escape(header.call_sign)}"


def _container(box: Container) -> Iterator[str]:
    # A position that was not understood must not come back as a slot: see code list 87 in the reader.
    yield f"LOC+147+{escape(box.place)}::{'87' if box.slot is None else '5'}"
    if box.mass_t is not None:
        yield f"MEA+{'VGM' if box.mass_verified else 'WT'}++KGM:{_figure(box.mass_t * 1000)}"
    front_m, back_m, right_m, left_m = box.overhang
    for start, metres in (
        ("5+CMT:", front_m),
        ("6+CMT:", back_m),
        ("7+CMT::", right_m),
        ("8+CMT::", left_m),
        ("9+CMT:::", box.over_height_m),
        ("10+CMT:::", box.height_m),
    ):
        if metres:
            yield f"DIM+{start}{_figure(metres * 100)}"
    if box.temperature_c is not None:
        yield f"TMP+2+{_figure(box.temperature_c)}:CEL"
    if box.load_port:
        yield f"LOC+9+{escape(box.load_port)}:139:6"
    if box.discharge_port:
        yield f"LOC+11+{escape(box.discharge_port)}:139:6"
    yield "RFF+BM:1"
    kind, size_type = (box.size_type, "") if box.size_type in _NOT_CONTAINERS else ("CN", box.size_type)
    yield f"EQD+{kind}+{escape(box.id)}+{escape(size_type)}+++{_FULLNESS[box.full]}"
    for number in box.attached_ids:
        yield f"EQA+CN+{escape(number)}"
    if box.operator:
        yield f"NAD+CA+{escape(box.operator)}:172:20"
    for goods in box.dangerous_goods:
        yield f"DGS+IMD+{escape(goods.imdg_class)}+{escape(goods.un_number)}"
