"""A doubt stops a pass until a person confirms it with a reason. The confirmation holds for that evidence alone."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from lashing_app.calc.messages import doubts as messages
from lashing_app.calc.model.condition import Condition, Confirmation
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result

MOST_REASON_CHARACTERS = 500


def confirm(result: Result, code: str, reason: str, *, by: str = "") -> Condition:
    """The result's condition, with all its doubts of this code confirmed as they stand.

    Raises `InputError` if there is no such doubt, or no reason.
    """
    reason = checked_reason(code, reason)
    covers = tuple(dict.fromkeys(f.evidence for f in result.findings if f.code == code and f.is_confirmable))
    if not covers:
        codes = ", ".join(dict.fromkeys(finding.code for finding in result.doubts))
        raise messages.NO_SUCH_DOUBT.error(code=code, codes=codes or "none")
    condition = withdraw(result.condition, code)
    return replace(
        condition, confirmations=(*condition.confirmations, Confirmation(code, reason, covers, by))
    )


def checked_reason(code: str, reason: str) -> str:
    reason = " ".join(reason.encode(errors="replace").decode().split())
    if not any(map(str.isalnum, reason)) or len(reason) > MOST_REASON_CHARACTERS:
        raise messages.NO_REASON.error(code=code, most=MOST_REASON_CHARACTERS)
    return reason


def withdraw(condition: Condition, code: str) -> Condition:
    return replace(condition, confirmations=tuple(own for own in condition.confirmations if own.code != code))


def with_confirmations(findings: Iterable[Finding], condition: Condition) -> tuple[Finding, ...]:
    """A confirmed doubt becomes a warning that carries the reason."""
    given = {(own.code, evidence): own for own in condition.confirmations for evidence in own.covers}
    return tuple(
        replace(finding, severity="warning", confirmation=own.statement)
        if finding.severity == "doubt" and (own := given.get((finding.code, finding.evidence)))
        else finding
        for finding in findings
    )


def lapsed(findings: Iterable[Finding], condition: Condition) -> Iterator[Finding]:
    """For each confirmation whose doubt has come back with other evidence."""
    open_codes = {finding.code for finding in findings if finding.severity == "doubt"}
    for own in condition.confirmations:
        if own.code in open_codes:
            yield messages.LAPSED.finding(code=own.code, reason=own.reason)
