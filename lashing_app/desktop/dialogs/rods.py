"""Add a rod to stack ends."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import StackEnd
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.dialogs.form import Form, Values
from lashing_app.desktop.session import Session
from lashing_app.editing import rigging


def add_rod(
    session: Session,
    parent: QWidget,
    where: str,
    ends: Sequence[StackEnd],
    tiers: range,
    rigged: Pattern,
    normal: Pattern,
) -> Form:
    """`tiers` are the plan's, from the bottom of the stack.

    It starts from the highest rod there, one tier up, since the anchors are most likely the same.
    """
    ship = session.ship

    def change(condition: Condition, values: Values) -> Condition:
        return rigging.rig(condition, ends, rigging.with_rod(rigged, Rod(**values)))

    like = max(rigged.rods or normal.rods, key=lambda rod: rod.tier, default=None) or Rod(
        tier=1, casting="top", kind="internal", rod=next(iter(ship.rods)), anchor_height_m=0, reach_m=2.3
    )
    form = Form(session, parent, "Add rod", change)
    form.heading.setText(where)
    form.remark = lambda values, after: "Check in the Cargo Securing Manual that this anchor and rod exist."
    counts = {f"{tier:02d}": count for count, tier in enumerate(tiers[:30], start=1)}
    form.choice("tier", "&Tier", counts, list(counts)[: like.tier + bool(rigged.rods)][-1])
    form.choice("casting", "&Casting", {name: name for name in ("top", "bottom")}, like.casting)
    form.choice("kind", "&Kind", {name: name for name in ("internal", "external")}, like.kind)
    form.choice("side", "&Side", {"a pair": None, "port": "port", "starboard": "starboard"}, "a pair")
    form.choice("rod", "&Rod", {name: name for name in ship.rods}, like.rod)
    for name, label, least, most in (
        ("anchor_height_m", "&Anchor height", -10, 40),
        ("reach_m", "R&each athwartships", 0, 15),
        ("offset_m", "&Offset fore and aft", -15, 15),
    ):
        read = partial(typed.within, name=label.replace("&", ""), least=least, most=most, unit="m")
        form.line(name, f"{label}, m", read, typed.written(getattr(like, name)))
    return form.start("tier")
