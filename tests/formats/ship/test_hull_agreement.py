import csv
import io

import numpy as np
import pytest

from lashing_app import InputError
from lashing_app.formats.ship.contents import folder_files
from lashing_app.formats.ship.folder import read_ship
from tests.shared_data import shared


def sofia_with(name, **changes):
    """Each change is a function from a row's figures to its column's new one."""
    files = folder_files(shared("ships", "sofia"))
    rows = list(csv.DictReader(io.StringIO(files[name].decode())))
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]))
    writer.writeheader()
    for row in rows:
        figures = {key: float(value) for key, value in row.items() if key != "code"}
        writer.writerow(row | {key: change(figures) for key, change in changes.items()})
    return read_ship(files | {name: text.getvalue().encode()}, "")


@pytest.mark.parametrize(
    ("name", "changes", "told"),
    [
        ("bonjean.csv", {"area_m2": lambda row: row["area_m2"] / 2}, "both sides together"),
        ("bonjean.csv", {"x_m": lambda row: row["x_m"] + 5}, "its centre"),
        ("cross_curves.csv", {"kn_m": lambda row: row["kn_m"] * 1.3}, "means a KM"),
        ("tank_tables.csv", {"inertia_m4": lambda row: 0}, "none at any level"),
        (
            "lightship.csv",
            {"x_aft_m": lambda row: 130.5 - row["x_fore_m"], "x_fore_m": lambda row: 130.5 - row["x_aft_m"]},
            "strips' centre",
        ),
    ],
)
def test_tables_of_another_ship_are_refused(name, changes, told):
    with pytest.raises(InputError, match=told):
        sofia_with(name, **changes)


@pytest.mark.parametrize("order", [1, -1])
def test_a_step_in_the_gm_limit_holds_its_greater_figure(order):
    table = "\n".join(["draught_m,gm_min_m", *["1,0.3", "6,0.3", "6,0.5", "9,0.5"][::order]]).encode()
    curve = read_ship(folder_files(shared("ships", "sofia")) | {"gm_limit.csv": table}, "").hull.gm_limit
    assert np.interp([5.99, 6.0, 6.01], *curve.T) == pytest.approx([0.3, 0.5, 0.5])


def test_hydrostatics_may_begin_at_the_keel():
    files = folder_files(shared("ships", "sofia"))
    zeros = b",".join([b"0"] * len(files["hydrostatics.csv"].splitlines()[0].split(b",")))
    ship = read_ship(files | {"hydrostatics.csv": files["hydrostatics.csv"].rstrip() + b"\n" + zeros}, "")
    assert ship.hull.hydrostatics.draughts_m[0][0] == 1.5
