"""How an input of a condition is declared. The API, the options, the files and the window all read this."""

from typing import Literal

from lashing_app.calc.model.frozen import frozen_value


@frozen_value
class Input:
    flag: str
    kind: Literal["number", "text", "switch", "marks", "tanks", "weights", "cargo"]
    """Tanks, weights and cargo are given as the paths of their lists."""
    label: str
    unit: str = ""
    help: str = ""
    """What the label leaves unsaid."""
    topic: Literal["voyage", "loading", "port"] = "voyage"
    """Inputs of one topic stand together in the window."""
    possible: tuple[float, float] | None = None
    """The range outside which it is refused, where that is the same for every ship."""
    since_format: int = 1
    """The first format of a saved condition that holds it."""

    @property
    def is_list(self) -> bool:
        return self.kind in ("tanks", "weights", "cargo")
