"""Options that are given twice, outputs of a refused command, and an output that cannot be written."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from lashing_app.bundled_data import bundled
from tests.barge import write_barge
from tests.cli import pages_of, run, run_json

FULL = bundled("ship_data", "demo", "plans", "full.edi")
SOUND = FULL, "--ship", "demo"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "words",
    [
        ("check", *SOUND, "--gm", 1, "--gm=2"),
        ("check", *SOUND, "--ship", "demo-large"),
        ("limits", *SOUND, "--max-draught", 10, "--max-draught", 15),
        ("advise", *SOUND, "--out", "a.edi", "--out", "b.edi"),
        ("verify", "--ship", "demo", "--pdf", "a.pdf", "--pdf", "b.pdf"),
        ("read", FULL, "--column", "mass_t=A", "--column", "MASS_T=B"),
        ("log", "show", "--last", 1, "--last", 2),
    ],
)
def test_an_option_with_two_values_is_refused(words):
    status, document = run_json(*words)
    assert (status, document["findings"][0]["code"]) == (2, "option-given-twice")


def test_the_same_value_twice_is_harmless():
    twice = "--ship", "demo", "--max-draught", "15.0", "--max-draught", "15", "--json"
    assert run_json("check", *SOUND, *twice)[0] == 0


def test_lists_of_weights_add_up_and_none_is_overwritten():
    for name, mass_t in ("a", 100), ("b", 30):
        Path(f"{name}.csv").write_text(f"name,mass_t,x_m,y_m,z_m\nStores {name},{mass_t},115,0,10\n")
    one, both = ("--weights", "a.csv"), ("--weights", "a.csv", "--weights", "b.csv")
    less_t, more_t = (run_json("check", *SOUND, *own)[1]["hull"]["displacement_t"] for own in (one, both))
    assert more_t - less_t == pytest.approx(30)
    assert "one of the inputs" in run("check", *SOUND, *both, "--tables", "a.csv").stderr


@pytest.mark.parametrize(
    "words",
    [
        ("check", *SOUND, "--mass-unit", "lb"),
        ("rolling", *SOUND, "--waves-from", 90),
        ("compare", FULL, FULL, "--gm", 1),
    ],
)
def test_an_option_with_nothing_to_act_on_is_named(words):
    assert f"{words[-2]} had no effect" in run(*words).stdout


@pytest.mark.parametrize(
    ("words", "slip"),
    [
        (("check", *SOUND, "--summary"), ("--only", "lashings")),
        (("check", *SOUND, "--summary"), ("--gn", 1)),
        (("check", *SOUND, "--summary"), ("--gm", 1, "--gm", 2)),
        (("accept", *SOUND), ("--wind", 20)),
        (("rolling", *SOUND), ("--wave-period", "long")),
    ],
)
def test_a_refusal_takes_the_place_of_an_older_report(words, slip):
    assert run("rolling", *SOUND, "--pdf", "r.pdf").exit_code == 0
    assert run(*words, *slip, "--pdf", "r.pdf").exit_code == 2
    (page,) = pages_of(Path("r.pdf"))
    assert "INPUT REFUSED" in page


def test_the_reports_of_several_plans_are_replaced_too():
    Path("other.edi").write_bytes(FULL.read_bytes())
    run("rolling", *SOUND, "--pdf", "other.edi.pdf")
    assert run("check", FULL, "other.edi", "--ship", "nowhere", "--pdf", ".").exit_code == 2
    assert "INPUT REFUSED" in pages_of(Path("other.edi.pdf"))[0]


@pytest.mark.parametrize(
    "words",
    [
        ("check", "--ship", "demo", "--tables", "out.xlsx"),
        ("check", "--ship", "demo", "--tables", "out.csv"),
        ("check", "--ship", "demo", "--save", "out.lashing"),
        ("advise", "--ship", "demo", "--out", "out.edi"),
        ("convert", "out.xlsx"),
    ],
)
def test_any_other_older_result_is_set_aside(words):
    out = Path(words[-1])
    Path(f"{out}.older").write_text("Somebody's")
    assert run(words[0], FULL, *words[1:]).exit_code in (0, 4)
    written = out.read_bytes()
    done = run(words[0], "absent.edi", *words[1:])
    assert done.exit_code == 2 and not out.exists() and f"renamed {out}.older1" in done.stderr
    assert (Path(f"{out}.older1").read_bytes(), Path(f"{out}.older").read_text()) == (written, "Somebody's")


@pytest.mark.parametrize(
    ("option", "name"), [("--pdf", "booklet.pdf"), ("--tables", "own.csv"), ("--pdf", "a.edi")]
)
def test_a_file_that_is_not_ours_is_left_alone(option, name):
    Path(name).write_bytes(b"%PDF-1.4 the stability booklet")
    done = run("check", "--ship", "demo", option, name)
    assert done.exit_code == 2 and "left as it was" in done.stderr
    assert Path(name).read_bytes() == b"%PDF-1.4 the stability booklet"


def ended(stdout, *words):
    done = subprocess.run(
        [sys.executable, "-m", "lashing_app", *words], stdout=stdout, stderr=subprocess.PIPE, text=True
    )
    assert "Traceback" not in done.stderr and "Exception" not in done.stderr
    return done.returncode, "could not be written in full" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a device that is always full")
@pytest.mark.parametrize("words", [("check", *SOUND, "--json"), ("--help",)])
def test_a_full_disk_is_an_error_in_words(words):
    with Path("/dev/full").open("w") as full:
        assert ended(full, *words) == (2, True)


def test_a_closed_pipe_ends_quietly_and_is_no_pass():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        assert ended(pipe, "read", FULL) == (2, False)


def test_a_plan_of_ours_is_not_taken_for_an_output_of_another_kind():
    run("convert", FULL, "plan.edi")
    assert run("check", *SOUND, "--save", "plan.edi").exit_code == 2 and Path("plan.edi").exists()


def test_the_encoding_reaches_the_ships_tables_and_the_weights(tmp_path):
    tanks = write_barge(tmp_path / "barge") / "tanks.csv"
    tanks.write_bytes(tanks.read_text().replace("Tank C", "Танк C").encode("cp1251"))
    Path("t.csv").write_text("code,percent\nC,50\n")
    Path("w.csv").write_bytes(
        "name,mass_t,x_m,y_m,z_m,x_aft_m,x_fore_m\nГруз,8000,50,0,8,0,100\n".encode("cp1251")
    )
    lists = "--tanks", "t.csv", "--weights", "w.csv", "--encoding", "cp1251"
    run("check", "--ship", "barge", *lists, "--pdf", "r.pdf")
    text = " ".join(pages_of(Path("r.pdf")))
    assert "Танк C" in text and "Груз" in text
