"""Signing in, and the `user`, `log` and `accept` commands."""

import io
import os
import re
import sys
from dataclasses import asdict
from typing import Annotated

import typer

from lashing_app.calc.model.finding import AlteredError
from lashing_app.cli import options, output
from lashing_app.cli.options import argument, option
from lashing_app.cli.summary import say_result
from lashing_app.formats.files import write_atomically
from lashing_app.messages import people as messages
from lashing_app.messages.program import PASSWORDS_DIFFER
from lashing_app.store import access, audit, departures, users

NEW_PASSWORD_VARIABLE, CODE_VARIABLE = "LASHING_APP_NEW_PASSWORD", "LASHING_APP_RECOVERY_CODE"
_ROLES_HELP = f"One or more of: {', '.join(users.ROLES)}."

user_app = typer.Typer(help="Keep the users of this computer.", no_args_is_help=True, rich_markup_mode=None)
log_app = typer.Typer(help="Read and check the log.", no_args_is_help=True, rich_markup_mode=None)
Name = Annotated[str, argument("NAME", "The user.")]
Roles = Annotated[list[str] | None, option("ROLE", _ROLES_HELP, "--role")]


def prompt_sign_in() -> None:
    """For `access.set_prompter`. With no terminal it asks nothing, and the refusal names the role needed."""
    if not has_terminal():
        return
    if users.any_exist():
        access.sign_in(typer.prompt("Name", err=True), typer.prompt("Password", hide_input=True, err=True))
        return
    _warn_of_lost_users()
    if typer.confirm("This computer has no users. Create the first administrator?", err=True):
        name = typer.prompt("Name", err=True)
        # Not to the standard output, which may be going into a file or be read as JSON.
        _say_code(users.create_first_administrator(name, _new_password()), error=True)


@user_app.command("add")
def add_user(name: Name, role: Roles = None) -> None:
    """Add a user. The first one is always an administrator."""
    if users.any_exist():
        roles = _roles(role or [])
        access.require("administer")
        user = users.add(name, _new_password(), roles)
    else:
        roles = _roles([*(role or []), "administrator"])
        _warn_of_lost_users()
        _say_code(users.create_first_administrator(name, _new_password()))
        user = users.set_roles(name, roles) if len(roles) > 1 else users.all_users()[0]
    output.say(f"Added {user.name}: {_listed(user)}.")


@user_app.command("list")
def list_users() -> None:
    """List the users and their roles."""
    output.say_table([["Name", "Roles"], *([user.name, _listed(user)] for user in users.all_users())], "<<")


@user_app.command("roles")
def set_roles(name: Name, roles: Annotated[list[str], argument("ROLE", _ROLES_HELP)]) -> None:
    """Replace a user's roles."""
    user = users.set_roles(name, _roles(roles))
    output.say(f"{user.name} is now: {_listed(user)}.")


@user_app.command("password")
def set_password(name: Annotated[str | None, argument("NAME", "The user; else you.")] = None) -> None:
    """Change your password, or set that of NAME."""
    if name is not None:
        access.require("administer")
        users.set_password(name, _new_password())
    elif not users.any_exist():
        raise messages.NO_USERS.error()
    else:
        own = _answer("your name", access.USER_VARIABLE, hidden=False)
        old = _answer("your password", access.PASSWORD_VARIABLE)
        access.sign_in(own, old)
        users.change_own_password(old, _new_password())
    output.say("The password is changed.")


@user_app.command("remove")
def remove_user(name: Name) -> None:
    """Remove a user. Their entries stay in the log."""
    users.remove(name)
    output.say(f"Removed {name}.")


@user_app.command()
def recover(name: Name) -> None:
    """Use the recovery code. NAME becomes an administrator with a new password."""
    if not users.any_exist():
        raise messages.NO_USERS.error()
    code = users.recover(_answer("the recovery code", CODE_VARIABLE, hidden=False), name, _new_password())
    output.say(f"{name} is an administrator with the new password. The old code no longer works.")
    _say_code(code)


@log_app.command("show")
def show_log(
    last: Annotated[int | None, typer.Option(metavar="N", min=1, help="Only the newest N entries.")] = None,
    as_json: options.Json = False,
) -> None:
    """Show the log, oldest first. Exit status 5 if it is broken."""
    entries, faults = audit.entries()[-(last or 0) :], audit.check()
    if as_json:
        output.say_json({"entries": [*map(asdict, entries)], "faults": [*map(asdict, faults)]})
    elif entries:
        rows = [[str(e.number), e.time[:19].replace("T", " "), e.user, e.summary] for e in entries]
        output.say_table([["No.", "Time, UTC", "User", "Event"], *rows], "><<<")
    else:
        output.say("The log is empty.")
    if faults:
        output.refuse(AlteredError(*faults))


@log_app.command("check")
def check_log() -> None:
    """Check the entries and the accepted conditions. Exit status 5 if one was changed, removed or inserted."""
    if faults := audit.check():
        raise AlteredError(*faults)
    if entries := audit.entries():
        output.say(f"The log is sound up to entry {entries[-1].number}.", colour="green")
        output.say(f"Hash of that entry: {entries[-1].hash}")
    else:
        output.say("The log is empty.")


@options.with_inputs
def accept(
    ship_name: options.ShipName,
    plan: options.Plan,
    inputs: options.Inputs,
    reason: Annotated[str, option("TEXT", "Needed unless it is a clear pass.")] = "",
    pdf: options.Pdf = None,
) -> None:
    """Accept a condition for departure, as master. The exit status is the verdict's, as for check."""
    output.guard_inputs(pdf, inputs.files(ship_name, plan))
    access.require("accept")
    ship = inputs.ship(ship_name)
    result = inputs.assessed(ship, inputs.condition(plan))
    say_result(result)
    acceptance = departures.accept(ship, result.condition, reason)
    time = acceptance.accepted_at[:16].replace("T", " ")
    output.say_heading(f"Accepted for departure by {acceptance.master}, {time} UTC.")
    if acceptance.reason:
        output.say(f"Reason: {acceptance.reason}")
    if pdf:
        from lashing_app.report import condition_report

        write_atomically(pdf, condition_report(result, acceptance=acceptance))
        output.say(f"Report: {pdf}")
    raise typer.Exit(output.EXIT_STATUS[acceptance.verdict])


def has_terminal() -> bool:
    if sys.stdin is None or not sys.stdin.isatty():
        return False
    # Windows calls NUL a terminal too. Python reads that as a file, and a console otherwise.
    raw = getattr(getattr(sys.stdin, "buffer", None), "raw", None)
    return not (sys.platform == "win32" and isinstance(raw, io.FileIO))


def _answer(what: str, variable: str, *, hidden: bool = True) -> str:
    """Secrets are never options, which other users of the computer could read in the list of processes."""
    if given := os.environ.get(variable):
        return given
    if not has_terminal():
        raise messages.NO_TERMINAL.error(what=what, variable=variable)
    return str(typer.prompt(what.capitalize(), hide_input=hidden, err=True))


def _new_password() -> str:
    password = _answer("the new password", NEW_PASSWORD_VARIABLE)
    if password != _answer("the same again", NEW_PASSWORD_VARIABLE):
        raise PASSWORDS_DIFFER.error()
    return password


def _roles(typed: list[str]) -> frozenset[str]:
    return users.checked_roles(re.findall(r"[^\s,]+", " ".join(typed)))


def _listed(user: users.User) -> str:
    return ", ".join(role for role in users.ROLES if role in user.roles)


def _warn_of_lost_users() -> None:
    if warning := users.lost():
        output.say(f"Warning: {warning.message}", colour="yellow", error=True)
        output.say(f"  To do: {warning.action}", error=True)


def _say_code(code: str, *, error: bool = False) -> None:
    output.say(f"Recovery code: {code}", bold=True, error=error)
    advice = "Write it down and keep it in the ship's safe. It is shown only now, and works once."
    output.say(advice, error=error)
