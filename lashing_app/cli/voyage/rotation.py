"""The `voyage` command."""

from pathlib import Path
from textwrap import shorten
from typing import Annotated

import typer

from lashing_app.calc.model.voyage import STAGES
from lashing_app.calc.voyage import VoyageResult, assess_voyage
from lashing_app.cli import options, output
from lashing_app.cli.check import bay_numbers
from lashing_app.cli.confirming import reference_to
from lashing_app.cli.output import say
from lashing_app.cli.voyage.confirming import confirmed_at_calls
from lashing_app.formats.condition.saved import SUFFIX
from lashing_app.formats.files import write_atomically
from lashing_app.formats.results.voyage_json import voyage_document
from lashing_app.messages import command_line as messages
from lashing_app.present import voyage as present
from lashing_app.starting import uncollected
from lashing_app.store import access


@options.with_inputs
def voyage(
    file: Annotated[Path, options.argument("FILE", "A voyage file, a saved voyage, or one plan.")],
    ship_name: options.ShipName,
    inputs: options.Inputs,
    pdf: options.Pdf = None,
    bays: Annotated[str | None, options.option("10,22", "Draw these bays too at each departure.")] = None,
    save: Annotated[Path | None, options.path_option("FILE.lashing", "Save it all as one file.")] = None,
    as_json: options.Json = False,
) -> None:
    """Check every call of a voyage: on arrival, after discharge and on departure.

    An input that is given here counts as if it stood at the top of the voyage file.
    --confirm CODE=REASON holds for every call; USLGB:CODE=REASON or 2:CODE=REASON for that call.
    """
    from lashing_app.formats.voyage import read_voyage, write_voyage
    from lashing_app.formats.voyage.rotation import files_named

    numbers = bay_numbers(bays)
    if numbers and not pdf:
        raise messages.NEEDS_PDF.error()
    for target in filter(None, (pdf, save)):
        output.guard_inputs(target, [*inputs.files(ship_name), *files_named(file)])
    if save:
        if save.suffix.lower() != SUFFIX:
            raise messages.SAVE_SUFFIX.error(file=save)
        access.require("edit")
    ship = inputs.ship(ship_name)
    with uncollected(aging=True):
        read = read_voyage(file, inputs.reading, inputs.values).voyage
        result = confirmed_at_calls(assess_voyage(ship, read), inputs.reasons)
    if pdf:
        from lashing_app.report.voyage import voyage_report

        write_atomically(pdf, voyage_report(result, bays=numbers or ()))
    if save:
        write_atomically(save, write_voyage(result.course.voyage, reference_to(ship, ship_name)))
    if as_json:
        with uncollected(aging=True):
            output.say_json(voyage_document(result))
    else:
        _say(result, {"Report": pdf, "Saved": save})
    raise typer.Exit(output.EXIT_STATUS[result.verdict])


def _say(result: VoyageResult, written: dict[str, Path | None]) -> None:
    banner, ship = present.voyage_banner(result), result.course.ship
    say(banner.title, colour=output.COLOURS[result.verdict], bold=True)
    for line in banner.lines:
        say(line, colour=output.COLOURS[result.verdict])
    # The banner has said that harbour limits hold after discharge.
    states = (
        state for call in result.calls for stage, state in call.results.items() if stage != "discharged"
    )
    every = dict.fromkeys(own for state in states for own in state.findings)
    output.say_notices(every)
    for table in present.rotation_table(result), present.departures_table(result):
        output.say_rows(table, len(table.rows))
    _say_stops(result)
    output.say_by_grade([own for own in every if own.severity == "warning"])
    say()
    say(
        f"{ship.name} ({ship.mark}): {result.course.voyage.title or result.calls[0].departure.condition.title}"
    )
    if ship.approval:
        say(ship.provenance)
    for label, path in written.items():
        if path:
            say(f"{label}: {path}")


def _say_stops(result: VoyageResult) -> None:
    """What holds from call to call is said once."""
    said: dict[str, int] = {}
    for number, call in enumerate(result.calls, 1):
        if call.verdict != "pass":
            output.say_heading(f"Call {number}, {present.port_of(call)}", output.COLOURS[call.verdict])
        earlier: dict[int, list[str]] = {}
        for stage, finding, count in present.stops_of(call):
            if (first := said.setdefault(text := present.finding_text(finding, count), number)) < number:
                earlier.setdefault(first, []).append(text)
            else:
                say(f"  {STAGES[stage]}: {text}")
                say(f"    To do: {finding.action}")
        for first, texts in earlier.items():
            for text in dict.fromkeys(texts):
                say(f"  As at call {first}: {shorten(text, 100, placeholder=' ...')}")
