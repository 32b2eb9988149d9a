"""Options that several commands share."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from lashing_app import assess, load_ship
from lashing_app.api.conditions import read_condition
from lashing_app.calc.messages import voyage
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.declared import Input
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.calc.subjects import subjects
from lashing_app.cli.confirming import confirmed, reasons_by_code, with_remarks
from lashing_app.cli.typed import pairs_of
from lashing_app.formats.condition.plans import LISTS, lists_beside
from lashing_app.formats.ship.layout import FILES
from lashing_app.formats.tabular.numbers import typed_number
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import command_line, lists


def argument(name: str, help: str) -> Any:
    """If it names a file that cannot be read, that is refused in our own words, not typer's."""
    return typer.Argument(metavar=name, readable=False, help=help)


def path_option(metavar: str, help: str, *flag: str) -> Any:
    return typer.Option(*flag, metavar=metavar, readable=False, help=help)


def option(metavar: str, help: str, *flag: str) -> Any:
    """Without a flag, it is named after its parameter."""
    return typer.Option(*flag, metavar=metavar, help=help)


def _note_json(context: typer.Context, as_json: bool) -> bool:
    context.meta["as_json"] = as_json  # a refusal is then a document too
    return as_json


def _no_ship() -> str:
    raise typer.BadParameter(f"{command_line.NO_SHIP.text} {command_line.NO_SHIP.action}")


ShipName = Annotated[
    str,
    typer.Option(
        "--ship",
        metavar="SHIP",
        default_factory=_no_ship,
        show_default=False,
        help="Required. A ship folder, a signed file, or an installed ship; demo and others are built in.",
    ),
]
_PLAN = argument("PLAN", "A BAPLIE, a container list or a saved condition.")
Plan = Annotated[Path, _PLAN]
OptionalPlan = Annotated[Path | None, _PLAN]
Folder = Annotated[Path, argument("FOLDER", "The ship folder.")]
Pdf = Annotated[Path | None, path_option("FILE", "Write the report here.")]
Json = Annotated[bool, typer.Option("--json", callback=_note_json, help="Print one JSON document.")]
Only = Annotated[list[str] | None, option("SUBJECT,...", f"Check just these: {', '.join(subjects())}.")]
Encoding = Annotated[
    str | None, option("NAME", "Of lists and ship tables, such as cp1251 or gb18030.", "--encoding")
]
_Confirm = Annotated[list[str] | None, option("CODE=REASON", "Confirm the doubts of a code. Repeatable.")]
ListChoices = dict[str, Any]
"""How to read a container list, as `read_condition` takes it. That refuses choices that are not known."""


_COLUMN_HELP = "A field's column, as in mass_t=Brutto or slot=B. Repeatable."
_FOR_LISTS = {
    "mass_unit": Annotated[str | None, option("kg|t|lb", "The unit of its masses.", "--mass-unit")],
    "decimal_mark": Annotated[str | None, option("point|comma", "Its decimal mark.", "--decimal")],
    "sheet": Annotated[str | None, option("NAME", "The workbook's sheet.", "--sheet")],
    "encoding": Encoding,
    "columns": Annotated[list[str] | None, option("FIELD=HEADING", _COLUMN_HELP, "--column")],
}
_ONLY_FOR_CONTAINER_LISTS = {
    "mass_unit": "--mass-unit",
    "decimal_mark": "--decimal",
    "sheet": "--sheet",
    "columns": "--column",
}


def _list_choices(typed: Mapping[str, Any]) -> ListChoices:
    unit, mark = typed["mass_unit"], typed["decimal_mark"]
    for text in typed["columns"] or ():
        if "=" not in text:
            raise lists.BAD_COLUMN_OPTION.error(text=text)
    pairs = pairs_of("--column", typed["columns"] or ())
    return {
        **typed,
        "mass_unit": unit and unit.lower(),
        "decimal_mark": mark and {"point": ".", "dot": ".", "comma": ","}.get(mark.lower(), mark),
        "columns": {name: heading or None for name, heading in pairs.items()} or None,
    }


def _option(declared: Input) -> Any:
    """Figures arrive as text, so that a wrong one is refused in our own words, and on paper too."""
    help = f"{declared.label}. {declared.help}".strip()
    if declared.is_list:
        return Annotated[list[Path] | None, path_option("FILE", f"{help} Repeatable.", declared.flag)]
    if declared.kind == "switch":
        return Annotated[bool | None, typer.Option(declared.flag, help=help)]
    unit = declared.unit.upper().replace("³", "3")
    metavar = {"text": "TEXT", "marks": "AFT/MID/FORE"}.get(declared.kind, unit)
    return Annotated[str | None, option(metavar, help, declared.flag)]


def _value(declared: Input, given: Any) -> Any:
    if declared.kind == "number":
        return figure(given, declared.flag)
    if declared.kind == "marks" and given is not None:
        read_m = [typed_number(part) for part in given.split("/")]
        if len(read_m) != 3 or None in read_m:
            raise command_line.BAD_MARKS.error(text=given)
        return Marks.model_validate(dict(zip(Marks.model_fields, read_m, strict=True)))
    return given


@frozen_value
class Inputs:
    """What completes a plan to a condition, as it was typed."""

    given: Mapping[str, Any]
    """For each of `INPUTS`."""
    for_lists: Mapping[str, Any]
    reasons: Mapping[str, str]
    """By the code of the doubt that each confirms."""

    @property
    def flags(self) -> list[str]:
        """The options that were given for a condition."""
        flags = [declared.flag for key, declared in INPUTS.items() if self.given[key]]
        return [*flags, "--confirm"] if self.reasons else flags

    @property
    def values(self) -> dict[str, Any]:
        return {key: _value(declared, self.given[key]) for key, declared in INPUTS.items()}

    @property
    def reading(self) -> Reading:
        return Reading(**_list_choices(self.for_lists))

    def ship(self, name: str) -> Ship:
        return load_ship(name, encoding=self.for_lists["encoding"])

    def assessed(self, ship: Ship, condition: Condition, only: tuple[str, ...] | None = None) -> Result:
        """The way to a result for every command."""
        result = confirmed(assess(ship, condition, only=only), self.reasons)
        return with_remarks(result, self._unused(condition))

    def _unused(self, condition: Condition) -> Iterator[Finding]:
        """Only a container list is read by a unit, a decimal mark, a sheet and columns."""
        flags = [flag for key, flag in _ONLY_FOR_CONTAINER_LISTS.items() if self.for_lists[key]]
        kind = condition.header.format
        if flags and (condition.saved_for or not kind or kind.startswith("BAPLIE")):
            yield command_line.NOT_USED.finding(options=", ".join(flags), needed="a container list")

    def name_a_load(self, plan: Path | None) -> bool:
        return bool(plan or self.given["tanks"] or self.given["weights"] or self.given["cargo"])

    def condition(self, plan: Path | None, *, needs_load: bool = True) -> Condition:
        values = self.values
        if not self.name_a_load(plan):
            if needs_load:
                raise command_line.NO_PLAN.error()
            values["title"] = self.given["title"] or "No stow given"
        return read_condition(plan, **values, **_list_choices(self.for_lists))

    def files(self, ship_name: str, *plans: Path | None) -> list[Path]:
        """All that is read, and so must not be written."""
        paths = [*plans, *(path for key in LISTS for path in self.given[key] or ())]
        for plan in filter(None, plans):
            with suppress(InputError):  # it is refused when the plan is read
                paths += lists_beside(plan)
        return files_read(ship_name, *paths)


def files_read(ship_name: str, *others: Path | None) -> list[Path]:
    return [*filter(None, others), Path(ship_name), *(Path(ship_name, name) for name in FILES)]


def with_inputs(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the options for reading a list in place of `choices`; and each input's too, for `inputs`."""
    own = inspect.signature(command).parameters

    @functools.wraps(command)
    def run(**given: Any) -> None:
        for_lists = {key: given.pop(key) for key in _FOR_LISTS}
        if "inputs" in own:
            reasons = reasons_by_code(given.pop("confirm") or (), by_call=command.__name__ == "voyage")
            command(inputs=Inputs({key: given.pop(key) for key in INPUTS}, for_lists, reasons), **given)
        else:
            command(choices=_list_choices(for_lists), **given)

    of_condition = {key: _option(declared) for key, declared in INPUTS.items()} | {"confirm": _Confirm}
    kinds = (of_condition if "inputs" in own else {}) | _FOR_LISTS
    keyword = inspect.Parameter.KEYWORD_ONLY
    options = [inspect.Parameter(key, keyword, default=None, annotation=kind) for key, kind in kinds.items()]
    parameters = [
        parameter.replace(kind=keyword)
        for name in own
        for parameter in (options if name in ("inputs", "choices") else [own[name]])
    ]
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def figure(text: str | None, name: str) -> float | None:
    if text is None:
        return None
    if (value := typed_number(text)) is None:
        raise voyage.NOT_A_NUMBER.error(text=text, name=name)
    return value
