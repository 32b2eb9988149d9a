"""Container lashing and loading calculations.

The names in `__all__` are the public API, described in docs/python.md. All else may change.
They are imported when one is first used, so that the program itself can start with only what it needs.
"""

from typing import TYPE_CHECKING, Any

from lashing_app.starting import imported
from lashing_app.version import VERSION

if TYPE_CHECKING:
    from lashing_app.api.conditions import read_condition
    from lashing_app.api.export import write_json, write_plan, write_report, write_results
    from lashing_app.api.ships import load_ship
    from lashing_app.api.voyages import read_voyage
    from lashing_app.calc.assessment import assess
    from lashing_app.calc.assessment.confirmations import confirm
    from lashing_app.calc.model.condition import Condition
    from lashing_app.calc.model.condition.container import Container
    from lashing_app.calc.model.condition.loading import Filling, Weight
    from lashing_app.calc.model.finding import Check, Finding, InputError
    from lashing_app.calc.model.result import Result
    from lashing_app.calc.model.result.subject import SubjectResult
    from lashing_app.calc.model.ship import Ship
    from lashing_app.calc.model.ship.gear import Pattern, Rod
    from lashing_app.calc.model.slot import Slot, StackEnd
    from lashing_app.calc.voyage import assess_voyage

__version__ = VERSION
__all__ = [
    "Check",
    "Condition",
    "Container",
    "Filling",
    "Finding",
    "InputError",
    "Pattern",
    "Result",
    "Rod",
    "Ship",
    "Slot",
    "StackEnd",
    "SubjectResult",
    "Weight",
    "assess",
    "assess_voyage",
    "confirm",
    "load_ship",
    "read_condition",
    "read_voyage",
    "write_json",
    "write_plan",
    "write_report",
    "write_results",
]
_HOMES = {
    "api.conditions": "read_condition",
    "api.export": "write_json write_plan write_report write_results",
    "api.ships": "load_ship",
    "api.voyages": "read_voyage",
    "calc.assessment": "assess",
    "calc.assessment.confirmations": "confirm",
    "calc.model.condition": "Condition",
    "calc.model.condition.container": "Container",
    "calc.model.condition.loading": "Filling Weight",
    "calc.model.finding": "Check Finding InputError",
    "calc.model.result": "Result",
    "calc.model.result.subject": "SubjectResult",
    "calc.model.ship": "Ship",
    "calc.model.ship.gear": "Pattern Rod",
    "calc.model.slot": "Slot StackEnd",
    "calc.voyage": "assess_voyage",
}


def __getattr__(name: str) -> Any:
    if name not in (*__all__, "api", "calc", "formats"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    for home, names in _HOMES.items():
        globals().update({own: imported(f"{home}.{own}") for own in names.split()})
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
