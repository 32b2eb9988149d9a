"""Time the window on a ship's full load: python -m tests.benchmarks.window [SHIP_FOLDER]

It needs a display, or QT_QPA_PLATFORM=offscreen. `first_release` runs this file on that release too.
"""

import json
import os
import runpy
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from functools import partial
from importlib import import_module
from itertools import pairwise
from pathlib import Path


def until_current(application, session):
    from PySide6.QtCore import QEventLoop

    while session.stale:
        application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    for _ in range(4):  # the verdict's repaint, and then the drawings'
        application.processEvents()


def leave_at_the_first_verdict():
    from lashing_app.desktop.verdict_bar import VerdictBar

    def paint_and_look(bar, event, paint=VerdictBar.paintEvent):
        paint(bar, event)
        if bar.current:
            assert bar._session.result.lashing.boxes.assessed.all() and bar.isVisible()
            print("painted", flush=True)
            os._exit(0)

    VerdictBar.paintEvent = paint_and_look


def in_window(folder, use):
    """Start the program as a user does, and call `use` once all is painted. With none, end at the verdict."""
    for module in ("cli", "desktop.start"):  # in the program's own order, and before Qt
        import_module(f"lashing_app.{module}")
    from PySide6.QtWidgets import QApplication, QMainWindow

    if use is None:
        leave_at_the_first_verdict()

    def instead_of_waiting(*_):
        application = QApplication.instance()
        window = next(own for own in application.topLevelWidgets() if isinstance(own, QMainWindow))
        until_current(application, window.session)
        assert window.session.result.lashing.boxes.assessed.all()
        print(json.dumps(use(application, window)), flush=True)
        os._exit(0)

    QApplication.exec = instead_of_waiting
    sys.argv[1:] = ["open", str(Path(folder, "plans", "full.edi")), "--ship", str(folder)]
    runpy.run_module("lashing_app", run_name="__main__")


def edits_of(ship):
    """By name, what makes an edit of a box. Each moves the GM, so every stack is solved again."""
    from lashing_app.editing.containers import amend, swap

    def heavier(condition, box):
        return partial(amend, ship, boxes=[box], mass_t=box.mass_t + 1)

    def swapped(condition, box):
        like = (own for own in condition.containers if own.size_type == box.size_type)
        return partial(swap, ship, boxes=[box, next(own for own in like if own.slot.bay != box.slot.bay)])

    return {"edit": heavier, "swap": swapped}


def look_for_a_moment():
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(150, loop.quit)
    loop.exec()


def stopwatch(application, window):
    """It times a step until the verdict is painted, and until the bay and all else is too."""
    from PySide6.QtCore import QEventLoop

    painted, widgets = {}, (window.verdict, window.bay_view.canvas)

    def note_paint(widget, event, paint):
        paint(event)
        if not window.session.stale:
            painted.setdefault(widget, time.perf_counter())

    def timed(step):
        painted.clear()
        begun = time.perf_counter()
        step()
        while len(painted) < len(widgets):
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        return painted[window.verdict] - begun, time.perf_counter() - begun

    for widget in widgets:
        widget.paintEvent = partial(note_paint, widget, paint=widget.paintEvent)
    return timed


def work(application, window):
    """Median seconds of each kind of step, and the longest that the window did not answer in or after an edit."""
    import numpy as np
    from PySide6.QtCore import Qt, QTimer

    from lashing_app import assess

    session, seconds, ticks, timed = window.session, defaultdict(list), [], stopwatch(application, window)
    window.showNormal()
    window.resize(1366, 768)
    for group in session.ship.bay_groups:
        begun = time.perf_counter()
        session.show_bay(group.number)
        application.processEvents()
        seconds["bay"].append(time.perf_counter() - begun)
    timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    for name, change in edits_of(session.ship).items():
        for index in range(500, 13_000, 900):
            box = session.condition.containers[index]
            session.go_to(box.slot)
            step = partial(session.edit, name, change(session.condition, box))
            look_for_a_moment()
            ticks[:] = [time.perf_counter()]
            for key, taken in zip((name, f"{name}, bay too"), timed(step), strict=True):
                seconds[key].append(taken)
            look_for_a_moment()
            seconds[f"{name} pause"].append(max(b - a for a, b in pairwise(ticks)))
        fresh = assess(session.ship, session.condition)
        assert np.array_equal(fresh.lashing.values_kn, session.result.lashing.values_kn, equal_nan=True)
        assert fresh.findings == session.result.findings
    medians = {name: statistics.median(own) for name, own in seconds.items()}
    return medians | {"longest pause": max(seconds["edit pause"])}


if __name__ == "__main__":
    given = [argument for argument in sys.argv[1:] if not argument.startswith("--")]
    ship_folder = given[0] if given else Path(__file__).parents[2] / "ship_data" / "demo-large"
    os.environ.setdefault("LASHING_APP_HOME", tempfile.mkdtemp())
    in_window(ship_folder, {"--verdict": None, "--bay": lambda *_: {}}.get(sys.argv[-1], work))
