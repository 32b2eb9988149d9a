import pytest

from lashing_app.calc.model.finding import InputError
from lashing_app.formats.baplie.edifact import field, held, read_segments, written


@pytest.mark.parametrize(
    "text",
    [
        "UNH+1'FTX+A?+B?:C?'D??:E'",
        "UNA:+,? '\nUNH+1'FTX+A?\n+B?:C?'D??:E'",
        "UNA:+.?'\nUNH+1'FTX+A?+B?:C?'D??:E'",
        "UNA|^.\\ ~UNH^1~FTX^A+B:C'D?|E~",
        "UNA+:.? 'UNH:1'FTX:A?+B?:C?'D??+E'",
        "UNA|*.! \nUNH*1\nFTX*A+B:C'D?|E\n",
        "UNA|*.  ~UNH*1~FTX*A+B:C'D?|E~",
        "UNH\x1d1\x1cFTX\x1dA+B:C'D?\x1fE\x1c",
        "UNH+1’FTX+A?+B?:C'D??:E’",
    ],
)
def test_separators_and_releases(text):
    opening, free_text = read_segments(text.encode(), "a.edi")
    assert opening == "UNH+1"
    assert [field(free_text, 1, part) for part in range(3)] == ["A+B:C'D?", "E", ""]
    assert field(free_text, 2) == ""


@pytest.mark.parametrize(
    ("level", "encoding", "name"),
    [
        ("C", "latin-1", "MÆRSK"),
        ("D", "iso8859-2", "ŁÓDŹ"),
        ("E", "iso8859-5", "ВОЛГА"),
        ("Y", "utf-8", "海"),
    ],
)
def test_the_syntax_identifier_names_the_code_page(level, encoding, name):
    assert field(read_segments(f"UNB+UNO{level}:3'TDT+{name}'".encode(encoding), "a.edi")[1], 1) == name


def test_separators_must_differ():
    with pytest.raises(InputError, match=r"a\.edi: the UNA"):
        read_segments(b"UNA++.? 'UNH+1'", "a.edi")


def test_text_is_released_when_written():
    assert written(held("A+B:C'D?\n") + "+:") == "A?+B?:C?'D??'\n"
