import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test touches the user's own data folder."""
    path = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("LASHING_APP_HOME", str(path))
    return path
