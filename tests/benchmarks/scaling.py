"""Time and memory of `assess` from a tenth of demo-large's load to all of it: python -m tests.benchmarks.scaling"""

import statistics
import time
import tracemalloc
from dataclasses import replace

from lashing_app import assess, load_ship, read_condition
from lashing_app.advice.limits import limits_of
from lashing_app.bundled_data import bundled


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main():
    ship, full = (
        load_ship("demo-large"),
        read_condition(bundled("ship_data", "demo-large", "plans", "full.edi")),
    )
    whole = assess(ship, full)
    # Whole bays from midships outward, at the full load's draught and GM, so that every stack's problem stays the same.
    bays = sorted(whole.bays, key=lambda bay: abs(bay.group.x_m - ship.particulars.lbp_m / 2))
    voyage = replace(full, tanks=(), draught_m=whole.lashing.draught_m, gm_m=whole.lashing.gm_m)
    loads = [
        replace(voyage, containers=tuple(full.containers[i] for bay in bays[:n] for i in bay.boxes))
        for n in (2, 5, 10, 16, 99)
    ]
    times = zip(
        *([seconds(lambda load=load: assess(ship, load)) for load in loads] for _ in range(15)), strict=True
    )
    print("   TEU     ms  ms/1000 TEU     MB  MB/1000 TEU")
    for load, own in zip(loads, times, strict=True):
        teu, ms = (
            sum(1 if box.size.length_ft == 20 else 2 for box in load.containers),
            1000 * statistics.median(own),
        )
        tracemalloc.start()
        assess(ship, load)
        mb = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(f"{teu:6,} {ms:6.0f} {1000 * ms / teu:12.1f} {mb:6.1f} {1000 * mb / teu:12.2f}")
    print(
        f"Limits of the full stow: {statistics.median(seconds(lambda: limits_of(whole)) for _ in range(3)):.1f} s"
    )


if __name__ == "__main__":
    main()
