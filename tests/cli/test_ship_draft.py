import random
import re
from pathlib import Path

import pytest

from lashing_app import InputError
from lashing_app.formats.condition.saved import ShipReference, write_condition
from tests.cli import pages_of, run, run_json
from tests.ship_setup.drafting.small_profile import profile
from tests.small_ship import SETTINGS, STACKS, box, condition, small_ship, write_small_ship

CHECK = ("check", "plan", "--ship", "new", "--draught", 10, "--gm", 1.5)


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plan").write_bytes(write_condition(condition(box("0020182")), ShipReference()))
    Path("profile.edi").write_bytes(profile())


def rewrite(name, pattern, new):
    path = Path("new", name)
    path.write_text(re.sub(pattern, new, path.read_text(encoding="utf-8")), encoding="utf-8")


@pytest.mark.parametrize("source", ["plan", "profile.edi"])
def test_a_draft_passes_only_when_its_last_mark_has_gone(source):
    done = run("ship", "draft", source, "new")
    assert done.exit_code == 0 and "ship.lbp_m" in done.stdout and "Next" in done.stdout
    assert run("ship", "draft", source, "new").exit_code == 2
    assert run(*CHECK, "--pdf", "out.pdf").exit_code == 4
    assert all("ESTIMATED, NOT APPROVED" in page for page in pages_of(Path("out.pdf")))

    rewrite("ship.toml", r"(?s)estimated = \[.*?\]", "")
    status, document = run_json("ship", "check", "new")
    assert (status, document["estimated"]["settings"]) == (4, [])
    assert "fore_pattern" in document["estimated"]["columns"]
    assert run(*CHECK).exit_code == 4
    refused = run("ship", "approve", "new", "--tests", "t", "--key", "k", "--out", "o")
    assert refused.exit_code == 2 and "cannot be approved" in refused.stderr

    rewrite("stacks.csv", r"(?<=,)[a-z_ ]*_[a-z]+ [a-z_ ]+(?=,)", "")
    assert (run("ship", "check", "new").exit_code, run(*CHECK).exit_code) == (0, 0)


def test_check_names_what_the_data_cannot_answer():
    output = run("ship", "check", write_small_ship(Path("new"))).stdout
    assert "no faults" in output and "Reefer plugs" in output
    assert run("ship", "check", "nowhere").exit_code == 2


def test_check_gives_every_fault_by_file_and_line():
    write_small_ship(Path("new"))
    for old, new in (
        ("format = 1\n", 'format = 1\nestimated = ["ship.lpb_m"]'),
        ("= 0.65", "= 0,65"),
        ('"pacific"', '"baltic"'),
        ("= 0.025", "= 0,025"),
        ("swl_kn = 245", "swl_kn = 0"),
        ('"external", rod = "short"', '"external", rod = "long"'),
    ):
        rewrite("ship.toml", old, new)
    rewrite("stacks.csv", "01,00,deck,123.07,0.0", "01,00,top,far,0.0")
    rewrite("stacks.csv", "01,01,deck,123.07(.*)cross", r"01,01,deck,123.07\1crass")
    rewrite("stacks.csv", "07,02,hold,96.93,-2.5,2.0", "07,02,hold,96.93,-2.5,-2")
    Path("new/gm_limit.csv").write_text("draught_m,gm_min_m\n5,1\n6,much\n")
    status, document = run_json("ship", "check", "new")
    places = [
        re.search(r"(\w+\.\w+)(?:.*?line (\d+))?", f["message"]).groups("") for f in document["findings"]
    ]
    assert status == 2
    assert sorted(map(" ".join, places)) == sorted(
        [
            *(f"ship.toml {line}" for line in ("", 2, 9, 14, 17, 26, 36)),
            *(f"stacks.csv {line}" for line in (2, 2, 4, 37)),
            "gm_limit.csv 3",
        ]
    )
    assert "has 12 faults" in run("ship", "check", "new").stdout


@pytest.mark.parametrize("seed", range(3))
def test_mutated_settings_give_a_ship_or_their_faults(seed):
    chance, refused = random.Random(seed), 0
    words = re.findall(r"\w+|\W", SETTINGS)
    for _ in range(150):
        changed = list(words)
        for _ in range(chance.randint(1, 3)):
            changed[chance.randrange(len(words))] = chance.choice(["", "hull", "[]", "{}", *words])
        try:
            assert small_ship("".join(changed), STACKS).lines
        except InputError as error:
            refused += 1
            assert any("ship.toml" in finding.message for finding in error.findings)
    assert refused
