"""What one assessment hands on to the next, so that an edit is answered at once."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import Manifest

T = TypeVar("T")


class Recall:
    """The last answer of each step, with all that the answer depends on. It serves one thread."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[object, Any]] = {}
        self._manifest: Manifest | None = None

    def __call__(self, step: str, inputs: object, work_out: Callable[[], T]) -> T:
        """The step's last answer if its inputs are equal, and else a new one. Neither may be changed later."""
        if step not in self._last or self._last[step][0] != inputs:
            self._last[step] = inputs, work_out()
        answer: T = self._last[step][1]
        return answer

    def manifest_of(self, containers: Sequence[Container]) -> Manifest:
        self._manifest = self._manifest.edited(containers) if self._manifest else Manifest(containers)
        return self._manifest
