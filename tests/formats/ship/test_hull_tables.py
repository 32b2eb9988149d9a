import numpy as np
import pytest

from lashing_app import Filling, InputError, assess
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.ship.contents import folder_files
from lashing_app.formats.ship.folder import read_ship
from tests.shared_data import shared
from tests.validation.test_sofia import booklet_condition, sofia


def files():
    return folder_files(shared("ships", "sofia"))


def test_tables_read_the_same_with_decimal_commas_and_in_any_order():
    def resaved(data):
        heading, *rows = data.decode().replace(",", ";").replace(".", ",").splitlines()
        return "\r\n".join([heading, *reversed(rows)]).encode("utf-16")

    ship = read_ship(
        {n: resaved(d) if n.endswith(".csv") and n != "tanks.csv" else d for n, d in files().items()}, ""
    )
    saved, clean = (assess(one, booklet_condition("1")).hull for one in (ship, sofia()))
    assert saved.flotation == clean.flotation
    assert np.allclose(saved.strength.bending_knm, clean.strength.bending_knm)


@pytest.mark.parametrize(
    ("name", "old", "new", "told"),
    [
        ("hydrostatics.csv", b"0,1.7,2711.3", b"0,1.7,2011.3", "line 3: the displacement does not rise"),
        ("hydrostatics.csv", b"0,1.7,2711.3", b"0,1.5,2711.3", "line 3: an earlier row"),
        ("hydrostatics.csv", b"2711.3", b"", "line 3: displacement_t"),
        ("cross_curves.csv", b"0,1.5,2376.9,5,1.167", b"", "lacks some of the table's 10 heels"),
        ("angles.csv", b"flooding,0,1.5", b"flood,0,1.5", "line 2: kind must be"),
        ("lightship.csv", b"0.182693", b"182.693", "add up to"),
        ("strength_limits.csv", b"-110507", b"110507", "line 2: each least limit"),
        ("tanks.csv", b"166.847", b"1668.47", "line 2: tank 201 holds"),
        ("ship.toml", b"x_m = 59.837", b"x_m = -5.4", "lightship's centre"),
    ],
)
def test_contradictory_tables_are_refused_by_line(name, old, new, told):
    with pytest.raises(InputError, match=f"{name}.*{told}"):
        read_ship(files() | {name: files()[name].replace(old, new, 1)}, "")


def test_what_a_ship_has_no_table_for_is_named_and_is_no_failure():
    absent = "lightship.csv", "strength_limits.csv", "cross_curves.csv", "angles.csv", "windage.csv"
    kept = {n: d for n, d in files().items() if n not in absent}
    result = assess(read_ship(kept, ""), booklet_condition("3"))
    assert result.verdict == "pass" and "Bending" not in result.worst
    assert all(subject in " ".join(result.not_checked) for subject in ("Shear and bending", "Weather"))


def test_a_table_for_even_keel_alone_gives_the_trim_by_mct():
    lines = files()["hydrostatics.csv"].splitlines()
    even = files() | {
        "hydrostatics.csv": b"\n".join([lines[0], *(line for line in lines if line.startswith(b"0,"))])
    }
    one, trimmed = (
        assess(ship, booklet_condition("1")).hull.flotation for ship in (read_ship(even, ""), sofia())
    )
    assert (one.draught_aft_m, one.draught_fore_m) == pytest.approx(
        (trimmed.draught_aft_m, trimmed.draught_fore_m), abs=0.03
    )


def test_each_tank_may_be_given_in_its_own_measure(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("code;percent;sounding_m;free_surface\n201,0;50;;MAX\n202;;1,5;\n")
    assert read_tanks(path)[0] == (
        Filling("201", 50, "percent", None, "max"),
        Filling("202", 1.5, "sounding_m"),
    )
    path.write_text("name,mass_t,x_m,y_m,z_m\nStores,-4,1,2,3\n")
    with pytest.raises(InputError, match="line 2: mass_t"):
        read_weights(path)
