"""A verdict in words, with what it covers and what it does not."""

from collections.abc import Sequence

from lashing_app.calc.model.condition.loading import ARRIVAL
from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.result.subject import Status, SubjectResult
from lashing_app.calc.model.words import joined

_OTHERS: dict[Status, str] = {
    "incomplete": "Incomplete",
    "pass": "Within limits",
    "not-checked": "Not checked",
}


def scope_of(verdict: Verdict, subjects: Sequence[SubjectResult], states: Sequence[str]) -> str:
    """Such as "PASS for lashing and stack weight. Not checked: stability, strength."."""
    names: dict[Status, list[str]] = {}
    for subject in subjects:
        partly = " (in part)" if subject.status == "pass" and subject.lacks else ""
        names.setdefault(subject.status, []).append(subject.title.lower() + partly)
    left_out = [what for subject in subjects for what in subject.leaves_out]
    if states and ARRIVAL not in states:
        left_out.append(f"the {ARRIVAL} state")
    if left_out:
        names.setdefault("not-checked", []).extend(left_out)
    own = names.pop(verdict, None)
    first = f"{verdict.upper()} for {joined(own)}." if own else f"{verdict.upper()}."
    return " ".join(
        [first, *(f"{words}: {', '.join(names[of])}." for of, words in _OTHERS.items() if of in names)]
    )
