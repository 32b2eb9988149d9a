"""What the results rest on, what they leave out, and how to read the bays' pages."""

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.model.result import Result
from lashing_app.report.blocks import heading, prose
from lashing_app.report.styles import BODY, SUBHEADING
from lashing_app.rules import edition

CONVENTIONS = (
    "x is forward of the aft perpendicular, y to starboard and z above the baseline. A slot is bay, row and "
    "tier (BBBRRTT). Use is a value as a share of its limit; over 100 % is a failure.",
    "Each force of a container is that of the end nearer its limit, in the worst load case. The limits stand "
    "under the heads of each table; a force with another limit has it underneath, after “of”.",
    "ax, ay and az are the greatest longitudinal, transverse and vertical accelerations at the container's "
    "centre of gravity, gravity included. Wind is the greatest force on each of its ends.",
    "A rod is named by its tier, counted from 1 at the bottom of the stack, and its casting. Its tension is "
    "that of the harder pulled of a pair; its limit is the tension at which rod or casting reaches its own.",
)


def basis(result: Result) -> list[Flowable]:
    lists: dict[str, tuple[str, ...]] = {"Not checked, for want of data": result.not_checked}
    if result.lashing:
        rule = edition(result.lashing.rule)
        lists["Left out of the calculation"] = rule.LEFT_OUT
        lists[f"This program's own assumptions, where {result.lashing.rule} is silent"] = rule.ASSUMPTIONS
        lists["How to read the tables"] = CONVENTIONS
    story: list[Flowable] = []
    for title, sentences in lists.items():
        story += [CondPageBreak(40), *prose(title, SUBHEADING)] if sentences else []
        for sentence in sentences:
            story += prose(sentence, BODY._replace(size=8, space_after=1.5), bullet=True)
    return [*heading("Basis"), *story] if story else []
