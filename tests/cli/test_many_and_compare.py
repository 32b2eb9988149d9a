import pytest

from lashing_app.calc.model.condition import PlanHeader
from lashing_app.editing.comparison import changes_between
from lashing_app.formats.baplie.writer import write_baplie
from tests.cli import pages_of, run, run_json
from tests.small_ship import box, condition, write_small_ship

HEAVY = [box(f"00200{tier:02d}", mass_t=31, id=f"H{tier}") for tier in (2, 4, 6, 8)]


@pytest.fixture
def files(tmp_path):
    for name, boxes in {"good": HEAVY[:3], "heavy": HEAVY}.items():
        (tmp_path / f"{name}.edi").write_bytes(write_baplie(condition(*boxes)))
    (tmp_path / "cut.edi").write_bytes((tmp_path / "good.edi").read_bytes()[:300])
    return "--ship", write_small_ship(tmp_path / "ship"), "--draught", 10, "--gm", 1.5


def test_one_bad_file_does_not_stop_the_rest(files, tmp_path):
    plans = [tmp_path / f"{name}.edi" for name in ("good", "cut", "heavy", "absent")]
    status, document = run_json("check", *plans, *files)
    assert (status, document["verdict"]) == (3, "fail")
    assert [(plan["file"], plan["verdict"], "refused" in plan) for plan in document["plans"]] == [
        (str(plans[0]), "pass", False),
        (str(plans[1]), "incomplete", True),
        (str(plans[2]), "fail", False),
        (str(plans[3]), "incomplete", True),
    ]
    assert document["plans"][2]["containers"] == run_json("check", plans[2], *files)[1]["containers"]


def test_many_plans_give_one_table_and_a_report_each(files, tmp_path):
    plans = tmp_path / "good.edi", tmp_path / "cut.edi"
    assert "folder" in run("check", *plans, *files, "--pdf", tmp_path / "one.pdf").stderr
    done = run("check", *plans, *files, "--pdf", tmp_path, "--summary")
    assert done.exit_code == 2 and done.stdout.startswith("INCOMPLETE: 1 of 2 plans pass")
    assert (
        "PASS" in pages_of(tmp_path / "good.edi.pdf")[0]
        and "cut short" in pages_of(tmp_path / "cut.edi.pdf")[0]
    )


def test_changes_follow_the_number_and_without_one_the_slot():
    before = condition(
        box("0020082", id="A 1"), box("0020182", id="B"), box("0020282"), box("0060082", id="D")
    )
    after = condition(
        box("0060182", mass_t=11, id="a1"),
        box("0020182", id="C"),
        box("0020282", mass_t=9),
        box("0060082", "45G1", id="D"),
    )
    assert [(change.kind, *change.words) for change in changes_between(before, after)] == [
        ("loaded", "", "0020182, 10.000 t"),
        ("discharged", "0020182, 10.000 t", ""),
        ("moved", "0020082", "0060182"),
        ("reweighed", "10.000 t", "9.000 t"),
        ("reweighed", "10.000 t", "11.000 t"),
        ("resized", "42G1", "45G1"),
    ]


def test_compare_says_how_the_verdict_changed(files, tmp_path):
    plans = tmp_path / "good.edi", tmp_path / "heavy.edi"
    assert run("compare", *plans, *files).stdout.startswith("PASS before, FAIL now")
    status, document = run_json("compare", *plans)
    assert (status, [change["after"]["id"] for change in document["loaded"]]) == (0, ["H8"])


def test_neither_the_table_nor_a_comparison_hides_a_warning(files, tmp_path):
    for name in ("SMALL ONE", "OTHER"):
        plan = condition(box("0020082", mass_t=2), header=PlanHeader(vessel=name))
        (tmp_path / f"{name}.edi").write_bytes(write_baplie(plan))
    plans = tmp_path / "SMALL ONE.edi", tmp_path / "OTHER.edi"
    said = run("check", *plans, *files).stdout
    own, other, _ = (line for line in said.splitlines() if ".edi" in line)
    assert "warning" in own and "DOUBT: other-ship" in other and "DOUBT" not in own
    assert "OTHER.edi: DOUBT: other-ship\n  The plan is for OTHER" in said
    assert "the later one is for OTHER" in run("compare", *plans).stdout
