"""Ships that were opened lately, so that the same files are not read again for each test and command."""

import pytest

from lashing_app.formats.ship.folder import fingerprint_of, read_ship

MOST_KEPT = 24
_kept = {}


def remembered(files, origin, standing="not-approved"):
    """As `read_ship`. Any change to a file, its name or what lies beside it has the ship read afresh."""
    beside = repr(getattr(files, "__dict__", {}))
    key = fingerprint_of(files), beside, origin, standing
    ship = _kept.pop(key, None) or read_ship(files, origin, standing)
    if not ship.samples:  # reading computes those, and a test may have spoilt the calculation
        _kept[key] = ship
    if len(_kept) > MOST_KEPT:
        del _kept[next(iter(_kept))]
    return ship


@pytest.fixture(autouse=True)
def ships_read_once(monkeypatch):
    """A test that patches the reader, or a limit of it, must call `read_ship` itself."""
    for module in "api.ships", "store.signed":
        monkeypatch.setattr(f"lashing_app.{module}.read_ship", remembered)
