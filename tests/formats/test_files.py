import os

import pytest

from lashing_app import InputError
from lashing_app.formats.files import decode, write_atomically
from lashing_app.formats.tabular.numbers import readings


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_decoded_however_it_was_saved(encoding):
    assert decode("Göteborg\r\nMálaga\r\n".encode(encoding), "ports") == "Göteborg\nMálaga\n"


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "report.pdf"
    write_atomically(path, b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        write_atomically(path, b"new")
    assert [(found.name, found.read_bytes()) for found in tmp_path.iterdir()] == [("report.pdf", b"old")]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("24,5", {24.5}),
        ("24,500", {24.5, 24500}),
        ("0,500", {0.5}),
        ("1.234,5", {1234.5}),
        ("1\u00a0234", {1234}),
        ("\u22122.5", {-2.5}),
        *((text, set()) for text in ("nan", "inf", "1e999", "1_0", "", "1,2,3")),
    ],
)
def test_every_reading_of_a_number_is_found(text, values):
    assert set(readings(text).values()) == values


def test_a_missing_folder_is_named_as_the_cause(tmp_path):
    with pytest.raises(InputError, match="there is no folder"):
        write_atomically(tmp_path / "absent" / "list.csv", b"")
