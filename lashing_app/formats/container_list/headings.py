"""What the heading of a container list's column says."""

import re
from difflib import get_close_matches
from functools import lru_cache

from lashing_app.formats.tabular.cells import key_of, unaccented
from lashing_app.formats.tabular.units import split_heading, unit_of


def _over(directions: str, along: str = "") -> str:
    """The headings of over-size in one direction: Over front, OOG front, OVF, ODF, Over-length front, OLF."""
    prefixes = ["over", "overhang", "oog", "outofgauge", "oversize", "overdimension", "overdim", "ov", "od"]
    prefixes += [f"over{along}", f"o{along[0]}"] if along else ["ovr", "extra", "excess", "o"]
    words = [prefix + direction for direction in directions.split() for prefix in prefixes]
    return " ".join(word for word in words if word not in ("ot", "overt", "ovrt", "extrat", "excesst", "old"))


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
        "sizeandtype stif size sz größe 箱型",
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
    "temperature_c": (
        "Reefer temperature",
        "temperature temp reefertemp reefertemperature settemp settemperature setpoint rftemp reftemp tempset "
        "tempsetting temperaturesetting reefersetting reefersetpoint requiredtemp reqtemp carriagetemp tmp "
        "temperatur temperatura 温度",
    ),
    "temperature_unit": ("Temperature unit", "tempunit temperatureunit tempuom temperatureuom tempscale cf"),
    "reefer": ("Live reefer", "livereefer operatingreefer activereefer isreefer reefer reeferflag rf live plug"),
    "dangerous_goods": (
        "Dangerous goods",
        "dangerousgoods imdg imdgclass imoclass dgclass hazardclass hazclass imcoclass unclass dgimo imco imo dg "
        "dgs class hazard hazards haz hazmat hazardous dangerous ishazardous dgflag gefahrgut 危险品 "
        "imdgcl imocl dgcl hazcl imdgcls imocls dgcls hazcls",
    ),
    "un_number": ("UN number", "un undg dgun imdgun imoun 联合国编号"),
    "over_height_m": ("Over-height", _over("height high hgt ht h top t") + " 超高 überhöhe"),
    "overhang_front_m": ("Overhang in front", _over("front fore fwd forward f", "length")),
    "overhang_back_m": ("Overhang behind", _over("back rear aft after b a", "length") + " olr"),
    "overhang_right_m": ("Overhang to the right", _over("right starboard stbd r s", "width")),
    "overhang_left_m": ("Overhang to the left", _over("left port l p", "width")),
    "over_length_m": ("Overhang at each end", _over("length long") + " ol 超长 超長 überlänge"),
    "over_width_m": ("Overhang on each side", _over("width wide w") + " 超宽 超寬 überbreite"),
    "over_size_unit": ("Over-size unit", "oogunit ooguom oversizeunit dimunit dimensionunit dimuom lengthunit"),
    "attached_ids": ("Bundled units", "attachedids attached bundle bundled"),
    "stacking_rating_t": ("Stacking rating", "stackingrating stackrating allowablestacking allowablestackingweight"),
    "racking_rating_kn": ("Racking rating", "rackingrating"),
    "max_top_load_t": ("Greatest mass on top", "maxtopload maxloadontop maxweightontop"),
    "centre_height_m": ("Height of its centre", "centreheight centerheight cogheight"),
    "vessel": ("Ship", "vessel vesselname vsl vslname ship shipname shipsname nameofvessel nameofship oceanvessel "
               "outboundvessel loadvessel loadingvessel vesselvoyage vesselvoy vslvoy mv schiff schip navire buque "
               "nave navio судно 선명 船名 船名航次"),
    "call_sign": ("Call sign", "callsign vesselcallsign"),
    "imo": ("IMO number", "vesselimo shipimo lloyds"),
    "voyage": ("Voyage", "voyage voy 航次"),
}  # fmt: skip
FIELDS = {name: label for name, (label, _) in _FIELDS.items()}
MASSES = ("vgm", "mass_t")
SIZES = ("size_type", "length", "type")
PARTS_OF_SLOT = ("bay", "row", "tier")
OVER_SIZES = {
    "over_height_m": (0,),
    "overhang_front_m": (1,),
    "overhang_back_m": (2,),
    "overhang_right_m": (3,),
    "overhang_left_m": (4,),
    "over_length_m": (1, 2),
    "over_width_m": (3, 4),
}
"""The places that each fills in the over-height and `Overhang`. With no side named, it counts on both."""
RATINGS = ("stacking_rating_t", "racking_rating_kn", "max_top_load_t")
OF_SHIP = ("vessel", "call_sign", "imo", "voyage")
NOT_GROSS = re.compile(r"net|tar[ea]|cargo|payload|max|limit|allow|goods")
OVER_SIZE = re.compile(
    r"oog.*|outofgauge.*|over(size|length|width|height|hang|dim).*|ow|ol|oo?d|ohowol|isoog"
)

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

# A heading with one of these words is of something that cannot bear on the result, whatever its figures.
_HARMLESS_WORDS = (
    "booking bkg bk bl bol lading seal seals ref reference order po invoice job contract document doc customs "
    "mrn hs tariff id no nr nbr num number seq sequence serial sn item index date time day days eta etd ata "
    "atd year built dwell commodity goods description contents shipper consignee notify customer client party "
    "forwarder agent haulier trucker truck train wagon barge feeder inbound previous prev yard destination "
    "receipt fpod pod pol address city country zip phone tel fax email package packages pkg pkgs pieces pcs "
    "cartons ctns pallets qty quantity count teu teus volume vol cbm measurement price amount freight charge "
    "charges rate cost usd eur currency vent vents ventilation humidity o2 co2 flash flashpoint fp packing pg "
    "ems tare tara payload mgw gate visit method signed authorised authorized cert certificate "
    "vvd m3 week lot batch trip precinto sello scelle sigillo lacre zegel bultos colis colli packstucke anzahl "
    "volumen datum fecha reserva 件数 体积 封号 铅封号 提单号 订舱号 序号 "
)
# These are harmless only among themselves: Final port is, and Terminal scale is not.
_HARMLESS_ALONE = (
    "final terminal port deck hold hatch from old origin crane move gang block depot delivery service trade "
    "category grade priority cargo s n "
)
_HARMLESS = frozenset(_HARMLESS_WORDS.split())
_HARMLESS_START = re.compile(
    "booking|buchung|seal|siegel|plomb|shipper|consignee|commodity|invoice|referen|bl$"
)
_REMARKS = frozenset(("remark", "remarks", "rmk", "rmks", "note", "notes", "comment", "comments"))
_TELLING = {
    "stacking_rating_t": r"rating|stacking|racking|(max|allow|permi).*(stack|top)|stack.*(limit|max|allow|cap)"
    r"|ontop|topload|superimposed|(csc|plate).*stack|^asw$|stapel|gerbage|apila|empil|堆码|堆重",
    "over_height_m": r"oog|gauge|gabarit|protru|overh|over(w|l)[ie][dn]|(lost|void|kill\w*)(slot|cell|teu)"
    r"|slotslost",
    "centre_height_m": r"gravity|^v?co?g$",
    "height_m": r"height|hoehe|hohe|altura|hauteur",
    "temperature_c": r"temp(?!or|l)|celsius|fahrenheit",
    "dangerous_goods": r"imdg|hazard|danger|subrisk|subsidiary|^dg|^unn[or]",
}
_BEARING = (
    *(*MASSES, *SIZES, *OVER_SIZES, *RATINGS),
    *("slot", "height_m", "high_cube", "weight_unit", "temperature_c", "dangerous_goods", "un_number"),
)
_MISTAKABLE = [word for word, (field, _) in _HEADINGS.items() if field in _BEARING and len(word) > 2]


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


def is_harmless(heading: str) -> bool:
    """Whether it is of references, dates, parties, goods and the like. Its remarks are still read."""
    words = set(_words(heading))
    if re.fullmatch(r"(weight|wg?t)(class|cl|group|grp|cat|category)", key_of(heading)):
        return True
    if is_greatest_gross(heading) or (words and words.issubset(_HARMLESS_ALONE.split())):
        return True
    return bool(words & _HARMLESS or heading.strip() == "#" or _HARMLESS_START.match(key_of(heading)))


def is_greatest_gross(heading: str) -> bool:
    """Whether it is of the gross mass that a container's plate allows."""
    return re.match(r"max(imum)?(gross|gw)|mgw", key_of(heading)) is not None


def is_reference(heading: str) -> bool:
    """As in VGM certificate or Weighing date, which hold no masses."""
    return not {"cert", "certificate", "ref", "reference", "id", "date", "time"}.isdisjoint(
        _words(heading)[-1:]
    )


def is_of_remarks(heading: str) -> bool:
    return bool(_REMARKS.intersection(_words(heading)))


@lru_cache(maxsize=1024)
def field_near(heading: str) -> str:
    """The field of which an unknown heading may be a misspelling or another name, or ""."""
    key = key_of(split_heading(heading)[0] if unit_of(split_heading(heading)[1]) else heading).rstrip(
        "0123456789"
    )
    if re.search(r"flash|pack(?!ageheight)|name|contact|date|time|by$", key):
        return ""
    if told := [field for field, words in _TELLING.items() if re.search(words, key)]:
        return told[0]
    if is_harmless(heading) or is_limit(heading):
        return ""
    swapped = [word for word in _MISTAKABLE if sorted(word) == sorted(key) and word[0] == key[0]]
    near = swapped or get_close_matches(key, _MISTAKABLE, 1, 0.82)
    return _HEADINGS[near[0]][0] if near else ""
