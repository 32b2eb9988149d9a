"""A finding for every check that is over its limit."""

from collections.abc import Iterable

import numpy as np

from lashing_app.calc.messages import Message, limits
from lashing_app.calc.model.finding import ROUNDING, Check, Finding, percent
from lashing_app.calc.model.result.lashing import LashingResult


def of_checks(message: Message, checks: Iterable[Check], slot: str = "") -> list[Finding]:
    return [message.finding(slot=slot, check=c, percent=percent(c.ratio)) for c in checks if c.exceeded]


def of_lashing(lashing: LashingResult) -> list[Finding]:
    # "Not within" rather than "over", so that a force that is not a number can never pass.
    within = lashing.ratios <= 1 + ROUNDING
    over = ~(within[:, 0] & within[:, 1]) & lashing.boxes.assessed[:, None]
    findings = []
    for box, kind in np.argwhere(over).tolist():
        findings += of_checks(limits.FORCES[kind], [lashing.check(box, kind)], lashing.places[box])
    for stack in lashing.stacks:
        if stack.mass_t > stack.line.max_mass_t:
            findings += of_checks(limits.STACK_MASS, [stack.mass_check], lashing.places[stack.boxes[0]])
    return list(dict.fromkeys(findings))  # the flat racks of a bundle have one result between them
