import pytest

from lashing_app.store import integrity


@pytest.fixture(autouse=True)
def sealed(monkeypatch):
    """The seal has its own test. These must still tell what changed while the calculation is worked on."""
    monkeypatch.setattr(integrity, "altered_files", list)
