"""Amounts that are spread along the ship."""

import numpy as np

from lashing_app.model.arrays import Floats


def aft_of(x_m: Floats, aft_m: Floats, fore_m: Floats, amounts: Floats) -> Floats:
    """How much lies aft of each x, of amounts that are each spread evenly between two ends."""
    if not amounts.size:
        return np.zeros_like(x_m)
    breaks_m, at = np.unique(np.concatenate([aft_m, fore_m]), return_inverse=True)
    density = amounts / (fore_m - aft_m)
    slope = np.bincount(at, np.concatenate([density, -density])).cumsum()[:-1]
    return np.asarray(np.interp(x_m, breaks_m, np.append(0.0, (slope * np.diff(breaks_m)).cumsum())))
