"""Ways to colour a bay's boxes, each with its key."""

from collections.abc import Callable
from colorsys import hls_to_rgb
from typing import NamedTuple

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.voyage.marks import NO_MARKS, WorkMarks
from lashing_app.drawing.bays.options import Fill
from lashing_app.drawing.palette import Palette, blend
from lashing_app.drawing.shapes import Colour

COLOURINGS = {"use": "Use", "mass": "Mass", "port": "Discharge port", "type": "Type", "work": "Cargo work"}
MASS_STEPS_T = (5, 10, 15, 20, 25)
_LONG, _SHORT = "40/45 ft", "20 ft"
_KINDS = ("dry", "reefer", "open top", "flat rack", "tank", "bulk", "other")
_WORK = {
    "discharged": ("OFF", "discharged here", 2),
    "loaded": ("ON", "loaded here", 1),
    "restow": ("RE", "restow", 3),
}
"""The word in the box, so that it reads without colour; its meaning; and its tint."""
_HUES_DEG = (210, 130, 48, 275, 178, 25, 85, 315)
"""No red, which is kept for failures."""


class Colouring(NamedTuple):
    fill: Fill
    key: list[tuple[str, Colour]] | None = None
    """The colours that the bay has; None for those of use."""
    note: Callable[[int], str] | None = None


def colouring_of(
    name: str, result: Result, bay: BayResult, palette: Palette, marks: WorkMarks = NO_MARKS
) -> Colouring:
    boxes = result.condition.containers
    if name == "use":
        return Colouring("use", _key_to_use(result, palette))
    if name == "work":
        return _by_work(result, marks, palette)
    if name == "mass":
        labels = [f"under {step} t" for step in MASS_STEPS_T] + [f"{MASS_STEPS_T[-1]} t or more"]
        shares = ((label, 0.04 + 0.1 * n) for n, label in enumerate(labels))
        colours = {label: blend(palette.rod, palette.background, share) for label, share in shares}
        own = {index: _mass_class(boxes[index], labels) for index in bay.boxes}
    elif name == "port":
        # Numbered over the whole ship, so that a port has one colour in every bay.
        ports = sorted({box.discharge_port for box in boxes} - {""})
        colours = {port: tint(n, palette) for n, port in enumerate(ports)}
        own = {index: boxes[index].discharge_port or "no port" for index in bay.boxes}
    else:
        own = {index: _type_class(boxes[index]) for index in bay.boxes}
        colours = {
            f"{length} {kind}": tint(n + len(_HUES_DEG) * strong, palette)
            for n, kind in enumerate(_KINDS)
            for strong, length in enumerate((_LONG, _SHORT))
        }
    present = set(own.values())
    key = [(label, colour) for label, colour in colours.items() if label in present or name == "mass"]
    key += [(label, palette.panel) for label in sorted(present - colours.keys())]
    notes: dict[str, Callable[[int], str]] = {
        "port": lambda index: boxes[index].discharge_port[-3:],
        "type": lambda index: boxes[index].size_type,
    }
    return Colouring(lambda index: colours.get(own[index], palette.panel), key, notes.get(name))


def _by_work(result: Result, marks: WorkMarks, palette: Palette) -> Colouring:
    def look(index: int) -> tuple[str, Colour]:
        if handled := marks.handled.get(result.condition.containers[index].slot):
            word, _, hue = _WORK[handled]
            return word, tint(hue, palette)
        return "", palette.panel

    key = [(f"{word}: {meaning}", tint(hue, palette)) for word, meaning, hue in _WORK.values()]
    return Colouring(lambda at: look(at)[1], [("stays", palette.panel), *key], lambda at: look(at)[0])


def _key_to_use(result: Result, palette: Palette) -> list[tuple[str, Colour]] | None:
    if not result.asked("lashing"):
        return [("lashing not checked", palette.panel)]
    waiting = result.lashing is None or not result.lashing.assessed_at
    return [("no force assessed yet", palette.unknown_fill)] if waiting else None


def _mass_class(box: Container, labels: list[str]) -> str:
    return "no mass" if box.mass_t is None else labels[sum(box.mass_t >= step for step in MASS_STEPS_T)]


def _type_class(box: Container) -> str:
    if (size := box.size) is None:
        return "unknown type"
    return f"{_LONG if size.length_ft in (40, 45) else f'{size.length_ft} ft'} {size.kind}"


def tint(number: int, palette: Palette) -> Colour:
    """Text in the palette's ink can be read on each. The hues come round again in other strengths."""
    turn, place = divmod(number, len(_HUES_DEG))
    lightness = ((0.19, 0.29, 0.12) if palette.dark else (0.85, 0.7, 0.93))[turn % 3]
    hue = (_HUES_DEG[place] + 14 * (turn // 3)) / 360
    parts = hls_to_rgb(hue, lightness, 0.45 if palette.dark else 0.6)
    return "#" + bytes(round(255 * part) for part in parts).hex()
