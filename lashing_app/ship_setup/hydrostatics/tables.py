"""The tables of a ship folder that follow from the hull's shape alone."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, product

import numpy as np

from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.formats.ship.layout import HYDROSTATICS, MOST_HEELS, MOST_ROWS, MOST_TRIMS
from lashing_app.formats.ship.writer import table_file
from lashing_app.messages import hull_shape as messages
from lashing_app.ship_setup.hydrostatics.curves import Inclining, bonjean, deck_edge_m
from lashing_app.ship_setup.hydrostatics.immersion import Body, Immersed
from lashing_app.ship_setup.hydrostatics.shape import Shape, require_fit

SHAPE_FILES = (HYDROSTATICS, "cross_curves.csv", "bonjean.csv", "angles.csv")


def table_files(
    shape: Shape,
    lbp_m: float,
    draughts_m: Iterable[float],
    trims_m: Iterable[float],
    heels_deg: Iterable[float],
    *,
    density_t_m3: float = SEA_WATER_T_M3,
    openings: Iterable[Sequence[float]] = (),
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, bytes]:
    """Each file by its name.

    Draughts are amidships and trims positive by the stern. An opening is (x, y, z), and counts on both
    sides. `progress` is told how many pairs of trim and draught are done, and of how many.
    """
    require_fit(shape, lbp_m)
    draughts = _rising(draughts_m, "draughts", 0.001, shape.most_m[2] - 0.001, "m", fewest=2)
    trims = _rising(trims_m, "trims", -lbp_m / 10, lbp_m / 10, "m", fewest=1)
    heels = _rising([0, *heels_deg], "heels", 0, 90, "deg", fewest=2)
    _refuse_if_unreadable(len(draughts), len(trims), len(heels))
    points = {"deck_edge": deck_edge_m(shape, lbp_m)}
    if flooding := [(x, abs(y), z) for x, y, z in openings]:
        points["flooding"] = np.array(flooding, float)
    for x, y, z in flooding:
        if not (shape.least_m[0] <= x <= shape.most_m[0] and y <= 1.05 * shape.most_m[1] and 0 < z < lbp_m):
            wanted = "metres from the aft perpendicular, the centre line and the baseline"
            raise messages.bad_values(f"The opening at {x:g}, {y:g}, {z:g}", "it is outside the ship", wanted)

    body = Body(shape)
    hydrostatics, cross_curves = [], []
    angles: dict[str, list[tuple[str, float, float, float]]] = {kind: [] for kind in points}
    for done, (trim_m, draught_m) in enumerate(product(trims, draughts), 1):
        ship = Inclining(body, lbp_m, draught_m, trim_m)
        afloat = trim_m, draught_m, round(ship.upright.volume_m3 * density_t_m3, 2)
        hydrostatics.append((*afloat, *_hydrostatics(ship.upright, lbp_m, density_t_m3)))
        cross_curves += [(*afloat, heel, ship.kn_m(heel)) for heel in heels]
        for kind, places in points.items():
            angles[kind].append((kind, trim_m, draught_m, round(ship.immersion_deg(places), 2)))
        if progress:
            progress(done, len(trims) * len(draughts))
    sections = bonjean(shape)
    areas = [
        (x_m, level_m, round(area_m2, 3))
        for x_m, row in zip(sections.x_m, sections.area_m2, strict=True)
        for level_m, area_m2 in zip(sections.draughts_m, row, strict=True)
    ]
    tables: list[Sequence[Sequence[object]]] = [hydrostatics, cross_curves, areas, [*chain(*angles.values())]]
    # With little GM, a tenth of a millimetre of KN shows in the angle of heel.
    return {
        name: table_file(name, rows, places=5 if rows is cross_curves else 4)
        for name, rows in zip(SHAPE_FILES, tables, strict=True)
    }


def _refuse_if_unreadable(draughts: int, trims: int, heels: int) -> None:
    """A ship folder has limits, and tables beyond them would take hours."""
    rows = {HYDROSTATICS: draughts * trims, "cross_curves.csv": draughts * trims * heels}
    if (
        trims > MOST_TRIMS
        or heels > MOST_HEELS
        or any(count > MOST_ROWS[name] for name, count in rows.items())
    ):
        problem = (
            f"{draughts:,} draughts, {trims:,} trims and {heels:,} heels are more than a ship folder may have"
        )
        raise messages.bad_values("The steps", problem, "coarser ones")


def _hydrostatics(upright: Immersed, lbp_m: float, density_t_m3: float) -> tuple[float, ...]:
    volume_m3, (lcb_m, _, kb_m) = upright.volume_m3, upright.buoyancy_m
    bmt_m, bml_m = upright.transverse_inertia_m4 / volume_m3, upright.longitudinal_inertia_m4 / volume_m3
    mct_tm_per_cm = volume_m3 * density_t_m3 * bml_m / (100 * lbp_m)
    waterplane = round(upright.area_m2, 2), upright.flotation_m[0], bmt_m, round(bml_m, 3)
    return round(volume_m3, 2), lcb_m, kb_m, *waterplane, kb_m + bmt_m, round(mct_tm_per_cm, 3)


def _rising(
    values: Iterable[float], what: str, least: float, most: float, unit: str, fewest: int
) -> list[float]:
    rising = sorted({round(float(value), 4) for value in values})
    outside = [value for value in rising if not least <= value <= most]
    if outside or len(rising) < fewest:
        problem = f"{outside[0]:g} {unit} is out of range" if outside else "there are too few"
        wanted = f"{fewest} or more {what} between {least:.5g} and {most:.5g} {unit}"
        raise messages.bad_values(f"The {what}", problem, wanted)
    return rising
