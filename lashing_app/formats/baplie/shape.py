"""A container's height and over-size, from its DIM segments (the qualifiers of directory D.13B)."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.container import NO_OVERHANG, Container, Overhang
from lashing_app.calc.model.size import (
    HALF_HEIGHT_M,
    HIGH_CUBE_M,
    WIDTH_M,
    Size,
    height_by_letters_m,
    is_trade_name,
    size_of,
)
from lashing_app.formats.baplie import values
from lashing_app.formats.baplie.edifact import field, quoted
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.messages import plan as messages

BUNDLE_HEIGHT = "17"
# By qualifier: which of length, width and height holds the excess, and which excess it is.
_EXCESSES = {"5": (0, 0), "6": (0, 1), "7": (1, 2), "8": (1, 3), "9": (2, 4), "13": (2, 4)}
_OWN_HEIGHTS = ("10", BUNDLE_HEIGHT, "18", "19", "20")
"""External, and of a bundle, an off-standard box, a folded one and an adjustable one."""
_WIDTHS = ("22", "23")
"""At the corner posts, and of the body."""
_OUTLINES = ("1", "21", "24")
"""Gross dimensions and the height of the floor, which say nothing new while they lie within the box."""
_INSIDE = ("11", "14")
"""The inside, and the doors. They matter only where they are greater than the outside."""

# Our own bounds. Pallet-wide boxes, which stow as any other, are up to 2.5 m wide.
_ORDINARY_WIDTHS_M = (2.4, 2.5)
_LEAST_BODY_WIDTH_M = 2.0
_LEAST_OVER_HEIGHT_M = 0.05
"""Less is most likely metres that are marked as centimetres."""
_FOLDED_HEIGHT_M, _FOLDED_MASS_T = 1.0, 10.0
"""A flat rack that is lower carries no cargo, and so is lighter."""
_TOLERANCES_M = (0.15, 0.07, 0.05)
"""Of length, width and height."""


class Dimensions(NamedTuple):
    height_m: float | None = None
    over_height_m: float = 0.0
    overhang: Overhang = NO_OVERHANG


ORDINARY = Dimensions()


def shape_of(segments: tuple[str, ...], size_type: str, remark: Callable[[Message, str], None]) -> Dimensions:
    size, excess_m = size_of(size_type), [0.0] * 5
    heights: list[tuple[float, str]] = []
    others: list[tuple[str, list[float]]] = []
    for segment in segments:
        qualifier, metres = field(segment, 1), values.dimensions_m(segment)
        if metres and qualifier in _EXCESSES and max(metres) <= values.GREATEST_EXCESS_M:
            component, which = _EXCESSES[qualifier]
            # Senders do not always count the colons before a lone figure.
            excess_m[which] = max(excess_m[which], metres[component] or max(metres))
            others.append((segment, metres))
        elif metres and qualifier in _OWN_HEIGHTS and _is_own_height(metres, size):
            heights.append((metres[2], segment))
            others.append((segment, [0.0, metres[1], 0.0]))
        elif metres and qualifier in (*_WIDTHS, *_OUTLINES, *_INSIDE):
            others.append((segment, metres))
        elif qualifier not in _INSIDE:
            remark(messages.DIMENSION_UNREADABLE, quoted(segment))
    height_m, of_height = max(heights, default=(None, ""))
    if height_m and _is_below_its_code(height_m, size_type):
        remark(messages.LOWER_THAN_CODE, f"{size_type}, {quoted(of_height)}")
    shape = Dimensions(height_m, excess_m[4], Overhang(*excess_m[:4]))
    if 0 < shape.over_height_m < _LEAST_OVER_HEIGHT_M:
        remark(messages.DIMENSION_UNLIKELY, f"an over-height of {shape.over_height_m * 100:g} cm")
    for segment, metres in others:
        if not _is_covered(field(segment, 1), metres, size, shape):
            remark(messages.DIMENSION_UNUSED, quoted(segment))
    return shape


def hides_its_cargo(box: Container) -> bool:
    """Whether a flat rack is as low as a folded one and as heavy as a loaded one."""
    if box.height_m is None or box.attached_ids or box.size is None or box.size.kind != "flat rack":
        return False
    return box.height_m + box.over_height_m < _FOLDED_HEIGHT_M and (box.mass_t or 0) > _FOLDED_MASS_T


def with_high_cubes(boxes: tuple[Container, ...], remarks: Remarks) -> tuple[Container, ...]:
    """A code that contradicts itself, such as 42HQ, is taken at its higher reading unless a height is given."""
    heights_m = {code: height_by_letters_m(code) for code in {box.size_type for box in boxes}}
    if not any(heights_m.values()):
        return boxes
    taken = list(boxes)
    for at, box in enumerate(boxes):
        if heights_m[box.size_type] and box.height_m is None:
            remarks.add(messages.HIGH_CUBE_BY_LETTERS, box.place, box.size_type)
            taken[at] = replace(box, height_m=heights_m[box.size_type])
    return tuple(taken)


def _is_own_height(metres: list[float], size: Size | None) -> bool:
    """Whether the height is possible and the length, if given, is that of the size code."""
    length_m, _, height_m = metres
    if length_m and size and abs(length_m - size.length_m) > _TOLERANCES_M[0]:
        return False
    return values.HEIGHTS_M[0] <= height_m <= values.HEIGHTS_M[1]


def _is_below_its_code(height_m: float, size_type: str) -> bool:
    """Flat racks fold, and the codes of half-height boxes give only a greatest height."""
    size = size_of(size_type)
    if size is None or size.kind == "flat rack" or is_trade_name(size_type):
        return False
    coded_m = size.height_m or HIGH_CUBE_M
    return coded_m > HALF_HEIGHT_M and height_m < coded_m - _TOLERANCES_M[2]


def _is_covered(qualifier: str, metres: list[float], size: Size | None, shape: Dimensions) -> bool:
    """Whether a width is an ordinary one, and every figure lies within the box and its declared over-size."""
    out = shape.overhang
    if qualifier in _EXCESSES:
        declared_m = max(out.front_m, out.back_m), max(out.left_m, out.right_m), shape.over_height_m
        is_lone = metres.count(0) >= 2
        return is_lone or all(given <= own for given, own in zip(metres, declared_m, strict=True))
    if qualifier in _WIDTHS and not _is_ordinary_width(qualifier, metres[1] or max(metres), out):
        return False
    if qualifier in _WIDTHS and not metres[1]:
        return True  # a lone figure in another's place
    if size is None:
        return True  # the box is not assessed in any case
    outline_m = (
        size.length_m + out.front_m + out.back_m,
        WIDTH_M + out.left_m + out.right_m,
        (shape.height_m or size.height_m or HIGH_CUBE_M) + shape.over_height_m,
    )
    return all(
        given <= own + slack for given, own, slack in zip(metres, outline_m, _TOLERANCES_M, strict=True)
    )


def _is_ordinary_width(qualifier: str, width_m: float, out: Overhang) -> bool:
    """A body, such as a tank's, may be narrower than the posts, and wider by its overhang."""
    least_m, most_m = _ORDINARY_WIDTHS_M
    if qualifier == "23":
        least_m, most_m = _LEAST_BODY_WIDTH_M, most_m + out.left_m + out.right_m
    return least_m <= width_m <= most_m
