"""A verification from the JSON that was kept of it, to print it again. Nothing is computed anew."""

import json
import math
from dataclasses import dataclass, replace
from functools import cached_property

from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.approval import Approval
from lashing_app.formats.results.json_values import Document
from lashing_app.messages.verification import KEPT_UNREADABLE
from lashing_app.verification.compare import Comparison, Difference, Verification


@dataclass(frozen=True, eq=False)
class KeptComparison(Comparison):
    """Its differences are only those that a report shows: the failures, and each quantity's greatest."""

    kept_count: int = 0
    kept_problems: tuple[str, ...] = ()

    @property
    def count(self) -> int:
        return self.kept_count

    @cached_property
    def problems(self) -> tuple[str, ...]:
        return self.kept_problems


def read_kept(text: str, ship: Ship) -> Verification:
    """`ship` is any revision of her. Raises `InputError` if the record is damaged."""
    try:
        document = json.loads(text)
        verification = _verification(document, ship)
        if verification.passed != (document["verdict"] == "pass"):
            raise ValueError("the verdict is not that of the values")
    except (ValueError, LookupError, TypeError) as error:
        raise KEPT_UNREADABLE.error() from error
    return verification


def _verification(document: Document, ship: Ship) -> Verification:
    reference, software = document["reference"], document["software"]
    earlier = document.get("earlier_calculation", False)
    return Verification(
        ship=_as_she_was(ship, document["ship"]),
        time=document["time"],
        user=document["user"],
        cases=tuple(_comparison(case, earlier=earlier) for case in document["cases"]),
        reference=tuple(map(_comparison, reference["cases"])) if reference else None,
        reference_file=reference["file"] if reference else "",
        reference_fingerprint=reference["fingerprint"] if reference else "",
        findings=tuple(
            Finding(own["code"], own["severity"], own["message"], own["action"])
            for own in document["findings"]
        ),
        manual=tuple(map(_comparison, document.get("manual", ()))),
        run_with=(software["version"], software["calculation_version"]),
    )


def _as_she_was(ship: Ship, kept: Document) -> Ship:
    """The record does not say which rule another revision had."""
    return replace(
        ship,
        particulars=ship.particulars.model_copy(update={"name": kept["name"]}),
        standing=kept["standing"],
        fingerprint=kept["fingerprint"],
        approval=Approval(**kept["approval"]) if kept["approval"] else None,
        rules=ship.rules if kept["fingerprint"] == ship.fingerprint else None,
    )


def _comparison(case: Document, *, earlier: bool = False) -> Comparison:
    shown = [*case["failures"], *(own for own in case["worst"] if own not in case["failures"])]
    return KeptComparison(
        case["name"],
        case["title"],
        case["stored_verdict"],
        case["computed_verdict"],
        tuple(map(_difference, shown)),
        earlier=earlier,
        kept_count=case["count"],
        kept_problems=tuple(case["problems"]),
    )


def _difference(kept: Document) -> Difference:
    expected, computed, allowable = (
        math.nan if kept[name] is None else float(kept[name])
        for name in ("expected", "computed", "allowable")
    )
    return Difference(kept["place"], kept["quantity"], expected, computed, allowable, kept["problem"])
