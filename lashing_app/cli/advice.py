"""The commands that give advice: `limits`, `advise`, `sensitivity` and `rolling`.

The advice itself is imported when it is asked for, since every start of the program passes through here.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lashing_app import assess
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.cli import options, output
from lashing_app.cli.confirming import remarks_in, save_condition, with_remarks
from lashing_app.cli.options import Inputs, Json, OptionalPlan, Pdf, Plan, ShipName, option, path_option
from lashing_app.formats.condition.saved import SUFFIX
from lashing_app.formats.files import write_atomically
from lashing_app.formats.results.json_values import Document
from lashing_app.formats.results.result_json import result_document
from lashing_app.messages import advice as messages
from lashing_app.messages.command_line import NOT_USED
from lashing_app.store import access

if TYPE_CHECKING:
    from lashing_app.advice.pieces import Piece


def _run(
    ship_name: str,
    plan: Path | None,
    inputs: Inputs,
    pdf: Path | None,
    as_json: bool,
    advise: Callable[[Result], tuple[Result, list["Piece"]]],
    *,
    out: Path | None = None,
    needs_load: bool = True,
) -> None:
    """`advise` gives the result that the command ends on, which is that of `out` if it writes one, and the advice."""
    output.guard_inputs(pdf, inputs.files(ship_name, plan))
    ship = inputs.ship(ship_name)
    checked = inputs.assessed(ship, inputs.condition(plan, needs_load=needs_load))
    result, pieces = advise(checked)
    remarks = [*remarks_in(checked), *remarks_in(result)]
    checked, result = with_remarks(checked, remarks), with_remarks(result, remarks)
    if pdf:
        from lashing_app.report import advice_report

        write_atomically(pdf, advice_report(checked, pieces))
    if as_json:
        output.say_json(document_of(result, pieces))
    else:
        if out:
            output.say_verdict(result, f" for the proposal in {out.name}")
        elif inputs.name_a_load(plan) or checked.verdict != "pass":
            output.say_verdict(checked)
        else:
            output.say_notices(checked.findings)
        say_advice(pieces)
        output.say()
        output.say(f"{ship.name} ({ship.mark}): {checked.condition.title}")
    raise typer.Exit(output.EXIT_STATUS[result.verdict])


def document_of(result: Result, pieces: list["Piece"]) -> Document:
    if not pieces:
        return result_document(result)
    from lashing_app.formats.results.advice_json import advice_document

    return result_document(result) | advice_document(pieces)


def say_advice(pieces: list["Piece"]) -> None:
    from lashing_app.advice.pieces import NOTICE
    from lashing_app.present.advice import sheet_of

    output.say()
    output.say(NOTICE)
    for sheet in map(sheet_of, pieces):
        output.say_heading(sheet.title)
        output.say_parts(sheet.parts)


@options.with_inputs
def limits(ship_name: ShipName, plan: Plan, inputs: Inputs, pdf: Pdf = None, as_json: Json = False) -> None:
    """Find the greatest GM and roll that the stow can take. Also what each free deck slot can carry."""
    from lashing_app.advice.limits import limits_of
    from lashing_app.advice.rolling import rolling_of

    def find(result: Result) -> tuple[Result, list["Piece"]]:
        found, roll = limits_of(result), rolling_of(result)
        return result, [found, roll] if roll.period_s else [found]

    _run(ship_name, plan, inputs, pdf, as_json, find)


@options.with_inputs
def advise(
    ship_name: ShipName,
    inputs: Inputs,
    plan: OptionalPlan = None,
    out: Annotated[Path | None, path_option("PLAN", "Write the proposed stow here.")] = None,
    ports: Annotated[str, option("A,B,C", "The order of discharge; else as the stow shows it.")] = "",
    move_goods: Annotated[
        bool,
        typer.Option("--move-goods", help="Also move boxes with dangerous goods, and cure their conflicts."),
    ] = False,
    pdf: Pdf = None,
    as_json: Json = False,
) -> None:
    """Propose changes that cure the stow. The exit status and the JSON's verdict are the proposal's."""
    from lashing_app.advice.heel_and_torsion import side_transfers_for
    from lashing_app.stowing.cure import whole_cure

    output.guard_inputs(out, inputs.files(ship_name, plan))
    if out:
        access.require("edit")
    whole = out is None or out.suffix.lower() == SUFFIX

    def propose(result: Result) -> tuple[Result, list["Piece"]]:
        if out and not whole:
            result = _with_normal_rods(result, out)
        cure = whole_cure(result, ports.replace(",", " ").split(), rods=whole, move_goods=move_goods)
        ballasting = side_transfers_for(cure.after)
        proposed = ballasting.after if whole else cure.after
        if out:
            remarks = _write(out, proposed, ship_name)
            if not whole and (ballasting.changes or any(line.other_patterns for line in result.ship.lines)):
                remarks.append(messages.RODS_NOT_TRIED.finding(file=out.name))
            for remark in remarks:
                output.say(f"{remark.message} {remark.action}", error=True)
        return proposed, [cure, ballasting] if result.states else [cure]

    _run(ship_name, plan, inputs, pdf, as_json, propose, out=out)


def _with_normal_rods(result: Result, out: Path) -> Result:
    """A plain plan says nothing of rods, so it must be cured and judged without the condition's own."""
    condition = result.condition
    if not condition.rigging:
        return result
    findings = (*condition.findings, messages.RIGGING_DROPPED.finding(file=out.name))
    return assess(result.ship, replace(condition, rigging={}, findings=findings))


def _write(out: Path, result: Result, ship_name: str) -> list[Finding]:
    from lashing_app.formats.condition.writer import write_plan

    if out.suffix.lower() == SUFFIX:
        save_condition(out, result, ship_name)
        return []
    data, remarks = write_plan(result.condition, out.suffix, prepared=datetime.now(UTC))
    write_atomically(out, data)
    return remarks


@options.with_inputs
def sensitivity(
    ship_name: ShipName,
    plan: Plan,
    inputs: Inputs,
    scatter: Annotated[float, option("PERCENT", "Standard deviation of the real masses.")] = 10,
    loss: Annotated[float, option("PERCENT", "Loss of strength of twistlocks and rods.")] = 20,
    runs: Annotated[int, option("N", "How many sets of masses to try.")] = 100,
    seed: Annotated[int, option("N", "The same seed gives the same masses.")] = 1,
    pdf: Pdf = None,
    as_json: Json = False,
) -> None:
    """Try the stow with wrong masses and worn fittings. Also with mixed doors."""
    from lashing_app.advice.sensitivity import Deviations, sensitivity_of

    deviations = Deviations(scatter, loss, runs, seed)
    _run(ship_name, plan, inputs, pdf, as_json, lambda result: (result, [sensitivity_of(result, deviations)]))


@options.with_inputs
def rolling(
    ship_name: ShipName,
    inputs: Inputs,
    plan: OptionalPlan = None,
    wave_period: Annotated[float | None, option("S", "The waves' period.")] = None,
    waves_from: Annotated[float, option("DEG", "The true direction that they come from.")] = 0,
    wave_height: Annotated[float | None, option("M", "Their significant height.")] = None,
    roll_period: Annotated[float | None, option("S", "As observed on board.")] = None,
    pdf: Pdf = None,
    as_json: Json = False,
) -> None:
    """Show the speeds and courses that risk heavy rolling. Also the tanks that slosh with the roll."""
    from lashing_app.advice.rolling import Seaway, rolling_of

    seaway = None if wave_period is None else Seaway(wave_period, waves_from, wave_height)

    def find(result: Result) -> tuple[Result, list["Piece"]]:
        given = {"--waves-from": bool(waves_from), "--wave-height": wave_height is not None}
        if not seaway and (unused := " and ".join(flag for flag in given if given[flag])):
            result = with_remarks(result, [NOT_USED.finding(options=unused, needed="--wave-period")])
        return result, [rolling_of(result, seaway, roll_period)]

    _run(ship_name, plan, inputs, pdf, as_json, find, needs_load=False)
