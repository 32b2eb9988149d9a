"""How much of each deck box, and of the cargo that stands above it, the wind can reach (our assumption)."""

import numpy as np

from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.model.arrays import Floats


def wind_exposure(stow: Stow, top_share: float) -> tuple[Floats, Floats]:
    """The share of each box's height that is above its neighbours, and the exposed area with its cargo in m2.

    Each is averaged over the box's columns, on the worse side. A box with nothing on it has at least `top_share`.
    """
    cargo, deck = stow.cargo, np.flatnonzero(stow.cargo.on_deck)
    columns, own_m, over_height_m = (
        stow.columns[deck].T.copy(),
        cargo.height_m[deck],
        cargo.over_height_m[deck],
    )
    tops_z_m = np.append(stow.shelter_z_m, -np.inf)  # what the -1 of "no neighbour" picks
    shelter_z_m = tops_z_m[stow.grid.neighbours.T].max(axis=0).take(columns, axis=1)
    above_m = stow.bottom_z_m[deck] + own_m - shelter_z_m
    is_top = (stow.stacked[stow.count[columns] - 1, columns] == cargo.carrier[deck]).all(axis=0)
    least = np.where(is_top, top_share, 0.0)
    share = np.maximum((above_m / own_m).clip(0, 1).mean(axis=1), least)
    over_m = (above_m + over_height_m).clip(0, over_height_m).mean(axis=1)
    height_m = share * own_m + np.maximum(over_m, least * over_height_m)
    exposure, area_m2 = np.zeros((2, len(cargo.on_deck)))
    exposure[deck], area_m2[deck] = share.max(axis=0), height_m.max(axis=0) * cargo.length_m[deck]
    return exposure, area_m2
