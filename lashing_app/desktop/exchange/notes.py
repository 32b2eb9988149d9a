"""Findings in full, for a dialog."""

from collections.abc import Sequence

from PySide6.QtGui import QColor, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from lashing_app.calc.model.finding import SEVERITY_ORDER, Finding
from lashing_app.desktop.panels.base import GOOD, ink_of
from lashing_app.desktop.panels.findings import look_of, sequel_of
from lashing_app.desktop.wording import in_window
from lashing_app.drawing.palette import Palette
from lashing_app.present.sheet import Tone

MOST_SHOWN, MOST_GRAVER = 100, 5


class Notes(QPlainTextEdit):
    def __init__(self, palette: Palette) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self._palette = palette
        self.setAccessibleName("Findings")

    def say(self, findings: Sequence[Finding], if_none: str = "") -> None:
        """The gravest first."""
        ordered = _gravest_first(findings)
        self._list(ordered[:MOST_SHOWN], len(ordered) - MOST_SHOWN, if_none)

    def say_all(self, findings: Sequence[Finding], if_none: str = "") -> None:
        """Every doubt, confirmation and warning, however many. Of what is graver, the first few stand for all."""
        ordered = _gravest_first(findings)
        lesser = [finding for finding in ordered if finding.severity in ("doubt", "warning")]
        graver = ordered[: len(ordered) - len(lesser)]
        self._list([*graver[:MOST_GRAVER], *lesser], len(graver) - MOST_GRAVER, if_none)

    def _list(self, findings: Sequence[Finding], left_out: int, if_none: str) -> None:
        self.clear()
        cursor = QTextCursor(self.document())
        for at, finding in enumerate(findings):
            sign, word, _, tone = look_of(finding)
            start, kind = "\n" if at else "", f"{word.capitalize()}: " if finding.is_confirmable else ""
            self._write(
                cursor, f"{start}{sign} {kind}{finding.message} ", "plain" if tone == "muted" else tone
            )
            self._write(cursor, sequel_of(finding), "muted")
        if left_out > 0:
            self._write(cursor, f"\nAnd {left_out:,} more.", "muted")
        if if_none and not findings:
            self._write(cursor, f"{GOOD} {if_none}", "plain")
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def _write(self, cursor: QTextCursor, text: str, tone: Tone) -> None:
        look = QTextCharFormat()
        look.setForeground(QColor(ink_of(self._palette, tone)))
        cursor.insertText(in_window(text), look)


def _gravest_first(findings: Sequence[Finding]) -> list[Finding]:
    """A confirmed doubt comes before the other warnings."""
    return sorted(
        dict.fromkeys(findings), key=lambda f: (SEVERITY_ORDER.index(f.severity), not f.confirmation)
    )
