"""The command line. Each command is a function in a module of this package."""

import io
import sys

import typer

from lashing_app.cli import (
    advice,
    backup,
    check,
    compare,
    convert,
    manual,
    people,
    plan,
    read,
    ship,
    verify,
    window,
)
from lashing_app.store import access
from lashing_app.version import NAME, VERSION

app = typer.Typer(
    name=NAME,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
)
app.command("open")(window.open_window)
app.command()(check.check)
app.command()(read.read)
app.command()(compare.compare)
app.command()(convert.convert)
app.command()(advice.limits)
app.command()(advice.advise)
app.command()(advice.sensitivity)
app.command()(advice.rolling)
app.command()(people.accept)
app.command()(verify.verify)
app.command()(plan.plan)
app.command()(manual.manual)
app.command()(backup.backup)
app.command()(backup.restore)
app.add_typer(ship.app, name="ship")
app.add_typer(people.user_app, name="user")
app.add_typer(people.log_app, name="log")


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context, version: bool = typer.Option(False, "--version", help="Show the release.")
) -> None:
    """Tells whether a container ship's stow is safe to sail. With no command, opens the window.

    Exit status: 0 within limits, 2 input refused, 3 a limit exceeded, 4 something not assessed,
    5 protected data altered.
    """
    access.set_prompter(people.prompt_sign_in)
    if version:
        typer.echo(f"{NAME} {VERSION}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        window.open_window()


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name that the console cannot show is no reason to crash
    app(prog_name=NAME)
