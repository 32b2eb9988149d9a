"""Time the bundle from its start to a window with its verdict: python -m tests.benchmarks.bundle [PROGRAM]

It watches the screen, so give it one of its own: xvfb-run -s "-screen 0 1366x768x24". The last picture is kept
as build/bundle-window.png.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
from PySide6.QtGui import QGuiApplication

from installer.build import WORK
from lashing_app.drawing.palette import DAY

LIMIT_S, WATCH_S = 3.0, 6.0
WATCHED_PX = 400  # the corner with the verdict and part of the bay: copying the whole screen slows the start


def start_seconds(screen, command):
    """Until the screen first looks as it does in the end, when it must show a pass."""
    frames = []
    with tempfile.TemporaryDirectory() as home:
        begun = time.perf_counter()
        with subprocess.Popen(command, env={**os.environ, "LASHING_APP_HOME": home}) as process:
            while time.perf_counter() - begun < WATCH_S:
                time.sleep(0.05)
                image = screen.grabWindow(0, 0, 0, WATCHED_PX, WATCHED_PX).toImage()
                frames.append((time.perf_counter() - begun, hash(bytes(image.constBits()))))
            screen.grabWindow(0).save(str(WORK.parent / "bundle-window.png"))
            process.terminate()
    pixels = np.frombuffer(image.constBits(), np.uint32) & 0xFFFFFF
    if (pixels == int(DAY.muted[1:], 16)).sum() < 5000:  # the plate of a demonstration's pass
        sys.exit(f"No verdict within {WATCH_S:.0f} s. See build/bundle-window.png.")
    return next(seconds for seconds, frame in frames if frame == frames[-1][1])


def main():
    program = sys.argv[1] if len(sys.argv) > 1 else WORK / "frozen/lashing-app/lashing-app"
    application, worst = QGuiApplication([]), 0.0
    for ship in ("demo", "demo-large"):
        seconds = [
            start_seconds(application.primaryScreen(), [program, "open", "--ship", ship]) for _ in range(3)
        ]
        print(f"{ship:12} median {statistics.median(seconds):.2f} s, worst {max(seconds):.2f} s")
        worst = max(worst, *seconds)
    sys.exit(f"Over the limit of {LIMIT_S:.0f} s." if worst > LIMIT_S else 0)


if __name__ == "__main__":
    main()
