"""The `read` command."""

from collections import Counter
from dataclasses import replace

from lashing_app import read_condition
from lashing_app.calc.assessment.masses import doubtful_masses
from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.cli import options, output
from lashing_app.formats.results.result_json import plan_document


def read(
    plan: options.Plan,
    as_json: options.Json = False,
    mass_unit: options.MassUnit = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    columns: options.Columns = None,
) -> None:
    """Show what a stow plan holds. Needs no ship, and gives no verdict."""
    try:
        condition = read_condition(plan, **options.list_choices(mass_unit, decimal, sheet, encoding, columns))
    except InputError as error:
        output.refuse(error, as_json)
    boxes = condition.containers
    condition = replace(condition, findings=(*faults_in(boxes), *condition.findings, *doubtful_masses(boxes)))
    if as_json:
        output.say_json(plan_document(condition))
    else:
        _say_plan(condition)


def _say_plan(condition: Condition) -> None:
    header, boxes = condition.header, condition.containers
    slots = len({box.place for box in boxes})
    output.say(f"{len(boxes):,} containers in {slots:,} slots, {condition.mass_t:,.3f} t", bold=True)
    sizes = Counter(f"{size.length_ft} ft" if (size := box.size) else "unknown" for box in boxes)
    ports = Counter(box.discharge_port or "not given" for box in boxes)
    rows = {
        "Ship": " ".join(filter(None, (header.vessel, header.call_sign))),
        "Voyage": " ".join(
            filter(None, (header.voyage, header.departure_port and f"from {header.departure_port}"))
        ),
        "Format": header.format,
        "Sizes": ", ".join(f"{count:,} x {size}" for size, count in sorted(sizes.items())),
        "Discharge": ", ".join(f"{port} {count:,}" for port, count in ports.most_common()),
        "Verified masses": sum(box.mass_verified for box in boxes),
        "Live reefers": sum(box.temperature_c is not None for box in boxes),
        "Dangerous goods": sum(bool(box.dangerous_goods) for box in boxes),
        "Over-size": sum(box.over_size for box in boxes),
        "Lost slots": len(condition.lost_slots),
    }
    output.say_table([(name, str(value)) for name, value in rows.items() if value != ""], "<<")
    output.say_findings("Cannot be assessed", [f for f in condition.findings if f.severity != "warning"])
    output.say_findings("Warnings", [f for f in condition.findings if f.severity == "warning"])
