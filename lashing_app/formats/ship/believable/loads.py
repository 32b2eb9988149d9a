"""Whether a manual's table of accelerations can be believed.

One case may be far from gravity, or have next to no transverse acceleration: Korean Register's pitch cases run
from -2 g to 5 g at the ends of a 90 m ship. So most of this judges a route's cases together.
"""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.manual import AXES, QUANTITIES, LoadCase
from lashing_app.calc.model.units import G
from lashing_app.formats.ship.accelerations import rows_by_case
from lashing_app.formats.ship.believable.hull import size_of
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
from lashing_app.formats.tabular.rows import TableData
from lashing_app.messages import ship_manual as messages

LONGITUDINAL, TRANSVERSE, VERTICAL, WIND = QUANTITIES
_NOT_M_S2 = f"{MISTYPED}, or m/s² multiplied by 9.81 again"
_LEAST_SLIP = {LONGITUDINAL: 0.5, TRANSVERSE: 0.5, VERTICAL: 0.5, WIND: 0.15}
"""A cell that is closer than this to its neighbours is never taken for a slip."""
_GRAVITY_TWICE_M_S2 = 18.5


@frozen
class _Case:
    grid: LoadCase
    rows: Ints
    """Its rows of the table, laid out as its grid is."""


def _cases(table: Columns, ship: Ship) -> list[_Case]:
    assert ship.rules
    rows_of, found = rows_by_case(table.table, ship.rules.routes), []
    for case in ship.load_cases:
        rows = rows_of[case.name, case.route]
        order = np.lexsort([np.nan_to_num(table[axis][rows]) for axis in reversed(AXES)])
        found.append(_Case(case, rows[order].reshape(case.values.shape[:-1])))
    return found


def wrong_measures(data: TableData, ship: Ship) -> Iterator[Finding]:
    """Errors for whole columns in another unit or sense, since no force could be computed from them."""
    table = Columns(data)
    medians = [float(np.median(table[VERTICAL][case.rows])) for case in _cases(table, ship)]
    found = {
        VERTICAL: _vertical_measure(min(medians), max(medians), abs(table[TRANSVERSE]).max()),
        WIND: _wind_measure(table[WIND]),
    }
    for figure, (cause, cure) in ((figure, own) for figure, own in found.items() if own):
        at = int(abs(table[figure]).argmax())
        yield messages.WRONG_MEASURE.finding(
            file=data.file,
            line=data.rows[at][0],
            figure=figure,
            value=table[figure][at],
            cause=cause,
            cure=cure,
        )


def _vertical_measure(lightest: float, heaviest: float, transverse: float) -> tuple[str, str] | None:
    """A cause and its cure, from the least and the greatest of the cases' medians."""
    if lightest > 4 * G:
        cause = "accelerations in m/s² seem to have been multiplied by g again"
        return cause, "Divide the accelerations by 9.81: at rest the vertical one is 9.81"
    if heaviest >= G / 2:
        return None
    if lightest < -G / 2:
        cause = "the vertical acceleration has the wrong sign"
        return cause, "Count it positive down, with gravity: at rest it is +9.81"
    if 0.5 < heaviest < 2.6 and transverse < 1.6:
        return "the accelerations seem to be in g, not in m/s²", "Multiply all three accelerations by 9.81"
    cause = "the vertical acceleration seems to have no gravity in it"
    return (
        cause,
        "Add gravity, 9.81 m/s², counting down as positive. If this column is in g, multiply it by 9.81",
    )


def _wind_measure(wind: Floats) -> tuple[str, str] | None:
    if not wind.any() or (usual := np.median(wind[wind > 0])) <= 10:
        return None
    if usual > 150:
        return "the wind seems to be in N/m², not in kN/m²", "Divide it by 1,000"
    cure = "Give the manual's pressure in kN/m², about 1. A force is divided by the area of the box's side"
    return "the wind seems to be a speed or a force, not a pressure in kN/m²", cure


def accelerations(table: Columns, ship: Ship) -> Iterator[Range]:
    assert ship.rules
    (length, breadth, depth), cases = size_of(ship), _cases(table, ship)
    yield Range("x_m", -0.3 * length, 2 * length, NOT_FROM_AFT)
    yield Range("y_m", 0, 1.4 * breadth, NOT_METRES)
    yield Range("z_m", -0.5 * depth, depth + 100, NOT_FROM_BASELINE)
    yield Range("gm_m", 0, max(breadth, 25), NOT_METRES)
    yield Range("draught_m", 0, 1.5 * depth, NOT_METRES)
    along, up = max(10, 2500 / length), max(15, 5000 / length)
    yield Range(LONGITUDINAL, -along, along, _NOT_M_S2)
    yield Range(TRANSVERSE, -25, 25, _NOT_M_S2)
    yield Range(VERTICAL, G - up, G + up, f"{MISTYPED}, or a wrong sign")
    yield Range(WIND, 0, 4, f"{MISTYPED}, or another unit than kN/m²", "for wind")
    for route in ship.rules.routes if any(case.grid.route for case in cases) else [""]:
        if own := [case for case in cases if case.grid.route in ("", route)]:
            yield from _of_route(table, own, f" on the route “{route}”" if route else "")
    for figure, least_slip in _LEAST_SLIP.items():
        least, most = np.full((2, len(table[figure])), np.nan)
        for case in cases:
            least[case.rows], most[case.rows] = _beside_neighbours(table[figure][case.rows], least_slip)
        cause = f"{MISTYPED}, a wrong sign, or gravity left out" if figure == VERTICAL else MISTYPED
        yield Range(figure, least, most, cause, BESIDE_NEIGHBOURS)
    yield from _heavier_in_part(table, cases)


def _heavier_in_part(table: Columns, cases: Sequence[_Case]) -> Iterator[Range]:
    """The vertical acceleration at one place hardly depends on the GM or the height.

    A manual may still press harder in the hold than on deck, so by height only a great one is a slip.
    """
    cause = "gravity counted twice in these rows or left out of the others, or a digit mistyped"
    for axis, believed in ("gm_m", -ANY), ("z_m", _GRAVITY_TWICE_M_S2):
        most = np.full(len(table[VERTICAL]), np.nan)
        for case in cases:
            least = table[VERTICAL][case.rows].min(axis=AXES.index(axis), keepdims=True)
            most[case.rows] = np.maximum(least + 0.7 * G + abs(least - G) / 4, believed)
        yield Range(VERTICAL, -ANY, most, cause, f"beside the same place at another {axis}")


def _of_route(table: Columns, cases: Sequence[_Case], on_route: str) -> Iterator[Range]:
    def greatest(values: Floats, among: Sequence[_Case]) -> tuple[float, Bools]:
        """With a mark on its row."""
        rows = np.concatenate([case.rows.ravel() for case in among])
        at = rows[values[rows].argmax()]
        return values[at], np.arange(len(values)) == at

    across, up, wind = table[TRANSVERSE], table[VERTICAL], table[WIND]
    most_wind, windiest = greatest(wind, cases)
    # The wind is on the beam in the cases in which she rolls.
    rolling = [case for case in cases if wind[case.rows].max() >= 0.8 * most_wind]
    most = max(1.5 * greatest(abs(across), rolling)[0], greatest(abs(across), cases)[0], 1.2)
    cause = "the transverse and longitudinal columns swapped, or the rolling case left out"
    basis = f"beside the transverse ones, with the most wind{on_route}"
    yield Range(LONGITUDINAL, -most, most, cause, basis, greatest(abs(table[LONGITUDINAL]), rolling)[1])
    cause = "a column in g, one not counted positive downwind, or the rolling case left out"
    basis = f"as the greatest of all cases{on_route}"
    yield Range(TRANSVERSE, 1.2, ANY, cause, basis, greatest(across, cases)[1])
    if most_wind:
        yield Range(WIND, 0.2, ANY, "t/m² for kN/m²", basis, windiest)
    # Only where none of that is said already.
    if (most_across := greatest(across, cases)[0]) >= 1.2 and greatest(abs(table[LONGITUDINAL]), rolling)[
        0
    ] <= most:
        least = max(1.2, greatest(abs(across), cases)[0] / 2)
        cause = "the rolling case in g, not counted positive downwind, or without its wind"
        basis = f"as the greatest of the cases with the most wind{on_route}"
        yield Range(TRANSVERSE, least, ANY, cause, basis, greatest(across, rolling)[1])
        yield from _falling(table, next(case for case in cases if across[case.rows].max() == most_across))
    basis = f"as the least of all cases{on_route}"
    yield Range(VERTICAL, -ANY, _GRAVITY_TWICE_M_S2, "gravity counted twice", basis, greatest(-up, cases)[1])
    if greatest(-up, cases)[0] >= -_GRAVITY_TWICE_M_S2:
        basis = f"as the least of the cases with the most wind{on_route}"
        yield Range(
            VERTICAL, -ANY, _GRAVITY_TWICE_M_S2, "gravity counted twice", basis, greatest(-up, rolling)[1]
        )
    # Pitch may cancel gravity at one end of the ship, but not all along her.
    cause = "that case in g, with no gravity in it, or not positive down"
    for case in cases:
        if up[case.rows].max() < 3 and (case in rolling or len(case.grid.axes[AXES.index("x_m")]) > 1):
            yield Range(VERTICAL, 3, ANY, cause, "as the greatest of its case", greatest(up, [case])[1])


def _falling(table: Columns, roll: _Case) -> Iterator[Range]:
    """Neither rolling nor its wind falls to a third on a stiffer ship, or higher up."""
    for figure, axis in product((TRANSVERSE, WIND), ("gm_m", "z_m")):
        values, layers = table[figure], np.moveaxis(roll.rows, AXES.index(axis), 0)
        peaks = [layer.flat[values[layer].argmax()] for layer in layers]
        least = np.full(len(values), np.nan)
        least[peaks[1:]] = np.where(values[peaks[:-1]] > 0, values[peaks[:-1]] / 3, np.nan)
        cause = f"the rows for this {axis} in another unit, with a wrong sign, or left at 0"
        yield Range(figure, least, ANY, cause, f"beside the rows for the next lower {axis}")


def _beside_neighbours(values: Floats, least_slip: float) -> tuple[Floats, Floats]:
    """A third to three times its neighbours, along those axes of a grid on which the figure changes gently."""
    near = []
    for axis in range(values.ndim):
        line = np.moveaxis(values, axis, 0)
        gentle = abs(line[1:] - line[:-1]) <= np.minimum(abs(line[1:]), abs(line[:-1])) / 2
        if len(line) > 1 and gentle.mean() >= 0.7:
            edge = np.full_like(line[:1], np.nan)
            near += [
                np.moveaxis(np.concatenate(own), 0, axis) for own in ((edge, line[:-1]), (line[1:], edge))
            ]
    if not near:
        return np.full_like(values, np.nan), np.full_like(values, np.nan)
    low, high = np.fmin.reduce(near), np.fmax.reduce(near)
    # One neighbour alone cannot tell a slip from the end of a slope.
    judged = (np.isfinite(near).sum(axis=0) > 1) & (low * high > 0)
    least = np.minimum.reduce([low / 3, low * 3, low - least_slip])
    most = np.maximum.reduce([high / 3, high * 3, high + least_slip])
    return np.where(judged, least, np.nan), np.where(judged, most, np.nan)
