"""Open a stow plan as a condition."""

from dataclasses import replace
from pathlib import Path

from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.files import read_bytes
from lashing_app.formats.saved_condition import Saved, looks_like_saved_condition, read_saved_condition
from lashing_app.formats.settings import Settings
from lashing_app.model.gear import Record


class _Voyage(Record):
    draught_m: float | None = None
    gm_m: float | None = None
    route: str | None = None
    wind_speed_m_s: float | None = None
    title: str | None = None


def read_plan(path: Path) -> Saved:
    """A saved condition, or a plan with the voyage of NAME.toml if that lies beside it."""
    data = read_bytes(path)
    if looks_like_saved_condition(data):
        return read_saved_condition(data, str(path))
    condition = read_baplie(data, path.name)
    header, beside = condition.header, path.with_suffix(".toml")
    title = " ".join(filter(None, (header.voyage and f"Voyage {header.voyage},", path.name)))
    condition = replace(condition, title=title)
    if beside.is_file():
        voyage = Settings(read_bytes(beside), str(beside)).validate(_Voyage)
        condition = replace(condition, **voyage.model_dump(exclude_none=True))
    return Saved(condition, None)
