"""Exceeded limits."""

from lashing_app.calc.messages import Message

_OVER = (
    "{check.name} at {check.place} is {check.value:,.1f} {check.unit}, "
    "{percent} of the limit of {check.limit:,.1f} {check.unit}."
)
_MOVE_DOWN = "Move heavy boxes lower or inboard, or take off the top box."


def exceeded(code: str, action: str) -> Message:
    return Message(code, "exceeded", _OVER, action)


RACKING = exceeded("racking", "Put lighter boxes on top, take off the top box, or lash higher up.")
SIDE_RACKING = exceeded("side_racking", "Take mass out of this stack, or move it toward midships.")
POST = exceeded("post_compression", "Lighten the boxes above this one, or take off the top box.")
BOTTOM = exceeded("bottom_compression", "Lighten this stack, above all its upper tiers.")
LIFT = exceeded("lift", "Take off the top box, put heavy boxes lowest, or shelter the stack from the wind.")
SHEAR = exceeded("shear", "Lighten the boxes from this one upward, or add rods.")
ROD = exceeded("rod", f"{_MOVE_DOWN} More rods may share the load.")
CASTING_HORIZONTAL = exceeded("casting_horizontal", _MOVE_DOWN)
CASTING_VERTICAL = exceeded("casting_vertical", _MOVE_DOWN)
STACK_MASS = exceeded("stack_mass", "Move a box to another stack, or swap it for a lighter one.")
TORSION = exceeded(
    "torsion", "Even out port and starboard within the bays that have the greatest heeling moments."
)

FORCES = (RACKING, SIDE_RACKING, POST, BOTTOM, LIFT, SHEAR, ROD, CASTING_HORIZONTAL, CASTING_VERTICAL)
"""In the order of `model.lashing_result.CHECKS`."""

TORSION_INCOMPLETE = Message(
    "torsion-incomplete",
    "not-assessed",
    "The torsion leaves out {count} container(s) with no mass or no place on this ship.",
    "Cure the faults listed for those containers.",
)
