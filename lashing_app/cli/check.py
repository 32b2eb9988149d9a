"""The `check` command."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lashing_app.calc.assessment import chosen_subjects
from lashing_app.calc.model.result import Result
from lashing_app.cli import options, output
from lashing_app.cli.advice import document_of, say_advice
from lashing_app.cli.confirming import save_condition
from lashing_app.cli.options import argument, option, path_option
from lashing_app.cli.papers import require_paper
from lashing_app.cli.summary import say_result, write_report
from lashing_app.formats.condition.saved import SUFFIX
from lashing_app.formats.files import write_atomically
from lashing_app.messages import command_line as messages
from lashing_app.store import access

if TYPE_CHECKING:
    from lashing_app.advice.pieces import Piece


@options.with_inputs
def check(
    ship_name: options.ShipName,
    inputs: options.Inputs,
    plans: Annotated[list[Path] | None, argument("PLAN", "Plans, lists or saved conditions.")] = None,
    pdf: options.Pdf = None,
    paper: Annotated[str | None, option("NAME", "Print this paper, such as departure or stow-plan.")] = None,
    summary: Annotated[bool, typer.Option("--summary", help="Leave the bays out of the report.")] = False,
    bays: Annotated[str | None, option("10,22", "Put only these bays in the report.")] = None,
    tables: Annotated[Path | None, path_option("FILE", "Write the result tables, as .xlsx or .csv.")] = None,
    save: Annotated[
        Path | None, path_option("FILE.lashing", "Save it with its inputs and confirmations.")
    ] = None,
    advice: Annotated[bool, typer.Option("--advice", help="Add limits, a cure and other advice.")] = False,
    only: options.Only = None,
    as_json: options.Json = False,
) -> None:
    """Check whether a stow is safe to sail.

    The line under the verdict says what was checked, and what was not.
    Several plans give one table or one JSON document, and --pdf is then a folder for their reports.
    """
    plans = plans or []
    for target in (pdf, tables, save):
        output.guard_inputs(target, inputs.files(ship_name, *plans))
    chosen = chosen_subjects(only) or None
    _refuse_clashes(len(plans) > 1, pdf, bool(summary or bays), tables or save, advice, bool(chosen))
    numbers = bay_numbers(bays)
    require_paper(paper, pdf, shaped=bool(summary or bays or advice), partial=bool(chosen))
    if save:
        if save.suffix.lower() != SUFFIX:
            raise messages.SAVE_SUFFIX.error(file=save)
        access.require("edit")
    ship = inputs.ship(ship_name)
    if len(plans) > 1:
        from lashing_app.cli.many import Job, check_many

        raise typer.Exit(check_many(Job(ship, inputs, as_json, summary, numbers, chosen, paper), plans, pdf))
    result = inputs.assessed(ship, inputs.condition(plans[0] if plans else None), chosen)
    pieces = []
    if advice:
        from lashing_app.advice.pieces import all_advice
        from lashing_app.stowing.cure import whole_cure

        pieces = all_advice(result, cure_by=whole_cure)
    if pdf:
        write_report(result, pdf, summary, numbers, pieces, paper)
    if tables:
        from lashing_app.formats.results.workbook import write_results

        write_atomically(tables, write_results(result, tables.suffix))
    if save:
        save_condition(save, result, ship_name)
    if as_json:
        output.say_json(document_of(result, pieces))
    else:
        _say(result, pieces, {"Report": pdf, "Saved": save})
    raise typer.Exit(output.EXIT_STATUS[result.verdict])


def _say(result: Result, pieces: list["Piece"], written: dict[str, Path | None]) -> None:
    say_result(result)
    if pieces:
        say_advice(pieces)
    for label, path in written.items():
        if path:
            output.say(f"{label}: {path}")


def _refuse_clashes(
    many: bool, pdf: Path | None, shorter: bool, one_file: Path | None, advice: bool, only: bool
) -> None:
    if shorter and not pdf:
        raise messages.NEEDS_PDF.error()
    if only and advice:
        raise messages.ADVICE_NEEDS_ALL.error()
    if many and (one_file or advice or (pdf and not pdf.is_dir())):
        raise messages.MANY_PLANS.error()


def bay_numbers(text: str | None) -> list[int] | None:
    if text is None:
        return None
    if not re.fullmatch(r"\s*\d{1,3}([\s,;]+\d{1,3})*[\s,;]*", text):
        raise messages.BAD_BAYS.error(text=text)
    return [int(number) for number in re.findall(r"\d+", text)]
