"""The kinds of advice, for whatever shows them."""

from collections.abc import Callable
from typing import TypeAlias

from lashing_app.advice.cost import OnQuay
from lashing_app.advice.cure import Cure, cure_for
from lashing_app.advice.heel_and_torsion import SideTransfers, side_transfers_for
from lashing_app.advice.limits import StowLimits, limits_of
from lashing_app.advice.rolling import Rolling, rolling_of
from lashing_app.advice.sensitivity import Sensitivity, sensitivity_of
from lashing_app.advice.trial import Progress
from lashing_app.calc.model.result import Result

Piece: TypeAlias = StowLimits | Cure | SideTransfers | Sensitivity | Rolling
NOTICE = "This is advice. It is no part of the verdict, and no society's rule covers it."


def all_advice(
    result: Result,
    progress: Progress = lambda done, total: None,
    ashore: OnQuay | None = None,
    *,
    cure_by: Callable[..., Cure] = cure_for,
) -> list[Piece]:
    """Every kind that the result allows, with the usual settings. `cure_by` is called as `cure_for` is."""
    pieces: list[Piece] = []
    cured, has_forces = result, bool(result.lashing and result.lashing.assessed_at)
    if has_forces:
        limits, cure = limits_of(result, progress), cure_by(result, (), progress, ashore=ashore)
        pieces, cured = [limits, cure, sensitivity_of(result, progress=progress)], cure.after
    if result.states:
        pieces.append(side_transfers_for(cured))
    if has_forces or min((s.flotation.gm_m for s in result.states if s.flotation), default=0) > 0:
        pieces.append(rolling_of(result))
    return pieces
