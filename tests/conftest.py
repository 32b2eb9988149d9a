import os

import pytest

from tests.store.people import cheap_people  # noqa: F401 (no sign-in leaks from one test to the next)

pytest.register_assert_rewrite("tests.barge")
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test touches the user's own data folder."""
    path = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("LASHING_APP_HOME", str(path))
    return path


@pytest.fixture(autouse=True)
def sealed(monkeypatch):
    """An edit to the calculation fails the one test of its seal, not every test of a signed ship."""
    monkeypatch.setattr("lashing_app.store.integrity.altered_files", list)
