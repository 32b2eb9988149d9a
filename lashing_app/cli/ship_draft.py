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
from lashing_app.cli import options
from lashing_app.cli.options import Folder, Json, path_argument
from lashing_app.cli.output import EXIT_STATUS, REFUSED, refusing, say, say_findings, say_json, say_table
from lashing_app.formats.results import result_json
from lashing_app.formats.ship.folder import estimated_columns, read_ship
from lashing_app.formats.ship.layout import SETTINGS, STACKS
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import ship as messages


def draft(
    source: Annotated[Path, path_argument("SOURCE", "A STAF profile or a stow plan.")],
    folder: Folder,
    mass_unit: options.MassUnit = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    columns: options.Columns = None,
) -> None:
    """Write a first ship folder. Every estimate in it is marked."""
    from lashing_app.ship_setup.drafting import draft_from_file, write_folder

    with refusing():
        files = draft_from_file(
            source, Reading(**options.list_choices(mass_unit, decimal, sheet, encoding, columns))
        )
        write_folder(files, folder)
        ship = read_ship(files, str(folder))
    particulars = ship.particulars
    say(f"Wrote {folder}: {ship.name} ({ship.mark})", bold=True)
    say(
        f"{len(ship.bay_groups)} bays in {len(ship.lines):,} lines of {STACKS}. About {particulars.lbp_m:g} m long, "
        f"{particulars.breadth_m:g} m wide and {particulars.depth_m:g} m deep."
    )
    _say_estimates(ship)
    say()
    say("Next", bold=True)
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
            say()
            say("Not checked, for want of data", bold=True)
        for subject in not_checked:
            say(f"  {subject}")
    raise typer.Exit(EXIT_STATUS["incomplete" if ship.has_estimates else "pass"])


def _not_checked(ship: Ship) -> list[str]:
    columns = {"Stack heights": "max_height_m", "Reefer plugs": "reefer_tiers"}
    return [
        *preview(ship, Condition()).not_checked,
        *(
            f"{subject} (no {column} in {STACKS})"
            for subject, column in columns.items()
            if ship.lines and all(getattr(line, column) is None for line in ship.lines)
        ),
    ]


def _say_faults(folder: Path, findings: Sequence[Finding]) -> None:
    """All of them, with each cure once after the faults that it is for."""
    count = sum(finding.severity == "error" for finding in findings)
    say(f"{folder} has {count} {'fault' if count == 1 else 'faults'}.", bold=True)
    for finding, following in zip(findings, [*findings[1:], None], strict=True):
        is_error = finding.severity == "error"
        say(
            f"{'Error' if is_error else 'Warning'}: {finding.message}", colour="red" if is_error else "yellow"
        )
        if following is None or following.action != finding.action:
            say(f"  To do: {finding.action}")


def _say_estimates(ship: Ship) -> None:
    from lashing_app.ship_setup.drafting.folder_text import SOURCES

    rows = [(SETTINGS, name, SOURCES.get(name, "")) for name in ship.estimated]
    rows += [
        (STACKS, f"{name} ({count:,} {'line' if count == 1 else 'lines'})", SOURCES.get(name, ""))
        for name, count in estimated_columns(ship).items()
    ]
    if rows:
        say()
        say("Estimated, so no result can be a pass", colour="yellow", bold=True)
        say_table([("File", "Value", "Where to find the true figure"), *rows], "<<<")


def _say_document(
    status: str, findings: Sequence[Finding], ship: Ship | None, not_checked: list[str]
) -> None:
    listed = result_json.refusal_document(findings)
    say_json(
        {
            "format": listed["format"],
            "status": status,
            "ship": ship and ship.name,
            "estimated": ship
            and {"settings": list(ship.estimated), "columns": dict(estimated_columns(ship))},
            "not_checked": not_checked,
            "findings": listed["findings"],
        }
    )
