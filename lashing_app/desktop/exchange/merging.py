"""A plan's containers joined to the voyage and tanks of another condition."""

from dataclasses import replace

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.editing.containers import occupants
from lashing_app.messages import exchange as messages

_TYPED = ("draught_m", "gm_m")
_WEATHER = ("route", "wind_speed_m_s")
_LOADING = ("tanks", "arrival_tanks", "weights", "water_density_t_m3", "harbour", "read_draughts_m")


def replaced(present: Condition, plan: Condition) -> Condition:
    """The plan brings its header and findings, so one for another ship or with a lost box still says so."""
    kept = {name: getattr(present, name) for name in (*_TYPED, *_WEATHER, *_LOADING, "rigging")}
    named_after_file = present.header.file_name and present.title.endswith(present.header.file_name)
    return replace(plan, **kept, title=plan.title if named_after_file else present.title)


def added(present: Condition, plan: Condition) -> Condition:
    """For a container list, which has no header or lost slots."""
    return replace(
        present,
        containers=(*present.containers, *plan.containers),
        findings=(*present.findings, *plan.findings),
    )


def clashes(present: Condition, plan: Condition) -> list[Finding]:
    """What would be wrong with `added`."""
    slots = sorted({box.place for box in occupants(present, (b.slot for b in plan.containers if b.slot))})
    numbers = sorted({box.id for box in present.containers} & {box.id for box in plan.containers if box.id})
    return [
        *[messages.SLOTS_IN_USE.finding(slots=listing(slots))] * bool(slots),
        *[messages.ALREADY_ON_BOARD.finding(numbers=listing(numbers, 3))] * bool(numbers),
    ]


def borrowing(plan: Condition, present: Condition) -> Condition:
    """With the present voyage and tanks where it has none. Its own tanks give its own draught and GM."""
    names = [name for name in _WEATHER + _TYPED * (not plan.tanks) if getattr(plan, name) is None]
    if present.tanks and not plan.tanks:
        names += [name for name in _LOADING if not (name == "weights" and plan.weights)]
    elif not (plan.tanks or plan.weights):
        names.append("weights")
    return replace(plan, **{name: getattr(present, name) for name in names})
