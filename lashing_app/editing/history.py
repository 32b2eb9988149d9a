"""Undo and redo. Conditions are frozen and share their containers, so each step is simply kept."""

from collections.abc import Callable
from typing import NamedTuple

from lashing_app.calc.model.condition import Condition

MOST_STEPS = 500


class HistoryStep(NamedTuple):
    label: str
    condition: Condition


class History:
    def __init__(self, condition: Condition) -> None:
        self._done, self._undone = [HistoryStep("", condition)], list[HistoryStep]()

    @property
    def condition(self) -> Condition:
        return self._done[-1].condition

    @property
    def undo_label(self) -> str:
        """What undo would take back; "" if nothing."""
        return self._done[-1].label if len(self._done) > 1 else ""

    @property
    def redo_label(self) -> str:
        return self._undone[-1].label if self._undone else ""

    def push(self, label: str, condition: Condition) -> None:
        self._done, self._undone = [*self._done[-MOST_STEPS:], HistoryStep(label, condition)], []

    def follows(self, condition: Condition) -> bool:
        """Whether the last step was made from this very condition."""
        return len(self._done) > 1 and self._done[-2].condition is condition

    def amend(self, label: str, condition: Condition) -> None:
        """Replace the last step, or drop it if it then changes nothing."""
        self._done.pop()
        if condition != self.condition:
            self.push(label, condition)

    def restate(self, change: Callable[[Condition], Condition]) -> None:
        """Change every step alike, for a fact that no undo takes back."""
        for steps in (self._done, self._undone):
            steps[:] = [HistoryStep(label, change(condition)) for label, condition in steps]

    def undo(self) -> None:
        if len(self._done) > 1:
            self._undone.append(self._done.pop())

    def redo(self) -> None:
        if self._undone:
            self._done.append(self._undone.pop())
