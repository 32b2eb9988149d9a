"""The believable ranges of the tables for flotation and stability. Most follow from a hull's geometry."""

from collections.abc import Iterator

import numpy as np

from lashing_app.calc.model.arrays import Bools, Floats
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Hydrostatics
from lashing_app.formats.ship.believable.ranges import (
    ANY,
    BESIDE_NEIGHBOURS,
    MISTYPED,
    NOT_FROM_AFT,
    NOT_FROM_BASELINE,
    NOT_METRES,
    Columns,
    Range,
)

_AT_DRAUGHT = "at that draught"
_BY_HYDROSTATICS = "by the hydrostatics"


def size_of(ship: Ship) -> tuple[float, float, float]:
    return ship.particulars.lbp_m, ship.particulars.breadth_m, ship.particulars.depth_m


def _afloat(table: Columns, depth: float) -> Bools:
    """The rows in which the bottom is well under water and the deck above it from end to end."""
    draught, half_trim = table["draught_m"], abs(table["trim_m"]) / 2
    return np.asarray((draught - half_trim >= 0.07 * depth) & (draught + half_trim < depth))


def _draughts(depth: float) -> Range:
    return Range("draught_m", 0, 1.5 * depth, NOT_METRES)


def _same_axes(table: Columns, ship: Ship) -> Iterator[Range]:
    """Another table's draughts and trims are like those of the hydrostatics."""
    assert ship.hull
    own, draught, (length, _, depth) = ship.hull.hydrostatics, table["draught_m"], size_of(ship)
    yield _draughts(depth)
    cause, least_m = f"{NOT_METRES}, the columns swapped, or rows lost", 0.4 * own.draughts_m[0][-1]
    yield Range("draught_m", least_m, ANY, cause, "as the deepest", draught == draught.max())
    if len(own.trims_m) > 1 and "trim_m" in table.table.columns:
        cause, margin_m = f"trim counted positive by the head, or {NOT_METRES}", 0.012 * length
        yield Range("trim_m", own.trims_m[0] - margin_m, own.trims_m[-1] + margin_m, cause, _BY_HYDROSTATICS)


def _step_m(table: Columns, *same: Floats) -> Floats:
    """How far each row's draught is from its neighbours'. A coarse table's curves turn further between rows."""
    return np.asarray(np.ptp(table.neighbours(table["draught_m"], "draught_m", *same), axis=0) / 2)


def hydrostatics(table: Columns, ship: Ship) -> Iterator[Range]:
    assert ship.hull
    (length, breadth, depth), density = size_of(ship), ship.hull.settings.table_density_t_m3
    draught, mass_t, area = table["draught_m"], table["displacement_t"], table["waterplane_area_m2"]
    volume, box_t = mass_t / density, density * length * breadth * draught
    # A waterplane's inertia lies between that of a rectangle of its area and that of its area drawn out to her sides.
    bm_m = 0.8 * area**3 / (12 * length**2) / volume, 1.1 * area * breadth**2 / 12 / volume
    least_mct, most_mct = 0.7 * area**3 / breadth**2, 1.3 * area * length**2
    to_mct = density / (12 * 100 * length)
    bml_m = table["mct_tm_per_cm"] * 100 * length / mass_t
    by_waterplane = "for that waterplane and displacement"
    yield _draughts(depth)
    yield Range("trim_m", -0.101 * length, 0.101 * length, NOT_METRES)
    ranges = (
        Range("displacement_t", 0.3 * box_t, 1.15 * box_t, "another unit than tonnes", _AT_DRAUGHT),
        Range("waterplane_area_m2", 0.35 * length * breadth, 1.15 * length * breadth, "another unit than m²"),
        Range(
            "volume_m3", 0.985 * volume, 1.015 * volume, "a wrong table_density_t_m3", "for that displacement"
        ),
        Range(
            "kb_m", 0.45 * draught, 0.8 * draught + 0.1 * abs(table["trim_m"]), NOT_FROM_BASELINE, _AT_DRAUGHT
        ),
        Range("lcb_m", 0.25 * length, 0.7 * length, NOT_FROM_AFT),
        Range("lcf_m", 0.33 * length, 0.65 * length, NOT_FROM_AFT),
        Range(
            "kmt_m",
            table["kb_m"] + bm_m[0],
            table["kb_m"] + bm_m[1],
            f"{NOT_METRES}, or {MISTYPED}",
            by_waterplane,
        ),
        Range(
            "kmt_m", *_about(table["kb_m"] + table["bmt_m"], 0.02), MISTYPED, "as the sum of kb_m and bmt_m"
        ),
        Range(
            "mct_tm_per_cm",
            least_mct * to_mct,
            most_mct * to_mct,
            "another unit than t·m/cm",
            by_waterplane,
        ),
        Range("bml_m", *_about(bml_m, 0.25), NOT_METRES, "for that MCT"),
        *_hydrostatic_curves(table, length, breadth, density),
    )
    afloat = _afloat(table, depth)
    yield from (own._replace(where=afloat) for own in ranges)
    less_trim_m = table.neighbours(table["lcb_m"], "trim_m", draught)[0]
    cause = "trim counted positive by the head, or x measured aft from the bow"
    yield Range("lcb_m", -ANY, less_trim_m + 0.001 * length, cause, "with more trim by the stern", afloat)


def _hydrostatic_curves(table: Columns, length: float, breadth: float, density: float) -> Iterator[Range]:
    trim, mass_t, area = table["trim_m"], table["displacement_t"], table["waterplane_area_m2"]
    below_t, below_m2, below_m = (
        table.neighbours(v, "draught_m", trim)[0] for v in (mass_t, area, table["draught_m"])
    )
    least_t, most_t = density * (table["draught_m"] - below_m) * np.sort([area, below_m2], axis=0)
    cause, rounding_t = f"{MISTYPED}, here or in the row before", 0.002 * mass_t
    basis = "after the row before, for their waterplanes"
    yield Range(
        "displacement_t",
        below_t + 0.9 * least_t - rounding_t,
        below_t + 1.1 * most_t + rounding_t,
        cause,
        basis,
    )
    step_m = _step_m(table, trim)
    # KM has a trough, which a coarse table may cross in one step, but no peak.
    yield table.in_line("kmt_m", 0.005 * breadth + 0.2 * step_m, "draught_m", trim)._replace(least=-ANY)
    yield table.in_line("kmt_m", 0.005 * breadth + step_m, "draught_m", trim)
    yield table.in_line("kb_m", 0.05, "draught_m", trim)
    yield table.in_line("lcb_m", 0.003 * length + 0.3 * step_m, "draught_m", trim)
    yield table.in_line("lcf_m", 0.015 * length + step_m, "draught_m", trim)
    yield table.in_line("mct_tm_per_cm", 0.08 * table["mct_tm_per_cm"], "draught_m", trim)


def _about(values: Floats, share: float) -> tuple[Floats, Floats]:
    return (1 - share) * values, (1 + share) * values


def _upright(table: Columns, ship: Ship, column: str) -> Floats:
    """A column of the hydrostatics at each row's draught, where they have that trim and draught."""
    assert ship.hull
    own, found = ship.hull.hydrostatics, np.full(len(table["draught_m"]), np.nan)
    for trim_m, draughts_m, rows in zip(own.trims_m, own.draughts_m, own.rows, strict=True):
        at, values = table["trim_m"] == trim_m, rows[:, Hydrostatics._fields.index(column)]
        found[at] = np.interp(table["draught_m"][at], draughts_m, values, np.nan, np.nan)
    return found


def cross_curves(table: Columns, ship: Ship) -> Iterator[Range]:
    (_, breadth, depth), trim, draught, heel = (
        size_of(ship),
        table["trim_m"],
        table["draught_m"],
        table["heel_deg"],
    )
    sine, cosine, afloat = np.sin(np.radians(heel)), np.cos(np.radians(heel)), _afloat(table, depth)
    initial_m = _upright(table, ship, "kmt_m") * sine
    yield from _same_axes(table, ship)
    yield Range(
        "heel_deg", 10, ANY, "radians for degrees, or rows lost", "as the greatest heel", heel == heel.max()
    )
    mass_t = _about(_upright(table, ship, "displacement_t"), 0.05)
    yield Range("displacement_t", *mass_t, "another ship's table", _BY_HYDROSTATICS, afloat)
    cause = f"{NOT_METRES}, GZ in the place of KN, or {MISTYPED}"
    upright_enough = afloat & (heel > 0) & (heel <= 10) & (draught < 0.8 * depth)
    # KN falls away once the bilge is out of the water or the deck edge in it, as on a wide, shallow hull.
    wall_sided = breadth / 2 * sine <= np.minimum(draught, depth - draught) * cosine
    least_m = np.where(wall_sided, 0.7 * initial_m - 0.01, np.nan)
    yield Range("kn_m", least_m, 1.15 * initial_m + 0.01, cause, _BY_HYDROSTATICS, upright_enough)
    # The centre of buoyancy lies within the hull.
    yield Range(
        "kn_m",
        0.1 * depth * sine,
        0.45 * breadth * abs(cosine) + depth * sine,
        cause,
        where=(heel > 0) & (heel <= 90),
    )
    margin_m = 0.005 * breadth + 0.1 * _step_m(table, trim, heel)
    yield table.in_line("kn_m", margin_m, "draught_m", trim, heel)._replace(where=afloat)
    span_deg = np.ptp(table.neighbours(heel, "heel_deg", trim, draught), axis=0)
    yield table.in_line("kn_m", breadth * (0.01 + span_deg / 600), "heel_deg", trim, draught)


def angles(table: Columns, ship: Ship) -> Iterator[Range]:
    (_, breadth, depth), draught, kind = size_of(ship), table["draught_m"], table.initials("kind")
    wall_sided_deg = np.degrees(np.arctan2(depth - draught, breadth / 2))
    cause = f"the flooding angle in the place of the deck edge's, or {MISTYPED}"
    laden = (kind == ord("d")) & (draught > 0.4 * depth)
    yield from _same_axes(table, ship)
    yield Range("angle_deg", 0, wall_sided_deg + 25, cause, "for the deck edge at that freeboard", laden)
    ample = _afloat(table, depth) & (draught + abs(table["trim_m"]) < 0.7 * depth)
    yield Range("angle_deg", 2, ANY, "radians for degrees", "at that freeboard", ample)
    yield table.in_line("angle_deg", 5, "draught_m", kind, table["trim_m"])._replace(
        where=_afloat(table, depth)
    )


def windage(table: Columns, ship: Ship) -> Iterator[Range]:
    (length, _, depth), draught = size_of(ship), table["draught_m"]
    side_m2, afloat = length * (depth - draught), _afloat(table, depth)
    cause = "another unit than m², or the hull's side left out"
    yield from _same_axes(table, ship)
    yield Range("total_area_m2", 0.8 * side_m2, side_m2 + length * (10 + 0.1 * length), cause, _AT_DRAUGHT)
    yield Range(
        "total_area_m2", 0.99 * table["solid_area_m2"], ANY, "two columns swapped", "beside solid_area_m2"
    )
    yield Range("total_z_m", 0.9 * (depth + draught) / 2, depth + 30, NOT_FROM_BASELINE, _AT_DRAUGHT)
    yield Range("underwater_z_m", 0.35 * draught, 0.7 * draught, NOT_FROM_BASELINE, _AT_DRAUGHT, afloat)
    yield Range("lwl_m", 0.8 * length, 1.2 * length, NOT_METRES, where=afloat)
    yield table.in_line("total_area_m2", 0.05 * table["total_area_m2"], "draught_m")
    yield table.in_line("total_z_m", 0.05 * table["total_z_m"], "draught_m")


def gm_limit(table: Columns, ship: Ship) -> Iterator[Range]:
    breadth = ship.particulars.breadth_m
    yield from _same_axes(table, ship)
    cause = f"a wrong sign, the greatest KG in the place of the least GM, or {NOT_METRES}"
    yield Range("gm_min_m", 0.09, 0.3 * breadth, cause)
    lesser_m = table.neighbours(table["gm_min_m"], "draught_m").min(0)
    yield Range("gm_min_m", 0.22 * lesser_m, ANY, MISTYPED, BESIDE_NEIGHBOURS)
