import pytest

from lashing_app.desktop.session import Session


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
