"""A result in a few lines: the verdict and the worst stacks first."""

import math
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.words import counted
from lashing_app.calc.subjects.dangerous_goods import CONDITIONAL
from lashing_app.cli.output import (
    say,
    say_by_grade,
    say_findings,
    say_heading,
    say_parts,
    say_table,
    say_verdict,
)
from lashing_app.formats.files import write_atomically
from lashing_app.present.grouping import FindingGroup, groups_of
from lashing_app.present.numbers import use_text, value_and_limit
from lashing_app.present.subjects import dangerous_goods, nearest_checks, sheets_of
from lashing_app.present.tiles import subject_tile
from lashing_app.present.verdict import estimates_note, exceedances, grounds
from lashing_app.store.departures import acceptance_to_print

if TYPE_CHECKING:
    from lashing_app.advice.pieces import Piece

SHOWN_STACKS, WORST_STACKS = 6, 3
_SIDES = "<><<>><"


def write_report(
    result: Result,
    pdf: Path,
    summary: bool,
    bays: list[int] | None,
    advice: Sequence["Piece"] = (),
    paper: str | None = None,
) -> None:
    from lashing_app.report import condition_report

    accepted = None if result.only else acceptance_to_print(result.ship, result.condition)
    if paper:
        from lashing_app.present.papers.passage import leg_of
        from lashing_app.report.papers import PAPERS, PrintOrder

        report = PAPERS[paper].make(PrintOrder(result, leg_of(result.condition), accepted))
    else:
        report = condition_report(result, summary=summary, bays=bays, acceptance=accepted, advice=advice)
    write_atomically(pdf, report)


def say_result(result: Result) -> None:
    say_verdict(result)
    unsure = {finding.check for finding in exceedances(result)[1]}
    say_table(
        [_row(own.title, check, unsure) for own in result.subjects for check in nearest_checks(own)], _SIDES
    )
    _say_goods(result)
    _say_exceedances(result)
    if result.only:
        say_parts(part for id in result.only for sheet in sheets_of(result, id) for part in sheet.tables)
    say_by_grade([own for own in _of_no_stack(result, result.findings) if own.code != CONDITIONAL.code])
    say()
    say(f"{result.ship.name} ({result.ship.mark}): {result.condition.title}")
    if result.ship.approval:
        say(result.ship.provenance)
    _say_grounds(result)


def _say_exceedances(result: Result) -> None:
    """With them, the stacks that were not assessed."""
    certain, guessed = exceedances(result)
    stacks = [group for group in groups_of(result) if group.stack]
    _say_stacks("Stacks that do not pass", [group for group in stacks if not group.on_estimates])
    say_findings(
        "Exceeded for certain" if guessed else "Other limits exceeded", _of_no_stack(result, certain)
    )
    if guessed:
        say_heading(f"Over a limit on estimated ship data ({len(guessed)})", "yellow")
        say(f"  {estimates_note(result)}")
        _say_stacks("Stacks over on estimates", [group for group in stacks if group.on_estimates])
        say_findings("Others on estimated ship data", _of_no_stack(result, guessed))
    if not any(group.severity == "exceeded" for group in stacks):
        _say_worst_stacks(result)


def _of_no_stack(result: Result, findings: Iterable[Finding]) -> list[Finding]:
    of_stacks = {id(own) for group in groups_of(result) if group.stack for own in group.findings}
    return [own for own in findings if id(own) not in of_stacks]


def _say_grounds(result: Result) -> None:
    """The roll shares its route's line, and dangerous goods have theirs among the subjects."""
    lines: list[str] = []
    for label, text in grounds(result):
        if label == "Roll":
            lines[-1] += f" {label}: {text}."
        elif label != "Dangerous goods":
            lines.append(f"{label}: {text}.")
    for line in lines:
        say(line)


def _say_goods(result: Result) -> None:
    """They have no percentage, and so no row. One line has their conditional warnings and their grounds."""
    if result.goods:
        title, standing, _ = subject_tile(result.subject("dangerous-goods"), result)
        standing = standing.partition(",")[0]  # the line counts the warnings itself
        found = dangerous_goods.conflicts_in_brief(result.goods)
        where = " (listed by --pdf and --json)" if result.goods.conflicts else ""
        say(f"  {title}  {standing}  {found}{where}. {dangerous_goods.basis(result.ship)}")
        for label, texts in dangerous_goods.remarks(result):
            say(f"    {label}: {listing(texts)}")


def _row(first: str, check: Check, unsure: Collection[Check | None]) -> list[str]:
    """`unsure` are the exceedances that rest on estimates."""
    value, limit = value_and_limit(check)
    limit, alarm = limit if check.least else f"limit {limit}", "EXCEEDED" if check.exceeded else ""
    if check in unsure:
        alarm = "over, on estimates"
    return [first, use_text(check), check.name, check.place, value, limit, alarm]


def _say_stacks(heading: str, groups: Sequence[FindingGroup]) -> None:
    """The first few that exceed a limit, and the first few that were not assessed."""
    if not groups:
        return
    say_heading(f"{heading} ({len(groups):,}, with {_count(groups)})")
    for severity, words in (("exceeded", "over a limit"), ("not-assessed", "not assessed")):
        own, told = [group for group in groups if group.severity == severity], set()
        for group in own[:SHOWN_STACKS]:
            say(f"  {group.place.lower()}  {group.use or words}  {group.lead} {group.rest}".rstrip())
            if group.action not in told:
                told.add(group.action)
                say(f"    To do: {group.action}")
        if left := own[SHOWN_STACKS:]:
            named = listing([group.place.lower() for group in left])
            say(
                f"  ... and {len(left):,} more {words} ({named}), with {_count(left)}, all listed by --pdf and --json."
            )


def _count(groups: Iterable[FindingGroup]) -> str:
    return counted(sum(len(group.findings) for group in groups), "finding")


def _say_worst_stacks(result: Result) -> None:
    """For a stow in which none is over a limit."""
    if (lashing := result.lashing) is None:
        return
    uses = [(s.mass_use, False, s) for s in lashing.stacks if result.asked("stack-weight")]
    if result.asked("lashing"):
        uses[:0] = [(s.lashing_use, True, s) for s in lashing.stacks if not math.isnan(s.lashing_use)]
    rows = []
    for _, by_force, stack in sorted(uses, key=lambda entry: -entry[0])[:WORST_STACKS]:
        check = (lashing.worst_check(stack.boxes) if by_force else None) or stack.mass_check
        row = _row(stack.line.place, check, ())
        rows.append(row if by_force else [*row[:3], "", *row[4:]])
    if rows:
        say_heading("Worst stacks")
        say_table(rows, _SIDES)
