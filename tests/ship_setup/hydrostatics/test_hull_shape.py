import gzip

import pytest

from lashing_app import InputError
from lashing_app.ship_setup.hydrostatics import shape_reader as hull_shape
from lashing_app.ship_setup.hydrostatics.mesh import volume_m3
from tests.ship_setup.hydrostatics.hulls import binary_stl, box, text_stl

TEXT, BINARY = text_stl(box().triangles), binary_stl(box().triangles)
LONG = b"x_m,z_m,half_breadth_m\n100,12,10\n0,0,10\n0,5.5,10\n0,12,10\n100,0,10\n"
GRID = b"x_m,0,5.5,12\n0,10,10,10\n100,10,10,10\n"


@pytest.fixture
def read(tmp_path):
    def read(data, scale=1):
        (tmp_path / "hull").write_bytes(data)
        return hull_shape.read_shape(tmp_path / "hull", scale)

    return read


SAME = {
    "text": TEXT,
    "capitals in UTF-16": TEXT.decode().upper().replace("\n", "\r\n").encode("utf-16"),
    "binary": BINARY,
    "packed": gzip.compress(BINARY),
    "long": LONG,
    "grid": GRID,
    "grid from a spreadsheet": b"Offsets\n\nStation;X (m);z=0;5,5 m;12\nAP;0;10;;10\nFP;100;10,0;10;10\n",
}


@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same_hull(read, form):
    assert volume_m3(read(SAME[form], scale=2).triangles) == pytest.approx(8 * 100 * 20 * 12)


def test_there_is_no_hull_above_a_stations_last_offset(read):
    shape = read(b"x_m,0,10,12\n0,10,10,\n50,10,10,-\n100,10,10,10\n")
    assert volume_m3(shape.triangles) == pytest.approx(100 * 20 * 10 + 50 * 20 * 2 / 2, abs=1)


FAULTS = {
    "announces 24 triangles and holds 22": BINARY[:-60],
    "stops before endsolid": TEXT[:-200],
    "three vertices": TEXT.replace(b"vertex", b"", 1),
    "'1o' is not a number": TEXT.replace(b" 10 ", b" 1o ", 1),
    "not a usable number": TEXT.replace(b" 10 ", b" nan ", 1),
    "cannot be unpacked": gzip.compress(TEXT)[:-30],
    "neither an STL": b"a,b\n1,2\n",
    "line 7 gives a second": LONG + b"0,0,9\n",
    "line 3": GRID.replace(b"100,10", b"100,-10"),
    "WL2": GRID.replace(b"5.5", b"WL2"),
    "line 1: column 3": GRID.replace(b"5.5", b""),
    "two stations": b"x_m,z_m,half_breadth_m\n",
}


@pytest.mark.parametrize("words", FAULTS)
def test_a_fault_is_named(read, words):
    with pytest.raises(InputError, match=words):
        read(FAULTS[words])


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(hull_shape, "MAX_UNPACKED_MB", 1)
    with pytest.raises(InputError, match="more than 1 MB"):
        read(gzip.compress(TEXT + b" " * 1_000_000))


@pytest.mark.parametrize("form", ["text", "binary", "packed"])
def test_the_triangles_are_limited(read, monkeypatch, form):
    monkeypatch.setattr(hull_shape, "MOST_TRIANGLES", 24)
    assert len(read(SAME[form]).triangles) == 24
    monkeypatch.setattr(hull_shape, "MOST_TRIANGLES", 23)
    with pytest.raises(InputError, match="more than 23 triangles"):
        read(SAME[form])


def test_the_offsets_are_limited(read):
    with pytest.raises(InputError, match="more than 100,000 rows"):
        read(LONG + b"0,0,10\n" * 100_000)
    with pytest.raises(InputError, match="more than 5 MB"):
        read(LONG + b" " * 5_000_000)
