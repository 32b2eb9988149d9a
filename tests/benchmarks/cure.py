"""The cure of the real plan, and a held box's slots in one bay of it: python -m tests.benchmarks.cure"""

import sys
import time
from statistics import median

from lashing_app import Container, assess, load_ship, read_condition
from lashing_app.stowing.cure import whole_cure
from lashing_app.stowing.one_box.slots import slot_verdicts
from tests.shared_data import shared


def timed(job, *arguments):
    start = time.process_time()
    return job(*arguments), time.process_time() - start


def cured(result):
    cure, seconds = timed(whole_cure, result)
    stops = sum(finding.severity != "warning" for finding in result.findings)
    print(
        f"{len(cure.uncured)} of {stops} findings left in {seconds:.1f} s; "
        f"{cure.boxes_moved} boxes moved in {len(cure.steps)} steps, {cure.cost.restows} restows"
    )
    return cure


def held(result):
    for size in "45G1", "22G1":
        box, groups = Container(None, "", size, 20.0), result.ship.bay_groups
        seconds = [timed(slot_verdicts, result, box, (), [group.number])[1] for group in groups]
        print(f"{result.ship.name}, {size}: one bay in {median(seconds):.3f} s, at most {max(seconds):.3f} s")


if __name__ == "__main__":
    ship, plan = load_ship(shared("ships", "oocl-beijing")), shared("baplie", "oocl_beijing_v20.edi")
    easy = cured(assess(ship, read_condition(plan, 11.5, 2.5, "pacific")))
    hard = cured(assess(ship, read_condition(plan, 9, 6, "north-atlantic")))
    held(easy.after)
    sys.exit(bool(easy.uncured or hard.uncured or easy.boxes_moved > 30))
