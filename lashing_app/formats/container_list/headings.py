"""What the heading of a container list's column says."""

import re
from functools import lru_cache

from lashing_app.formats.tabular.cells import key_of, unaccented
from lashing_app.formats.tabular.units import split_heading, unit_of

# Each field's label, then its headings with the most telling first. A heading is compared without its unit,
# case, spaces and signs, and without a word for "container" in front or "number" or "code" behind.
_FIELDS = {
    "slot": (
        "Slot",
        "slot stowage stowageposition stowposition stowpos stow stowagecell stowcell stowagelocation stowloc "
        "stowlocation cell cellposition bayrowtier bbrrtt bbbrrtt brt bayposition vesselposition vesselslot "
        "slotposition position pos location loc stellplatz stauplatz posicion emplacement 贝位 箱位",
    ),
    "bay": ("Bay", "bay"),
    "row": ("Row", "row reihe stack"),
    "tier": ("Tier", "tier lage"),
    "id": ("Container number", "container cntr ctnr ctr cont equipment eqp box id unit contenedor conteneur 箱号"),
    "size_type": (
        "Size and type",
        "sizetype iso isotype isosize isosizetype sizetypeiso typeiso sztp szty sztype typesize tpsz iso6346 "
        "sizeandtype size sz größe 箱型",
    ),
    "length": ("Length", "length len lengthft feet ft 尺寸"),
    "type": ("Type", "type tp typ tipo eqtype kind"),
    "height_m": ("Height", "height hgt ht"),
    "high_cube": ("High cube", "highcube hicube ishighcube highcubeflag hc hq ishc hcflag"),
    "mass_t": (
        "Gross mass",
        "grossmass grossweight grosswt grosswgt gross grs grweight grwt gwt gw weightgross massgross totalweight "
        "bruttogewicht brutto pesobruto poidsbrut 毛重 "
        "mass weight wt wgt gewicht peso poids 重量 вес kg kgs tonnes tons",
    ),
    "vgm": ("Verified gross mass", "vgm vgmweight vgmwt vgmwgt vgmmass verifiedgrossmass verifiedgrossweight "
            "verifiedweight verifiedmass weightvgm grossweightvgm solasvgm"),
    "weight_unit": ("Unit of each mass", "weightunit massunit wtunit vgmunit uom weightuom units"),
    "mass_verified": ("Mass is verified", "massverified weightverified verified vgmverified vgmflag vgmstatus isvgm"),
    "full": ("Full or empty", "full fullempty fe fm ef fullmt emptyfull loadstatus ladenempty frghtkind status sts"),
    "load_port": ("Load port", "loadport pol portofloading portofload loadingport load"),
    "discharge_port": (
        "Discharge port", "dischargeport pod portofdischarge dischport dischargingport discharge disch",
    ),
    "operator": ("Operator", "operator opr oper lineop lineoperator line shippingline carrier owner"),
    "temperature_c": ("Reefer temperature", "temperature temp reefertemp reefertemperature settemp setpoint rftemp"),
    "dangerous_goods": (
        "Dangerous goods", "dangerousgoods imdg imdgclass imoclass dgclass hazardclass imo dg class hazard",
    ),
    "un_number": ("UN number", "un undg"),
    "over_height_m": ("Over-height", "overheight oh ovh oogheight oogtop overtop"),
    "overhang_front_m": ("Overhang in front", "overhangfront overlengthfront overfront oogfront olf"),
    "overhang_back_m": ("Overhang behind", "overhangback overlengthback overback oogback oogrear olb ola"),
    "overhang_right_m": ("Overhang to the right", "overhangright overwidthright overright oogright owr"),
    "overhang_left_m": ("Overhang to the left", "overhangleft overwidthleft overleft oogleft owl"),
    "attached_ids": ("Bundled units", "attachedids attached bundle bundled"),
    "stacking_rating_t": ("Stacking rating", "stackingrating"),
    "racking_rating_kn": ("Racking rating", "rackingrating"),
    "max_top_load_t": ("Greatest mass on top", "maxtopload maxloadontop maxweightontop"),
    "centre_height_m": ("Centre of gravity above its base", "centreheight centerheight cogheight"),
}  # fmt: skip
FIELDS = {name: label for name, (label, _) in _FIELDS.items()}
MASSES = ("vgm", "mass_t")
SIZES = ("size_type", "length", "type")
PARTS_OF_SLOT = ("bay", "row", "tier")
NOT_GROSS = re.compile(r"net|tar[ea]|cargo|payload|max|limit|allow|goods")
OVER_SIZE = re.compile(r"oog.*|outofgauge.*|over(size|length|width|height|hang|dim).*|ow|ol")

_LISTED = {name: words.split() for name, (_, words) in _FIELDS.items()}
_HEADINGS = {key_of(word): (name, rank) for name, words in _LISTED.items() for rank, word in enumerate(words)}
_BARE_MASS_RANK = _HEADINGS["mass"][1]
_PREFIX = re.compile(r"^(container|cntr|ctnr|ctr|cont|equipment|equip|eqp|eq|unit|box)")
_REFERENCE = re.compile(r"(number|nummer|num|nbr|nr|no|id|code)$")
_SUFFIX = re.compile(rf"{_REFERENCE.pattern}|yn$")
_GLUED_UNIT = re.compile(r"(.+?)(?:in)?(kgs?|lbs?|tonnes|tons|mt|cm|mm|t)")
_WITH_TARE = re.compile(r"(?i)\b(inc|incl|including|inkl|with)\W+tar[ea]\b")

# A heading that is not listed is known by its words, if every one of them is known.
_WORDS = {
    "weight": "weight weights wt wgt wght mass masses gewicht peso poids",
    "gross": "gross grs gr g brutto bruto brut",
    "total": "total ttl tot",
    "vgm": "vgm verified",
    "value": "value solas metric",
    "place": "slot stow stowage cell position pos posn location loc",
    "aboard": "vessel vsl ship onboard on board planned plan final actual current",
    "size": "size sz grosse tamano taille",
    "type": "type typ tp tipo",
    "iso": "iso",
    "number": "number no nr nbr n code",
    "box": "container cntr ctnr ctr cont equipment equip eqpt eqp eq box conteneur contenedor",
    "": "of in and de du",
}
_SENSES = {word: sense for sense, words in _WORDS.items() for word in words.split()}
# The listed heading that it stands for, the senses that it needs, and those that it may have besides.
_PHRASES = (
    ("vgmweight", "vgm", "weight gross total value box"),
    ("totalweight", "total weight", "gross value box"),
    ("totalweight", "total gross", "value box"),
    ("grossweight", "gross weight", "value box"),
    ("weight", "weight", "value box"),
    ("position", "place", "aboard number box"),
    ("iso", "iso", "size type number box"),
    ("sizetype", "size type", "number box"),
    ("size", "size", "number box"),
    ("type", "type", "number box"),
    ("container", "box number", ""),
)
_OF_MASS = re.compile(r"weight|wg?t|mass|gross|brut|vgm|gewicht|peso|poids|total|gesamt|重|вес")
_LIMIT = re.compile(r"max|mgw|payload|limit|allow|permi|rating|capacity|stack|cumul")
_TARE = re.compile(r"tar[ea]|皮重")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", unaccented(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:80])))


def _by_words(text: str) -> tuple[str, str]:
    """The listed heading that has the same sense, or "", and the unit among its words."""
    words = _words(text)
    units = [word for word in words if word not in _SENSES and unit_of(word)]
    senses = {_SENSES.get(word, "unknown") for word in words if word not in units[:1]} - {""}
    for heading, needed, allowed in _PHRASES:
        if set(needed.split()) <= senses <= set(f"{needed} {allowed}".split()):
            return heading, "".join(units)
    return "", ""


@lru_cache(maxsize=4096)
def heading_of(text: str) -> tuple[str, int, str]:
    """The field that a heading names or "", how telling it is (0 is best), and its unit as written."""
    text = _WITH_TARE.sub("gross", text[:80])
    name, unit = split_heading(text)
    key = key_of(text)
    forms = [(key_of(name).removesuffix("in") if unit else key, unit), (key, "")]
    if not unit_of(unit):  # as in "Weight (VGM)"
        forms.reverse()
    forms.insert(1, _by_words(text))
    if glued := _GLUED_UNIT.fullmatch(key):
        forms.append((glued[1], glued[2]))
    for form, unit in forms:
        stem = _SUFFIX.sub("", form)
        for word in (form, stem, _PREFIX.sub("", form), _PREFIX.sub("", stem)):
            field, rank = _HEADINGS.get(word, ("", 0))
            if field and not (field in MASSES and (NOT_GROSS.search(key) or _REFERENCE.search(key))):
                return field, rank, word if field in MASSES and not unit and unit_of(word) else unit
    return "", 0, ""


def is_bare_mass(heading: str) -> bool:
    """Whether it says only "weight", and not that this is the gross one."""
    field, rank, _ = heading_of(heading)
    return field == "mass_t" and rank >= _BARE_MASS_RANK


def mass_unit_in(heading: str) -> str:
    """As it is written, also in a heading that names no field."""
    field, _, unit = heading_of(heading)
    if field in MASSES:
        return unit
    return next((word for word in _words(heading) if (found := unit_of(word)) and found.base == "t"), "")


def speaks_of_mass(heading: str) -> bool:
    return bool(_OF_MASS.search(key_of(heading)) or mass_unit_in(heading))


def is_limit(heading: str) -> bool:
    """Whether it is of what a container may weigh, or of more than one container."""
    return _LIMIT.search(key_of(heading)) is not None


def is_tare(heading: str) -> bool:
    return _TARE.search(key_of(_WITH_TARE.sub("", heading))) is not None
