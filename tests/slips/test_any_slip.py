"""Take a condition that fails, make one slip in any input, and it must not pass in silence.

Each run tries a seeded sample. With SLIPS=all in the environment it tries every slip.
docs/method.md lists the slips that leave no evidence; `unseen` holds those that are made here.
"""

import os
import random
import re
import shutil
from typing import NamedTuple

import pytest

from tests.cli import run_json
from tests.shared_data import shared
from tests.slips import making

SAMPLE = 10
BASE = "--tanks tanks.csv --weights weights.csv"
HOLD_STACK = [f"1401{tier:02d},42G1" for tier in range(2, 15, 2)]
OWN_FILES = {
    "heavy.csv": ["slot,size_type,mass_t", *(f"{box},30.7" for box in HOLD_STACK), "Total,,214.9"],
    "weak.csv": [
        "slot,size_type,mass_t,stacking_rating_t",
        *(f"02600{82 + 2 * n},42G1,20,20" for n in range(3)),
        "Total,,60,",
    ],
    "high.csv": [
        "slot,size_type,mass_t,over_height_m",
        *(f"{box},10," for box in HOLD_STACK[:-1]),
        "140114,42U1,10,2",
        "Total,,70,",
    ],
}


class Failing(NamedTuple):
    arguments: str
    subject: str
    tables: str = ""
    """The ship's tables that bear on the failure."""
    keys: str = ""
    """And her settings."""
    unseen: str = "^$"


AS_EMPTIES = r"(heavy|weak)\.csv: mass_t x 0\.1"
"""Full boxes with a slipped point weigh about what empty ones do."""
FAILING = {
    "stack weight": Failing(f"heavy.csv {BASE}", "stack-weight", "stacks", unseen=AS_EMPTIES),
    "a weak box": Failing(f"weak.csv {BASE}", "lashing", unseen=AS_EMPTIES),
    "over-height": Failing(f"high.csv {BASE}", "lashing", unseen=r"over_height_m x 0\.1"),
    "a BAPLIE": Failing(f"whole.edi {BASE}", "stack-weight"),
    "free surfaces": Failing("light.csv --tanks slack.csv --weights weights.csv --draught 11.5", "stability"),
    "GM on arrival": Failing(
        "gm-boxes.csv --tanks gm-departure.csv --arrival-tanks gm-arrival.csv --weights gm-weights.csv --draught 11.5",
        "stability",
        "gm_limit hydrostatics tanks tank_tables",
        "mass_t z_m",
    ),
    "bending": Failing("16-bending.lashing", "strength", "strength_limits lightship bonjean"),
    "rods": Failing(
        "12-route-unrestricted.lashing",
        "lashing",
        keys="lbp_m breadth_m twistlock_tension_swl_kn "
        "swl_kn diameter_mm modulus_kn_mm2 twistlock_gap_mm fitting_height_m",
    ),
    "torsion": Failing("20-tank-torsion.lashing", "torsion", keys="limit_knm"),
    "a port": Failing(f"light.csv {BASE} --max-draught 11 --draught 11.5", "port-limits"),
}


@pytest.fixture
def inputs(first_demo, tmp_path):
    folder = shutil.copytree(shared("slips"), tmp_path / "inputs", copy_function=shutil.copyfile)
    folder.chmod(0o700)
    shutil.copytree(first_demo.parent / "tests", folder, dirs_exist_ok=True)
    shutil.copytree(first_demo, folder / "ship", ignore=shutil.ignore_patterns("plans"))
    for name, lines in OWN_FILES.items():
        (folder / name).write_text("\n".join(lines) + "\n")
    (folder / "slack.csv").write_text((folder / "tanks-fs.csv").read_text().replace(",FS", ",free_surface"))
    return folder


def slips_of(case, arguments, folder):
    """Each by name, as the file to change, how to change it, and the arguments."""
    slips = {name: (None, None, new) for name, new in making.option_slips(arguments).items()}
    files = [
        *(word for word in arguments if word.endswith((".csv", ".edi"))),
        *(f"ship/{t}.csv" for t in case.tables.split()),
    ]
    for file in files:
        found = (making.baplie_slips if file.endswith(".edi") else making.table_slips)(folder / file)
        slips |= {f"{file}: {name}": (file, change, arguments) for name, change in found.items()}
    for name, change in making.settings_slips(folder / "ship/ship.toml", case.keys.split()).items():
        slips[f"ship/ship.toml: {name}"] = "ship/ship.toml", change, arguments
    return {name: slip for name, slip in slips.items() if not re.search(case.unseen, name)}


def checked(folder, file, change, arguments):
    """The exit status and the JSON. The files are put back afterwards."""
    before, data = set(folder.rglob("*")), file and (folder / file).read_bytes()
    if file:
        change(folder / file)
    status, document = run_json("check", *arguments, "--ship", "ship")
    for made in set(folder.rglob("*")) - before:
        made.unlink()
    if file:
        (folder / file).write_bytes(data)
    return status, document


def reservations(document):
    """What stands beside the verdict: the notices, and all that the scope names as not checked."""
    not_checked = document["scope"].partition("Not checked: ")[2].rstrip(".").split(", ")
    return {*not_checked, *document["not_checked"], *(notice["code"] for notice in document["notices"])}


@pytest.mark.parametrize("name", FAILING)
def test_no_slip_passes_in_silence(name, inputs, monkeypatch):
    monkeypatch.chdir(inputs)
    case, arguments = FAILING[name], FAILING[name].arguments.split()
    status, document = checked(inputs, None, None, arguments)
    assert status == 3 and {own["id"] for own in document["subjects"] if own["status"] == "fail"} >= {
        case.subject
    }

    slips = slips_of(case, arguments, inputs)
    names = (
        list(slips)
        if os.environ.get("SLIPS") == "all"
        else random.Random(name).sample(list(slips), min(SAMPLE, len(slips)))
    )
    silent = []
    for slip in names:
        status, after = checked(inputs, *slips[slip])
        assert status in (0, 2, 3, 4), slip
        if status == 0 and reservations(after) <= reservations(document):
            silent.append(slip)
    assert not silent, "\n".join(silent)
