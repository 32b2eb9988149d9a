"""Which column of a container list holds what: by its heading, or else by its contents."""

import re
from collections.abc import Callable, Mapping, Sequence

from lashing_app.calc.model.size import size_of
from lashing_app.formats.container_list.headings import MASSES, heading_of
from lashing_app.formats.container_list.values import FULL, NUMBER, VERIFIED, slot_of, whole
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.numbers import readings
from lashing_app.formats.tabular.units import split_number, unit_of

SAMPLE_ROWS = 200
MAX_COLUMNS = 300
_SMALL = re.compile(r"\d{1,3}", re.ASCII).fullmatch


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
    named = {heading_of(heading)[0] for heading in headings} | chosen.keys()
    for at, heading in enumerate(headings):
        field, rank, _ = heading_of(heading)
        texts = [cells[at] for cells in rows[:SAMPLE_ROWS]]
        if field in ("", "id") and _share(texts, _LOOKS["weight_unit"]) > 0.8 and "unit" in key_of(heading):
            field = "weight_unit"
        elif field == "vgm" and _share(texts, lambda text: text.casefold() in VERIFIED) > 0.8:
            field = "mass_verified"
        elif field == "slot" and named & {"bay", "row", "tier"} == {"bay", "tier"}:
            field = "row" if _share(texts, lambda text: _SMALL(whole(text))) > 0.8 else field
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
    small = fitting(_SMALL)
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


def _greatest(text: str) -> float:
    return max(readings(split_number(text)[0]).values(), default=0.0)
