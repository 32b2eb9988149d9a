"""The ship's particulars, gear and limits, and her motions on this voyage."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QVBoxLayout, QWidget

from lashing_app.calc.model.result.lashing import CHECK_LABELS, LashingResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import edition
from lashing_app.desktop.panels.base import Panel, PlainText
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.present.hull_figures import figure
from lashing_app.present.sheet import Cell, Cells, Column

FACTS = (Column("", align="left"), Column("", align="left", stretch=True))
LIMITS = (Column("Check", align="left"), Column("Limit, kN"), Column("From", align="left", stretch=True))
PATTERNS = (
    *(
        Column(head, align="left")
        for head in ("Pattern", "Bridge, kN/mm", "Tier", "Casting", "Kind", "Side", "Rod")
    ),
    *(Column(head) for head in ("Anchor, m", "Reach, m", "Offset, m")),
)
PLACES = {
    "Particulars": (0, 0, 1),
    "Design motions of this voyage": (0, 1, 1),
    "Gear": (1, 0, 1),
    "Limits of an ordinary container": (1, 1, 1),
    "Lashing patterns": (2, 0, 2),
}
"""Each table's row, column and span."""


class ShipPage(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.heading, self.identity, self.basis = PlainText(bold=True), PlainText(), PlainText()
        self.identity.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.tables = {title: FigureTable(session, whole=True) for title in PLACES}
        page, grid = QWidget(), QGridLayout()
        grid.setSpacing(14)
        for title, (row, at, span) in PLACES.items():
            block = QVBoxLayout()
            block.setSpacing(3)
            block.addWidget(PlainText(title, bold=True))
            block.addWidget(self.tables[title])
            block.addStretch()
            grid.addLayout(block, row, at, 1, span)
            grid.setColumnStretch(at, 1)
        column = QVBoxLayout(page)
        column.addWidget(self.heading)
        column.addWidget(self.identity)
        column.addLayout(grid)
        column.addWidget(self.basis)
        column.addStretch()
        scroll, outer = QScrollArea(), QVBoxLayout(self)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setWidget(page)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(scroll)
        self.dim_when_stale(self.tables["Design motions of this voyage"])

    def refresh(self) -> None:
        ship, result = self.session.ship, self.session.result
        lashing = result.lashing if result else None
        self.heading.setText(f"{ship.name}  ·  {ship.mark}")
        rule = edition(ship.rules.lashing) if ship.rules else None
        lines = [
            f"Rule: {rule.TITLE}" if rule else "",
            f"Fingerprint of the data (SHA-256): {ship.fingerprint}",
            *([ship.approval.statement] if ship.approval else []),
        ]
        self.identity.say("\n".join(filter(None, lines)), self.session.palette, "muted")
        contents = (
            (FACTS, _facts(_particulars(ship))),
            (FACTS, _facts(_motions(lashing))),
            (FACTS, _facts(_gear(ship))),
            (LIMITS, _limits(lashing)),
            (PATTERNS, _patterns(ship)),
        )
        for table, (columns, rows) in zip(self.tables.values(), contents, strict=True):
            table.show_rows(columns, rows)
        notes = {
            "Not checked": result.not_checked if result else (),
            "Left out of the calculation": rule.LEFT_OUT if rule else (),
            "This program's own assumptions": rule.ASSUMPTIONS if rule else (),
        }
        self.basis.setText("\n".join("\n•  ".join((f"\n{head}:", *n)) for head, n in notes.items() if n))


def _facts(pairs: Sequence[tuple[str, str]]) -> list[Cells]:
    return [(Cell(name, "muted"), value) for name, value in pairs if value]


def _particulars(ship: Ship) -> list[tuple[str, str]]:
    hull = ship.particulars
    return [
        ("IMO number", hull.imo if hull.has_imo else "none"),
        ("Call sign", hull.call_sign),
        ("Length between perpendiculars", figure(hull.lbp_m, "m")),
        ("Length overall", figure(hull.loa_m, "m")),
        ("Breadth", figure(hull.breadth_m, "m")),
        ("Depth", figure(hull.depth_m, "m")),
        ("Block coefficient", figure(hull.block_coefficient, digits=3)),
        ("Scantling draught", figure(hull.scantling_draught_m, "m")),
        ("Summer draught", figure(hull.summer_draught_m, "m")),
        ("Service speed", figure(hull.service_speed_kn, "knots", 1)),
        ("Routes", ", ".join(ship.rules.routes) if ship.rules else ""),
    ]


def _motions(lashing: LashingResult | None) -> list[tuple[str, str]]:
    if lashing is None or (sea := lashing.motions) is None:
        return [("Not computed", "They need stack data, a draught and GM.")]
    return [
        ("Route", lashing.route),
        ("Draught and GM", f"{figure(lashing.draught_m, 'm')}, {figure(lashing.gm_m, 'm')}"),
        ("Wind speed", figure(lashing.wind_speed_m_s, "m/s", 1)),
        ("Roll", f"{sea.roll_deg:.2f}° in {sea.roll_period_s:.2f} s, {sea.roll_rad_s2:.5f} rad/s²"),
        ("Pitch", f"{sea.pitch_deg:.2f}° in {sea.pitch_period_s:.2f} s, {sea.pitch_rad_s2:.5f} rad/s²"),
        ("Roll centre above baseline", figure(sea.roll_centre_z_m, "m")),
        ("Heave", figure(sea.heave_m_s2, "m/s²", 3)),
        ("Sway", figure(sea.sway_m_s2, "m/s²", 3)),
        ("Surge", figure(sea.surge_m_s2, "m/s²", 3)),
        (
            "Factors: roll, pitch, heave",
            f"{sea.roll_factor:.3f}, {sea.pitch_factor:.3f}, {sea.heave_factor:.3f}",
        ),
    ]


def _gear(ship: Ship) -> list[tuple[str, str]]:
    pairs = [("Fitting height, hold", figure(1000 * ship.hold.fitting_height_m, "mm", 0))]
    if deck := ship.deck:
        pairs += [
            ("Fitting height, deck", figure(1000 * deck.fitting_height_m, "mm", 0)),
            ("Twistlock play", f"{deck.twistlock_gap_mm:g} mm"),
            ("Twistlock SWL, tension", f"{deck.twistlock_tension_swl_kn:g} kN"),
            ("Twistlock SWL, shear", f"{deck.twistlock_shear_swl_kn:g} kN"),
            ("Joint stiffness", figure(deck.joint_stiffness_kn_mm, "kN/mm", 0) or "rigid"),
        ]
    return pairs + [
        (f"Rod “{name}”", f"{rod.diameter_mm:g} mm, SWL {rod.swl_kn:g} kN, E {rod.modulus_kn_mm2:g} kN/mm²")
        for name, rod in ship.rods.items()
    ]


def _limits(lashing: LashingResult | None) -> list[Cells]:
    if lashing is None:
        return []
    return [
        (label, figure(lashing.standard_limits_kn.get(name), digits=1) or "by rod", lashing.clauses[name])
        for name, label in CHECK_LABELS.items()
    ]


def _patterns(ship: Ship) -> list[Cells]:
    rows: list[Cells] = []
    for name, pattern in ship.patterns.items():
        first: Cells = (Cell(name, "strong"), figure(pattern.bridge_stiffness_kn_mm, digits=1) or "rigid")
        rods = [
            (
                *(
                    str(rod.tier),
                    rod.casting,
                    rod.kind if rod.reach_m else "vertical",
                    rod.side or "both",
                    rod.rod,
                ),
                *map(figure, (rod.anchor_height_m, rod.reach_m, rod.offset_m)),
            )
            for rod in pattern.rods
        ]
        for at, cells in enumerate(rods or [("", "no rods", *[""] * 6)]):
            rows.append((*(("", "") if at else first), *cells))
    return rows
