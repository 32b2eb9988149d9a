from pathlib import Path

import numpy as np
import pytest

from lashing_app import load_ship
from tests.cli import run
from tests.ship_setup.hydrostatics.hulls import binary_stl, box, rows

FEW = ("--draughts", "4:5:0.5,7", "--trims", "-1,0", "--heels", "10,20")
SETTINGS = """format = 1
[ship]
name = "BARGE"
lbp_m = 100
breadth_m = 20
depth_m = 10
[hull]
table_density_t_m3 = 1.0
lightship = { mass_t = 3000, x_m = 50, z_m = 5 }
"""


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("hull.stl").write_bytes(binary_stl(box().triangles))


def tables(*options):
    return run("ship", "tables", "hull.stl", "barge", *options)


def test_a_ship_folder_gives_the_length_depth_and_density_and_can_then_be_loaded():
    Path("barge").mkdir()
    Path("barge/ship.toml").write_text(SETTINGS)
    assert "no flooding angles" in tables().output
    hull = load_ship("barge").hull
    assert hull.hydrostatics.at(0, 5)[0] == pytest.approx(10_000)
    assert hull.bonjean.area_m2.max() == pytest.approx(200)
    assert "has lbp_m = 100" in tables("--lbp", "98", "--overwrite").output


def test_a_hull_in_millimetres_about_another_origin():
    Path("hull.stl").write_bytes(binary_stl(1000 * (box().triangles - np.array([50, 0, 6]))))
    placing = ("--scale", "0.001", "--aft-perpendicular", "-50", "--baseline", "-6")
    assert tables("--lbp", "100", *placing, *FEW, "--opening", "50,10,12").exit_code == 0
    level = rows(Path("barge/hydrostatics.csv").read_bytes())[4:]
    assert [(row["draught_m"], row["lcb_m"], row["kb_m"]) for row in level] == [
        (draught, 50, draught / 2) for draught in (4, 4.5, 5, 7)
    ]
    assert b"flooding,0,7,26.5" in Path("barge/angles.csv").read_bytes()


def test_tables_are_replaced_only_when_asked():
    Path("barge").mkdir()
    Path("barge/Bonjean.csv").write_text("approved")
    assert tables("--lbp", "100", *FEW).exit_code == 2
    assert [path.read_text() for path in Path("barge").iterdir()] == ["approved"]
    assert tables("--lbp", "100", *FEW, "--overwrite").exit_code == 0
    assert Path("barge/Bonjean.csv").read_text().startswith("x_m,")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "Give it with --lbp"),
        ("--lbp 0", "above 0"),
        ("--lbp long", "long"),
        ("--lbp 100 --scale 0.3048", "does not suit"),
        ("--lbp 100 --draughts 8:4:1", "is no range"),
        ("--lbp 100 --draughts 4,13", "13 m is out of range"),
        ("--lbp 100 --heels 10", "2 or more heels"),
        ("--lbp 100 --opening 50,10", "not three numbers"),
        ("--lbp 100 --opening 50,100,10", "outside the ship"),
    ],
)
def test_a_refusal_writes_nothing(options, words):
    done = tables(*options.split())
    assert (done.exit_code, Path("barge").exists()) == (2, False)
    assert words in done.output
