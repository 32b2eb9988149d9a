"""What the window is showing and editing."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal

from lashing_app.calc.assessment import chosen_subjects, confirmations, inputs, preview
from lashing_app.calc.assessment.loading_inputs import with_tank_codes
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.voyage import Moment, Voyage
from lashing_app.calc.voyage import assess_moment
from lashing_app.calc.voyage.course import Course
from lashing_app.desktop.viewing import Viewing
from lashing_app.desktop.worker import LatestOnly, delayed, findings_of
from lashing_app.editing.history import History
from lashing_app.editing.open_voyage import OpenVoyage, VoyageStep
from lashing_app.formats.forecast_boxes import is_forecast, with_forecast_finding
from lashing_app.messages import editing, program, voyage_edits
from lashing_app.messages.load_lists import FORECAST
from lashing_app.present.grouping import groups_of
from lashing_app.store import access

OVERDUE_MS = 100


class Session(Viewing):
    """It holds a voyage, and `condition` is the state of it that is shown. A plan is a voyage of one call.

    `result` is the latest one computed. While `stale` it belongs to an earlier condition, so its indices
    are into `result.condition.containers`, and it must not look current."""

    opened = Signal()
    """Another ship or another file."""
    condition_changed = Signal()
    """At once on every edit, undo, opening and choice of subjects; `stale` is then true."""
    moment_changed = Signal()
    """Another state of the voyage is shown. It follows `condition_changed`."""
    result_changed = Signal()
    """A current result, or the reason for none in `problems`."""
    file_changed = Signal()
    """The path, or whether there are unsaved changes."""
    standing_changed = Signal()
    """Who is signed in, an acceptance, or the last verification."""
    refused = Signal(object)
    """The findings of an edit that was not made, or that left something out."""
    entered = Signal(str, object)
    """A field's name, with None if its text was taken, or with the finding if it was left and the text is lost."""
    told = Signal(str)
    """A passing remark for the status line."""
    outdated = Signal()
    """The condition, the result or the palette has changed."""
    overdue = Signal()
    """It is still `stale`. What is costly to paint may wait for this to look so: most results come sooner."""

    def __init__(self, ship: Ship, ship_source: str, work: Condition | Voyage) -> None:
        super().__init__()
        for signal in (self.condition_changed, self.result_changed, self.palette_changed):
            signal.connect(self.outdated)
        self._worker, self._recall = LatestOnly(self), Recall()
        self._worker.done.connect(self._take_result)
        self._worker.failed.connect(self._take_failure)
        self._soon, self._late = (
            delayed(self, 0, self.assess_now),
            delayed(self, OVERDUE_MS, self.overdue.emit),
        )
        self.result_changed.connect(self._late.stop)
        self.only: tuple[str, ...] = ()
        """The ids of the subjects, while only some are checked."""
        self.open(ship, ship_source, work)

    def open(
        self,
        ship: Ship,
        ship_source: str,
        work: Condition | Voyage,
        path: Path | None = None,
        *,
        unsaved: bool = False,
        read_only: str = "",
    ) -> None:
        """`read_only` is the reason, if the condition may not be changed."""
        self._work = OpenVoyage(ship, work)
        self.ship, self.ship_source, self.path, self.read_only = ship, ship_source, path, read_only
        self._saved = None if unsaved else self.voyage
        self._begin()

    def _begin(self) -> None:
        self.result: Result | None = None
        self.problems: tuple[Finding, ...] = ()
        self.stale = True
        self._reset_view()
        self.opened.emit()
        self.end_partial_check()
        self._changed()
        self.selection_changed.emit()
        self.view_changed.emit()

    def change_ship(self, ship: Ship, ship_source: str) -> None:
        """Keep the work and its history. One condition loses the rods, tanks and route that she lacks, as a step.

        A longer voyage loses nothing, and its states say what does not suit her.
        """
        from lashing_app.editing.other_ship import suited_to

        if self.path and not self.condition.saved_for and ship.name != self.ship.name:
            self._note_saved_for(self.ship.name)
        self._work.use_ship(ship)
        self.ship, self.ship_source = ship, ship_source
        self._begin()
        suited, warnings = suited_to(ship, self.condition)
        drops = self.is_plain and suited != self.condition and not self.read_only
        if drops and self.edit("dropping what this ship lacks", lambda _: suited) and warnings:
            self.refused.emit(tuple(warnings))
        self.file_changed.emit()

    def _note_saved_for(self, name: str) -> None:
        """As if it had been opened from its file."""
        unsaved = self.modified
        self._work.note_saved_for(name)
        self._saved = None if unsaved else self.voyage

    def renew_ship(self, ship: Ship) -> None:
        """The same ship, read again. Nothing is dropped from the condition, since her data may be half edited."""
        self.commit()
        self._work.use_ship(ship)
        bay, end, self.ship = self.bay, self.end, ship
        self._begin()
        self.show_bay(bay, end)

    def check_only(self, ids: Iterable[str] = ()) -> None:
        """With none, every subject. It is no edit, and is not saved."""
        self.only = chosen_subjects(list(ids) or None)
        self._changed()

    def end_partial_check(self) -> None:
        """For another file or ship, of which nobody has asked for only a part."""
        if self.only:
            self.check_only()
            self.told.emit("All subjects are checked again.")

    def require_whole_check(self, what: str) -> None:
        if self.only:
            raise program.NEEDS_WHOLE_CHECK.error(what=what)

    def require_departure(self, done: str) -> None:
        if self.moment.stage != "departure":
            raise voyage_edits.NOT_A_DEPARTURE.error(state=self.voyage.name_of(self.moment), done=done)

    def close(self) -> None:
        self._soon.stop()
        self._late.stop()
        self._worker.close()

    @property
    def condition(self) -> Condition:
        return self._work.shown.condition

    @property
    def history(self) -> History[VoyageStep]:
        return self._work.history

    @property
    def voyage(self) -> Voyage:
        return self.history.present.voyage

    @property
    def is_plain(self) -> bool:
        """Whether the voyage holds no more than `condition` does."""
        return self.history.present.plain is not None

    @property
    def course(self) -> Course:
        return self._work.shown.course

    @property
    def moment(self) -> Moment:
        return self._work.shown.moment

    def go_to_moment(self, moment: Moment) -> None:
        """What is being typed goes into the state that is left."""
        if moment != self.moment and moment in self.voyage.moments:
            self.commit()
            self._step(partial(self._work.go_to, moment))

    @property
    def result_is_near(self) -> bool:
        """Whether an edit's result is on its way, and not overdue."""
        return self.stale and self.result is not None and self._late.isActive()

    @property
    def modified(self) -> bool:
        return self.voyage is not self._saved

    @property
    def bay_result(self) -> BayResult | None:
        bays = self.result.bays if self.result else ()
        return next((bay for bay in bays if bay.group.number == self.bay), None)

    def mark_saved(self, path: Path) -> None:
        self.path, self._saved = path, self.voyage
        self.file_changed.emit()

    def edit(
        self, label: str, change: Callable[[Condition], Condition], *, since: Condition | None = None
    ) -> bool:
        """Make one undoable step, named as in "Undo <label>". If it is refused, nothing changes.

        If the last step was made from the condition `since`, this one takes its place.
        """

        def step() -> None:
            after = self._fit_to_take(change(self.condition))
            if after != self.condition or since is not None:
                self._work.edit(label, after, since)

        return self._try(step)

    def take_proved(self, label: str, proved: Condition) -> bool:
        """As `edit`, for a proposal: its verdict holds only with its own tanks on arrival."""
        return self._try(lambda: self._work.take_proved(label, self._fit_to_take(proved)))

    def _fit_to_take(self, edited: Condition) -> Condition:
        before, after = self.condition, with_tank_codes(self.ship, edited)
        new_boxes = after.boxes_new_since(before)
        return _with_forecast_counted(before, self.checked(before, after, new_boxes), new_boxes)

    def edit_voyage(self, label: str, change: Callable[[Voyage], Voyage], show: Moment | None = None) -> bool:
        """As `edit`, for the whole voyage. `show` is the state to go to."""
        return self._try(lambda: self._work.edit_voyage(label, change(self.voyage), show))

    def apply_voyage(self, label: str, voyage: Voyage, show: Moment | None = None) -> None:
        """As `edit_voyage`, but a refusal is raised, for a form to show."""
        self.require_editable()
        self._step(partial(self._work.edit_voyage, label, voyage, show))

    def _try(self, move: Callable[[], None]) -> bool:
        try:
            self.require_editable()
            self._step(move)
        except InputError as error:
            self.refused.emit(error.findings)
            return False
        return True

    def require_editable(self) -> None:
        if self.read_only:
            raise editing.READ_ONLY.error(reason=self.read_only)
        access.require("edit")

    def checked(
        self, before: Condition, after: Condition, new_boxes: list[Container] | None = None
    ) -> Condition:
        """`after`, unless the change has made something wrong."""
        if errors := inputs.new_errors(self.ship, before, after, new_boxes):
            raise InputError(*errors)
        return after

    def undo(self) -> None:
        self._retrace(self.history.undo_label, self._work.undo, "Undone")

    def redo(self) -> None:
        self._retrace(self.history.redo_label, self._work.redo, "Redone")

    def _retrace(self, label: str, move: Callable[[], None], done: str) -> None:
        if label and self._try(lambda: None):  # this only finds out whether edits are allowed
            left = self._work.shown
            self._step(move)
            self.told.emit(f"{done}: {label}")
            if left.moment == self.moment:
                self._log_confirmations(left.condition)
            elif self.moment in left.step.voyage.moments:
                self._log_confirmations(left.course.condition(self.moment))

    def withdraw(self, code: str) -> None:
        before = self.condition
        if self.edit("withdraw a confirmation", partial(confirmations.withdraw, code=code)):
            self._log_confirmations(before)

    def _log_confirmations(self, before: Condition) -> None:
        """After the step, since a log that fails must not keep a confirmation from being taken back."""
        from lashing_app.store.confirmations import log_changes

        try:
            log_changes(self.ship, before, self.condition)
        except InputError as error:
            self.refused.emit(error.findings)

    def _step(self, move: Callable[[], None]) -> None:
        """The selection follows the boxes that the step made."""
        shown, before = self._work.shown, self.condition
        move()
        if self._work.shown is shown:
            return
        self._changed()
        made = self.condition.boxes_new_since(before)
        if made and not self.is_plain:  # a course makes its restows anew each time
            replaced = set(before.boxes_new_since(self.condition))
            made = [box for box in made if box not in replaced]
        if self.moment != shown.moment:
            self.select(self.selection)
            self.moment_changed.emit()
        elif made:
            self.selection = tuple(made)
            self.selection_changed.emit()
        elif self.condition.containers is not before.containers:
            self.select(self.selection)

    def _changed(self) -> None:
        self.stale = True
        self._worker.forget()
        if not self._late.isActive():
            self._late.start()
        self.take_in_hand(None)
        self.condition_changed.emit()
        self.file_changed.emit()
        # Once the widgets have had their turn: two threads that share the interpreter both crawl.
        self._soon.start()

    def assess_now(self) -> None:
        """Without waiting for the widgets to have had their turn."""
        self._soon.stop()
        self._worker.submit(
            partial(_prepared, self.ship, self.condition, self.moment, self.only, self._recall)
        )

    def _take_result(self, result: Result) -> None:
        self.result, self.problems, self.stale = result, (), False
        if not self._bay_chosen and result.bays:
            worst = max(result.bays, key=lambda bay: (max(bay.lashing_use, bay.mass_use), len(bay.boxes)))
            self.bay, self._bay_chosen = worst.group.number, True
            self.view_changed.emit()
        self.result_changed.emit()

    def _take_failure(self, error: BaseException) -> None:
        self.result, self.problems, self.stale = None, findings_of(error), False
        self.result_changed.emit()


def _with_forecast_counted(before: Condition, after: Condition, new_boxes: list[Container]) -> Condition:
    """No stow passes while it holds a forecast's boxes, however they came aboard."""
    counted = any(finding.code == FORECAST.code for finding in before.findings)
    if after.containers is not before.containers and (counted or any(map(is_forecast, new_boxes))):
        return with_forecast_finding(after, "the stow")
    return after


def _prepared(
    ship: Ship, condition: Condition, moment: Moment, only: tuple[str, ...], recall: Recall
) -> Result:
    """With the summaries that every view reads worked out too, so that the window's thread need not."""
    if only:
        result = preview(ship, condition, only=only, recall=recall)
    else:
        result = assess_moment(ship, condition, moment, recall)
    _ = result.bays, groups_of(result), [subject.worst for subject in result.subjects]
    return result
