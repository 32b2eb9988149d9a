"""How commands print and how they end."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

import typer

from lashing_app.calc.model.finding import AlteredError, Finding, InputError, Verdict
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.formats.files import write_atomically
from lashing_app.formats.results import result_json
from lashing_app.formats.results.json_values import Document
from lashing_app.messages import files, program
from lashing_app.present.sheet import Alarm, Bullets, Facts, Note, Part, Table, Tiles, texts_of

REFUSED, ALTERED = 2, 5
EXIT_STATUS: dict[Verdict, int] = {"pass": 0, "fail": 3, "incomplete": 4}
COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}
_SHOWN_PER_CODE, _LONGEST_MESSAGE = 3, 260
_SHOWN_ROWS = 30
_IRREPLACEABLE = re.compile(rb'SQLite format 3|\{\s*"kind": ?"lashing-app signing key')


def say(text: str = "", *, colour: str | None = None, bold: bool = False, error: bool = False) -> None:
    """Print a line. Control characters from a user's file must not reach the terminal."""
    plain = "".join(character if character.isprintable() else " " for character in text)
    typer.secho(plain, fg=colour, bold=bold or None, err=error)


def say_json(document: Document) -> None:
    typer.echo(result_json.dumps(document))


def say_table(rows: Sequence[Sequence[str]], align: str) -> None:
    """`align` has a < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  " + "  ".join(f"{c:{a}{w}}" for c, a, w in zip(row, align, widths, strict=True)).rstrip())


def say_verdict(result: Result, of: str = "") -> None:
    """Never without its scope."""
    say(f"{result.verdict.upper()}{of}: {result.headline}", colour=COLOURS[result.verdict], bold=True)
    say(result.scope, colour=COLOURS[result.verdict])


def say_parts(parts: Iterable[Part]) -> None:
    """The parts of a sheet, but for its pictures."""
    for part in parts:
        match part:
            case Table():
                _say_rows(part)
            case Facts():
                _say_rows(part.table)
            case Tiles(tiles):
                say_table([(tile.name, tile.text) for tile in tiles], "<<")
            case Note(text):
                say(f"  {text}")
            case Alarm(title=title, lines=lines) | Bullets(title, lines) if lines:
                say(f"  {title}: {' '.join(lines)}", bold=isinstance(part, Alarm))


def _say_rows(table: Table) -> None:
    shown = [] if table.dense else [texts_of(row) for row in table.rows[:_SHOWN_ROWS]]
    if shown:
        say()
        if table.title:
            say(f"  {table.title}", bold=True)
        heads = [column.head.replace("\n", " ") for column in table.columns]
        rows = [row + [""] * (len(heads) - len(row)) for row in (heads, *shown) if any(row)]
        say_table(rows, "".join(">" if column.align == "right" else "<" for column in table.columns))
    if more := len(table.rows) - len(shown):
        say(f"  {table.title}: {more:,}{' more' if shown else ''}, listed by --pdf and --json.")


def say_findings(heading: str, findings: Sequence[Finding]) -> None:
    """The first few of each kind, and what to do about that kind. --json and the report have them all."""
    if not findings:
        return
    say()
    say(f"{heading} ({len(findings)})", bold=True)
    for code, count in Counter(finding.code for finding in findings).items():
        own = [finding for finding in findings if finding.code == code]
        shown = own[: 1 if own[0].severity == "warning" else _SHOWN_PER_CODE]
        for finding in shown:
            more = (
                f" (and {count - len(shown)} more like it)"
                if finding is shown[-1] and count > len(shown)
                else ""
            )
            say(f"  {textwrap.shorten(finding.message, _LONGEST_MESSAGE, placeholder=' ...')}{more}")
        say(f"    To do: {shown[0].action}")


@contextmanager
def refusing(as_json: bool = False) -> Iterator[None]:
    """End the command with its errors, if what is inside raises any."""
    try:
        yield
    except InputError as error:
        refuse(error, as_json)


def refuse(error: InputError, as_json: bool, most: int = 30) -> NoReturn:
    findings = error.findings
    for finding in findings[:most]:
        say(f"Error: {finding.message}", colour="red", error=True)
        say(f"  To do: {finding.action}", error=True)
    if len(findings) > most:
        say(f"... and {len(findings) - most} more errors, all listed by --json.", error=True)
    if as_json:
        say_json(result_json.refusal_document(findings))
    raise typer.Exit(ALTERED if isinstance(error, AlteredError) else REFUSED)


def print_refusal(error: InputError, pdf: Path | None, ship: Ship | None, title: str) -> InputError:
    """An3-8 wants the error on paper too. It also replaces an older report, which could be taken for this one."""
    if pdf:
        from lashing_app.report import error_report

        try:
            write_atomically(pdf, error_report(error.findings, ship=ship, title=title))
        except InputError as unwritable:
            return type(error)(*dict.fromkeys((*error.findings, *unwritable.findings)))
    return error


def guard_inputs(output: Path, inputs: Iterable[Path]) -> None:
    if output.exists() and any(path.exists() and path.samefile(output) for path in inputs):
        raise files.WOULD_OVERWRITE.error(file=output)
    with suppress(OSError):
        if output.is_file() and _IRREPLACEABLE.match(_start_of(output)):
            raise program.IRREPLACEABLE.error(file=output)


def _start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(64)
