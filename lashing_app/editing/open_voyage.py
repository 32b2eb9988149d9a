"""A voyage that is being edited: its history, and the state of it that is shown."""

from dataclasses import dataclass, field, replace

from lashing_app.calc.assessment.loading_inputs import with_tank_codes
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.voyage import Moment, Voyage
from lashing_app.calc.voyage import consumption
from lashing_app.calc.voyage.course import OF_VOYAGE, Course, course_of
from lashing_app.calc.voyage.single import condition_of, voyage_of
from lashing_app.editing.history import History
from lashing_app.editing.voyage import with_plain_state, with_state
from lashing_app.messages import voyage_edits as messages

FIRST_DEPARTURE = Moment(0)


@dataclass(frozen=True, slots=True)
class VoyageStep:
    """One step of the history. It keeps no course, which for a large ship is many times the voyage's size."""

    voyage: Voyage
    plain: Condition | None = field(default=None, compare=False)
    """The condition, if the voyage is no more than that. It then needs no course."""
    shown_before: Moment = field(default=FIRST_DEPARTURE, compare=False)
    shown_after: Moment = field(default=FIRST_DEPARTURE, compare=False)


class Standpoint:
    """One state of the voyage, at one step of its history. An impossible voyage raises `InputError`."""

    def __init__(self, ship: Ship, step: VoyageStep, moment: Moment, like: Course | None = None) -> None:
        self.ship, self.step, voyage = ship, step, step.voyage
        last = Moment(min(moment.call, len(voyage.calls) - 1))
        self.moment = moment if moment in voyage.moments else last
        self.known = None if step.plain else _course(ship, voyage, like)
        self.condition = step.plain or self.course.condition(self.moment)

    @property
    def course(self) -> Course:
        self.known = self.known or _course(self.ship, self.step.voyage, None)
        return self.known

    def with_state(self, edited: Condition) -> VoyageStep:
        if edited == self.condition:
            return self.step
        if self.step.plain:
            return VoyageStep(*with_plain_state(self.step.voyage, self.condition, edited))
        return _step_of(self.ship, with_state(self.course, self.moment, edited))

    def with_proved(self, proved: Condition) -> VoyageStep:
        """As `with_state`, but no tank on arrival follows the departure's away from what was proved."""
        made = Standpoint(self.ship, self.with_state(proved), self.moment, self.known)
        if proved.arrival_tanks is None:
            return made.step
        return made.with_state(replace(made.condition, arrival_tanks=proved.arrival_tanks))


class OpenVoyage:
    def __init__(self, ship: Ship, work: Condition | Voyage) -> None:
        if isinstance(work, Voyage):
            first = _step_of(ship, work)
        else:
            condition = with_tank_codes(ship, work)
            first = VoyageStep(voyage_of(condition), condition)
        self.history = History(first)
        self.shown = self._before = Standpoint(ship, first, FIRST_DEPARTURE)

    def go_to(self, moment: Moment) -> None:
        self.shown = self._before = Standpoint(
            self.shown.ship, self.history.present, moment, self.shown.known
        )

    def use_ship(self, ship: Ship) -> None:
        self.shown = self._before = Standpoint(ship, self.history.present, self.shown.moment)

    def edit(self, label: str, edited: Condition, since: Condition | None = None) -> None:
        """If the last step was made from the condition `since`, this one takes its place."""
        amends = since is self._before.condition and self.history.follows(self._before.step)
        base = self._before if amends else self.shown
        self._step(label, base, base.with_state(edited), base.moment)

    def take_proved(self, label: str, proved: Condition) -> None:
        self._step(label, self.shown, self.shown.with_proved(proved), self.shown.moment)

    def edit_voyage(self, label: str, voyage: Voyage, moment: Moment | None = None) -> None:
        """Consumables that do not suit the ship are refused, unless they were there before."""
        shown = self.shown
        known = set(consumption.errors_of(shown.ship, shown.step.voyage.consumables))
        if errors := [
            own for own in consumption.errors_of(shown.ship, voyage.consumables) if own not in known
        ]:
            raise InputError(*errors)
        self._step(label, shown, _step_of(shown.ship, voyage), moment or shown.moment)

    def undo(self) -> None:
        moment = self.history.present.shown_before
        self.history.undo()
        self.go_to(moment)

    def redo(self) -> None:
        self.history.redo()
        self.go_to(self.history.present.shown_after)

    def note_saved_for(self, name: str) -> None:
        """In every step, as if it had been opened from its file."""

        def noted(step: VoyageStep) -> VoyageStep:
            voyage, plain = step.voyage, step.plain
            voyage = voyage.with_call(0, inputs={**voyage.calls[0].inputs, "saved_for": name})
            voyage = replace(voyage, start=voyage.start and replace(voyage.start, saved_for=name))
            return replace(step, voyage=voyage, plain=plain and replace(plain, saved_for=name))

        self.history.restate(noted)
        self.go_to(self.shown.moment)

    def _step(self, label: str, base: Standpoint, made: VoyageStep, moment: Moment) -> None:
        if made == self.shown.step:
            return
        made = replace(made, shown_before=base.moment, shown_after=moment)
        after = Standpoint(base.ship, made, moment, self.shown.known)
        (self.history.push if base is self.shown else self.history.amend)(label, made)
        self._before, self.shown = base, after if self.history.present is made else base


def _step_of(ship: Ship, voyage: Voyage) -> VoyageStep:
    if (plain := condition_of(voyage)) is None:
        return VoyageStep(voyage)
    coded = with_tank_codes(ship, plain)
    return VoyageStep(voyage if coded is plain else voyage_of(coded), coded)


def _course(ship: Ship, voyage: Voyage, like: Course | None) -> Course:
    """With consumables that do not suit the ship nothing is consumed, and every state says so and cannot pass."""
    if not (errors := list(consumption.errors_of(ship, voyage.consumables))):
        return course_of(ship, voyage, like)
    unsuited = replace(messages.NOT_CONSUMED.finding(reason=errors[0].message), source=OF_VOYAGE)
    calls = (
        replace(
            states,
            conditions={
                stage: replace(own, findings=(unsuited, *own.findings))
                for stage, own in states.conditions.items()
            },
        )
        for states in course_of(ship, replace(voyage, consumables=())).calls
    )
    return Course(ship, voyage, tuple(calls))
