import json
import os

import pytest

from lashing_app import InputError
from lashing_app.store import keys
from tests.store.stores import codes_of


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(keys, "_SCRYPT_COST", 2)
    keys.create(tmp_path / "key", "caf\u00e9 on deck")
    return tmp_path / "key"


def test_only_the_passphrase_opens_the_key(path):
    key = keys.LockedKey(path).unlock("cafe\u0301 on deck")
    assert keys.fingerprint(key.public_key().public_bytes_raw()) in path.read_text()
    assert key.private_bytes_raw().hex() not in path.read_text()
    assert os.name != "posix" or path.stat().st_mode & 0o077 == 0
    with pytest.raises(InputError, match="does not open"):
        keys.LockedKey(path).unlock("cafe on deck")


def test_a_key_replaces_nothing_and_needs_a_passphrase(path):
    before = path.read_bytes()
    with pytest.raises(InputError, match="never replaces"):
        keys.create(path, "another one")
    with pytest.raises(InputError, match="needs a passphrase"):
        keys.create(path.with_name("bare"), " ")
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_key_that_an_editor_saved_still_opens(path):
    path.write_bytes(path.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert keys.LockedKey(path).unlock("caf\u00e9 on deck")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"format": 2, "salt": None}, "format-too-new"),
        ({"kind": "x"}, "key-unreadable"),
        ({"salt": 1}, "key-unreadable"),
    ],
)
def test_a_newer_or_damaged_key_is_refused(path, change, code):
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError) as caught:
        keys.LockedKey(path)
    assert codes_of(caught) == [code]
