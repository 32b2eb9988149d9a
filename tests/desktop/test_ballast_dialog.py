from dataclasses import replace

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.voyage import Call, Voyage
from lashing_app.calc.voyage.single import voyage_of
from lashing_app.desktop.ballasting.dialog import BallastDialog
from lashing_app.desktop.panels.sheet import PictureCanvas
from lashing_app.present.sheet import Alarm
from tests.barge import barge, condition, heeling


@pytest.fixture
def dialog(qtbot, make_session):
    """With ballast found for a list."""
    qtbot.addWidget(dialog := BallastDialog(None, make_session(barge(), condition(heeling(2.5)))))
    dialog.show()
    dialog.find_button.click()
    qtbot.waitUntil(dialog.apply_button.isEnabled, timeout=20_000)
    return dialog


def test_it_is_applied_as_one_step(dialog, settle):
    session, before = dialog.session, dialog.session.condition
    assert session.result.verdict != "pass"
    dialog.apply_button.click()
    settle(session)
    assert (session.result.verdict, dialog.apply_button.isEnabled()) == ("pass", False)
    session.undo()
    assert session.condition == before


@pytest.mark.parametrize("calls", [1, 2])
def test_a_tank_on_arrival_does_not_follow_away_from_what_was_proved(make_session, calls):
    code = next(iter(barge().hull.tanks))
    full, empty = (Filling(code, 100.0, "percent"),), (Filling(code, 0.0, "percent"),)
    work = voyage_of(replace(condition(), tanks=full, arrival_tanks=full))
    session = make_session(barge(), replace(work, calls=(*work.calls, Call("BBBBB"))[:calls]))
    before = session.condition
    assert session.take_proved("new ballast", replace(before, tanks=empty))
    assert (session.condition.tanks, session.condition.arrival_tanks) == (empty, full)
    session.undo()
    assert session.condition == before


def test_it_is_not_applied_to_a_changed_condition(dialog, settle):
    """Nor does its picture, once it is deleted, hear of the next result."""
    session, picture = dialog.session, dialog.findChild(PictureCanvas)
    session.edit("title", lambda own: replace(own, title="Another"))
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert picture is not None and dialog.findChild(PictureCanvas) is None
    settle(session)
    changed = session.condition
    dialog.apply()
    assert (session.condition, dialog.apply_button.isEnabled()) == (changed, False)


@pytest.mark.parametrize("landed", [True, False])
def test_it_names_the_later_call_that_it_would_spoil(qtbot, make_session, landed):
    """Once the weight that heels her is landed, the ballast against it does."""
    calls = Call("AAAAA"), Call("BBBBB", inputs={"weights": condition().weights} if landed else {})
    session = make_session(barge(), Voyage(condition(heeling(2.5)), calls))
    qtbot.addWidget(dialog := BallastDialog(None, session))
    dialog.find_button.click()
    qtbot.waitUntil(dialog.apply_button.isEnabled, timeout=20_000)
    (said,) = dialog.later
    assert isinstance(said, Alarm) == landed
    assert not landed or said.lines[-1].startswith("BBBBB, departure would not pass: The ship lists")
