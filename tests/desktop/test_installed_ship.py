"""The window stays on the installed data, and follows it."""

import pytest

from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.store import installed
from tests.desktop.driving import press
from tests.small_ship import SETTINGS, box, condition, write_small_ship
from tests.store.people import cheap_people, sign_in_as  # noqa: F401
from tests.store.stores import NAME, make_store

WEAK = SETTINGS.replace("twistlock_shear_swl_kn = 210", "twistlock_shear_swl_kn = 40")


@pytest.fixture
def saved(tmp_path):
    """A condition that was saved on the ship's folder, before she was installed."""
    ship = ShipReference(name=NAME, source=str(write_small_ship(tmp_path / "folder")))
    stow = condition(box("0020082", mass_t=25.0), box("0020084", mass_t=20.0))
    (path := tmp_path / "saved.lashing").write_bytes(write_condition(stow, ship))
    sign_in_as("administrator")
    installed.install(make_store(tmp_path / "one.ship"))
    return path


@pytest.mark.parametrize("first", [NAME, "demo"])
def test_a_saved_condition_opens_on_the_installed_data_and_says_so(start, settle, saved, first):
    window = start(None, first)
    window.open_file(saved)
    settle(window.session)
    assert window.session.result.approved and "folder" in window.banner.label.text()


def test_starting_with_a_saved_condition_takes_the_installed_data(start, saved):
    assert start(saved).session.result.approved


def test_a_new_revision_is_taken_up_before_the_next_command(start, settle, saved, tmp_path):
    window = start(saved)
    assert window.session.result.verdict == "pass"
    installed.install(make_store(tmp_path / "two.ship", revision=2, settings=WEAK))
    press(window, "F9")
    settle(window.session)
    assert (window.session.ship.approval.revision, window.session.result.verdict) == (2, "fail")
    assert "has changed" in window.banner.label.text()
    installed.uninstall(NAME)
    press(window, "F2")
    settle(window.session)
    assert not window.session.result.approved and "NOT APPROVED" in window.standing.label.text()
