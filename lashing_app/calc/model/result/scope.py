"""A verdict in words, with what it covers and what it does not."""

from collections.abc import Collection, Sequence

from lashing_app.calc.model.condition.loading import ARRIVAL
from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.words import joined

ESTIMATE_ONLY = "ESTIMATE ONLY"
"""It stands in place of FAIL where every exceedance rests on estimated ship data."""
_OTHERS = {
    "estimate": "Over a limit on estimated data",
    "incomplete": "Incomplete",
    "pass": "Within limits",
    "not-checked": "Not checked",
}


def scope_of(
    verdict: Verdict,
    subjects: Sequence[SubjectResult],
    states: Sequence[str],
    on_estimates: Collection[str] = (),
) -> str:
    """Such as "PASS for lashing and stack weight. Not checked: stability, strength.".

    `on_estimates` are the ids of the subjects that fail on estimated data alone.
    """
    names: dict[str, list[str]] = {}
    for subject in subjects:
        partly = " (in part)" if subject.status == "pass" and subject.lacks else ""
        status = "estimate" if subject.id in on_estimates else subject.status
        names.setdefault(status, []).append(subject.covered.lower() + partly)
    left_out = [what for subject in subjects for what in subject.leaves_out]
    if states and ARRIVAL not in states:
        left_out.append(f"{ARRIVAL} at the next port")
    if left_out:
        names.setdefault("not-checked", []).extend(left_out)
    own = names.pop(verdict, None)
    first = f"{verdict.upper()} for {joined(own)}." if own else f"{verdict.upper()}."
    if on_estimates and not own:
        first = f"{ESTIMATE_ONLY}, not a pass."
    return " ".join(
        [first, *(f"{words}: {', '.join(names[of])}." for of, words in _OTHERS.items() if of in names)]
    )
