"""Nothing in a list is dropped in silence, and nothing harmless raises a doubt."""

import pytest

from lashing_app.formats.condition.writer import write_plan
from lashing_app.formats.container_list import inspect_list
from tests.formats.container_list.list_samples import (
    ROWS,
    codes,
    doubts,
    one_box,
    read,
    stops_a_pass,
    stow,
    with_column,
)


@pytest.mark.parametrize(
    ("heading", "cells", "what"),
    [
        ("VGM ref", "27800|24500|18000", "greater masses"),
        ("VGM ref", "27.8|24.5|18", "greater masses"),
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
        ("VGM ref", "31045|31046|31052"),
        ("VGM ref", "24000|20000|14000"),
        ("VGM ref", "A-31045|A-28801|A-30022"),
        ("VGM date", "46036|45012|46036"),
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


def test_only_an_unknown_column_is_named_in_a_warning():
    assert codes(read(with_column("Seal;Remarks", "1;a|7;b|4;c"))) == set()
    assert codes(read(with_column("Foo", "a|b|c"))) == {"table-column-unused"}


def test_a_doubt_rests_on_the_whole_file():
    first, second = (read(with_column("VMG", cells)).findings[0] for cells in ("35|35|35", "35|35|36"))
    assert first.message == second.message and first.evidence != second.evidence


@pytest.mark.parametrize("numbers", ["1 2 3", "41 42 43", "1. 2. 3.", "3 1 2", "2 5 9", "1 2 1", "No 1 2"])
def test_row_numbers_are_not_proposed_as_masses(numbers):
    rows = (f"{n}\t{row[1]}\t{row[2]}\t{row[0]}\n" for n, row in zip(numbers.split(), ROWS, strict=True))
    assert "mass_t" not in inspect_list("".join(rows).encode(), "pasted").mapping


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_doubt_stays_one_in_the_list_that_is_written(suffix):
    condition = read(with_column("Remarks", "|IMO 3 UN 1203|"))
    data, remarks = write_plan(condition, suffix)
    assert doubts(read(data)) == doubts(condition) == {"list-column-suspect"} and not remarks
    assert stow(read(data)) == stow(condition)


def test_other_words_in_the_column_of_carried_findings_are_a_doubt():
    assert doubts(read(with_column("stops_a_pass", "|see the mail|"))) == {"plan-doubt-carried"}
