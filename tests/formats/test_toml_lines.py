import pytest

from lashing_app.formats.toml_lines import lines_of

TEXT = '''\
# name = "no"
note = """
[ship] x = 1
"""
[ship]  # [rods]
name = "a # ] \\" b"
light.mass_t = 1.5
when = 2020-01-01 10:00:00
[patterns."one.two"]
rods = [  # {
  { tier = 1 }, { tier = 2 },

  { tier = 3, at = [1.5, 2] },
]
[[torsion.points]]
x_m = 1
[[torsion.points]]
name = 'x_m = ['
x_m = 2'''


@pytest.mark.parametrize(
    ("path", "line"),
    [
        (("ship",), 5),
        (("ship", "name"), 6),
        (("ship", "light", "mass_t"), 7),
        (("patterns", "one.two", "rods", 1, "tier"), 11),
        (("patterns", "one.two", "rods", 2, "at", 1), 13),
        (("torsion", "points", 0, "x_m"), 16),
        (("torsion", "points", 1), 17),
        (("torsion", "points", 1, "x_m"), 19),
    ],
)
def test_each_setting_is_found_on_its_own_line(path, line):
    assert lines_of(TEXT)[path] == line
