import pytest

from lashing_app.calc.model.slot import Slot, StackEnd, columns_of


@pytest.mark.parametrize(
    ("text", "slot", "written"),
    [
        ("0220182", (22, 1, 82), "0220182"),
        (" 220182 ", (22, 1, 82), "0220182"),
        ("10002", (1, 0, 2), "0010002"),
        ("1021204", (102, 12, 4), "1021204"),
        ("02201102", (22, 1, 102), "02201102"),
    ],
)
def test_parse_and_write(text, slot, written):
    assert Slot.parse(text) == slot
    assert str(Slot(*slot)) == written


@pytest.mark.parametrize("text", ["", "0182", "022018200", "02201A2", "-220182", "022 182", "０２２０１８２"])
def test_other_text_is_no_slot(text):
    assert Slot.parse(text) is None


def test_an_even_bay_spans_two_odd_ones():
    assert (columns_of(22), columns_of(21)) == ((21, 23), (21,))
    assert [StackEnd(22, 1, end).in_column().bay for end in ("fore", "aft")] == [21, 23]
    assert StackEnd(21, 1, "aft").in_column().bay == 21
