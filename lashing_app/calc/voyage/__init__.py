"""A voyage in, a result for each of its states out. Each is the ordinary assessment of that condition."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from lashing_app.calc.assessment import assess_known, preview
from lashing_app.calc.assessment.inputs import can_float
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError, Verdict, verdict_of
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.voyage import Moment, Stage, Voyage
from lashing_app.calc.subjects import subjects
from lashing_app.calc.voyage.course import CallStates, Course, course_of

AT_SEA_ONLY = ("lashing", "sight-line")


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "incomplete"


def is_unchecked(result: Result) -> bool:
    """As for an empty ship with no hull tables, alongside."""
    return verdict_of(result.findings) == "pass" and all(own.status == own.skipped for own in result.subjects)


@frozen
class CallResult:
    states: CallStates
    results: Mapping[Stage, Result]

    @property
    def port(self) -> str:
        return self.states.call.port

    @property
    def departure(self) -> Result:
        return self.results["departure"]

    @property
    def verdict(self) -> Verdict:
        """A state of which nothing is known, and against which nothing was found, does not count."""
        return worst_verdict(own.verdict for own in self.results.values() if not is_unchecked(own))


@frozen
class VoyageResult:
    course: Course
    calls: tuple[CallResult, ...]

    @property
    def verdict(self) -> Verdict:
        return worst_verdict(call.verdict for call in self.calls)


def assess_voyage(ship: Ship, voyage: Voyage) -> VoyageResult:
    """Raises `InputError`, naming the state, for input that cannot be right."""
    course, recall = course_of(ship, voyage), Recall()
    calls = (
        CallResult(
            states, {stage: _named(course, Moment(number, stage), recall) for stage in states.conditions}
        )
        for number, states in enumerate(course.calls)
    )
    return VoyageResult(course, tuple(calls))


def assess_moment(ship: Ship, condition: Condition, moment: Moment, recall: Recall | None = None) -> Result:
    """A departure is checked whole. Alongside, the sea's subjects are not; nor is what the start does not tell."""
    if moment.stage == "departure" or (moment.stage == "arrival" and moment.call > 0):
        return preview(ship, condition, recall=recall)
    floats = can_float(ship, condition)
    left_out = set(AT_SEA_ONLY) if moment.stage == "discharged" else set()
    if not (floats or (condition.draught_m and condition.gm_m)):
        left_out.add("lashing")
    if ship.hull and not floats:
        left_out |= subjects().keys() - {"stack-weight", "dangerous-goods"}
    if not (floats or condition.draught_m):
        left_out |= {"port-limits", "load-line"}
    return assess_known(ship, condition, [name for name in subjects() if name not in left_out], recall)


def _named(course: Course, moment: Moment, recall: Recall) -> Result:
    try:
        return assess_moment(course.ship, course.condition(moment), moment, recall)
    except InputError as error:
        where = f"Call {moment.call + 1}, {course.voyage.calls[moment.call].port}"
        found = (replace(finding, message=f"{where}: {finding.message}") for finding in error.findings)
        raise InputError(*found) from error
