"""A subject in one figure."""

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.drawing.palette import NEAR_LIMIT
from lashing_app.present.sheet import Tile


def is_near(subject: SubjectResult) -> bool:
    """Whether it passes with little to spare. That is no news of a ship at her marks, or of a full tank."""
    if (worst := subject.worst) is None or worst.usually_near or subject.id == "load-line":
        return False
    return subject.status == "pass" and round(worst.ratio, 2) >= NEAR_LIMIT


def subject_tile(subject: SubjectResult, result: Result | None = None) -> Tile:
    """Its worst use. That alone must never read as a pass where the subject has none."""
    worst, title = subject.worst, subject.covered
    over = percent(worst.ratio) if worst and worst.exceeded else ""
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
