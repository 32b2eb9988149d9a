"""The papers of a ship's comparisons: with her manual's sample stacks, and with another revision."""

from collections.abc import Sequence
from functools import partial

from lashing_app.present.findings import findings_table
from lashing_app.present.revisions import changes_sheet, changes_verdict
from lashing_app.present.samples import samples_sheets, samples_verdict
from lashing_app.present.sheet import Note, Part, Sheet
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.verification.revisions import RevisionChanges
from lashing_app.verification.samples.comparing import ManualComparison

_NO_APPROVAL = Note("This report is not a class society's approval.")


def samples_report(comparison: ManualComparison) -> bytes:
    ship = comparison.ship
    manual = (ship.rules and ship.rules.manual) or "her Cargo Securing Manual"
    frame = PageFrame(ship, "Sample stacks", f"compared with {manual}", comparison.headline)
    return _report(
        frame,
        [samples_verdict(comparison), findings_table("", comparison.unread)],
        samples_sheets(comparison),
    )


def changes_report(changes: RevisionChanges) -> bytes:
    title = f"from {changes.old.label} to {changes.new.label}"
    frame = PageFrame(changes.new.ship, "Changes to ship data", title, changes.headline)
    earlier = [Note(f"Old: {changes.old.ship.provenance}.")] if changes.old.ship else []
    return _report(frame, [changes_verdict(changes), *earlier], [changes_sheet(changes)])


def _report(frame: PageFrame, opening: Sequence[Part], sheets: Sequence[Sheet]) -> bytes:
    first = partial(flowables, [*opening, _NO_APPROVAL])
    return build_document(frame, [first, *(partial(printed, sheet) for sheet in sheets)])
