"""Opening ships and conditions."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from lashing_app.bundled_data import DEMONSTRATION_SHIPS, bundled
from lashing_app.formats.plans import read_plan
from lashing_app.formats.ship_folder import SETTINGS, folder_files, read_ship
from lashing_app.messages import ship as messages
from lashing_app.model.condition import Condition
from lashing_app.model.ship import Ship


def load_ship(path: str | os.PathLike[str]) -> Ship:
    """A ship folder, or "demo" or "demo-large". Raises `InputError` if its data is refused."""
    name = os.fspath(path)
    if isinstance(path, str) and name in DEMONSTRATION_SHIPS and SETTINGS not in folder_files(Path(name)):
        return read_ship(folder_files(bundled("ship_data", name)), name, "demonstration")
    folder = Path(name).parent if Path(name).name.lower() == SETTINGS else Path(name)
    files = folder_files(folder)
    if SETTINGS not in files:
        raise messages.NO_SUCH_SHIP.error(ship=name, known=", ".join(DEMONSTRATION_SHIPS))
    return read_ship(files, str(folder))


def read_condition(
    path: str | os.PathLike[str],
    draught_m: float | None = None,
    gm_m: float | None = None,
    route: str | None = None,
    *,
    wind_speed_m_s: float | None = None,
    title: str | None = None,
) -> Condition:
    """A stow plan or a saved condition. What is given here replaces what the file has."""
    given: dict[str, Any] = {
        "draught_m": draught_m,
        "gm_m": gm_m,
        "route": route,
        "wind_speed_m_s": wind_speed_m_s,
        "title": title,
    }
    return replace(
        read_plan(Path(path)).condition, **{name: value for name, value in given.items() if value is not None}
    )
