"""What a ship's data says for dangerous goods."""

from typing import get_args

from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.goods import Permit
from lashing_app.present.sheet import Column, Facts, Part, Table, columns, texts_of

_SPACE_COLUMNS = (
    Column("Space", 3, "left"),
    Column("Bays", 2, "left"),
    Column("Covers", 2, "left"),
    Column("Allowed in the hold", 7, "left", stretch=True),
    Column("Allowed on deck", 7, "left", stretch=True),
)
_OUTLINE_COLUMNS = columns(("Outline", "Kind", "Level", "x (m)", "y (m)"), "<<<>>")


def goods_data_parts(ship: Ship) -> list[Part]:
    """Nothing for a ship that has no such data."""
    data = ship.dangerous_goods
    if data.bulkheads_x_m is None and not (data.spaces or data.outlines or data.reefer_machinery):
        return []
    bulkheads = ", ".join(f"{x_m:g}" for x_m in sorted(data.bulkheads_x_m or ())) or "none"
    pairs = [
        ("Bulkheads at x, m", "not given" if data.bulkheads_x_m is None else bulkheads),
        ("Document of compliance", "entered" if data.has_document else "not given"),
        ("Reefers' machinery end", data.reefer_machinery or "not given"),
    ]
    spaces = [
        [
            own.name,
            ", ".join(f"{bay:02d}" for bay in own.bays),
            "none, certified" if own.covers == "none" and own.certified_open else own.covers,
            _allowed(own.in_hold),
            _allowed(own.on_deck),
        ]
        for own in data.spaces
    ]
    outlines = [
        [
            own.name,
            own.kind,
            own.level or "both",
            f"{own.x_aft_m:g} to {own.x_fore_m:g}",
            f"{own.y_port_m:g} to {own.y_starboard_m:g}",
        ]
        for own in data.outlines
    ]
    return [
        Facts("Data for dangerous goods", pairs, panels=1),
        Table("Holds and document of compliance (SOLAS II-2 table 19.3)", _SPACE_COLUMNS, spaces),
        Table("What dangerous goods keep away from", _OUTLINE_COLUMNS, outlines),
    ]


def goods_data_lines(ship: Ship) -> dict[str, list[str]]:
    """The same as lines under their headings, for the approver."""
    lines = {}
    for part in goods_data_parts(ship):
        if isinstance(part, Facts):
            lines[part.title] = [f"{name}: {text}" for name, text in part.pairs]
        elif isinstance(part, Table):
            heads = [column.head.lower() for column in part.columns[1:]]
            lines[part.title] = [
                f"{name}: {'; '.join(f'{head} {text}' for head, text in zip(heads, texts, strict=True))}"
                for name, *texts in map(texts_of, part.rows)
            ]
    return lines


def goods_data_lacks(ship: Ship) -> list[str]:
    """What cannot be checked of any dangerous goods aboard her."""
    data = ship.dangerous_goods
    given = {
        "The rules for single substances (no list is imported)": ship.goods_list is not None,
        "Segregation by bulkheads (none are given)": data.bulkheads_x_m is not None,
        "The document of compliance (not given)": data.has_document,
        "Distances from living quarters, sources of ignition and the like (no outlines are given)": data.outlines,
    }
    return [lack for lack, there in given.items() if not there]


def _allowed(permits: tuple[Permit, ...] | None) -> str:
    """In whichever way is shorter."""
    if permits is None:
        return "not entered"
    others = [own for own in get_args(Permit) if own not in permits]
    if len(others) < len(permits):
        return f"all but {', '.join(others)}" if others else "all"
    return ", ".join(permits) or "none"
