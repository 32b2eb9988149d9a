"""A ship's data: particulars, stowage places, gear and limits."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal, Self, TypeAlias

import numpy as np
from pydantic import ConfigDict, Field, model_validator

from lashing_app.calc.model.arrays import Ints
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.goods import GoodsList
from lashing_app.calc.model.ship.approval import Approval
from lashing_app.calc.model.ship.gear import DeckGear, HoldGear, Load, Pattern, Record, RodType
from lashing_app.calc.model.ship.goods import GoodsData
from lashing_app.calc.model.ship.holds import Cover
from lashing_app.calc.model.ship.hull import HullData
from lashing_app.calc.model.ship.manual import LoadCase, Method
from lashing_app.calc.model.ship.samples import SampleStack
from lashing_app.calc.model.size import LENGTHS_M
from lashing_app.calc.model.slot import End, Level, Slot, columns_of

Standing: TypeAlias = Literal["not-approved", "demonstration", "approved"]
LineKey: TypeAlias = tuple[int, int, Level]

LOWEST_USUAL_DECK_TIER = 70
_MARKS: dict[Standing, str] = {
    "not-approved": "NOT APPROVED",
    "demonstration": "DEMONSTRATION, NOT APPROVED",
    "approved": "SIGNED SHIP DATA",
}


class Particulars(Record):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    name: str = Field(min_length=1)
    imo: str = "0000000"
    """All zeros means "none"."""
    call_sign: str = ""
    lbp_m: float = Field(ge=20, le=600)
    loa_m: float | None = Field(default=None, ge=20, le=650)
    breadth_m: float = Field(ge=4, le=100)
    depth_m: float = Field(ge=1, le=60)
    block_coefficient: float | None = Field(default=None, ge=0.3, le=1)
    scantling_draught_m: float | None = Field(default=None, gt=0)
    summer_draught_m: float | None = Field(default=None, gt=0)
    service_speed_kn: float | None = Field(default=None, gt=0, le=50)

    @property
    def greatest_draught_m(self) -> float | None:
        return min(filter(None, (self.summer_draught_m, self.scantling_draught_m)), default=None)

    @property
    def has_imo(self) -> bool:
        return bool(self.imo.strip("0"))


class Rules(Record):
    lashing: str
    routes: tuple[str, ...] = Field(default=("unrestricted",), min_length=1)
    """Approved for this ship; the first is the default. Only a ship under her own manual may leave them out."""
    manual: str = ""
    """The title and revision of her Cargo Securing Manual."""
    accelerations_fit: str = ""
    """A digest of the stacks for which a table by bay and tier was converted."""
    wind_in_accelerations: bool = False
    """Her manual's accelerations include the wind, so her table needs no pressure."""


class Limits(Record):
    """The ship's own limits. Each one that is None is the rule's."""

    racking_kn: Load | None = None
    side_racking_kn: Load | None = None
    post_compression_kn: Load | None = None
    overhang_post_compression_kn: Load | None = None
    bottom_compression_kn: Load | None = None
    lift_kn: Load | None = None
    shear_kn: Load | None = None
    rod_kn: Load | None = None
    casting_horizontal_kn: Load | None = None
    casting_vertical_kn: Load | None = None
    horizontal_rod_casting_kn: Load | None = None
    vertical_rod_casting_kn: Load | None = None
    """The rule's casting limits do not hold for such rods. Left out, each is the ship's own limit above."""


class TorsionPoint(Record):
    name: str
    x_m: float
    limit_knm: float = Field(gt=0)


class TorsionData(Record):
    balance: tuple[tuple[float, float], ...] = Field(min_length=2)
    """x and the share of the hull's righting moment aft of it."""
    points: tuple[TorsionPoint, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _balance_rises(self) -> Self:
        if any(b[0] <= a[0] or b[1] < a[1] for a, b in pairwise(self.balance)):
            raise ValueError("balance must run from aft to fore, and its share must never fall")
        if self.balance[0][1] != 0 or self.balance[-1][1] != 1:
            raise ValueError("balance must start with a share of 0 and end with a share of 1")
        return self


@dataclass(frozen=True, slots=True)
class StackLine:
    """One bay, row and level: odd bays for 20 ft boxes, even bays for longer ones."""

    bay: int
    row: int
    level: Level
    x_m: float
    y_m: float
    base_z_m: float
    """The surface under `first_tier`."""
    first_tier: int
    last_tier: int
    lengths_ft: tuple[int, ...]
    max_mass_t: float
    fore_pattern: str = ""
    aft_pattern: str = ""
    max_height_m: float | None = None
    """From `base_z_m` to the top of the highest box or its cargo."""
    reefer_tiers: tuple[int, ...] | None = None
    """Tiers with a plug; None if the ship's data does not say."""
    first_45_tier: int | None = None
    """The lowest tier for a box longer than 40 ft."""
    other_patterns: tuple[str, ...] = ()
    """Patterns that may be rigged here instead of the normal ones."""
    estimated: tuple[str, ...] = ()
    """The names of the values above that are only estimates."""
    max_mixed_mass_t: float | None = None
    """Of a 40 ft line: its long boxes together with the 20 ft boxes under both their ends."""
    mid_bay_support: bool = False
    """Guides or supports hold the mid-bay ends of 20 ft boxes in this row of the hold."""

    @property
    def key(self) -> LineKey:
        return self.bay, self.row, self.level

    @property
    def tiers(self) -> range:
        return range(self.first_tier, self.last_tier + 1, 2)

    @property
    def place(self) -> str:
        return f"bay {self.bay:02d} row {self.row:02d} {self.level}"

    def pattern(self, end: End) -> str:
        return self.fore_pattern if end == "fore" else self.aft_pattern


@frozen_value
class BayGroup:
    """Bays that share one cross-section: a 40 ft bay with its 20 ft bays, or a lone 20 ft bay."""

    number: int
    bays: tuple[int, ...]
    """Every bay number of the group that the ship has, fore to aft."""
    x_m: float
    lines: tuple[StackLine, ...]
    aft_x_m: float
    fore_x_m: float
    """The ends of the longest boxes that it takes."""

    @property
    def label(self) -> str:
        others = "/".join(f"{bay:02d}" for bay in self.bays if bay != self.number)
        return f"{self.number:02d} ({others})" if others else f"{self.number:02d}"


@frozen_value
class FolderState:
    path: str
    encoding: str | None
    digest: str
    """Of her data, its files' names and the unused tables beside them."""


@dataclass(frozen=True, eq=False)
class Ship:
    particulars: Particulars
    rules: Rules | None = None
    deck: DeckGear | None = None
    hold: HoldGear = field(default_factory=HoldGear.model_construct)
    rods: Mapping[str, RodType] = field(default_factory=dict)
    patterns: Mapping[str, Pattern] = field(default_factory=dict)
    limits: Limits = field(default_factory=Limits.model_construct)
    torsion: TorsionData | None = None
    lines: tuple[StackLine, ...] = ()
    hull: HullData | None = None
    standing: Standing = "not-approved"
    fingerprint: str = ""
    """SHA-256 of the data's files."""
    approval: Approval | None = None
    """From a signed store. Anyone can sign one, so only `standing` says whether it is trusted here."""
    findings: tuple[Finding, ...] = ()
    """Remarks on the data, which every result repeats."""
    estimated: tuple[str, ...] = ()
    """The settings that are only estimates, such as "ship.lbp_m". Each line has its own list."""
    read_from: FolderState | None = None
    """For a ship that was opened as a folder."""
    method: Method = field(default_factory=Method.model_construct)
    load_cases: tuple[LoadCase, ...] = ()
    """Her manual's accelerations, for the rule `ship-manual`."""
    covers: tuple[Cover, ...] = ()
    """With none for a bay group, one cover spans it."""
    dangerous_goods: GoodsData = field(default_factory=GoodsData.model_construct)
    samples: tuple[SampleStack, ...] = ()
    """Her manual's sample stacks. No result rests on them."""
    goods_list: GoodsList | None = None
    """The list of substances that is carried aboard. It is the user's, and no part of her signed data."""

    @property
    def name(self) -> str:
        return self.particulars.name

    @property
    def mark(self) -> str:
        """What every result says of the data's standing. It never claims a class society's approval."""
        return "ESTIMATED, NOT APPROVED" if self.has_estimates else _MARKS[self.standing]

    @cached_property
    def has_estimates(self) -> bool:
        return bool(self.estimated) or any(line.estimated for line in self.lines)

    @property
    def provenance(self) -> str:
        """Which data a result came from, in a line."""
        if self.approval is None:
            return f"Ship data not signed, fingerprint {self.fingerprint[:32]}"
        revision, key = self.approval.revision, self.approval.key_fingerprint
        return (
            f"Ship data revision {revision}, fingerprint {self.fingerprint[:32]}, key fingerprint {key[:39]}"
        )

    @cached_property
    def line_index(self) -> Mapping[LineKey, int]:
        return {line.key: index for index, line in enumerate(self.lines)}

    @cached_property
    def lowest_deck_tier(self) -> int:
        """Where the tier numbers change from hold to deck."""
        deck = [line.first_tier for line in self.lines if line.level == "deck"]
        return min([*deck, LOWEST_USUAL_DECK_TIER])

    def level_of(self, slot: Slot) -> Level:
        return "deck" if slot.tier >= self.lowest_deck_tier else "hold"

    def line_at(self, slot: Slot) -> StackLine | None:
        """The line of a slot's bay, row and level, whether or not it reaches that tier."""
        index = self.line_index.get((slot.bay, slot.row, self.level_of(slot)))
        return None if index is None else self.lines[index]

    @cached_property
    def bay_groups(self) -> tuple[BayGroup, ...]:
        """Fore to aft. Every line is in exactly one group."""
        even = {line.bay for line in self.lines if line.bay % 2 == 0}
        owner = {odd: bay for bay in sorted(even, reverse=True) for odd in columns_of(bay)}
        members: dict[int, list[StackLine]] = {}
        for line in self.lines:
            members.setdefault(owner.get(line.bay, line.bay), []).append(line)
        groups = []
        for number, lines in sorted(members.items()):
            own = [line.x_m for line in lines if line.bay == number]
            bays = tuple(sorted({line.bay for line in lines}))
            ends_m = [
                line.x_m + sign * LENGTHS_M[max(line.lengths_ft)] / 2 for line in lines for sign in (-1, 1)
            ]
            groups.append(BayGroup(number, bays, sum(own) / len(own), tuple(lines), min(ends_m), max(ends_m)))
        return tuple(groups)

    @cached_property
    def group_of_line(self) -> Ints:
        """Each line's index into `bay_groups`."""
        owner = {bay: index for index, group in enumerate(self.bay_groups) for bay in group.bays}
        return np.array([owner[line.bay] for line in self.lines], np.intp)

    def bay_group(self, bay: int) -> BayGroup | None:
        return next((group for group in self.bay_groups if bay in group.bays), None)
