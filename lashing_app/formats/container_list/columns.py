"""Which column of a container list holds what: by its heading, or else by its contents."""

import re
from collections.abc import Callable, Mapping, Sequence

from lashing_app.calc.model.size import size_of
from lashing_app.formats.container_list.headings import MASSES, PARTS_OF_SLOT, SIZES, heading_of
from lashing_app.formats.container_list.values import FULL, NUMBER, VERIFIED, slot_of, whole
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.numbers import readings
from lashing_app.formats.tabular.units import split_number, unit_of

SAMPLE_ROWS = 200
MAX_COLUMNS = 300
_DECISIVE = (*MASSES, "slot", *PARTS_OF_SLOT, "size_type")
_SMALL = re.compile(r"\d{1,3}", re.ASCII).fullmatch


def _greatest(text: str) -> float:
    return max(readings(split_number(text)[0]).values(), default=0.0)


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
    mapping = {field: at for field, at in chosen.items() if at is not None}
    rivals = {}
    for field, found in _candidates(headings, rows, chosen).items():
        (misfit, rank, best), *others = sorted(found)
        if misfit and field == "weight_unit" and key_of(headings[best]) == "units":
            continue
        mapping[field] = best
        as_good = [at for unfit, its, at in others if unfit == misfit and (its == rank or field == "slot")]
        if field in _DECISIVE and (differing := [at for at in as_good if _differ(headings, rows, at, best)]):
            rivals[field] = [best, *differing]
    return mapping, rivals


def _candidates(
    headings: Sequence[str], rows: Sequence[list[str]], chosen: Mapping[str, int | None]
) -> dict[str, list[tuple[bool, int, int]]]:
    """For each field's columns: whether the cells do not fit it, the heading's rank, and the index."""
    candidates: dict[str, list[tuple[bool, int, int]]] = {}
    named = {heading_of(heading)[0] for heading in headings} | chosen.keys()
    for at, heading in enumerate(headings):
        texts = [cells[at] for cells in rows[:SAMPLE_ROWS]]
        field = _field_of(heading, texts, named)
        if field and field not in chosen and at not in chosen.values():
            misfit = field in _LOOKS and _share(texts, _LOOKS[field]) < 0.5
            candidates.setdefault(field, []).append((misfit, heading_of(heading)[1], at))
    return candidates


def _field_of(heading: str, texts: Sequence[str], named: set[str]) -> str:
    """The field that the heading names, unless the cells show that it means another."""
    field = heading_of(heading)[0]
    if field in ("", "id") and _share(texts, _LOOKS["weight_unit"]) > 0.8 and "unit" in key_of(heading):
        return "weight_unit"
    if field == "vgm" and _share(texts, lambda text: text.casefold() in VERIFIED) > 0.8:
        return "mass_verified"
    lacks_row = field == "slot" and named & set(PARTS_OF_SLOT) == {"bay", "tier"}
    return "row" if lacks_row and _share(texts, lambda text: _SMALL(whole(text))) > 0.8 else field


def _differ(headings: Sequence[str], rows: Sequence[list[str]], first: int, second: int) -> bool:
    """Columns that are headed with different units may say the same."""
    units = {unit_of(heading_of(headings[at])[2]) for at in (first, second)}
    return (len(units) == 1 or None in units) and any(cells[first] != cells[second] for cells in rows)


def missing(mapping: Mapping[str, int]) -> list[str]:
    """The fields that a list cannot do without. Of a slot in three columns, the part that it lacks."""
    parts = [part for part in PARTS_OF_SLOT if part not in mapping]
    slot = [] if "slot" in mapping else parts if len(parts) < 2 else ["slot"]
    size = [] if mapping.keys() & set(SIZES) else ["size_type"]
    return slot + size + ([] if mapping.keys() & set(MASSES) else ["mass_t"])


def by_contents(rows: Sequence[list[str]], chosen: Mapping[str, int | None]) -> dict[str, int]:
    """A proposal for a list with no headings."""
    mapping = {field: at for field, at in chosen.items() if at is not None}
    columns = list(zip(*rows[:SAMPLE_ROWS], strict=True))

    def fitting(test: Callable[[str], object]) -> list[int]:
        free = [at for at in range(len(columns)) if at not in mapping.values()]
        return [at for at in free if _share(columns[at], test) >= 0.7]

    def propose(field: str, found: list[int]) -> None:
        if found and field not in chosen:
            mapping[field] = found[0]

    propose("id", fitting(_LOOKS["id"]))
    small = fitting(_SMALL)
    if runs := [at for at in small if {at + 1, at + 2} <= set(small) and at + 3 not in small]:
        for step, field in enumerate(PARTS_OF_SLOT):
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


def holds_slots(rows: Sequence[list[str]]) -> bool:
    """Whether a column, or three side by side, look like slots, whatever the headings."""
    rows = [cells for cells in rows[:SAMPLE_ROWS] if any(map(has_digit, cells))]
    for at in range(min(max(map(len, rows), default=0), MAX_COLUMNS)):
        alone = [cells[at] for cells in rows if cells[at:] and has_digit(cells[at])]
        three = ["-".join(cells[at : at + 3]) for cells in rows if cells[at + 2 :] and has_digit(cells[at])]
        if max(_share(alone, _LOOKS["slot"]), _share(three, _LOOKS["slot"])) >= 0.7:
            return True
    return False


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def letter(at: int) -> str:
    """As a spreadsheet names the column."""
    return (letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
