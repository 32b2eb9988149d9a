"""Time `check` on the real plan as a whole process: python -m tests.benchmarks.real_plan"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.shared_data import SHARED

COMMAND = [
    *(sys.executable, "-m", "lashing_app", "check", SHARED / "baplie" / "oocl_beijing_v20.edi"),
    *("--ship", SHARED / "ships" / "oocl-beijing", "--draught", "11.5", "--gm", "2.5", "--route", "pacific"),
]


def seconds(*options):
    start = time.perf_counter()
    assert subprocess.run([*COMMAND, *options], capture_output=True).returncode == 3
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name, options in {
            "summary": [],
            "--json": ["--json"],
            "--pdf": ["--pdf", Path(folder, "r.pdf")],
        }.items():
            print(f"{name:8} {statistics.median(seconds(*options) for _ in range(5)):.2f} s")
