"""What other programs can rely on, as sets of names.

tests/samples/interface-1.json holds what `interface` gave for the first release,
and interface-2.json to interface-4.json what each later one added.
"""

import inspect
import json

import typer
from python_calamine import CalamineWorkbook

import lashing_app
from lashing_app.api_verify import verify
from lashing_app.calc.model.condition import INPUTS
from lashing_app.cli import app
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.hull_tables_writer import table_files
from lashing_app.formats.plan_writer import write_plan
from lashing_app.formats.result_tables import write_results
from lashing_app.messages import catalogue
from lashing_app.naval.shape import from_offsets, from_triangles
from lashing_app.report import condition_report, error_report, rigging_sheets
from tests.cli import run

SHOWN_IN_THE_DOCS = (
    verify,
    read_baplie,
    table_files,
    write_plan,
    write_results,
    from_offsets,
    from_triangles,
    condition_report,
    error_report,
    rigging_sheets,
)


def arguments():
    """Each by its name, and by its position too if it can be given so. One that may be left out says so."""
    public = [getattr(lashing_app, name) for name in lashing_app.__all__]
    for own in (*public, *SHOWN_IN_THE_DOCS):
        yield own.__name__
        if own in (
            lashing_app.Result,
            lashing_app.Ship,
            lashing_app.InputError,
        ):  # only the program makes these
            continue
        if hasattr(own, "model_rebuild"):  # it has no signature until it is first used
            own.model_rebuild()
        for at, (name, parameter) in enumerate(inspect.signature(own).parameters.items()):
            yield f"{own.__name__}({name})"
            if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
                yield f"{own.__name__}({name}) at {at}"
            if parameter.default is not parameter.empty:
                yield f"{own.__name__}({name}) optional"
    for name in INPUTS:  # these it takes as **inputs
        yield from (f"read_condition({name})", f"read_condition({name}) optional")


def flags(command=None, path="lashing-app"):
    command = command or typer.main.get_command(app)
    yield path
    for parameter in command.params:
        if parameter.param_type_name == "option":
            yield from (f"{path} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts))
    for name, own in getattr(command, "commands", {}).items():
        yield from flags(own, f"{path} {name}")


def _keys(value, path):
    if isinstance(value, list):
        for item in value:
            yield from _keys(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from _keys(item, f"{path}.{key}")


def json_keys(ship, tests):
    mixed, rods, twisted = (
        tests / f"{name}.lashing" for name in ("02-mixed", "06-rod-force", "20-tank-torsion")
    )
    on = "--ship", ship
    commands = {
        "check": ("check", rods, *on, "--marks", "11/11/11", "--advice"),
        "refused": ("check", rods, *on, "--gm", "-1"),
        "several": ("check", rods, twisted, *on),
        "read": ("read", mixed),
        "compare": ("compare", mixed, rods, *on),
        "rolling": ("rolling", rods, *on),
        "verify": ("verify", "--ship", tests.parent / "demo.ship"),
    }
    for name, command in commands.items():
        yield from _keys(json.loads(run(*command, "--json").stdout), name)


def columns(ship, tests, scratch):
    run("check", tests / "06-rod-force.lashing", "--ship", ship, "--tables", scratch / "results.xlsx")
    book = CalamineWorkbook.from_path(scratch / "results.xlsx")
    for name in book.sheet_names:
        yield f"{name}:"
        if name != book.sheet_names[0]:  # the summary has no headings
            yield from (f"{name}: {cell}" for cell in book.get_sheet_by_name(name).to_python()[0])


def codes():
    return (message.code for topic in catalogue().values() for message in topic)


def interface(ship, tests, scratch):
    return {
        "arguments": arguments(),
        "flags": flags(),
        "json_keys": json_keys(ship, tests),
        "columns": columns(ship, tests, scratch),
        "codes": codes(),
    }
