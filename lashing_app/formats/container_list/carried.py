"""The column in which a list that we write keeps what stopped a pass in the plan that it was written from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from lashing_app.calc.model.finding import Finding, digest_of
from lashing_app.messages.plan import CARRIED

HEADING = "stops_a_pass"
_PARTING = " | "
_MOST_CHARACTERS, _MOST_IN_A_CELL = 400, 20
_ENTRY = re.compile(r"(doubt|not-assessed) ([a-z\d-]{1,60}): (.*)", re.DOTALL)


def cells_for(findings: Sequence[Finding], rows: int) -> tuple[list[str], Sequence[Finding]]:
    """A cell for each row, and the findings for which there is no room. The gravest come first."""
    ordered, room = sorted(findings, key=lambda own: own.severity == "doubt"), rows * _MOST_IN_A_CELL
    entries = [_entry(own) for own in ordered[:room]]
    return [_PARTING.join(entries[row::rows]) for row in range(rows)], ordered[room:]


def _entry(finding: Finding) -> str:
    text = " ".join(finding.message.replace("|", "/").split())[:_MOST_CHARACTERS]
    return f"{'doubt' if finding.severity == 'doubt' else 'not-assessed'} {finding.code}: {text}"


def findings_in(cells: Iterable[str]) -> list[Finding]:
    """With the code and the grade that each had. Whatever else is written there is a doubt."""
    findings = []
    for entry in dict.fromkeys(entry for cell in cells if cell for entry in cell.split(_PARTING)):
        grade, code, text = (
            found.groups() if (found := _ENTRY.search(entry)) else ("doubt", CARRIED.code, entry)
        )
        finding = replace(CARRIED.finding(found=text[:_MOST_CHARACTERS]), code=code)
        if grade == "doubt":
            finding = replace(finding, severity="doubt", evidence=digest_of(entry))
        findings.append(finding)
    return findings
