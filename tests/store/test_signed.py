import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from lashing_app import InputError, assess, load_ship, version
from lashing_app.api.ships import load_cases
from lashing_app.calc.model.finding import AlteredError
from lashing_app.store import signed
from lashing_app.verification.cases import record
from tests.shared_data import ROOT
from tests.small_ship import SETTINGS, small_ship, write_small_ship
from tests.store.stores import CONDITIONS, NAME, OTHER_KEY, codes_of, execute, make_store


@pytest.fixture
def store(tmp_path):
    return make_store(tmp_path / "signed")  # no suffix to give it away


def assert_altered(path):
    for load in (load_ship, load_cases):
        with pytest.raises(AlteredError):
            load(path)


def test_a_store_gives_back_what_was_signed_and_is_never_written(store):
    before = store.read_bytes(), store.stat().st_mtime_ns
    ship = load_ship(store)
    assert (ship.lines, ship.fingerprint) == (small_ship().lines, small_ship().fingerprint)
    assert (ship.approval.revision, ship.approval.approved_by) == (1, "The approver")
    assert (ship.standing, [f.code for f in ship.findings]) == ("not-approved", ["store-not-installed"])
    assert load_cases(store) == tuple(record(small_ship(), *named) for named in CONDITIONS)
    assert (store.read_bytes(), store.stat().st_mtime_ns) == before
    assert list(store.parent.iterdir()) == [store]


def test_every_table_and_column_is_covered(store, tmp_path):
    scripts = [
        "create table more (a)",
        "create index more on approval (ship)",
        "create view more as select 1",
        "create trigger more after insert on seal begin select 1; end",
        "pragma user_version = 0",
        "pragma journal_mode = wal",
    ]
    with closing(sqlite3.connect(store)) as database:
        tables = [name for (name,) in database.execute("select name from sqlite_master where type = 'table'")]
        for table in tables:
            scripts += [
                f"drop table {table}",
                f"delete from {table} where rowid = 1",
                f"insert into {table} default values",
                f"alter table {table} add column more",
                f"alter table {table} rename to other",
            ]
            for (column,) in database.execute("select name from pragma_table_info(?)", [table]):
                scripts.append(f'update {table} set "{column}" = 77 where rowid = 1')
    assert sorted(tables) == ["approval", "seal", "ship_files", "test_conditions"]
    for number, script in enumerate(scripts):
        copy = shutil.copy(store, tmp_path / str(number))
        execute(copy, script)
        assert_altered(copy)


def test_a_flipped_bit_anywhere_is_caught(store):
    data = store.read_bytes()
    seal = data.index(b"lashing-app seal")
    for place in [*range(100), *range(seal, seal + 113), *range(100, len(data), 97)]:
        with pytest.raises(AlteredError):
            signed.read_store(data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :], "store")


def test_a_cut_padded_or_headless_file_is_caught(store):
    data = store.read_bytes()
    cut = [data[:size] for size in (0, 7, 100, 4096, len(data) // 2, len(data) - 1)]
    for damaged in [*cut, data + b"\0", bytes(100) + data[100:]]:
        store.write_bytes(damaged)
        assert_altered(store)


@pytest.mark.parametrize(("mode", "suffix"), [("wal", "-wal"), ("delete", "-journal")])
def test_a_journal_beside_the_store_has_no_say(store, tmp_path, mode, suffix):
    other = make_store(tmp_path / "other", revision=9)
    with closing(sqlite3.connect(other)) as database:
        database.executescript(f"pragma journal_mode = {mode}; pragma synchronous = off")
        database.execute("update approval set revision = 8")
        if mode == "wal":
            database.commit()
        shutil.copy(f"{other}{suffix}", f"{store}{suffix}")
    assert load_ship(store).approval.revision == 1


def test_a_newer_format_is_refused_as_such_and_never_replaced(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(signed, "FORMAT", 2)
        path = make_store(tmp_path / "newer")
    with pytest.raises(InputError) as caught:
        load_ship(path)
    assert (type(caught.value), codes_of(caught)) == (InputError, ["format-too-new"])
    with pytest.raises(InputError, match="has not been changed"):
        make_store(path)


def test_ship_data_that_this_release_would_pass_over_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"does not know: later\.csv"):
        load_ship(make_store(tmp_path / "store", more_files={"later.csv": b"1"}))


def test_users_text_stays_text(tmp_path):
    by = "lashing-app seal\0'); drop table seal; -- Ω"
    assert load_ship(make_store(tmp_path / "store", by=by)).approval.approved_by == by


def test_approving_again_replaces_only_an_earlier_revision_of_the_same_ship(store):
    assert load_ship(make_store(store, OTHER_KEY)).approval.revision == 2
    before = store.read_bytes()
    for more in ({"revision": 2}, {"settings": SETTINGS.replace(NAME, "ANOTHER")}):
        with pytest.raises(InputError, match="has not been changed"):
            make_store(store, **more)
    assert store.read_bytes() == before


def test_a_folder_has_no_stored_cases_and_a_plan_is_no_store(tmp_path):
    with pytest.raises(InputError, match="no stored test conditions"):
        load_cases(write_small_ship(tmp_path))
    with pytest.raises(InputError) as caught:
        load_ship(tmp_path / "stacks.csv")
    assert codes_of(caught) == ["ship-not-found"]


def test_the_first_format_still_opens():
    """The sample is never made again: its key was thrown away."""
    path = ROOT / "tests" / "samples" / "store-format-1.ship"
    ship, cases = load_ship(path), load_cases(path)
    assert (ship.name, len(ship.lines), ship.approval.revision) == (NAME, 36, 3)
    assert [(case.name, case.verdict) for case in cases] == [("light", "pass"), ("heavy", "fail")]
    assert all(case.values for case in cases)
    assert assess(ship, cases[1].condition).verdict == "fail"
    outdated = ship.approval.calculation_version != version.CALCULATION_VERSION
    assert ("approval-needed-again" in {finding.code for finding in ship.findings}) == outdated


def test_other_ships_need_no_cryptography_or_database():
    code = "import sys, lashing_app; lashing_app.load_ship('demo'); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True, cwd=ROOT
    )
    assert not {"cryptography", "sqlite_utils"} & set(loaded.stdout.split())
