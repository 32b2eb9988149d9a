import json
import signal
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

from lashing_app import Filling, assess, read_condition, stowing
from lashing_app.cli import app
from lashing_app.cli.stowing.order import watched
from lashing_app.formats.load_list import read_load_list
from tests.barge import write_barge
from tests.small_ship import write_small_ship

LIST = """\
Container,ISO,Gross t,POD,Slot
CSQU3054383,45G1,14,NLRTM,0060282
TEST0000001,22G1,20,deham,
TEST0000002,42G1,9,DEHAM,
"""
STOW = "stow", "list.csv", "--ports", "nlrtm,DEHAM"
ROOM = "room", "--size", "45G1", "--mass", "28", "--port", "NLRTM"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_small_ship(tmp_path / "small")
    Path("list.csv").write_text(LIST)
    Path("aboard.csv").write_text("slot,id,size,gross t,pod\n0020002,TEST0000009,42G1,20,DEHAM\n")

    def run(*words, voyage=("--draught", "10", "--gm", "1.5")):
        return CliRunner().invoke(app, [*words, "--ship", "small", *voyage], catch_exceptions=False)

    return run


def document(done):
    return json.loads(done.stdout)


def codes(found):
    return {own["code"] for own in found}


@pytest.mark.parametrize("out", ["plan.edi", "plan.csv", "plan.xlsx", "plan.lashing"])
def test_check_agrees_with_the_plan_that_is_written(run, out):
    done = run(*STOW, "--onto", "aboard.csv", "--lock", "all", "--out", out, "--json")
    found, checked = document(done), document(run("check", out, "--json"))
    assert (done.exit_code, found["stow"]["placed"], found["stow"]["ashore"]) == (0, 3, 0)
    assert [(own["boxes"], own["placed"]) for own in found["stow"]["ports"]] == [(1, 1), (3, 2)]
    assert [own["slot"] for own in checked["containers"]] == ["0020002", *found["stow"]["slots"]]
    assert (checked["verdict"], found["stow"]["slots"][0]) == ("pass", "0060282")
    assert not Path(f"{out}.lashing").exists()


def test_boxes_left_ashore_give_4_and_a_load_list(run):
    done = run("stow", "list.csv", "--ports", "DEHAM", "--ashore", "left.csv", "--pdf", "stow.pdf")
    assert done.exit_code == 4
    assert "2 of 3 containers placed, 1 left ashore" in done.stdout
    assert [(box.id, box.slot) for box in read_load_list("left.csv").containers] == [("CSQU3054383", None)]
    assert Path("stow.pdf").read_bytes().startswith(b"%PDF")


def test_a_limit_that_is_exceeded_aboard_gives_3(run):
    Path("aboard.csv").write_text(
        "slot,size,gross t,pod\n" + "".join(f"00200{t},42G1,30,X\n" for t in (82, 84, 86, 88, 90))
    )
    assert run("stow", "list.csv", "--ports", "DEHAM", "--onto", "aboard.csv").exit_code == 3


@pytest.mark.parametrize("out", ["plan.edi", "plan.csv", "plan.lashing"])
def test_a_forecast_passes_in_no_format(run, out):
    Path("list.csv").write_text("Count,Size,Mass each t,POD\n4,45G1,14,NLRTM\n")
    assert document(run(*STOW, "--out", out, "--json"))["stow"]["placed"] == 4
    checked = run("check", out, "--json")
    assert (checked.exit_code, "forecast-boxes" in codes(document(checked)["findings"])) == (4, True)


def test_a_doubt_of_the_load_list_stays_in_the_plan_that_is_written(run):
    Path("list.csv").write_text(
        "Container,ISO,Gross t,POD,Remarks\nCSQU3054383,45G1,14,NLRTM,do not overstow\n"
    )
    done = run(*STOW, "--onto", "aboard.csv", "--out", "plan.csv", "--json")
    assert (done.exit_code, codes(document(done)["stow"]["remarks"])) == (4, set())
    checked = run("check", "plan.csv", "--json")
    assert (checked.exit_code, "list-column-suspect" in codes(document(checked)["findings"])) == (4, True)
    assert run(*STOW, "--confirm", "list-column-suspect=Nothing stands on it").exit_code == 0


def test_the_lists_own_voyage_is_used_or_else_a_doubt(run):
    Path("list.toml").write_text("draught_m = 10\ngm_m = 2\n")
    assert "plan.edi.lashing" in run(*STOW, "--out", "plan.edi", voyage=()).stdout
    assert run("check", "plan.edi.lashing", voyage=()).exit_code == 0
    Path("aboard.toml").write_text("draught_m = 10\ngm_m = 1\n")
    done = run(*STOW, "--onto", "aboard.csv", "--json", voyage=())
    assert (done.exit_code, "stow-list-inputs" in codes(document(done)["findings"])) == (4, True)


def test_a_list_for_another_ship_is_a_doubt_around_a_plan_too(run):
    Path("list.csv").write_text(f"Vessel: OTHER ONE\n{LIST}")
    assert run(*STOW, "--onto", "aboard.csv").exit_code == 4


def test_a_listed_box_that_is_aboard_is_a_doubt(run):
    Path("list.csv").write_text(LIST.replace("TEST0000002", "TEST0000009"))
    done = run(*STOW, "--onto", "aboard.csv", "--json")
    assert (done.exit_code, "stow-list-aboard" in codes(document(done)["findings"])) == (4, True)


def test_new_ballast_is_shown_and_saved_beside_a_plain_plan(run, monkeypatch):
    def with_ballast(ship, condition, order, progress):
        after = assess(ship, replace(condition, tanks=(Filling("C", 100),)))
        return stowing.Proposal(assess(ship, condition), after, (), (), 0, 0.0)

    monkeypatch.setattr(stowing, "stow", with_ballast)
    write_barge(Path("small"))
    Path("tanks.csv").write_text("code,percent\nC,0\n")
    Path("cargo.csv").write_text("name,mass_t,x_m,y_m,z_m,x_aft_m,x_fore_m\nCargo,8200,50,0,8,0,100\n")
    voyage = "--tanks", "tanks.csv", "--weights", "cargo.csv"
    found = document(run(*STOW, "--out", "plan.edi", "--pdf", "plan.pdf", "--json", voyage=voyage))["stow"]
    assert [(own["code"], own["before_t"]) for own in found["ballast_changes"]] == [("C", 0)]
    assert "the new ballast" in found["remarks"][0]["message"]
    assert read_condition("plan.edi.lashing").tanks == (Filling("C", 100),)


def test_room_counts_boxes_in_the_bays_that_are_free(run):
    done = run(*ROOM, "aboard.csv", "--reserve", "6", "--pdf", "room.pdf", "--json")
    found = document(done)
    assert 10 < found["room"]["count"] == found["totals"]["containers"] - 1
    assert {slot[:3] for slot in found["room"]["slots"]} == {"002"}
    assert done.exit_code == 0


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["stow", "list.csv", "--ports", "A,a"], "stow-ports-option"),
        ([*STOW, "--margin", "100"], "stow-option-range"),
        ([*STOW, "--reserve", "44"], "stow-reserve-option"),
        ([*STOW, "--lock", "TEST0000001"], "stow-lock-option"),
        ([*STOW, "--out", "plan.txt"], "stow-out-suffix"),
        ([*ROOM, "--ports", "DEHAM"], "room-port-option"),
        (["room", "--size", "40", "--mass", "9", "--port", "A"], "room-size-option"),
    ],
)
def test_a_faulty_option_is_refused(run, words, code):
    done = run(*words, "--json")
    assert (done.exit_code, codes(document(done)["findings"])) == (2, {code})


def test_the_list_is_never_overwritten(run):
    assert run(*STOW, "--out", "list.csv").exit_code == 2
    assert Path("list.csv").read_text() == LIST


def test_ctrl_c_first_asks_the_search_to_stop():
    with watched() as progress:
        assert not progress(1, 9)
        signal.raise_signal(signal.SIGINT)
        assert progress(2, 9)
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
