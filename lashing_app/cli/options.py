"""Options that several commands share."""

import functools
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from lashing_app.api.conditions import read_condition
from lashing_app.calc.messages import voyage
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.declared import Input
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.calc.subjects import subjects
from lashing_app.formats.condition.plans import LISTS
from lashing_app.formats.ship.layout import FILES
from lashing_app.formats.tabular.numbers import typed_number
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
        help="Required. A ship folder, a signed file, or an installed ship; demo and demo-large are built in.",
    ),
]
_PLAN = argument("PLAN", "A BAPLIE, a container list or a saved condition.")
Plan = Annotated[Path, _PLAN]
OptionalPlan = Annotated[Path | None, _PLAN]
Folder = Annotated[Path, argument("FOLDER", "The ship folder.")]
Pdf = Annotated[Path | None, path_option("FILE", "Write the report here.")]
Json = Annotated[bool, typer.Option("--json", callback=_note_json, help="Print one JSON document.")]
Only = Annotated[list[str] | None, option("SUBJECT,...", f"Check just these: {', '.join(subjects())}.")]
ListChoices = dict[str, Any]
"""How to read a container list, as `read_condition` takes it. That refuses choices that are not known."""


_COLUMN_HELP = "A field's column, as in mass_t=Brutto or slot=B. Repeatable."
_FOR_LISTS = {
    "mass_unit": Annotated[str | None, option("kg|t|lb", "The unit of its masses.", "--mass-unit")],
    "decimal_mark": Annotated[str | None, option("point|comma", "Its decimal mark.", "--decimal")],
    "sheet": Annotated[str | None, option("NAME", "The workbook's sheet.", "--sheet")],
    "encoding": Annotated[str | None, option("NAME", "Such as cp1251 or gb18030.", "--encoding")],
    "columns": Annotated[list[str] | None, option("FIELD=HEADING", _COLUMN_HELP, "--column")],
}


def _list_choices(typed: Mapping[str, Any]) -> ListChoices:
    unit, mark = typed["mass_unit"], typed["decimal_mark"]
    pairs = [text.partition("=") for text in typed["columns"] or ()]
    for text, equals, _ in pairs:
        if not equals:
            raise lists.BAD_COLUMN_OPTION.error(text=text)
    return {
        **typed,
        "mass_unit": unit and unit.lower(),
        "decimal_mark": mark and {"point": ".", "dot": ".", "comma": ","}.get(mark.lower(), mark),
        "columns": {name.strip().lower(): heading.strip() or None for name, _, heading in pairs} or None,
    }


def _option(declared: Input) -> Any:
    """Figures arrive as text, so that a wrong one is refused in our own words, and on paper too."""
    help = f"{declared.label}. {declared.help}".strip()
    if declared.kind in ("tanks", "weights"):
        return Annotated[Path | None, path_option("FILE", help, declared.flag)]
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


@dataclass(frozen=True)
class Inputs:
    """What completes a plan to a condition, as it was typed."""

    given: Mapping[str, Any]
    """For each of `INPUTS`."""
    for_lists: Mapping[str, Any]

    def name_a_load(self, plan: Path | None) -> bool:
        return bool(plan or self.given["tanks"] or self.given["weights"])

    def condition(self, plan: Path | None, *, needs_load: bool = True) -> Condition:
        values = {key: _value(declared, self.given[key]) for key, declared in INPUTS.items()}
        if not self.name_a_load(plan):
            if needs_load:
                raise command_line.NO_PLAN.error()
            values["title"] = self.given["title"] or "No stow given"
        return read_condition(plan, **values, **_list_choices(self.for_lists))

    def files(self, ship_name: str, *plans: Path | None) -> list[Path]:
        """All that is read, and so must not be written."""
        return files_read(ship_name, *plans, *(self.given[key] for key in LISTS))


def files_read(ship_name: str, *others: Path | None) -> list[Path]:
    return [*filter(None, others), Path(ship_name), *(Path(ship_name, name) for name in FILES)]


def with_inputs(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the options for reading a list in place of `choices`; and each input's too, for `inputs`."""
    own = inspect.signature(command).parameters

    @functools.wraps(command)
    def run(**given: Any) -> None:
        for_lists = {key: given.pop(key) for key in _FOR_LISTS}
        if "inputs" in own:
            command(inputs=Inputs({key: given.pop(key) for key in INPUTS}, for_lists), **given)
        else:
            command(choices=_list_choices(for_lists), **given)

    kinds = {key: _option(declared) for key, declared in INPUTS.items() if "inputs" in own} | _FOR_LISTS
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
