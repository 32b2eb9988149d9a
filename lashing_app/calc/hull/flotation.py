"""Draught and trim from the trimmed hydrostatics, and the displacement from draughts that were read."""

import numpy as np

from lashing_app.calc.model.result.hull import DraughtSurvey, Flotation, Mass
from lashing_app.calc.model.ship.hull import HullData, Hydrostatics, Marks, between

TABLE_MARGIN_M = 0.05
"""So far beyond a table's last trim or draught counts as within it: UR L5's own tolerance on a draught."""
EVEN_KEEL_TRIM_SHARE = 0.005
"""Of the length: how far a table for one trim alone is taken to hold."""
FARTHEST_TRIM_SHARE = 0.03
"""Of the length: beyond the tables by more than this, not even an extrapolated figure is given."""


def draught_at(x_m: float, draught_m: float, trim_m: float, lbp_m: float) -> float:
    return draught_m + trim_m * (0.5 - x_m / lbp_m)


def displacement_range_t(hull: HullData, density_t_m3: float) -> tuple[float, float]:
    scale, tables = density_t_m3 / hull.settings.table_density_t_m3, hull.hydrostatics.rows
    return scale * min(rows[0, 0] for rows in tables), scale * max(rows[-1, 0] for rows in tables)


def trim_excess_m(trims_m: tuple[float, float], trim_m: float, lbp_m: float) -> float:
    """How far a trim is outside a table that runs between two trims."""
    least_m, most_m = trims_m
    margin_m = TABLE_MARGIN_M if most_m > least_m else EVEN_KEEL_TRIM_SHARE * lbp_m
    return max(least_m - margin_m - trim_m, trim_m - most_m - margin_m, 0.0)


def float_upright(hull: HullData, lbp_m: float, total: Mass, density_t_m3: float) -> Flotation | None:
    """None if no trim near the tables puts the centre of buoyancy under the centre of gravity."""
    table, scale = hull.hydrostatics, density_t_m3 / hull.settings.table_density_t_m3
    tables = map(np.column_stack, zip(table.draughts_m, table.rows, strict=True))
    by_trim = np.array([between(total.mass_t / scale, rows[:, 1], rows) for rows in tables])
    lcb_m, kb_m = by_trim[:, 2], by_trim[:, 3]
    # The two centres are on one vertical, which leans in the ship's own axes when she trims.
    lever_m = total.x_m - lcb_m - (total.z_m - kb_m) * table.trims_m / lbp_m
    if (np.diff(lever_m) <= 0).any():
        return None
    trim_m = float(between(0.0, lever_m, table.trims_m))
    draught_m, *figures = between(trim_m, table.trims_m, by_trim).tolist()
    at = Hydrostatics(*figures)
    if len(table.trims_m) == 1:
        change_m = -float(lever_m[0]) * at.displacement_t / (100 * at.mct_tm_per_cm)
        trim_m, draught_m = trim_m + change_m, draught_m - change_m * (0.5 - at.lcf_m / lbp_m)
        at = at._replace(lcb_m=at.lcb_m + float(lever_m[0]))
    if trim_excess_m((table.trims_m[0], table.trims_m[-1]), trim_m, lbp_m) > FARTHEST_TRIM_SHARE * lbp_m:
        return None

    def local(x_m: float) -> float:
        return draught_at(x_m, draught_m, trim_m, lbp_m)

    marks, free_surface_m = hull.settings.draught_marks_x_m, total.free_surface_tm / total.mass_t
    return Flotation(
        draught_m=draught_m,
        draught_aft_m=local(0),
        draught_fore_m=local(lbp_m),
        draught_lcf_m=local(at.lcf_m),
        at_marks_m=marks and Marks(aft=local(marks.aft), mid=local(marks.mid), fore=local(marks.fore)),
        trim_m=trim_m,
        lcb_m=at.lcb_m,
        kb_m=at.kb_m,
        lcf_m=at.lcf_m,
        kmt_m=at.kmt_m,
        bml_m=at.bml_m,
        tpc_t_cm=at.waterplane_area_m2 * density_t_m3 / 100,
        mct_tm_cm=at.mct_tm_per_cm * scale,
        gm_solid_m=at.kmt_m - total.z_m,
        free_surface_m=free_surface_m,
        gm_m=at.kmt_m - total.z_m - free_surface_m,
    )


def trim_by_marks(marks_x_m: Marks | None, lbp_m: float, read_m: Marks) -> float:
    """Between the perpendiculars, where the marks are taken to be if the ship's data does not say."""
    return (read_m.aft - read_m.fore) * (lbp_m / (marks_x_m.fore - marks_x_m.aft) if marks_x_m else 1)


def survey(
    hull: HullData, lbp_m: float, read_m: Marks, total: Mass, density_t_m3: float
) -> DraughtSurvey | None:
    """By the mean of means, which allows for hog or sag. None outside the tables."""
    table = hull.hydrostatics
    marks = hull.settings.draught_marks_x_m or Marks(aft=0, mid=lbp_m / 2, fore=lbp_m)
    trim_m = trim_by_marks(marks, lbp_m, read_m)
    straight_m = read_m.aft - draught_at(marks.aft, 0, trim_m, lbp_m)
    hog_m = draught_at(marks.mid, straight_m, trim_m, lbp_m) - read_m.mid
    draught_m = straight_m - 0.75 * hog_m
    excess_m = trim_excess_m((table.trims_m[0], table.trims_m[-1]), trim_m, lbp_m)
    if excess_m > EVEN_KEEL_TRIM_SHARE * lbp_m or not table.covers(trim_m, draught_m, TABLE_MARGIN_M):
        return None
    at = Hydrostatics(*table.at(trim_m, draught_m).tolist())
    if len(table.trims_m) == 1:
        change_m = trim_m - table.trims_m[0]
        at = Hydrostatics(*table.at(trim_m, draught_at(at.lcf_m, draught_m, change_m, lbp_m)).tolist())
        at = at._replace(lcb_m=at.lcb_m - change_m * 100 * at.mct_tm_per_cm / at.displacement_t)
    displacement_t = at.displacement_t * density_t_m3 / hull.settings.table_density_t_m3
    unexplained_t = displacement_t - total.mass_t
    lcg_m = at.lcb_m + (total.z_m - at.kb_m) * trim_m / lbp_m
    moment_tm = displacement_t * lcg_m - total.mass_t * total.x_m
    # Less than the weight of two centimetres of draught has no place worth naming.
    placed = abs(unexplained_t) > 0.02 * at.waterplane_area_m2 and 0 <= moment_tm / unexplained_t <= lbp_m
    return DraughtSurvey(displacement_t, unexplained_t, moment_tm / unexplained_t if placed else None, hog_m)
