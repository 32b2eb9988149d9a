"""Every row of ../shared/slips/README.md that gives an exit status, run as that page says."""

import csv
import re
import shutil

import pytest

from tests.cli import run_json
from tests.shared_data import SHARED, shared

PAGE = SHARED / "slips" / "README.md"
ROWS = (
    re.findall(r"^\| `(check [^`]+)` \| .* \| ([\d, ]+) \|$", PAGE.read_text("utf-8"), re.M)
    if PAGE.exists()
    else []
)
SHORTHAND = {
    "BASE": "--ship DEMO --tanks tanks.csv --weights weights.csv",
    "LOW": "gm-boxes.csv --ship DEMO --tanks gm-departure.csv --arrival-tanks gm-arrival.csv",
}


def edit(path, old, new):
    text, count = re.subn(old, new, path.read_text("utf-8"))
    assert count
    path.write_text(text, "utf-8")


def scale(path, factor, *columns):
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(
            row | {name: round(float(row[name]) * factor, 3) for name in columns} for row in rows
        )


def rename(folder, *stems):
    for stem in stems:
        (folder / f"{stem}.csv").rename(folder / f"{stem}_rev2.csv")


SHIP_SLIPS = {
    "strength-renamed": lambda ship: rename(ship, "strength_limits"),
    "tanks-renamed": lambda ship: rename(ship, "tanks", "tank_tables"),
    "sea-harbour-swapped": lambda ship: edit(
        ship / "strength_limits.csv", "sea|harbour", lambda case: "sea" if case[0] == "harbour" else "harbour"
    ),
    "strength-in-nm": lambda ship: scale(
        ship / "strength_limits.csv", 1000, "bm_min_kNm", "bm_max_kNm", "sf_min_kN", "sf_max_kN"
    ),
    "stack-limit-in-kn": lambda ship: scale(ship / "stacks.csv", 9.81, "max_mass_t"),
    "gap-in-m": lambda ship: edit(ship / "ship.toml", r"twistlock_gap_mm = \S+", "twistlock_gap_mm = 0.015"),
    "lightship-vcg": lambda ship: edit(ship / "ship.toml", "z_m = 12.8", "z_m = 1.28"),
    "gap-left-out": lambda ship: edit(ship / "ship.toml", r"twistlock_gap_mm = .*", ""),
}


def without_dangerous_goods(plan):
    segments = plan.read_text("latin-1").split("'")
    kept = [segment for segment in segments if not segment.strip().startswith("DGS")]
    text = re.sub(r"UNT\+(\d+)", lambda unt: f"UNT+{int(unt[1]) - len(segments) + len(kept)}", "'".join(kept))
    plan.write_text(text, "latin-1")
    return plan


def test_every_row_is_found():
    assert shared("slips") and len(ROWS) >= 35


@pytest.mark.parametrize(("arguments", "statuses"), ROWS, ids=[row[0] for row in ROWS])
def test_a_slip_gives_its_exit_status(arguments, statuses, first_demo, tmp_path, monkeypatch):
    monkeypatch.chdir(shared("slips"))
    ship = shutil.copytree(first_demo, tmp_path / "demo")

    def meaning(word):
        name, _, slip = word.partition(":")
        if name == "DEMO":
            if slip:
                SHIP_SLIPS[slip](ship)
            return ship
        if word == "FULL":
            return without_dangerous_goods(ship / "plans" / "full.edi")
        if word == "BEIJING":
            return shared("ships", "oocl-beijing")
        return first_demo.parent / "tests" / word[6:] if word.startswith("TESTS/") else word

    words = " ".join(SHORTHAND.get(word, word) for word in arguments.split()).split()
    status, document = run_json(*map(meaning, words))
    codes = {finding["code"] for finding in document["findings"]}
    assert str(status) in statuses.split(", "), codes
    assert not codes & {"file-unreadable", "ship-not-found"}


def test_a_chosen_column_that_makes_a_clear_list_lighter_is_a_doubt(tmp_path):
    plan = tmp_path / "plan.csv"
    plan.write_text("slot,size_type,mass_t,Tare (t)\n0260082,42G1,24,3.8\n")
    typed = "check", plan, "--ship", "demo", "--only", "stack-weight"
    status, document = run_json(*typed, "--column", "mass_t=Tare (t)")
    assert (status, document["findings"][0]["code"]) == (4, "list-choice-overrules")
    assert run_json(*typed, "--column", "mass_t=mass_t")[0] == 0
