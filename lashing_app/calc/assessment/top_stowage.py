"""A box whose notes ask for the top may come to be covered after its plan was read: by an edit, or at a later call."""

from collections.abc import Iterator

from lashing_app.calc.messages import doubts as messages
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.handling import covered_among, staying_on_top
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Finding

_OF_THE_READER = ("plan-remark-top-stow", "plan-remark-weak")


def covered_top_boxes(condition: Condition, manifest: Manifest) -> Iterator[Finding]:
    """But for those that the plan's reader has named already."""
    covered = covered_among(staying_on_top(manifest.with_segments.values()), condition.containers)
    said = (
        " ".join(own.message for own in condition.findings if own.code in _OF_THE_READER) if covered else ""
    )
    if slots := [str(slot) for slot in sorted(covered) if f"slot {slot}" not in said]:
        yield messages.TOP_BOX_COVERED.finding(slot=slots[0], slots=listing(slots), evidence=slots)
