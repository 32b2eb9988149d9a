"""Why a stack does not pass, and the typed figure that may be behind it all: facts that the result holds.

No stack is solved again, so a cause does not promise that its cure is enough. The thresholds are ours. They choose
what is said, and never the verdict.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lashing_app.calc.assessment.evidence import GM_DOUBT_M, GM_DOUBT_SHARE
from lashing_app.calc.messages import doubts, stow, voyage
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.place import AtStack
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import SIDE_RACKING, EndResult, LashingResult
from lashing_app.calc.model.ship import LineKey, StackLine
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.slot import ENDS, Slot, StackEnd
from lashing_app.calc.model.words import joined
from lashing_app.drawing.palette import over_limit
from lashing_app.planning.rigging import overhangs, rigged_end
from lashing_app.present.grouping.stacks import LoadedStacks
from lashing_app.present.numbers import bare_figures, margin_text, value_and_limit

MOST_CAUSES_OF_FORCES = 2
HEAVIER_BY_T = 8.0
HEAVY_T, HIGH_UP = 20.0, 3
"""A box of this mass with so many under it."""
MANY_ABOVE_RODS = 3
UNSHELTERED, WIND_SHARE = 0.5, 0.2
"""Of a box's height, and of the moment that tips the stack."""
HIGH_GM_SHARE = 1 / 6
"""Of the breadth. Few laden ships are as stiff, and most GMs are if their decimal point slips."""
_OF_TYPED_GM = doubts.GM_DIFFERS.code, doubts.GM_TOO_LOW.code, voyage.HIGH_GM.code
_OF_TYPED_DRAUGHT = doubts.DRAUGHT_DIFFERS.code, doubts.MARKS_DIFFER.code, voyage.CANNOT_FLOAT.code


class Cause(NamedTuple):
    id: str
    text: str
    action: str = ""
    """Nothing where the gravest finding's own will do."""
    finding: Finding | None = None
    """The finding that it says in full, if it is one."""


class SuspectFigure(NamedTuple):
    """A typed draught or GM that is probably a slip."""

    brief: str
    finding: Finding | None

    @property
    def sentence(self) -> str:
        return (
            f"{self.brief}. Correct that first if it is a slip: the lashing is assessed at the typed figure."
        )


def suspect_figure(result: Result) -> SuspectFigure | None:
    """None for a small difference from the computed figure, or once its doubt is confirmed."""
    draught_m, gm_m = result.condition.draught_m, result.condition.gm_m
    if draught_m is None and gm_m is None:
        return None
    found = {own.code: own for own in result.findings if own.code in _OF_TYPED_GM + _OF_TYPED_DRAUGHT}
    afloat = result.states[0].flotation if result.states else None
    for name, typed_m, computed_m, codes in (
        ("GM", gm_m, afloat.gm_m if afloat else None, _OF_TYPED_GM),
        ("draught", draught_m, afloat.draught_m if afloat else None, _OF_TYPED_DRAUGHT),
    ):
        own = [found[code] for code in codes if code in found]
        if typed_m is None or any(finding.confirmation for finding in own):
            continue
        stops = [finding for finding in own if finding.severity != "warning"]
        if stops or (name == "GM" and _is_too_stiff(result, typed_m, computed_m)):
            beside = f" (computed {computed_m:.2f} m)" if codes[0] in found else ""
            return SuspectFigure(
                f"Check the typed {name}: {typed_m:.2f} m{beside}", next(iter(stops + own), None)
            )
    return None


def _is_too_stiff(result: Result, typed_m: float, computed_m: float | None) -> bool:
    """Too high a GM is no doubt, since it only adds to the forces. But it can fail every stack."""
    if computed_m is not None:
        return typed_m - computed_m > max(GM_DOUBT_M, GM_DOUBT_SHARE * computed_m)
    is_high = typed_m > HIGH_GM_SHARE * result.ship.particulars.breadth_m
    return is_high and result.subject("lashing").status == "fail"


def causes_of(result: Result, stack: LineKey, findings: Sequence[Finding]) -> tuple[Cause, ...]:
    """One for each kind of fault that speaks for itself, and then those of the forces."""
    assert result.lashing
    faults: dict[str, Finding] = {}
    for own in findings:
        if own.code not in result.lashing.labels:
            faults.setdefault(own.code, own)
    if len(faults) > 1:
        faults.pop(stow.STACK_NOT_ASSESSED.code, None)  # it only points to the others
    causes = [_of_fault(own, stack) for own in faults.values()]
    if force := next((own for own in findings if own.code in result.lashing.labels), None):
        failing = _Failing.of(result, result.lashing, stack)
        found = list(islice(failing.causes(), MOST_CAUSES_OF_FORCES)) if failing else []
        causes += found or [Cause("force", in_brief(force), force.action, force)]
    return tuple(causes)


def in_brief(force: Finding) -> str:
    """For where the stack has been named."""
    slot = Slot.parse(force.slot)
    if not (force.check and slot):
        return force.message
    limit = value_and_limit(force.check)[1]
    return f"{force.check.name} at tier {slot.tier:02d}: {bare_figures(force.check)[0]} of {limit}."


def _of_fault(finding: Finding, stack: LineKey) -> Cause:
    check = finding.check
    if check and isinstance(check.at, AtStack) and check.id in ("stack_mass", "stack_height"):
        whose = "It is" if check.at.bay == stack[0] else f"Its 20 ft boxes in bay {check.at.bay:02d} are"
        return Cause(_OVER[check.id][0], f"{whose} {_excess(check)}", finding.action, finding)
    return Cause("fault", finding.message, finding.action, finding)


_OVER = {"stack_mass": ("overweight", "weight"), "stack_height": ("too-high", "height")}


def _excess(check: Check) -> str:
    return f"{margin_text(check)} over the {_OVER[check.id][1]} limit of {value_and_limit(check)[1]}."


@frozen_value
class _Failing:
    """The end of a stack that is furthest over a limit."""

    result: Result
    lashing: LashingResult
    key: StackEnd
    boxes: list[int]
    """Those that end here, from the bottom up."""
    line: StackLine
    """Of the lowest."""
    mid_bay: bool
    under_long_box: bool

    @classmethod
    def of(cls, result: Result, lashing: LashingResult, stack: LineKey) -> "_Failing | None":
        """None if only side walls are racked, which neither rods nor wind bear on."""
        ends: dict[StackEnd, list[int]] = {}
        for bay, boxes in LoadedStacks(result.ship, lashing).boxes_of(stack).items():
            for end in ENDS:
                ends.setdefault(StackEnd(bay, stack[1], end).in_column(), []).extend(boxes)

        def use(key: StackEnd) -> float:
            ratios = lashing.ratios[ends[key], ENDS.index(key.end)]
            ratios[:, SIDE_RACKING] = 0.0
            return float(ratios.max())

        key = max(ends, key=use)
        if not over_limit(use(key)):
            return None
        group = result.ship.bay_group(key.bay)
        mid_bay = bool(group and group.number not in (key.bay, key.of_long_box().bay))
        line = result.ship.lines[lashing.boxes.line[ends[key][0]]]
        return cls(result, lashing, key, ends[key], line, mid_bay, mid_bay and stack[0] % 2 == 0)

    def causes(self) -> Iterator[Cause]:
        yield from self._weak_box()
        if solved := self.lashing.end(self.key) if self.line.level == "deck" else None:
            yield from self._rods(solved)
            yield from self._masses()
            yield from self._wind()
            yield from self._height(solved)
        elif self.line.level == "hold" and self.mid_bay and not self.line.mid_bay_support:
            yield Cause("unguided", "The ship's data gives its 20 ft boxes no guides at mid-bay.")

    def _box(self, box: int) -> Container:
        return self.result.condition.containers[box]

    def _tier(self, box: int) -> str:
        return self.lashing.places[box][5:]

    def _weak_box(self) -> Iterator[Cause]:
        rated = [box for box in self.boxes if self._box(box).is_rated]
        for box in rated:
            own, usual = self._box(box), self.lashing.standard_limits_kn
            ratings = {"racking": own.racking_rating_kn, "post_compression": own.stacking_rating_t}
            checks = (check for id, check in self.lashing.checks(box).items() if ratings.get(id))
            if any(check.exceeded and check.limit < usual.get(check.id, 0.0) for check in checks):
                text = f"The box in tier {self._tier(box)} is rated weaker than an ordinary one."
                yield Cause("weak-box", text, "Stow that box on top, or take mass off it.")
                return

    def _rods(self, solved: EndResult) -> Iterator[Cause]:
        end = "mid-bay end" if self.mid_bay else f"{self.key.end} end"
        normal = self.line.pattern(self.key.end)
        usual = self.result.ship.patterns.get(normal, Pattern()).rods
        fewer = len(solved.rods) < sum(rod.tier <= len(solved.boxes) for rod in usual)
        rigged = [own.rod for own in solved.rods]
        swapped = any(rod not in rigged for rod in usual if rod.tier <= len(solved.boxes))
        if self.under_long_box:
            text = "No rods can be rigged at mid-bay, where its 20 ft boxes end under a long box."
            yield Cause("no-room-for-rods", text, "Use fewer or lighter 20 ft boxes under the long box.")
        elif unfitted := rigged_end(self.result, solved).unfitted:
            yield self._unfitted(solved, sorted({rod.tier - 1 for rod in unfitted}))
        elif solved.overridden and (fewer or swapped):
            rods = "other rods" if not fewer else "fewer rods" if solved.rods else ""
            text = f"Its {end} has {rods} than the normal pattern, {normal or 'no rods'}."
            if not rods:
                text = f"The rods of its {end} are taken off; the normal pattern is {normal}."
            yield Cause(
                "rods-changed", text, "Rig the normal pattern, or lighten the stack." if fewer else ""
            )
        elif not solved.rods:
            yield Cause("no-rods", f"Its {end} has no rods: twistlocks alone hold it.")

    def _unfitted(self, solved: EndResult, places: list[int]) -> Cause:
        """`places` count from 0 at the bottom."""
        on_long = [at for at in places if overhangs(self.result, solved.boxes[at])]
        tiers = [self._tier(solved.boxes[at]) for at in on_long or places]
        named = f"{'tiers' if len(tiers) > 1 else 'tier'} {joined(tiers)}"
        both = (self.lashing.end(StackEnd(self.line.bay, self.key.row, end)) for end in ENDS)
        held = f"its {self.key.end} end" if any(end and end.rods for end in both) else "it"
        lead = f"Rods to {named}" if solved.rods else f"No rods hold {held}: those to {named}"
        if not on_long:
            text = f"{lead} cannot be rigged, as the casting is below their anchor."
            return Cause("rods-below-anchor", text)
        size = self._box(solved.boxes[on_long[0]]).size
        long = f"{size.length_ft} ft" if size else "long"
        return Cause(
            "rods-on-overhang",
            f"{lead} cannot be rigged, as a {long} box overhangs the shorter one below.",
            f"Stow the {long} boxes above the tiers that take rods, or lighten the stack.",
        )

    def _masses(self) -> Iterator[Cause]:
        masses_t = [self._box(box).mass_t or 0.0 for box in self.boxes]
        tiers = [self._tier(box) for box in self.boxes]

        def named(at: int) -> str:
            return f"{masses_t[at]:.1f} t in tier {tiers[at]}"

        pairs = [(up, down) for up in range(len(tiers)) for down in range(up) if tiers[up] != tiers[down]]
        upper, lower = max(pairs, key=lambda pair: masses_t[pair[0]] - masses_t[pair[1]], default=(0, 0))
        if masses_t[upper] - masses_t[lower] >= HEAVIER_BY_T:
            text = f"Heavy over light: {named(upper)} above {named(lower)}."
            yield Cause("heavy-over-light", text, "Put the heavy boxes lowest, or take off the top box.")
        elif heavy := [at for at in range(HIGH_UP, len(masses_t)) if masses_t[at] >= HEAVY_T]:
            yield Cause("heavy-high", f"A heavy box is high up: {named(heavy[-1])}.")

    def _wind(self) -> Iterator[Cause]:
        """Each end takes half of a box's inertia."""
        lashing, boxes = self.lashing, self.boxes
        lever_m = lashing.boxes.z_m[boxes] - lashing.boxes.bottom_z_m[boxes[0]]
        masses_t = [self._box(box).mass_t or 0.0 for box in boxes]
        of_wind = lashing.wind_kn[boxes] @ lever_m
        of_inertia = (lashing.accelerations_m_s2[boxes, 1] * masses_t / 2) @ lever_m
        bare = [box for box in boxes if lashing.boxes.wind_exposure[box] > UNSHELTERED]
        if len(bare) > 1 and of_wind > WIND_SHARE * (of_wind + of_inertia):
            tiers = f"{self._tier(bare[0])} to {self._tier(bare[-1])}"
            yield Cause("wind", f"Tiers {tiers} stand unsheltered in the wind.")

    def _height(self, solved: EndResult) -> Iterator[Cause]:
        top = self.boxes[-1]
        if over_m := self._box(top).over_height_m:
            yield Cause("over-height", f"The cargo in tier {self._tier(top)} is {over_m:.2f} m over height.")
        held = [own.rod.tier - (own.rod.casting == "bottom") for own in solved.rods]
        if held and (above := len(solved.boxes) - max(held)) >= MANY_ABOVE_RODS:
            yield Cause("above-rods", f"It has {above} tiers above its highest rod.")
