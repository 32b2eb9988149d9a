"""Places on board: a slot, and the end of a stack."""

from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

Level: TypeAlias = Literal["deck", "hold"]
End: TypeAlias = Literal["fore", "aft"]
ENDS: tuple[End, End] = ("fore", "aft")


def columns_of(bay: int) -> tuple[int, ...]:
    """The odd bays that a box in this bay stands in, fore first."""
    return (bay,) if bay % 2 else (bay - 1, bay + 1)


class Slot(NamedTuple):
    """Bay, row and tier (ISO 9711). Odd rows are to starboard; odd bays take 20 ft boxes."""

    bay: int
    row: int
    tier: int

    def __str__(self) -> str:
        return slot_text(self)

    @classmethod
    def parse(cls, text: str) -> "Slot | None":
        """Read BBBRRTT, also with its leading zeros lost, or BBBRRTTT for a tier past 99."""
        digits = text.strip()
        if not (digits.isascii() and digits.isdigit() and 5 <= len(digits) <= 8):
            return None
        digits = digits.zfill(7)
        return cls(int(digits[:3]), int(digits[3:5]), int(digits[5:]))


def cells_of(slot: Slot | None) -> list[Slot]:
    """The 20 ft cells that a slot covers."""
    return [Slot(bay, slot.row, slot.tier) for bay in columns_of(slot.bay)] if slot else []


@lru_cache(maxsize=1 << 16)
def slot_text(slot: Slot) -> str:
    """Tables and drawings name every slot, again and again."""
    return f"{slot.bay:03d}{slot.row:02d}{slot.tier:02d}"


class StackEnd(NamedTuple):
    """One end of a deck stack. An even bay's ends are the outer ends of its two odd bays."""

    bay: int
    row: int
    end: End

    def __str__(self) -> str:
        return f"bay {self.bay:02d} row {self.row:02d} {self.end} end"

    def in_column(self) -> "StackEnd":
        """The same end, named by its odd bay."""
        return self._replace(bay=columns_of(self.bay)[0 if self.end == "fore" else -1])

    def of_long_box(self) -> "StackEnd":
        """The same end, named by the even bay whose boxes would end there."""
        return self._replace(bay=self.in_column().bay + (1 if self.end == "fore" else -1))
