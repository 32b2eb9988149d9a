"""What a proposal for one state of a voyage must say of the states after it."""

from collections.abc import Callable

from lashing_app.calc.model.condition import Condition
from lashing_app.desktop.session import Session
from lashing_app.editing.later_states import harm_to_later_states
from lashing_app.present.sheet import Alarm, Note, Part

MOST_NAMED = 6


def judge_of_later_states(session: Session) -> Callable[[Condition], list[Part]]:
    """For a condition in place of the one that is shown. It keeps the voyage as it is now, and may run in a worker."""
    if session.moment == session.voyage.moments[-1]:
        return lambda _: []
    course, moment = session.course, session.moment

    def judge(edited: Condition) -> list[Part]:
        if not (harm := harm_to_later_states(course, moment, edited)):
            return [
                Note("The later states of the voyage were checked too: it brings no new fault into them.")
            ]
        more = [f"And {len(harm) - MOST_NAMED} more."] if len(harm) > MOST_NAMED else []
        return [
            Alarm("failed", "Applying this spoils a later state of the voyage", [*harm[:MOST_NAMED], *more])
        ]

    return judge
