"""`check --only`, and the subjects in the JSON."""

import pytest

from tests.barge import write_barge
from tests.cli import run, run_json


@pytest.fixture
def stow(tmp_path):
    def arguments(mass_t):
        rows = (f"00200{tier:02d},42G1,{mass_t}" for tier in (2, 4, 6))
        (tmp_path / "plan.csv").write_text("\n".join(["slot,size_type,mass_t", *rows]))
        return tmp_path / "plan.csv", "--ship", write_barge(tmp_path / "barge")

    return arguments


@pytest.mark.parametrize(("mass_t", "status", "verdict"), [(30, 0, "pass"), (30.01, 3, "fail")])
def test_stack_weights_alone_need_no_draught(stow, mass_t, status, verdict):
    command = "check", *stow(mass_t), "--only", "stack-weight"
    exit_code, document = run_json(*command)
    assert (exit_code, document["verdict"], document["only"]) == (status, verdict, ["stack-weight"])
    assert f"{verdict.upper()} for stack weight. Not checked: lashing," in " ".join(
        run(*command).stdout.split()
    )
    by_id = {subject["id"]: subject for subject in document["subjects"]}
    own = by_id.pop("stack-weight")
    assert (own["status"], own["use"], own["reason"]) == (verdict, pytest.approx(mass_t / 30), "")
    assert [(check["id"], check["at"]) for check in own["checks"]] == [
        ("stack_mass", {"kind": "stack", "bay": 2, "row": 0, "level": "hold", "slot": "0020002"})
    ]
    assert {
        "lashing",
        "torsion",
        "load-line",
        "stability",
        "strength",
        "sight-line",
        "port-limits",
    } < by_id.keys()
    assert {(s["status"], s["use"], bool(s["reason"])) for s in by_id.values()} == {
        ("not-checked", None, True)
    }


@pytest.mark.parametrize(
    ("only", "status", "code"),
    [
        ("weights", 2, "subject-unknown"),
        ("", 2, "subject-unknown"),
        ("lashing", 2, "draught-missing"),
        ("stack-weight,local-loads", 4, "subject-not-checked"),
        ("stability", 4, "tanks-missing"),
    ],
)
def test_what_cannot_be_checked_does_not_pass(stow, only, status, code):
    exit_code, document = run_json("check", *stow(20), "--only", only)
    assert (exit_code, document["verdict"]) == (status, "incomplete")
    assert code in {finding["code"] for finding in document["findings"]}


def test_a_part_cannot_be_accepted_for_departure(stow):
    done = run("accept", *stow(20), "--only", "stack-weight")
    assert done.exit_code == 2 and "No such option" in done.output
