import csv
import io

import pytest
from python_calamine import CalamineWorkbook

from lashing_app import InputError, assess, load_ship, read_condition
from lashing_app.formats.results.workbook import write_results
from tests.shared_data import ROOT
from tests.small_ship import box, check


def sheets(result):
    book = CalamineWorkbook.from_filelike(io.BytesIO(write_results(result, ".xlsx")))
    tables = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [dict(zip(t[0], row, strict=True)) for row in t[1:]] for name, t in tables.items()}


def test_a_workbook_gives_the_figures_of_the_result():
    result = assess(load_ship("demo"), read_condition(ROOT / "ship_data/demo/plans/overloaded.edi"))
    found = sheets(result)
    released = ["Verdict", "Containers", "Stacks", "Torsion", "Hull", "Hull checks", "Findings"]
    assert list(found) == [*released, "Subjects", "Figures", "Port limits", "Dangerous goods 3"]
    of_bulk = {"local-loads", "hold-mass", "flooding", "grain"}
    assert {row["id"] for row in found["Subjects"]} == {own.id for own in result.subjects} - of_bulk
    verdict = {row["item"]: row["value"] for row in found["Verdict"]}
    assert verdict["Verdict"].startswith("FAIL")
    assert "NOT APPROVED" in verdict["Standing"]
    assert [row["slot"] for row in found["Containers"]] == list(result.lashing.places)
    assert [row["racking_kn"] for row in found["Containers"]] == pytest.approx(
        result.lashing.forces_kn[:, 0], abs=0.006
    )
    exceeded = [row["lashing_status"] == "exceeded" for row in found["Containers"]]
    assert exceeded == (result.lashing.use > 1).tolist()
    assert found["Hull"][0]["departure"] == pytest.approx(result.states[0].total.mass_t)
    assert [row["message"] for row in found["Findings"]] == [f.message for f in result.findings]


def test_what_was_not_assessed_has_no_figures():
    result = check(box("020082", id="=A1"), box("060082", mass_t=None))
    good, doubtful = csv.DictReader(io.StringIO(write_results(result, ".csv").decode("utf-8-sig")))
    assert (good["id"], good["lashing_status"], good["racking_limit_kn"]) == ("'=A1", "within limit", "150")
    assert (good["condition_verdict"], good["standing"]) == ("incomplete", "NOT APPROVED")
    assert (doubtful["lashing_status"], doubtful["use_percent"], doubtful["lift_kn"]) == (
        "not assessed",
        "",
        "",
    )
    assert [row["mass_status"] for row in sheets(result)["Stacks"]] == ["within limit", "not assessed"]


def test_another_suffix_is_refused():
    with pytest.raises(InputError, match=r"\.xlsx or \.csv"):
        write_results(check(), ".edi")
