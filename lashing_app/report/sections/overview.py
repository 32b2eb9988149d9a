"""The ship from the side, and each bay at a glance."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.drawing.bays.symbols import legend
from lashing_app.drawing.palette import over_limit
from lashing_app.drawing.side_view import drawn_state, side_view
from lashing_app.report.blocks import Figure, heading, prose
from lashing_app.report.styles import BODY_WIDTH, NOTE, PALETTE
from lashing_app.report.table import VERDICTS, Cell, Column, Row, Table, flagged

VIEW_HEIGHT = 175.0
COLUMNS = (
    Column("Bay", 11, "left"),
    Column("Boxes", 7),
    Column("Mass, t", 9),
    Column("Lashing", 10, "centre"),
    Column("Worst force", 29, "left"),
    Column("Stack weight", 13, "centre"),
    Column("Verdict", 16, "centre"),
)


def overview(result: Result) -> list[Flowable]:
    if not result.bays:
        return []
    view = side_view(result, BODY_WIDTH, VIEW_HEIGHT, 7, PALETTE)
    state = drawn_state(result) if len(result.states) > 1 else None
    return [
        *heading("Bays at a glance", room=view.height + 55),
        Figure(view, space_after=0),
        Figure(legend(BODY_WIDTH, 6.5, PALETTE, section=False)),
        *(prose(f"She is drawn as she floats on {state.state}.", NOTE) if state else ()),
        Table(
            "Worst use in each bay", COLUMNS, [_row(result, bay) for bay in result.bays], panels=2, size=7.4
        ),
    ]


def _row(result: Result, bay: BayResult) -> Row:
    name = Cell(bay.group.label, "bold")
    if not bay.boxes:
        return [name, "0", "", "", "", "", Cell("empty", "muted")]
    worst = result.lashing.worst_check(bay.boxes) if result.lashing else None
    remarks = [f"{worst.name}, {worst.place}"] if worst else []
    remarks += [f"{bay.not_assessed} not assessed"] if bay.not_assessed else []
    return [
        name,
        str(len(bay.boxes)),
        f"{bay.mass_t:,.1f}",
        flagged(percent(bay.lashing_use), over_limit(bay.lashing_use)) if worst else "?",
        "; ".join(remarks),
        flagged(percent(bay.mass_use), over_limit(bay.mass_use)) if bay.stacks else "?",
        VERDICTS["incomplete" if bay.not_assessed and bay.verdict == "pass" else bay.verdict],
    ]
