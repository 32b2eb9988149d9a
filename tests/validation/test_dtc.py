"""The Duisburg Test Case against el Moctar, Shigunov and Zorn (2012), whose figures were read second-hand."""

import numpy as np
import pytest

from lashing_app.ship_setup.hydrostatics.shape_reader import read_shape
from lashing_app.ship_setup.hydrostatics.tables import table_files
from tests.shared_data import shared
from tests.ship_setup.hydrostatics.hulls import rows

VOLUMES_M3 = {12.0: 136_617.5, 14.0: 165_868.5, 14.5: 173_467}
KM_M = {12.0: 25.95, 14.0: 25.05}


@pytest.fixture(scope="module")
def tables():
    shape = read_shape(shared("hulls", "DTC-scaled.stl.gz"), 59.407)
    return {name: rows(data) for name, data in table_files(shape, 355, VOLUMES_M3, [0], [1]).items()}


def test_volumes_and_km_are_as_published(tables):
    upright = {row["draught_m"]: row for row in tables["hydrostatics.csv"]}
    assert {at: upright[at]["volume_m3"] for at in VOLUMES_M3} == pytest.approx(VOLUMES_M3, rel=0.002)
    assert {at: upright[at]["kmt_m"] for at in KM_M} == pytest.approx(KM_M, abs=0.02)


def test_the_cross_curves_start_at_the_published_km(tables):
    kn_m = {row["draught_m"]: row["kn_m"] for row in tables["cross_curves.csv"] if row["heel_deg"] == 1}
    assert {at: kn_m[at] / np.sin(np.radians(1)) for at in KM_M} == pytest.approx(KM_M, abs=0.02)


def test_the_bonjean_curves_hold_the_published_volumes(tables):
    points = np.array([list(row.values()) for row in tables["bonjean.csv"]])
    stations = points.reshape(len(set(points[:, 0])), -1, 3)
    volumes_m3 = {
        at: np.trapezoid([np.interp(at, *own[:, 1:].T) for own in stations], stations[:, 0, 0])
        for at in VOLUMES_M3
    }
    assert volumes_m3 == pytest.approx(VOLUMES_M3, rel=0.002)
