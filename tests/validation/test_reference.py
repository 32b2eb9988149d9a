"""The real OOCL BEIJING plan against results from a separate implementation of the method."""

import csv

import pytest
from numpy.testing import assert_allclose

import lashing_app
from lashing_app.calc.model.result.lashing import FORCES
from tests.shared_data import shared
from tests.validation.plain_method import PlainResult

FORCE_TOLERANCE_KN = 0.5


def table(name):
    with shared("reference", name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def result():
    ship = lashing_app.load_ship(shared("ships", "oocl-beijing"))
    plan = shared("baplie", "oocl_beijing_v20.edi")
    condition = lashing_app.read_condition(plan, draught_m=11.5, gm_m=2.5, route="pacific")
    return lashing_app.assess(ship, condition)


@pytest.fixture(scope="module")
def reference(result):
    """The reference's rows in the order of the plan."""
    rows = {row["slot"]: row for row in table("containers.csv")}
    places = [box.place for box in result.condition.containers]
    assert len(places) == 2799
    assert sorted(places) == sorted(rows)
    return [rows[place] for place in places]


def assert_column(found, rows, name, tolerance):
    assert_allclose(found, [float(row[name]) for row in rows], rtol=0, atol=tolerance, err_msg=name)


@pytest.mark.parametrize("force", FORCES)
def test_every_force_of_every_container(result, reference, force):
    found = result.lashing.forces_kn[:, FORCES.index(force)]
    assert_column(found, reference, f"{force}_kn", FORCE_TOLERANCE_KN)


def test_masses_heights_and_wind_exposure(result, reference):
    assert_column([box.mass_t for box in result.condition.containers], reference, "mass_t", 0.001)
    assert_column(result.lashing.boxes.z_m, reference, "z_m", 0.001)
    assert_column(result.lashing.boxes.wind_exposure, reference, "wind_exposure", 0.001)


def test_stack_masses(result):
    rows = {(int(row["bay"]), int(row["row"]), row["level"]): row for row in table("stacks.csv")}
    stacks = {stack.line.key: stack for stack in result.lashing.stacks}
    assert stacks.keys() == rows.keys()
    assert_column([stacks[key].mass_t for key in rows], rows.values(), "mass_t", 0.001)
    assert_column([stacks[key].mass_check.limit for key in rows], rows.values(), "max_mass_t", 0)


def test_torsion(result):
    rows, points = table("torsion.csv"), result.torsion.points
    assert [point.name for point, _ in points] == [row["name"] for row in rows]
    assert_column([check.value for _, check in points], rows, "moment_knm", 0.1)


def test_the_plain_implementation_meets_the_reference_too(result, reference):
    """On some bays only, as it is slow."""
    bays = {1, 3, 5, 7, 13, 15, 29, 31}
    plain = PlainResult(result.ship, result.condition, bays)
    solved = [i for i, box in enumerate(plain.boxes) if box.columns[0][0] in bays]
    assert len(solved) > 200
    for force in FORCES:
        found = [plain.boxes[i].force(force) for i in solved]
        assert_column(found, [reference[i] for i in solved], f"{force}_kn", 0.02)
    assert_column([box.z_m for box in plain.boxes], reference, "z_m", 0.001)
    assert_column([box.exposure for box in plain.boxes], reference, "wind_exposure", 0.001)
    rows = table("torsion.csv")
    assert_column([plain.torsion_knm(float(row["x_m"])) for row in rows], rows, "moment_knm", 0.1)
