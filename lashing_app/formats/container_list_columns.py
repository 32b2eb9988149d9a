"""Which column of a container list holds what: by its heading, or else by its contents."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from lashing_app.formats.cells import key_of
from lashing_app.formats.container_list_values import FLAGS, FULL, NUMBER, slot_of
from lashing_app.formats.numbers import readings
from lashing_app.formats.units import split_heading, split_number, unit_of
from lashing_app.model.size import size_of

# Each field's label, then its headings with the most telling first. A heading is compared without its unit,
# case, spaces and signs, and without a word for "container" in front or "number" or "code" behind.
_FIELDS = {
    "slot": (
        "Slot",
        "slot stowage stowageposition stowposition stowpos stow stowagecell stowcell stowagelocation stowloc "
        "stowlocation cell cellposition bayrowtier bbrrtt bbbrrtt brt bayposition vesselposition vesselslot "
        "slotposition position pos location loc stellplatz stauplatz posicion 贝位 箱位",
    ),
    "bay": ("Bay", "bay"),
    "row": ("Row", "row reihe"),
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
    "mass_t": (
        "Gross mass",
        "grossmass grossweight grosswt grosswgt gross grweight grwt gwt gw weightgross massgross totalweight "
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
}  # fmt: skip
FIELDS = {name: label for name, (label, _) in _FIELDS.items()}
MASSES = ("vgm", "mass_t")
NOT_GROSS = re.compile(r"net|tar[ea]|cargo|payload|max|limit|allow|goods")
OVER_SIZE = re.compile(r"oog.*|outofgauge.*|over(size|length|width|height|hang|dim).*|ow|ol")

_HEADINGS = {
    word.casefold(): (name, rank)
    for name, (_, words) in _FIELDS.items()
    for rank, word in enumerate(words.split())
}
_BARE_MASS_RANK = _HEADINGS["mass"][1]
_PREFIX = re.compile(r"^(container|cntr|ctnr|ctr|cont|equipment|eqp|eq|unit|box)")
_SUFFIX = re.compile(r"(number|nummer|num|nbr|nr|no|id|code|yn)$")
_GLUED_UNIT = re.compile(r"(.+?)(?:in)?(kgs?|lbs?|tonnes|tons|mt|cm|mm|t)")
SAMPLE_ROWS = 200


@lru_cache(maxsize=4096)
def heading_of(text: str) -> tuple[str, int, str]:
    """The field that a heading names or "", how telling it is (0 is best), and its unit as written."""
    name, unit = split_heading(text)
    key = key_of(text)
    forms = [(key_of(name).removesuffix("in") if unit else key, unit), (key, "")]
    if not unit_of(unit):  # as in "Weight (VGM)"
        forms.reverse()
    if glued := _GLUED_UNIT.fullmatch(key):
        forms.append((glued[1], glued[2]))
    for form, unit in forms:
        for word in (
            form,
            _SUFFIX.sub("", form),
            _PREFIX.sub("", form),
            _PREFIX.sub("", _SUFFIX.sub("", form)),
        ):
            field, rank = _HEADINGS.get(word, ("", 0))
            if field and not (field in MASSES and NOT_GROSS.search(key)):
                return field, rank, word if field in MASSES and not unit and unit_of(word) else unit
    return "", 0, ""


def known_headings(cells: list[str]) -> int:
    return len({heading_of(cell[:80])[0] for cell in cells[:300] if cell} - {""})


def is_bare_mass(heading: str) -> bool:
    """Whether it says only "weight", and not that this is the gross one."""
    field, rank, _ = heading_of(heading)
    return field == "mass_t" and rank >= _BARE_MASS_RANK


def _is_mass(text: str) -> bool:
    return any(1 <= value <= 200_000 for value in readings(split_number(text)[0]).values())


_LOOKS: dict[str, Callable[[str], object]] = {
    "id": NUMBER.fullmatch,
    "slot": lambda text: (slot := slot_of(text)) and slot.tier % 2 == 0 and slot.tier and slot.row < 30,
    "size_type": size_of,
    "weight_unit": lambda text: (unit := unit_of(text)) and unit.base == "t",
    "full": lambda text: text.casefold() in FULL,
    "mass_t": _is_mass,
    "vgm": _is_mass,
}


def _share(texts: Sequence[str], test: Callable[[str], object]) -> float:
    filled = [text for text in texts if text]
    return sum(bool(test(text)) for text in filled) / len(filled) if filled else 0.0


def by_headings(
    headings: Sequence[str], rows: Sequence[list[str]], chosen: Mapping[str, int | None]
) -> tuple[dict[str, int], dict[str, list[int]]]:
    """Each field's column, and the fields that have rival columns. What was chosen stands."""
    candidates: dict[str, list[tuple[bool, int, int]]] = {}
    for at, heading in enumerate(headings):
        field, rank, _ = heading_of(heading)
        texts = [cells[at] for cells in rows[:SAMPLE_ROWS]]
        if field in ("", "id") and _share(texts, _LOOKS["weight_unit"]) > 0.8 and "unit" in key_of(heading):
            field = "weight_unit"
        elif field == "vgm" and _share(texts, lambda text: text.casefold() in FLAGS) > 0.8:
            field = "mass_verified"
        if field and field not in chosen and at not in chosen.values():
            misfit = field in _LOOKS and _share(texts, _LOOKS[field]) < 0.5
            candidates.setdefault(field, []).append((misfit, rank, at))
    mapping = {field: at for field, at in chosen.items() if at is not None}
    rivals = {}
    for field, found in candidates.items():
        (misfit, rank, best), *others = sorted(found)
        if misfit and field == "weight_unit" and key_of(headings[best]) == "units":
            continue
        mapping[field] = best
        equal = [
            at
            for other_misfit, other_rank, at in others
            if other_misfit == misfit
            and (other_rank == rank or field == "slot")
            and not _in_other_unit(headings[at], headings[best])
            and any(cells[at] != cells[best] for cells in rows)
        ]
        if equal and field in (*MASSES, "slot", "bay", "row", "tier", "size_type"):
            rivals[field] = [best, *equal]
    return mapping, rivals


def _in_other_unit(first: str, second: str) -> bool:
    units = {unit_of(heading_of(heading)[2]) for heading in (first, second)}
    return len(units) == 2 and None not in units


def by_contents(rows: Sequence[list[str]], chosen: Mapping[str, int | None]) -> dict[str, int]:
    """A proposal for a list with no headings."""
    mapping = {field: at for field, at in chosen.items() if at is not None}
    columns = list(zip(*rows[:SAMPLE_ROWS], strict=True))

    def fitting(test: Callable[[str], object]) -> list[int]:
        return [
            at
            for at, texts in enumerate(columns)
            if at not in mapping.values() and _share(texts, test) >= 0.7
        ]

    def propose(field: str, found: list[int]) -> None:
        if found and field not in chosen:
            mapping[field] = found[0]

    propose("id", fitting(_LOOKS["id"]))
    small = fitting(re.compile(r"\d{1,3}", re.ASCII).fullmatch)
    if runs := [at for at in small if {at + 1, at + 2} <= set(small) and at + 3 not in small]:
        for step, field in enumerate(("bay", "row", "tier")):
            propose(field, [runs[0] + step])
    else:
        propose("slot", fitting(_LOOKS["slot"]))
    # A mass such as 2200 is a size code too, so codes with letters come first.
    propose("size_type", fitting(lambda text: size_of(text) and not text.isdigit()) or fitting(size_of))
    numbering = [at for at, texts in enumerate(columns) if texts == tuple(map(str, range(1, len(texts) + 1)))]
    masses = [at for at in fitting(_is_mass) if at not in numbering]
    if "vgm" not in mapping:  # of net, tare and gross, the gross is the greatest
        propose("mass_t", sorted(masses, key=lambda at: -sum(map(_greatest, columns[at]))))
    propose("full", fitting(_LOOKS["full"]))
    ports = fitting(re.compile(r"[A-Z]{2}[A-Z2-9]{3}").fullmatch)
    propose("load_port", ports[:-1])
    propose("discharge_port", ports[:2][-1:])
    return mapping


def _greatest(text: str) -> float:
    return max(readings(split_number(text)[0]).values(), default=0.0)
