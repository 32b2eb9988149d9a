"""A ship's source is her name or her path: what `load_ship` takes, and what the window remembers of her."""

from pathlib import Path

from lashing_app.bundled_data import DEMONSTRATION_SHIPS, bundled
from lashing_app.calc.model.condition import Condition
from lashing_app.desktop.preferences import Preferences
from lashing_app.formats.condition.plans import read_plan
from lashing_app.formats.condition.saved import ShipReference
from lashing_app.store import installed


def own_ships(preferences: Preferences) -> list[str]:
    """Their sources, the last one used first."""
    known = dict.fromkeys((*preferences.recent("ships"), *installed.names()))
    return [source for source in known if source not in DEMONSTRATION_SHIPS]


def demonstration_plan(source: str) -> Condition:
    full = bundled("ship_data", source, "plans", "full.edi")
    shown = full if full.exists() else min(bundled("test_conditions", source).glob("*.lashing"), default=None)
    return read_plan(shown).condition if shown else Condition(title="New condition")


def lasting_source(source: str) -> str:
    """A ship's name as it is, and a path so that it holds from any folder."""
    is_name = source in DEMONSTRATION_SHIPS or not Path(source).exists()
    return source if is_name else str(Path(source).resolve())


def source_for(wanted: ShipReference) -> str:
    """A saved condition never leads away from the installed data of its ship."""
    pin = installed.find(wanted.name)
    return pin.name if pin else wanted.source
