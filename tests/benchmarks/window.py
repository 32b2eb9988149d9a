"""Time the window on a full demo-large: python -m tests.benchmarks.window

It needs a display, or QT_QPA_PLATFORM=offscreen.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import pairwise


def until_current(application, session):
    from PySide6.QtCore import QEventLoop

    while session.stale:
        application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    application.processEvents()  # the repaint


def opened():
    from PySide6.QtWidgets import QApplication

    from lashing_app.desktop.start import open_window

    application = QApplication([])
    window = open_window(None, "demo-large")
    until_current(application, window.session)
    return application, window


def start_seconds(command):
    begun = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        return time.perf_counter() - begun


def show(name, seconds):
    print(
        f"{name:28} median {1000 * statistics.median(seconds):5.0f} ms, worst {1000 * max(seconds):5.0f} ms"
    )


def main():
    show(
        "start to first verdict",
        [start_seconds([sys.executable, "-m", __spec__.name, "start"]) for _ in range(5)],
    )
    import numpy as np
    from PySide6.QtCore import QTimer

    from lashing_app import assess
    from lashing_app.editing.containers import amend

    application, window = opened()
    session, bays, edits, ticks = window.session, [], [], []
    for group in session.ship.bay_groups:
        begun = time.perf_counter()
        session.show_bay(group.number)
        application.processEvents()
        bays.append(time.perf_counter() - begun)
    show("change of bay", bays)

    timer = QTimer(interval=10, timeout=lambda: ticks.append(time.perf_counter()))
    timer.start()
    for index in range(500, 13_000, 600):
        box = session.condition.containers[index]
        session.go_to(box.slot)
        application.processEvents()
        ticks.append(begun := time.perf_counter())
        session.edit(
            "mass", lambda condition, box=box: amend(session.ship, condition, [box], mass_t=box.mass_t + 1)
        )
        until_current(application, session)
        edits.append(time.perf_counter() - begun)
        ticks.append(None)
    show("edit to new verdict", edits)
    pauses = [b - a for a, b in pairwise(ticks) if a and b]
    print(f"longest pause of the window  {1000 * max(pauses):.0f} ms")
    fresh = assess(session.ship, session.condition)
    assert np.array_equal(fresh.lashing.values_kn, session.result.lashing.values_kn)
    assert fresh.findings == session.result.findings
    window.documents.autosave.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["LASHING_APP_HOME"] = home
        if sys.argv[1:] == ["start"]:
            import lashing_app.cli  # noqa: F401 (a real start pays for this too)

            keep = opened()
            print("ready", flush=True)
        else:
            main()
