"""Container sizes from their size and type codes (ISO 6346, both editions)."""

import re
from functools import lru_cache

from lashing_app.calc.model.frozen import frozen_value

STANDARD_HEIGHT_M = 2.591
HIGH_CUBE_M = 2.896
HALF_HEIGHT_M = 1.295
WIDTH_M = 2.438

LENGTHS_M = {10: 2.991, 20: 6.058, 24: 7.315, 30: 9.125, 40: 12.192, 45: 13.716, 48: 14.630, 53: 16.154}
LONGEST_SHORT_BOX_FT = 24
"""Boxes up to this length stand in one odd bay; longer ones span two."""

_LENGTH_FT = {"1": 10, "2": 20, "B": 24, "3": 30, "4": 40, "5": 45, "9": 45, "L": 45, "M": 48, "P": 53}
_HEIGHT_M: dict[str, float | None] = {
    "0": 2.438,
    **dict.fromkeys("2CL", STANDARD_HEIGHT_M),
    **dict.fromkeys("4DM", 2.743),
    **dict.fromkeys("5EN", HIGH_CUBE_M),
    **dict.fromkeys("6FP", None),
    "8": HALF_HEIGHT_M,
    "9": 1.219,
}
# The all-digit codes of 1984 gave each height two digits, with and without a gooseneck tunnel.
_OLD_HEIGHT_M = _HEIGHT_M | {"1": 2.438, "3": STANDARD_HEIGHT_M, "4": HIGH_CUBE_M}
_KINDS = {
    **dict.fromkeys("GV01", "dry"),
    **dict.fromkeys("RH34", "reefer"),
    **dict.fromkeys("U5", "open top"),
    **dict.fromkeys("P6", "flat rack"),
    **dict.fromkeys("TK7", "tank"),
    **dict.fromkeys("BN8", "bulk"),
}
# A trade name starts with the length in feet, so 45HC is a 45 ft box while the code 45G1 is a 40 ft one.
_TRADE_TYPES = {
    **dict.fromkeys(("DV", "DC", "GP", "DR", "ST", "SD", "DRY", "STD"), (STANDARD_HEIGHT_M, "dry")),
    **dict.fromkeys(("HC", "HQ", "DH", "HCDV", "HCPW", "HW"), (HIGH_CUBE_M, "dry")),
    **dict.fromkeys(("RF", "RE"), (STANDARD_HEIGHT_M, "reefer")),
    **dict.fromkeys(("RH", "RQ", "HR", "HCRF", "HRF"), (HIGH_CUBE_M, "reefer")),
    "OT": (STANDARD_HEIGHT_M, "open top"),
    **dict.fromkeys(("FR", "FL"), (STANDARD_HEIGHT_M, "flat rack")),
    **dict.fromkeys(("TK", "TN"), (STANDARD_HEIGHT_M, "tank")),
}
# GH is no type of ISO 6346, and may stand for "general purpose, high".
_HIGH_LETTERS = {"GH", *(name for name, (height_m, _) in _TRADE_TYPES.items() if height_m == HIGH_CUBE_M)}
# Terminals put these letters after an ISO size code too: 45GP and 45RF are 40 ft high cubes.
_TYPES_AFTER_CODE_45 = ("GP", "RE", "RF", "OT", "FR", "FL", "TK", "TN")
_ISO_GROUPS = ("GP", "VH", "BU", "BK", "SN", "RE", "RT", "RS", "UT", "PL", "PF", "PC", "PS", "TD", "TG")
# After 45 these are codes of reduced strength too. H and S are left out: 45HD and 45SD name 45 ft boxes.
_WEAK_HIGH_CUBE = re.compile("45[GVBRUPKN][ABDGJMVWXY]")
TYPE_CODES = {"dry": "G1", "reefer": "R1", "open top": "U1", "flat rack": "P1", "tank": "T1", "bulk": "B0"}

# Carriers' own codes. D2, D4, D5, DC4H, DC43, 4HDC, 43DC and 45GE are from a tally firm's notes; the
# others are formed in the same ways (ours).
_CARRIERS_KINDS = {"D": "dry", "R": "reefer", "O": "open top", "F": "flat rack", "T": "tank"}
_CARRIERS_DIGITS = {"2": "22", "4": "42", "5": "45", "7": "L5"}
_CARRIERS_HIGH_CUBES = {"2H": "25", "4H": "45", "43": "45"}
_CARRIERS_GENERAL = {"20GE": "22G1", "40GE": "42G1", "45GE": "45G1"}


@frozen_value
class Size:
    """What a code says of a box. `height_m` is None where the code only says "over 2.896 m"."""

    length_ft: int
    height_m: float | None
    kind: str
    wide: bool = False

    @property
    def length_m(self) -> float:
        return LENGTHS_M[self.length_ft]


@lru_cache(maxsize=4096)
def size_of(code: str) -> Size | None:
    """The size that an ISO code or a trade name stands for; None if it is not known."""
    text = _closed_up(code)
    if not text.isascii():
        return None
    return _trade_size(text) or _iso_size(text)


def is_trade_name(code: str) -> bool:
    """Whether it is a name such as 40DV, which only implies a height, and not a code that states one."""
    return (text := _closed_up(code)).isascii() and _trade_size(text) is not None


def height_by_letters_m(code: str) -> float | None:
    """The higher reading of a code such as 42HQ, whose digit says 8'6" and whose letters say high cube.

    None for a code that does not contradict itself. A reader takes this as the box's own height, with a doubt.
    """
    size, letters = size_of(code), _closed_up(code)[2:]
    if size is None or size.height_m is None or is_trade_name(code):
        return None
    return HIGH_CUBE_M if letters in _HIGH_LETTERS and size.height_m < HIGH_CUBE_M else None


@lru_cache(maxsize=4096)
def standard_code(code: str) -> str:
    """The ISO code for a carrier's own, such as D5 or DC4H. Any other text comes back as it is."""
    if size_of(code):
        return code
    text = _closed_up(code)
    if re.fullmatch("[DRO][2457]|[FT][24]", text):
        return _CARRIERS_DIGITS[text[1]] + TYPE_CODES[_CARRIERS_KINDS[text[0]]]
    for size, name in ((text[:2], text[2:]), (text[-2:], text[:-2])):
        if size in _CARRIERS_HIGH_CUBES and name in _TRADE_TYPES:
            return _CARRIERS_HIGH_CUBES[size] + TYPE_CODES[_TRADE_TYPES[name][1]]
    return _CARRIERS_GENERAL.get(text, code)


def _closed_up(code: str) -> str:
    return "".join(c for c in code.upper() if c not in " '’-_/").replace("FT", "")


def _trade_size(text: str) -> Size | None:
    feet, name = (text[:2], text[2:]) if text[:2].isdigit() else (text[-2:], text[:-2])
    if (feet, name) == ("45", "PW"):  # shorter pallet-wide boxes come in both heights
        name = "HCPW"
    if not feet.isdigit() or int(feet) not in LENGTHS_M or name not in _TRADE_TYPES:
        return None
    if feet == "45" and name in _TYPES_AFTER_CODE_45:
        return None
    height_m, kind = _TRADE_TYPES[name]
    return Size(int(feet), HIGH_CUBE_M if int(feet) > 40 else height_m, kind)


def _iso_size(text: str) -> Size | None:
    if len(text) != 4 or not text.isalnum():
        return None
    could_be_trade_name = text[:2].isdigit() and int(text[:2]) in LENGTHS_M and text[2:].isalpha()
    is_code = text[2:] in (*_ISO_GROUPS, *_TYPES_AFTER_CODE_45) or _WEAK_HIGH_CUBE.fullmatch(text)
    if could_be_trade_name and not is_code:
        return None  # 40HD is somebody's name for a box, not the code of an 8 ft high one
    heights = _OLD_HEIGHT_M if text.isdigit() else _HEIGHT_M
    if text[0] not in _LENGTH_FT or text[1] not in heights:
        return None
    kind = _TRADE_TYPES[text[2:]][1] if text[2:] in _TRADE_TYPES else _KINDS.get(text[2], "other")
    # 20BK is 8'0" high as a code and 8'6" as a trade name. The higher is the usual box, and the safe reading.
    height_m = STANDARD_HEIGHT_M if could_be_trade_name and text[1] == "0" else heights[text[1]]
    return Size(_LENGTH_FT[text[0]], height_m, kind, text[1].isalpha())
