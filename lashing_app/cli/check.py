"""The `check` command."""

import re
from pathlib import Path
from typing import Annotated

import typer

from lashing_app import assess, load_ship, read_condition
from lashing_app.cli import options, output
from lashing_app.cli.summary import say_result
from lashing_app.formats.files import write_atomically
from lashing_app.formats.result_json import result_document
from lashing_app.formats.ship_folder import FILES
from lashing_app.messages import command_line as messages
from lashing_app.model.finding import Finding, InputError
from lashing_app.model.ship import Ship
from lashing_app.store.departures import acceptance_of


def check(
    ship_name: options.ShipName,
    plan: Annotated[
        Path | None, typer.Argument(metavar="PLAN", readable=False, help="A plan or a saved condition.")
    ] = None,
    draught: options.Draught = None,
    gm: options.Gm = None,
    route: options.Route = None,
    wind: options.Wind = None,
    title: options.Title = None,
    pdf: options.Pdf = None,
    summary: Annotated[bool, typer.Option("--summary", help="Leave the bays out of the report.")] = False,
    bays: Annotated[
        str | None, typer.Option(metavar="10,22", help="Put only these bays in the report.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Check a stow plan: lashing forces, stack weights and torsion."""
    try:
        if pdf:
            output.guard_inputs(
                pdf, [*([plan] if plan else []), Path(ship_name), *(Path(ship_name, name) for name in FILES)]
            )
        elif summary or bays:
            raise messages.NEEDS_PDF.error()
    except InputError as error:
        output.refuse(error, as_json)
    ship = None
    try:
        ship = load_ship(ship_name)
        if plan is None:
            raise messages.NO_PLAN.error()
        condition = read_condition(
            plan,
            options.figure(draught, "the draught"),
            options.figure(gm, "GM"),
            route,
            wind_speed_m_s=options.figure(wind, "the wind speed"),
            title=title,
        )
        result = assess(ship, condition)
        if pdf:
            from lashing_app.report import condition_report

            write_atomically(
                pdf,
                condition_report(
                    result,
                    summary=summary,
                    bays=_bay_numbers(bays),
                    acceptance=acceptance_of(ship, condition),
                ),
            )
    except InputError as error:
        unprinted = _print_refusal(pdf, error, ship, title or (plan.name if plan else "")) if pdf else ()
        output.refuse(type(error)(*dict.fromkeys((*error.findings, *unprinted))), as_json)
    if as_json:
        output.say_json(result_document(result))
    else:
        say_result(result)
        if pdf:
            output.say(f"Report: {pdf}")
    raise typer.Exit(output.EXIT_STATUS[result.verdict])


def _bay_numbers(text: str | None) -> list[int] | None:
    if text is None:
        return None
    if not re.fullmatch(r"\s*\d{1,3}([\s,;]+\d{1,3})*[\s,;]*", text):
        raise messages.BAD_BAYS.error(text=text)
    return [int(number) for number in re.findall(r"\d+", text)]


def _print_refusal(pdf: Path, error: InputError, ship: Ship | None, title: str) -> tuple[Finding, ...]:
    """An3-8 wants the error on paper too. It also replaces an older report, which could be taken for this one."""
    from lashing_app.report import error_report

    try:
        write_atomically(pdf, error_report(error.findings, ship=ship, title=title))
    except InputError as unwritable:
        return unwritable.findings
    return ()
