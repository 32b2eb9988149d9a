"""A ship under her own manual: what is read, what is refused and what stops a pass."""

import csv
import io
from dataclasses import replace
from itertools import product
from shutil import copytree

import numpy as np
import pytest
import typer
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from lashing_app import InputError, load_ship
from lashing_app.calc.model.result.lashing import Roll
from lashing_app.calc.model.ship.holds import Cover
from lashing_app.calc.rules import kr_2025
from lashing_app.cli.ship import check, show
from lashing_app.formats.ship.contents import folder_files
from lashing_app.formats.ship.folder import faults_of, read_ship
from lashing_app.formats.ship.layout import MOST_LOAD_CASES, MOST_ROWS
from lashing_app.formats.ship.writer import accelerations_file, covers_file
from lashing_app.store.signed import read_store, write_store
from tests.shared_data import ROOT, shared
from tests.small_ship import write_small_ship

SAMPLE = ROOT / "tests" / "samples" / "manual-format-1"
TEXTS = {path.stem: path.read_text(encoding="utf-8") for path in SAMPLE.iterdir()}
TABLE, SETTINGS = TEXTS["accelerations"], TEXTS["ship"]
HEADING, *ROWS = TABLE.splitlines()
ALONG, ACROSS, UP, WIND = FIGURES = HEADING.split(",")[-4:]
PLAIN = f"case,{','.join(FIGURES)}\n"


def ship(**texts):
    names = {stem: "ship.toml" if stem == "ship" else f"{stem}.csv" for stem in TEXTS}
    return read_ship({names[stem]: text.encode() for stem, text in (TEXTS | texts).items() if text}, "")


def only(findings, code):
    assert [finding.code for finding in findings] == [code]
    return f"{findings[0].message} {findings[0].action}"


def refused(code, **texts):
    with pytest.raises(InputError) as error:
        ship(**texts)
    return only(error.value.findings, code)


def stopped(code="ship-unbelievable", **texts):
    return only(faults_of(ship(**texts)), code)


def table(*rows):
    return "\n".join([HEADING, *rows]) + "\n"


def changed(columns, change, where=lambda line, row: True):
    rows = list(csv.DictReader(io.StringIO(TABLE)))
    for (line, row), name in product(enumerate(rows, 2), columns.split()):
        if row[name] and where(line, row):
            row[name] = f"{change(float(row[name])):.4f}"
    return table(*(",".join(row.values()) for row in rows))


def setting(old, new):
    assert old in SETTINGS
    return SETTINGS.replace(old, new)


def test_the_stored_sample_opens_whole():
    own = load_ship(SAMPLE)
    assert own.findings == ()
    assert [(case.name, case.route) for case in own.load_cases] == [
        ("roll", "Worldwide"),
        ("roll", "Coastal"),
        ("pitch", ""),
    ]
    roll, _, pitch = own.load_cases
    assert [axis.tolist() for axis in pitch.axes] == [[0], [0], [80, 110, 140], [0], [0, 45]]
    assert roll.values[0, 1, 0, 1, 1].tolist() == [0.4, 5.44, 8.76, 1.1]
    assert own.covers[1] == Cover("1 starboard", (2,), (0, 1), (1,))
    assert (own.method.hold_shares, own.hold.permitted_20_ft[1].bays) == ((0.42, 0.28), (2,))
    assert own.dangerous_goods.bulkheads_x_m == (90, 110, 130)


def test_both_tables_are_signed_with_her():
    signed = read_store(
        write_store(folder_files(SAMPLE), [], Ed25519PrivateKey.generate(), 1, "Owner"), ""
    ).ship()
    assert (signed.findings, signed.covers) == ((), ship().covers)
    assert accelerations_file(signed.load_cases) == accelerations_file(ship().load_cases)


def test_the_commands_name_them(capsys):
    show(str(SAMPLE))
    with pytest.raises(typer.Exit) as stop:
        check(SAMPLE)
    said = " ".join(capsys.readouterr().out.split())
    assert "Load cases roll, pitch Hatch cover panels 3" in said
    assert (stop.value.exit_code, "no faults in accelerations.csv, covers.csv" in said) == (0, True)


def test_the_reference_opens_with_no_finding():
    files = {
        name: shared("reference", "manual", name).read_bytes() for name in ("ship.toml", "accelerations.csv")
    }
    files["stacks.csv"] = shared("ships", "oocl-beijing", "stacks.csv").read_bytes()
    own = read_ship(files, "")
    assert (own.findings, own.load_cases[0].values.shape) == ((), (1, 3, 5, 2, 3, 4))


def test_what_is_written_reads_back_and_the_order_of_rows_is_free():
    own = ship()
    assert covers_file(own.covers).decode() == TEXTS["covers"]
    assert accelerations_file(own.load_cases).decode().splitlines()[0] == HEADING
    shuffled = table(*sorted(ROWS, key=lambda row: row[::-1])).replace("Coastal", "COASTAL")
    for text in accelerations_file(own.load_cases).decode(), shuffled:
        other = ship(accelerations=text)
        values = {(case.name, case.route): case.values.tolist() for case in other.load_cases}
        assert values == {(case.name, case.route): case.values.tolist() for case in own.load_cases}
        assert other.findings == ()


def test_one_point_and_no_routes_are_enough():
    own = ship(
        ship=setting('routes = ["Worldwide", "Coastal"]\n', ""),
        accelerations="Case;Longitudinal (m/s²);Transverse (m/s²);Vertical (m/s²);Wind (N/m²)\n1;0;5,5;7;950\n",
    )
    assert (own.findings, own.rules.routes) == ((), ("unrestricted",))
    assert own.load_cases[0].values.tolist() == [[[[[[0, 5.5, 7, 0.95]]]]]]


@pytest.mark.parametrize(("length", "breadth"), [(130, 21), (200, 32.2), (385, 61)])
@pytest.mark.parametrize("axes", ["gm x y z", "gm z", "x", "x y", ""])
def test_korean_registers_cases_are_believed(length, breadth, axes):
    particulars = ship().particulars.model_copy(
        update={"lbp_m": length, "breadth_m": breadth, "block_coefficient": 0.65}
    )
    grids = {"gm": (0.3, 2, breadth / 5), "x": np.linspace(0, length, 11), "y": (0, 10), "z": (0, 20, 45)}
    grids = [values if name in axes.split() else values[-1:] for name, values in grids.items()]
    x, y, z = np.array(list(product(*grids[1:])), float).T
    rows = []
    for gm in grids[0]:
        sea = kr_2025.motions(particulars, 10, gm, "north-atlantic")
        roll = Roll(np.full(len(x), sea.roll_deg), np.full(len(x), sea.roll_rad_s2))
        ax, ay, az = kr_2025.accelerations(sea, roll, length, x, y, z)
        figures = np.stack([ax, ay, -az, kr_2025.wind_pressures_kn_m2(roll, 36)], axis=-1)
        for case, at in np.ndindex(ax.shape):
            cells = gm, x[at], y[at], z[at], *figures[case, at]
            rows.append(f"{kr_2025.CASES[case]},," + ",".join(f"{cell:.4f}" for cell in cells))
    settings = setting("lbp_m = 200.0\nbreadth_m = 32.2", f"lbp_m = {length}\nbreadth_m = {breadth}")
    own = ship(accelerations=table(*rows), ship=settings.replace("[200.0, 1.0]", f"[{length}, 1.0]"))
    assert (len(own.load_cases), faults_of(own)) == (6, [])


def test_a_hole_is_named():
    said = refused("ship-grid-hole", accelerations=table(*ROWS[:5], *ROWS[6:]))
    assert "“roll” on the route “Worldwide” has a hole" in said
    assert said.startswith("accelerations.csv, line 6:")
    assert "no row for gm_m 1, x_m 140, y_m 0, z_m 45." in said
    said = refused("ship-grid-hole", accelerations=changed("x_m", lambda _: 14, lambda line, _: line == 8))
    assert said.startswith("accelerations.csv, line 8:")
    assert "few rows have x_m 14" in said


def test_a_point_twice_names_both_lines():
    said = refused("ship-grid-twice", accelerations=table(*ROWS, ROWS[1]))
    assert "line 40:" in said
    assert "gm_m 1, x_m 80, y_m 0, z_m 45, on line 3" in said


@pytest.mark.parametrize(
    ("columns", "change", "words"),
    [
        (f"{ALONG} {ACROSS} {UP}", lambda value: value / 9.81, "seem to be in g"),
        (f"{ALONG} {ACROSS} {UP}", lambda value: value * 9.81, "multiplied by g again"),
        (UP, lambda value: value - 9.81, "no gravity in it"),
        (UP, lambda value: value / 9.81, "If this column is in g"),
        (UP, lambda value: -value, "wrong sign"),
        (WIND, lambda value: value * 1000, "in N/m²"),
        (WIND, lambda _: 40, "a speed"),
    ],
)
def test_a_column_in_another_measure_is_refused(columns, change, words):
    said = refused("ship-loads-measure", accelerations=changed(columns, change))
    assert said.startswith("accelerations.csv, line ")
    assert words in said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (changed("y_m", lambda value: -value), "distance from the centreline"),
        (changed(WIND, lambda value: -value), "exposed side"),
        (table(*ROWS, "roll,Coastal,,80,0,0,0,4,9,1"), "as in the other rows of the case “roll”"),
        (table(*ROWS, ",,,,,,0,4,9,1"), "the name of a load case"),
        (PLAIN + "roll,0,,9,1\n", "a number"),
    ],
    ids=["y", "wind", "axis", "case", "figure"],
)
def test_a_faulty_cell_is_refused(text, words):
    assert words in refused("table-cell", accelerations=text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PLAIN + "roll,5,0.4,9,1\npitch,1,2.5,13,0.3\n", "columns swapped"),
        (changed(ACROSS, lambda value: -value), "positive downwind"),
        (PLAIN + "roll,0,0.5,9,1\n", "a column in g"),
        (changed(ACROSS, lambda value: value / 9.81, lambda _, row: row["route"] == "Coastal"), "“Coastal”"),
        (changed(ACROSS, lambda value: value * 9.81), "multiplied by 9.81 again"),
        (changed(UP, lambda value: value - 9.81, lambda _, row: row["case"] == "roll"), "no gravity"),
        (changed(UP, lambda value: value / 9.81, lambda _, row: row["case"] == "pitch"), "that case in g"),
        (PLAIN + "roll,0,5,19.3,1\n", "gravity counted twice"),
        (changed(WIND, lambda value: value / 9.81), "t/m²"),
        (changed("x_m", lambda value: value / 0.3048), "aft perpendicular"),
        (changed("gm_m", lambda value: value * 100), "another unit than metres"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_an_unbelievable_table_stops_a_pass(text, words):
    assert words in stopped(accelerations=text)


@pytest.mark.parametrize("line", [2, 9, 24, 33])
@pytest.mark.parametrize(
    ("column", "factor"), [*product([ACROSS, UP, WIND], [0.1, 10]), (ALONG, 10), (UP, -1)]
)
def test_a_slip_in_one_cell_is_found_on_its_line(column, factor, line):
    text = changed(column, lambda value: value * factor, lambda at, _: at == line)
    assert stopped(accelerations=text).startswith(f"accelerations.csv, line {line}: {column} is")


def test_the_routes_of_table_and_ship_must_agree():
    said = stopped("ship-loads-route", accelerations=table(*ROWS, "roll,Costal,,,,,0,4,9,1"))
    assert "line 40: the rows for the route “Costal” are not used" in said
    assert "“Coastal”" in stopped("ship-route-unloaded", accelerations=table(*ROWS[:16]))


def test_the_rule_and_its_data_must_agree():
    assert "needs accelerations.csv" in refused("ship-contradiction", accelerations="")
    assert "needs manual =" in refused("ship-contradiction", ship=setting("manual = ", "# "))
    assert "a name of its own" in refused("ship-contradiction", ship=setting('"Coastal"', '"Coastal", ""'))
    korean = setting('"ship-manual"', '"kr-2025"').replace("depth_m", "block_coefficient = 0.65\ndepth_m")
    assert "needs rules.routes" in refused(
        "ship-contradiction", ship=korean.replace("routes =", "#"), accelerations=""
    )
    korean = korean.replace('"Worldwide", "Coastal"', '"pacific"')
    assert "is not used" in stopped("ship-loads-unused", ship=korean)


def test_a_short_grid_is_a_warning():
    own = ship(accelerations=changed("z_m", lambda value: min(value, 30)))
    said = only(own.findings, "ship-grid-short")
    assert "z_m from 0 to 30, but boxes may be at 35.93 m in bay 01 row 00 deck" in said
    assert faults_of(own) == []


def test_both_tables_have_limits(monkeypatch):
    cases = "".join(f"{number},0,5,9,1\n" for number in range(MOST_LOAD_CASES + 1))
    assert "500 load cases" in refused("ship-too-large", accelerations=PLAIN + cases)
    covers = TEXTS["covers"] + "3,06,00,00\n" * MOST_ROWS["covers.csv"]
    assert "1,000 rows" in stopped("ship-too-large", covers=covers)
    monkeypatch.setitem(MOST_ROWS, "accelerations.csv", 30)
    assert "30 rows" in refused("ship-too-large")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2,06,", "2,16,", "line 4: the cover “2” is in bay 16, which has no stacks"),
        (
            "00 01,01",
            "00 01 03,01",
            "line 3: the cover “1 starboard” has deck row 03, where there is no stack",
        ),
        ("00 01,01", "00,01", "lacks deck row 01"),
        ("00 01 02,00 01 02", "00 01 02,00 01", "bay 06 has covers, but none over hold row 02"),
        ("1 starboard", "1 port", "already on line 2"),
    ],
)
def test_covers_must_fit_the_stacks(old, new, words):
    assert words in stopped("ship-cover", covers=TEXTS["covers"].replace(old, new))


def test_the_centre_row_after_a_comma_is_no_decimal():
    own = ship(covers=TEXTS["covers"].replace("02,00 02,00 02", '02,"02,00","02,00"'))
    assert (own.findings, own.covers[0]) == ((), Cover("1 port", (2,), (2, 0), (2, 0)))


def test_a_name_is_the_same_however_its_accents_are_stored():
    text = TABLE.replace("roll", "r\u00f4le").replace("r\u00f4le", "ro\u0302le", 1)
    assert [case.name for case in ship(accelerations=text).load_cases] == ["r\u00f4le", "r\u00f4le", "pitch"]


def test_a_20_ft_bay_stands_for_its_group():
    own = ship(covers=TEXTS["covers"].replace("2,06,", "2,05 07,"))
    assert (own.findings, own.covers[2]) == ((), replace(ship().covers[2], bays=(6,)))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("corner_spacing_m = 2.3", "corner_spacing_m = 3.2"),
        ("centre_height_share = 0.48", "centre_height_share = 0.048"),
        ("least_masses_t = [2.4,", "least_masses_t = [14,"),
        ("shear_share = 0.65", "shear_share = 0.055"),
        ("hold_shares = [0.42,", "hold_shares = [0.65,"),
        ("door_stiffness_kn_mm = [3.9,", "door_stiffness_kn_mm = [0.27,"),
        ("door_stiffness_kn_mm = [3.9,", "door_stiffness_kn_mm = [9.3,"),
        ("closed_stiffness_kn_mm = [15.0,", "closed_stiffness_kn_mm = [150,"),
        ("elastic_stretch_mm = 30", "elastic_stretch_mm = 0.03"),
        ("vertical_rod_casting_kn = 125", "vertical_rod_casting_kn = 1250"),
        ("horizontal_rod_casting_kn = 150", "horizontal_rod_casting_kn = 15"),
        ("max_box_mass_t = 24.0", "max_box_mass_t = 53"),
        ("max_stack_mass_t = 110.0", "max_stack_mass_t = 1079"),
    ],
)
def test_an_unbelievable_convention_stops_a_pass(old, new):
    line = SETTINGS[: SETTINGS.index(old)].count("\n") + 1
    said = stopped(ship=setting(old, new))
    assert said.startswith(f"ship.toml, line {line}: ")
    assert f"{old.split()[0]} is" in said


def test_the_ends_are_not_to_be_swapped():
    swapped = setting("door_", "other_").replace("closed_", "door_").replace("other_", "closed_")
    assert ["ends swapped" in fault.action for fault in faults_of(ship(ship=swapped))] == [True, True]


@pytest.mark.parametrize("figures", [(2.2, 0.3, 0.5, 0.1, 2, 8), (2.45, 0.6, 1, 0.5, 10, 30)])
def test_other_societies_conventions_are_believed(figures):
    spacing, centre, shear, hold, door, closed = figures
    method = (
        f"[method]\ncorner_spacing_m = {spacing}\ncentre_height_share = {centre}\nshear_share = {shear}\n"
        f"hold_shares = {[hold] * 2}\ndoor_stiffness_kn_mm = {[door] * 4}\nclosed_stiffness_kn_mm = {[closed] * 4}\n"
    )
    assert ship(ship=SETTINGS.partition("[method]")[0] + method).findings == ()


def test_bulkheads_and_piles_must_fit_the_ship():
    assert "outside the ship" in refused("ship-contradiction", ship=setting("130.0]", "1300.0]"))
    assert "given twice" in refused("ship-contradiction", ship=setting("130.0]", "110.0]"))
    assert "bay 02" in only(ship(ship=setting("130.0]", "120.0]")).findings, "ship-bulkhead")
    assert "bay 20" in stopped("ship-pile-bay", ship=setting("bays = [2]", "bays = [20]"))


@pytest.mark.parametrize(
    ("names", "text", "passes"),
    [
        (["covers.txt", "Accelerations.txt"], "See the drawings.\n", True),
        (["covers.csv"], "panel,mass_t\n1,31.5\n", False),
        (["cover.csv", "acceleration.csv"], "panel,mass_t\n1,31.5\n", False),
        (["accelerations.tsv", "Accelerations.xls"], "tier,g\n1,0.5\n", False),
    ],
)
def test_a_folder_that_uses_these_names_for_something_else_opens(tmp_path, names, text, passes):
    folder = write_small_ship(tmp_path / "ship")
    for name in names:
        (folder / name).write_text(text)
    assert (not faults_of(load_ship(folder))) == passes


def test_the_tables_are_found_under_other_names_and_are_part_of_the_fingerprint(tmp_path):
    folder = copytree(SAMPLE, tmp_path / "ship")
    (folder / "accelerations.csv").rename(folder / "Accelerations.txt")
    assert load_ship(folder).fingerprint == ship().fingerprint != ship(covers="").fingerprint
    assert ship().fingerprint != ship(accelerations=TABLE.replace("1.1", "1.2")).fingerprint
