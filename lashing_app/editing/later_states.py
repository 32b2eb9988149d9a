"""What a change to one state of a voyage would do to the states after it."""

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage import assess_moment
from lashing_app.calc.voyage.course import Course
from lashing_app.editing.open_voyage import Standpoint, VoyageStep


def harm_to_later_states(course: Course, moment: Moment, edited: Condition) -> list[str]:
    """In words, for each later state: the gravest thing against its pass that was not there before."""
    before = Standpoint(course.ship, VoyageStep(course.voyage), moment, course)
    try:
        after = Standpoint(course.ship, before.with_proved(edited), moment, course)
    except InputError as error:
        return [error.findings[0].message]
    moments, said = course.voyage.moments, []
    for later in moments[moments.index(moment) + 1 :]:
        stops = _stops(after.course, later)
        known = {_kind(own) for own in _stops(course, later)} if stops else set()
        if new := next((own for own in stops if _kind(own) not in known), None):
            outcome = "would fail" if new.severity == "exceeded" else "would not pass"
            said.append(f"{course.voyage.name_of(later)} {outcome}: {new.message}")
    return said


def _stops(course: Course, moment: Moment) -> list[Finding]:
    try:
        findings = assess_moment(course.ship, course.condition(moment), moment).findings
    except InputError as error:
        findings = error.findings
    return [own for own in findings if own.severity != "warning"]


def _kind(finding: Finding) -> tuple[str, ...]:
    """The same limit at the same place is the same fault, whatever its figures."""
    return finding.code, finding.slot, finding.check.id if finding.check else ""
