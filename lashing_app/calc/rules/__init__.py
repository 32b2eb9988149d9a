"""One module per rule edition. Another society's lashing loads are one more module that fits `LashingRule`."""

from collections.abc import Mapping
from typing import Protocol

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result.lashing import Motions, Roll
from lashing_app.calc.model.ship import Particulars
from lashing_app.calc.rules import kr_2025


class LashingRule(Protocol):
    """What the stack model needs from a rule. `kr_2025` documents each member."""

    ID: str
    TITLE: str
    ROUTES: Mapping[str, tuple[float, float, float, float]]
    CASES: tuple[str, ...]
    WIND_SPEED_M_S: float
    CENTRE_HEIGHT_SHARE: float
    SHEAR_SHARE: float
    HOLD_SHARE: float
    HOLD_SHARE_UNDER_LONG_BOX: float
    LIMITS_KN: Mapping[str, float]
    OWN_WEIGHT_ALLOWANCE_KN: float
    CLAUSES: Mapping[str, str]
    ASSUMPTIONS: tuple[str, ...]
    LEFT_OUT: tuple[str, ...]

    def roll_period_s(self, breadth_m: float, gm_m: float) -> float: ...

    def motions(self, ship: Particulars, draught_m: float, gm_m: float, route: str) -> Motions: ...

    def accelerations(
        self, sea: Motions, roll: Roll, lbp_m: float, x_m: Floats, y_m: Floats, z_m: Floats
    ) -> tuple[Floats, Floats, Floats]: ...

    def wind_pressures_kn_m2(self, roll: Roll, speed_m_s: float) -> Floats: ...

    def racking_stiffnesses_kn_mm(self, height_m: Floats) -> Floats: ...

    def post_limit_kn(self, stacking_rating_t: Floats) -> Floats: ...


EDITIONS: Mapping[str, LashingRule] = {kr_2025.ID: kr_2025}


def edition(rule_id: str) -> LashingRule:
    return EDITIONS[rule_id]
