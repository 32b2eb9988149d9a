"""`lashing-app ship draft` and `ship check`: making a ship folder, and finding what is wrong with it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from lashing_app.api.ships import ship_folder_files
from lashing_app.calc.assessment import preview
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.words import counted
from lashing_app.cli import options
from lashing_app.cli.options import Folder, Json, argument
from lashing_app.cli.output import EXIT_STATUS, REFUSED, say, say_findings, say_heading, say_json, say_table
from lashing_app.formats.results.json_values import findings_list
from lashing_app.formats.results.result_json import FORMAT
from lashing_app.formats.ship.folder import estimated_columns, read_ship
from lashing_app.formats.ship.layout import SETTINGS, STACKS
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import ship as messages

Source = Annotated[Path, argument("SOURCE", "A STAF profile or a stow plan.")]


@options.with_inputs
def draft(source: Source, folder: Folder, choices: options.ListChoices) -> None:
    """Write a first ship folder. Every estimate in it is marked."""
    from lashing_app.ship_setup.drafting import draft_from_file, write_folder

    files = draft_from_file(source, Reading(**choices))
    write_folder(files, folder)
    ship = read_ship(files, str(folder))
    say(f"Wrote {folder}: {ship.name} ({ship.mark})", bold=True)
    own = ship.particulars
    size = f"{own.lbp_m:g} m long, {own.breadth_m:g} m wide and {own.depth_m:g} m deep"
    say(f"{len(ship.bay_groups)} bays in {len(ship.lines):,} lines of {STACKS}. About {size}.")
    _say_estimates(ship)
    say_heading("Next")
    say(f'  1. For a first estimate: lashing-app check PLAN --ship "{folder}" --draught M --gm M')
    say(f"  2. Enter the true figures and remove their marks, as {folder / SETTINGS} explains.")
    say(f'  3. To see what is left: lashing-app ship check "{folder}"')


def check(folder: Folder, as_json: Json = False) -> None:
    """List every fault of a ship folder. Also what is still estimated, and what cannot be checked.

    Exit status: 0 sound, 2 faults, 4 estimates remain.
    """
    try:
        if not (files := ship_folder_files(folder)):
            raise messages.NO_FOLDER.error(folder=folder)
        ship = read_ship(files, str(folder.parent if folder.is_file() else folder))
        not_checked = _not_checked(ship)
    except InputError as error:
        if as_json:
            _say_document("faults", error.findings, None, [])
        else:
            _say_faults(folder, error.findings)
        raise typer.Exit(REFUSED) from None
    if as_json:
        _say_document("estimated" if ship.has_estimates else "sound", ship.findings, ship, not_checked)
    else:
        say(f"{ship.name} ({ship.mark}): no faults in {', '.join(sorted(files))}.", bold=True)
        say_findings("Warnings", [finding for finding in ship.findings if finding.severity == "warning"])
        _say_estimates(ship)
        if not_checked:
            say_heading("Not checked, for want of data")
        for subject in not_checked:
            say(f"  {subject}")
    raise typer.Exit(EXIT_STATUS["incomplete" if ship.has_estimates else "pass"])


def _not_checked(ship: Ship) -> list[str]:
    subjects = list(preview(ship, Condition()).not_checked)
    for subject, column in {"Stack heights": "max_height_m", "Reefer plugs": "reefer_tiers"}.items():
        if ship.lines and all(getattr(line, column) is None for line in ship.lines):
            subjects.append(f"{subject} (no {column} in {STACKS})")
    return subjects


def _say_faults(folder: Path, findings: Sequence[Finding]) -> None:
    """All of them, with each cure once after the faults that it is for."""
    count = sum(finding.severity == "error" for finding in findings)
    say(f"{folder} has {counted(count, 'fault')}.", bold=True)
    for finding, following in zip(findings, [*findings[1:], None], strict=True):
        label, colour = ("Error", "red") if finding.severity == "error" else ("Warning", "yellow")
        say(f"{label}: {finding.message}", colour=colour)
        if following is None or following.action != finding.action:
            say(f"  To do: {finding.action}")


def _say_estimates(ship: Ship) -> None:
    from lashing_app.ship_setup.drafting.folder_text import SOURCES

    rows = [(SETTINGS, name, SOURCES.get(name, "")) for name in ship.estimated]
    for name, count in estimated_columns(ship).items():
        rows.append((STACKS, f"{name} ({counted(count, 'line')})", SOURCES.get(name, "")))
    if rows:
        say_heading("Estimated, so no result can be a pass", "yellow")
        say_table([("File", "Value", "Where to find the true figure"), *rows], "<<<")


def _say_document(status: str, findings: Sequence[Finding], ship: Ship | None, unchecked: list[str]) -> None:
    estimated = ship and {"settings": list(ship.estimated), "columns": dict(estimated_columns(ship))}
    of_ship = {"ship": ship and ship.name, "estimated": estimated, "not_checked": unchecked}
    say_json({"format": FORMAT, "status": status, **of_ship, "findings": findings_list(findings)})
