import os
import sqlite3
import stat
from contextlib import closing
from pathlib import Path

import pytest

from lashing_app.calc.model.finding import AlteredError, InputError
from lashing_app.store import database
from lashing_app.store.database import connect


def notes():
    with connect("notes", write=False) as found:
        return [row["text"] for row in found["notes"].rows]


def note(text):
    with connect("notes") as found:
        found["notes"].insert({"text": text})


def test_a_block_is_one_transaction_even_around_another():
    note("kept")
    with pytest.raises(KeyError), connect("notes") as found:
        found["more"].insert_all([{"a": 1}])
        note("dropped")
        raise KeyError
    assert notes() == ["kept"]
    with connect("notes") as found:
        assert found.table_names() == ["notes"]


def test_reading_makes_no_file(home):
    assert notes() == []
    assert list(home.iterdir()) == []


@pytest.mark.skipif(os.name != "posix", reason="modes are POSIX")
def test_the_file_is_private(home):
    note("mine")
    assert stat.S_IMODE((home / "notes.db").stat().st_mode) == 0o600


@pytest.mark.parametrize("use", [notes, lambda: note("more")])
def test_a_newer_format_is_refused_and_left_alone(home, use):
    with connect("notes") as found:
        found.execute("PRAGMA user_version = 2")
    before = (home / "notes.db").read_bytes()
    with pytest.raises(InputError, match="has format 2"):
        use()
    assert (home / "notes.db").read_bytes() == before


@pytest.mark.parametrize("spoil", [lambda data: data[: len(data) // 2], lambda data: b"no database" * 99])
def test_a_damaged_file_is_refused_and_left_alone(home, spoil):
    note("text" * 9000)
    path = home / "notes.db"
    path.write_bytes(spoilt := spoil(path.read_bytes()))
    with pytest.raises(AlteredError, match=r"notes\.db is damaged"):
        note("more")
    assert path.read_bytes() == spoilt


def test_a_full_disk_loses_nothing():
    note("kept")
    with pytest.raises(InputError, match="the disk is full"), connect("notes") as found:
        found.execute("PRAGMA max_page_count = 3")
        note("text" * 9000)
    assert notes() == ["kept"]


def test_a_read_only_folder_is_explained_and_can_be_read(home):
    note("kept")
    home.chmod(0o500)
    try:
        if os.access(home, os.W_OK):
            pytest.skip("this user may write anywhere")
        with pytest.raises(InputError, match="read-only"):
            note("more")
        assert notes() == ["kept"]
    finally:
        home.chmod(0o700)


def test_a_read_only_file_is_explained(monkeypatch):
    note("kept")
    real = sqlite3.connect
    monkeypatch.setattr(
        sqlite3, "connect", lambda path, **more: real(f"{Path(path).as_uri()}?mode=ro", uri=True, **more)
    )
    with pytest.raises(InputError, match="read-only"):
        note("more")
    assert notes() == ["kept"]


def test_a_file_that_stays_locked_is_explained(home, monkeypatch):
    note("kept")
    monkeypatch.setattr(database, "PATIENCE_S", 0.01)
    with closing(sqlite3.connect(home / "notes.db")) as other, pytest.raises(InputError, match="in use"):
        other.execute("BEGIN IMMEDIATE")
        note("more")
