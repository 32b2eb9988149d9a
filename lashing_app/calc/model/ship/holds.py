"""Hatch covers."""

from lashing_app.calc.model.frozen import frozen_value


@frozen_value
class Cover:
    """A hatch cover panel. It must be opened to work any of its hold rows, and its deck rows cleared first."""

    name: str
    bays: tuple[int, ...]
    """The bay groups that it spans, each by its `BayGroup.number`."""
    deck_rows: tuple[int, ...]
    """That stand on it, wholly or with one side."""
    hold_rows: tuple[int, ...]
