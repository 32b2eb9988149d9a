"""The figures in a BAPLIE's segments: masses, dimensions, temperatures and dates."""

import math
import re
from datetime import datetime
from typing import NamedTuple

from lashing_app.calc.assessment.inputs import BOX_RANGES
from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Severity
from lashing_app.formats.baplie.edifact import field
from lashing_app.messages import plan as messages

# Our own bounds. The lower one catches tonnes given as kilograms, and thousands separators.
LEAST_MASS_KG = 100.0
USUAL_GREATEST_MASS_KG = 45_000.0
GREATEST_MASS_KG = 100_000.0
GREATEST_BREAKBULK_KG = 2_000_000.0
GREATEST_EXCESS_M = 15.0
HEIGHTS_M = (0.1, 5.0)

# Our own free text, for what a version has no segment for.
RATING_NOTES = {
    "STACKING RATING IN T": "stacking_rating_t",
    "RACKING RATING IN KN": "racking_rating_kn",
    "TOP LOAD RATING IN T": "max_top_load_t",
    "CENTRE OF GRAVITY IN M": "centre_height_m",
}
FINDING_NOTES: dict[Severity, str] = {"not-assessed": "FTX+AAI+++NOT ASSESSED:", "doubt": "FTX+AAI+++DOUBT:"}

RATING_MEASURES = {"AFE": "stacking_rating_t", "BRK": "max_top_load_t", "BRJ": "centre_height_m"}
"""By the attribute that a MEA segment measures: the container's field."""
_HARMLESS_MEASURES = {
    *("T", "N", "AAA", "AAC", "AAF", "AAL", "MW"),  # tare, net and greatest allowed masses
    *("AAW", "ABJ", "VOL"),  # volumes
    *("AAO", "AAS", "BRL", "ZO", "TC", "TE"),  # a reefer's humidity, air flow, gases and temperature
}

VERIFIED = 0
_MASS_RANKS = {"VGM": VERIFIED, "WT": 1, "AET": 2, "G": 3}
_USUAL_MASSES = {
    start: rank for kind, rank in _MASS_RANKS.items() for start in (f"MEA+{kind}++KGM", f"MEA+AAE+{kind}+KGM")
}
_KG = {"KGM": 1.0, "TNE": 1000.0, "LBR": 0.45359237}
_MM = {"CMT": 10.0, "CM": 10.0, "MMT": 1.0, "MM": 1.0, "MTR": 1000.0, "INH": 25.4, "FOT": 304.8}
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)")
_NEGATIVE = re.compile(r"[-−–][ 0.,]*[1-9]")
_DATE_DIGITS = {"101": 6, "102": 8, "201": 10, "203": 12, "204": 14, "301": 10, "303": 12}


class StatedMass(NamedTuple):
    rank: int
    """The lowest rank wins."""
    kg: float | None
    """None if the number or the unit cannot be read."""
    segment: str


def number_of(text: str) -> float | None:
    """EDIFACT has either decimal mark, no exponent and no thousands separator."""
    return float(text.replace(",", ".")) if len(text) <= 35 and _DECIMAL.fullmatch(text) else None


def measured(segment: str) -> str:
    """The code of what a MEA segment measures. Version 2 gives it as the purpose."""
    return (field(segment, 2) or field(segment, 1)).upper()


def is_harmless_measure(segment: str) -> bool:
    return measured(segment) in _HARMLESS_MEASURES or not any(map(str.isdigit, segment))


def rating_in(segment: str) -> float | None:
    """The figure of one of `RATING_MEASURES`, in tonnes or metres; None if it cannot be read."""
    per_unit = (_MM if measured(segment) == "BRJ" else _KG).get(field(segment, 3).upper())
    value = number_of(field(segment, 3, 1))
    return None if per_unit is None or value is None else round(value * per_unit / 1000, 6)


def is_possible_rating(name: str, value: float) -> bool:
    _, least, most, _ = BOX_RANGES[name]
    return least <= value <= most


def mass_rank(segment: str) -> int | None:
    """None unless a MEA segment is one for the gross mass."""
    purpose = field(segment, 1).upper()
    return VERIFIED if purpose == "VGM" else _MASS_RANKS.get(field(segment, 2).upper() or purpose)


def gross_mass(segment: str) -> StatedMass | None:
    """The mass in a MEA segment; None if it is blank or measures something else, such as the tare.

    Raises ValueError for a mass that is negative or not finite.
    """
    start, _, digits = segment.rpartition(":")
    if start in _USUAL_MASSES and len(digits) < 9 and digits.isascii() and digits.isdigit():
        return StatedMass(_USUAL_MASSES[start], float(digits), segment)
    if (rank := mass_rank(segment)) is None:
        return None
    unit, text = field(segment, 3).upper(), field(segment, 3, 1)
    if not text:
        blank = not any(char.isdigit() for char in segment)
        return None if blank else StatedMass(rank, None, segment)
    value = number_of(text)
    if _NEGATIVE.match(text) or (value is None and _is_not_finite(text)):
        raise ValueError(text)
    return StatedMass(rank, None if value is None or unit not in _KG else value * _KG[unit], segment)


def _is_not_finite(text: str) -> bool:
    try:
        return not math.isfinite(float(text))
    except ValueError:
        return False


def chosen_mass(masses: list[StatedMass], greatest_kg: float) -> tuple[StatedMass, Message | None]:
    """The mass that ranks first, and why it cannot be used, if it cannot.

    A lesser kind never stands in for a faulty one: it may be an estimate that was since corrected.
    """
    best = masses[0]
    if len(masses) > 1:
        best = min(masses, key=lambda mass: mass.rank)
        if any(mass.rank == best.rank and mass.kg != best.kg for mass in masses):
            return best, messages.MASS_CONFLICT
    if best.kg is None:
        return best, messages.MASS_UNREADABLE
    return best, None if LEAST_MASS_KG <= best.kg <= greatest_kg else messages.MASS_NOT_BELIEVED


def dimensions_m(segment: str) -> list[float] | None:
    """A DIM segment's length, width and height, with 0 for a blank; None if it cannot be read."""
    unit_mm = _MM.get(field(segment, 2).upper())
    texts = [field(segment, 2, component) for component in (1, 2, 3)]
    if unit_mm is None or not any(texts):
        return None
    values = [number_of(text or "0") for text in texts]
    metres = [round(value * unit_mm / 1000, 6) for value in values if value is not None and value >= 0]
    return metres if len(metres) == len(values) else None


def temperature_c(segment: str) -> float | None:
    # Senders often leave the sign of "+5" unreleased, which makes it a separator.
    signed = segment.replace("++", "+", 1) if not field(segment, 2) else segment
    value, unit = number_of(field(signed, 2)), field(signed, 2, 1).upper()
    if value is None or unit not in ("CEL", "FAH", ""):
        return None
    celsius = round((value - 32) / 1.8, 2) if unit == "FAH" else value
    return celsius if -200 <= celsius <= 300 else None


def is_possible_date(segment: str) -> bool:
    """Whether a DTM segment's date can exist. A blank one, or one in a rare format, is let be."""
    text, count = field(segment, 1, 1), _DATE_DIGITS.get(field(segment, 1, 2))
    if not text or count is None:
        return True
    digits = ("20" if count in (6, 10) else "") + text[:count]
    if len(text) < count or not digits.isdigit():
        return False
    try:
        month, day, hour, minute, second = (int(digits[at : at + 2] or 0) for at in range(4, 14, 2))
        datetime(int(digits[:4]), month, day, hour, minute, second)
    except ValueError:
        return False
    return True
