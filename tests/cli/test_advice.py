import pytest

from lashing_app import load_ship, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.model.slot import StackEnd
from lashing_app.formats.baplie.writer import write_baplie
from lashing_app.formats.condition.saved import ShipReference, write_condition
from tests.cli import pages_of, run, run_json
from tests.shared_data import shared
from tests.small_ship import SETTINGS, box, condition, write_small_ship

TALL = [box(f"00200{tier}", mass_t=20, id=f"T{tier}") for tier in (82, 84, 86, 88)]


@pytest.fixture
def on(tmp_path):
    def arguments(*boxes):
        (tmp_path / "plan.edi").write_bytes(write_baplie(condition(*boxes)))
        return (
            tmp_path / "plan.edi",
            "--ship",
            write_small_ship(tmp_path / "ship"),
            "--draught",
            10,
            "--gm",
            1.5,
        )

    return arguments


def test_limits_add_to_the_json_and_leave_the_verdict_alone(on):
    status, document = run_json("limits", *on(*TALL[:3]))
    assert (status, document["verdict"], document["limits"]["advice"]) == (0, "pass", True)
    assert document["limits"]["max_roll_deg"] > document["motions"]["roll_deg"]
    assert document["limits"]["roll_stack"] == {"bay": 2, "row": 0}
    for boxes, why in (
        ([box("0020002")], "no-limit"),
        ([*TALL[:3], box("0060084")], "unknown"),
        ([*TALL, box("0020090", mass_t=20)], "always-fails"),
    ):
        limits = run_json("limits", *on(*boxes))[1]["limits"]
        assert (limits["max_gm_m"], limits["gm_status"]) == (None, why)


@pytest.mark.parametrize("name", ["cured.edi", "cured.xlsx", "cured.lashing"])
def test_the_plan_that_advise_writes_passes(on, tmp_path, name):
    plan, *rest = on(*TALL)
    status, document = run_json("advise", plan, *rest, "--out", tmp_path / name)
    assert (status, document["cure"]["before"]["verdict"], document["cure"]["boxes_moved"]) == (0, "fail", 1)
    assert run("check", tmp_path / name, *rest).exit_code == 0
    assert {unit.id for unit in read_condition(tmp_path / name).containers} == {unit.id for unit in TALL}
    assert run("advise", plan, *rest, "--out", plan).exit_code == 2


@pytest.mark.parametrize(
    ("command", "said"),
    [
        (["limits"], "Greatest roll"),
        (["advise"], "Move T88"),
        (["sensitivity", "--runs", 5], "with fittings 20 % weaker"),
        (["rolling", "--wave-period", 10], "Parametric roll"),
        (["check", "--advice"], "Roll period"),
    ],
)
def test_advice_is_marked_as_advice_on_screen_and_on_paper(on, tmp_path, command, said):
    done = run(*command, *on(*TALL), "--pdf", tmp_path / "advice.pdf")
    assert done.stdout.startswith("FAIL") and "This is advice" in done.stdout and said in done.stdout
    assert "advice" in " ".join(pages_of(tmp_path / "advice.pdf")).lower()


def test_an_impossible_setting_is_refused(on):
    done = run("rolling", *on(*TALL), "--wave-period", -4)
    assert done.exit_code == 2 and "wave period" in done.stderr


def test_a_plain_plan_is_judged_without_the_rods_that_it_cannot_hold(tmp_path):
    rod = '{ tier = %d, casting = "%s", kind = "external", rod = "short", anchor_height_m = 0.0, reach_m = 2.3 }'
    rods = ", ".join(rod % at for at in ((1, "top"), (2, "bottom"), (2, "top"), (3, "bottom")))
    ship = write_small_ship(tmp_path / "ship", f"{SETTINGS}[patterns.strong]\nrods = [{rods}]\n")
    strong = load_ship(ship).patterns["strong"]
    rigged = condition(*TALL, rigging={StackEnd(2, 0, end): strong for end in ("fore", "aft")})
    saved, out = tmp_path / "rigged.lashing", tmp_path / "out.edi"
    saved.write_bytes(write_condition(rigged, ShipReference(name="SMALL ONE", source=str(ship))))
    assert run("check", saved, "--ship", ship).exit_code == 0
    done = run("advise", saved, "--ship", ship, "--out", out)
    assert done.exit_code == 0 and "normal rods" in done.stdout and "Move T88" in done.stdout
    assert run("check", out, "--ship", ship, "--draught", 10, "--gm", 1.5).exit_code == 0


@pytest.mark.parametrize("command", ["limits", "advise", "sensitivity", "rolling"])
def test_an_unstable_ship_fails_and_gets_no_figures(tmp_path, command):
    weights = tmp_path / "weights.csv"
    weights.write_text("name,mass_t,x_m,y_m,z_m\nHigh load,4000,115,0,60\n")
    plan = bundled("ship_data", "demo", "plans", "full.edi")
    arguments = command, plan, "--ship", "demo", "--weights", weights
    status, document = run_json(*arguments)
    assert (status, document["verdict"]) == (3, "fail")
    if command == "limits":
        assert (document["limits"]["max_gm_m"], document["limits"]["gm_status"]) == (None, "unknown")
    assert run(*arguments, "--pdf", tmp_path / "advice.pdf").exit_code == 3
    assert "GM" in " ".join(pages_of(tmp_path / "advice.pdf"))


def test_a_ship_with_no_stacks_gets_ballast_advice_with_no_plan():
    lists = [part for name in ("tanks", "weights") for part in (f"--{name}", sofia(f"{name}.csv"))]
    status, document = run_json("advise", "--ship", shared("ships", "sofia"), *lists)
    assert status != 2 and document["ballast"]["advice"]


def sofia(name):
    return shared("conditions", "sofia", "1", name)


def test_rolling_needs_no_plan(on):
    status, document = run_json("rolling", *on()[1:], "--wave-period", 10)
    assert status == 0 and document["rolling"]["courses"]
