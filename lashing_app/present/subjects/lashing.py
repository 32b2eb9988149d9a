"""An3-2 (6): the ship's motions, and the accelerations and wind in each bay. The forces are in `present.forces`."""

from collections.abc import Iterator

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.present.sheet import Cell, Cells, Facts, Sheet, Table, columns

_ACCELERATIONS = "Longitudinal,\nm/s²", "Transverse,\nm/s²", "Vertical,\nm/s²"
HEADS = "Bay", "x,\nm", *_ACCELERATIONS, "Wind on a box end,\nkN"


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    lashing = result.lashing
    if lashing is None or (motions := lashing.motions) is None:
        return
    figures = [
        ("Roll", f"{motions.roll_deg:.2f}° in {motions.roll_period_s:.2f} s"),
        ("Roll acceleration", f"{motions.roll_rad_s2:.5f} rad/s²"),
        ("Roll centre above baseline", f"{motions.roll_centre_z_m:.2f} m"),
        ("Pitch", f"{motions.pitch_deg:.2f}° in {motions.pitch_period_s:.2f} s"),
        ("Pitch acceleration", f"{motions.pitch_rad_s2:.5f} rad/s²"),
        ("Heave acceleration", f"{motions.heave_m_s2:.3f} m/s²"),
        ("Sway acceleration", f"{motions.sway_m_s2:.3f} m/s²"),
        ("Surge acceleration", f"{motions.surge_m_s2:.3f} m/s²"),
        ("Acceleration parameter a0", f"{motions.a0:.4f}"),
        ("Route factor for roll", f"{motions.roll_factor:.3f}"),
        ("Route factors for pitch, heave", f"{motions.pitch_factor:.3f}, {motions.heave_factor:.3f}"),
        ("Wind speed", f"{lashing.wind_speed_m_s:.1f} m/s"),
    ]
    rows: list[Cells] = []
    for bay in result.bays:
        if own := [box for box in bay.boxes if lashing.boxes.assessed[box]]:
            greatest = [f"{value:.2f}" for value in lashing.accelerations_m_s2[own].max(axis=0)]
            wind = f"{lashing.wind_kn[own].max():.1f}"
            rows.append([Cell(bay.group.label, "strong"), f"{bay.group.x_m:.1f}", *greatest, wind])
    design = Facts(f"Design motions, route {lashing.route}, by {lashing.rule_title}", figures)
    bays = Table("Greatest on any container, gravity included", columns(HEADS, "<>>>>>"), rows, panels=2)
    yield Sheet("Accelerations and wind", [design, bays])
