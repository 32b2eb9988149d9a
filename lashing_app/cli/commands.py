"""The group of all commands: it reads a command line, and ends one that is refused."""

import sys
from typing import Any, cast

import typer
from typer.core import TyperGroup

from lashing_app.calc.model.finding import InputError
from lashing_app.cli.listed import ListedCommands
from lashing_app.cli.typed import as_typed, with_files_matched
from lashing_app.messages import command_line
from lashing_app.starting import imported
from lashing_app.store import access
from lashing_app.version import NAME, VERSION


class _Commands(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.commands = cast(Any, ListedCommands())

    def resolve_command(self, context: Any, words: list[str]) -> Any:
        """No command gets an option that was given twice with different values."""
        name, command, rest = super().resolve_command(context, words)
        typed, twice = as_typed(command, rest)
        context.meta["line"] = name, typed
        if twice:
            context.meta["as_json"] = "--json" in rest
            raise InputError(*twice)
        return name, command, rest

    def invoke(self, context: Any) -> Any:
        """Input that any command refuses ends it with the errors, and leaves no older result in place."""
        context.meta["line"] = "", {}
        try:
            return super().invoke(context)
        except InputError as error:
            from lashing_app.cli import output, refusal

            refused = refusal.clear_outputs(error, *context.meta["line"])
            output.refuse(refused, as_json=context.meta.get("as_json", False))
        except typer.TyperException as error:
            from lashing_app.cli import refusal

            refused = command_line.NOT_UNDERSTOOD.error(problem=error.format_message())
            refusal.clear_outputs(refused, *context.meta["line"], parsed=False)
            raise


app = typer.Typer(
    cls=_Commands,
    name=NAME,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
)


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context, version: bool = typer.Option(False, "--version", help="Show the release.")
) -> None:
    """Tells whether a container ship's stow is safe to sail. With no command, opens the window.

    Exit status: 0 within limits, 2 input refused, 3 a limit exceeded, 4 something not assessed or in doubt,
    5 protected data altered.
    """
    access.set_prompter(lambda *asked: imported("cli.people.prompt_sign_in")(*asked))
    if version:
        typer.echo(f"{NAME} {VERSION}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        imported("cli.window.open_window")()


def run(words: list[str]) -> None:
    app(with_files_matched(words) if sys.platform == "win32" else words, prog_name=NAME)
