"""A stow made ready to solve: all that does not depend on the sea or the wind."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from lashing_app.calc.lashing.doubts import doubts_of_stow
from lashing_app.calc.lashing.ends import Ends, by_tier, ends_of
from lashing_app.calc.lashing.rigging import Rigging, rig
from lashing_app.calc.lashing.room import check_room
from lashing_app.calc.lashing.statics import from_top
from lashing_app.calc.lashing.stow import Stow, stow_of
from lashing_app.calc.lashing.wind import wind_exposure
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.result.lashing import Boxes
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.slot import StackEnd
from lashing_app.calc.model.units import G
from lashing_app.calc.rules import rule_of
from lashing_app.calc.rules.lashing_rule import LashingRule, Loads, Sea


@frozen
class StackModel:
    ship: Ship
    rule: LashingRule
    gap_mm: float
    joint_mm_kn: float
    """Flexibility: 0 is rigid."""
    stow: Stow
    ends: Ends
    rigging: Rigging
    tier_height_m: Floats
    """[tier, end]: a box and its fitting."""
    x_m: Floats
    """This and the rest are by box."""
    y_m: Floats
    z_m: Floats
    centre_share: Floats
    """The share of its height that lies under its centre of gravity."""
    least_mass_t: Floats
    wind_exposure: Floats
    wind_area_m2: Floats
    racking_mm_kn: Floats
    """[wall, box]."""

    @cached_property
    def mass_t(self) -> Floats:
        """What the loads are computed with."""
        return np.maximum(self.stow.load_t, self.least_mass_t)

    @property
    def corner_weight_kn(self) -> Floats:
        """[tier, end]: on each corner under a box, at rest."""
        return G / 4 * from_top(by_tier(self.mass_t, self.ends.boxes))

    @property
    def place(self) -> Ints:
        """By end: where its forces are in an envelope. Twins share one, and ends that are solved together adjoin."""
        ends, rigging = self.ends, self.rigging
        solved = np.flatnonzero(rigging.is_solved)
        kind = np.where(
            ends.on_deck, 2 + rigging.single_rods, ends.share != 0
        )  # a hold's two kinds come first
        place = np.empty_like(kind)
        place[solved[np.argsort(kind[solved].astype(np.int16), kind="stable")]] = np.arange(len(solved))
        return place[rigging.twin]

    def loads(self, sea: Sea) -> Loads:
        return self.rule.loads.at(self.ship, sea, self.x_m, self.y_m, self.z_m)

    @property
    def boxes(self) -> Boxes:
        stow, cargo = self.stow, self.stow.cargo
        return Boxes(
            bay=cargo.bay,
            line=cargo.line,
            mass_t=cargo.mass_t,
            on_deck=cargo.on_deck,
            assessed=stow.assessed,
            x_m=self.x_m,
            y_m=self.y_m,
            bottom_z_m=stow.bottom_z_m,
            height_m=cargo.height_m,
            length_m=cargo.length_m,
            z_m=self.z_m,
            wind_exposure=self.wind_exposure,
        )


def model_of(
    ship: Ship,
    manifest: Manifest,
    rigging: Mapping[StackEnd, str | Pattern],
    wanted: Bools | None = None,
    recall: Recall | None = None,
) -> StackModel:
    """With `wanted`, only the stacks of those containers are made ready. The others still give shelter."""
    if recall is None or wanted is not None:
        recall = Recall()
    shape = recall(
        "stacks", (ship, manifest.layout, dict(rigging)), lambda: _shape(ship, manifest, rigging, wanted)
    )
    stow = shape.stow.with_masses_of(manifest)
    stow.cargo.findings += doubts_of_stow(ship, manifest, stow, shape.ends)
    return replace(shape, stow=stow)


def _shape(
    ship: Ship, manifest: Manifest, rigging: Mapping[StackEnd, str | Pattern], wanted: Bools | None
) -> StackModel:
    """Nothing here may depend on a mass, but as `Manifest.layout` allows for."""
    rule, stow = rule_of(ship), stow_of(ship, manifest)
    check_room(ship, stow)
    if wanted is not None:
        stow.keep_only(wanted)
    cargo, deck, conventions = stow.cargo, ship.deck, rule.conventions
    ends = ends_of(ship, stow, conventions.hold_shares)
    tier_height_m = by_tier(cargo.height_m + stow.fitting_m, ends.boxes)
    exposure, wind_area_m2 = wind_exposure(stow, conventions.inner_top_wind_share)
    centre_share = np.maximum(conventions.centre_height_share, cargo.centre_height_m / cargo.height_m)
    return StackModel(
        ship=ship,
        rule=rule,
        gap_mm=deck.twistlock_gap_mm if deck else 0.0,
        joint_mm_kn=1 / deck.joint_stiffness_kn_mm if deck and deck.joint_stiffness_kn_mm else 0.0,
        stow=stow,
        ends=ends,
        rigging=rig(ship, stow, ends, tier_height_m, rigging),
        tier_height_m=tier_height_m,
        x_m=np.where(cargo.line >= 0, stow.grid.x_m[cargo.line], np.nan),
        y_m=np.where(cargo.line >= 0, stow.grid.y_m[cargo.line], np.nan),
        z_m=stow.bottom_z_m + centre_share * cargo.height_m,
        centre_share=centre_share,
        least_mass_t=np.array(conventions.least_masses_t)[np.searchsorted((20, 40), cargo.length_ft)],
        wind_exposure=exposure,
        wind_area_m2=wind_area_m2,
        racking_mm_kn=1 / rule.racking_stiffnesses_kn_mm(cargo.height_m),
    )
