"""How much of each deck box the wind can reach (our assumption; meant to be no less than the rule's)."""

import numpy as np

from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.model.arrays import Floats


def wind_exposure(stow: Stow) -> Floats:
    """The share of each box's height above its neighbours, averaged over its columns, on the worse side."""
    cargo = stow.cargo
    tops_z_m = np.append(stow.shelter_z_m, -np.inf)  # what the -1 of "no neighbour" picks
    shelter_z_m = tops_z_m[stow.grid.neighbours].max(axis=2).T
    top_z_m = stow.bottom_z_m + cargo.height_m
    share = ((top_z_m - shelter_z_m[:, stow.columns.T]) / cargo.height_m).clip(0, 1)
    return np.where(cargo.on_deck, share.mean(axis=1).max(axis=0), 0.0)
