"""What the reader has to say of a plan, as one finding for each kind of fault."""

import re
from collections.abc import Sequence
from itertools import filterfalse
from operator import mul

import numpy as np

from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.formats.forecast_boxes import is_forecast
from lashing_app.messages import plan as messages

EXAMPLES = 5

_NUMBER = re.compile(r"[A-Z]{4}[0-9]{7}")
_NUMBERS = re.compile(r"(?:[A-Z]{3}[UJZR][0-9]{7})*+")
# ISO 6346 counts letters from 10 and skips the multiples of 11.
_CHARACTER_VALUES = bytes.maketrans(
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", bytes(n for n in range(39) if n == 0 or n % 11)
)
_WEIGHTS = tuple(2**place for place in range(10))


class Remarks:
    def __init__(self, file_name: str, to_stow: bool = False) -> None:
        self.file_name = file_name
        self.to_stow = to_stow
        """The boxes are still to be placed, so their slots say nothing."""
        self._cases: dict[tuple[Message, bool], list[tuple[str, str]]] = {}

    def add(self, message: Message, slot: str = "", detail: str = "", *, slight: bool = False) -> None:
        """A doubt that is `slight` is a warning."""
        self._cases.setdefault((message, slight), []).append((slot, detail))

    def findings(self) -> list[Finding]:
        return [
            message.finding(file=self.file_name, slot=cases[0][0], cases=_in_words(cases), slight=slight)
            for (message, slight), cases in self._cases.items()
        ]


def _in_words(cases: list[tuple[str, str]]) -> str:
    shown = [
        f"slot {slot} ({detail})" if slot and detail else detail or f"slot {slot or 'not given'}"
        for slot, detail in cases[:EXAMPLES]
    ]
    if len(cases) == 1:
        return shown[0]
    rest = f" and {len(cases) - EXAMPLES:,} more" if len(cases) > EXAMPLES else ""
    return f"{len(cases):,} places: {', '.join(shown)}{rest}"


def is_valid_number(number: str) -> bool:
    """ISO 6346 form and check digit, as python-stdnum judges them, which is too slow for a whole ship."""
    if not _NUMBER.fullmatch(number) or number[3] not in "UJZR":
        return False
    values = number.encode().translate(_CHARACTER_VALUES)
    total: int = sum(map(mul, values, _WEIGHTS))
    return total % 11 % 10 == values[10]


def closed_up(number: str) -> str:
    """A number without its spaces, if that gives it the standard form."""
    joined = number.replace(" ", "")
    return joined if _NUMBER.fullmatch(joined) else number


def _all_valid(numbers: list[str]) -> bool:
    """`is_valid_number` for a whole ship at once."""
    if set(map(len, numbers)) - {11} or not _NUMBERS.fullmatch(text := "".join(numbers)):
        return False
    values = np.frombuffer(text.encode().translate(_CHARACTER_VALUES), np.uint8).reshape(-1, 11)
    return bool((values[:, :10] @ np.array(_WEIGHTS) % 11 % 10 == values[:, 10]).all())


def check_numbers(containers: Sequence[Container], remarks: Remarks) -> None:
    numbers = [box.id for box in containers] + [number for box in containers for number in box.attached_ids]
    if len(set(numbers)) == len(numbers) and _all_valid(numbers):
        return
    seen: dict[str, Container] = {}
    for box in filterfalse(is_forecast, containers):
        for number in (box.id, *box.attached_ids):
            if not number:
                remarks.add(messages.NUMBER_BLANK, box.place)
                continue
            if not is_valid_number(number):
                remarks.add(messages.NUMBER_INVALID, box.place, number[:20])
            if number in seen:
                remarks.add(messages.NUMBER_REPEATED, box.place, f"{number[:20]}, as in {seen[number].place}")
            else:
                seen[number] = box
