"""Running a ship's test conditions (An5-4, An6, UR C6.7)."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from lashing_app.api import ships as api
from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import AlteredError, Finding, InputError
from lashing_app.calc.model.result import Result
from lashing_app.formats.files import read_bytes
from lashing_app.formats.results.reference import read_reference
from lashing_app.messages import verification as messages
from lashing_app.messages.samples import MANUAL_DIFFERS
from lashing_app.store import access, integrity, verifications
from lashing_app.verification.cases import case_of
from lashing_app.verification.compare import Comparison, Verification, compare, refused
from lashing_app.verification.earlier import (
    assess_as_signed,
    has_only_later_doubts,
    is_earlier,
    remarks_on_earlier,
)
from lashing_app.verification.reference import compare_reference
from lashing_app.verification.samples.comparing import compare_samples


def verify(
    source: str, reference: Path | None = None, progress: Callable[[int, int], None] | None = None
) -> Verification:
    """Compute every test condition again, compare it, and keep and log the outcome.

    `progress` is told the conditions done and their total; whatever it raises ends the work.
    Raises `InputError` if the ship or the reference is refused, and `AlteredError` if either the signed
    data or the calculation has been altered.
    """
    integrity.require_intact()
    ship, stored = replace(api.load_ship(source), goods_list=None), api.load_cases(source)
    access.require("verify")
    if not stored:
        raise messages.NOTHING_TO_VERIFY.error(ship=ship.name)
    data = read_bytes(reference) if reference else b""
    rows, remarks = read_reference(data, str(reference)) if reference else ([], ())
    cases: list[Comparison] = []
    results: dict[str, Result] = {}
    for case in stored:
        if progress:
            progress(len(cases), len(stored))
        try:
            results[case.name] = result = assess_as_signed(ship, case.condition)
        except AlteredError:
            raise
        except InputError as error:
            cases.append(refused(case, error.findings))
        else:
            computed, doubted = case_of(case.name, result), has_only_later_doubts(result)
            cases.append(compare(case, computed, earlier=is_earlier(ship), later_doubts=doubted))
    against = compare_reference(rows, results, str(reference)) if reference else None
    manual = tuple(own.comparison for own in compare_samples(ship).samples)
    if progress:
        progress(len(stored), len(stored))
    user = access.current()
    verification = Verification(
        ship=ship,
        time=datetime.now(UTC).isoformat(timespec="seconds"),
        user=user.name if user else "",
        cases=tuple(cases),
        reference=against,
        manual=manual,
        reference_file=reference.name if reference else "",
        reference_fingerprint=hashlib.sha256(data).hexdigest() if reference else "",
        findings=(
            *_failures(messages.STORED_RESULT_DIFFERS, cases),
            *_failures(messages.REFERENCE_DIFFERS, against or ()),
            *_failures(MANUAL_DIFFERS, manual),
            *(() if reference else verifications.reference_failure(ship)),
            *remarks_on_earlier(ship, cases),
            *(finding for finding in ship.findings if finding.code not in verifications.ON_EVERY_RESULT),
            *remarks,
        ),
    )
    return replace(verification, findings=(*verification.findings, *_put_on_record(verification)))


def _failures(message: Message, cases: Iterable[Comparison]) -> Iterator[Finding]:
    for case in cases:
        details = list(case.problems)
        if case.failures:
            details.append(f"Values that fail: {len(case.failures):,} of {case.count:,}.")
            details.append(f"{case.failures[0].statement}.")
        if details:
            yield message.finding(name=case.name, detail=" ".join(details))


def _put_on_record(verification: Verification) -> Iterator[Finding]:
    """A data folder that cannot be written must not hide the outcome."""
    for what, write in (("kept", verifications.keep), ("logged", verifications.log)):
        try:
            write(verification)
        except InputError as error:
            yield messages.NOT_KEPT.finding(what=what, reason=error.findings[0].message)
