"""Nothing in a list is dropped in silence, and nothing harmless raises a doubt."""

import pytest

from lashing_app import read_condition
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.formats.container_list import inspect_list
from tests.cli import run_json
from tests.formats.container_list.list_samples import HEADINGS, ROWS, codes, read, stops_a_pass, stow, xlsx_of
from tests.shared_data import shared

BOXES = ["0260082;42G1;24", "0260084;45R1;20", "0260086;42U1;14"]


def with_column(heading, cells, title=""):
    """Three boxes in one stack: a closed one, a reefer and an open top."""
    rows = (f"{box};{cell}\n" for box, cell in zip(BOXES, cells.split("|"), strict=True))
    return f"{title}\nslot;size_type;mass_t;{heading}\n" + "".join(rows)


def one_box(headings, cells):
    return read(f"slot;mass_t;{headings}\n020182;20;{cells}")


def doubts(condition):
    return {finding.code for finding in condition.findings if finding.severity == "doubt"}


@pytest.mark.parametrize(
    ("heading", "cells", "what"),
    [
        ("VMG", "35|35|35", "greater masses"),
        ("VMG", "||14500", "greater masses"),
        ("Grsos", "24|20|19", "greater masses"),
        ("Terminal scale", "35000|35000|35000", "greater masses"),
        ("Net", "35000|35000|35000", "greater masses"),
        ("Max gross", "20320|34000|32500", "limit"),
        ("Remarks", "||HEIGHT 4.2M", "over-size"),
        ("Remarks", "||1100x240x390", "over-size"),
        ("Col7", "31|32|33", "greater masses"),
        ("", "24000|29000|14000", "greater masses"),
        ("Waage", "70,000|66,100|61,000", "greater masses"),
        ("Remarks", "|reweighed 28,400 kg|", "greater masses"),
        ("Remarks", "35|35|35", "greater masses"),
        ("stacking_ratng_t", "20|20|20", "strength"),
        ("Max stack wt (kg)", "96000||", "strength"),
        ("Racking", "75|150|150", "strength"),
        ("CSC", "96000|192000|192000", "strength"),
        ("Remarks", "one door off||", "strength"),
        ("Remarks", "DO NOT OVERSTOW||", "ban"),
        ("Hieght", "9'6|9'6|8'6", "heights"),
        ("Z", "2.896|2.896|2.591", "heights"),
        ("Ovr hieght", "||80", "over-size"),
        ("XS", "||200", "over-size"),
        ("Extra", "||45 cm", "over-size"),
        ("Tmep", "|-18|", "temperatures"),
        ("Setting", "|4|", "temperatures"),
        ("Remarks", "|keep at -18C|", "temperatures"),
        ("IMGD", "3||", "dangerous goods"),
        ("Kl", "5.1||8", "dangerous goods"),
        ("Stoff", "1993||", "dangerous goods"),
        ("Commodity", "PAINT UN1263||", "dangerous goods"),
        ("Class;DG", "3;Y|;Y|;N", "dangerous goods"),
        ("Equip", "45G1|45R1|42U1", "sizes"),
        ("Size", "20|40|40", "sizes"),
        ("Neu", "260082|260084|260088", "slots"),
        ("Einheit", "LBS|LBS|LBS", "unit"),
        ("Gewicht", "77160|77200|77000", "greater masses"),
        ("Total", "77160|77200|77000", "greater masses"),
        ("Stapellast", "20000||", "strength"),
        ("Foo", "20||", "strength"),
        ("Remarks", "max 10t on top||", "strength"),
        ("Damage", "corner post bent||", "strength"),
        ("Remarks", "nicht stapelbar||", "ban"),
        ("Handling", "TOP||", "ban"),
        ("Stackable", "N|Y|Y", "ban"),
        ("No overstow", "X||", "ban"),
        ("In gauge", "Y|Y|N", "over-size"),
        ("Lost slots", "||1", "over-size"),
        ("Remarks", "||200cm above top rail", "over-size"),
        ("Remarks", "||dépassement hauteur 200", "over-size"),
        ("Description", "40' HIGH CUBE||", "heights"),
    ],
)
def test_a_column_that_may_bear_on_safety_is_a_doubt(heading, cells, what):
    found = [f for f in read(with_column(heading, cells)).findings if f.code == "list-column-suspect"]
    assert [(f.severity, what in f.message) for f in found] == [("doubt", True)]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Booking No", "48211|48212|39931"),
        ("Bookingnumber", "31045|28801|40022"),
        ("VGM cert", "31045|28801|40022"),
        ("Handling", "OD|UD|ODS"),
        ("Seal", "31045|28801|40022"),
        ("B/L", "OL123|OH4|OW77"),
        ("No.", "31|32|33"),
        ("#", "1|2|3"),
        ("Lfd", "1|2|3"),
        ("Gate in", "2026-01-14|14.01.2026|14/01/26 10:30"),
        ("Date", "46036|46037|46036"),
        ("Commodity", "FIRST CLASS SEATS|non-hazardous resin|GAUGES"),
        ("Consignee", "ACME, COLUMBUS OH 43215|OL TRADING|Dangerfield Ltd"),
        ("Packages", "40|1200|33"),
        ("CBM", "67.5|58|33"),
        ("HS code", "9403|0303|8429"),
        ("Remarks", "call agent|VGM received 12.01|top stow only"),
        ("Remarks", "NO OOG|non DG|in gauge"),
        ("Yard position", "120304|120306|130102"),
        ("Tare", "3.8|4.5|4"),
        ("Max gross", "32500|34000|32500"),
        ("Vent", "|25|"),
        ("Flash point", "23||"),
        ("TEU", "2|2|2"),
        ("Class", "Import|Import|Transit"),
        ("IMDG", "N|0|NON-DG"),
        ("OOG", "N|0|-"),
        ("Stackable", "Y|Y|N"),
        ("In gauge", "Y|Y|Y"),
        ("Top only", "N|N|Y"),
        ("Commodity", "||PIPES 12 M"),
        ("Description", "|40HC REEFER|"),
        ("Commodity", "TOP||"),
        ("Wt class", "3|2|1"),
        ("S/N", "31|32|33"),
        ("M3", "45|33|28"),
        ("Bultos", "40|33|28"),
        ("Precinto", "34121|44122|29140"),
        ("Kopie", "52911|44092|30865"),
        ("VMG", "24|20|14"),
        ("Foo", "20200|15500|10000"),
        ("Foo", "48211907|48211908|48311931"),
        ("Foo", "||"),
        ("Equip", "40DV|40RH|40OT"),
        ("Size", "40|40|40"),
        ("Max stack wt (kg)", "192000|216000|"),
        ("Temp;Min temp", ";|-18;-20|;"),
    ],
)
def test_a_harmless_column_is_no_doubt(heading, cells):
    condition = read(with_column(heading, cells).replace("mass_t", "Gross weight (t)"))
    assert not stops_a_pass(condition)
    assert not any(box.over_size or box.dangerous_goods for box in condition.containers)


@pytest.mark.parametrize(
    ("heading", "cell", "doubted"),
    [
        ("OH (cm)", "2", True),
        ("OH (cm)", "5", False),
        ("OWL (mm)", "30", True),
        ("OH (m)", "0.02", True),
        ("OH (m)", "0.05", False),
        ("Remarks", "O/H 1.5CM", True),
    ],
)
def test_an_over_size_so_small_that_its_unit_seems_wrong(heading, cell, doubted):
    assert doubts(one_box(f"size;{heading}", f"42U1;{cell}")) == (
        {"list-over-size-small"} if doubted else set()
    )


def test_a_centre_of_gravity_under_the_floor_is_not_used():
    assert "list-cell-unreadable" in codes(one_box("size;CoG height (cm)", "42G1;1.5"))
    assert one_box("size;CoG height (cm)", "42G1;150").containers[0].centre_height_m == 1.5


def test_masses_under_verified_are_the_vgm():
    assert [one_box("size;Verified", f"42G1;{cell}").containers[0].mass_t for cell in (24, 2)] == [24, 20]


@pytest.mark.parametrize(
    ("title", "kind", "foot", "doubted"),
    [
        ("Weights exclude tare", "", "", True),
        ("All weights are net cargo weights", "", "", True),
        ("", "", "Note: tare not included", True),
        ("", "NET", "", True),
        ("Weights include tare", "GROSS", "", False),
        ("Total net weight 16 t", "", "", False),
    ],
)
def test_words_that_say_the_weights_are_net(title, kind, foot, doubted):
    condition = read(f"{title}\nslot;size;Weight (t);Weight type\n020182;42G1;20;{kind}\n{foot}")
    assert ("list-said-net" in doubts(condition)) == doubted


@pytest.mark.parametrize(
    ("title", "name"),
    [
        *((title, "OTHER ONE") for title in ("Vessel - OTHER ONE", 'MS "OTHER ONE"', "Судно: OTHER ONE")),
        *(
            (f"MV OTHER ONE{rest}", "OTHER ONE")
            for rest in (" TANK STATUS", " Departure Rotterdam", " 21.12.2026", " VGM LIST", ": tanks")
        ),
        *((title, "") for title in ("Vessel tank report", "Vessel upright", "Departure Rotterdam Voy 12E")),
        *((title, "") for title in ("Vessel ETA: 12 Dec", "ACME TERMINAL V.12E")),
    ],
)
def test_more_titles_with_and_without_a_ship(title, name):
    assert read(with_column("Seal", "1|2|3", title)).header.vessel == name


def test_only_an_unknown_column_is_named_in_a_warning():
    assert codes(read(with_column("Seal;Remarks", "1;a|7;b|4;c"))) == set()
    assert codes(read(with_column("Foo", "a|b|c"))) == {"table-column-unused"}


def test_a_doubt_rests_on_the_whole_file():
    first, second = (read(with_column("VMG", cells)).findings[0] for cells in ("35|35|35", "35|35|36"))
    assert first.message == second.message and first.evidence != second.evidence


@pytest.mark.parametrize(
    ("headings", "cells", "excesses_m"),
    [
        *(
            (name, "200 cm", (2, 0, 0, 0, 0))
            for name in ("OH", "O/H", "ODT", "OVH", "Over Height", "OOG top")
        ),
        ("OVF (cm);OVR (cm);ODT (cm)", "10;20;30", (0.3, 0.1, 0.2, 0, 0)),
        ("OVF;OVA;OVL;OVR;OOG unit", "10;20;30;40;CM", (0, 0.1, 0.2, 0.4, 0.3)),
        ("OW (mm);OL (in)", "300;10", (0, 0.254, 0.254, 0.3, 0.3)),
        ("O/W cm", "20/30", (0, 0, 0, 0.3, 0.3)),
        ("OH (cm);Over height (m)", "50;0.8", (0.8, 0, 0, 0, 0)),
        ("OOG;OH (cm)", "Y;50", (0.5, 0, 0, 0, 0)),
        ("OOG (cm)", "OH 50 OWL 20", (0.5, 0, 0, 0, 0.2)),
        ("RMKS", "O/H 200CM", (2, 0, 0, 0, 0)),
        ("Commodity", "CRANE, overheight: 1,25 m", (1.25, 0, 0, 0, 0)),
        ("Notes", "OOG OH+45cm O/W 30/20 cm", (0.45, 0, 0, 0.3, 0.3)),
        ("Notes", "over width left 15 cm", (0, 0, 0, 0, 0.15)),
        ("Notes", "200CM O/H", (2, 0, 0, 0, 0)),
        ("POD", "NLRTM OH50CM", (0.5, 0, 0, 0, 0)),
    ],
)
def test_over_size_is_read_with_its_unit(headings, cells, excesses_m):
    condition = one_box(f"ISO;{headings}", f"42U1;{cells}")
    box = condition.containers[0]
    assert ((box.over_height_m, *box.overhang), stops_a_pass(condition)) == (excesses_m, False)


@pytest.mark.parametrize(("heading", "cell"), [("ODT", "200"), ("OH", "2.0"), ("Remarks", "OH 200")])
def test_over_size_with_no_unit_is_computed_and_doubted(heading, cell):
    condition = one_box(f"ISO;{heading}", f"42U1;{cell}")
    assert (condition.containers[0].over_height_m, doubts(condition)) == (2, {"list-over-size-unit"})


@pytest.mark.parametrize("remark", ["O/H 50 cm", "OH50"])
def test_a_remark_of_over_size_on_a_closed_box_is_used_and_doubted(remark):
    condition = one_box("ISO;Remarks", f"42G1;{remark}")
    assert (condition.containers[0].over_height_m, "list-over-size-closed" in doubts(condition)) == (
        0.5,
        True,
    )


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Remarks", "O/H"),
        ("Remarks", "OH"),
        ("Remarks", "O/H 2'6\""),
        ("Remarks;OW (cm)", "over-height;20"),
        ("OOG", "0/0/0/0/50"),
        ("OOG;OW (cm)", "50;20"),
        ("OH", "Y"),
        ("OH (kg)", "50"),
    ],
)
def test_over_size_with_no_figure_is_not_assessed(headings, cells):
    assert "list-cell-unreadable" in codes(one_box(f"ISO;{headings}", f"42U1;{cells}"))


@pytest.mark.parametrize(
    ("headings", "cells", "temperature_c"),
    [
        ("RF Temp;Temp Unit", "34;F", 1.11),
        ("Temp;Unit", "34;FAH", 1.11),
        ("Set temp;UOM", "-18;°C", -18),
        ("Temp;C/F", "0;F", -17.78),
        ("Temp (°F)", "34", 1.11),
        ("Temp (C)", "34 F", 1.11),
        ("Reefer", "-18.0C", -18),
        ("Reefer;Temp", "Y;0", 0),
        ("Temp", "NOR", None),
        ("Temp", "(18.5)", -18.5),
        ("Temp", "18.5-", -18.5),
    ],
)
def test_temperatures(headings, cells, temperature_c):
    condition = one_box(f"ISO;{headings}", f"45R1;{cells}")
    assert (condition.containers[0].temperature_c, condition.findings) == (temperature_c, ())


@pytest.mark.parametrize(("headings", "cells"), [("Live reefer", "Y"), ("Temp;Temp unit", "275;K")])
def test_a_live_reefer_with_no_set_point_is_named(headings, cells):
    assert codes(one_box(f"ISO;{headings}", f"45R1;{cells}")) == {"plan-temperature"}


@pytest.mark.parametrize(
    ("headings", "cells", "goods"),
    [
        ("DG;Class;UN No", "Y;3;1993", [("3", "1993")]),
        ("IMCO;UNNO", "1.4G;336", [("1.4G", "0336")]),
        ("Hazardous;UN", "Y;1993", [("", "1993")]),
        ("IMDG 1;UN No 1;IMDG 2;UN No 2", "3;1993;8;1760", [("3", "1993"), ("8", "1760")]),
        ("IMO;Remarks", "3/1263;PAINT UN1263 CLASS 3", [("3", "1263")]),
    ],
)
def test_dangerous_goods(headings, cells, goods):
    condition = one_box(f"ISO;{headings}", f"42G1;{cells}")
    assert condition.containers[0].dangerous_goods == tuple(DangerousGoods(*each) for each in goods)
    assert not doubts(condition)


@pytest.mark.parametrize(
    ("headings", "cells", "size"),
    [
        ("Sz;Tp", "40;High Cube", (40, 2.896, "dry")),
        ("Sz;Tp", "20';Dry Van", (20, 2.591, "dry")),
        ("Sz;Tp", "40;Reefer", (40, 2.896, "reefer")),
        ("Sz;Tp", "20;Reefer", (20, 2.591, "reefer")),
        ("Length;Type", "40 ft;Open Top", (40, 2.591, "open top")),
        ("ISO", "4,510", (40, 2.896, "dry")),
        ("ISO", "2.232E+03", (20, 2.591, "reefer")),
        ("Size;Type", "40;D5", (40, 2.896, "dry")),
        ("Size", "40' High Cube Reefer", (40, 2.896, "reefer")),
        ("Size", "45ft high cube", (45, 2.896, "dry")),
        ("ISO;Size;Type", ";40;HC", (40, 2.896, "dry")),
    ],
)
def test_sizes_in_words_and_in_two_columns(headings, cells, size):
    condition = one_box(headings, cells)
    found = condition.containers[0].size
    assert ((found.length_ft, found.height_m, found.kind), stops_a_pass(condition)) == (size, False)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("ISO", "42HQ"), ("Size;Type", "42;HQ"), ("ISO;Type", "42G1;HC"), ("ISO;Height", "42HC;8'6")],
)
def test_a_contradicted_height_is_the_higher_one_and_a_doubt(headings, cells):
    condition = one_box(headings, cells)
    assert (condition.containers[0].height_m, doubts(condition)) == (2.896, {"list-height-contradicted"})


def test_a_second_size_column_fills_blanks_whatever_its_heading():
    condition = read("slot;mass_t;ISO;Equip\n020182;20;42G1;40DV\n020184;20;;40HC")
    assert ([box.size_type for box in condition.containers], doubts(condition)) == (["42G1", "40HC"], set())


@pytest.mark.parametrize(
    ("headings", "rows", "mass_t", "doubt"),
    [
        ("Weight;VGM", ["26900;30700", "20000;"], 23.8, {"list-tare-added"}),
        ("Gross weight;VGM", ["26900;30700", "20000;0"], 23.8, {"list-tare-added"}),
        ("Weight;VGM;Tare", ["26900;30700;3800", "20000;;4000"], 24, {"list-tare-added"}),
        ("Weight;VGM", [";30700", "20000;"], 20, {"list-net-beside-vgm"}),
        ("Weight;VGM", ["30500;30700", "20000;"], 20, set()),
        ("Weight;VGM", ["26900;30700", "20000;23800"], 23.8, set()),
    ],
)
def test_a_cargo_weight_beside_a_vgm_is_not_gross(headings, rows, mass_t, doubt):
    condition = read(f"Slot;ISO;{headings}\n020182;42G1;{rows[0]}\n020184;42G1;{rows[1]}")
    assert (condition.containers[1].mass_t, doubts(condition)) == (mass_t, doubt)


@pytest.mark.parametrize(
    "title",
    [
        "Vessel: DEMO TRADER  Voyage 12E",
        "Vessel: DEMO TRADER Voy: 12E Port: Rotterdam",
        "VESSEL/VOYAGE: DEMO TRADER / 012E",
        "Vsl/Voy:;DEMO TRADER 012E",
        "Ship's name;DEMO TRADER;Date;2026-01-14",
        "Vessel;Voyage;Port\nDEMO TRADER;12E;NLRTM",
        "M/V DEMO TRADER V.12E",
        "Load list for MV DEMO TRADER at Rotterdam",
        "MV DEMO TRADER FINAL LOAD LIST",
        'M.V. "DEMO TRADER" - stowage',
        "DEMO TRADER voyage 12E",
        "DEMO TRADER 012E",
        "Ship DEMO TRADER",
        "Stowage plan of DEMO TRADER, voyage 12",
        "Vessel: M/V DEMO TRADER",
    ],
)
def test_a_title_names_the_ship(title):
    condition = read(with_column("POD", "A|B|C", title))
    assert (condition.header.vessel, doubts(condition)) == ("DEMO TRADER", set())


@pytest.mark.parametrize(
    "title",
    [
        "Vessel load list",
        "Vessel stowage plan, voyage 12",
        "Final stow Rotterdam voyage 12",
        "Vessel: TBN",
        "Vessel:;;Voyage:;12E",
        "Feeder vessel: OTHER",
        "ACME Shipping",
        "Container ship bay plan",
    ],
)
def test_other_titles_name_none(title):
    assert read(with_column("POD", "A|B|C", title)).header.vessel == ""


def test_a_call_sign_and_an_imo_number_in_a_title_or_a_column():
    header = read(with_column("IMO", "9074729|9074729|9074729", "WAN HAI 505 V.12, Call sign: 9V7585")).header
    assert (header.vessel, header.call_sign, header.imo) == ("WAN HAI 505", "9V7585", "9074729")


@pytest.mark.parametrize(
    ("title", "cells", "expected"),
    [
        ("Vessel: DEMO TRADER", "Demo Trader|MV DEMO TRADER|", set()),
        ("", "MSC OTHER|MSC OTHER|MSC OTHER", {"other"}),
        ("Call sign: ABCD", "||", {"other"}),
        ("", "DEMO TRADER|DEMO TRADER|MSC OTHER", {"list-several-ships"}),
    ],
)
def test_another_ship_is_doubted_and_the_right_one_is_not(title, cells, expected, first_demo, tmp_path):
    (path := tmp_path / "list.csv").write_text(with_column("Vessel", cells, title))
    _, document = run_json("check", path, "--ship", first_demo, "--draught", 10, "--gm", 1.5)
    found = {f["code"] for f in document["findings"] if "ship" in f["code"] and f["severity"] == "doubt"}
    assert {"other" if "other" in code else code for code in found} == expected


@pytest.mark.parametrize(
    "row",
    [
        "POL: BEANR     POD: NLRTM",
        "POL:;BEANR;POD:;NLRTM",
        "Port of discharge: Rotterdam  ETA: 14.01.2026 10:30",
        "Discharge port Rotterdam",
        "NLRTM",
        "*** REEFERS ***",
        "40' HC containers",
        "Empty containers",
        "Bay: 02",
        ";;-;",
    ],
)
def test_a_groups_title_is_no_box(row):
    condition = read(f"Slot;ISO;mass_t;POD\n020182;45G1;20\n{row}\n020184;45G1;20")
    assert (len(condition.containers), codes(condition)) == (2, {"list-note"})


@pytest.mark.parametrize(
    ("title", "rest", "doubt"),
    [
        ("Total containers: 2", "\n40F;2\n20E;0", set()),
        ("Total containers: 12", "", {"list-count"}),
        ("", "Summary\n2;40HQ", set()),
        ("", "Summary\n12;40HQ", {"list-count"}),
        ("", "Summary\n40HQ;12", {"list-count"}),
        ("", "Note: yacht of 30 t on hatch 3", {"list-note-of-cargo"}),
    ],
)
def test_what_a_title_a_summary_or_a_note_says_is_checked(title, rest, doubt):
    condition = read(f"{title}\nSlot;ISO;mass_t\n020182;45G1;20\n020184;45G1;20\n{rest}")
    assert (len(condition.containers), doubts(condition)) == (2, doubt)


def test_a_box_with_no_number_above_the_headings_is_refused():
    errors = inspect_list(b"020184,45G1,20\nslot,size,mass_t\n020182,45G1,24", "list").errors
    assert [error.code for error in errors] == ["list-above-headings"]


@pytest.mark.parametrize(
    ("row", "doubt"), [(ROWS[0], set()), ([20186, "", "45G1", 9000], {"list-other-sheets"})]
)
def test_a_sheet_that_is_not_read_is_a_doubt_unless_it_only_repeats(row, doubt):
    def add(book, _):
        other = book.add_worksheet("Late")
        other.write_row(0, 0, HEADINGS)
        other.write_row(1, 0, row)

    assert doubts(read(xlsx_of([HEADINGS, *ROWS], add), sheet="Stow")) == doubt


@pytest.mark.parametrize("numbers", ["1 2 3", "41 42 43", "1. 2. 3.", "3 1 2", "2 5 9", "1 2 1", "No 1 2"])
def test_row_numbers_are_not_proposed_as_masses(numbers):
    rows = (f"{n}\t{row[1]}\t{row[2]}\t{row[0]}\n" for n, row in zip(numbers.split(), ROWS, strict=True))
    assert "mass_t" not in inspect_list("".join(rows).encode(), "pasted").mapping


def sample(name):
    return read_condition(shared("slips", name))


@pytest.mark.parametrize(
    ("name", "mass_t"), [("continued-strings.xls", 4.3), ("group-title.csv", 4.3), ("summary-rows.csv", 20.2)]
)
def test_samples_of_two_boxes(name, mass_t):
    condition = sample(name)
    assert (len(stow(condition)), round(condition.mass_t, 3), stops_a_pass(condition)) == (2, mass_t, False)


def test_the_samples_temperature_and_cargo_weight():
    assert sample("temp-unit.csv").containers[0].temperature_c == pytest.approx(1.1, abs=0.02)
    assert sample("cargo-weight.csv").mass_t == pytest.approx(214.9)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("second-size.csv", [(40, 2.896), (40, 2.591), (20, 2.591)]),
        ("carrier-sizes.csv", [(20, 2.591), (40, 2.591), *[(40, 2.896)] * 6]),
    ],
)
def test_the_samples_sizes(name, sizes):
    condition = sample(name)
    assert [(box.size.length_ft, box.size.height_m) for box in condition.containers] == sizes
    assert not stops_a_pass(condition)
