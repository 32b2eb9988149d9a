"""The `compare` command."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from lashing_app.calc.assessment.confirmations import with_confirmations
from lashing_app.calc.assessment.identity import differ
from lashing_app.calc.messages.voyage import TWO_SHIPS
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.result import Result
from lashing_app.cli import options, output
from lashing_app.cli.confirming import save_condition
from lashing_app.cli.options import argument, option, path_option
from lashing_app.editing.comparison import KINDS, BoxChange, changes_between
from lashing_app.editing.revised_plan import revised, revises
from lashing_app.formats.condition.saved import SUFFIX
from lashing_app.formats.results.containers_json import container_record
from lashing_app.formats.results.json_values import Document, beside_the_verdict, check_record, findings_list
from lashing_app.formats.results.result_json import FORMAT
from lashing_app.messages import revised_plan
from lashing_app.messages.command_line import NOT_USED
from lashing_app.present.verdict import before_and_after
from lashing_app.store import access

SHOWN_PER_KIND = 10


@options.with_inputs
def compare(
    old: Annotated[Path, argument("OLD", "The earlier plan.")],
    new: Annotated[Path, argument("NEW", "The later plan.")],
    inputs: options.Inputs,
    ship_name: Annotated[str | None, option("SHIP", "Compare the verdicts too.", "--ship")] = None,
    out: Annotated[
        Path | None, path_option("FILE", "Save OLD with the stow of NEW, which revises it.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Show what was loaded, discharged, moved or changed. With a ship, the exit status is the new verdict's."""
    ship = inputs.ship(ship_name) if ship_name else None
    conditions = inputs.condition(old), inputs.condition(new)
    remarks: list[Finding] = []
    if out:
        _require_savable(out, ship_name, inputs, old, new)
        if not revises(conditions[0].header, conditions[1].header):
            raise revised_plan.NOT_A_REVISION.error(file=new.name)
        revision = revised(*conditions)
        conditions, remarks = (conditions[0], revision.condition), revision.remarks
    try:
        results = [inputs.assessed(ship, condition) for condition in conditions] if ship else []
    except InputError as error:  # it may be for want of the figures that the revision has dropped
        raise InputError(*error.findings, *remarks) from error
    if out and ship_name:
        save_condition(out, results[1], ship_name)
    changes = changes_between(*conditions)
    remarks += _two_ships(conditions[0].header, conditions[1].header)
    if not ship and (flags := inputs.flags):
        remarks.append(NOT_USED.finding(options=", ".join(flags), needed="--ship"))
    final = [result.condition for result in results] or conditions
    read = [finding for own in final for finding in with_confirmations(own.findings, own)]
    if as_json:
        output.say_json(_document(changes, results) | {"findings": findings_list([*remarks, *read])})
    else:
        _say(changes, results)
        output.say_notices(remarks if ship else [*remarks, *read])
        output.say_by_grade(list(dict.fromkeys([*remarks, *read])))
    raise typer.Exit(output.EXIT_STATUS[results[1].verdict] if results else 0)


def _require_savable(out: Path, ship_name: str | None, inputs: options.Inputs, *plans: Path) -> None:
    if not ship_name or out.suffix.lower() != SUFFIX:
        raise revised_plan.NEEDS_SHIP_AND_SUFFIX.error()
    output.guard_inputs(out, inputs.files(ship_name, *plans))
    access.require("edit")


def _two_ships(old: PlanHeader, new: PlanHeader) -> list[Finding]:
    named = [(old.vessel, new.vessel), (old.call_sign, new.call_sign), (old.imo, new.imo)]
    return [TWO_SHIPS.finding(old=one, new=other) for one, other in named if differ(one, other)][:1]


def _document(changes: list[BoxChange], results: list[Result]) -> Document:
    document: Document = {"format": FORMAT, **{kind: [] for kind in KINDS}}
    for kind, before, after in changes:
        sides = {"before": before, "after": after}
        document[kind].append({side: box and container_record(box) for side, box in sides.items()})
    for side, result in zip(("before", "after"), results, strict=False):
        document[side] = {
            "verdict": result.verdict,
            "scope": result.scope,
            **beside_the_verdict(result),
            "worst": {subject: check_record(check) for subject, check in result.worst.items()},
            "findings": findings_list(result.findings, result.rests_on),
        }
    return document


def _say(changes: list[BoxChange], results: list[Result]) -> None:
    if results:
        before, after = results
        verdicts = f"{before.verdict_word} before, {after.verdict_word} now"
        output.say(f"{verdicts}: {after.headline}", bold=True)
        for when, result in ("Before", before), ("Now", after):
            output.say(f"{when}: {result.scope}")
            output.say_notices(result.findings)
        output.say_parts([before_and_after(before, after)])
    counts = Counter(change.kind for change in changes)
    output.say(", ".join(f"{counts[kind]:,} {kind}" for kind in KINDS), bold=not results)
    for kind, count in counts.items():
        output.say_heading(kind.capitalize())
        shown = [change for change in changes if change.kind == kind][:SHOWN_PER_KIND]
        rows = [(own.box.id or own.box.place, " to ".join(filter(None, own.words))) for own in shown]
        output.say_table(rows, "<<")
        if count > len(shown):
            output.say(f"  ... and {count - len(shown):,} more, all listed by --json.")
