"""A condition's stow as BAPLIE or as a container list, and what the format cannot carry."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.formats.baplie.goods import MOST_NAME_CHARACTERS
from lashing_app.formats.baplie.structure import MOST_SLOTS_IN_D95B
from lashing_app.formats.baplie.writer import VERSIONS, baplie_of, findings_to_carry, uninterpreted
from lashing_app.formats.container_list import carried
from lashing_app.formats.declared_goods import marks_of
from lashing_app.formats.sheets import Content, Worksheet, csv_of, workbook_of
from lashing_app.messages import export as messages
from lashing_app.messages.plan import MANY_SLOTS

HEADINGS = (
    *("slot", "id", "size_type", "mass_t", "mass_verified", "full"),
    *("load_port", "discharge_port", "operator"),
    *("temperature_c", "dangerous_goods", "height_m", "over_height_m"),
    *("overhang_front_m", "overhang_back_m", "overhang_right_m", "overhang_left_m"),
    *("attached_ids", "stacking_rating_t", "racking_rating_kn", "max_top_load_t", "centre_height_m"),
)
_OF_AN_ITEM: dict[str, Callable[[GoodsItem], str]] = {
    "packing_group": lambda item: item.packing_group,
    "flashpoint_c": lambda item: "" if item.flashpoint_c is None else f"{item.flashpoint_c:g}",
    "subsidiary": lambda item: "+".join(item.subsidiary),
    "goods_name": lambda item: item.name.replace("|", "/"),
    "goods_marks": marks_of,
}
_OF_THE_SHIP = ("vessel", "call_sign", "imo", "voyage")


class _Written(NamedTuple):
    data: bytes
    findings: Sequence[Finding]
    missing: Sequence[str]
    """What of the stow this format has no place for, in words."""
    left_out: Sequence[str]
    """The parts of a BAPLIE that are not written back."""


def write_plan(
    condition: Condition,
    suffix: str,
    *,
    version: str | None = None,
    prepared: datetime | None = None,
    notes: Sequence[str] = (),
) -> tuple[bytes, list[Finding]]:
    """The file for ".edi", ".csv" or ".xlsx", and what it cannot carry. Raises `InputError` for any other.

    BAPLIE is 3.1 for a plan that came as 3.1 and otherwise 2.2, unless `version` says. `prepared` is now.
    A list gets a column of `notes`, one for each box.
    """
    suffix = suffix.lower()
    if suffix not in (".edi", ".csv", ".xlsx"):
        raise messages.UNKNOWN_SUFFIX.error(suffix=suffix, known=".edi, .csv or .xlsx")
    if version is not None and (version not in VERSIONS or suffix != ".edi"):
        raise messages.UNKNOWN_VERSION.error(version=version, suffix=suffix)
    if suffix == ".edi":
        written = _as_baplie(condition, version, prepared)
    else:
        written = _as_list(condition, suffix, prepared, notes)
    findings = list(written.findings)
    if missing := [*written.missing, *_beyond_the_stow(condition)]:
        findings.append(messages.NOT_CARRIED.finding(what="; ".join(missing)))
    if written.left_out:
        findings.append(messages.SEGMENTS_LEFT_OUT.finding(parts=listing(written.left_out, 12)))
    return written.data, findings


def _as_baplie(condition: Condition, version: str | None, prepared: datetime | None) -> _Written:
    version = version or ("3.1" if condition.header.format.startswith("BAPLIE 3") else "2.2")
    data, left_out = baplie_of(condition, prepared or datetime.now(), version)
    missing = []
    if any(
        len(item.name) > MOST_NAME_CHARACTERS for box in condition.containers for item in box.goods_details
    ):
        missing.append(f"more than {MOST_NAME_CHARACTERS} characters of an edited or converted name of goods")
    return _Written(data, _limits_of_baplie(condition, version), missing, left_out)


def _as_list(condition: Condition, suffix: str, prepared: datetime | None, notes: Sequence[str]) -> _Written:
    boxes, missing = condition.containers, []
    # Without the ship's name, a plan for another ship would raise no doubt.
    ship = {name: text for name in _OF_THE_SHIP if (text := getattr(condition.header, name))}
    further = _further_columns(boxes, notes) | {name: [text] * len(boxes) for name, text in ship.items()}
    stops, lost = carried.cells_for(findings_to_carry(condition), len(boxes))
    if any(stops):
        further[carried.HEADING] = [text or None for text in stops]
    rows = [[*list_row(box), *(own[at] for own in further.values())] for at, box in enumerate(boxes)]
    sheet = Worksheet("Containers", (*HEADINGS, *further), rows)
    if condition.lost_slots:
        missing.append(f"the lost slots ({listing(condition.lost_slots)})")
    if ship and not boxes:
        missing.append("the ship's name and voyage number")
    kept = condition.header_segments, *condition.lost_slot_segments, *(box.segments for box in boxes)
    return _Written(
        csv_of(sheet) if suffix == ".csv" else workbook_of([sheet], prepared),
        [messages.DOUBT_LOST.finding(slot=own.slot, doubt=own.message) for own in lost],
        missing,
        uninterpreted(kept),
    )


def _further_columns(boxes: Sequence[Container], notes: Sequence[str]) -> dict[str, list[Content]]:
    """Those that any box needs. A bar parts the items in a cell."""
    found: dict[str, list[Content]] = {}
    for heading, text_of in _OF_AN_ITEM.items():
        texts = [[text_of(item) for item in box.goods_items] for box in boxes]
        if any(map(any, texts)):
            found[heading] = ["|".join(own) if any(own) else None for own in texts]
    if any(box.safe_reefer for box in boxes):
        found["safe_reefer"] = [box.safe_reefer or None for box in boxes]
    if notes:
        found["note"] = list(notes)
    return found


def _limits_of_baplie(condition: Condition, version: str) -> list[Finding]:
    boxes, second = condition.containers, version == "2.2"
    notes = [f"what stops a pass ({finding.code})" for finding in findings_to_carry(condition)]
    if any(box.is_rated if second else box.racking_rating_kn for box in boxes):
        notes.append("the containers' own ratings" if second else "the containers' own racking ratings")
    if any(box.safe_reefer or any(map(marks_of, box.goods_details)) for box in boxes):
        notes.append("the marks on dangerous goods and reefers")
    findings = [messages.AS_FREE_TEXT.finding(what=what) for what in dict.fromkeys(notes)]
    if second and (count := len(boxes) + len(condition.lost_slots)) > MOST_SLOTS_IN_D95B:
        findings.append(MANY_SLOTS.finding(count=count, limit=MOST_SLOTS_IN_D95B))
    return findings


def _beyond_the_stow(condition: Condition) -> list[str]:
    blank = Condition(title=condition.title)
    labels = [own.label for key, own in INPUTS.items() if getattr(condition, key) != getattr(blank, key)]
    given = {
        f"these inputs: {', '.join(labels)}": labels,
        "the boxes that are still on the load list": condition.ashore,
        "the confirmations of doubts": condition.confirmations,
        "the changes to the rigging, so a check of the file assumes the normal rods": condition.rigging,
    }
    return [what for what, found in given.items() if found]


def list_row(box: Container) -> list[Content]:
    """A container under `HEADINGS`."""
    return [
        # The mark keeps a position that was not understood from being read as a slot.
        box.place if box.slot or box.slot_text.startswith("?") else f"?{box.slot_text}",
        *(box.id, box.size_type, box.mass_t, box.mass_verified, box.full),
        *(box.load_port, box.discharge_port, box.operator, box.temperature_c),
        " ".join(f"{kind}/{number}" if number or not kind else kind for kind, number in box.dangerous_goods),
        box.height_m,
        *(metres or None for metres in (box.over_height_m, *box.overhang)),
        *("|".join(box.attached_ids), box.stacking_rating_t, box.racking_rating_kn),
        *(box.max_top_load_t, box.centre_height_m),
    ]
