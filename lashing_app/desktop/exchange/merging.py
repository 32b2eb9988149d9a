"""A plan's containers joined to the inputs of another condition."""

from dataclasses import replace

from lashing_app.calc.assessment.identity import differ
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.editing import load_list
from lashing_app.editing.containers import occupants
from lashing_app.editing.revised_plan import KEPT, OF_PLAN, OF_SHIP, TYPED, found_in
from lashing_app.formats.forecast_boxes import is_forecast
from lashing_app.messages import exchange as messages

_LOADING = [name for name in KEPT if INPUTS[name].topic == "loading"]
_DRY = ("weights", "cargo")


def added(present: Condition, plan: Condition) -> Condition:
    """For a container list, which has no lost slots. The ship that it names must not be forgotten."""
    own, listed = ({key: getattr(one.header, key) for key in OF_SHIP} for one in (present, plan))
    found = found_in(plan, OF_PLAN)
    if key := next((key for key in OF_SHIP if differ(own[key], listed[key])), None):
        names = {"file": plan.header.file_name, "listed": listed[key], "present": own[key]}
        found.append(messages.ADDED_FOR_OTHER_SHIP.finding(**names, evidence=plan.containers))
    else:
        own = {key: own[key] or listed[key] for key in OF_SHIP}
    return replace(
        present,
        header=replace(present.header, **own),
        containers=(*present.containers, *plan.containers),
        ashore=load_list.still_ashore(present, plan.containers),
        findings=(*present.findings, *found),
    )


def with_load_list(present: Condition, load: Condition) -> Condition:
    """What its reader found holds for the stow that is made of it."""
    return load_list.listed(
        replace(added(present, load), containers=present.containers, ashore=present.ashore), load.containers
    )


def listed_twice(present: Condition, load: Condition) -> list[Finding]:
    """A forecast's boxes get new numbers, and so never are."""
    return load_list.known_already(present, [box for box in load.containers if not is_forecast(box)])


def clashes(present: Condition, plan: Condition) -> list[Finding]:
    """What would be wrong with `added`."""
    slots = sorted({box.place for box in occupants(present, (b.slot for b in plan.containers if b.slot))})
    numbers = sorted({box.id for box in present.containers} & {box.id for box in plan.containers if box.id})
    findings = [messages.SLOTS_IN_USE.finding(slots=listing(slots))] if slots else []
    if numbers:
        findings.append(messages.ALREADY_ON_BOARD.finding(numbers=listing(numbers, 3)))
    return findings


def borrowing(plan: Condition, present: Condition) -> Condition:
    """With the present inputs where it has none. Its own tanks give its own draught and GM."""
    own = (*_LOADING, *TYPED) if plan.tanks else _LOADING
    names = [name for name in KEPT if name not in own and getattr(plan, name) is None]
    if present.tanks and not plan.tanks:
        names += [name for name in _LOADING if not (name in _DRY and getattr(plan, name))]
    elif not plan.tanks:
        names += [name for name in _DRY if not getattr(plan, name)]
    borrowed = {name: getattr(present, name) for name in names}
    borrowed["findings"] = (*plan.findings, *found_in(present, names))
    borrowed["confirmations"] = (*plan.confirmations, *present.confirmations)
    return replace(plan, **borrowed)


def has_inputs(condition: Condition) -> bool:
    blank = Condition()
    return any(getattr(condition, key) != getattr(blank, key) for key in INPUTS if key != "title")
