"""A society's own results against the computed ones."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lashing_app.calc.messages import listing
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.messages import verification as messages
from lashing_app.verification.cases import QUANTITIES, case_of, nth_place, unlimited_forces
from lashing_app.verification.compare import Comparison, Difference


class ReferenceValue(NamedTuple):
    line: int
    condition: str
    """A test condition's name or title; empty if the file names none."""
    place: str
    quantity: str
    value: float


def compare_reference(
    rows: Sequence[ReferenceValue], results: Mapping[str, Result], file: str
) -> tuple[Comparison, ...]:
    """One comparison for each condition that the rows name. A row that matches nothing fails."""
    computed = {name: _values_by_key(name, result) for name, result in results.items()}
    groups: dict[str, list[ReferenceValue]] = {}
    for row in rows:
        groups.setdefault(row.condition, []).append(row)
    comparisons = []
    for given, group in groups.items():
        names = _named(given, results) if given else _holding(group, computed)
        if len(names) > 1:
            raise messages.AMBIGUOUS_REFERENCE.error(file=file, line=group[0].line, names=listing(names))
        if names:
            result, differences = results[names[0]], _differences(group, computed[names[0]])
            comparisons.append(
                Comparison(names[0], result.condition.title, None, result.verdict, differences)
            )
        else:
            lacks = "that name" if given else "any of its places"
            why = f"The reference's line {group[0].line} matches nothing: no test condition has {lacks}."
            comparisons.append(Comparison(given or "unnamed condition", "", None, None, (), why))
    return tuple(comparisons)


def _values_by_key(name: str, result: Result) -> dict[tuple[str, str], Value]:
    values = (*unlimited_forces(result), *case_of(name, result).values)
    return {(_place_key(value.place), value.quantity): value for value in values}


def _named(given: str, results: Mapping[str, Result]) -> list[str]:
    if given in results:
        return [given]
    wanted = {_words(given), _words(re.sub(r"\.(lashing|edi|txt)$", "", given, flags=re.IGNORECASE))}
    by_name = [name for name in results if _words(name) in wanted]
    return by_name or [name for name, result in results.items() if _words(result.condition.title) in wanted]


def _holding(
    rows: Sequence[ReferenceValue], computed: Mapping[str, Mapping[tuple[str, str], Value]]
) -> list[str]:
    """The conditions with most of the rows' places. One that has just those places comes before the rest."""
    wanted, quantities = {_place_key(row.place) for row in rows}, {_quantity(row.quantity) for row in rows}
    fits = {}
    for name, values in computed.items():
        places = {place for place, quantity in values if quantity in quantities}
        if shared := len(places & wanted):
            fits[name] = shared, places <= wanted
    return [name for name, fit in fits.items() if fit == max(fits.values())]


def _differences(
    rows: Sequence[ReferenceValue], values: Mapping[tuple[str, str], Value]
) -> tuple[Difference, ...]:
    seen: Counter[tuple[str, str]] = Counter()
    differences = []
    for row in rows:
        place, quantity = key = _place_key(row.place), _quantity(row.quantity)
        seen[key] += 1
        if value := values.get((_place_key(nth_place(place, seen[key])), quantity)) or values.get(key):
            problem = "" if math.isfinite(value.value) else "not a number"
            differences.append(Difference(*value[:2], row.value, value.value, value.allowable, problem))
        else:
            problem = f"line {row.line} matches no computed value"
            differences.append(Difference(row.place, quantity, row.value, math.nan, math.nan, problem))
    return tuple(differences)


def _words(text: str) -> str:
    """Without case, punctuation and the leading zeros that spreadsheets drop."""
    return " ".join(word.lstrip("0") or "0" for word in re.findall(r"\d+|[^\W\d_]+", text.casefold()))


@lru_cache(maxsize=64)
def _place_key(place: str) -> str:
    slot = Slot.parse(re.sub(r"^'|[.,]0$|[\s.,/-]", "", place))
    return _words(str(slot) if slot else place.replace(" end, box ", " end, tier "))


@lru_cache(maxsize=64)
def _quantity(given: str) -> str:
    for quantity, (label, unit) in QUANTITIES.items():
        if _words(given) in map(_words, (quantity, quantity.rpartition("_")[0], label, f"{label} {unit}")):
            return quantity
    return given
