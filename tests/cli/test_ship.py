import pytest

from lashing_app import load_ship
from lashing_app.cli.ship import PASSPHRASE
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.store import keys
from tests.cli import pages_of, run, run_json
from tests.small_ship import SETTINGS, STACKS, box, condition, write_small_ship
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


def test_the_approver_sees_what_is_checked_before_signing(tmp_path):
    write_small_ship(tmp_path / "small", SETTINGS.replace("twistlock_gap_mm = 20\n", ""))
    said = run(*APPROVE, "out", env={PASSPHRASE: "wrong"}).stdout
    assert run(*APPROVE, "signed", "--pdf", "page.pdf").exit_code == 0
    (page,) = pages_of(tmp_path / "page.pdf")
    for words in ("Annex 7-2 (2025)", "no hull tables", "play is 20 mm, assumed", "Reefer plugs"):
        assert words in said and words in page and words in run("ship", "check", "small").stdout
    subjects = {
        subject["id"]: subject["checked"] for subject in run_json("ship", "check", "small")[1]["subjects"]
    }
    assert (subjects["lashing"], subjects["stack-weight"], subjects["strength"]) == ("yes", "partly", "no")
    assert (
        run(*APPROVE, "out", "--pdf", "small/stacks.csv").exit_code == 2 and not (tmp_path / "out").exists()
    )


def test_little_play_is_pointed_out_in_the_report(tmp_path):
    write_small_ship(tmp_path / "small", SETTINGS.replace("gap_mm = 20", "gap_mm = 12"))
    assert run("check", "tests/one.lashing", "--ship", "small", "--pdf", "out.pdf").exit_code == 0
    assert "12 mm, less than the general 20 mm" in " ".join(pages_of(tmp_path / "out.pdf"))


@pytest.mark.parametrize(
    ("name", "text"),
    [("stacks_rev2.csv", STACKS), ("ship.toml", SETTINGS.replace("gap_mm = 20", "gap_mm = 0.02"))],
    ids=["unused", "unbelievable"],
)
def test_unsound_data_is_shown_and_not_signed(tmp_path, name, text):
    (tmp_path / "small" / name).write_text(text)
    refused, (status, document) = run(*APPROVE, "out"), run_json("ship", "check", "small")
    assert refused.exit_code == 2 and name in refused.stderr and not (tmp_path / "out").exists()
    assert (status, document["status"]) == (4, "unsound") and name in run("ship", "check", "small").stdout


def test_a_ship_in_a_code_page_is_signed_with_her_names(tmp_path):
    (tmp_path / "small" / "ship.toml").write_bytes(SETTINGS.replace("SMALL ONE", "МАЛЫЙ").encode("cp1251"))
    assert run(*APPROVE, "small.ship", "--encoding", "cp1251").exit_code == 0
    assert "МАЛЫЙ" in run("ship", "show", "small.ship").stdout
