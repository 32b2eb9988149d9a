"""Container lashing and loading calculations.

The names in `__all__` are the public API, described in docs/python.md. All else may change.
"""

from lashing_app.api import load_ship, read_condition
from lashing_app.assessment import assess
from lashing_app.model.condition import Condition
from lashing_app.model.container import Container
from lashing_app.model.finding import Check, Finding, InputError
from lashing_app.model.gear import Pattern, Rod
from lashing_app.model.loading import Filling, Weight
from lashing_app.model.result import Result
from lashing_app.model.ship import Ship
from lashing_app.model.slot import Slot, StackEnd
from lashing_app.version import VERSION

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
    "Weight",
    "assess",
    "load_ship",
    "read_condition",
]
