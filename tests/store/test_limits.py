"""Each reader of the data folder works up to its limit, and refuses past it."""

import hashlib
import json
import os
import zipfile
import zlib

import pytest

from lashing_app import InputError, load_ship
from lashing_app.store import audit, backup_file, database, installed, keys, signed
from lashing_app.store.backup import back_up, restore
from tests.shared_data import ROOT
from tests.store.people import sign_in_as
from tests.store.stores import KEY, codes_of, execute, make_store


def refusal(deed, *arguments):
    with pytest.raises(InputError) as caught:
        deed(*arguments)
    return codes_of(caught)


def packed(path, sizes, method=zipfile.ZIP_DEFLATED):
    files = {f"file {number}": bytes(size) for number, size in enumerate(sizes)}
    digests = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    with zipfile.ZipFile(path, "w", method) as archive:
        archive.writestr("backup.json", json.dumps({"kind": backup_file.KIND, "format": 1, "files": digests}))
        for name, data in files.items():
            archive.writestr(name, data)
    return path


@pytest.mark.parametrize(
    ("within", "past"),
    [([1] * 3, [1] * 4), ([10**6], [10**6 + 1]), ([10**6] * 2, [10**6, 10**6, 1])],
)
def test_a_backups_files_are_counted_and_measured(tmp_path, home, monkeypatch, within, past):
    for name, value in {"MOST_FILES": 3, "MOST_FILE_MB": 1, "MOST_MB": 2}.items():
        monkeypatch.setattr(backup_file, name, value)
    assert refusal(restore, packed(tmp_path / "past.zip", past)) == ["backup-too-large"]
    restore(packed(tmp_path / "within.zip", within))
    assert sorted(path.stat().st_size for path in home.glob("file *")) == within
    (home / "more").write_bytes(bytes(10**6 + 1))
    assert refusal(back_up, tmp_path / "new.zip") == ["backup-too-large"]
    assert not (tmp_path / "new.zip").exists()


def test_a_long_list_of_files_or_another_packing_is_not_read(tmp_path, monkeypatch):
    assert refusal(restore, packed(tmp_path / "a.zip", [1], zipfile.ZIP_BZIP2)) == ["backup-damaged"]
    monkeypatch.setattr(backup_file, "_MOST_LIST_BYTES", 1_000)
    assert refusal(restore, packed(tmp_path / "b.zip", [1] * 30)) == ["backup-too-large"]


def test_a_signed_files_results_are_measured_before_they_are_read(tmp_path):
    sign_in_as("administrator")

    def with_results_of(size):
        path = make_store(tmp_path / f"{size}.ship")
        results = zlib.compress(b"[]".ljust(size)).hex()
        execute(path, f"update test_conditions set results = x'{results}' where position = 1")
        path.write_bytes(signed.sign(path.read_bytes(), KEY))
        return path

    most = signed.MOST_PART_MB * 10**6
    assert refusal(installed.install, with_results_of(most + 1)) == ["store-too-large"]
    assert signed.open_store(with_results_of(most)).cases()[0].values == ()


@pytest.mark.parametrize(("limit", "value"), [("MOST_CASES", 1), ("MOST_MB", 0.001)])
def test_what_could_not_be_opened_is_not_signed(tmp_path, monkeypatch, limit, value):
    path = make_store(tmp_path / "before.ship")
    monkeypatch.setattr(signed, limit, value)
    assert refusal(signed.open_store(path).cases) == ["store-too-large"]
    assert refusal(make_store, tmp_path / "after.ship") == ["store-too-large"]
    assert load_ship(path).approval and not (tmp_path / "after.ship").exists()


def test_a_key_file_has_a_limit(tmp_path):
    key, path = (ROOT / "tests/samples/key-format-1.key").read_bytes(), tmp_path / "key"
    path.write_bytes(key.ljust(keys.MOST_BYTES))
    keys.LockedKey(path)
    path.write_bytes(key.ljust(keys.MOST_BYTES + 1))
    assert refusal(keys.LockedKey, path) == ["key-unreadable"]


def test_a_database_has_a_limit(home):
    audit.record("note")
    os.truncate(home / "log.db", database.MOST_MB * 10**6)
    assert len(audit.entries()) == 1
    os.truncate(home / "log.db", database.MOST_MB * 10**6 + 1)
    assert refusal(audit.entries) == ["records-too-large"]
