"""A subject in one figure."""

from lashing_app.calc.model.finding import Check, percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.drawing.palette import NEAR_LIMIT
from lashing_app.present.numbers import is_short, use_text, worst_shown
from lashing_app.present.sheet import Tile


def is_near(subject: SubjectResult) -> bool:
    """Whether it passes with little to spare. That is no news of a ship at her marks, or of a full tank."""
    if (worst := subject.worst) is None or worst.usually_near or subject.id == "load-line":
        return False
    return subject.status == "pass" and round(worst.ratio, 2) >= NEAR_LIMIT


def leading_check(subject: SubjectResult) -> Check | None:
    return worst_shown(subject.checks) if is_short(subject.worst) else subject.worst


def subject_tile(subject: SubjectResult, result: Result | None = None) -> Tile:
    """Its worst use. That alone must never read as a pass where the subject has none."""
    worst, title = leading_check(subject), subject.covered
    over = use_text(worst) if worst and worst.exceeded else ""
    match subject.status:
        case "fail" if result and result.over_on_estimates(subject.findings):
            return Tile(title, f"{over or 'OVER'}?", "unknown")
        case "pass" if worst:
            return Tile(title, percent(worst.ratio), "near" if is_near(subject) else "plain")
        case "pass" if subject.findings:
            return Tile(title, "OK, with warnings", "near")
        case "pass":
            return Tile(title, "OK in part" if subject.lacks else "OK")
        case "fail":
            return Tile(title, over or "FAIL", "failed")
        case "incomplete":
            return Tile(title, f"{percent(worst.ratio)}?" if worst else "?", "unknown")
    return Tile(title, subject.status.replace("-", " "), "muted")
