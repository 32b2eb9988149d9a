"""Whether a list's flashpoints with no unit, which are read as °C, may be in °F."""

import re
from collections.abc import Iterable

from lashing_app.calc.goods.readings import CARRIED_HOT, FLAMMABLE_C, LOW_FLASH_C
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.messages import declared_goods as messages

_FAHRENHEIT = re.compile(r"(?i)(?:^|[\d°º\s(\[_]|deg)(?:f|fah|fahrenheit)[)\]]?$")
_FLAMMABLE_F = FLAMMABLE_C * 1.8 + 32


class FlashpointScale:
    def __init__(self, remarks: Remarks) -> None:
        self._remarks, self._has_fahrenheit = remarks, False
        self._unsure: list[tuple[str, str]] = []

    def look_at(self, texts: Iterable[str]) -> None:
        """The headings and cells of the list's temperatures and their units."""
        self._has_fahrenheit |= any(_FAHRENHEIT.search(text[-20:]) for text in texts)

    def note_unitless(self, item: GoodsItem, place: str, detail: str) -> None:
        """A figure that is too high for class 3 betrays the other rows too. Packing group III bears out °C."""
        figure, is_class_3 = item.flashpoint_c, item.imdg_class == "3"
        if figure is None or not LOW_FLASH_C <= figure <= _FLAMMABLE_F:
            return
        if is_class_3 and figure > FLAMMABLE_C:  # the assessment doubts this one itself
            self._has_fahrenheit |= item.un_number != CARRIED_HOT
        elif not (is_class_3 and item.packing_group == "III"):
            self._unsure.append((place, detail))
        while self._has_fahrenheit and self._unsure:
            self._remarks.add(messages.FLASHPOINT_SCALE, *self._unsure.pop(0))
