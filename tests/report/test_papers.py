"""The papers of a departure, read back from their PDF."""

from dataclasses import replace

import pypdfium2
import pytest

import lashing_app
from lashing_app import Condition, assess
from lashing_app.advice.ceiling import gm_ceiling
from lashing_app.advice.limits import limits_of
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.calc.model.slot import StackEnd
from lashing_app.calc.model.voyage import Call, Voyage
from lashing_app.calc.voyage import assess_voyage
from lashing_app.present.papers.passage import Leg, leg_of
from lashing_app.present.verdict import verdict_parts
from lashing_app.report.papers import PAPERS, PrintOrder
from lashing_app.report.voyage import voyage_report
from tests.cli import run
from tests.report.samples import assessed, demo, light, overloaded, unknown
from tests.shared_data import ROOT
from tests.small_ship import box, check, condition, small_ship
from tests.validation.test_sofia import booklet_condition, sofia

MIXED = ROOT / "test_conditions/demo/02-mixed.lashing"


def pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def page_of(name, result, leg=None, acceptance=None):
    (page,) = pages(PAPERS[name].make(PrintOrder(result, leg or leg_of(result.condition), acceptance)))
    return page


@pytest.fixture(scope="module")
def listing():
    """She lists on departure alone."""
    upright = lashing_app.read_condition(MIXED)
    tank = max(
        assess(demo(), upright).states[0].tanks, key=lambda own: abs(own.mass.y_m * own.mass.mass_t)
    ).tank
    changed = Filling(tank.code, 0.0)
    tanks = (*(own for own in upright.tanks if own.code != tank.code), changed)
    return assess(demo(), replace(upright, tanks=tanks, arrival_tanks=upright.tanks))


def test_departure_and_arrival_stand_side_by_side(listing):
    page = page_of("departure", listing)
    leaves, arrives = (state.flotation for state in listing.states)
    assert f"Draught aft (AP) {leaves.draught_aft_m:.2f} m {arrives.draught_aft_m:.2f} m" in page
    assert f"List {abs(listing.states[0].heel_deg):.1f}° to" in page
    assert (
        f"Deadweight {listing.states[0].total.mass_t - demo().hull.settings.lightship.mass_t:,.0f} t" in page
    )
    assert f"GM ceiling (lashing) {limits_of(listing).ship.gm_m.words('m')}" in page
    for words in (listing.scope, demo().mark, demo().provenance, "GM floor", "Chief officer", "Master"):
        assert words in page


def test_the_sheet_has_the_draughts_read_and_does_not_vouch_for_the_plans_file(listing):
    read = {"read_draughts_m": Marks(aft=7.3, mid=7.2, fore=7.1), "header": PlanHeader(file_name="a.edi")}
    page = page_of("departure", assess(demo(), replace(listing.condition, **read)))
    assert "Draughts read: 7.10 m fore, 7.20 m mid, 7.30 m aft" in page and "Plan, before any edits" in page


def test_page_one_of_the_report_gives_the_greater_list_and_its_state(listing, monkeypatch):
    monkeypatch.setattr(type(listing), "hull", listing.states[1])
    tiles = {tile.name: tile.text for tile in next(verdict_parts(listing)).tiles}
    assert tiles["List on departure"].startswith(f"{abs(listing.states[0].heel_deg):.1f}°")
    assert {"Trim on arrival", "GM on arrival, computed", "Draught on arrival, computed"} <= tiles.keys()


@pytest.mark.parametrize("boxes", [light(), overloaded(), unknown(), []])
def test_the_ceiling_is_that_of_the_limits(boxes):
    result = assessed(boxes)
    cheap, full = gm_ceiling(result), limits_of(result).ship.gm_m
    assert (cheap.status, cheap.figure) == (full.status, pytest.approx(full.figure, abs=0.0051))


def test_the_ceiling_under_a_manual():
    plan = lashing_app.read_condition(ROOT / "test_conditions/demo-manual/01-table.lashing")
    result = assess(lashing_app.load_ship("demo-manual"), plan)
    assert gm_ceiling(result).figure == pytest.approx(limits_of(result).ship.gm_m.figure, abs=0.0051)


def test_a_ship_with_no_containers_and_one_with_no_hull_tables():
    assert "port of discharge" not in page_of("departure", assess(sofia(), booklet_condition("3")))
    assert "her data has no hull tables" in page_of("departure", check(box("0020082")))


def test_too_much_is_counted_and_all_that_stops_a_pass_is_named():
    result = check(box("0020082"), title="Long " * 200)
    boxes = tuple(box("0020082", discharge_port=f"{n} far away " * 9) for n in range(20))
    stops = [Finding(f"stop-{n}", "not-assessed", f"stop-{n} " + "word " * 300, "") for n in range(100)]
    warnings = [Finding(f"warn-{n}", "warning", "Mind.", "") for n in range(100)]
    confirmed = Finding("doubted", "warning", "It was doubted.", "", confirmation="Seen")
    result = replace(
        result, findings=(*stops, *warnings, confirmed), condition=replace(result.condition, containers=boxes)
    )
    page = page_of("departure", result, Leg("Far " * 99, ("Away " * 99,)))
    assert all(f"{own.code} " in page for own in stops) and "doubted" in page
    for words in ("100 more warnings", "12 more ports 12 24 120.0", "Total 20 40 200.0", "Signature"):
        assert words in page


def test_only_a_full_check_of_a_departure_for_sea_reads_as_a_pass():
    ship, stow = small_ship(), condition(box("0020082"))
    sound = assess(ship, stow)
    accepted = Acceptance("the master", "2026-01-02T03:04:05", "pass", "")
    page = page_of("departure", sound, acceptance=accepted)
    assert "PASS: within limits" in page and "Accepted for departure. By the master" in page
    for words, result, leg in (
        ("PARTIAL CHECK", assess(ship, stow, only=["stack-weight"]), None),
        ("HARBOUR CONDITION", replace(sound, condition=replace(stow, harbour=True)), None),
        ("ESTIMATED SHIP DATA", replace(sound, ship=replace(ship, estimated=("breadth_m",))), None),
        ("NOT A DEPARTURE", sound, Leg("A", (), "1 of 2, arrival", "arrival")),
    ):
        page = page_of("departure", result, leg)
        assert result.verdict == "pass" and words in page and "PASS" not in page


def test_the_stow_plan_has_a_letter_for_each_box():
    boxes = (
        box("0020082", discharge_port="ONE"),
        box("0020182", discharge_port="one"),
        box("0010282", "22G1", discharge_port="TWO"),
    )
    page = page_of("stow-plan", check(*boxes))
    assert "A ONE: 2 boxes, 4 TEU, 20.0 t" in page and "B TWO: 1 box, 1 TEU" in page
    drawn = page.partition("Bay 01 (02)")[2].replace("Bay", "")
    assert (drawn.count("A"), drawn.count("b")) == (4, 1)


def test_the_reefer_list_names_a_missing_plug():
    ship = small_ship()
    plugged = replace(ship, lines=tuple(replace(line, reefer_tiers=(82,)) for line in ship.lines))
    boxes = [box(slot, "45R1", temperature_c=-18.0, id=f"R{slot}") for slot in ("0020082", "0020084")]
    page = page_of("reefers", check(*boxes, box("0020182", "45R1", id="IDLE"), ship=plugged))
    assert (
        "R0020082 45R1 -18.0 °C yes" in page and "R0020084 45R1 -18.0 °C NO PLUG" in page and "IDLE" in page
    )
    assert "not known" in page_of("reefers", check(*boxes))


def test_the_bridge_card_names_what_it_holds_for(listing):
    result = assess(demo(), replace(listing.condition, rigging={StackEnd(22, 1, "fore"): ""}))
    page = page_of("bridge", result)
    for words in (
        result.lashing.route,
        "Draught",
        "on departure",
        "bay 22 row 01 fore end: no rods",
        "Greatest roll",
        "Surf-riding",
    ):
        assert words in page


def test_a_voyage_has_its_restows_and_a_sheet_for_each_call():
    aboard = box("0020182", discharge_port="AAA"), box("0020184", discharge_port="BBB", id="OVER")
    calls = tuple(Call(port, inputs={"draught_m": 10.0, "gm_m": 1.5}) for port in ("AAA", "BBB"))
    first, *_, leaving, last = pages(
        voyage_report(assess_voyage(small_ship(), Voyage(Condition(aboard), calls)))
    )
    assert "Restows (1)" in first and "OVER 42G1 BBB 0020184 0020182" in first
    assert "1 of 2, departure AAA BBB" in leaving and "2 of 2, departure BBB" in last


def test_a_voyage_draws_the_bays_that_fail_and_those_asked_for():
    def drawn(mass_t, bays=()):
        aboard = [box(f"00201{tier}", mass_t=mass_t, discharge_port="BBB") for tier in (82, 84, 86)]
        aboard.append(box("0060182", discharge_port="AAA"))
        calls = tuple(Call(port, inputs={"draught_m": 10.0, "gm_m": 1.5}) for port in ("AAA", "BBB"))
        result = assess_voyage(small_ship(), Voyage(Condition(tuple(aboard)), calls))
        return [
            page for page in pages(voyage_report(result, bays=bays)) if "Departure from call 1, AAA" in page
        ]

    (failing,), (asked,) = drawn(45.0), drawn(8.0, [2])
    assert "LIMITS EXCEEDED" in failing and "within limits" in asked
    assert not drawn(8.0)


def test_the_command_line_prints_a_paper_by_name(tmp_path):
    pdf = tmp_path / "sheet.pdf"
    given = "check", MIXED, "--ship", "demo"
    assert run(*given, "--pdf", pdf, "--paper", "departure").exit_code == 0
    (page,) = pages(pdf.read_bytes())
    assert "Departure sheet" in page
    for options, said in (
        (("--pdf", pdf, "--paper", "menu"), "stow-plan"),
        (("--paper", "departure"), "--pdf FILE"),
        (("--pdf", pdf, "--paper", "bridge", "--only", "lashing"), "needs a full check"),
    ):
        done = run(*given, *options)
        assert done.exit_code == 2 and said in " ".join(done.output.split())
