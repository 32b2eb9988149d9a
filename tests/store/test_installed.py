import shutil

import pytest

from lashing_app import InputError, load_ship, version
from lashing_app.api.ships import load_cases
from lashing_app.calc.model.finding import AlteredError, NotPermittedError
from lashing_app.store import access, audit, installed
from tests.small_ship import SETTINGS
from tests.store.people import cheap_people, sign_in_as  # noqa: F401
from tests.store.stores import NAME, OTHER_KEY, codes_of, execute, make_store

RIVALS = [
    ({"key": OTHER_KEY, "revision": 3}, "install-other-key", "signed with another"),
    ({"revision": 1}, "install-older-revision", "older than revision 2"),
    ({"revision": 2, "by": "Another"}, "install-other-content", "both are revision 2"),
]


@pytest.fixture
def store(tmp_path):
    sign_in_as("administrator")
    path = make_store(tmp_path / "two.ship", revision=2)
    assert installed.install(path) == NAME
    return path


def named(name, imo):
    return SETTINGS.replace(f'"{NAME}"', f'"{name}"\nimo = "{imo}"')


def test_only_the_very_store_that_is_installed_is_approved(store, tmp_path):
    for source in (NAME, "small-one", store):
        assert (load_ship(source).standing, load_ship(source).findings) == ("approved", ())
    assert load_ship(make_store(tmp_path / "three", revision=3)).standing == "not-approved"
    store.unlink()
    assert (installed.names(), len(load_cases(NAME))) == ([NAME], 2)


def test_a_computer_with_no_ship_is_left_untouched(tmp_path, home):
    path = make_store(tmp_path / "store")
    before = list(home.iterdir())
    assert (installed.names(), installed.changes(path), load_ship(path).standing) == ([], [], "not-approved")
    assert list(home.iterdir()) == before


def test_roles_hold(store):
    sign_in_as("master")
    assert load_ship(NAME).standing == "approved"
    for deed in (lambda: installed.install(store), lambda: installed.uninstall(NAME)):
        with pytest.raises(NotPermittedError):
            deed()
    access.sign_out()
    for source in (NAME, store):
        with pytest.raises(NotPermittedError):
            load_ship(source)


def test_a_later_revision_or_the_same_file_needs_no_confirmation(store, tmp_path, home):
    installed.install(store)
    installed.install(make_store(tmp_path / "three", revision=3))
    assert load_ship(NAME).approval.revision == 3
    assert len(list((home / "ships").iterdir())) == 1
    assert "ccepted" not in audit.entries()[-1].summary


@pytest.mark.parametrize("uninstalled", [False, True])
@pytest.mark.parametrize(("more", "code", "logged"), RIVALS)
def test_another_key_or_revision_must_be_confirmed_and_is_logged(
    store, tmp_path, more, code, logged, uninstalled
):
    rival = make_store(tmp_path / "rival", **more)
    if uninstalled:
        installed.uninstall(NAME)
        assert (installed.names(), access.protected()) == ([], False)
    assert [change.code for change in installed.changes(rival)] == [code]
    with pytest.raises(InputError) as caught:
        installed.install(rival)
    assert codes_of(caught) == [code]
    assert load_ship(rival).standing == "not-approved"
    installed.install(rival, confirm=True)
    assert [load_ship(path).standing for path in (rival, store)] == ["approved", "not-approved"]
    assert logged in audit.entries()[-1].summary


@pytest.mark.parametrize("more", [rival[0] for rival in RIVALS])
def test_a_swapped_store_is_caught(store, tmp_path, home, more):
    (path,) = (home / "ships").iterdir()
    shutil.copy(make_store(tmp_path / "rival", **more), path)
    for source in (NAME, path):
        with pytest.raises(AlteredError, match="has been replaced"):
            load_ship(source)


@pytest.mark.parametrize("harm", [lambda p: p.unlink(), lambda p: execute(p, "delete from test_conditions")])
def test_a_missing_or_altered_store_is_caught_and_installing_again_mends_it(store, home, harm):
    harm(next((home / "ships").iterdir()))
    with pytest.raises(AlteredError):
        load_ship(NAME)
    installed.install(store)
    assert load_ship(NAME).standing == "approved"


def test_a_new_name_or_number_does_not_escape_the_pin(store, tmp_path):
    installed.install(make_store(tmp_path / "a", settings=named("../FIRST", "9074729")))
    renamed = make_store(tmp_path / "b", OTHER_KEY, 2, named("SECOND", "9074729"))
    renumbered = make_store(tmp_path / "c", revision=2, settings=named("../FIRST", "9176187"))
    assert [installed.changes(p)[0].code for p in (renamed, renumbered)] == [
        "install-other-key",
        "install-other-imo",
    ]
    installed.install(renamed, confirm=True)
    assert installed.names() == ["SECOND", NAME]


def test_another_calculation_version_needs_approval_again(store, monkeypatch):
    monkeypatch.setattr(version, "CALCULATION_VERSION", version.CALCULATION_VERSION + 1)
    ship = load_ship(NAME)
    assert (ship.standing, [f.code for f in ship.findings]) == ("not-approved", ["approval-needed-again"])


def test_newer_pins_are_refused(store, home):
    execute(home / "pins.db", "pragma user_version = 99")
    with pytest.raises(InputError, match="format 99"):
        load_ship(NAME)
