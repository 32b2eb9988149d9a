"""What changed between two plans."""

from collections.abc import Iterable
from itertools import product
from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container

Kind: TypeAlias = Literal["loaded", "discharged", "moved", "reweighed", "resized"]
KINDS: tuple[Kind, ...] = ("loaded", "discharged", "moved", "reweighed", "resized")
SAME_MASS_T = 0.0005


class BoxChange(NamedTuple):
    """A box that was both moved and reweighed has one of each."""

    kind: Kind
    before: Container | None
    after: Container | None

    @property
    def box(self) -> Container:
        box = self.after or self.before
        assert box
        return box

    @property
    def words(self) -> tuple[str, str]:
        """What it was and what it is."""

        def said(box: Container | None) -> str:
            if box is None:
                return ""
            mass = "no mass" if box.mass_t is None else f"{box.mass_t:.3f} t"
            changed = {"moved": box.place, "reweighed": mass, "resized": box.size_type}
            return changed.get(self.kind, f"{box.place}, {mass}")

        return said(self.before), said(self.after)


def changes_between(before: Condition, after: Condition) -> list[BoxChange]:
    """Boxes are matched by number, and those with none by slot. In the order of `KINDS`, then of slots."""
    old, new = _by_identity(before.containers), _by_identity(after.containers)
    changes = []
    for key in old.keys() | new.keys():
        were, are = old.get(key, []), new.get(key, [])
        while were and are:
            # Of boxes that share a number, one that has stayed in its slot is itself.
            pairs = product(enumerate(were), enumerate(are))
            a, b = next(((a, b) for (a, one), (b, other) in pairs if one.place == other.place), (0, 0))
            changes += _differences(were.pop(a), are.pop(b))
        changes += [BoxChange("discharged", box, None) for box in were]
        changes += [BoxChange("loaded", None, box) for box in are]
    return sorted(changes, key=lambda change: (KINDS.index(change.kind), change.box.place, change.box.id))


def _by_identity(boxes: Iterable[Container]) -> dict[tuple[str, str], list[Container]]:
    by_number: dict[str, list[Container]] = {}
    for box in sorted(boxes, key=lambda box: box.place):
        by_number.setdefault("".join(box.id.upper().split()), []).append(box)
    found: dict[tuple[str, str], list[Container]] = {}
    for number, sharing in by_number.items():
        for box in sharing:  # a planner's placeholder, given to many boxes, is no number
            key = (number, "") if number and len(sharing) < 10 else ("", box.place)
            found.setdefault(key, []).append(box)
    return found


def _differences(was: Container, now: Container) -> list[BoxChange]:
    reweighed = was.mass_t != now.mass_t
    if was.mass_t is not None and now.mass_t is not None:
        reweighed = abs(was.mass_t - now.mass_t) > SAME_MASS_T
    differs = {"moved": was.place != now.place, "reweighed": reweighed, "resized": was.size != now.size}
    return [BoxChange(kind, was, now) for kind in KINDS if differs.get(kind)]
