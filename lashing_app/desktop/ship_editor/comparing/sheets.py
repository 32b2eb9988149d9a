"""A sheet about a ship's data, in the print preview."""

from collections.abc import Callable
from pathlib import Path

from lashing_app.desktop.ship_editor.page import EditorPage


def show_paper(page: EditorPage, name: str, make: Callable[[], bytes]) -> None:
    """It is offered to be saved beside the ship's folder, and not among her data."""
    from lashing_app.desktop.preview import Preview

    session = page.session
    suggestion = (session.folder.parent if session.folder else Path.home()) / f"{name.lower()}.pdf"
    Preview(page.window(), {name: lambda _: make()}, suggestion, dimmed=session.palette.dark)
