"""What is to be rigged in a bay, row by row, as the calculation had it."""

from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import EndResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import ENDS, End, Slot, StackEnd, columns_of
from lashing_app.calc.model.stack_names import named_ends


@frozen_value
class RiggedEnd:
    solved: EndResult | None
    """None if the stack was not assessed, so that its rods are not known."""
    unfitted: tuple[Rod, ...] = ()
    """Rods that are asked for and whose tier is loaded, but which cannot be fitted."""
    tiers: tuple[int, ...] = ()
    """The plan's, of its boxes from the bottom up."""

    def tier_of(self, rod: Rod) -> int:
        """A pattern counts boxes from 1 at the bottom."""
        return self.tiers[rod.tier - 1]

    @property
    def rods(self) -> list[Rod]:
        return [found.rod for found in self.solved.rods] if self.solved else []


@frozen_value
class RiggedRow:
    row: int
    verdict: Verdict
    ends: dict[tuple[int, End], RiggedEnd]
    """By odd bay and end; only those where a box ends."""


def faces_of(bay: BayResult) -> list[tuple[int, End]]:
    """The ends of a bay's columns, from fore to aft. All but the first and the last are mid-bay."""
    return [(odd, end) for odd in columns_of(bay.group.number) for end in ENDS]


def deck_slots(result: Result, bay: BayResult) -> dict[int, Slot]:
    """By container."""
    slots = ((index, result.condition.containers[index].slot) for index in bay.boxes)
    return {index: slot for index, slot in slots if slot and result.ship.level_of(slot) == "deck"}


def rigged_rows(result: Result, bay: BayResult) -> list[RiggedRow]:
    """The rows with deck cargo, from port to starboard."""
    if (lashing := result.lashing) is None:
        return []
    asked = {key.in_column(): choice for key, choice in result.condition.rigging.items()}
    verdicts = _verdicts(result.ship, bay)
    ends: dict[int, dict[tuple[int, End], RiggedEnd]] = {}
    for index, slot in deck_slots(result, bay).items():
        if not lashing.boxes.assessed[index]:
            verdicts.setdefault(slot.row, "incomplete")
        own = ends.setdefault(slot.row, {})
        for end in ENDS:
            key = StackEnd(slot.bay, slot.row, end).in_column()
            if (key.bay, end) not in own:
                own[key.bay, end] = _rigged(result, lashing.end(key), asked.get(key))
    from_port = sorted(ends, key=lambda row: row if row % 2 else -row)
    return [RiggedRow(row, verdicts.get(row, "pass"), ends[row]) for row in from_port]


def special_rigging(result: Result) -> list[tuple[StackEnd, str | Pattern]]:
    """The condition's own choices, in order, by the names that people know."""
    rigging = result.condition.rigging
    named = named_ends(result.ship, result.condition.containers, rigging.keys())
    return sorted(zip(named, rigging.values(), strict=True), key=lambda item: item[0])


def rigged_end(result: Result, end: EndResult) -> RiggedEnd:
    asked = result.condition.rigging
    return _rigged(result, end, asked.get(end.key, asked.get(end.key.of_long_box())))


def overhangs(result: Result, box: int) -> bool:
    """Whether a deck box is longer than 40 ft with a shorter one below, so that it takes no rods."""
    containers = result.condition.containers

    def is_long(index: int) -> bool:
        return bool((size := containers[index].size) and size.length_ft > 40)

    if not (is_long(box) and (slot := containers[box].slot) and result.lashing):
        return False
    ends = (result.lashing.end(StackEnd(slot.bay, slot.row, end)) for end in ENDS)
    below = (end.boxes[: end.boxes.index(box)] for end in ends if end and box in end.boxes)
    return not all(is_long(other) for boxes in below for other in boxes)


def _verdicts(ship: Ship, bay: BayResult) -> dict[int, Verdict]:
    """By row, of the deck rows that do not pass on their findings and masses."""
    slots = ((Slot.parse(finding.slot), finding) for finding in bay.findings)
    on_deck = [(slot.row, finding) for slot, finding in slots if slot and ship.level_of(slot) == "deck"]
    failed = [row for row, finding in on_deck if finding.severity == "exceeded"]
    failed += [own.line.row for own in bay.stacks if own.line.level == "deck" and own.mass_check.exceeded]
    verdicts: dict[int, Verdict] = {row: "incomplete" for row, f in on_deck if f.severity == "not-assessed"}
    return verdicts | dict.fromkeys(failed, "fail")


def _rigged(result: Result, end: EndResult | None, asked: str | Pattern | None) -> RiggedEnd:
    if end is None:
        return RiggedEnd(None)
    choice = end.pattern if asked is None else asked
    pattern = choice if isinstance(choice, Pattern) else result.ship.patterns.get(choice, Pattern())
    fitted = [found.rod for found in end.rods]
    unfitted = tuple(rod for rod in pattern.rods if rod.tier <= len(end.boxes) and rod not in fitted)
    slots = (result.condition.containers[box].slot for box in end.boxes)
    return RiggedEnd(end, unfitted, tuple(slot.tier for slot in slots if slot))
