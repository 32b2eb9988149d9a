"""The segregation term between two items, IMDG Code 7.2."""

from functools import lru_cache
from typing import NamedTuple

from lashing_app.calc.goods.readings import GoodsReading
from lashing_app.calc.rules import imdg

_IF_SAME_CLASS = "they are of one class, and need it only if they can react dangerously (7.2.6.1)"
IF_LARGE = "it holds only for aerosols over 1 litre, and their size is not marked"
_IF_EXEMPT = "7.2.6.3 may exempt these two"
_IF_CODE = "the code applies only to some goods of that kind"
_IF_GROUPS = "these compatibility groups may mix only under conditions (7.2.7.1.4)"


class Term(NamedTuple):
    term: int
    clause: str
    condition: str = ""
    """Empty if it always holds."""


class GoodsProfile(NamedTuple):
    """What a reading is to others, and what it asks of them."""

    hazards: tuple[str, ...]
    """For the table, after its "as for" codes."""
    if_large: tuple[str, ...]
    """Its further hazards, if an aerosol is larger than assumed."""
    traits: frozenset[str]
    demands: tuple[tuple[str, imdg.Demand], ...]


def _line(hazard: str) -> str:
    return imdg.LINE_OF[hazard[:3]]


@lru_cache(maxsize=20_000)
def profile_of(reading: GoodsReading) -> GoodsProfile:
    own, codes = reading.hazards, sorted(reading.codes)
    demands = [(code, demand) for code in codes for demand in imdg.DEMANDS.get(code, ())]
    as_for = [imdg.AS_FOR[code] for code in codes if code in imdg.AS_FOR]
    if "SG68" in codes:
        as_for.append("3")
        demands.append(("SG68", imdg.Demand(1, "4.1")))
    hazards = (*own, *as_for) if reading.adds_as_for or not as_for else tuple(as_for)
    if_large: tuple[str, ...] = ()
    if reading.aerosol in ("small", "assumed"):
        hazards, if_large, own = ("9",), own if reading.aerosol == "assumed" else (), ("9",)
        demands += [("SG69", imdg.Demand(2, line)) for line in ("1.1", "1.3")]
    return GoodsProfile(hazards, if_large, _traits(reading, own), tuple(demands))


def _traits(reading: GoodsReading, own: tuple[str, ...]) -> frozenset[str]:
    """What others' demands can name it by, with these as its `own` hazards."""
    traits = {*map(_line, own), *(f"SGG{group}" for group in reading.groups), f"UN{reading.un_number}"}
    if "US53" in reading.codes:
        traits.add("US53")
    traits.update("1.4-not-S" for hazard in own if hazard.startswith("1.4") and hazard != "1.4S")
    traits.update("1-not-J" for hazard in own if _line(hazard) in ("1.1", "1.3") and hazard[3:] != "J")
    if 2 in reading.groups and reading.un_number != "1444":
        traits.add("SGG2-not-1444")
    return frozenset(traits)


@lru_cache(maxsize=200_000)
def terms_between(one: GoodsReading, other: GoodsReading, either_open: bool) -> tuple[Term, ...]:
    """Every term that applies."""
    numbers = {one.un_number, other.un_number}
    if any(numbers <= group for group in imdg.NO_TERM):
        return ()
    terms = [*_of_table(one, other, either_open), *_of_codes(one, other), *_of_codes(other, one)]
    if any(numbers <= group for group in imdg.TERM_IF_THEY_REACT):
        terms = [own._replace(condition=own.condition or _IF_EXEMPT) for own in terms]
    return tuple(sorted(set(terms)))


def _hazards(reading: GoodsReading, other: GoodsReading) -> list[tuple[str, str]]:
    """Each with its condition. SG1 does not hold against class 1."""
    profile = profile_of(reading)
    dropped = "SG1" in reading.codes and other.is_explosive and not reading.is_explosive
    own = [(hazard, "") for hazard in profile.hazards if not (dropped and hazard.startswith("1"))]
    return own + [(hazard, IF_LARGE) for hazard in profile.if_large]


def _of_table(one: GoodsReading, other: GoodsReading, either_open: bool) -> list[Term]:
    terms, same = [], _IF_SAME_CLASS if one.division == other.division else ""
    for first, if_first in _hazards(one, other):
        for second, if_second in _hazards(other, one):
            if first.startswith("1") and second.startswith("1"):
                only_by_label = "" if one.is_explosive else same
                terms += _of_explosives(first[3:], second[3:], either_open, only_by_label)
            elif not (_spared(one, first, second) or _spared(other, second, first)) and (
                term := imdg.TABLE[_line(first)].get(_line(second))
            ):
                terms.append(Term(term, "7.2.4", if_first or if_second or same))
    return terms


def _spared(reading: GoodsReading, own: str, others: str) -> bool:
    return "SG77" in reading.codes and own == "8" and others == "7"


def _of_explosives(one: str, other: str, either_open: bool, condition: str) -> list[Term]:
    """By compatibility group, 7.2.7.1.4. Term 3 for an open box, and no mixing without a letter, are ours."""
    letters = {one, other}
    if "" not in letters and (
        letters <= set("CDEN")
        or (len(letters) == 1 and one != "L")
        or ("S" in letters and not letters & set("AL"))
    ):
        return []
    conditional = letters == {"L"} or letters in ({"G", "C"}, {"G", "D"}, {"G", "E"})
    return [Term(3 if either_open else 2, "7.2.7.1", _IF_GROUPS if conditional else condition)]


def _of_codes(one: GoodsReading, other: GoodsReading) -> list[Term]:
    theirs, terms = profile_of(other), []
    if_large = set(map(_line, theirs.if_large))
    for code, (term, trait, conditional) in profile_of(one).demands:
        clause = f"7.2.8, {code.replace('US', 'US code ')}"
        if trait in theirs.traits or trait in if_large:
            terms.append(
                Term(term, clause, _IF_CODE if conditional else IF_LARGE if trait in if_large else "")
            )
    return terms


@lru_cache(maxsize=20_000)
def reach_of(reading: GoodsReading) -> tuple[frozenset[str], tuple[tuple[str, int], ...]]:
    """Its traits, and the most that it could ask of each trait. No pair needs more, so most need no closer look."""
    profile = profile_of(reading)
    lines = set(map(_line, (*profile.hazards, *profile.if_large)))
    asked = [pair for line in lines for pair in imdg.TABLE[line].items()]
    asked += [(line, 3) for line in imdg.EXPLOSIVES if lines.intersection(imdg.EXPLOSIVES)]
    asked += [(own.trait, 3 if own.term == imdg.WIDE else own.term) for _, own in profile.demands]
    return profile.traits | lines, tuple(asked)
