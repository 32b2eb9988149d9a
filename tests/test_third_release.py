"""All that release 0.3.0 stored opens whole. It made these samples, and none of them is ever made again."""

import shutil

import pytest

import lashing_app
from lashing_app.api.ships import load_cases
from lashing_app.api.verify import verify
from lashing_app.calc.model.condition.hold_cargo import Coils
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.formats.condition.saved import read_saved_condition, write_condition
from lashing_app.formats.sequence.file import read_sequence
from lashing_app.formats.voyage.saved import read_saved_voyage, write_voyage
from lashing_app.store import installed
from tests.bulk_barge import bulk_barge
from tests.shared_data import ROOT
from tests.small_ship import codes
from tests.store.people import cheap_people, sign_in_as  # noqa: F401

SAMPLES = ROOT / "tests" / "samples"
PAINT = GoodsItem("3", "1263", "II", 12.0, ("6.1",), "PAINT", "full", (1,), True, state="liquid")


@pytest.fixture(scope="module")
def signed(tmp_path_factory):
    """Ships signed with key-format-1.key: the small ship, the same under a manual with no wind, and the bulk barge."""
    folder = tmp_path_factory.mktemp("calculation-3")
    shutil.unpack_archive(SAMPLES / "signed-calculation-3.zip", folder)
    return folder


def test_a_condition_of_format_3():
    data = (SAMPLES / "condition-format-3.lashing").read_bytes()
    condition, ship = read_saved_condition(data, "sample")
    (goods, reefer), (wheat, coils, unnamed) = condition.containers, condition.cargo
    assert (goods.goods_items, reefer.safe_reefer, condition.weights[0].breadth_m) == ((PAINT,), True, 20)
    assert (wheat.kind, wheat.z_m, unnamed.kind_assumed) == ("grain", 6, True)
    assert coils.coils == Coils(20, 1.5, 1.5, 3, True, 2, True, 1.2, 0.1)
    assert [(own.box.id, own.reason) for own in condition.ashore] == [("ZZTU1000030", "No slot")]
    assert write_condition(condition, ship) == data


def test_a_voyage_of_format_2():
    data = (SAMPLES / "voyage-format-2.lashing").read_bytes()
    voyage, ship = read_saved_voyage(data, "sample")
    first, second = voyage.calls
    assert (first.cargo.load[0].goods_items, first.inputs["ashore"][0].reason) == ((PAINT,), "No slot")
    assert voyage.start.containers[0].safe_reefer and second.inputs["cargo"][0].name == "Wheat"
    assert read_saved_voyage(write_voyage(voyage, ship), "again").voyage == voyage


def test_a_sequence_of_format_1():
    sequence = read_sequence(SAMPLES / "sequence-format-1.toml", bulk_barge()).sequence
    rates = sequence.pump_rate_m3_h, sequence.loading_rate_t_h, sequence.loaders
    assert (rates, sequence.port) == ((500, 2000, 1), "Narvik")
    assert [(own.hold, own.mass_t) for own in sequence.first.cargo] == [("1", 2000), ("5", 2000)]
    amounts = [(step.hours, step.holds[0].mass_t, step.tanks[0].amount) for step in sequence.steps]
    assert amounts == [(2, 2000, 50), (None, 3000, 0)]
    assert sequence.steps[0].holds[0].grade.name == "Iron ore"


@pytest.mark.parametrize("name", ["small", "windless", "bulk"])
def test_a_ship_signed_with_calculation_3_verifies_and_stays_approved(signed, name):
    sign_in_as("administrator")
    installed_as = installed.install(signed / f"{name}.ship", confirm=True)
    sign_in_as("master")
    verification = verify(installed_as, reference=None, progress=None)
    assert verification.passed and not verification.earlier
    assert [case.worst_percent for case in verification.cases] == pytest.approx([0, 0], abs=0.01)
    assert lashing_app.load_ship(installed_as).standing == "approved"
    assert ("verification-doubted-since" in codes(verification)) == (name != "small")


@pytest.mark.parametrize(
    ("name", "case", "doubts"),
    [
        ("windless", "light", {"ship-loads-windless", "ship-hold-share-zero"}),
        ("bulk", "unnamed", {"cargo-may-be-stowage-factor"}),
    ],
)
def test_what_she_passed_then_is_doubted_on_a_voyage_until_it_is_confirmed(signed, name, case, doubts):
    ship = lashing_app.load_ship(signed / f"{name}.ship")
    (stored,) = (own for own in load_cases(signed / f"{name}.ship") if own.name == case)
    result = lashing_app.assess(ship, stored.condition)
    assert (stored.verdict, result.verdict) == ("pass", "incomplete")
    for code in doubts:
        result = lashing_app.assess(ship, lashing_app.confirm(result, code, "As in her manual"))
    assert result.verdict == "pass"
