"""The boxes of a cross-section: how each is to look, and the shapes of a column of them."""

from functools import lru_cache
from math import isnan
from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import ROD, LashingResult
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.drawing.bays.contents import BayCell, overweight_boxes, stowage_faults
from lashing_app.drawing.bays.hazards import class_label, hazard_diamond
from lashing_app.drawing.bays.options import SectionOptions
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.lettering import first_that_fits, text_width
from lashing_app.drawing.palette import Palette, over_limit
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Colour, Drawing, Hit, Rect, Shape, Text

Body: TypeAlias = Literal["plain", "outlined", "failed", "unknown"]


class BoxLook(NamedTuple):
    body: Body
    fill: Colour
    mass_t: float | None
    use: str
    """As a percentage; nothing if it is not known."""
    note: str | None
    """It stands in place of the use."""
    signs: tuple[str, ...]
    """By their ids in the legend."""
    goods: str
    over: bool


@lru_cache(maxsize=4096)
def _plain(fill: Colour, mass_t: float | None, per_cent: int) -> BoxLook:
    return BoxLook("plain", fill, mass_t, percent(per_cent / 100), None, (), "", False)


class BoxLooks:
    """Both ends of a box count, so that a failure at the end not shown is still seen."""

    def __init__(self, result: Result, lashing: LashingResult, bay: BayResult, options: SectionOptions):
        self._containers, self._lashing, self._options = result.condition.containers, lashing, options
        own = list(bay.boxes)
        self._uses = dict(zip(own, lashing.use[own].tolist(), strict=True))
        # With no draught and GM yet nothing is assessed, and hatching on every box would only hide the stow.
        assessed = zip(own, lashing.boxes.assessed[own].tolist(), strict=True)
        self._unknown = {index for index, done in assessed if not done} if lashing.assessed_at else set()
        self._by_use = options.fill == "use" and result.asked("lashing")
        self._overweight = overweight_boxes(result, bay)
        self._faults, self._in_conflict, self._unsure = (
            {index for index in own if self._containers[index].place in slots} if slots else set()
            for slots in (stowage_faults(bay), *map(bay.slots_in_conflict, ("exceeded", "not-assessed")))
        )
        self._marked = self._unknown | self._overweight | self._faults | self._in_conflict | self._unsure
        if options.marks.has_signs:
            self._marked = set(own)

    def of(self, index: int) -> BoxLook:
        box, use, note = self._containers[index], self._uses[index], self._options.note
        signed = box.dangerous_goods or box.temperature_c is not None or box.over_height_m > 0
        if use <= 1 and not (signed or note or index in self._marked):  # as nearly all are
            return _plain(self._fill(index, use), box.mass_t, round(100 * use))
        over = over_limit(use)
        body = self._body(index, over)
        return BoxLook(
            body,
            self._fill(index, use),
            box.mass_t,
            "" if isnan(use) else percent(use),
            note(index) if note and body == "plain" else None,
            self._signs(index, box, over),
            class_label(box.goods_items) if box.dangerous_goods else "",
            over,
        )

    def _body(self, index: int, over: bool) -> Body:
        if index in self._in_conflict:
            return "failed"
        if index in self._unknown or (index in self._unsure and not over):
            return "unknown"
        if not over:
            return "plain"
        return "failed" if over_limit(self._lashing.ratios[index, :, :ROD].max()) else "outlined"

    def _fill(self, index: int, use: float) -> Colour:
        fill, palette = self._options.fill, self._options.palette
        if callable(fill):
            return fill(index)
        if index in self._overweight:
            return palette.failed_fill
        return palette.use_fill(use) if self._by_use else palette.panel

    def _signs(self, index: int, box: Container, over: bool) -> tuple[str, ...]:
        marks, signs = self._options.marks, []
        if box.dangerous_goods:
            signs.append("dangerous")
        if box.temperature_c is not None:
            signs.append("reefer")
        if box.over_height_m > 0:
            signs.append("over_height")
        if marks.handled and marks.handled.get(box.slot) == "restow":
            signs.append("restow")
        if marks.overstows and box.slot in marks.overstows:
            signs.append("overstow")
        if index in self._overweight:
            signs.append("overweight")
        if index in self._faults:
            signs.append("fault")
        if over and over_limit(self._lashing.ratios[index, :, ROD:].max()):
            signs.append("rod_flag")
        return tuple(signs)


class BoxShapes:
    """An edit leaves most columns looking as they did, so `of` remembers what it has made."""

    def __init__(self, palette: Palette, font: float, small_font: float, framed: bool) -> None:
        self._signs, self._font, self._small_font = Symbols(palette, font), font, small_font
        self._palette, self._framed = palette, framed
        self.of = lru_cache(maxsize=128)(self._column)
        self.rod = lru_cache(maxsize=256)(self._signs.rod)

    def _column(
        self,
        cells: tuple[BayCell, ...],
        looks: tuple[BoxLook, ...],
        scale: Scale,
        rigged_z_m: tuple[float, float],
    ) -> tuple[Drawing, list[Shape]]:
        """What lies under the rods, and what lies over them. `looks` are of the cells that hold a box."""
        signs, (lowest_m, highest_m), remaining = self._signs, rigged_z_m, iter(looks)
        under: list[Shape] = []
        over: list[Shape] = []
        hits, overweight = [], []
        for slot, y_m, bottom_m, height_m, index, over_height_m in cells:
            area = scale.box(y_m, bottom_m, WIDTH_M, height_m)
            hits.append(Hit(area, "cell" if index is None else "box", slot, index))
            if index is None:
                under.append(Rect(area.inset(signs.thin), None, self._palette.faint, signs.thin))
                continue
            look = next(remaining)
            body, label = self._box(area, look, lowest_m < bottom_m + height_m and bottom_m < highest_m)
            under += body
            over += label + self._corner_signs(area, look, over_height_m * scale.up)
            if "overweight" in look.signs:
                overweight.append(area)
        if overweight:
            over += signs.overweight(overweight[-1]._replace(height=overweight[0].bottom - overweight[-1].y))
        used = frozenset(sign for look in looks for sign in (look.body, *look.signs))
        return Drawing(0, 0, tuple(under), tuple(hits), used), over

    def _box(self, area: Area, look: BoxLook, behind_rods: bool) -> tuple[list[Shape], list[Shape]]:
        signs, fill, ink = self._signs, look.fill, self._palette.ink
        if look.body == "failed":
            body, fill, ink = signs.failed(area), self._palette.failed, self._palette.background
        else:
            draw = {"plain": signs.plain, "outlined": signs.outlined, "unknown": signs.unknown}[look.body]
            body = draw(area, fill)
        plate = fill if behind_rods or look.body != "plain" else None
        mass = "?" if look.mass_t is None else self._fitting(area, f"{look.mass_t:.1f}", f"{look.mass_t:.0f}")
        second = self._second_line(area, look)
        if "dangerous" in look.signs:
            label = self._goods_label(area, look.goods, second if look.over else mass, ink, plate)
        else:
            label = self._label(area, mass, second, ink, plate)
        return body, label

    def _fitting(self, area: Area, *texts: str) -> str:
        return first_that_fits(area.width * 0.92, self._font, *texts)

    def _second_line(self, area: Area, look: BoxLook) -> str:
        if look.note is not None:
            # Capitals are wider than the digits that `text_width` reckons with.
            return first_that_fits(area.width * 0.9, self._small_font, look.note)
        alarm, share = look.body != "plain", look.use.replace(" ", "")
        if not share:
            return "?" if alarm else ""
        if self._framed and area.width < 2.4 * self._font:
            share = share.removesuffix("%")
        wordings = share, share.removesuffix("%"), "!" if alarm else ""
        return first_that_fits(area.width * 0.94, self._small_font, *wordings)

    def _label(self, area: Area, mass: str, use: str, ink: Colour, plate: Colour | None) -> list[Shape]:
        """The mass, and the use under it if there is room. A plate keeps rods and hatching clear of them."""
        (x, y), font = area.centre, self._font
        if area.height < font or not mass:
            return []
        texts = [Text(x, y, mass, font, ink, bold=True)]
        if use and area.height >= (2.1 if self._framed else 2.45) * font:
            under = Text(x, y + 0.52 * font, use, self._small_font, ink, bold=ink != self._palette.ink)
            texts = [texts[0]._replace(y=y - 0.48 * font), under]
        if plate is None:
            return [*texts]
        inner = area.inset(self._signs.thin * 1.2)
        width = min(max(text_width(text.text, text.size) for text in texts) + 0.3 * font, inner.width)
        height = min((len(texts) + 0.05) * font, inner.height)
        return [Rect(Area(x - width / 2, y - height / 2, width, height), plate), *texts]

    def _goods_label(
        self, area: Area, goods: str, text: str, ink: Colour, plate: Colour | None
    ) -> list[Shape]:
        """The diamond, over one line of text if there is room for both."""
        font, label = self._font, []
        if area.height >= 2.3 * font:
            area = area._replace(height=area.height - font)
            label = self._label(
                Area(area.x, area.bottom - 0.1 * font, area.width, font), text, "", ink, plate
            )
        return label + hazard_diamond(area, goods, font, self._palette)

    def _corner_signs(self, area: Area, look: BoxLook, rise: float) -> list[Shape]:
        signs, dark, shapes = self._signs, look.body == "failed", []
        if "reefer" in look.signs:
            shapes += signs.reefer(area)
        if "over_height" in look.signs:
            shapes += signs.over_height(area, rise)
        if "restow" in look.signs:
            shapes += signs.restow(area, on_dark=dark)
        if "overstow" in look.signs:
            shapes += signs.overstow(area)
        if "fault" in look.signs:
            shapes += signs.fault(area, on_dark=dark, at_top="dangerous" in look.signs)
        if "rod_flag" in look.signs:
            shapes += signs.rod_flag(area, on_dark=dark)
        return shapes


box_shapes = lru_cache(maxsize=4)(BoxShapes)
