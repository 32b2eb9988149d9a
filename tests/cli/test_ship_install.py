"""A key's fingerprint is shown and confirmed before it is pinned."""

import pytest

from lashing_app.cli import people
from lashing_app.store import audit_chain, installed, keys
from tests.cli import run
from tests.store.people import sign_in_as
from tests.store.stores import KEY, NAME, OTHER_KEY, make_store

PRINT, OTHER_PRINT = (keys.fingerprint(key.public_key().public_bytes_raw()) for key in (KEY, OTHER_KEY))


@pytest.fixture
def store(tmp_path):
    sign_in_as("administrator")
    return make_store(tmp_path / "one.ship")


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr(people, "has_terminal", lambda: True)


def confirmed():
    return [link.values["fingerprint_confirmed"] for link in audit_chain.sound_links("install")]


@pytest.mark.parametrize("typed", ["n\n", "\n", ""])
def test_at_a_terminal_only_yes_pins_the_key(store, terminal, typed):
    done = run("ship", "install", store, input=typed)
    assert done.exit_code and PRINT in done.stdout and installed.pins() == []
    assert run("ship", "install", store, input="y\n").exit_code == 0
    assert (installed.names(), confirmed()) == ([NAME], [True])


def test_a_pinned_key_is_not_asked_about_again_but_another_is(store, terminal, tmp_path):
    installed.install(store)
    assert run("ship", "install", make_store(tmp_path / "two", revision=2)).exit_code == 0
    done = run("ship", "install", make_store(tmp_path / "other", OTHER_KEY, 3), "--confirm", input="n\n")
    assert (done.exit_code, OTHER_PRINT in done.stderr, installed.pins()[0].revision) == (2, True, 2)


def test_with_no_terminal_it_is_shown_first_and_logged_as_not_confirmed(store):
    done = run("ship", "install", store)
    assert done.exit_code == 0 and done.stdout.index(PRINT) < done.stdout.index("Installed.")
    assert "Nobody confirmed" in done.stdout and confirmed() == [False]


@pytest.mark.parametrize("gap", [" ", "", ":"])
def test_a_stated_fingerprint_needs_no_question(store, terminal, gap):
    stated = PRINT.upper().replace(" ", gap)
    assert run("ship", "install", store, "--fingerprint", stated).exit_code == 0
    assert confirmed() == [True]


@pytest.mark.parametrize("stated", ["other", "part", "empty"])
def test_any_other_fingerprint_is_refused(store, stated):
    stated = {"other": OTHER_PRINT, "part": PRINT[:9], "empty": ""}[stated]
    done = run("ship", "install", store, "--confirm", "--fingerprint", stated)
    assert (done.exit_code, PRINT in done.stderr, installed.pins()) == (2, True, [])
