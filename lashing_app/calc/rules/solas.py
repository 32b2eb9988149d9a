"""The view from the bridge, SOLAS V/22.1."""

CLAUSE = "SOLAS V/22.1"
ZONE_DEG = 10.0
"""To each side of ahead."""
MOST_SECTOR_DEG, MOST_SECTOR_IN_ZONE_DEG, MOST_SECTORS_DEG, LEAST_CLEAR_DEG = 10.0, 5.0, 20.0, 5.0


def most_hidden_m(length_m: float) -> float:
    """How much sea ahead of the bow may be out of sight."""
    return min(2 * length_m, 500.0)
