"""A ship's holds for bulk cargo, and the masses that they may carry."""

from typing import NamedTuple

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.frozen import frozen


@frozen
class HoldTable:
    levels_m: Floats
    """Above the baseline."""
    volumes_m3: Floats
    """Both rise, from the empty hold at its floor to the full one."""
    centres_m: Floats
    """[level, (x, z)]."""
    grain_moments_m4: Floats | None = None


@frozen
class Hold:
    code: str
    x_aft_m: float
    x_fore_m: float
    max_mass_t: float
    table: HoldTable | None = None
    """Without it the hold takes no cargo by mass, but its limits still hold for other weights."""
    flooding: bool = False
    """Whether she is checked with it flooded."""
    max_load_t_m2: float | None = None
    """On its tank top; 0 if it is not approved for cargo."""
    max_density_t_m3: float | None = None
    max_cargo_height_m: float | None = None
    """Above its floor."""
    shear_correction: float | None = None
    """C of KR Pt 3 Ch 3, 301.2."""
    double_bottom: tuple[tuple[str, float], ...] = ()
    """The tanks under it, each with the share of its contents that counts."""
    topside: tuple[tuple[str, float], ...] = ()
    """Likewise, the topside tanks along it."""

    @property
    def length_m(self) -> float:
        return self.x_fore_m - self.x_aft_m

    @property
    def middle_m(self) -> float:
        return (self.x_aft_m + self.x_fore_m) / 2


class MassCurve(NamedTuple):
    """What one hold, or two neighbours together, may carry. Linear between rows."""

    holds: tuple[str, ...]
    case: str
    """Either "sea" or "harbour"."""
    draughts_m: Floats
    least_t: Floats
    most_t: Floats
