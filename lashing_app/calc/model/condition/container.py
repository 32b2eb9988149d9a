"""A container as a stow plan describes it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lashing_app.calc.model.frozen import quick_maker
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.calc.model.size import Size, size_of
from lashing_app.calc.model.slot import Slot


class DangerousGoods(NamedTuple):
    imdg_class: str
    un_number: str = ""


class Overhang(NamedTuple):
    """Cargo beyond the box's own ends and sides, in metres."""

    front_m: float = 0.0
    back_m: float = 0.0
    right_m: float = 0.0
    left_m: float = 0.0


NO_OVERHANG = Overhang()


@dataclass(frozen=True, slots=True)
class Container:
    """One unit of equipment. Flat racks that share a slot are one `Container` each."""

    slot: Slot | None
    """None where the plan's position could not be read; `slot_text` then keeps what it said."""
    id: str
    size_type: str
    mass_t: float | None
    """Gross mass; None if the plan gives none."""
    mass_verified: bool = False
    full: bool | None = None
    load_port: str = ""
    discharge_port: str = ""
    operator: str = ""
    temperature_c: float | None = None
    """Set point of a live reefer."""
    dangerous_goods: tuple[DangerousGoods, ...] = ()
    height_m: float | None = None
    """Real height where it is not the code's: a folded flat rack, or a box over 2.896 m."""
    over_height_m: float = 0.0
    overhang: Overhang = NO_OVERHANG
    attached_ids: tuple[str, ...] = ()
    """Other units bundled with this one and counted in its mass."""
    stacking_rating_t: float | None = None
    """From the safety approval plate, where the box is not of standard strength."""
    racking_rating_kn: float | None = None
    slot_text: str = ""
    segments: str = field(default="", compare=False, repr=False)
    """Its BAPLIE segments as they came, unless the fields say it all. Only for writing back: the fields win."""
    max_top_load_t: float | None = None
    """The greatest mass that may be stowed on it; 0 if nothing may."""
    centre_height_m: float | None = None
    """Its declared centre of gravity, above its base. It counts where it is higher than the assumed one."""
    goods_details: tuple[GoodsItem, ...] = ()
    """What more is known of its `dangerous_goods`. Use `goods_items` and `with_goods`."""
    safe_reefer: bool = False
    """Its machinery is certified safe for flammable goods."""

    @property
    def goods_items(self) -> tuple[GoodsItem, ...]:
        """One for each of `dangerous_goods`, with the details that have its class and number."""
        waiting, items = list(self.goods_details), []
        for goods in self.dangerous_goods:
            at = next((n for n, own in enumerate(waiting) if (own.imdg_class, own.un_number) == goods), None)
            items.append(GoodsItem(*goods) if at is None else waiting.pop(at))
        return tuple(items)

    def with_goods(self, items: Iterable[GoodsItem]) -> "Container":
        items = tuple(items)
        goods = tuple(DangerousGoods(item.imdg_class, item.un_number) for item in items)
        is_bare = all(item == GoodsItem(item.imdg_class, item.un_number) for item in items)
        return replace(self, dangerous_goods=goods, goods_details=() if is_bare else items)

    @property
    def size(self) -> Size | None:
        return size_of(self.size_type)

    @property
    def name(self) -> str:
        """What a message calls it."""
        return self.id or "A container"

    @property
    def place(self) -> str:
        """The slot as text, or whatever the plan gave instead."""
        return self.slot_text if self.slot is None else str(self.slot)

    @property
    def is_rated(self) -> bool:
        """Whether it has a limit or a centre of gravity of its own."""
        own = self.stacking_rating_t, self.racking_rating_kn, self.max_top_load_t, self.centre_height_m
        return any(value is not None for value in own)

    @property
    def over_size(self) -> bool:
        return self.over_height_m > 0 or any(self.overhang)


new_container = quick_maker(Container)
