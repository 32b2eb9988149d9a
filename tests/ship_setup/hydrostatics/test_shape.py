import numpy as np
import pytest

from lashing_app import InputError
from lashing_app.ship_setup.hydrostatics.mesh import volume_m3
from lashing_app.ship_setup.hydrostatics.shape import from_offsets, from_triangles, placed, require_fit
from tests.ship_setup.hydrostatics.hulls import box, wigley

HULL = wigley(11, 5).triangles
DECK = (HULL[:, :, 2] == 10).all(1)
STARBOARD = (HULL[:, :, 1] >= 0).all(1)
SIDE = np.linalg.norm(HULL.mean(1) - (50, 5, 5), axis=1).argmin()


@pytest.mark.parametrize(
    ("triangles", "warnings"),
    [
        (HULL, []),
        (HULL[:, ::-1], []),
        (HULL[STARBOARD], []),
        (HULL[~STARBOARD, ::-1], []),
        (HULL[~DECK], ["hull-deck-closed"]),
        (HULL[STARBOARD & ~DECK, ::-1], ["hull-deck-closed"]),
        (HULL + np.array([0, 5, 0]), ["hull-centred"]),
    ],
)
def test_a_mesh_is_made_whole(triangles, warnings):
    shape = from_triangles(triangles)
    assert volume_m3(shape.triangles) == pytest.approx(volume_m3(HULL))
    assert shape.most_m == pytest.approx([100, 5, 10])
    assert [finding.code for finding in shape.findings] == warnings


@pytest.mark.parametrize(
    ("triangles", "code"),
    [
        (np.delete(HULL, SIDE, 0), "hull-hole"),
        (HULL[(HULL[:, :, 2] > 0).all(1)], "hull-hole"),
        (np.where(STARBOARD[:, None, None], HULL, HULL[:, ::-1]), "hull-mixed-normals"),
        (HULL[STARBOARD] + np.array([0, 3, 0]), "hull-not-symmetric"),
        (HULL[DECK], "hull-no-volume"),
        ([], "hull-no-volume"),
    ],
)
def test_a_mesh_that_cannot_be_trusted_is_refused(triangles, code):
    with pytest.raises(InputError) as error:
        from_triangles(triangles)
    assert error.value.findings[0].code == code


def test_cutting_at_the_deck_removes_a_wall_sided_slice():
    waterplane_m2 = (volume_m3(HULL) - volume_m3(wigley(11, 5).cut_at(8).triangles)) / 2
    assert waterplane_m2 == pytest.approx(2 / 3 * 100 * 10 * (1 - 0.1**2))  # the trapezoidal rule's parabola


@pytest.mark.parametrize("breadths", [[[1, 1]], [[1, -1], [1, 1]], [[0, 0], [0, 0]], [[1, np.nan], [1, 1]]])
def test_impossible_offsets_are_refused(breadths):
    with pytest.raises(InputError):
        from_offsets([0, 1], [0, 1], breadths)


def test_a_hull_must_suit_the_ship():
    with pytest.raises(InputError, match=r"length between perpendiculars of 30\.5"):
        require_fit(box(), 30.5)
    with pytest.raises(InputError, match="breadth of 40"):
        require_fit(box(), 100, 40)
    with pytest.raises(InputError, match=r"from -50\.00 to 50\.00"):
        require_fit(placed(box(), 50, None), 100)
    with pytest.raises(InputError, match="not on the baseline"):
        placed(placed(box(), 0, 2), 0, None)
