"""The command line. Each command is a function in a module of this package."""

import io
import sys
from typing import Any

import typer
from typer.core import TyperGroup

from lashing_app.calc.model.finding import InputError
from lashing_app.cli import advice, backup, check, compare, output, papers, people, read, ship, verify, window
from lashing_app.store import access
from lashing_app.version import NAME, VERSION


class _Commands(TyperGroup):
    def invoke(self, context: Any) -> Any:
        """Input that any command refuses ends it with the errors."""
        try:
            return super().invoke(context)
        except InputError as error:
            output.refuse(error, as_json=context.meta.get("as_json", False))


app = typer.Typer(
    cls=_Commands,
    name=NAME,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
)
app.command("open")(window.open_window)
for command in (check.check, read.read, compare.compare, read.convert):
    app.command()(command)
for command in (advice.limits, advice.advise, advice.sensitivity, advice.rolling):
    app.command()(command)
for command in (people.accept, verify.verify, papers.plan, papers.manual, backup.backup, backup.restore):
    app.command()(command)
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
