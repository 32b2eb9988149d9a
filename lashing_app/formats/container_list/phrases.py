"""The words by which a remark, or the heading over a yes or a no, says something that bears on safety."""

import re

GOODS = re.compile(
    r"(?i)(?<!no )(?<!no[nt][ -])\b(?:un ?(?:no\.? ?)?[-:]?(\d{4})\b|(?:imdg|imo|imco|dg|haz\w*|class)[ :.-]*"
    r"(?:cl(?:ass)?[ :.]*)?[1-9](?:\.\d)?(?!\d)|imdg\b|hazardous|hazmat|dangerous|dg\b)(?![ :]+(?:no?|nil)\b)"
)
MASS = re.compile(
    r"(?i)\b(?:vgm|gross|weigh\w*|re-?weigh\w*|wt|actual|scale)\b\D{0,15}"
    r"(\d[\d.,]*(?: \d{3})?) ?(kgs?|m?t|tons?|lbs?)?\b"
)
DIMENSIONS = re.compile(
    r"(?i)\b(?:height|hgt|width|length|dim\w*)\W{0,3}\d|\b[hwl] ?[+=:] ?\d"
    r"|\d ?x ?\d[\d.,]* ?x ?\d|\d ?[cm]?m (?:high|wide)"
)
LENGTH = re.compile(
    r"(?i)\d ?(?:[cm]m|m|mtrs?|met[er]+s?|inch\w*)\b|\b[hwl]\d{2,3}\b|\+ ?\d{2,3} ?[hwl]\b|\bawk(?:ward)?\b|protru"
    r"|(?:höhe|breite|hoogte|breedte|hauteur|largeur|altura|ancho|altezza|высота|高)\D{0,5}\d"
)
HIGH_CUBE = re.compile(r"(?i)\b\d\d ?(?:'|’|ft)? ?(?:h[cq]|hi(?:gh)?\W?cube)\b")
ON_TOP = re.compile(r"(?i)^(?:on )?top$")
MAY_BE_COVERED = re.compile(
    r"(is|can)?(stackable|overstowable|(overstow|stack(ing)?)(allowed|ok)|stapelbar)(yn)?"
)
IN_GAUGE = re.compile(r"(is)?(in|within)gauge(yn)?")
TEMPERATURE = re.compile(r"(?i)(?<![\w.])(?:[-+]\d[\d.,]* ?(?:°|deg\w*)? ?|\d[\d.,]* ?(?:°|deg\w*) ?)[cf]\b")
