"""A ship folder's hydrostatics, cross curves, angles, windage, GM limits and strength data."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from lashing_app.calc.model.arrays import Bools, Floats, each_once
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship import Particulars
from lashing_app.calc.model.ship.hull import (
    Bonjean,
    CrossCurves,
    HullData,
    HullSettings,
    StrengthLimits,
    TrimTable,
    Windage,
)
from lashing_app.formats.ship.hull_agreement import disagreements
from lashing_app.formats.ship.layout import (
    HYDROSTATICS,
    MOST_BONJEAN_POINTS,
    MOST_HEELS,
    MOST_STATIONS,
    MOST_TRIMS,
)
from lashing_app.formats.ship.source import ShipSource
from lashing_app.formats.ship.tank_tables import read_ship_tanks
from lashing_app.formats.tabular.rows import TableData
from lashing_app.messages import ship as messages

T = TypeVar("T")


def read_hull(source: ShipSource, settings: HullSettings, particulars: Particulars) -> HullData | None:
    """None without sound hydrostatics. Every fault goes into the source's findings."""
    findings = source.findings

    def read(name: str, parse: Callable[[TableData], T]) -> T | None:
        if name not in source.files:
            return None
        try:
            table = source.table(name)
            _require(table, bool(table.rows), "it has no rows")
            return parse(table)
        except InputError as error:
            findings.extend(error.findings)
            return None

    hydrostatics = read(HYDROSTATICS, lambda table: _hydrostatics(table, particulars))
    curves = read("cross_curves.csv", _cross_curves)
    angles = read("angles.csv", _angles) or {}
    windage = read("windage.csv", _windage)
    gm_limit = read("gm_limit.csv", _gm_limit)
    bonjean = read("bonjean.csv", _bonjean)
    strips = read("lightship.csv", lambda table: _strips(table, settings))
    limits = read("strength_limits.csv", _strength_limits) or {}
    tanks = read_ship_tanks(source)
    if hydrostatics is None:
        return None
    hull = HullData(
        settings=settings,
        hydrostatics=hydrostatics,
        cross_curves=curves,
        flooding_deg=angles.get("flooding"),
        deck_edge_deg=angles.get("deck_edge"),
        windage=windage,
        gm_limit=gm_limit,
        bonjean=bonjean,
        lightship_strips=strips,
        strength_limits=limits,
        tanks=tanks,
    )
    for name, problem in disagreements(hull, particulars.lbp_m):
        findings.append(messages.CONTRADICTION.finding(file=source.path(name), line="", problem=problem))
    return hull


def _require(
    table: TableData, holds: ArrayLike, problem: str, rows: Sequence[int] | Floats | None = None
) -> None:
    """`holds` is for each of the table's rows, or for each of `rows`, which are their indices."""
    if wrong := np.flatnonzero(np.logical_not(holds)).tolist():
        indices = wrong if rows is None else [int(rows[at]) for at in wrong]
        lines = [f", line {table.rows[index][0]}" if table.rows else "" for index in indices[:10]]
        faults = (messages.CONTRADICTION.finding(file=table.file, line=at, problem=problem) for at in lines)
        raise InputError(*faults)


def _at_most(table: TableData, count: int, most: int, what: str) -> None:
    if count > most:
        raise messages.TOO_LARGE.error(file=table.file, limit=f"{most:,} {what}")


def _numbered(table: TableData, names: str) -> Floats:
    """The columns, and last of all each row's index. A column that is absent is 0."""
    return np.column_stack([table.matrix(names.split()), np.arange(len(table.rows))])


def _sorted(table: TableData, rows: Floats, keys: int) -> Floats:
    """Numbered rows in the order of their first few columns, which no two may share."""
    rows = rows[np.lexsort(rows[:, :keys].T[::-1])]
    distinct = np.diff(rows[:, :keys], axis=0).any(axis=1)
    _require(table, distinct, "an earlier row is for the same point", rows[1:, -1])
    return rows


def _gm_limit(table: TableData) -> Floats:
    """Two rows for one draught, one after the other, are a step in the curve."""
    rows = _numbered(table, "draught_m gm_min_m")
    rows = rows if rows[0, 0] <= rows[-1, 0] else rows[::-1]
    for at in np.flatnonzero((np.diff(rows[:, 0]) == 0) & (np.diff(rows[:, 1]) != 0)):
        lower, away_m = (at, -1e-6) if rows[at, 1] < rows[at + 1, 1] else (at + 1, 1e-6)
        rows[lower, 0] += away_m  # at the step itself the greater GM holds
    return _sorted(table, rows, 1)[:, :-1]


def _split(rows: Floats) -> list[Floats]:
    """Sorted rows, wherever their first column changes."""
    return np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)


def _trim_table(table: TableData, rows: Floats) -> TrimTable:
    """From sorted, numbered rows of trim, draught and values."""
    _at_most(table, len(each_once(rows[:, 0])), MOST_TRIMS, "trims")
    parts = _split(rows)
    _require(table, [len(p) > 1 for p in parts], "this trim has only one draught", [p[0, -1] for p in parts])
    return TrimTable(
        np.array([p[0, 0] for p in parts]), tuple(p[:, 1] for p in parts), tuple(p[:, 2:-1] for p in parts)
    )


def _hydrostatics(table: TableData, particulars: Particulars) -> TrimTable:
    names = "trim_m draught_m displacement_t lcb_m kb_m waterplane_area_m2 lcf_m kmt_m bml_m mct_tm_per_cm"
    rows = _sorted(table, _numbered(table, names), 2)
    rows = rows[rows[:, 1:3].any(axis=1)]  # a table may begin at the keel, with nothing displaced
    _require(table, len(rows) > 0, "it has no draught above 0")
    trim_m, draught_m, mass_t, lcb_m, kb_m, area_m2, lcf_m, kmt_m, _, mct, index = rows.T
    lbp_m = particulars.lbp_m
    box_t = 1.3 * lbp_m * particulars.breadth_m * (draught_m + np.abs(trim_m) / 2)
    from_aft = (np.minimum(lcb_m, lcf_m) > 0.1 * lbp_m) & (np.maximum(lcb_m, lcf_m) < 0.9 * lbp_m)
    rising = np.append(True, (np.diff(mass_t) > 0) | (np.diff(trim_m) > 0))
    for holds, problem in (
        ((mass_t > 0) & (area_m2 > 0) & (mct > 0), "displacement, waterplane area and MCT must be above 0"),
        (mass_t < box_t, "displacement_t is more than a box of the ship's length, breadth and draught has"),
        (from_aft, "lcb_m and lcf_m must be measured from the aft perpendicular"),
        (kmt_m > kb_m, "kmt_m is not above kb_m"),
        (rising, "the displacement does not rise with the draught"),
    ):
        _require(table, holds, problem, index)
    return _trim_table(table, rows)


def _cross_curves(table: TableData) -> CrossCurves:
    rows = _sorted(table, _numbered(table, "trim_m draught_m heel_deg kn_m"), 3)
    possible = (rows[:, 2] >= 0) & (rows[:, 2] <= 180)
    _require(table, possible, "heel_deg must be between 0 and 180", rows[:, -1])
    rows = rows[rows[:, 2] > 0]
    heels_deg = each_once(rows[:, 2])
    _at_most(table, len(heels_deg), MOST_HEELS, "heels")
    _require(table, len(heels_deg) > 1, "it needs at least two heels above 0")
    starts = np.flatnonzero(np.append(True, np.diff(rows[:, :2], axis=0).any(axis=1)))
    whole = np.diff(starts, append=len(rows)) == len(heels_deg)
    problem = f"this trim and draught lacks some of the table's {len(heels_deg)} heels"
    _require(table, whole, problem, rows[starts, -1])
    kn_m = rows[:, 3].reshape(len(starts), -1)
    wide = np.column_stack([rows[starts, :2], np.zeros(len(starts)), kn_m, rows[starts, -1]])
    return CrossCurves(np.append(0.0, heels_deg), _trim_table(table, wide))


def _kinds(table: TableData, column: str, known: tuple[str, ...]) -> dict[str, Bools]:
    words = (text.lower().replace("harbor", "harbour").replace("-", " ") for text in table.texts(column))
    texts = np.array(["_".join(text.split()) for text in words])
    _require(table, np.isin(texts, known), f"{column} must be {' or '.join(known)}")
    return {kind: texts == kind for kind in known if kind in texts}


def _angles(table: TableData) -> dict[str, TrimTable]:
    rows = _numbered(table, "trim_m draught_m angle_deg")
    _require(table, (rows[:, 2] >= 0) & (rows[:, 2] <= 180), "angle_deg must be between 0 and 180")
    kinds = _kinds(table, "kind", ("flooding", "deck_edge"))
    return {kind: _trim_table(table, _sorted(table, rows[own], 2)) for kind, own in kinds.items()}


def _windage(table: TableData) -> Windage:
    rows = _numbered(table, "draught_m lwl_m underwater_z_m total_area_m2 total_z_m")
    _, length_m, under_m, area_m2, z_m, _ = rows.T
    possible = (length_m > 0) & (area_m2 >= 0) & (z_m > under_m)
    _require(table, possible, "lwl_m and the area must be above 0, and total_z_m above underwater_z_m")
    return Windage(*_sorted(table, rows, 1)[:, :-1].T)


def _bonjean(table: TableData) -> Bonjean:
    rows = _sorted(table, _numbered(table, "x_m draught_m area_m2"), 2)
    rising = np.append(True, (np.diff(rows[:, 2]) > -0.01 * rows[:, 2].max()) | (np.diff(rows[:, 0]) > 0))
    possible = rising & (rows[:, 2] >= 0)
    _require(table, possible, "area_m2 is negative, or falls as the draught rises", rows[:, -1])
    stations, draughts_m = _split(rows), each_once(np.append(rows[:, 1], 0.0))
    _require(table, len(stations) > 1 and len(draughts_m) > 1, "it needs two stations and two draughts")
    _at_most(table, len(stations), MOST_STATIONS, "stations")
    _at_most(table, len(stations) * len(draughts_m), MOST_BONJEAN_POINTS, "stations times different draughts")
    # A station's rows may start above the keel, or end at its own deck.
    areas_m2 = [np.interp(draughts_m, station[:, 1], station[:, 2], left=0) for station in stations]
    return Bonjean(np.array([station[0, 0] for station in stations]), draughts_m, np.array(areas_m2))


def _strips(table: TableData, settings: HullSettings) -> Floats:
    strips, stated_t = table.matrix(("x_aft_m", "x_fore_m", "mass_t")), settings.lightship.mass_t
    possible = (strips[:, 1] > strips[:, 0]) & (strips[:, 2] >= 0)
    _require(table, possible, "x_fore_m must be forward of x_aft_m, and mass_t not negative")
    if abs((sum_t := strips[:, 2].sum()) - stated_t) > 0.01 * stated_t:
        problem = f"the strips add up to {sum_t:,.1f} t, but the lightship in ship.toml is {stated_t:,.1f} t"
        raise messages.CONTRADICTION.error(file=table.file, line="", problem=problem)
    return strips


def _strength_limits(table: TableData) -> dict[str, StrengthLimits]:
    rows = _numbered(table, "x_m bm_min_kNm bm_max_kNm sf_min_kN sf_max_kN")
    rule = "each least limit must be below 0 and each greatest above (leave out a point that has no limits)"
    _require(table, (rows[:, 1:5] * (-1, 1, -1, 1) > 0).all(axis=1), rule)
    labels = zip(table.texts("name"), table.texts("frame"), strict=True)
    names = [name or (frame and f"Frame {frame}") for name, frame in labels]
    limits = {}
    for case, own in _kinds(table, "case", ("sea", "harbour", "flooded")).items():
        x_m, *bounds, index = _sorted(table, rows[own], 1).T
        limits[case] = StrengthLimits(x_m, tuple(names[int(at)] for at in index), *bounds)
    return limits
