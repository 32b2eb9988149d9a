"""An empty ship is within every limit, which is no news and must not look like a pass."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QLabel, QPushButton

from lashing_app.desktop.panels.base import PlainText, row_of
from lashing_app.desktop.session import Session

HEIGHT = 60


def is_empty(session: Session) -> bool:
    """Whether no file is open and nothing has been put aboard."""
    shown = session.condition
    aboard = shown.containers or shown.tanks or shown.arrival_tanks or shown.weights or shown.cargo
    opened = session.path or shown.header.file_name or session.read_only or not session.voyage.is_single
    return not (aboard or opened)


class NoPlan(QFrame):
    """It stands in the verdict's place."""

    def __init__(self, session: Session, open_plan: Callable[[], None]) -> None:
        super().__init__()
        self.button, title = QPushButton("Open a plan…"), QLabel("Nothing aboard yet")
        self.button.clicked.connect(lambda: open_plan())
        title.setStyleSheet("font-size: 20px; font-weight: bold")
        hint = PlainText("Open a plan, or enter the cargo and the tanks here. The verdict follows at once.")
        row_of(title, self.button, (hint, 1), on=self, margin=8, gap=18)
        self.setFixedHeight(HEIGHT)
