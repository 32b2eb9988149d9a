"""`lashing-app ship`: signing a ship's data and installing it."""

import getpass
import os
import warnings
from pathlib import Path
from typing import Annotated

import typer

from lashing_app.api.ships import load_cases, load_ship, ship_folder_files
from lashing_app.bundled_data import DEMONSTRATION_SHIPS
from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.records import Case
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.words import counted
from lashing_app.calc.rules import rule_of
from lashing_app.cli import output, people
from lashing_app.cli.comparisons.revisions import diff
from lashing_app.cli.comparisons.samples import compare
from lashing_app.cli.launch import needing_window
from lashing_app.cli.options import Folder, argument, option, path_option
from lashing_app.cli.output import guard_inputs, say, say_findings, say_table
from lashing_app.cli.ship_accelerations import accelerations
from lashing_app.cli.ship_draft import (
    Encoding,
    PagePdf,
    check,
    draft,
    guard_folder,
    print_coverage,
    say_coverage,
)
from lashing_app.cli.ship_tables import tables
from lashing_app.formats.ship.folder import read_ship, refuse_unless_sound
from lashing_app.messages import program
from lashing_app.messages import store as messages
from lashing_app.present.ship_goods import goods_data_parts
from lashing_app.present.ship_holds import holds_data_parts
from lashing_app.store import installed

PASSPHRASE = "LASHING_APP_KEY_PASSPHRASE"

app = typer.Typer(help="Set up, sign and install a ship.", no_args_is_help=True, rich_markup_mode=None)
app.command()(draft)
app.command()(check)
app.command()(tables)
app.command()(compare)
app.command()(diff)
app.command()(accelerations)
Named = Annotated[str, argument("SHIP", "Her name; for show, also a folder or a signed file.")]


@app.command()
def edit(
    folder: Annotated[str, argument("FOLDER", "A ship folder. Any other ship is first copied to one.")],
    encoding: Encoding = None,
) -> None:
    """Open a ship folder in the ship editor."""
    with needing_window():
        from lashing_app.desktop.ship_editor.opening import run
    raise typer.Exit(run(folder, encoding))


@app.command()
def key(file: Annotated[Path, argument("KEYFILE", "The new key.")]) -> None:
    """Make a signing key. Its passphrase is asked for, or taken from LASHING_APP_KEY_PASSPHRASE."""
    from lashing_app.store import keys

    keys.refuse_existing(file)
    passphrase = _passphrase("Passphrase for the new key")
    if passphrase != _passphrase("The same again"):
        raise program.PASSWORDS_DIFFER.error()
    fingerprint = keys.create(file, passphrase)
    say(f"Wrote {file}. Keep it and a backup off the ship: a lost key or passphrase cannot be recovered.")
    say(f"Key fingerprint: {fingerprint}")
    if len(passphrase) < keys.GOOD_PASSPHRASE:
        say_findings("Warnings", [messages.SHORT_PASSPHRASE.finding(least=keys.GOOD_PASSPHRASE)])


@app.command()
def approve(
    folder: Folder,
    tests: Annotated[Path, path_option("FOLDER", "The test conditions.")],
    key: Annotated[Path, path_option("KEYFILE", "The approver's key.")],
    out: Annotated[Path, path_option("FILE", "The signed file to write.")],
    revision: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=10**9, help="Else 1, or the next after --out's.")
    ] = None,
    by: Annotated[str, option("NAME", "Who approves; else this account's name.")] = "",
    pdf: PagePdf = None,
    encoding: Encoding = None,
) -> None:
    """Sign a ship's data into one file. It holds her folder, her test conditions and their results.

    What she will and will not check is shown first, before the passphrase is asked for.
    """
    from lashing_app.formats.condition.test_folder import read_test_conditions
    from lashing_app.store import approving, integrity, keys

    # Whatever can be refused is refused before the passphrase is asked for.
    integrity.require_intact()
    guard_folder(pdf, folder)
    guard_inputs(pdf, [key, out, *tests.glob("*")])
    if not (files := ship_folder_files(folder, encoding)):
        raise messages.NOT_A_FOLDER.error(folder=folder)
    ship = read_ship(files, str(folder))
    print_coverage(ship, pdf)
    refuse_unless_sound(ship)
    approving.revision_for(out, ship, revision)
    conditions, locked = read_test_conditions(tests), keys.LockedKey(key)
    say(f"To be signed: {ship.name}, with {counted(len(conditions), 'test condition')}", bold=True)
    if ship.samples:
        say(f"Also {counted(len(ship.samples), 'sample stack')}, with the manual's own results. All agree.")
    say_coverage(ship)
    say()
    signer = locked.unlock(_passphrase("Passphrase of the key"))
    store = approving.approve(
        files, conditions, signer, out, by=approving.approver_name(by), revision=revision
    )
    cases = store.cases()
    say(f"Wrote {out}. Its results are NOT APPROVED until it is installed: lashing-app ship install FILE")
    _describe(store.ship(), cases, ship.name)


@app.command()
def install(
    file: Annotated[Path, argument("FILE", "The signed file.")],
    confirm: Annotated[bool, typer.Option("--confirm", help="Accept another key or older revision.")] = False,
    fingerprint: Annotated[str | None, option("TEXT", "The key's, from the approval papers.")] = None,
) -> None:
    """Install a signed file on this computer and pin its key. Needs an administrator."""
    store = installed.examine(file, fingerprint)
    changes, signing = installed.changes_by(store), store.approval
    if changes and not confirm:
        raise InputError(*changes, messages.NOT_CONFIRMED.finding())
    say(f"{store.name}, revision {signing.revision}, signed by {signing.approved_by}.")
    say(f"Key fingerprint: {signing.key_fingerprint}", bold=True)
    if fingerprint is None and not installed.is_pinned(store):
        fingerprint = _confirmed(signing.key_fingerprint)
    name = installed.install(file, confirm=confirm, fingerprint=fingerprint)
    ship = load_ship(name)
    for change in changes:
        say(f"Accepted and logged: {change.message}", colour="yellow")
    say(f'Installed. Open her with: --ship "{name}"')
    _describe(ship, (), f"{ship.name}: {ship.mark}")


def _confirmed(fingerprint: str) -> str | None:
    """With no terminal nobody can be asked. The install then goes ahead, and the log says so."""
    if not people.has_terminal():
        say_findings("Warnings", [messages.KEY_UNCONFIRMED.finding()])
        return None
    # The question has it too, since the standard output may be going into a file.
    if not typer.confirm(f"Do the approval papers give {fingerprint}?", err=True):
        raise messages.KEY_DECLINED.error()
    return fingerprint


@app.command()
def uninstall(name: Named) -> None:
    """Remove an installed ship. Her key stays pinned. Needs an administrator."""
    installed.uninstall(name)
    say(f"Removed {name}. Her key and revision stay pinned.")


@app.command("list")
def list_ships() -> None:
    """The installed and the built-in ships."""
    pins = [pin for pin in installed.pins() if pin.installed]
    if pins:
        rows = [(pin.name, pin.imo or "none", str(pin.revision), pin.key_fingerprint) for pin in pins]
        say_table([("Installed ship", "IMO", "Revision", "Pinned key"), *rows], "<<><")
    else:
        say("No ship is installed on this computer.")
    say(f"Built in, for demonstration: {', '.join(DEMONSTRATION_SHIPS)}")


@app.command()
def show(name: Named, encoding: Encoding = None) -> None:
    """Check a ship's data and show who signed it. Also its fingerprints and test conditions."""
    ship = load_ship(name, encoding=encoding)
    cases = load_cases(name) if ship.approval or ship.standing == "demonstration" else ()
    _describe(ship, cases, f"{ship.name}: {ship.mark}")
    if ship.rules:
        from lashing_app.present.ship import method_parts

        output.say_heading(f"Lashing: {rule_of(ship).title}")
        output.say_parts(method_parts(ship))
    output.say_parts([*goods_data_parts(ship), *holds_data_parts(ship)])


def _describe(ship: Ship, cases: tuple[Case, ...], heading: str) -> None:
    rows = [("IMO number", ship.particulars.imo if ship.particulars.has_imo else "none")]
    if approval := ship.approval:
        rows += [
            ("Revision", str(approval.revision)),
            ("Signed", f"by {approval.approved_by} at {approval.approved_at}"),
            ("Calculation version", str(approval.calculation_version)),
            ("Key fingerprint", approval.key_fingerprint),
        ]
    if ship.rules and ship.load_cases:
        names = list(dict.fromkeys(case.name for case in ship.load_cases))
        rows += [("Manual", ship.rules.manual), ("Load cases", listing(names, 12))]
    if ship.covers:
        rows.append(("Hatch cover panels", str(len(ship.covers))))
    say(heading, bold=True)
    say_table([*rows, ("Data fingerprint", ship.fingerprint)], "<<")
    if cases:
        say()
        listed = [(case.name, str(case.verdict), str(len(case.values))) for case in cases]
        for sample in ship.samples:
            printed = sum(len(box.printed_kn) for box in sample.boxes)
            listed.append((f"{sample.name} (the manual's own results)", "-", str(printed)))
        say_table([("Test condition", "Stored verdict", "Values"), *listed], "<<>")
    say_findings("Remarks", ship.findings)


def _passphrase(question: str) -> str:
    if (given := os.environ.get(PASSPHRASE)) is not None:
        return given
    try:
        with warnings.catch_warnings(action="ignore", category=getpass.GetPassWarning):  # with no terminal
            return str(typer.prompt(question, hide_input=True, err=True, default="", show_default=False))
    except typer.Abort:
        raise messages.NO_PASSPHRASE.error() from None
