"""How she floats, in the few figures that are always in sight."""

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.subjects.stability import GM_CHECKS
from lashing_app.present.numbers import digits_among
from lashing_app.present.sheet import Tile, Tone

DRAUGHTS, TRIM, LIST, GM = NAMES = ("Draught aft / fore", "Trim", "List", "GM / required")
_OF_DRAUGHT = ("draught", "draught_fore", "port_draught")


def gm_checks(result: Result, state: HullResult) -> list[Check]:
    """Those that set a least GM in this state, the strictest first."""
    checks = (check for id in ("stability", "grain") for check in result.subject(id).checks_in(state.state))
    return sorted((own for own in checks if own.id in (*GM_CHECKS, "grain_gm")), key=lambda own: -own.limit)


def afloat_figures(result: Result, state: HullResult) -> list[Tile]:
    """Nothing if she cannot be floated. One is marked as failed if a check of that very figure fails."""
    if (afloat := state.flotation) is None:
        return []
    subjects = map(result.subject, ("load-line", "port-limits"))
    failed = {check.id for own in subjects for check in own.checks_in(state.state) if check.exceeded}

    def tone(*ids: str) -> Tone:
        return "failed" if failed.intersection(ids) else "plain"

    trim = f"{abs(afloat.trim_m):.2f} m {'by stern' if afloat.trim_m > 0 else 'by head'}"
    least = gm_checks(result, state)[:1]
    digits = digits_among(least, 2)
    required = f"{least[0].limit:.{digits}f}" if least else "?"
    low = afloat.gm_m <= 0 or any(check.exceeded for check in least)
    return [
        Tile(DRAUGHTS, f"{afloat.draught_aft_m:.2f} / {afloat.draught_fore_m:.2f} m", tone(*_OF_DRAUGHT)),
        Tile(TRIM, trim if round(afloat.trim_m, 2) else "even keel", tone("trim_by_stern", "trim_by_head")),
        Tile("Loll" if afloat.gm_m <= 0 else LIST, _list(state), tone("list")),
        Tile(GM, f"{afloat.gm_m:.{digits}f} / {required} m", "failed" if low else "plain"),
    ]


def _list(state: HullResult) -> str:
    if (heel_deg := state.heel_deg) is None:
        return "unstable"
    if not round(heel_deg, 1):
        return "upright"
    if state.flotation and state.flotation.gm_m <= 0:
        return f"{abs(heel_deg):.1f}°"
    return f"{abs(heel_deg):.1f}° {'stbd' if heel_deg > 0 else 'port'}"
