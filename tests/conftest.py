import gc
import os
import shutil
import tempfile
from pathlib import Path

import pytest

from tests.ships_read import ships_read_once  # noqa: F401
from tests.store.people import cheap_people  # noqa: F401 (no sign-in leaks from one test to the next)

pytest.register_assert_rewrite("tests.barge")
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def pytest_collection_finish():
    """Modules and tests live to the end, so the collector of garbage need not walk them again and again."""
    gc.freeze()


@pytest.fixture(scope="session")
def qapp_args():
    return ["tests", "-style", "Fusion"]


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def home(homes, monkeypatch):
    """No test touches the user's own data folder."""
    path = Path(tempfile.mkdtemp(dir=homes))
    monkeypatch.setenv("LASHING_APP_HOME", str(path))
    return path


@pytest.fixture(autouse=True)
def sealed(monkeypatch):
    """An edit to the calculation fails the one test of its seal, not every test of a signed ship."""
    monkeypatch.setattr("lashing_app.store.integrity.altered_files", list)


@pytest.fixture(scope="session")
def first_demo(tmp_path_factory):
    """The folder of the ship `demo` as the first release had it, with plans/full.edi. Copy it before changing it.

    Beside it, also from that release: `tests`, nine of her test conditions with their results; `demo.ship`, with five,
    signed with tests/samples/key-format-1.key; and `every-input.lashing`.
    """
    folder = tmp_path_factory.mktemp("format-1")
    shutil.unpack_archive(Path(__file__).parent / "samples" / "demo-format-1.zip", folder)
    return folder / "demo"
