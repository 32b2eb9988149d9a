"""The pieces that every JSON document is made of."""

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, fields
from typing import Any, TypeAlias

from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.ship import Ship
from lashing_app.messages.notices import notices_of

Document: TypeAlias = dict[str, Any]
text_of = json.JSONEncoder(allow_nan=False).encode


@frozen_value
class Written:
    """A value of a document that is JSON already."""

    text: str


def pieces_of(document: Document) -> Iterator[str]:
    """Its text, in pieces so that a long one need not be copied."""
    written, keeper = [], os.urandom(16).hex()

    def set_aside(value: Written) -> str:
        written.append(value.text)
        return keeper

    *parts, last = json.dumps(document, allow_nan=False, default=set_aside).split(f'"{keeper}"')
    for part, text in zip(parts, written, strict=True):
        yield from (part, text)
    yield last


def dumps(document: Document) -> str:
    return "".join(pieces_of(document))


def number(value: float | None, digits: int) -> float | None:
    """JSON has no NaN or infinity: what was not computed, or has no limit, is null."""
    return round(value, digits) + 0.0 if value is not None and math.isfinite(value) else None


def rounded(document: Document) -> Document:
    """With every number in it to six decimals."""
    return {key: _tidy(value) for key, value in document.items()}


def _tidy(value: Any) -> Any:
    if isinstance(value, float):
        return number(value, 6)
    if isinstance(value, dict):
        return rounded(value)
    return [_tidy(item) for item in value] if isinstance(value, (list, tuple)) else value


def attributes(source: object, *names: str) -> Document:
    """The keys that have the same names as in the model."""
    return {name: getattr(source, name) for name in names}


def _fields_of(source: Any) -> Document:
    """As `asdict`, which takes long to copy what nobody will change."""
    return {own.name: getattr(source, own.name) for own in fields(source)}


def check_record(check: Check) -> Document:
    record = rounded(_fields_of(check) | {"at": _fields_of(check.at), "ratio": check.ratio})
    if (digits := check.digits(6)) > 6:
        record |= {"value": number(check.value, digits), "limit": number(check.limit, digits)}
    return record


def subject_record(subject: SubjectResult) -> Document:
    return {
        **attributes(subject, "id", "title", "status"),
        "use": number(subject.use, 6),
        "reason": subject.reason,
        "lacks": list(subject.lacks),
        "figures": [rounded(figure._asdict()) for figure in subject.figures],
        "checks": [check_record(check) for check in subject.checks],
    }


def findings_list(
    findings: Iterable[Finding], rests_on: Mapping[Finding, tuple[str, ...]] | None = None
) -> list[Document]:
    """`rests_on` is given for the findings of a result."""
    return [
        {"code": f.code, "severity": f.severity, "slot": f.slot, "message": f.message, "action": f.action}
        | ({"confirmation": f.confirmation} if f.confirmation else {})
        | ({"check": check_record(f.check)} if f.check else {})
        | ({} if rests_on is None else {"rests_on_estimates": list(rests_on.get(f, ()))})
        for f in findings
    ]


def beside_the_verdict(result: Result) -> Document:
    """The notices, and the confirmations that hold. One that has lapsed is among the notices."""
    notices = notices_of(result.findings)
    confirmed = {own.code: [f.message for f in own.findings] for own in notices if own.kind == "confirmed"}
    return {
        "notices": [
            attributes(own, "kind", "code", "heading")
            | {"messages": [finding.message for finding in own.findings], "action": own.closing}
            for own in notices
        ],
        "confirmations": [
            attributes(own, "code", "reason", "by") | {"doubts": confirmed[own.code]}
            for own in result.condition.confirmations
            if own.code in confirmed
        ],
    }


def ship_record(ship: Ship) -> Document:
    return {
        "name": ship.name,
        "imo": ship.particulars.imo,
        "standing": ship.standing,
        "fingerprint": ship.fingerprint,
        "approval": ship.approval and asdict(ship.approval),
    }
