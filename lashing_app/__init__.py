"""Container lashing and loading calculations.

The names in `__all__` are the public API, described in docs/python.md. All else may change.
"""

from lashing_app.starting import uncollected
from lashing_app.version import VERSION

with uncollected(aging=True):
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
