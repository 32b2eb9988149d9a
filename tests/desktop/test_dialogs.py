from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from lashing_app import Container, Slot
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs import containers as dialogs
from tests.small_ship import box, condition, small_ship

A = box("0020082", id="AAAU0000011", mass_verified=True, discharge_port="NLRTM")
B = box("0020084", mass_t=12.345678, id="AAAU0000022", stacking_rating_t=100.0)
ASTRAY = Container(None, "ASTRAY", "42G1", None, slot_text="quay")


@pytest.fixture
def session(make_session):
    return make_session(small_ship(), condition(A, B, ASTRAY))


@pytest.fixture
def fill(qtbot):
    def typed(dialog, enter=True, **texts):
        for name, text in texts.items():
            dialog.fields[name].selectAll()
            qtbot.keyClick(dialog.fields[name], Qt.Key.Key_Delete)
            qtbot.keyClicks(dialog.fields[name], text)
        if enter:
            qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
        return dialog

    return typed


def test_boxes_are_added_upward_from_the_first_free_tier(session, fill):
    session.go_to(A.slot)
    fill(dialogs.add_containers(session, None), mass_t="8,5", count="3", dangerous_goods="3 UN1203, 6.1")
    added = session.condition.containers[3:]
    assert [(one.place, one.mass_t) for one in added] == [(f"00200{tier}", 8.5) for tier in (86, 88, 90)]
    assert added[0].dangerous_goods == (DangerousGoods("3", "1203"), DangerousGoods("6.1"))
    assert session.selection == added and session.history.undo_label == "add containers"


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("mass_t", "24500", "from 0.1 to 100 t"),
        ("mass_t", "", "needed"),
        ("size_type", "big", "not a known size"),
        ("size_type", "22G1", "not a place for a 20 ft"),
        ("slot", "0020084", "taken by AAAU0000022"),
        ("slot", "top", "not a slot"),
        ("id", "aaau 0000022", "already on board"),
        ("dangerous_goods", "acid", "not an IMDG class"),
        ("stacking_rating_t", "0", "from 1 to 1000 t"),
    ],
)
def test_a_wrong_value_is_refused_as_it_is_typed(session, fill, name, text, reason):
    session.select([A])
    dialog = fill(dialogs.edit_containers(session, None), **{name: text})
    assert reason in dialog.problem.text() and dialog.isVisible() and not dialog.ok.isEnabled()
    assert not session.history.undo_label
    dialog.reject()


def test_only_touched_fields_change_in_many_boxes(session, fill):
    session.select([A, B])
    dialog = fill(dialogs.edit_containers(session, None), enter=False, stacking_rating_t="1")
    fill(dialog, load_port="cnsha", stacking_rating_t="")
    wanted = tuple(replace(one, load_port="CNSHA", stacking_rating_t=None) for one in (A, B))
    assert session.condition.containers[:2] == wanted


def test_a_box_may_be_given_a_centre_and_nothing_on_top(session, fill):
    session.select([A])
    fill(dialogs.edit_containers(session, None), max_top_load_t="0", centre_height_m="1.8")
    assert session.condition.containers[0] == replace(A, max_top_load_t=0, centre_height_m=1.8)


def test_a_mass_typed_over_is_no_longer_verified(session, fill):
    session.select([A])
    fill(dialogs.edit_containers(session, None), mass_t="11")
    assert session.condition.containers[0] == replace(A, mass_t=11.0, mass_verified=False)


def test_a_box_with_no_slot_is_mended(session, fill, settle):
    session.select([ASTRAY])
    fill(dialogs.edit_containers(session, None), slot="6 0 82", mass_t="9")
    settle(session)
    assert session.result.verdict == "pass"


def test_move_swap_and_delete(session, fill):
    session.select([A, B])
    fill(dialogs.move_containers(session, None), slot="0060102")
    assert [one.place for one in session.selection] == ["0060102", "0060104"] and session.bay == 6
    assert dialogs.swap_containers(session, None)
    assert [one.place for one in session.condition.containers[:2]] == ["0060104", "0060102"]
    assert dialogs.delete_containers(session, None)
    assert session.condition.containers == (ASTRAY,)
    assert dialogs.edit_containers(session, None) is None


def test_find_steps_through_the_matches(qtbot, session):
    for text, wanted in (("aaau", (A,)), ("", (B,)), ("", (A,)), ("stray", (ASTRAY,)), ("6 1 82", ())):
        dialog = dialogs.find_container(session, None)
        qtbot.keyClicks(dialog.text, text)
        qtbot.keyClick(dialog.text, Qt.Key.Key_Return)
        assert session.selection == wanted
    assert session.cursor == Slot(6, 1, 82)


def test_a_read_only_condition_says_so_before_anything_is_typed(qtbot, session):
    session.open(session.ship, "test", session.condition, read_only="it is a test condition")
    with qtbot.waitSignal(session.refused):
        assert dialogs.add_containers(session, None) is None


@pytest.mark.parametrize(("text", "cautioned"), [("2.52", True), ("25.2", False)])
def test_a_mass_under_the_tare_is_remarked_on_as_it_is_typed(session, fill, text, cautioned):
    session.select([A])
    dialog = fill(dialogs.edit_containers(session, None), enter=False, mass_t=text)
    assert ("when it is empty" in dialog.problem.text()) == cautioned


@pytest.mark.parametrize(
    ("size", "was_t", "full", "text", "asked"),
    [
        ("45G1", 30.0, True, "3", "in place of 30 t"),
        ("22G1", 28.4, True, "2.84", "in place of 28.4 t"),
        ("45G1", 9.0, True, "2", "when it is empty"),
        ("45G1", 30.0, True, "13", ""),
        ("45G1", 30.0, False, "3.9", ""),
    ],
)
def test_a_mass_that_looks_like_a_slip_is_taken_only_after_a_yes(
    make_session, fill, monkeypatch, size, was_t, full, text, asked
):
    own = replace(A, slot=Slot(1 if size == "22G1" else 2, 0, 82), size_type=size, mass_t=was_t, full=full)
    session, questions = make_session(small_ship(), condition(own)), []
    monkeypatch.setattr(prompts, "confirm", lambda _, said: questions.append(said) or len(questions) > 1)
    session.select([own])
    dialog = fill(dialogs.edit_containers(session, None), mass_t=text)
    if asked:
        assert asked in questions[0] and dialog.isVisible() and session.condition.containers == (own,)
        dialog.accept()
    assert session.condition.containers[0].mass_t == float(text) and bool(questions) == bool(asked)


def test_a_box_is_not_added_under_its_tare_after_a_no(session, fill, monkeypatch):
    monkeypatch.setattr(prompts, "confirm", lambda *_: False)
    session.go_to(A.slot)
    fill(dialogs.add_containers(session, None), mass_t="2").reject()
    assert not session.history.undo_label
