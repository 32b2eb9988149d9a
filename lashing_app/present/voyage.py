"""A voyage in brief: the rotation with its verdicts and counts, and what stops a pass at each call."""

from collections import Counter
from collections.abc import Iterator

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Check, Finding, Verdict
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.voyage import STAGES, Stage
from lashing_app.calc.model.words import counted, fixed
from lashing_app.calc.voyage import CallResult, VoyageResult, is_unchecked
from lashing_app.present.numbers import is_short, use_text, worst_shown
from lashing_app.present.sheet import Alarm, Cell, Cells, Table, columns
from lashing_app.present.subjects import dangerous_goods
from lashing_app.present.tiles import subject_tile
from lashing_app.present.verdict import TONES, tone_of

_STANDING: dict[Verdict, str] = {"fail": "a limit is exceeded at", "incomplete": "not settled at"}


def port_of(call: CallResult) -> str:
    return call.port or "Port not named"


def voyage_headline(result: VoyageResult) -> str:
    """The reason for the verdict, in a few words."""
    if result.verdict == "pass":
        return f"all that was checked is within limits at {counted(len(result.calls), 'call')}"
    ports = {own: [port_of(call) for call in result.calls if call.verdict == own] for own in _STANDING}
    return "; ".join(f"{_STANDING[verdict]} {listing(own)}" for verdict, own in ports.items() if own)


def scopes_of(result: VoyageResult) -> Iterator[str]:
    """What each departure's verdict covers, said once for those that are alike."""
    ports: dict[str, list[str]] = {}
    for call in result.calls:
        ports.setdefault(call.departure.scope, []).append(port_of(call))
    for scope, own in ports.items():
        yield f"Leaving {', '.join(own)}: {scope}"
    if with_goods := [own for call in result.calls for own in call.results.values() if own.goods]:
        yield f"Dangerous goods: {dangerous_goods.basis(with_goods[0].ship)}."
    if any("discharged" in call.results for call in result.calls):
        yield "After discharge she is alongside: harbour limits hold, and lashing and sight line are not checked."


def voyage_banner(result: VoyageResult) -> Alarm:
    title = f"{result.verdict.upper()}: {voyage_headline(result)}"
    return Alarm(TONES[result.verdict], title, list(scopes_of(result)))


def state_cell(result: Result | None, stage: Stage) -> Cell:
    """A state's verdict. None is a state that the voyage does not have."""
    if result is None or is_unchecked(result):
        return Cell("not checked", "muted")
    word = result.verdict_word
    if result.verdict == "pass" and stage != "discharged":
        if result.condition.harbour:
            word = "PASS, harbour only"
        elif result.only:
            word = "PASS, in part"
    return Cell(word, tone_of(result), tip=result.scope)


def rotation_table(result: VoyageResult) -> Table:
    heads = "Call", "Port", *STAGES.values(), "Discharged", "Loaded", "Restows", "Aboard"
    rows: list[Cells] = []
    for number, call in enumerate(result.calls, 1):
        work = call.states.work
        counts = (f"{len(own):,}" for own in (work.discharged, work.loaded, work.restows, work.departure))
        verdicts = (state_cell(call.results.get(stage), stage) for stage in STAGES)
        rows.append([str(number), Cell(port_of(call), "strong"), *verdicts, *counts])
    return Table("Rotation", columns(heads, "><<<<>>>>"), rows)


def departures_table(result: VoyageResult) -> Table:
    heads = "Port", "Cargo t", "Draught m", "Trim m", "GM m", "Use", "Nearest its limit"
    shown, rows = columns(heads, "<>>>>><"), [_departure_row(call) for call in result.calls]
    if any(call.departure.goods for call in result.calls):
        shown += columns(["Dangerous goods"], "<")
        rows = [[*row, _goods_cell(call.departure)] for row, call in zip(rows, result.calls, strict=True)]
    return Table("On departure", shown, rows)


def _goods_cell(result: Result) -> Cell:
    _, text, tone = subject_tile(result.subject("dangerous-goods"), result)
    boxes = sum(bool(box.dangerous_goods) for box in result.condition.containers)
    return Cell(f"{counted(boxes, 'box', 'boxes')}: {text}" if boxes else "none", tone)


def _departure_row(call: CallResult) -> Cells:
    """The figures are those with which she sails. The use is the worst of the passage, with its state."""
    result, condition = call.departure, call.departure.condition
    sails = result.states[0] if result.states else None
    afloat = sails.flotation if sails else None
    figures = (
        (afloat.draught_m, afloat.trim_m, afloat.gm_m)
        if afloat
        else (condition.draught_m, None, condition.gm_m)
    )
    cargo_t = condition.mass_t + sum(parcel.mass_t for parcel in condition.cargo)
    row: list[str | Cell] = [port_of(call), f"{cargo_t:,.0f}"]
    row += ("" if figure is None else fixed(figure, 2) for figure in figures)
    if (worst := worst_shown(_worst_checks(result))) is None:
        return [*row, "", ""]
    name = worst.name
    if sails and worst.state and worst.state != sails.state:
        name = f"{name} ({worst.state.lower()})"
    return [*row, Cell(use_text(worst), "failed" if worst.exceeded else "plain"), name]


def _worst_checks(result: Result) -> list[Check]:
    """A hold under its least mass must not hide one that is overloaded."""
    checks = list(result.worst.values())
    return [*checks, *result.subject("hold-mass").checks] if any(map(is_short, checks)) else checks


def stops_of(call: CallResult) -> Iterator[tuple[Stage, Finding, int]]:
    """The worst finding of each code that stops a pass, and how many there are. The departure's come first."""
    said = set[Finding]()
    for stage, result in reversed(list(call.results.items())):
        stops = [own for own in result.findings if own.severity != "warning" and own not in said]
        said.update(stops)
        for code, count in Counter(own.code for own in stops).items():
            yield stage, next(own for own in stops if own.code == code), count


def finding_text(finding: Finding, count: int) -> str:
    return finding.message if count == 1 else f"{finding.message} (and {count - 1:,} more like it)"


def stops_table(result: VoyageResult) -> Table:
    rows = [
        [port_of(call), STAGES[stage], finding_text(finding, count), finding.action]
        for call in result.calls
        for stage, finding, count in stops_of(call)
    ]
    return Table("What stops a pass", columns(("Port", "State", "Finding", "To do"), "<<<<"), rows)
