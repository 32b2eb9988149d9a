"""Which rods are fitted on each deck end, and their geometry."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from lashing_app.calc.lashing.ends import Ends
from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.messages import Message, listing
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Bools, Floats, Ints, each_once, objects
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import ENDS, StackEnd

_SIDES = {"port": -1, None: 0, "starboard": 1}


@frozen
class Rigging:
    """The first four have an entry for each end; the others for each fitted rod or pair, in order of end."""

    patterns: list[str]
    overridden: Bools
    twin: Ints
    """The first end with the same boxes, share and rods, which has the same forces; usually the end itself."""
    bridge_mm_kn: Floats
    """Flexibility: 0 is rigid."""
    end: Ints
    specs: list[Rod]
    box: Ints
    tier: Ints
    level: Ints
    """How many tiers lie under the rod's casting."""
    internal: Bools
    side: Ints
    """-1 port, 1 starboard, 0 a mirrored pair."""
    rise_m: Floats
    length_m: Floats
    cy: Floats
    cz: Floats
    stiffness_kn_mm: Floats
    swl_kn: Floats
    elastic_stretch_mm: Floats
    """NaN where it is not stated."""
    findings: list[Finding]

    @cached_property
    def is_solved(self) -> Bools:
        """By end: it has no earlier twin."""
        return np.asarray(self.twin == np.arange(len(self.twin)))

    @cached_property
    def single_rods(self) -> Ints:
        """By end, with a mirrored pair counted as two."""
        return np.bincount(self.end, 1 + (self.side == 0), len(self.twin)).astype(np.intp)


def rig(
    ship: Ship, stow: Stow, ends: Ends, tier_height_m: Floats, overrides: Mapping[StackEnd, str | Pattern]
) -> Rigging:
    findings: list[Finding] = []
    names, patterns, chosen, overridden = _choose_patterns(ship, stow, ends, overrides, findings)
    specs = [rod for pattern in patterns for rod in pattern.rods]
    counts = np.array([len(pattern.rods) for pattern in patterns])
    end = np.repeat(np.arange(len(chosen)), counts[chosen])
    spec = (counts.cumsum() - counts)[chosen[end]] + np.arange(len(end)) - np.searchsorted(end, end)

    def of_rods(values: Sequence[float]) -> Floats:
        return np.asarray(np.array(values, float)[spec])

    tier = of_rods([rod.tier for rod in specs]).astype(np.intp).clip(max=len(ends.boxes))
    level = tier - of_rods([rod.casting == "bottom" for rod in specs]).astype(np.intp)
    box = ends.boxes[tier - 1, end]
    level_z_m = np.array([*accumulate(tier_height_m, initial=np.zeros(len(chosen)))])  # quicker than cumsum
    rise_m = (level_z_m[level, end] - of_rods([rod.anchor_height_m for rod in specs])).round(9)
    reach_m = of_rods([rod.reach_m for rod in specs])
    length_m = np.sqrt(reach_m**2 + rise_m**2 + of_rods([rod.offset_m for rod in specs]) ** 2)

    too_low, overhangs = (rise_m < 0) | (length_m == 0), stow.overhangs[box]
    findings += _by_bay(stow, messages.ROD_ON_OVERHANG, box[(box >= 0) & overhangs])
    findings += _by_bay(stow, messages.ROD_ANCHOR_TOO_HIGH, box[(box >= 0) & too_low & ~overhangs])
    fitted = (box >= 0) & ~too_low & ~overhangs
    spec, rise_m, length_m = spec[fitted], rise_m[fitted], length_m[fitted]
    return Rigging(
        patterns=objects(names)[chosen].tolist(),
        overridden=overridden,
        twin=_twins(ends, chosen),
        bridge_mm_kn=np.array([1 / (p.bridge_stiffness_kn_mm or np.inf) for p in patterns])[chosen],
        end=end[fitted],
        specs=objects(specs)[spec].tolist(),
        box=box[fitted],
        tier=tier[fitted],
        level=level[fitted],
        internal=of_rods([rod.kind == "internal" for rod in specs]) > 0,
        side=of_rods([_SIDES[rod.side] for rod in specs]).astype(np.intp),
        rise_m=rise_m,
        length_m=length_m,
        cy=reach_m[fitted] / length_m,
        cz=rise_m / length_m,
        stiffness_kn_mm=of_rods([ship.rods[rod.rod].axial_stiffness_kn for rod in specs]) / (1000 * length_m),
        swl_kn=of_rods([ship.rods[rod.rod].swl_kn for rod in specs]),
        elastic_stretch_mm=of_rods([ship.rods[rod.rod].elastic_stretch_mm or np.nan for rod in specs]),
        findings=findings,
    )


def _twins(ends: Ends, pattern: Ints) -> Ints:
    """Only the two ends of the same lowest box can be alike."""
    lowest, number = ends.boxes[0], np.arange(len(pattern))
    first = np.full(lowest.max(initial=0) + 1, len(number))
    np.minimum.at(first, lowest, number)
    other = first[lowest]
    alike = (ends.boxes.take(other, axis=1) == ends.boxes).all(axis=0) & (ends.share[other] == ends.share)
    return np.where(alike & (pattern[other] == pattern), other, number)


def _by_bay(stow: Stow, message: Message, boxes: Ints) -> list[Finding]:
    slots: dict[int, list[str]] = {}
    for box in each_once(boxes).tolist():
        slots.setdefault(stow.cargo.bay[box], []).append(stow.cargo.places[box])
    return [message.finding(slot=min(found), slots=", ".join(sorted(found))) for found in slots.values()]


def _choose_patterns(
    ship: Ship, stow: Stow, ends: Ends, overrides: Mapping[StackEnd, str | Pattern], findings: list[Finding]
) -> tuple[list[str], list[Pattern], Ints, Bools]:
    """Every pattern in use with its name, each end's index into them, and whether the condition chose it."""
    names, patterns = [*ship.patterns, ""], [*ship.patterns.values(), Pattern()]
    bare = len(names) - 1
    line = stow.cargo.line[ends.boxes[0]]
    normal = stow.grid.line_patterns[line, ends.side]
    normal = np.where((normal < 0) | ~ends.on_deck | ends.under_long_box, bare, normal)
    chosen = normal.copy()
    end_at = np.full((len(stow.grid.columns), 2), -1)
    end_at[ends.column, ends.side] = np.arange(len(chosen))
    special, unlisted = [], []
    for key, choice in sorted(overrides.items(), key=lambda item: item[0]):
        bay, row, side = key.in_column()
        end = end_at[stow.grid.column_index[bay, row, "deck"], ENDS.index(side)]
        if end < 0:
            continue
        if ends.under_long_box[end]:
            if choice:
                slot = stow.cargo.places[ends.boxes[0, end]]
                findings.append(messages.NO_ROOM_FOR_RODS.finding(slot=slot, end=key))
            continue
        if isinstance(choice, Pattern):
            names.append("custom")
            patterns.append(choice)
        chosen[end] = len(names) - 1 if isinstance(choice, Pattern) else names.index(choice)
        if chosen[end] != normal[end]:
            named = key.of_long_box() if stow.long_line[ends.column[end]] >= 0 else key.in_column()
            special.append(named)
            if choice not in ("", *ship.lines[line[end]].other_patterns):
                unlisted.append(named)
    for message, keys in ((messages.SPECIAL_RIGGING, special), (messages.UNLISTED_RIGGING, unlisted)):
        if keys:
            findings.append(message.finding(ends=listing(keys)))
    return names, patterns, chosen, chosen != normal
