"""This program beside the first release, on that release's demo-large: python -m tests.benchmarks.first_release

The two take turns, since a shared machine's speed drifts. Name some of start, edit, report and assess to run only
those. It needs git, a display or QT_QPA_PLATFORM=offscreen, and for assess what `opensees` needs.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

FIRST_RELEASE = "40b969e"
ROOT = Path(__file__).parents[2]
WINDOW = ROOT / "tests" / "benchmarks" / "window.py"
ASSESSING = """
import sys, time
from lashing_app import assess, load_ship, read_condition
ship, condition = load_ship(sys.argv[1]), read_condition(sys.argv[2])
assess(ship, condition)
for _ in sys.stdin:
    start = time.perf_counter()
    assess(ship, condition)
    print(time.perf_counter() - start, flush=True)
"""


class Programs:
    def __init__(self, scratch):
        self.scratch, self.trees = scratch, (scratch / "first", ROOT)
        self.trees[0].mkdir()
        archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x"], cwd=self.trees[0], input=archive.stdout, check=True)
        self.ship = self.trees[0] / "ship_data" / "demo-large"
        self.plan = self.ship / "plans" / "full.edi"

    def start(self, tree, *arguments):
        """With an empty data folder, and with compiled files kept as in an installed program."""
        own = {"PYTHONPATH": str(tree), "PYTHONPYCACHEPREFIX": str(self.scratch / "compiled")}
        own |= {"PYTHONDONTWRITEBYTECODE": "", "LASHING_APP_HOME": tempfile.mkdtemp(dir=self.scratch)}
        pipes = {
            "stdin": subprocess.PIPE,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.DEVNULL,
            "text": True,
        }
        return subprocess.Popen([sys.executable, "-P", *arguments], env=os.environ | own, **pipes)

    def in_turns(self, rounds, measure):
        """Pairs of the first release's figure and ours, after a round that is not counted."""
        return [[measure(tree) for tree in self.trees] for _ in range(rounds + 1)][1:]


def show(name, pairs, target):
    first_s, our_s = (median(own) for own in zip(*pairs, strict=True))
    share = median(ours / first for first, ours in pairs)
    wanted = f", target {target:.0%}" if target else ""
    print(f"{name:28} {1000 * first_s:6.0f} ms, now {1000 * our_s:5.0f} ms: {share:.0%}{wanted}", flush=True)


def start(programs):
    def seconds(tree, until):
        begun = time.perf_counter()
        with programs.start(tree, WINDOW, programs.ship, until) as process:
            assert process.stdout.readline()
            return time.perf_counter() - begun

    show("Start to the first verdict", programs.in_turns(21, partial(seconds, until="--verdict")), 0.6)
    show("Start to the painted bay", programs.in_turns(5, partial(seconds, until="--bay")), None)


def edit(programs):
    rounds = programs.in_turns(
        3, lambda tree: json.loads(programs.start(tree, WINDOW, programs.ship).communicate()[0])
    )
    for name, key, target in (
        ("Edit to painted verdict", "edit", 1 / 3),
        ("Edit to painted bay", "edit, bay too", None),
        ("Swap to painted verdict", "swap", None),
        ("Longest pause of the window", "longest pause", 1 / 4),
        ("Usual pause in an edit", "edit pause", None),
        ("Change of bay", "bay", None),
    ):
        show(name, [(first[key], ours[key]) for first, ours in rounds], target)


def report(programs):
    def seconds(tree):
        pdf = Path(tempfile.mkdtemp(dir=programs.scratch), "report.pdf")
        begun = time.perf_counter()
        programs.start(
            tree, "-m", "lashing_app", "check", programs.plan, "--ship", programs.ship, "--pdf", pdf
        ).communicate()
        assert pdf.stat().st_size > 500_000
        return time.perf_counter() - begun

    show("check --pdf", programs.in_turns(5, seconds), 0.5)


def assess(programs):
    import lashing_app
    from tests.benchmarks.opensees import solve_all

    workers = [programs.start(tree, "-c", ASSESSING, programs.ship, programs.plan) for tree in programs.trees]
    pairs = []

    def seconds(worker):
        print(file=worker.stdin, flush=True)
        return float(worker.stdout.readline())

    ship = lashing_app.load_ship(programs.ship)
    result = lashing_app.assess(ship, lashing_app.read_condition(programs.plan))
    theirs_s, count, worst_kn = solve_all(ship, result, lambda: pairs.append(list(map(seconds, workers))))
    for worker in workers:
        worker.communicate()
    show("assess", pairs, None)
    first, ours = (theirs_s / median(own) for own in zip(*pairs, strict=True))
    print(f"OpenSees: {count:,} problems in {theirs_s:.1f} s, rods within {worst_kn:.2f} kN")
    print(f"assess against OpenSees      {first:6.0f} times, now {ours:.0f} times, target 100")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        both = Programs(Path(folder))
        for part in (start, edit, report, assess):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(both)
