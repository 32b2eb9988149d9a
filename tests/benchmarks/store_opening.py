"""What opening the largest ship from a signed store adds: python -m tests.benchmarks.store_opening"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from lashing_app import read_condition
from lashing_app.api.ships import ship_folder_files
from lashing_app.bundled_data import bundled
from lashing_app.store.approving import approve
from tests.store.stores import KEY

TIMED = """
import sys, time, lashing_app
start = time.perf_counter()
lashing_app.load_ship(sys.argv[1])
print(time.perf_counter() - start)
"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["LASHING_APP_HOME"] = scratch
        folder, store = bundled("ship_data", "demo-large"), Path(scratch, "large.ship")
        full = read_condition(folder / "plans" / "full.edi")
        approve(ship_folder_files(folder), [(str(n), full) for n in range(3)], KEY, store, by="Benchmark")
        print(f"Store with three full conditions: {store.stat().st_size / 1e6:.1f} MB")
        for source in (folder, store):
            times_s = [
                float(subprocess.check_output([sys.executable, "-c", TIMED, source])) for _ in range(5)
            ]
            print(f"{source.name}: {min(times_s) * 1000:.0f} ms")
