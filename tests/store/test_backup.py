import json
import shutil
import zipfile
from pathlib import Path

import pytest

from lashing_app import InputError, load_ship
from lashing_app.calc.model.finding import NotPermittedError
from lashing_app.store import access, audit, installed, keys, users
from lashing_app.store.backup import back_up, restore
from tests.cli import run
from tests.shared_data import ROOT
from tests.store.people import PASSWORD, sign_in_as
from tests.store.stores import make_store

SAMPLE = ROOT / "tests" / "samples" / "backup-format-1.zip"


@pytest.fixture
def backup(tmp_path):
    sign_in_as("planner")
    sign_in_as("administrator")
    installed.install(make_store(tmp_path / "small.ship"))
    back_up(tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def test_a_new_computer_gets_the_ship_the_users_and_a_sound_log(backup, tmp_path, monkeypatch):
    monkeypatch.setenv("LASHING_APP_HOME", str(tmp_path / "new computer"))
    assert run("restore", backup).exit_code == 0
    access.sign_in("administrator", PASSWORD)
    assert load_ship("SMALL ONE").standing == "approved" and audit.check() == []
    assert {"install", "restored-from-backup"} <= {entry.event for entry in audit.entries()}


def test_a_backup_is_logged_and_can_be_made_again(backup):
    back_up(backup)
    made = [entry for entry in audit.entries() if entry.event == "backed-up"]
    assert [entry.user for entry in made] == ["administrator"] * 2 and audit.check() == []
    assert made[0].summary.startswith("Made the backup backup.zip.")


def test_what_a_restore_replaces_is_kept(backup):
    users.add("later", PASSWORD, ["master"])
    earlier = restore(backup)
    access.sign_in("administrator", PASSWORD)
    assert "later" not in [user.name for user in users.all_users()]
    assert b"later" in (earlier / "users.db").read_bytes()


def test_both_need_an_administrator(backup):
    access.sign_in("planner", PASSWORD)
    for deed in (back_up, restore):
        with pytest.raises(NotPermittedError):
            deed(backup)


def rewritten(path, change):
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in change(files).items():
            archive.writestr(name, data)


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-200]), "cut short"),
        (lambda path: rewritten(path, lambda files: files | {"users.db": b""}), "not those"),
        (
            lambda path: rewritten(path, lambda files: {n: d for n, d in files.items() if n != "log.db"}),
            "not those",
        ),
        (
            lambda path: rewritten(
                path, lambda f: f | {"backup.json": json.dumps(json.loads(f["backup.json"]) | {"format": 2})}
            ),
            "newer",
        ),
        (Path.unlink, "cannot be read"),
    ],
)
def test_a_bad_backup_changes_nothing(backup, spoil, told):
    spoil(backup)
    with pytest.raises(InputError, match=told):
        restore(backup)
    assert load_ship("SMALL ONE").standing == "approved"


def test_a_restore_that_fails_half_way_puts_the_data_back(backup, monkeypatch):
    rename = Path.rename

    def refuse_the_new_folder(path, target):
        if "restoring" in str(path):
            raise PermissionError(13, "In use")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refuse_the_new_folder)
    with pytest.raises(InputError, match="unharmed"):
        restore(backup)
    assert load_ship("SMALL ONE").standing == "approved"


def test_a_backup_replaces_only_a_backup(backup, home, tmp_path):
    assert back_up(backup) > 3
    for path in (tmp_path / "small.ship", home / "backup.zip"):
        with pytest.raises(InputError):
            back_up(path)


def test_format_1_is_restored():
    restore(SAMPLE)
    access.sign_in("administrator", PASSWORD)
    assert load_ship("SMALL ONE").approval.revision == 1 and audit.check() == []


def test_with_damaged_records_the_error_tells_the_way_that_works(backup, home):
    access.sign_out()
    (home / "users.db").write_bytes((home / "users.db").read_bytes()[:30])
    with pytest.raises(InputError, match="another name"):
        restore(backup)
    home.rename(home.with_name(f"{home.name}-damaged"))
    restore(backup)
    assert installed.names() == ["SMALL ONE"]


def test_an_installed_ship_whose_folder_is_gone_counts_as_altered(backup, home):
    shutil.rmtree(home / "ships")
    assert run("verify", "--ship", "small one").exit_code == 5


def test_a_report_never_replaces_a_key_or_a_signed_ship(backup, tmp_path):
    keys.create(tmp_path / "key", PASSWORD)
    for path in (tmp_path / "key", tmp_path / "small.ship"):
        before = path.read_bytes()
        assert (
            run("manual", "--pdf", path).exit_code
            == run("plan", "--ship", "demo", "--pdf", path).exit_code
            == 2
        )
        assert path.read_bytes() == before
