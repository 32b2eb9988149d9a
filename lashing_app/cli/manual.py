"""The `manual` command."""

import typer

from lashing_app.cli import options, output
from lashing_app.formats.files import write_atomically
from lashing_app.formats.manual import chapters


def manual(pdf: options.Pdf = None) -> None:
    """Show the operation manual, or write it as PDF."""
    with output.refusing():
        if pdf is None:
            typer.echo("\n".join(chapter.markdown for chapter in chapters()))
            return
        from lashing_app.report.manual import manual_pdf

        output.guard_inputs(pdf, [])
        write_atomically(pdf, manual_pdf())
    output.say(f"Manual: {pdf}")
