import pytest

from lashing_app.calc.model.finding import InputError
from lashing_app.formats.results.reference import read_reference
from lashing_app.formats.sheets import Worksheet, workbook_of


@pytest.mark.parametrize(
    "data",
    [
        b"slot,mass_t,racking_kn,lift_kn\n0220182,20.0,16.5,\n",
        "Results\r\n\r\nSlot;Racking (kN)\r\n0220182;16,5\r\n".encode("utf-16"),
        b"value\tquantity\tplace\n16.5\tracking_kn\t0220182\n",
        workbook_of([Worksheet("Forces", ("slot", "racking_kn"), [("0220182", 16.5)])]),
    ],
    ids=["csv", "utf-16", "tabs", "workbook"],
)
def test_each_form_however_it_was_saved(data):
    values, remarks = read_reference(data, "r.csv")
    assert [value[1:] for value in values] == [("", "0220182", "racking_kn", 16.5)]
    assert not remarks


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no heading"),
        ("a,b\n1,2\n", "no heading"),
        ("slot,racking_kn\n", "no value"),
        ("slot,mass_t\n0220182,20\n", "no value"),
        ("slot,racking_kn\n0220182,\n", "line 2"),
        ("slot,racking_kn\n0220182,nan\n", "line 2"),
        ("slot,racking_kn\n,1\n", "line 2"),
        ("slot,racking_kn,sheer_kn\n0220182,1,2\n", "shear_kn"),
    ],
)
def test_what_cannot_be_compared_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_reference(text.encode(), "r.csv")
