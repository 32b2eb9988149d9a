"""A voyage in the window: its states, its strip, its page and its files."""

from dataclasses import replace
from functools import partial

import pytest

import lashing_app
from lashing_app import Condition, InputError
from lashing_app.calc.model.condition.loading import ARRIVAL, DEPARTURE, Filling
from lashing_app.calc.model.voyage import Call, Consumable, Moment, Voyage
from lashing_app.desktop.recovery import Leftover
from lashing_app.desktop.voyage import verdicts as verdicts_module
from lashing_app.desktop.voyage.forms import VoyageForm
from lashing_app.desktop.voyage.verdicts import Verdicts
from lashing_app.editing import calls, containers
from lashing_app.editing.open_voyage import OpenVoyage
from lashing_app.editing.proposals import proposed_consumables, proposed_rotation
from lashing_app.store.home import home
from tests.desktop.driving import click, drop, press, rows_of, shown, shown_message
from tests.small_ship import box, small_ship

SHIP = small_ship()
TYPED = {"draught_m": 10.0, "gm_m": 1.5}
BOXES = tuple(box(slot, discharge_port=port) for slot, port in (("0020182", "B"), ("0020184", "A")))
HEAVY = [box(slot, discharge_port="B", mass_t=40.0) for slot in ("0020184", "0020186", "0020188")]
TWO_CALLS = Voyage(Condition(BOXES, **TYPED), tuple(Call(port, inputs=TYPED) for port in "AB"))


def fill_in(window, **texts):
    form = shown(window, VoyageForm)
    for name, text in texts.items():
        form.fields[name].setText(text)
    click(form.ok)
    return form


def amounts(fillings):
    return {own.code: own.amount for own in fillings}


def test_an_arrival_tank_follows_until_it_is_set_and_can_follow_again():
    tanks = Filling("DB1", 300), Filling("FO5P", 400)
    work = OpenVoyage(SHIP, Condition(tanks=tanks, arrival_tanks=(tanks[0], Filling("FO5P", 40))))
    work.edit("empty", work.shown.condition.change_tanks(DEPARTURE, ["DB1", "FO5P"], amount=100))
    assert amounts(work.shown.condition.arrival_tanks) == {"DB1": 100, "FO5P": 40}
    work.edit("set", work.shown.condition.change_tanks(ARRIVAL, ["DB1"], amount=7))
    work.edit("fill", work.shown.condition.change_tanks(DEPARTURE, ["DB1"], amount=200))
    assert amounts(work.shown.condition.arrival_tanks)["DB1"] == 7
    work.edit_voyage(
        "follow", calls.follow_again(work.history.present.voyage, Moment(0), ARRIVAL, ["DB1"], [])
    )
    assert amounts(work.shown.condition.arrival_tanks) == {"DB1": 200, "FO5P": 40}


def test_the_rotation_that_is_proposed_has_no_restow_where_one_has_none():
    assert proposed_rotation(SHIP, Condition(BOXES)) == ["A", "B"]
    turned = tuple(replace(own, discharge_port=port) for own, port in zip(BOXES, "AB", strict=True))
    assert proposed_rotation(SHIP, Condition(turned)) == ["B", "A"]


def test_the_call_that_holds_the_plan_stays_first():
    with pytest.raises(InputError) as refusal:
        calls.move_call(replace(TWO_CALLS, start=None), 0, 1)
    assert refusal.value.findings[0].code == "call-stays-first"


def test_harbour_limits_on_arrival_do_not_reach_the_departure_before():
    work = OpenVoyage(SHIP, TWO_CALLS)
    work.go_to(Moment(1, "arrival"))
    with pytest.raises(InputError, match="Harbour limits"):
        work.edit("limits", replace(work.shown.condition, harbour=True))
    assert work.history.present.voyage is TWO_CALLS


def test_only_changed_states_are_assessed_again_and_undo_goes_to_its_state(make_session, qtbot, monkeypatch):
    session, asked, assess = make_session(SHIP, TWO_CALLS), [], verdicts_module.assess_moment
    verdicts = Verdicts(session)
    session.go_to_moment(Moment(1, "arrival"))
    qtbot.waitUntil(lambda: verdicts.complete)
    assert verdicts.of_voyage().word == "PASS"
    monkeypatch.setattr(verdicts_module, "assess_moment", lambda *a: asked.append(a[2]) or assess(*a))
    session.go_to_moment(Moment(0))
    assert session.edit("load", lambda own: containers.add(SHIP, own, HEAVY))
    assert verdicts.of_state(Moment(1, "arrival")).word == verdicts.of_voyage().word == "waiting"
    session.go_to_moment(Moment(1))
    qtbot.waitUntil(lambda: verdicts.complete)
    assert Moment(1, "arrival") in asked and not {Moment(0, "arrival"), Moment(1, "discharged")} & set(asked)
    assert (verdicts.of_state(Moment(1)).word, verdicts.of_voyage().word) == ("PASS", "FAIL")
    session.undo()
    assert (session.moment, session.voyage, session.modified) == (Moment(0), TWO_CALLS, False)
    verdicts.close()


def test_consumables_that_do_not_suit_the_ship_are_kept_and_stop_a_pass(make_session):
    voyage = replace(TWO_CALLS, consumables=(Consumable("Fuel", 30, order=(("FO5P",),)),))
    session = make_session(SHIP, voyage)
    assert session.result.verdict == "incomplete"
    assert "not-consumed" in {own.code for own in session.result.findings}
    assert session.edit("name", partial(replace, title="Named"))
    assert session.voyage.consumables == voyage.consumables


def test_a_plan_becomes_a_voyage_that_is_saved_recovered_and_opened(start, qtbot, tmp_path):
    window = start(ship="demo")
    session, plan = window.session, window.session.condition
    assert window.strip.isHidden() and not window.verdict.state_name
    window.commands["make_voyage"].trigger()
    fill_in(window, port="SGSIN")
    ports = [call.port for call in session.voyage.calls]
    assert set(ports[1:]) == {own.discharge_port for own in plan.containers} and window.strip.isVisible()
    assert session.condition.containers == plan.containers

    page = window.workspace.voyage
    click(page.buttons["add_consumable"])
    form = fill_in(window, at_sea="40", order="FO5P + NONE")
    assert "has no tank NONE" in form.problem.text()
    fill_in(window, order="FO5P + FO5S, FO6P + FO6S, FO7P + FO7S")
    assert session.voyage.consumables[0].order == proposed_consumables(session.ship)[0].order
    click(window.strip.states[Moment(1)])
    click(page.buttons["edit_call"])
    fill_in(window, days_at_sea="2", water_density_t_m3="1.010")
    assert session.condition.water_density_t_m3 == 1.01
    remains = [row[1].replace(",", "").replace(" (set)", "").split(" – ") for row in rows_of(page.remains)]
    assert float(remains[1][1]) - float(remains[2][0]) == pytest.approx(80, abs=0.11)

    press(window, "Alt+Left")
    assert window.verdict.state_name == f"{ports[1]}, after discharge"
    window.commands["accept"].trigger()
    assert "is no departure" in shown_message(window)
    with pytest.raises(InputError) as refusal:
        session.require_departure("accepted")
    assert refusal.value.findings[0].code == "not-a-departure"

    qtbot.waitUntil(lambda: not window.documents.autosave._behind)
    window.documents.autosave._worker.wait()
    (left,) = (home() / "recovery").glob("*.recovery")
    voyage = session.voyage
    assert Leftover(left, None).read()[0].voyage.calls[1:] == voyage.calls[1:]
    session.change_ship(lashing_app.load_ship("demo"), "demo")
    path = tmp_path / "round.lashing"
    assert session.voyage is voyage and window.documents._write(path)
    window.documents.new()
    assert window.strip.isHidden()
    drop(window, path)
    assert (session.path, session.voyage.calls[1:], session.modified) == (path, voyage.calls[1:], False)
