"""The `voyage` command."""

from dataclasses import replace

import pytest

from lashing_app import read_condition, write_plan
from lashing_app.bundled_data import bundled
from tests.cli import pages_of, run, run_json
from tests.shared_data import shared
from tests.small_ship import write_small_ship

DEMO = bundled("ship_data", "demo", "plans")
HEAD = "slot,id,size_type,mass_t,discharge_port\n"
BOXES = {
    "under": "0020182,ZZTU1000010,42G1,20,BEANR\n",
    "over": "0020184,ZZTU1000025,42G1,10,DEHAM\n",
    "settled": "0020182,ZZTU1000025,42G1,10,DEHAM\n",
    "other": "0060182,ZZTU1000030,42G1,12,NLRTM\n",
    "new": "0060282,ZZTU1000046,42G1,14,DEHAM\n",
}
ROTATION = """\
plan = "arrival.csv"
route = "pacific"
onward_ports = ["DEHAM"]
[[calls]]
port = "BEANR"
load = "new.csv"
draught_m = 9
gm_m = 2
[[calls]]
port = "NLRTM"
draught_m = 8
gm_m = 2.5
"""


def stow(path, *names):
    path.write_text(HEAD + "".join(BOXES[name] for name in names))
    return path


@pytest.fixture
def small(tmp_path):
    stow(tmp_path / "arrival.csv", "under", "over", "other")
    stow(tmp_path / "new.csv", "new")
    (tmp_path / "voyage.toml").write_text(ROTATION)
    return tmp_path / "voyage.toml", "--ship", write_small_ship(tmp_path / "ship")


def figures(document):
    return {key: value for key, value in document.items() if key not in ("title", "plan")}


def test_each_departure_equals_a_fresh_check(small, tmp_path):
    status, document = run_json("voyage", *small)
    assert (status, document["verdict"]) == (0, "pass")
    first, second = document["calls"]
    assert [(c["port"], c["discharged"], c["loaded"], c["restows"]) for c in (first, second)] == [
        ("BEANR", 1, 1, 1),
        ("NLRTM", 1, 0, 0),
    ]
    assert first["restowed"] == [{"id": "ZZTU1000025", "from": "0020184", "to": "0020182"}]
    assert first["after_discharge"]["totals"] == {"containers": 1, "mass_t": 12}
    for call, names, draught_m, gm_m in (first, "settled other new", 9, 2), (second, "settled new", 8, 2.5):
        plan, typed = stow(tmp_path / "fresh.csv", *names.split()), ("--draught", draught_m, "--gm", gm_m)
        assert figures(call["departure"]) == figures(
            run_json("check", plan, *small[1:], *typed, "--route", "pacific")[1]
        )


def test_the_terminal_the_report_and_the_saved_file_agree(small, tmp_path):
    saved, pdf = tmp_path / "saved.lashing", tmp_path / "voyage.pdf"
    done = run("voyage", *small, "--save", saved, "--pdf", pdf)
    assert done.stdout.startswith("PASS: ") and "1 BEANR PASS, in part PASS PASS 1 1 1 3" in " ".join(
        done.stdout.split()
    )
    assert "NLRTM" in pages_of(pdf)[0]
    assert run_json("voyage", saved, *small[1:]) == run_json("voyage", *small)
    assert run_json("voyage", saved, *small[1:], "--gm", 1)[1]["findings"][0]["code"] == "voyage-holds-inputs"
    for file in saved, small[0]:
        status, refusal = run_json("check", file, *small[1:])
        assert (status, refusal["findings"][0]["code"]) == (2, "file-is-voyage")
    assert (
        run_json("voyage", *small, "--pdf", tmp_path / "new.csv")[1]["findings"][0]["code"] == "file-is-input"
    )


@pytest.mark.parametrize("onward", ["DEHAM", "NLRTM"], ids=["laden", "empty"])
def test_a_departure_without_draught_and_gm_is_not_passed(small, onward):
    for path in small[0].parent.glob("*.csv"):
        path.write_text(path.read_text().replace("DEHAM", onward))
    small[0].write_text(ROTATION.removesuffix("draught_m = 8\ngm_m = 2.5\n"))
    status, document = run_json("voyage", *small)
    assert (status, [call["verdict"] for call in document["calls"]]) == (4, ["pass", "incomplete"])


def test_a_confirmation_picks_its_call(small):
    small[0].write_text(ROTATION.replace('onward_ports = ["DEHAM"]', ""))
    reason = "port-not-in-rotation=They stay for the next round"
    assert run("voyage", *small).exit_code == 4
    for call, status in ("", 0), ("beanr:", 0), ("1:", 0), ("2:", 4), ("USLGB:", 2):
        assert run("voyage", *small, "--confirm", call + reason).exit_code == status
    assert run("check", small[0].with_name("new.csv"), *small[1:], "--confirm", f"1:{reason}").exit_code == 2


def test_a_fault_that_stays_aboard_is_repeated_in_words(small):
    new = small[0].with_name("new.csv")
    new.write_text(new.read_text().replace(",14,", ",1.4,"))
    assert "As at call 1: The mass given in 0060282 is clearly less" in run("voyage", *small).stdout


def test_a_plan_is_one_call_and_is_saved_as_a_condition(small, tmp_path):
    words = tmp_path / "arrival.csv", *small[1:], "--draught", 9, "--gm", 2, "--save"
    (call,) = run_json("voyage", *words, tmp_path / "one.lashing")[1]["calls"]
    assert (
        call["arrival"] is None
        and call["departure"] == run_json("check", *words, tmp_path / "two.lashing")[1]
    )
    assert (tmp_path / "one.lashing").read_bytes() == (tmp_path / "two.lashing").read_bytes()


def test_the_demonstration_voyage_passes_in_every_state():
    status, document = run_json("voyage", DEMO / "voyage" / "voyage.toml", "--ship", "demo")
    calls = document["calls"]
    assert status == 0 and [call["restows"] for call in calls] == [0, 6, 0, 0]
    assert {
        call[state]["verdict"] for call in calls for state in ("arrival", "after_discharge", "departure")
    } == {"pass"}
    assert all(call["discharged"] and call["loaded"] for call in calls)


def test_a_ship_with_tables_and_no_tanks_is_not_passed(tmp_path):
    plan = read_condition(DEMO / "full.edi")
    (tmp_path / "a.edi").write_bytes(write_plan(replace(plan, containers=plan.containers[:1]), ".edi")[0])
    (tmp_path / "a.toml").write_text(
        f'plan = "a.edi"\n[[calls]]\nport = "{plan.containers[0].discharge_port}"\n'
    )
    assert run("voyage", tmp_path / "a.toml", "--ship", "demo").exit_code == 4


@pytest.mark.parametrize(
    ("ports", "restows"), [("USLGB TWKHH CNXMN HKHKG CNDCB CNYTN", [0] * 6), ("CNYTN", [59])]
)
def test_the_real_rotation(tmp_path, ports, restows):
    calls = "".join(f'[[calls]]\nport = "{port}"\ndraught_m = 9\ngm_m = 3\n' for port in ports.split())
    (file := tmp_path / "real.toml").write_text(
        f"plan = '{shared('baplie', 'oocl_beijing_v20.edi')}'\n{calls}"
    )
    found = run_json("voyage", file, "--ship", shared("ships", "oocl-beijing"))[1]["calls"]
    assert [call["restows"] for call in found] == restows
    assert sum(call["discharged"] for call in found) + found[-1]["departure"]["totals"]["containers"] == 2799
