"""Each reader works up to its limit and refuses past it, and a saved condition drops no key."""

import json

import pytest

from lashing_app import Condition, InputError, Weight, read_condition
from lashing_app.formats.condition.saved import LIMITS, ShipReference, read_saved_condition, write_condition
from lashing_app.formats.condition.test_folder import read_result
from lashing_app.formats.results.reference import read_reference

ITEMS = {
    "containers": ("containers", {"slot": [2, 1, 82], "id": "", "size_type": "42G1", "mass_t": 9}),
    "weights": ("weights", {"name": "Crew", "mass_t": 1, "x_m": 9, "y_m": 0, "z_m": 9}),
    "tank fillings": ("tanks", {"code": "DB1", "amount": 1}),
    "rigged stack ends": ("rigging", {"bay": 2, "row": 1, "end": "fore", "rods": ""}),
    "findings": ("findings", {"code": "c", "severity": "warning", "message": "", "action": ""}),
    "confirmations": ("confirmations", {"code": "c", "reason": "r", "covers": []}),
}


def document(**parts):
    empty = {"kind": "lashing-app condition", "format": 2, "ship": {}, "header": {}, "containers": []}
    return json.dumps(empty | parts).encode()


@pytest.mark.parametrize("what", ITEMS)
def test_a_saved_conditions_limits(what):
    (key, item), most = ITEMS[what], LIMITS[what][1]
    assert getattr(read_saved_condition(document(**{key: [item] * most}), "f").condition, key)
    with pytest.raises(InputError, match=f"more than {most:,} {what}"):
        read_saved_condition(document(**{key: [item] * (most + 1)}), "f")


@pytest.mark.parametrize("what", ITEMS)
def test_an_unknown_key_is_refused_at_any_depth(what):
    key, item = ITEMS[what]
    with pytest.raises(InputError, match=f"{key}.0.vgm_t"):
        read_saved_condition(document(**{key: [item | {"vgm_t": 30}]}), "f")


def test_very_many_faults_are_counted_and_not_listed():
    with pytest.raises(InputError, match="2,000 faults"):
        read_saved_condition(document(weights=[1] * 2000), "f")


def test_a_key_that_is_given_twice_is_a_doubt():
    data = document(weights=[ITEMS["weights"][1]], title='"tanks": "tanks":')[:-1] + b',"weights":[]}'
    (finding,) = read_saved_condition(data, "f").condition.findings
    assert (finding.code, finding.severity) == ("condition-key-twice", "doubt")
    assert finding.message.endswith(": weights.")


def test_what_could_not_be_opened_again_is_not_saved():
    with pytest.raises(InputError, match="more than 2,000 weights"):
        write_condition(Condition(weights=(Weight("Crew", 1, 9, 0, 9),) * 2001), ShipReference())


def test_a_lists_limit_holds_for_one_file_and_for_several(tmp_path):
    def listed(name, count):
        rows = "".join(f"{name}{at},1,50,0,20\n" for at in range(count))
        (path := tmp_path / name).write_text(f"name,mass_t,x_m,y_m,z_m\n{rows}")
        return path

    assert len(read_condition(None, weights=listed("a", 1999)).weights) == 1999
    for lists in [listed("b", 2000)], [listed("c", 1500), listed("d", 501)]:
        with pytest.raises(InputError, match="more than 2,000 rows"):
            read_condition(None, weights=lists)


def test_the_limits_of_voyage_files_and_of_stored_and_reference_results(tmp_path):
    (plan := tmp_path / "plan.csv").write_text("slot,iso,mass_t\n020182,42G1,10")
    plan.with_suffix(".toml").write_text("#" * 100_001)
    with pytest.raises(InputError, match=r"larger than 0\.1 MB"):
        read_condition(plan)
    plan.write_text("1," * 500_001)
    with pytest.raises(InputError, match="250,000 values"):
        read_result(plan)
    with pytest.raises(InputError, match="100,000 rows"):
        read_reference(b"place,quantity,value\n" + b"a,b,1\n" * 100_000, "f")
