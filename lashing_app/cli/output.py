"""How commands print and how they end."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

import typer

from lashing_app.calc.model.finding import AlteredError, Finding, InputError, Verdict
from lashing_app.calc.model.result import Result
from lashing_app.formats.results import result_json
from lashing_app.formats.results.json_values import Document, pieces_of
from lashing_app.messages import files, program
from lashing_app.messages.notices import notice_kind, notices_of
from lashing_app.present.grouping.causes import suspect_figure
from lashing_app.present.sheet import Alarm, Bullets, Facts, Note, Part, Table, Tiles, texts_of
from lashing_app.present.verdict import partial_warning

REFUSED, ALTERED = 2, 5
EXIT_STATUS: dict[Verdict, int] = {"pass": 0, "fail": 3, "incomplete": 4}
COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}
_SHOWN_PER_CODE = 3
_SHOWN_ROWS, _SHOWN_PER_NOTICE = 30, 10
_IRREPLACEABLE = re.compile(rb'SQLite format 3|\{\s*"kind": ?"lashing-app signing key')


def say(text: str = "", *, colour: str | None = None, bold: bool = False, error: bool = False) -> None:
    """Print a line. Control characters from a user's file must not reach the terminal."""
    plain = "".join(character if character.isprintable() else " " for character in text)
    typer.secho(plain, fg=colour, bold=bold or None, err=error)


def say_heading(text: str, colour: str | None = None) -> None:
    say()
    say(text, colour=colour, bold=True)


def say_json(document: Document) -> None:
    """As bytes, so that it is UTF-8 whatever the encoding of the stream."""
    for piece in pieces_of(document):
        typer.echo(piece.encode(), nl=False)
    typer.echo(b"\n", nl=False)


def say_table(rows: Sequence[Sequence[str]], align: str) -> None:
    """`align` has a < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  " + "  ".join(f"{c:{a}{w}}" for c, a, w in zip(row, align, widths, strict=True)).rstrip())


def say_verdict(result: Result, of: str = "") -> None:
    """Never without its scope and its notices."""
    colour = COLOURS["incomplete" if result.estimate_only else result.verdict]
    say(f"{result.verdict_word}{of}: {result.headline}", colour=colour, bold=True)
    if suspect := suspect_figure(result):
        say(suspect.sentence, colour="yellow", bold=True)
    say(result.scope, colour=colour)
    if result.only:
        say(partial_warning(result.only), bold=True)
    say_notices(result.findings)


def say_notices(findings: Iterable[Finding], of: str = "") -> None:
    for notice in notices_of(findings):
        say(f"{of}{notice.heading}", colour="red" if notice.kind == "warning" else "yellow", bold=True)
        for line in notice.lines(_SHOWN_PER_NOTICE):
            say(f"  {line}")


def say_parts(parts: Iterable[Part]) -> None:
    """The parts of a sheet, but for its pictures."""
    for part in parts:
        match part:
            case Table():
                say_rows(part)
            case Facts():
                say_rows(part.table)
            case Tiles(tiles):
                say_table([(tile.name, tile.text) for tile in tiles], "<<")
            case Note(text):
                say(f"  {text}")
            case Alarm(title=title, lines=lines) | Bullets(title, lines) if lines:
                say(f"  {title}: {' '.join(lines)}", bold=isinstance(part, Alarm))


def say_rows(table: Table, most: int = _SHOWN_ROWS) -> None:
    shown = [] if table.dense else [texts_of(row) for row in table.rows[:most]]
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
    say_heading(f"{heading} ({len(findings)})")
    for code, count in Counter(finding.code for finding in findings).items():
        own = [finding for finding in findings if finding.code == code]
        shown = own[: 1 if own[0].severity == "warning" else _SHOWN_PER_CODE]
        lines = [finding.message for finding in shown]
        if more := count - len(shown):
            lines[-1] += f" (and {more} more like it)"
        for line in lines:
            say(f"  {line}")
        say(f"    To do: {shown[0].action}")


def say_by_grade(findings: Sequence[Finding], gaps: str = "Not assessed") -> None:
    """All that is neither a notice nor an exceedance."""
    others = [finding for finding in findings if not notice_kind(finding)]
    say_findings(gaps, [finding for finding in others if finding.severity in ("not-assessed", "error")])
    say_findings("Warnings", [finding for finding in others if finding.severity == "warning"])


def say_errors(findings: Sequence[Finding]) -> None:
    for finding in findings[:_SHOWN_ROWS]:
        say(f"Error: {finding.message}", colour="red", error=True)
        say(f"  To do: {finding.action}", error=True)
    if len(findings) > _SHOWN_ROWS:
        say(f"... and {len(findings) - _SHOWN_ROWS} more errors, all listed by --json.", error=True)


def refuse(error: InputError, *, as_json: bool = False) -> NoReturn:
    say_errors(error.findings)
    if as_json:
        say_json(result_json.refusal_document(error.findings))
    raise typer.Exit(status_of_refusal(error))


def status_of_refusal(error: InputError) -> int:
    return ALTERED if isinstance(error, AlteredError) else REFUSED


def guard_inputs(output: Path | None, inputs: Iterable[Path]) -> None:
    if output is None or not output.exists():
        return
    if any(path.exists() and path.samefile(output) for path in inputs):
        raise files.WOULD_OVERWRITE.error(file=output)
    if output.is_file():
        with suppress(OSError), output.open("rb") as file:
            if _IRREPLACEABLE.match(file.read(64)):
                raise program.IRREPLACEABLE.error(file=output)
