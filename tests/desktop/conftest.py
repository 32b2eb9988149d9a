import gc

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from lashing_app.desktop.preferences import Preferences
from lashing_app.desktop.session import Session
from lashing_app.desktop.ship_sources import own_ships
from lashing_app.desktop.start import open_window
from lashing_app.store.home import home


@pytest.fixture(autouse=True)
def widgets_deleted():
    """With no search for garbage until then, as `desktop.garbage` explains, nor while Qt is deleting a widget."""
    thresholds = gc.get_threshold()
    gc.set_threshold(0)
    yield
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    gc.set_threshold(*thresholds)


@pytest.fixture
def settle(qtbot):
    """Wait until a session's result is current."""
    return lambda session: qtbot.waitUntil(lambda: not session.stale, timeout=20_000)


@pytest.fixture
def make_session(settle):
    sessions = []

    def make(ship, condition):
        sessions.append(Session(ship, "test", condition))
        settle(sessions[-1])
        return sessions[-1]

    yield make
    for session in sessions:
        session.close()


@pytest.fixture
def start(qtbot, settle):
    """Open the main window as the command line does."""
    windows = []

    def make(plan=None, ship=None, *, first=False):
        """Unless it is the `first` start, someone with no ship of his own has asked for the demonstration."""
        if not (first or ship or plan or own_ships(Preferences()) or list(home().glob("recovery/*"))):
            ship = "demo"
        windows.append(window := open_window(plan, ship and str(ship)))
        window.showNormal()
        window.resize(1366, 768)
        settle(window.session)
        return window

    yield make
    for window in windows:
        window.documents.may_leave = lambda: True
        window.close()
        window.deleteLater()
    qtbot.wait(1)
