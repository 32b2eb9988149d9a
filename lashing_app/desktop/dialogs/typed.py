"""Values from what people type. Each reader raises `InputError` with the reason."""

import re

from lashing_app.calc.messages import voyage
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie.remarks import closed_up
from lashing_app.formats.tabular.numbers import typed_number
from lashing_app.messages import editing as messages

_GOODS = re.compile(r"([1-9](?:\.[1-6][A-S]?)?)(?:[\s/]+(?:UN\s*)?([0-9]{4}))?")
_UNIT_SIGNS = str.maketrans("²³", "23", "·*.^° ")


def written(value: float | None) -> str:
    return "" if value is None else f"{value:.10g}"


def _plain_unit(text: str) -> str:
    return text.strip().lower().translate(_UNIT_SIGNS)


def _without_unit(text: str, unit: str) -> str:
    figure = re.match(r"[^a-zA-Z°%]*", text)
    assert figure
    return figure[0] if _plain_unit(text[figure.end() :]) == _plain_unit(unit) else text


def number(text: str, name: str, unit: str = "") -> float:
    """The figure may be followed by the field's own unit, and by no other."""
    if not text.strip():
        raise messages.NEEDED.error(name=name)
    if (value := typed_number(_without_unit(text, unit))) is None:
        raise voyage.NOT_A_NUMBER.error(text=text[:20], name=name if name.isupper() else name.lower())
    return value


def within(text: str, name: str, least: float, most: float, unit: str = "") -> float:
    if not least <= (value := number(text, name, unit)) <= most:
        raise messages.OUT_OF_RANGE.error(
            name=name, text=f"{value:g} {unit}".strip(), least=least, most=f"{most:g} {unit}".strip()
        )
    return value


def optional(text: str, name: str, least: float, most: float, unit: str) -> float | None:
    return within(text, name, least, most, unit) if text.strip() else None


def whole(text: str, name: str, least: int, most: int) -> int:
    if (value := within(text, name, least, most)) % 1:
        raise messages.NOT_WHOLE.error(name=name, text=f"{value:g}")
    return int(value)


def slot_or_none(text: str) -> Slot | None:
    """Also with bay, row and tier apart."""
    if parts := re.fullmatch(r"\s*([0-9]{1,3})[ ./-]+([0-9]{1,2})[ ./-]+([0-9]{1,3})\s*", text):
        return Slot(*map(int, parts.groups()))
    return Slot.parse(text)


def slot(text: str) -> Slot:
    if not text.strip():
        raise messages.NEEDED.error(name="A slot")
    if (found := slot_or_none(text)) is None:
        raise messages.NOT_A_SLOT.error(text=text[:20])
    return found


def size_code(text: str) -> str:
    if not (code := text.strip().upper()):
        raise messages.NEEDED.error(name="A size")
    if size_of(code) is None:
        raise messages.NOT_A_SIZE.error(text=text[:20])
    return code


def container_number(text: str) -> str:
    return closed_up(text.strip().upper())


def port(text: str) -> str:
    code = text.replace(" ", "").upper()
    if not re.fullmatch(r"[A-Z0-9]{0,5}", code):
        raise messages.NOT_A_PORT.error(text=text[:20])
    return code


def goods(text: str) -> tuple[DangerousGoods, ...]:
    found = []
    for part in filter(None, map(str.strip, re.split("[,;]", text.upper()))):
        if not (match := _GOODS.fullmatch(part)):
            raise messages.NOT_GOODS.error(text=part[:20])
        found.append(DangerousGoods(match[1], match[2] or ""))
    return tuple(found)


def written_goods(listed: tuple[DangerousGoods, ...]) -> str:
    return ", ".join(" ".join(one).strip() or "?" for one in listed)
