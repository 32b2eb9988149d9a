"""A draft as the text of ship.toml and stacks.csv."""

import csv
import io
import json
from collections.abc import Sequence
from typing import NamedTuple

from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.rules import kr_2025
from lashing_app.formats.ship.folder import FORMAT
from lashing_app.ship_setup.drafting.estimates import Draft
from lashing_app.ship_setup.drafting.gear import gear_text

_PLAN, _MANUAL = "the capacity plan", "the Cargo Securing Manual"
SOURCES = {
    "ship.name": "the certificate of registry",
    "ship.lbp_m": "the loading manual's main particulars",
    "ship.breadth_m": "the loading manual's main particulars",
    "ship.depth_m": "the loading manual's main particulars",
    "ship.block_coefficient": "the hydrostatic tables, at the scantling draught",
    "rules.routes": f"the class notation and {_MANUAL}",
    "deck": f"{_MANUAL}'s list of gear",
    "hold": f"{_MANUAL}'s list of gear",
    "rods": f"{_MANUAL}'s list of gear",
    "patterns": f"{_MANUAL}'s lashing plans",
    "torsion": "the loading manual's permissible still water torsion",
    **dict.fromkeys(("x_m", "y_m", "base_z_m", "first_tier", "last_tier"), _PLAN),
    **dict.fromkeys(("lengths_ft", "first_45_tier", "max_height_m"), f"{_MANUAL}'s bay plans"),
    "max_mass_t": f"{_MANUAL}'s stack weights",
    **dict.fromkeys(("fore_pattern", "aft_pattern"), f"{_MANUAL}'s lashing plans"),
}
"""Where the true figure is found, for each setting and column that can be estimated."""

_COLUMNS = (
    *("bay", "row", "level", "x_m", "y_m", "base_z_m", "first_tier", "last_tier", "lengths_ft", "max_mass_t"),
    *("fore_pattern", "aft_pattern"),
)
_IF_KNOWN = ("max_height_m", "first_45_tier", "reefer_tiers")
_NOTE = "The columns named under estimated are estimates. ship.toml says where to find the true figures."
_REFERENCES = {"MS": "amidships", "FP": "the forward perpendicular"}


class Origin(NamedTuple):
    """Each text is as a user's file gave it."""

    source: str
    name: str
    name_is_estimated: bool
    call_sign: str = ""
    imo: str = ""


def settings_text(draft: Draft, origin: Origin) -> str:
    size = draft.size
    left_out = {"ship.name": not origin.name_is_estimated, "torsion": not draft.torsion_points}
    columns = [name for name in SOURCES if any(name in line.estimated for line in draft.lines)]
    keys = [key for key in SOURCES if key not in (*_COLUMNS, *_IF_KNOWN) and not left_out.get(key)]
    marks = "\n".join(f"  {_quoted(key) + ',':<27}# see {SOURCES[key]}" for key in keys)
    advice = "".join(f"#   {name:<15}see {SOURCES[name]}\n" for name in columns)
    if draft.reference in _REFERENCES:
        advice += (
            f"# The profile measures from {_REFERENCES[draft.reference]}, so every x_m rests on lbp_m.\n"
            f"# Add {'half of ' * (draft.reference == 'MS')}any change in lbp_m to each x_m, here and in stacks.csv.\n"
        )
    routes = "\n".join(f'  "{route}",' for route in kr_2025.ROUTES)
    imo = "".join(filter(str.isdecimal, origin.imo))
    return f"""\
# A draft from {_plain(origin.source)}.
# ESTIMATED, NOT APPROVED: while any estimate is marked, no result is a pass and the data cannot be signed.
# To see what is left to do: lashing-app ship check FOLDER
format = {FORMAT}

# These settings and tables are estimates. Enter the true figures below, then delete their line from this list.
estimated = [
{marks}
]

# In stacks.csv, the column "estimated" names the estimates of each line. Enter the true figures, then
# delete their names from that cell. Delete the whole column when none is left.
{advice}
[ship]
name = {_quoted(origin.name)}{"  # ESTIMATED; write it as her stow plans do" * origin.name_is_estimated}
imo = {_quoted(imo or "0000000")}  # all zeros means "none"
call_sign = {_quoted(origin.call_sign)}
lbp_m = {size.lbp_m}  # ESTIMATED from the bays
breadth_m = {size.breadth_m}  # ESTIMATED from the rows
depth_m = {size.depth_m}  # ESTIMATED from the tiers
block_coefficient = {size.block_coefficient}  # ESTIMATED: typical of container ships
# Add summer_draught_m from the load line certificate to have the draught checked.

[rules]
lashing = "{kr_2025.ID}"
# ESTIMATED: all the routes of the rule. Keep those that the ship is approved for; the first is the default.
routes = [
{routes}
]

{gear_text(size.breadth_m)}{_torsion_text(draft)}"""


def _torsion_text(draft: Draft) -> str:
    if not draft.torsion_points:
        return "\n# Torsion is not checked until [torsion] is added, from the loading manual.\n"
    shares = ((0.0, 0.0), (0.2, 0.15), (0.7, 0.85), (1.0, 1.0))
    balance = ", ".join(f"[{along * draft.size.lbp_m:.1f}, {share}]" for along, share in shares)
    points = "\n".join(
        f"  {{ name = {_quoted(point.name)}, x_m = {point.x_m}, limit_knm = {point.limit_knm:.0f} }},"
        for point in draft.torsion_points
    )
    return f"""
# ESTIMATED: the balance and every limit. The points are the profile's bulkheads. See the loading manual.
[torsion]
balance = [{balance}]  # x_m, and the share of the righting moment aft of it
points = [
{points}
]
"""


def _plain(text: str) -> str:
    """One line with no control characters, which could end a comment or a string."""
    return " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())


def _quoted(text: str) -> str:
    return json.dumps(_plain(text), ensure_ascii=False)


def stacks_text(lines: Sequence[StackLine]) -> str:
    """The heading is the first line and no cell holds a user's text, so any program can open it."""
    known = [name for name in _IF_KNOWN if any(getattr(line, name) is not None for line in lines)]
    columns, text = [*_COLUMNS, *known, "estimated"], io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*columns, "note"])
    for index, line in enumerate(sorted(lines, key=lambda line: (line.bay, line.level, line.row))):
        writer.writerow([*(_cell(name, getattr(line, name)) for name in columns), "" if index else _NOTE])
    return text.getvalue()


def _cell(column: str, value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    if isinstance(value, float):
        # Never three decimals: saved again by a spreadsheet, 1.250 could be taken for 1250.
        return f"{value:z.2f}".removesuffix("0" if column == "max_mass_t" else "")
    if isinstance(value, int):
        return f"{value:02d}"
    return str(value or "")
