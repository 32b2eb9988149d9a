"""Findings in full, for a dialog."""

from collections.abc import Sequence

from PySide6.QtGui import QColor, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from lashing_app.calc.model.finding import SEVERITY_ORDER, Finding
from lashing_app.desktop.panels.base import GOOD, ink_of
from lashing_app.desktop.panels.findings import LOOKS
from lashing_app.drawing.palette import Palette
from lashing_app.present.sheet import Tone

MOST_SHOWN = 100


class Notes(QPlainTextEdit):
    def __init__(self, palette: Palette) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self._palette = palette
        self.setAccessibleName("Findings")

    def say(self, findings: Sequence[Finding], if_none: str = "") -> None:
        """The gravest first."""
        self.clear()
        cursor = QTextCursor(self.document())
        ordered = sorted(dict.fromkeys(findings), key=lambda finding: SEVERITY_ORDER.index(finding.severity))
        for at, finding in enumerate(ordered[:MOST_SHOWN]):
            sign, _, _, tone = LOOKS[finding.severity]
            start = "\n" if at else ""
            self._write(cursor, f"{start}{sign} {finding.message} ", "plain" if tone == "muted" else tone)
            self._write(cursor, finding.action, "muted")
        if len(ordered) > MOST_SHOWN:
            self._write(cursor, f"\nAnd {len(ordered) - MOST_SHOWN:,} more.", "muted")
        if if_none and not ordered:
            self._write(cursor, f"{GOOD} {if_none}", "plain")
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def _write(self, cursor: QTextCursor, text: str, tone: Tone) -> None:
        look = QTextCharFormat()
        look.setForeground(QColor(ink_of(self._palette, tone)))
        cursor.insertText(text, look)
