"""A file that is opened: what was meant by it, and which ship it leads to."""

from pathlib import Path
from typing import TYPE_CHECKING

from lashing_app.calc.model.condition import PlanHeader
from lashing_app.desktop.ship_sources import source_for
from lashing_app.formats.condition.plans import is_list, looks_like_voyage, read_plan
from lashing_app.formats.condition.saved import Saved
from lashing_app.formats.files import read_bytes
from lashing_app.formats.ship.layout import SETTINGS

if TYPE_CHECKING:
    from lashing_app.formats.voyage import SavedVoyage


def is_ship(path: Path) -> bool:
    return path.is_dir() or path.suffix == ".ship" or path.name.lower() == SETTINGS


def read_whole(path: Path) -> "Saved | SavedVoyage | None":
    """None for a list, which is shown before it is taken."""
    if looks_like_voyage(data := read_bytes(path)):
        from lashing_app.formats.voyage import read_voyage

        return read_voyage(path)
    return None if is_list(data) else read_plan(path)


def header_of(saved: "Saved | SavedVoyage | None") -> PlanHeader:
    """Of a voyage, that of its first plan."""
    if saved is None or isinstance(saved, Saved):
        return saved.condition.header if saved else PlanHeader()
    voyage = saved.voyage
    given = (inputs.get("header") for inputs in (voyage.defaults, *(call.inputs for call in voyage.calls)))
    return next(filter(None, (voyage.start.header if voyage.start else None, *given)), PlanHeader())


def ship_saved_with(saved: "Saved | SavedVoyage | None") -> str:
    return source_for(saved.ship) if saved and saved.ship else ""


def ship_named_in(saved: "Saved | SavedVoyage | None", used: list[str]) -> str:
    """Her source, if she is known here."""
    from lashing_app.desktop.exchange.fitting import ship_named

    known = ship_named(header_of(saved), used)
    return known[1] if known else ""
