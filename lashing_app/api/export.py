"""Results and plans as the bytes of a file. Each writer's libraries are imported only when it is used."""

from collections.abc import Collection

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result


def write_json(result: Result) -> bytes:
    """The document that `check --json` prints."""
    from lashing_app.formats.results.json_values import dumps
    from lashing_app.formats.results.result_json import result_document

    return dumps(result_document(result)).encode()


def write_report(result: Result, *, summary: bool = False, bays: Collection[int] | None = None) -> bytes:
    """The PDF. `summary` leaves out the bays' pages, and `bays` keeps them for those bays alone."""
    from lashing_app.report import condition_report

    return condition_report(result, summary=summary, bays=bays)


def write_results(result: Result, suffix: str) -> bytes:
    """Every table for ".xlsx", or the containers for ".csv"."""
    from lashing_app.formats.results import workbook

    return workbook.write_results(result, suffix)


def write_plan(
    condition: Condition, suffix: str, *, version: str | None = None
) -> tuple[bytes, list[Finding]]:
    """As ".edi" (BAPLIE "2.2" or "3.1"), ".csv" or ".xlsx", with findings for what that format cannot carry."""
    from lashing_app.formats.condition import writer

    return writer.write_plan(condition, suffix, version=version)
