"""A sheet about a ship's data, on the screen and in the print preview."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import cast

from PySide6.QtCore import QObject, Signal

from lashing_app.desktop.panels.sheet import SheetView
from lashing_app.desktop.session import Session
from lashing_app.desktop.ship_editor.page import EditorPage
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.drawing.palette import DAY
from lashing_app.present.sheet import Part


class _NoCondition(QObject):
    """As much of a `Session` as a sheet's tables and pictures ask for, where no condition is open."""

    outdated, overdue = Signal(), Signal()
    condition_changed, result_changed, palette_changed = Signal(), Signal(), Signal()
    result, stale, result_is_near, palette = True, False, False, DAY


class DataSheet(SheetView):
    def __init__(self, editing: ShipSession) -> None:
        super().__init__(cast(Session, _NoCondition()))
        self._editing = editing

    def show_parts(self, parts: Iterable[Part]) -> None:
        self.session.palette = self._editing.palette
        super().show_parts(parts)


def show_paper(page: EditorPage, name: str, make: Callable[[], bytes]) -> None:
    """It is offered to be saved beside the ship's folder, and not among her data."""
    from lashing_app.desktop.preview import Preview

    session = page.session
    suggestion = (session.folder.parent if session.folder else Path.home()) / f"{name.lower()}.pdf"
    Preview(page.window(), {name: lambda _: make()}, suggestion, dimmed=session.palette.dark)
