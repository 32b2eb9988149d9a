import pytest

from lashing_app import load_ship
from lashing_app.cli.ship import PASSPHRASE
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.store import keys
from tests.cli import run
from tests.small_ship import box, condition, write_small_ship
from tests.store.people import cheap_people, environment_of  # noqa: F401
from tests.store.stores import NAME, OTHER_KEY, execute, make_store

APPROVE = ("ship", "approve", "small", "--tests", "tests", "--key", "key", "--out")


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(keys, "_SCRYPT_COST", 2)
    monkeypatch.setenv(PASSPHRASE, "several plain words")
    write_small_ship(tmp_path / "small")
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests" / "one.lashing").write_bytes(
        write_condition(condition(box("0020082")), ShipReference())
    )
    assert run("ship", "key", "key").exit_code == 0


def test_from_a_folder_to_an_installed_ship_and_back():
    assert [run(*APPROVE, "small.ship").exit_code for _ in range(2)] == [0, 0]
    assert "NOT APPROVED" in run("ship", "show", "small.ship").stdout
    assert run("ship", "install", "small.ship").exit_code == 2
    env = environment_of("administrator")
    assert run("ship", "install", "small.ship", env=env).exit_code == 0
    approval, shown = load_ship(NAME).approval, run("ship", "show", NAME, env=env).stdout
    assert (approval.revision, "SIGNED SHIP DATA" in shown) == (2, True)
    assert approval.key_fingerprint in shown
    assert approval.key_fingerprint in run("ship", "list").stdout
    assert run("check", "tests/one.lashing", "--ship", NAME, env=env).exit_code == 0
    assert run("ship", "uninstall", NAME, env=env).exit_code == 0
    assert "No ship is installed" in run("ship", "list").stdout


def test_another_key_needs_confirm(tmp_path):
    env = environment_of("administrator")
    run(*APPROVE, "first.ship")
    run("ship", "install", "first.ship", env=env)
    other = make_store(tmp_path / "other.ship", OTHER_KEY, 2)
    refused = run("ship", "install", other, env=env)
    assert (refused.exit_code, "--confirm" in refused.stderr) == (2, True)
    assert "Accepted and logged" in run("ship", "install", other, "--confirm", env=env).stdout


def test_an_altered_store_gives_status_5_and_no_result():
    run(*APPROVE, "small.ship")
    execute("small.ship", "update approval set revision = 2")
    for command in (("ship", "show"), ("ship", "install"), ("check", "tests/one.lashing", "--ship")):
        done = run(*command, "small.ship")
        assert (done.exit_code, done.stdout) == (5, "")


@pytest.mark.parametrize(("typed", "status"), [("abc\nabc\n", 0), ("abc\nabd\n", 2), ("\n\n", 2), ("", 2)])
def test_the_passphrase_is_asked_for_twice(tmp_path, monkeypatch, typed, status):
    monkeypatch.delenv(PASSPHRASE)
    assert run("ship", "key", "second", input=typed).exit_code == status
    assert (tmp_path / "second").exists() == (status == 0)


@pytest.mark.parametrize("target", ["key", "small/ship.toml", "tests/one.lashing"])
def test_no_other_file_is_overwritten(tmp_path, target):
    before = (tmp_path / target).read_bytes()
    assert [run(*APPROVE, target).exit_code, run("ship", "key", target).exit_code] == [2, 2]
    assert (tmp_path / target).read_bytes() == before


def test_nothing_is_signed_with_a_wrong_passphrase_or_a_refused_condition(tmp_path):
    assert "does not open" in run(*APPROVE, "out", env={PASSPHRASE: "wrong"}).stderr
    assert "cannot be written" in run(*APPROVE, "nowhere/out").stderr
    (tmp_path / "tests" / "no-gm.lashing").write_bytes(write_condition(condition(gm_m=None), ShipReference()))
    assert "“no-gm” cannot be computed" in run(*APPROVE, "out").stderr
    assert not (tmp_path / "out").exists()
