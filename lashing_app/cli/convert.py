"""The `convert` command."""

from pathlib import Path
from typing import Annotated

import typer

from lashing_app import read_condition
from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.cli import options, output
from lashing_app.formats.condition.plans import lists_beside
from lashing_app.formats.condition.writer import write_plan
from lashing_app.formats.files import write_atomically


def convert(
    plan: options.Plan,
    out: Annotated[Path, options.path_argument("OUT", "Ends in .edi, .csv or .xlsx.")],
    version: Annotated[
        str | None,
        typer.Option(
            "--baplie", metavar="2.2|3.1", help="Else 3.1 for a plan in 3.1, and 2.2 for any other."
        ),
    ] = None,
    mass_unit: options.MassUnit = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    columns: options.Columns = None,
) -> None:
    """Write a plan as BAPLIE or as a container list. Exits with 4 if a doubt about it could not be carried."""
    with output.refusing():
        condition = read_condition(plan, **options.list_choices(mass_unit, decimal, sheet, encoding, columns))
        output.guard_inputs(out, [plan, *lists_beside(plan)])
        data, not_carried = write_plan(condition, out.suffix, version=version)
        write_atomically(out, data)
    output.say(f"Wrote {out}: {len(condition.containers):,} containers, {condition.mass_t:,.3f} t", bold=True)
    found = [*faults_in(condition.containers), *condition.findings]
    output.say_findings("Cannot be assessed", [f for f in found if f.severity != "warning"])
    output.say_findings("Warnings", [f for f in found if f.severity == "warning"])
    output.say_findings("Not carried over", not_carried)
    if any(finding.severity != "warning" for finding in not_carried):
        raise typer.Exit(output.EXIT_STATUS["incomplete"])
