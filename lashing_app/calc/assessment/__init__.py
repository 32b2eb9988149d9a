"""Ship and condition in, result out: the one way in for every front end."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from lashing_app.calc.assessment import evidence, inputs
from lashing_app.calc.assessment.basis import basis_of
from lashing_app.calc.assessment.confirmations import lapsed, with_confirmations
from lashing_app.calc.assessment.identity import of_other_ships
from lashing_app.calc.assessment.loading_inputs import with_tank_codes
from lashing_app.calc.assessment.masses import unusual_masses_in
from lashing_app.calc.messages import scope as messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import SEVERITY_ORDER, Finding, InputError, nearness, verdict_of
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.subjects import subjects
from lashing_app.calc.subjects.base import Basis, Subject

# The C library hands large freed blocks back to the system until it has once seen a larger one freed. After
# this one it keeps the solver's arrays for reuse, which saves a third of a large ship's time in page faults.
np.empty(30_000_000, np.uint8)


def assess(ship: Ship, condition: Condition, *, only: str | Iterable[str] | None = None) -> Result:
    """Compute every force and check, or `only` the subjects with these ids.

    Raises `InputError` for input that cannot be right.
    """
    chosen = chosen_subjects(only)
    return _assess(ship, condition, chosen, list(inputs.voyage_errors(ship, condition, chosen)), [])


def preview(
    ship: Ship, condition: Condition, *, only: str | Iterable[str] | None = None, recall: Recall | None = None
) -> Result:
    """As `assess`, for a condition that is still being entered. `recall` saves time and changes nothing.

    With no usable draught and GM the stow is still placed and weighed, and the refusals are among the findings.
    """
    chosen = chosen_subjects(only)
    if errors := list(inputs.voyage_errors(ship, condition, chosen)):
        blank = replace(condition, draught_m=None, gm_m=None, route=None, wind_speed_m_s=None)
        result = _assess(ship, blank, chosen, [], errors, recall)
        return replace(result, condition=with_tank_codes(ship, condition))
    return _assess(ship, condition, chosen, [], [], recall)


def assess_known(
    ship: Ship, condition: Condition, only: Sequence[str], recall: Recall | None = None
) -> Result:
    """As `assess`, for a state in which she does not sail. Nobody chose `only`, so a subject may well not apply."""
    chosen = () if len(only) == len(subjects()) else tuple(only)
    refusals = list(inputs.voyage_errors(ship, condition, chosen))
    return _assess(ship, condition, chosen, refusals, [], recall, sails=False)


def chosen_subjects(only: str | Iterable[str] | None) -> tuple[str, ...]:
    """Ids, also as one text with commas. None, which chooses no subject over another, gives none."""
    if only is None:
        return ()
    texts = [only] if isinstance(only, str) else only
    given = ["-".join(name.lower().replace("_", " ").split()) for text in texts for name in text.split(",")]
    unknown = [name for name in given if name and name not in subjects()]
    if unknown or not any(given):
        raise messages.UNKNOWN_SUBJECT.error(name=", ".join(unknown), known=", ".join(subjects()))
    return tuple(name for name in subjects() if name in given)


def _assess(
    ship: Ship,
    condition: Condition,
    only: tuple[str, ...],
    refusals: list[Finding],
    findings: list[Finding],
    recall: Recall | None = None,
    *,
    sails: bool = True,
) -> Result:
    """Each list holds what is known so far."""
    condition, recall = with_tank_codes(ship, condition), recall or Recall()
    manifest = recall.manifest_of(condition.containers)
    refusals += [*inputs.container_errors(condition, manifest), *inputs.other_errors(ship, condition)]
    if refusals:
        raise InputError(*refusals)
    findings += [*of_other_ships(ship, condition), *evidence.of_inputs(ship, condition, manifest)]
    findings += inputs.remarks_on(ship, condition, float(np.nansum(manifest.mass_t)))
    findings += [*unusual_masses_in(manifest), *ship.findings, *condition.findings]
    findings = list(with_confirmations(findings, condition))
    basis = basis_of(ship, condition, manifest, only or subjects(), recall)
    judged = tuple(_judged(subject, basis, only, findings, sails) for subject in subjects().values())
    findings += (finding for subject in judged for finding in subject.findings)
    findings += list(lapsed(findings, condition))
    if sails and verdict_of(findings) == "pass" and not any(subject.status == "pass" for subject in judged):
        findings.append(messages.NOTHING_CHECKED.finding())
    result = Result(
        ship=ship,
        condition=condition,
        lashing=basis.lashing,
        torsions=basis.torsions,
        states=basis.states,
        subjects=judged,
        findings=tuple(sorted(dict.fromkeys(findings), key=_severity)),
        only=only,
    )
    if not result.rests_on:
        return result
    certain_first = sorted(
        result.findings, key=lambda f: (SEVERITY_ORDER.index(f.severity), f in result.rests_on)
    )
    return replace(result, findings=tuple(certain_first))


def _judged(
    subject: Subject, basis: Basis, only: Collection[str], of_input: Sequence[Finding], sails: bool
) -> SubjectResult:
    """A subject's result, with a finding for whatever stops its pass. A fault in the input stops every pass."""
    if only and subject.id not in only:
        return subject.result(skipped="not-checked", reason="It was not asked for.")
    result = subject.judge(basis)
    result = replace(result, findings=with_confirmations(result.findings, basis.condition))
    findings = [*result.findings, *_exceedances(subject, result, basis.condition)]
    stops = [finding for finding in (*findings, *of_input) if finding.severity != "warning"]
    if sails and only and result.status == result.skipped:
        findings.append(messages.ASKED_IN_VAIN.finding(subject=subject.title, reason=result.reason))
    elif result.status == "incomplete" and not stops:
        findings.append(messages.NOT_WHOLE.finding(subject=subject.title))
    gaps = [
        finding.message
        for finding in (*findings, *of_input)
        if finding.severity not in ("warning", "exceeded")
    ]
    return replace(
        result,
        findings=tuple(findings),
        ran_whole=result.ran_whole and not gaps,
        reason=result.reason or next(iter(gaps), ""),
    )


def _exceedances(subject: Subject, result: SubjectResult, condition: Condition) -> Iterator[Finding]:
    said = {finding.check for finding in result.findings}
    for check in result.checks:
        if check.exceeded and check not in said:
            message = subject.exceeded
            if isinstance(message, Mapping):
                message = message.get(check.id, messages.OVER)
            yield message.finding(slot=check.slot, check=check, state=condition.on(check.state))


def _severity(finding: Finding) -> tuple[int, float, str]:
    ratio = round(nearness(finding.check), 6) if finding.check else np.inf
    return SEVERITY_ORDER.index(finding.severity), -ratio, finding.slot
