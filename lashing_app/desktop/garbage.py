"""Garbage is collected on the window's thread alone.

Python collects on whichever thread is running. A Qt object that is destroyed on a calculating thread leaves its
timers running, and the program crashes when one of them fires.
"""

import gc

from PySide6.QtCore import QObject, QTimer

INTERVAL_MS, NEW_OBJECTS, ROUNDS_TO_A_FULL_SEARCH = 500, 20_000, 10


def collect_for(owner: QObject) -> None:
    """What has been made so far stays to the end, so it is never searched: that would be a pause that is felt."""
    gc.freeze()
    gc.set_threshold(0)
    timer = QTimer(owner, interval=INTERVAL_MS)
    timer.timeout.connect(collect_if_due)
    timer.start()


def collect_if_due() -> None:
    new, _, rounds = gc.get_count()
    if new > NEW_OBJECTS:
        gc.collect(2 if rounds >= ROUNDS_TO_A_FULL_SEARCH else 1)
