"""One page for whoever signs a ship's data: what it will check, what it will not, and what is assumed for her."""

from collections.abc import Iterator
from typing import NamedTuple

from lashing_app.calc.assessment import preview
from lashing_app.calc.assessment.evidence import LIST_DOUBT_DEG
from lashing_app.calc.hull import torsion
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import DeckGear
from lashing_app.calc.model.ship.hull import HullData
from lashing_app.calc.model.words import counted
from lashing_app.calc.rules import is_code_2008, rule_of, solas
from lashing_app.present.conventions import (
    LOCK_TYPES,
    conventions_of,
    in_lines,
    load_cases_table,
    manual_tables,
    piles_table,
)
from lashing_app.present.sheet import Bullets, Cell, Column, Sheet, Table, Tone
from lashing_app.present.ship_goods import goods_data_lacks, goods_data_lines
from lashing_app.present.ship_holds import (
    holds_against,
    holds_assumed,
    holds_data_lines,
    holds_data_parts,
    holds_lacks,
)

USUAL_PLAY_MM = DeckGear.model_fields["twistlock_gap_mm"].default
_COLUMNS = (
    Column("Subject", 10, "left"),
    Column("Checked", 7, "left"),
    Column("Against", 45, "left"),
    Column("Not checked", 38, "left"),
)
_TONES: dict[str, Tone] = {"yes": "good", "partly": "near", "no": "unknown"}


class Coverage(NamedTuple):
    """Of one subject."""

    id: str
    title: str
    against: str
    """The rules and the ship's own limits; nothing if it cannot be checked."""
    lacks: tuple[str, ...]
    reason: str

    @property
    def left_out(self) -> str:
        return "; ".join(self.lacks) or ("" if self.against else self.reason)

    @property
    def checked(self) -> str:
        if not self.against:
            return "no"
        return "partly" if self.lacks else "yes"


def coverage_of(ship: Ship) -> list[Coverage]:
    against, more = dict([*holds_against(ship), *_against(ship)]), [*_more_lacks(ship), *holds_lacks(ship)]
    found = []
    for subject in preview(ship, Condition()).shown_subjects:
        lacks = (*subject.lacks, *(lack for of, lack in more if of == subject.id))
        found.append(Coverage(subject.id, subject.title, against.get(subject.id, ""), lacks, subject.reason))
    return found


def coverage_sheet(ship: Ship) -> Sheet:
    rows = [
        (Cell(own.title, "strong"), Cell(own.checked, _TONES[own.checked]), own.against, own.left_out)
        for own in coverage_of(ship)
    ]
    parts = Table("", _COLUMNS, rows), Bullets("Assumed for this ship", assumed_for(ship))
    return Sheet(
        "What this ship's data will and will not check",
        [*parts, *manual_tables(ship), *holds_data_parts(ship)],
    )


def _against(ship: Ship) -> Iterator[tuple[str, str]]:
    if ship.lines and ship.rules:
        own = [f"{name} = {value:g}" for name, value in ship.limits if value is not None]
        limits = f"; her own {', '.join(own)}" if own else ""
        yield "lashing", f"{rule_of(ship).title}; routes {', '.join(ship.rules.routes)}{limits}"
        masses_t = [line.max_mass_t for line in ship.lines]
        yield (
            "stack-weight",
            f"Her limits for {counted(len(masses_t), 'stack')}, {min(masses_t):g} to {max(masses_t):g} t",
        )
        yield "dangerous-goods", "IMDG Code 7.4, segregation and stowage, where such goods are declared"
    if ship.torsion:
        most_knm, points = max(point.limit_knm for point in ship.torsion.points), len(ship.torsion.points)
        yield "torsion", f"{torsion.CLAUSE}: up to {most_knm:,.0f} kN·m, at {counted(points, 'point')}"
    if draught_m := ship.particulars.greatest_draught_m:
        yield "load-line", f"Her greatest draught, {draught_m:g} m"
    if ship.hull:
        yield from _hull_against(ship.hull)


def _hull_against(hull: HullData) -> Iterator[tuple[str, str]]:
    light, rules = hull.settings.lightship, [is_code_2008.GENERAL]
    if hull.cross_curves and hull.windage:
        rules.append(is_code_2008.WEATHER)
    if hull.gm_limit is not None:
        ends = dict.fromkeys(f"{bound(hull.gm_limit[:, 1]):g}" for bound in (min, max))
        rules.append(f"her GM limit curve, {' to '.join(ends)} m")
    rules.append(f"lightship {light.mass_t:,.0f} t at z {light.z_m:g} m, {counted(len(hull.tanks), 'tank')}")
    yield "stability", "; ".join(rules)
    if hull.has_strength_data:
        cases = (
            f"{case} up to {own.bending_most_knm.max():,.0f} kN·m hogging and {own.shear_most_kn.max():,.0f} kN"
            for case, own in hull.strength_limits.items()
        )
        yield "strength", f"Her still water limits: {'; '.join(cases)}"
    flooded = [hold.code for hold in hull.holds.values() if hold.flooding and hold.table]
    if flooded and hull.has_strength_data and "flooded" in hull.strength_limits:
        yield "flooding", f"Her flooded limits, with each of these holds flooded: {', '.join(flooded)}"
    if hull.settings.conning:
        yield "sight-line", solas.CLAUSE
    own = "Her operating limits, and a" if hull.settings.operating_limits.any_given else "A"
    yield "port-limits", f"{own} port's limits where they are entered"


def _more_lacks(ship: Ship) -> Iterator[tuple[str, str]]:
    """Those that a result names only when a condition needs them."""
    for what, column in {"Stack heights": "max_height_m", "Reefer plugs": "reefer_tiers"}.items():
        if ship.lines and all(getattr(line, column) is None for line in ship.lines):
            yield "stack-weight", f"{what} (no {column} in stacks.csv)"
    if ship.lines:
        yield from (("dangerous-goods", lack) for lack in goods_data_lacks(ship))
    if (hull := ship.hull) is None:
        yield "port-limits", "Draught, trim and air draught against any limits (no hull tables)"
        return
    if not hull.tanks:
        yield "stability", "Tanks and their free surfaces (no tank tables)"
    if hull.has_strength_data and "harbour" not in hull.strength_limits:
        yield "strength", "Shear and bending in harbour (no harbour limits)"
    if not hull.settings.operating_limits.any_given:
        yield "port-limits", "Her own draught, trim, list and tank limits (no operating limits)"


def play_in_words(deck: DeckGear) -> str:
    """Less play gives smaller forces, so it is pointed out."""
    play = f"{deck.twistlock_gap_mm:g} mm"
    if "twistlock_gap_mm" not in deck.model_fields_set:
        return f"{play}, assumed: the ship's data gives none"
    if deck.twistlock_gap_mm < USUAL_PLAY_MM:
        return f"{play}, less than the general {USUAL_PLAY_MM:g} mm"
    return play


def assumed_for(ship: Ship) -> list[str]:
    """The defaults that stand in for what her data leaves out, and what is more favourable than the rule's figure."""
    return [*_of_gear(ship), *(_of_hull(ship.hull) if ship.hull else ()), *holds_assumed(ship)]


def _of_gear(ship: Ship) -> Iterator[str]:
    if not ship.lines:
        return
    if deck := ship.deck:
        if "twistlock_gap_mm" not in deck.model_fields_set or deck.twistlock_gap_mm < USUAL_PLAY_MM:
            yield f"Twistlock play is {play_in_words(deck)} (KR Annex 7-2 8(5)(B))."
        if deck.lock_type != "holding":
            yield f"Her locks are {LOCK_TYPES[deck.lock_type]} (KR Annex 7-2 4(4)(H))."
        elif "lock_type" not in deck.model_fields_set:
            yield "Her locks hold a vertical pull."
        if deck.joint_stiffness_kn_mm is None:
            yield "Corner posts and twistlocks are rigid."
    if rigid := [name for name, own in ship.patterns.items() if own.bridge_stiffness_kn_mm is None]:
        yield f"The rods' anchors are rigid in {', '.join(rigid)}."
    if "fitting_height_m" not in ship.hold.model_fields_set:
        yield "Boxes in the holds stand directly on one another."
    whose = "KR Annex 7-2's" if ship.load_cases else "the rule's"
    yield f"A container's permissible loads are {whose}, unless her data or the box has its own."


def _of_hull(hull: HullData) -> Iterator[str]:
    own = hull.settings
    defaults = {
        "table_density_t_m3": f"Her tables are for water of {own.table_density_t_m3:g} t/m³.",
        "draught_marks_x_m": "The draught marks are at the perpendiculars and amidships.",
        "bilge_keel_area_m2": "She has no bilge keels.",
        "container_centre_share": f"A box's centre for stability is at {own.container_centre_share:g} of its height.",
    }
    yield from (text for key, text in defaults.items() if key not in own.model_fields_set)
    if "y_m" not in own.lightship.model_fields_set:
        yield "The lightship's centre is on the centre line."
    if len(hull.hydrostatics.trims_m) == 1:
        yield "Her hydrostatics for one trim hold at every trim."
    if own.operating_limits.max_list_deg is None:
        yield f"A list of more than {LIST_DOUBT_DEG:g} degrees is a doubt."


def approvers_page(ship: Ship) -> dict[str, list[str]]:
    """What is read before her data is signed, as lines under their headings."""
    coverage = coverage_of(ship)
    checked = [f"{own.title}: {own.against}" for own in coverage if own.against]
    lacks = [f"{own.title}: {own.left_out}" for own in coverage if own.left_out]
    return {
        "Checked": checked,
        "Not checked, for want of data": lacks,
        "Assumed": assumed_for(ship),
        "Conventions in force": [f"{c.label}: {c.words} ({c.source_words})" for c in conventions_of(ship)],
        **{table.title: in_lines(table) for table in (load_cases_table(ship), piles_table(ship))},
        **goods_data_lines(ship),
        **holds_data_lines(ship),
    }
