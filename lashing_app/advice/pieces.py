"""The kinds of advice, for whatever shows them."""

from typing import TypeAlias

from lashing_app.advice.ballast import Ballasting, ballasting_for
from lashing_app.advice.cure import Cure, cure_for
from lashing_app.advice.limits import StowLimits, limits_of
from lashing_app.advice.rolling import Rolling, rolling_of
from lashing_app.advice.sensitivity import Sensitivity, sensitivity_of
from lashing_app.advice.trial import Progress
from lashing_app.calc.model.result import Result

Piece: TypeAlias = StowLimits | Cure | Ballasting | Sensitivity | Rolling
NOTICE = "This is advice. It is no part of the verdict, and no society's rule covers it."


def all_advice(result: Result, progress: Progress = lambda done, total: None) -> list[Piece]:
    """Every kind that the result allows, with the usual settings."""
    pieces: list[Piece] = []
    cured = result
    if result.lashing and result.lashing.assessed_at:
        pieces += [
            limits_of(result, progress),
            cure := cure_for(result, (), progress),
            sensitivity_of(result, progress=progress),
        ]
        cured = cure.after
    if result.states:
        pieces.append(ballasting_for(cured))
    afloat = [state.flotation for state in result.states if state.flotation]
    if (result.lashing and result.lashing.assessed_at) or (
        afloat and all(found.gm_m > 0 for found in afloat)
    ):
        pieces.append(rolling_of(result))
    return pieces
