"""The tables of the heaviest coil, on paper."""

from collections.abc import Sequence
from functools import partial

from lashing_app.calc.local_loads.coils import CoilTable
from lashing_app.calc.model.ship import Ship
from lashing_app.present.coils import coil_parts
from lashing_app.present.findings import findings_table
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables


def coils_report(ship: Ship, tables: Sequence[CoilTable]) -> bytes:
    caveat = "These tables are not a class society's approval."
    frame = PageFrame(ship, "Steel coils", "by length, tiers and dunnage", caveat=caveat)
    parts = [findings_table("Remarks on the ship's data", ship.findings), *coil_parts(tables)]
    return build_document(frame, [partial(flowables, parts)])
