"""The lashed stack ends of a full demo-large, by OpenSees and by `assess`: python -m tests.benchmarks.opensees

It needs `pip install ".[benchmark]"` and Debian's libblas3 and liblapack3. The finite-element model shares only its
loads and geometry with the program. Units are kN and mm.
"""

import math
import os
import resource
import statistics
import time

import numpy as np

from lashing_app import assess, load_ship, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.lashing.model import model_of
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.result.lashing import Roll
from lashing_app.calc.rules import kr_2025 as rule

RIGID, SLACK, SPACING = 1e7, 1e-5, 2259.0


class Stack:
    """A frame for each tier that racks on its diagonal, on two joints that can open. It is loaded toward +x.

    Each model is built once and serves all six load cases, each starting from the last one's answer.
    """

    def __init__(self, ops, ship, end, toward, heights, masses, racking, gap):
        self.ops, self.tags, self.tiers = ops, 0, len(heights)
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        levels, kv = np.append(0, np.cumsum(heights)).tolist(), ship.deck.joint_stiffness_kn_mm or RIGID
        rigid = self.material("Elastic", RIGID)
        below = [self.node(x, 0.0, 1, 1) for x in (0.0, SPACING)]
        self.corners = []
        for tier, height in enumerate(heights):
            bottom, top = ([self.node(x, z) for x in (0.0, SPACING)] for z in levels[tier : tier + 2])
            for one, other in (bottom, top, (bottom[0], top[0]), (bottom[1], top[1])):
                ops.element("Truss", self.tag(), one, other, 3000.0, rigid)
            diagonal = math.hypot(SPACING, height)
            ops.element(
                "Truss",
                self.tag(),
                bottom[0],
                top[1],
                racking[tier] * diagonal**3 / SPACING**2 / RIGID,
                rigid,
            )
            # Forces count from the settled stack, so a joint opens when its weight has been taken off.
            weight = 9.81 * sum(masses[tier:]) / 4
            shut = weight / kv
            curve = [
                (-1e3, -1e3 * kv),
                (0.0, 0.0),
                (shut, weight),
                (shut + gap, weight + SLACK * gap),
                (shut + gap + 1e3, weight + 1e3 * kv),
            ]
            strains, stresses = zip(*curve, strict=True)
            joint = (
                self.material("ElasticMultiLinear", "-strain", *strains, "-stress", *stresses)
                if gap
                else self.material("Elastic", kv)
            )
            for side in range(2):
                ops.element(
                    "zeroLength", self.tag(), below[side], bottom[side], "-mat", rigid, joint, "-dir", 1, 2
                )
            self.corners.append({"bottom": bottom, "top": top})
            below = top
        self.rig(ship, end, toward, levels)
        ops.timeSeries("Constant", 1)
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("BandSPD")
        ops.test("NormUnbalance", 1e-2, 25)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def tag(self):
        self.tags += 1
        return self.tags

    def node(self, x, z, *fixed):
        self.ops.node(tag := self.tag(), x, z)
        if fixed:
            self.ops.fix(tag, *fixed)
        return tag

    def material(self, kind, *values):
        self.ops.uniaxialMaterial(kind, tag := self.tag(), *values)
        return tag

    def rig(self, ship, end, toward, levels):
        ops, self.rods = self.ops, []
        bridge, ground = self.node(0.0, 0.0, 0, 1), self.node(0.0, 0.0, 1, 1)
        spring = self.material("Elastic", ship.patterns[end.pattern].bridge_stiffness_kn_mm or RIGID)
        ops.element("zeroLength", self.tag(), ground, bridge, "-mat", spring, "-dir", 1)
        pulls_only = self.material("Elastic", 1.0, 0.0, 1e-7)
        for number, fitted in enumerate(end.rods):
            rod = fitted.rod
            level = levels[rod.tier - (rod.casting == "bottom")]
            reach, rise = 1000 * rod.reach_m, level - 1000 * rod.anchor_height_m
            in_plane, length = math.hypot(reach, rise), math.hypot(reach, rise, 1000 * rod.offset_m)
            for side in (0, 1) if rod.side is None else (int(rod.side == toward),):
                outward = (1 if side else -1) * (1 if rod.kind == "external" else -1)
                anchor = self.node(side * SPACING + outward * reach, level - rise, 0, 1)
                ops.equalDOF(bridge, anchor, 1)
                area = ship.rods[rod.rod].axial_stiffness_kn * (in_plane / length) ** 3
                ops.element(
                    "Truss",
                    tag := self.tag(),
                    anchor,
                    self.corners[rod.tier - 1][rod.casting][side],
                    area,
                    pulls_only,
                )
                self.rods.append((number, tag, length / in_plane))

    def tensions(self, across, upward):
        """With a sideways force at the top of each tier, and a vertical one on each of its two corners."""
        ops = self.ops
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        for corners, push, lift in zip(self.corners, across, upward, strict=True):
            for node in corners["top"]:
                ops.load(node, push / 2, lift)
        if ops.analyze(1):
            self.search()
        return [(number, ops.basicForce(tag)[0] * scale) for number, tag, scale in self.rods]

    def search(self):
        """Newton's method can jump to and fro across a joint's play."""
        ops = self.ops
        ops.test("NormUnbalance", 1e-2, 200)
        ops.algorithm(
            "NewtonLineSearch",
            "-type",
            "Bisection",
            "-tol",
            0.01,
            "-maxIter",
            60,
            "-minEta",
            1e-9,
            "-maxEta",
            1.0,
        )
        assert ops.analyze(1) == 0, "OpenSees did not converge"
        ops.test("NormUnbalance", 1e-2, 25)
        ops.algorithm("Newton")


def problems(ship, result):
    """Each lashed end with its heights, masses, racking stiffnesses and six cases of loads."""
    lashing, boxes, sea = result.lashing, result.lashing.boxes, result.lashing.motions
    roll = Roll(np.array([sea.roll_deg]), np.array([sea.roll_rad_s2]))
    mass = boxes.mass_t
    _, ay, az = rule.accelerations(sea, roll, ship.particulars.lbp_m, boxes.x_m, boxes.y_m, boxes.z_m)
    area = model_of(ship, Manifest(result.condition.containers), {}).wind_area_m2
    inertia, wind = ay * mass / 2, rule.wind_pressures_kn_m2(roll, lashing.wind_speed_m_s) * area / 2
    for end in filter(lambda end: end.rods, map(lashing.end, lashing.end_table.keys)):
        own = list(end.boxes)
        across = 0.45 * inertia[:, own] + wind[:, own] / 2
        across[:, :-1] += 0.55 * inertia[:, own[1:]] + wind[:, own[1:]] / 2
        heights = 1000 * (boxes.height_m[own] + ship.deck.fitting_height_m)
        loads = list(zip(across.tolist(), ((az[:, own] + 9.81) * mass[own] / 4).tolist(), strict=True))
        yield (
            end,
            heights.tolist(),
            mass[own].tolist(),
            rule.RULE.racking_stiffnesses_kn_mm(boxes.height_m[own]).tolist(),
            loads,
        )


def solve_all(ship, result, now_and_then):
    """OpenSees' seconds, its problems, and the greatest difference from the result in a rod."""
    import openseespy.opensees as ops

    ops.logFile(os.devnull, "-noEcho")
    theirs_s, count, worst_kn = 0.0, 0, 0.0
    for number, (end, heights, masses, walls, loads) in enumerate(list(problems(ship, result))):
        start, greatest = time.perf_counter(), [0.0] * len(end.rods)
        for toward in ("starboard", "port")[: 1 + any(fitted.rod.side for fitted in end.rods)]:
            for racking in walls:
                for gap in (0.0, ship.deck.twistlock_gap_mm):
                    stack = Stack(ops, ship, end, toward, heights, masses, racking, gap)
                    for case in loads:
                        count += 1
                        for rod, tension in stack.tensions(*case):
                            greatest[rod] = max(greatest[rod], tension)
        theirs_s += time.perf_counter() - start
        worst_kn = max(worst_kn, *(abs(a - b.tension_kn) for a, b in zip(greatest, end.rods, strict=True)))
        if number % 50 == 0:  # throughout the run, since a shared machine's speed drifts
            now_and_then()
    assert worst_kn < 0.5
    return theirs_s, count, worst_kn


def main():
    ship = load_ship("demo-large")
    condition, ours = read_condition(bundled("ship_data", "demo-large", "plans", "full.edi")), []

    def time_ours():
        start = time.perf_counter()
        assess(ship, condition)
        ours.append(time.perf_counter() - start)

    result = assess(ship, condition)
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    theirs_s, count, worst_kn = solve_all(ship, result, time_ours)
    median_s = statistics.median(ours)
    print(f"OpenSees: {count:,} problems in {theirs_s:.1f} s")
    print(
        f"assess, whole: {1000 * median_s:.0f} ms, {theirs_s / median_s:.0f} times as fast; peak {peak_mb:.0f} MB"
    )
    print(f"Greatest difference in a rod's force: {worst_kn:.3f} kN")


if __name__ == "__main__":
    main()
