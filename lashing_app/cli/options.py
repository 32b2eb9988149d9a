"""Options that several commands share."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from lashing_app.api.ships import read_condition
from lashing_app.calc.messages import voyage
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.formats.ship.layout import FILES
from lashing_app.formats.tabular.numbers import typed_number
from lashing_app.messages import command_line, lists


def path_argument(name: str, help: str) -> Any:
    """A file that cannot be read is refused in our own words, not typer's."""
    return typer.Argument(metavar=name, readable=False, help=help)


def _file(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="FILE", readable=False, help=help)


def _no_ship() -> str:
    raise typer.BadParameter(f"{command_line.NO_SHIP.text} {command_line.NO_SHIP.action}")


ShipName = Annotated[
    str,
    typer.Option(
        "--ship",
        metavar="SHIP",
        default_factory=_no_ship,
        show_default=False,
        help="Required. A ship folder, a signed file, or an installed ship; demo and demo-large are built in.",
    ),
]
_PLAN = path_argument("PLAN", "A BAPLIE, a container list or a saved condition.")
Plan = Annotated[Path, _PLAN]
OptionalPlan = Annotated[Path | None, _PLAN]
Folder = Annotated[Path, path_argument("FOLDER", "The ship folder.")]
Pdf = Annotated[Path | None, _file("--pdf", "Write the report here.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


def _for_list(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help, rich_help_panel="Reading a container list")


MassUnit = Annotated[str | None, _for_list("--mass-unit", "kg|t|lb", "The unit of its masses.")]
Decimal = Annotated[str | None, _for_list("--decimal", "point|comma", "Its decimal mark.")]
Sheet = Annotated[str | None, _for_list("--sheet", "NAME", "The workbook's sheet.")]
Encoding = Annotated[str | None, _for_list("--encoding", "NAME", "Such as cp1251 or gb18030.")]
Columns = Annotated[
    list[str] | None,
    _for_list("--column", "FIELD=HEADING", "A field's column, as in mass_t=Brutto or slot=B. Repeatable."),
]


def list_choices(
    mass_unit: str | None,
    decimal: str | None,
    sheet: str | None,
    encoding: str | None,
    columns: list[str] | None,
) -> dict[str, Any]:
    """As `read_condition` takes them. It refuses those that are not known."""
    pairs = [text.partition("=") for text in columns or ()]
    for text, equals, _ in pairs:
        if not equals:
            raise lists.BAD_COLUMN_OPTION.error(text=text)
    return {
        "mass_unit": mass_unit and mass_unit.lower(),
        "decimal_mark": decimal and {"point": ".", "dot": ".", "comma": ","}.get(decimal.lower(), decimal),
        "sheet": sheet,
        "encoding": encoding,
        "columns": {name.strip().lower(): heading.strip() or None for name, _, heading in pairs} or None,
    }


@dataclass(frozen=True)
class Inputs:
    """What completes a plan to a condition.

    Figures arrive as text, so that a wrong one is refused in our own words, and on paper too.
    """

    draught: Annotated[str | None, typer.Option("--draught", metavar="M", help="Draught amidships.")] = None
    gm: Annotated[str | None, typer.Option("--gm", metavar="M", help="GM, corrected for free surfaces.")] = (
        None
    )
    route: Annotated[
        str | None, typer.Option("--route", metavar="ID", help="One of the ship's routes; else her first.")
    ] = None
    wind: Annotated[
        str | None, typer.Option("--wind", metavar="M/S", help="Wind speed, if not the rule's.")
    ] = None
    tanks: Annotated[Path | None, _file("--tanks", "The tanks on departure.")] = None
    arrival: Annotated[Path | None, _file("--arrival-tanks", "The tanks on arrival.")] = None
    weights: Annotated[Path | None, _file("--weights", "All else but containers.")] = None
    density: Annotated[
        str | None, typer.Option("--density", metavar="T/M3", help="Of the water; else 1.025.")
    ] = None
    harbour: Annotated[
        bool, typer.Option("--harbour", help="Use the harbour limits for shear and bending.")
    ] = False
    marks: Annotated[
        str | None, typer.Option("--marks", metavar="AFT/MID/FORE", help="Draughts read at the marks.")
    ] = None
    title: Annotated[str | None, typer.Option("--title", metavar="TEXT", help="The condition's title.")] = (
        None
    )
    mass_unit: MassUnit = None
    decimal: Decimal = None
    sheet: Sheet = None
    encoding: Encoding = None
    columns: Columns = None

    def name_a_load(self, plan: Path | None) -> bool:
        return bool(plan or self.tanks or self.weights)

    def condition(self, plan: Path | None, *, needs_load: bool = True) -> Condition:
        loaded = self.name_a_load(plan)
        if needs_load and not loaded:
            raise command_line.NO_PLAN.error()
        condition = read_condition(
            plan,
            figure(self.draught, "the draught"),
            figure(self.gm, "GM"),
            self.route,
            wind_speed_m_s=figure(self.wind, "the wind speed"),
            title=self.title if loaded else self.title or "No stow given",
            tanks=self.tanks,
            arrival_tanks=self.arrival,
            weights=self.weights,
            water_density_t_m3=figure(self.density, "the density"),
            harbour=self.harbour or None,
            **list_choices(self.mass_unit, self.decimal, self.sheet, self.encoding, self.columns),
        )
        if self.marks is None:
            return condition
        read_m = [typed_number(part) for part in self.marks.split("/")]
        if len(read_m) != 3 or None in read_m:
            raise command_line.BAD_MARKS.error(text=self.marks)
        return replace(
            condition,
            read_draughts_m=Marks.model_validate(dict(zip(Marks.model_fields, read_m, strict=True))),
        )

    def files(self, ship_name: str, *plans: Path | None) -> list[Path]:
        """All that is read, and so must not be written."""
        own = filter(None, (*plans, self.tanks, self.arrival, self.weights))
        return [*own, Path(ship_name), *(Path(ship_name, name) for name in FILES)]


def with_inputs(command: Callable[..., None]) -> Callable[..., None]:
    """Show a command's `inputs` parameter to typer as one option for each field of `Inputs`."""

    @functools.wraps(command)
    def run(**given: Any) -> None:
        command(inputs=Inputs(**{field.name: given.pop(field.name) for field in fields(Inputs)}), **given)

    parameters = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for own in inspect.signature(command).parameters.values()
        for parameter in (inspect.signature(Inputs).parameters.values() if own.name == "inputs" else [own])
    ]
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def figure(text: str | None, name: str) -> float | None:
    if text is None:
        return None
    value = typed_number(text)
    if value is None:
        raise voyage.NOT_A_NUMBER.error(text=text, name=name)
    return value
