"""`check` on many plans: one table or one JSON document, on all cores."""

import os
import sys
from collections.abc import Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple

import typer

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.result.scope import ESTIMATE_ONLY
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.words import counted
from lashing_app.calc.subjects import subjects
from lashing_app.cli import options, output
from lashing_app.cli.refusal import print_refusal, report_paths
from lashing_app.cli.summary import write_report
from lashing_app.formats.results.json_values import Document
from lashing_app.formats.results.result_json import FORMAT, refusal_document, result_document
from lashing_app.messages import program
from lashing_app.messages.notices import notice_kind, notices_of
from lashing_app.present.subjects import dangerous_goods
from lashing_app.present.tiles import subject_tile
from lashing_app.present.verdict import partial_warning

_GRAVEST_FIRST = (3, output.REFUSED, 4, 0)


class Job(NamedTuple):
    ship: Ship
    inputs: options.Inputs
    as_json: bool
    summary: bool
    bays: list[int] | None
    only: tuple[str, ...] | None
    paper: str | None = None


class Outcome(NamedTuple):
    status: int
    verdict: str
    """As people are shown it."""
    uses: dict[str, str]
    """By the subject's id."""
    scope: str
    remark: str
    document: Document
    findings: tuple[Finding, ...]
    """Its notices, or why it was refused."""
    goods_basis: str = ""
    """What its dangerous goods were checked by, if it has any."""


_job: Job
"""In a worker process. It is handed over once, since the ship is large."""


def _start(job: Job) -> None:
    global _job
    _job = job


def _refused(findings: Sequence[Finding]) -> Outcome:
    remark = f"{findings[0].message} {findings[0].action}"
    return Outcome(output.REFUSED, "REFUSED", {}, "", remark, refusal_document(findings), tuple(findings))


def _check(plan: Path, pdf: Path | None) -> Outcome:
    try:
        result = _job.inputs.assessed(_job.ship, _job.inputs.condition(plan), _job.only)
        if pdf:
            write_report(result, pdf, _job.summary, _job.bays, paper=_job.paper)
    except InputError as error:
        return _refused(error.findings)
    remarks = [notice.heading for notice in notices_of(result.findings)]
    if result.verdict != "pass":
        remarks.append(result.headline)
    if warnings := sum(finding.severity == "warning" for finding in result.findings):
        remarks.append(counted(warnings, "warning"))
    uses = {own.id: subject_tile(own, result).text for own in result.subjects if not own.skipped}
    document = result_document(result) if _job.as_json else {}
    status = output.EXIT_STATUS[result.verdict]
    noticed = tuple(filter(notice_kind, result.findings))
    basis = dangerous_goods.basis(result.ship) if result.goods else ""
    return Outcome(
        status, result.verdict_word, uses, result.scope, "; ".join(remarks), document, noticed, basis
    )


def _outcome(future: Future[Outcome]) -> Outcome:
    error = future.exception()
    return _refused([program.FAULT.finding(error=repr(error))]) if error else future.result()


def _outcomes(job: Job, plans: Sequence[Path], folder: Path | None) -> list[Outcome]:
    pdfs: Sequence[Path | None] = report_paths(plans, folder) if folder else [None] * len(plans)
    # A confirmation is logged in the name of whoever is signed in, and only this process knows them.
    kind, most = (ThreadPoolExecutor, 1) if job.inputs.reasons else (ProcessPoolExecutor, 60)
    with kind(min(len(plans), os.cpu_count() or 1, most), initializer=_start, initargs=(job,)) as pool:
        futures = [pool.submit(_check, plan, pdf) for plan, pdf in zip(plans, pdfs, strict=True)]
        with typer.progressbar(length=len(plans), label="Checking", file=sys.stderr, show_pos=True) as bar:
            for _ in as_completed(futures):
                bar.update(1)
    outcomes = []
    for outcome, plan, pdf in zip(map(_outcome, futures), plans, pdfs, strict=True):
        if pdf and outcome.status == output.REFUSED:
            outcome = _refused(
                print_refusal(InputError(*outcome.findings), pdf, job.ship, plan.name).findings
            )
        outcomes.append(outcome)
    return outcomes


def check_many(job: Job, plans: Sequence[Path], folder: Path | None) -> int:
    """With a folder, each plan's report goes there. Returns the gravest exit status."""
    outcomes = _outcomes(job, plans, folder)
    status = min((outcome.status for outcome in outcomes), key=_GRAVEST_FIRST.index)
    verdict = {0: "pass", 3: "fail"}.get(status, "incomplete")
    if job.as_json:
        documents = [{"file": str(plan), **own.document} for plan, own in zip(plans, outcomes, strict=True)]
        approved = job.ship.standing == "approved"
        whole = {"format": FORMAT, "verdict": verdict, "only": list(job.only or ()), "approved": approved}
        output.say_json(whole | {"plans": documents})
        return status
    _say_table(verdict, plans, outcomes, job.only or ())
    for plan, own in zip(plans, outcomes, strict=True):
        output.say_notices(own.findings, f"{plan}: ")
    output.say("Check a plan alone to read its findings, or give --json or --pdf.")
    rule = f", loads and limits of {job.ship.rules.lashing}" if job.ship.rules else ""
    if job.ship.load_cases:
        rule = ", loads of her Cargo Securing Manual"
    output.say(f"{job.ship.name} ({job.ship.mark}){rule}")
    return status


def _say_table(verdict: str, plans: Sequence[Path], outcomes: Sequence[Outcome], only: Sequence[str]) -> None:
    """Plans whose verdicts have the same scope share its number."""
    passed = sum(outcome.status == 0 for outcome in outcomes)
    word = verdict.upper()
    if verdict == "fail" and not any(outcome.verdict == word for outcome in outcomes):
        word, verdict = ESTIMATE_ONLY, "incomplete"
    headline = f"{word}: {passed} of {len(plans)} plans pass"
    output.say(
        f"{headline}, in a partial check" if only else headline, colour=output.COLOURS[verdict], bold=True
    )
    if only:
        output.say(partial_warning(only), bold=True)
    scopes = list(dict.fromkeys(outcome.scope for outcome in outcomes if outcome.scope))
    marks = {scope: f"[{number}]" for number, scope in enumerate(scopes, 1)}
    for scope, mark in marks.items():
        output.say(f"{mark} {scope}")
    for basis in {outcome.goods_basis for outcome in outcomes} - {""}:
        output.say(f"Dangerous goods: {basis}.")
    shown = [own for own in subjects().values() if any(own.id in outcome.uses for outcome in outcomes)]
    rows = [["Plan", "Verdict", *(subject.title for subject in shown), ""]]
    for plan, own in zip(plans, outcomes, strict=True):
        uses = (own.uses.get(subject.id, "") for subject in shown)
        rows.append([str(plan), f"{own.verdict} {marks.get(own.scope, '')}", *uses, own.remark])
    output.say_table(rows, f"<<{'>' * len(shown)}<")
