import pytest

from lashing_app import InputError, load_ship
from tests.formats.container_list.list_samples import xlsx_of
from tests.small_ship import SETTINGS, STACKS, small_ship, write_small_ship

SEMICOLONS = STACKS.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "saved",
    [
        STACKS.encode("utf-8-sig"),
        STACKS.encode("utf-16"),
        STACKS.replace("\n", "\r\n"),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        STACKS.replace(",", "\t"),
        STACKS.replace(",", " , "),
        "Stacks of SMALL ONE,,\n\n" + STACKS + ",,,,\n\n",
        STACKS.replace("bay,row,level", "Bay,ROW,Level").replace("deck", "Deck"),
        STACKS.replace("\n01,", "\n1.0,"),
    ],
)
def test_stacks_read_the_same_however_they_were_saved(saved):
    assert small_ship(stacks=saved).lines == small_ship().lines


def test_settings_read_the_same_from_a_windows_editor():
    assert small_ship(SETTINGS.replace("\n", "\r\n").encode("utf-16")).patterns == small_ship().patterns


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (
            "twistlock_gap_mm",
            "twistlock_gap",
            r"line 18: deck.twistlock_gap is not a known.*twistlock_gap_mm\?",
        ),
        ("lbp_m = 200.0", "lbp_m = nan", "line 6: ship.lbp_m"),
        ("lbp_m = 200.0", "lbp_m = 200,0", "line 6"),
        ("breadth_m = 32.2\n", "", "ship.breadth_m is missing"),
        ("swl_kn = 245", "swl_kn = -245", "line 26: rods.short.swl_kn"),
        (
            '"short", anchor_height_m = 0.0, reach_m = 2.1',
            '"long", anchor_height_m = 0.0, reach_m = 2.1',
            "line 31.*long",
        ),
        ('"pacific"', '"arctic"', "line 14.*arctic"),
        ("kr-2025", "nk-2020", "nk-2020"),
        ("[200.0, 1.0]", "[200.0, 0.5]", "share of 1"),
        ("scantling_draught_m = 12.0", "scantling_draught_m = 22.0", "not less than depth_m"),
        ("format = 1", "format = 2", "newer release"),
    ],
)
def test_wrong_settings_are_refused_by_line(old, new, told):
    with pytest.raises(InputError, match=f"(?s)ship.toml.*{told}"):
        small_ship(SETTINGS.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("123.07,0.0,20.0", "123.07,nan,20.0", "line 2: y_m is “nan”"),
        ("82,92,20,90,cross", "82,92,20,-90,cross", "line 2: max_mass_t"),
        ("82,92,20,90,cross", "92,82,20,90,cross", "line 2: last_tier"),
        ("82,92,20,90,cross", "82,92,40,90,cross", "line 2: lengths_ft does not suit"),
        ("82,92,20,90,cross", "82,92,20,90,criss", "line 2: the pattern “criss”"),
        ("123.07,2.5,20.0", "123.07,-2.5,20.0", "odd rows are to starboard"),
        ("123.07,2.5,20.0", "123.07,25,20.0", "outside a ship"),
        ("123.07,0.0,20.0", "23.07,0.0,20.0", "does not lie over"),
        ("01,01,deck,123.07,2.5", "01,00,deck,123.07,0.0", "line 4: .* already on line 2"),
        ("123.07,0.0,20.0", "123,07,0,0,20.0", "line 2: it has more cells"),
        ("max_mass_t", "mass", "no column for max_mass_t"),
        ("fore_pattern", "fore_patern", "looks like fore_pattern"),
    ],
)
def test_wrong_stacks_are_refused_by_line(old, new, told):
    with pytest.raises(InputError, match=f"(?s)stacks.csv.*{told}"):
        small_ship(stacks=STACKS.replace(old, new, 1))


def test_a_number_that_could_be_two_things_is_refused():
    mixed = SEMICOLONS.replace("123,07", "123.07", 1).replace(";90;", ";1,200;", 1)
    with pytest.raises(InputError, match=r"could be 1\.2 or 1200"):
        small_ship(stacks=mixed)


def test_all_faults_come_at_once():
    with pytest.raises(InputError) as refusal:
        small_ship(SETTINGS.replace("32.2", "-1").replace("0.65", "65"), STACKS.replace("deck", "roof", 2))
    assert len(refusal.value.findings) == 4


def test_a_folder_is_never_approved_and_a_missing_one_is_refused(tmp_path):
    assert load_ship(write_small_ship(tmp_path)).mark == "NOT APPROVED"
    with pytest.raises(InputError, match="demo, demo-large"):
        load_ship(tmp_path / "absent")


def test_a_guessed_code_page_is_not_silent():
    ship = small_ship(SETTINGS.replace("SMALL", "SMÅL").encode("cp1252"))
    assert (ship.name, ship.findings[0].code) == ("SMÅL ONE", "file-code-page")


@pytest.mark.parametrize("name", ["Stacks.xlsx", "stacks.csv.txt"])
def test_a_table_saved_under_another_ending_is_read(tmp_path, name):
    folder = write_small_ship(tmp_path)
    rows = [line.split(",") for line in STACKS.splitlines()]
    (folder / name).write_bytes(xlsx_of(rows) if name.endswith("xlsx") else STACKS.encode())
    (folder / f"~${name}").write_bytes(b"a spreadsheet's lock")
    assert load_ship(folder).fingerprint == small_ship().fingerprint
    (folder / "stacks.csv").unlink()
    assert load_ship(folder).lines == small_ship().lines
    (folder / "stacks.tsv").write_text(STACKS)
    with pytest.raises(InputError, match="the same table"):
        load_ship(folder)


def test_a_misnamed_table_is_not_passed_over(tmp_path):
    folder = write_small_ship(tmp_path)
    (folder / "tanks_departure.csv").touch()
    assert load_ship(folder).lines
    (folder / "strenght limits.csv").touch()
    with pytest.raises(InputError, match=r"looks like strength_limits\.csv"):
        load_ship(folder)


def test_a_row_with_too_many_cells_hides_no_other_fault():
    lines = STACKS.splitlines()
    lines[1] += ",one,more"
    lines[2] = lines[2].replace(",2.0,", ",90,")
    lines[4] = lines[4].replace(",2.0,", ",21,")
    with pytest.raises(InputError) as refusal:
        small_ship(stacks="\n".join(lines))
    told = "line 2: it has more cells", "line 3: base_z_m 90 is far above", "starts lower than"
    assert all(words in finding.message for words, finding in zip(told, refusal.value.findings, strict=True))
