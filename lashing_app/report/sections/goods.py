"""The papers on dangerous goods: their list, and the plan of where they are."""

from reportlab.platypus import Flowable

from lashing_app.calc.goods.readings import class_of
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.drawing.goods_plan import box_sign, goods_sections, goods_views, outline_sign
from lashing_app.drawing.shapes import Area, Drawing, Line, Shape, Text
from lashing_app.drawing.stow_plan import PortSign
from lashing_app.present.papers.goods import (
    NONE_DECLARED,
    grave_conflicts,
    hazards_table,
    list_parts,
    standing,
)
from lashing_app.present.sheet import Note
from lashing_app.present.subjects.dangerous_goods import basis
from lashing_app.report.layout.blocks import Figure, prose
from lashing_app.report.layout.fonts import width_of
from lashing_app.report.layout.one_page import OnePage, signature
from lashing_app.report.layout.sheets import flowables
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, NOTE, PALETTE

CLASSES = {
    "1": "explosives",
    "2.1": "flammable gases",
    "2.2": "non-flammable, non-toxic gases",
    "2.3": "toxic gases",
    "2": "gases",
    "3": "flammable liquids",
    "4.1": "flammable solids",
    "4.2": "liable to spontaneous combustion",
    "4.3": "flammable gas on contact with water",
    "5.1": "oxidizing",
    "5.2": "organic peroxides",
    "6.1": "toxic",
    "6.2": "infectious",
    "7": "radioactive",
    "8": "corrosive",
    "9": "miscellaneous",
}
KEY_HEIGHT = 12.0
_VIEWS = (
    "From the side, each bay's classes; from above, each stack's lowest class, with + if it has others. The last "
    "table has all the hazards of each box. The hull is a sketch, with heights and breadths not to scale."
)
_SECTIONS = (
    "Seen from astern, with starboard to the right. Only boxes with dangerous goods are drawn, each with its lowest "
    "class, and + if it has others. Where a bay is drawn in two halves, a long box stands in both."
)


def goods_list(result: Result) -> list[Flowable]:
    return [
        *flowables(list_parts(result)),
        Figure(*map(signature, ("Chief officer", "Master")), space_before=8),
    ]


def goods_plan(result: Result) -> list[Flowable]:
    ship = result.ship
    if not (boxes := [box for box in result.condition.containers if box.dangerous_goods]):
        return prose(NONE_DECLARED)
    placed = [box for box in boxes if box.slot and ship.line_at(box.slot)]
    head = flowables([standing(result), *_left_out(result, boxes, placed)])
    hazards = flowables([hazards_table(result)])
    if not placed:
        return [*head, *hazards]
    classes = _classes(placed)
    foot: list[Flowable] = [Figure(_key([*_parts_of_ship(), *classes]), space_before=3, space_after=0)]
    foot += prose(f"{_VIEWS} This is not the manifest. {basis(ship)}.", NOTE)
    height = max(OnePage([*head, *foot]).spare, 0.85 * BODY_HEIGHT)
    story: list[Flowable] = [
        OnePage([*head, Figure(goods_views(ship, placed, BODY_WIDTH, height, PALETTE), space_after=0), *foot])
    ]
    framed = {slot for own in grave_conflicts(result) for slot in own.slots}
    head = [Figure(_key([*_kinds_of_box(), *classes]), space_after=0), *prose(_SECTIONS, NOTE)]
    pages = goods_sections(ship, placed, framed, BODY_WIDTH, OnePage(head).spare, PALETTE)
    return [*story, *(OnePage([*head, Figure(page, space_after=0)]) for page in pages), *hazards]


def _left_out(result: Result, boxes: list[Container], placed: list[Container]) -> list[Note]:
    data, drawn, said = result.ship.dangerous_goods, set(map(id, placed)), []
    if others := [f"{box.place} {box.id}".strip() or "no number" for box in boxes if id(box) not in drawn]:
        said.append(f"NOT DRAWN, having no place on this ship: {listing(others)}.")
    if data.bulkheads_x_m is None:
        said.append("Her bulkheads are not in her data.")
    if not any(outline.kind == "quarters" for outline in data.outlines):
        said.append("Her quarters are not in her data.")
    return [Note(" ".join(said), "strong")] if said else []


_Key = tuple[list[Shape], str]
_SIGN = Area(0, 0.5, KEY_HEIGHT - 1, KEY_HEIGHT - 1)


def _classes(boxes: list[Container]) -> list[_Key]:
    """Those aboard. They need no sign, since each diamond has its class in it."""
    aboard = sorted({class_of(item.imdg_class)[:3] or "?" for box in boxes for item in box.goods_items})
    return [([], f"{own}: {CLASSES.get(own) or CLASSES.get(own[0], 'not readable')}") for own in aboard]


def _parts_of_ship() -> list[_Key]:
    return [
        ([Line(((_SIGN.centre[0], _SIGN.y), (_SIGN.centre[0], _SIGN.bottom)), PALETTE.ink, 1.6)], "Bulkhead"),
        ([outline_sign(_SIGN, True, PALETTE)], "Quarters"),
        ([outline_sign(_SIGN, False, PALETTE)], "Machinery, boats and other parts to keep clear of"),
    ]


def _kinds_of_box() -> list[_Key]:
    plain, framed = PortSign("", PALETTE.muted), PortSign("", PALETTE.failed)
    return [
        (box_sign(_SIGN, plain, PALETTE, short=True), "20 ft"),
        (box_sign(_SIGN, plain, PALETTE), "Longer"),
        (box_sign(_SIGN, framed, PALETTE, short=True), "In a conflict that stops a pass"),
    ]


def _key(entries: list[_Key]) -> Drawing:
    shapes: list[Shape] = []
    x, y = 0.0, 0.0
    for sign, words in entries:
        indent = KEY_HEIGHT + 2 if sign else 0.0
        width = indent + width_of(words, NOTE.size)
        if x + width > BODY_WIDTH:
            x, y = 0.0, y + KEY_HEIGHT
        label = Text(indent, KEY_HEIGHT / 2, words, NOTE.size, PALETTE.ink, "left")
        shapes += Drawing(width, KEY_HEIGHT, (*sign, label)).moved(x, y).shapes
        x += width + 12
    return Drawing(BODY_WIDTH, y + KEY_HEIGHT, tuple(shapes))
