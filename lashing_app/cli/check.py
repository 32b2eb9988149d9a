"""The `check` command."""

import re
from pathlib import Path
from typing import Annotated

import typer

from lashing_app import assess, load_ship
from lashing_app.calc.assessment import chosen_subjects
from lashing_app.cli import options, output
from lashing_app.cli.advice import document_of, say_advice
from lashing_app.cli.options import argument, option, path_option
from lashing_app.cli.summary import say_result, write_report
from lashing_app.formats.files import write_atomically
from lashing_app.messages import command_line as messages


@options.with_inputs
def check(
    ship_name: options.ShipName,
    inputs: options.Inputs,
    plans: Annotated[list[Path] | None, argument("PLAN", "Plans, lists or saved conditions.")] = None,
    pdf: options.Pdf = None,
    summary: Annotated[bool, typer.Option("--summary", help="Leave the bays out of the report.")] = False,
    bays: Annotated[str | None, option("10,22", "Put only these bays in the report.")] = None,
    tables: Annotated[Path | None, path_option("FILE", "Write the result tables, as .xlsx or .csv.")] = None,
    advice: Annotated[bool, typer.Option("--advice", help="Add limits, a cure and other advice.")] = False,
    only: options.Only = None,
    as_json: options.Json = False,
) -> None:
    """Check whether a stow is safe to sail.

    The line under the verdict says what was checked, and what was not.
    Several plans give one table or one JSON document, and --pdf is then a folder for their reports.
    """
    plans = plans or []
    for target in (pdf, tables):
        output.guard_inputs(target, inputs.files(ship_name, *plans))
    chosen = chosen_subjects(only) or None
    _refuse_clashes(len(plans) > 1, pdf, bool(summary or bays), tables, advice, bool(chosen))
    if len(plans) > 1:
        from lashing_app.cli.many import Job, check_many

        job = Job(load_ship(ship_name), inputs, as_json, summary, _bay_numbers(bays), chosen)
        raise typer.Exit(check_many(job, plans, pdf))
    plan = plans[0] if plans else None
    title = inputs.given["title"] or (plan.name if plan else "")
    with output.refusing_on_paper(ship_name, pdf, title) as ship:
        result = assess(ship, inputs.condition(plan), only=chosen)
        pieces = []
        if advice:
            from lashing_app.advice.pieces import all_advice

            pieces = all_advice(result)
        if pdf:
            write_report(result, pdf, summary, _bay_numbers(bays), pieces)
        if tables:
            from lashing_app.formats.results.workbook import write_results

            write_atomically(tables, write_results(result, tables.suffix))
    if as_json:
        output.say_json(document_of(result, pieces))
    else:
        say_result(result)
        if pieces:
            say_advice(pieces)
        if pdf:
            output.say(f"Report: {pdf}")
    raise typer.Exit(output.EXIT_STATUS[result.verdict])


def _refuse_clashes(
    many: bool, pdf: Path | None, shorter: bool, tables: Path | None, advice: bool, only: bool
) -> None:
    if shorter and not pdf:
        raise messages.NEEDS_PDF.error()
    if only and advice:
        raise messages.ADVICE_NEEDS_ALL.error()
    if many and (tables or advice or (pdf and not pdf.is_dir())):
        raise messages.MANY_PLANS.error()


def _bay_numbers(text: str | None) -> list[int] | None:
    if text is None:
        return None
    if not re.fullmatch(r"\s*\d{1,3}([\s,;]+\d{1,3})*[\s,;]*", text):
        raise messages.BAD_BAYS.error(text=text)
    return [int(number) for number in re.findall(r"\d+", text)]
