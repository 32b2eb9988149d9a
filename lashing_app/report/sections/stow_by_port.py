"""The whole ship's stow by port of discharge, with its key on every page."""

from collections import Counter
from math import ceil

from reportlab.platypus import Flowable

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import cells_of
from lashing_app.calc.model.words import counted
from lashing_app.drawing.shapes import Area, Drawing, Shape, Text
from lashing_app.drawing.stow_plan import PortSign, port_signs, sign_shapes, stow_plan
from lashing_app.present.papers.passage import Leg, by_port, port_of, totals
from lashing_app.report.layout.blocks import Figure, prose
from lashing_app.report.layout.fonts import shortened
from lashing_app.report.layout.one_page import OnePage
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, NOTE, PALETTE

KEYS_ACROSS, KEY_HEIGHT = 4, 11.0
HOW_TO_READ = (
    "Seen from astern, with starboard to the right. A small letter is a 20 ft box. "
    "Where a bay is drawn in two halves, a capital is a longer box, which stands in both."
)


def stow_pages(result: Result, leg: Leg) -> list[Flowable]:
    boxes = result.condition.containers
    ports = by_port(boxes, leg)
    signs = port_signs(list(ports), PALETTE)
    stow = {box.slot: signs[port_of(box)] for box in boxes if box.slot}
    said = HOW_TO_READ
    if unplaced := sum(box.slot is None for box in boxes):
        said += f" NOT DRAWN: {counted(unplaced, 'container')} with no slot."
    holders = Counter(cell for box in boxes for cell in cells_of(box.slot))
    if shared := sum(any(holders[cell] > 1 for cell in cells_of(box.slot)) for box in boxes):
        said += f" {counted(shared, 'container')} share slots, each of which shows only one."
    head = [Figure(_key(ports, signs), space_after=0), *prose(said, NOTE)]
    height = max(OnePage(head).spare, BODY_HEIGHT / 2)
    pages = stow_plan(result.ship, stow, BODY_WIDTH, height, PALETTE)
    return [OnePage([*head, Figure(page, space_after=0)]) for page in pages] or prose("No containers.")


def _key(ports: dict[str, list[Container]], signs: dict[str, PortSign]) -> Drawing:
    shapes: list[Shape] = []
    width = BODY_WIDTH / KEYS_ACROSS
    for number, (port, own) in enumerate(ports.items()):
        down, along = divmod(number, KEYS_ACROSS)
        area = Area(along * width, down * KEY_HEIGHT, KEY_HEIGHT - 1.5, KEY_HEIGHT - 1.5)
        _, teu, mass = totals(own)
        words = f"{shortened(port, 50, 7.4)}: {counted(len(own), 'box', 'boxes')}, {teu} TEU, {mass} t"
        shapes += sign_shapes(area, signs[port], PALETTE)
        shapes.append(Text(area.right + 3, area.centre[1], words, 7.4, PALETTE.ink, "left"))
    return Drawing(BODY_WIDTH, ceil(len(ports) / KEYS_ACROSS) * KEY_HEIGHT, tuple(shapes))
