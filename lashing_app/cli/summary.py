"""A result in a few lines: the verdict and the worst stacks first."""

import math

from lashing_app.calc.model.finding import Check, percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import CHECKS, LashingResult
from lashing_app.cli.output import COLOURS, say, say_findings, say_table
from lashing_app.messages.notices import HEADINGS, notices_in
from lashing_app.present.hull_figures import fixed

WORST_STACKS = 8
_OF_STACKS = {*CHECKS, "stack_mass"}


def say_result(result: Result) -> None:
    say(f"{result.verdict.upper()}: {result.headline}", colour=COLOURS[result.verdict], bold=True)
    say(result.scope, colour=COLOURS[result.verdict])
    for _, finding in notices_in(result.findings):
        say(f"WARNING: {finding.message} {finding.action}", colour="red", bold=True)
    say_table([_row(subject, check) for subject, check in result.worst.items()], "<><<>><")
    if result.lashing and result.lashing.stacks:
        _say_worst_stacks(result.lashing)
    others = [f for f in result.findings if f.code not in HEADINGS]
    say_findings(
        "Other limits exceeded", [f for f in others if f.severity == "exceeded" and f.code not in _OF_STACKS]
    )
    say_findings("Not assessed", [f for f in others if f.severity == "not-assessed"])
    say_findings("Warnings", [f for f in others if f.severity == "warning"])
    say()
    _say_basis(result)


def _row(first: str, check: Check) -> list[str]:
    digits = 0 if check.limit >= 10_000 else 1 if check.limit >= 20 else 3
    value, limit = (
        fixed(check.value, digits),
        f"{'least' if check.least else 'limit'} {check.limit:,.{digits}f}",
    )
    unit = f"{check.unit}  EXCEEDED" if check.exceeded else check.unit
    return [first, percent(check.ratio), check.name, check.place, value, limit, unit]


def _say_worst_stacks(lashing: LashingResult) -> None:
    # A stack can fail by force and by weight at once, and one must not hide the other.
    uses = [(s.lashing_use, True, s) for s in lashing.stacks if not math.isnan(s.lashing_use)]
    uses += [(s.mass_use, False, s) for s in lashing.stacks]
    uses.sort(key=lambda entry: -entry[0])
    rows = []
    over = sum(round(use, 9) > 1 for use, _, _ in uses)
    for _, by_force, stack in uses[: min(max(over, 3), WORST_STACKS)]:
        check = (lashing.worst_check(stack.boxes) if by_force else None) or stack.mass_check
        row = _row(stack.line.place, check)
        rows.append(row if by_force else [*row[:3], "", *row[4:]])
    say()
    say("Worst stacks", bold=True)
    say_table(rows, "<><<>><")
    if over > WORST_STACKS:
        say(f"  ... and {over - WORST_STACKS} more over a limit, all listed by --pdf and --json.")


def _say_basis(result: Result) -> None:
    condition, lashing = result.condition, result.lashing
    say(f"{result.ship.name} ({result.ship.mark}): {condition.title}")
    if result.ship.approval:
        say(result.ship.provenance)
    say(f"{len(condition.containers):,} containers, {condition.mass_t:,.3f} t.")
    for state in result.states:
        if afloat := state.flotation:
            say(
                f"On {state.state}: {state.total.mass_t:,.0f} t, draught {afloat.draught_aft_m:.2f} m aft and "
                f"{afloat.draught_fore_m:.2f} m fore, KG {state.total.z_m:.2f} m, GM {afloat.gm_m:.2f} m."
            )
    if lashing and (sea := lashing.motions):
        for voyage in lashing.assessed_at:
            draught, gm = (
                "typed" if typed else "computed" for typed in (voyage.draught_typed, voyage.gm_typed)
            )
            say(f"Lashing at draught {voyage.draught_m:.2f} m ({draught}) and GM {voyage.gm_m:.2f} m ({gm}).")
        say(
            f"Route {lashing.route}, wind {lashing.wind_speed_m_s:g} m/s; "
            f"roll {sea.roll_deg:.1f} deg in {sea.roll_period_s:.1f} s."
        )
        say(f"Loads and limits: {lashing.rule}, {lashing.rule_title}.")
    if result.torsion and result.torsion.containers_only:
        say("Torsion: containers only.")
    if result.not_checked:
        say(f"Not checked, for want of data: {'; '.join(result.not_checked)}.")
