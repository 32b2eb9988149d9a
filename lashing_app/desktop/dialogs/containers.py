"""Add, edit, delete, move, swap and find containers.

A function that needs a dialog returns it open, or None if there is nothing to act on. Deleting and swapping ask
nothing, since they can be undone, and return whether they were done.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from lashing_app.calc.assessment.inputs import BOX_RANGES
from lashing_app.calc.assessment.masses import doubtful_masses, is_under_tare
from lashing_app.calc.goods.conflicts import conflicts_if_moved, that_matter
from lashing_app.calc.messages.masses import LIGHT_FULL, UNDER_TARE
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import SEVERITY_ORDER
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.words import counted
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.dialogs.find import Find
from lashing_app.desktop.dialogs.form import Form, Values
from lashing_app.desktop.panels.base import Choice
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.tips import conflict_lines
from lashing_app.editing import containers
from lashing_app.formats.baplie.remarks import is_valid_number
from lashing_app.formats.baplie.values import GREATEST_MASS_KG, LEAST_MASS_KG, USUAL_GREATEST_MASS_KG
from lashing_app.messages import editing as messages

MOST_TIERS = 30
MOST_ITEMS_IN_A_LINE = 10
SLIP_SHARE = 0.2
"""A mass that is typed over with this share of it, or less, may have lost a digit (ours)."""
_TOO_LIGHT = LIGHT_FULL.code, UNDER_TARE.code
_VERIFIED = {"no": False, "yes": True}
_FULL = {"not known": None, "full": True, "empty": False}


def add_containers(session: Session, parent: QWidget | None) -> Form | None:
    if not _may_edit(session):
        return None
    ship = session.ship

    def change(condition: Condition, values: Values) -> Condition:
        fields = dict(values)
        count = fields.pop("count")
        box = Container(**fields)
        if box.id and count > 1:
            raise messages.ONE_NUMBER.error()
        containers.require_new_number(condition, box.id)
        box = replace(box, slot=containers.slot_for(ship, box, values["slot"], session.end))
        return containers.add(ship, condition, containers.tiers_up(box, count))

    def remark(values: Values, after: Condition) -> str:
        first, last = after.containers[-values["count"]], after.containers[-1]
        places = first.place if last is first else f"{first.place} up to {last.place}"
        return f"Into {places}. {_cautions(values, after.boxes_new_since(session.condition))}"

    slot = session.cursor and containers.first_free(ship, session.condition, session.cursor)
    size = "22G1" if slot and slot.bay % 2 else "45G1"
    like = Container(slot, "", size, None, load_port=session.condition.header.departure_port)
    form = Form(session, parent, "Add containers", change)
    form.heading.hide()
    form.remark = remark
    form.question = lambda values, after: _slip(values, (), after.boxes_new_since(session.condition))
    form.line("slot", "&Slot", typed.slot, like.place, "BBBRRTT")
    form.line(
        "count", "&How many, upward", partial(typed.whole, name="The count", least=1, most=MOST_TIERS), "1"
    )
    box_fields(form, [like])
    return form.start("mass_t" if slot else "slot")


def edit_containers(session: Session, parent: QWidget | None) -> Form | None:
    if not (boxes := _chosen(session)):
        return None

    def change(condition: Condition, values: Values) -> Condition:
        containers.require_new_number(condition, values.get("id", ""), boxes[0])
        return containers.amend(session.ship, condition, boxes, **values)

    form = Form(session, parent, f"Edit {_counted(boxes)}", change, changed_only=True)
    form.remark = lambda values, after: _cautions(values, after.boxes_new_since(session.condition))
    form.question = lambda values, after: _slip(values, boxes, after.boxes_new_since(session.condition))
    if len(boxes) == 1:
        form.heading.setText(f"{boxes[0].id or 'The box'} in {boxes[0].place or 'no slot'}")
        form.line("slot", "&Slot", typed.slot, boxes[0].place, "BBBRRTT")
    else:
        form.heading.setText(f"{_counted(boxes)}: only the fields that you touch are changed")
    box_fields(form, boxes)
    return form.start("mass_t" if boxes[0].slot or len(boxes) > 1 else "slot")


def delete_containers(session: Session, parent: QWidget | None) -> bool:
    boxes = _chosen(session)
    done = bool(boxes) and session.edit(f"delete {_counted(boxes)}", lambda c: containers.delete(c, boxes))
    if done:
        session.told.emit(f"Deleted {boxes[0].id if len(boxes) == 1 and boxes[0].id else _counted(boxes)}.")
    return done


def move_containers(session: Session, parent: QWidget | None) -> Form | None:
    """The lowest box goes to the typed slot, and the others keep their places from it."""
    if not (boxes := _chosen(session)):
        return None
    ship = session.ship
    anchor = min(boxes, key=lambda box: (box.slot.tier, box.slot) if box.slot else (1000,))

    def change(condition: Condition, values: Values) -> Condition:
        return containers.move(ship, condition, containers.shifted(ship, boxes, anchor, values["slot"]))

    def remark(values: Values, after: Condition) -> str:
        moving = set(map(id, boxes))
        targets = [slot for _, slot in containers.shifted(ship, boxes, anchor, values["slot"])]
        others = [box for box in containers.occupants(session.condition, targets) if id(box) not in moving]
        taken = f"That place is taken: {_counted(others)} will move to where the selection was."
        return " ".join(filter(None, [taken if others else "", *conflict_there(values["slot"])]))

    def conflict_there(slot: Slot) -> list[str]:
        """The bay behind the dialog follows the typed slot, and shades where the boxes may not go."""
        if not that_matter(boxes):
            return []
        session.show_slot(slot)
        others = containers.delete(session.condition, boxes).containers
        moves = containers.shifted(ship, boxes, anchor, slot)
        found = [own for box, to in moves for own in conflicts_if_moved(ship, others, box, [to]).values()]
        return conflict_lines(min(found, key=lambda own: SEVERITY_ORDER.index(own.severity))) if found else []

    def show_them() -> None:
        if slot := next((box.slot for box in session.selection if box.id == anchor.id), None):
            moved = session.selection
            session.go_to(slot)
            session.select(moved)

    form = Form(session, parent, f"Move {_counted(boxes)}", change)
    rest = "; the others keep their places from it" if len(boxes) > 1 else ""
    form.heading.setText(f"{anchor.id or 'The box'} in {anchor.place or 'no slot'}{rest}")
    form.remark = remark
    form.line("slot", "&To slot", typed.slot, "", "BBBRRTT, or bay row tier")
    form.accepted.connect(show_them)
    form.finished.connect(lambda: session.set_moving())
    session.set_moving(boxes)
    return form.start("slot")


def swap_containers(session: Session, parent: QWidget | None) -> bool:
    boxes = session.selection
    return session.edit("swap containers", lambda condition: containers.swap(session.ship, condition, boxes))


def find_container(session: Session, parent: QWidget | None) -> Find:
    dialog = Find(session, parent)
    dialog.open()
    return dialog


def _may_edit(session: Session) -> bool:
    """An empty edit lets the session give its reason for refusing, before anything is typed."""
    return session.edit("", lambda condition: condition)


def _chosen(session: Session) -> tuple[Container, ...]:
    if not session.selection:
        session.told.emit("Select one or more containers first.")
    return session.selection if session.selection and _may_edit(session) else ()


def _counted(boxes: Sequence[Container]) -> str:
    return counted(len(boxes), "container")


def _cautions(values: Values, made: Sequence[Container]) -> str:
    """What is allowed, but more often a slip."""
    cautions = []
    if values.get("id") and not is_valid_number(values["id"]):
        cautions.append("The number does not have the ISO 6346 form or check digit.")
    if values.get("mass_t", 0) * 1000 > USUAL_GREATEST_MASS_KG:
        cautions.append("That is heavier than any ordinary container.")
    if "mass_t" in values and any(own.code in _TOO_LIGHT for own in doubtful_masses(made)):
        cautions.append("Such a box weighs about that much, or more, when it is empty.")
    return " ".join(cautions)


def _slip(values: Values, before: Sequence[Container], made: Sequence[Container]) -> str:
    """The question on a typed mass that looks like a slip. Real plans have such masses, so the verdict cannot tell."""
    if (mass_t := values.get("mass_t")) is None:
        return ""
    was_t = max((box.mass_t or 0 for box in before), default=0)
    if mass_t <= SLIP_SHARE * was_t and any(box.full is not False for box in made):
        why = f"in place of {was_t:g} t"
    elif any(map(is_under_tare, made)):
        why = "for a box that weighs more than that when it is empty"
    else:
        return ""
    return f"You typed {mass_t:g} t {why}. A mass that is too low can hide an overload.\n\nIs {mass_t:g} t right?"


def box_fields(form: Form, boxes: Sequence[Container]) -> None:
    def common(name: str, write: Callable[[Any], str]) -> str | None:
        texts = set(map(write, {getattr(box, name) for box in boxes}))
        return texts.pop() if len(texts) == 1 else None

    def line(
        name: str, label: str, read: Callable[[str], Any], write: Callable[[Any], str], hint: str = ""
    ) -> None:
        form.line(name, label, read, common(name, write), hint)

    def choice(name: str, label: str, options: dict[str, Any]) -> None:
        form.choice(name, label, options, common(name, {v: text for text, v in options.items()}.__getitem__))

    def ranged(name: str, label: str, hint: str, empty: float | None = None) -> None:
        title, least, most, unit = BOX_RANGES[name]

        def read(text: str) -> float | None:
            value = typed.optional(text, title.capitalize(), least, most, unit)
            return empty if value is None else value

        line(name, f"{label}, {unit}", read, lambda own: typed.written(None if own == empty else own), hint)

    if len(boxes) == 1:
        line("id", "&Number", typed.container_number, str)
    line("size_type", "Si&ze and type", typed.size_code, str, "22G1, 45G1, 40HC")
    mass = partial(
        typed.within, name="Mass", least=LEAST_MASS_KG / 1000, most=GREATEST_MASS_KG / 1000, unit="t"
    )
    line("mass_t", "Gross &mass, t", mass, typed.written)
    choice("mass_verified", "&Verified (VGM)", _VERIFIED)
    choice("full", "&Full or empty", _FULL)
    line("load_port", "&Load port", typed.port, str)
    line("discharge_port", "&Discharge port", typed.port, str)
    form.next_column()
    temperature = partial(typed.optional, name="The set point", least=-99, most=99, unit="°C")
    line("temperature_c", "&Reefer set point, °C", temperature, typed.written, "not a live reefer")
    choice("safe_reefer", "Reefer certified s&afe", _VERIFIED)
    line("dangerous_goods", "Dangerous &goods", typed.goods, typed.written_goods, "class and UN: 3 1203")
    if any(box.goods_details or len(box.dangerous_goods) > MOST_ITEMS_IN_A_LINE for box in boxes):
        form.fields["dangerous_goods"].setEnabled(False)
        form.fields["dangerous_goods"].setToolTip("One line cannot hold it all. Use Edit, Dangerous goods.")
    ranged("height_m", "Real h&eight", "as its size code")
    ranged("over_height_m", "&Over-height", "none", 0.0)
    ranged("stacking_rating_t", "S&tacking rating", "standard")
    ranged("racking_rating_kn", "Rac&king rating", "standard")
    ranged("max_top_load_t", "Most mass on to&p", "no limit of its own")
    ranged("centre_height_m", "&Centre of gravity", "above its base, if high")

    # A mass that somebody typed over is no longer the one that was verified, unless they then say so.
    mass_field, verified = form.fields["mass_t"], form.fields["mass_verified"]
    first_mass, first_verified = form.text_of("mass_t"), form.text_of("mass_verified")
    if isinstance(verified, Choice) and not isinstance(mass_field, Choice) and first_verified != "no":
        mass_field.textChanged.connect(
            lambda text: verified.setCurrentText(first_verified if text == first_mass else "no")
        )
