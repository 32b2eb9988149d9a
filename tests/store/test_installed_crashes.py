"""Approving and installing: killed at every step, on a full or read-only disk, and two at once."""

import errno
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

from lashing_app import InputError, load_ship
from lashing_app.store import audit, installed, keys
from tests.store.people import cheap_people, sign_in_as  # noqa: F401
from tests.store.stores import NAME, make_store
from tests.store.test_database_crashes import KILLED, die_at, pytestmark, start, status_of  # noqa: F401


@pytest.fixture
def stores(tmp_path):
    sign_in_as("administrator")
    paths = [make_store(tmp_path / f"{number}.ship", revision=number) for number in (1, 2, 3)]
    installed.install(paths[0])
    return paths


def kills(work):
    """Run it again and again, dying one step later each time, until it gets through."""
    for step in count(1):
        status = status_of(start(die_at, step, work))
        if status != KILLED:
            assert (status, step > 1) == (0, True)
            return
        yield


def test_killed_while_approving(tmp_path):
    path = make_store(tmp_path / "store")
    before = path.read_bytes()
    for _ in kills(lambda: make_store(path)):
        assert path.read_bytes() == before or load_ship(path).approval.revision == 2
        path.write_bytes(before)
    assert load_ship(path).approval.revision == 2


def test_killed_while_making_a_key(tmp_path, monkeypatch):
    monkeypatch.setattr(keys, "_SCRYPT_COST", 2)
    path = tmp_path / "key"
    for _ in kills(lambda: keys.create(path, "a passphrase")):
        if path.exists():
            assert keys.LockedKey(path).unlock("a passphrase")
            path.unlink()
    assert keys.LockedKey(path).unlock("a passphrase")


def test_killed_while_installing(stores, home, tmp_path):
    before, seen = shutil.copytree(home, tmp_path / "before"), set()
    for _ in kills(lambda: installed.install(stores[1])):
        ship = load_ship(NAME)
        seen.add(ship.approval.revision)
        assert (ship.standing, audit.check()) == ("approved", [])
        assert sum(entry.event == "install" for entry in audit.entries()) >= ship.approval.revision
        shutil.rmtree(home)
        shutil.copytree(before, home)
    assert seen == {1, 2}


def test_killed_while_uninstalling(stores):
    for _ in kills(lambda: installed.uninstall(NAME)):
        if not installed.names():
            installed.install(stores[0])
        assert load_ship(NAME).standing == "approved"
    assert installed.names() == []


@pytest.mark.parametrize(
    ("owner", "call", "number"), [(os, "fsync", errno.ENOSPC), (Path, "touch", errno.EROFS)]
)
def test_a_full_disk_or_read_only_folder_loses_nothing(stores, monkeypatch, owner, call, number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(owner, call, fail)
    for work in (lambda: installed.install(stores[1]), lambda: make_store(stores[0])):
        with pytest.raises(InputError, match=os.strerror(number).lower()):
            work()
    assert [load_ship(source).approval.revision for source in (NAME, stores[0])] == [1, 1]


def test_two_copies_approving_lose_no_revision(tmp_path):
    def work():
        for _ in range(4):
            make_store(tmp_path / "store")

    assert [status_of(process) for process in [start(work), start(work)]] == [0, 0]
    assert load_ship(tmp_path / "store").approval.revision == 8


def test_two_copies_installing_never_show_a_third_a_broken_ship(stores, home):
    def work(path):
        for _ in range(6):
            installed.install(path, confirm=True)

    copies = [start(work, path) for path in stores[1:]]
    while any(process.is_alive() for process in copies):
        assert load_ship(NAME).standing == "approved"
    assert [status_of(process) for process in copies] == [0, 0]
    assert (len(list((home / "ships").iterdir())), audit.check()) == (1, [])
