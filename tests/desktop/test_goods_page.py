"""Dangerous goods in the window: diamonds, conflicts, the items' table and the shading."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from lashing_app import Slot
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.desktop.dialogs import containers as dialogs
from lashing_app.desktop.goods.editor import edit_goods
from lashing_app.desktop.goods.fields import FIELDS
from lashing_app.desktop.verdict_bar import VerdictBar
from lashing_app.desktop.views.bay_editor import BayEditor
from lashing_app.desktop.workspace import Workspace
from lashing_app.drawing.shapes import Rect, Text
from tests.small_ship import box, condition, small_ship

SPIRIT = GoodsItem("3", "1203", "II", -40.0, name="Petrol")
PETROL = box("0020182").with_goods([SPIRIT])
OXIDIZER = box("0060282").with_goods([GoodsItem("5.1", "1942")])
EXPLOSIVE = box("0060082").with_goods([GoodsItem("1.1D", "0081")])


def texts(drawing):
    return {shape.text for shape in drawing.shapes if isinstance(shape, Text)}


def test_the_tile_counts_each_conflict_that_the_page_lists(make_session, qtbot):
    items = GoodsItem("8", "1789"), GoodsItem("4.1", "1325")
    session = make_session(
        small_ship(), condition(*(box(s).with_goods(items) for s in ("0020182", "0060282")))
    )
    qtbot.addWidget(bar := VerdictBar(session))
    subject, count = session.result.subject("dangerous-goods"), len(session.result.goods.conflicts)
    assert count > len(subject.findings) and bar.figure_of(subject) == f"{count} warnings"


def test_a_conflict_shows_both_boxes_and_the_page_goes_with_the_goods(make_session, qtbot):
    session = make_session(small_ship(), condition(PETROL, EXPLOSIVE))
    qtbot.addWidget(space := Workspace(session))
    space.show()
    space.show_subject("dangerous-goods")
    page, [conflict] = space.goods, session.result.goods.conflicts
    assert space.page_name == "page_goods"
    assert [bay.verdict for bay in session.result.bays] == ["fail", "fail"]
    assert all(words in page.words.text() for words in (conflict.needed, conflict.found, conflict.clause))
    assert "no list is imported" in page.basis.text() and "manifest govern" in page.basis.text()
    drawing = page.canvas.drawing
    assert {"3", "1.1", "From above, bow up"} <= texts(drawing)
    hatched = {s.area for s in drawing.shapes if isinstance(s, Rect) and s.hatch}
    assert hatched == {hit.area for hit in drawing.hits if hit.kind == "box"}
    session.edit("empty her", lambda own: replace(own, containers=()))
    assert not space.has_goods and space.page_name == "page_bay"
    space.verdicts.close()


def test_items_are_edited_and_marked_in_one_step(make_session):
    session = make_session(small_ship(), before := condition(PETROL, OXIDIZER))
    session.select(session.condition.containers)
    editor = edit_goods(session, None)
    editor.table.selectAll()
    editor.mark("quantity", "limited")
    editor.table.setCurrentCell(1, 0)
    editor.add()
    editor.cell(2, "imdg_class").setText("acid")
    assert not editor.ok.isEnabled() and "not an IMDG class" in editor.problem.text()
    editor.cell(2, "imdg_class").setText("8")
    editor.cell(2, "un_number").setText("x")
    assert "not a UN number" in editor.problem.text()
    for name, text in {"un_number": "UN1830", "groups": "SGG1", "subsidiary": "6.1"}.items():
        editor.cell(2, name).setText(text)
    editor.table.selectRow(1)
    editor.remove()
    editor.accept()
    assert [own.goods_items for own in session.condition.containers] == [
        (replace(SPIRIT, quantity="limited"),),
        (GoodsItem("8", "1830", subsidiary=("6.1",), groups=(1,)),),
    ]
    session.undo()
    assert session.condition.containers == before.containers


@pytest.mark.parametrize(
    ("name", "code"), [("imdg_class", "edit-not-a-class"), ("un_number", "edit-not-a-un-number")]
)
def test_what_cannot_be_read_is_refused(name, code):
    with pytest.raises(InputError) as refused:
        FIELDS[name].read("12345")
    assert refused.value.findings[0].code == code


def test_editing_a_box_keeps_its_items(make_session):
    session = make_session(small_ship(), condition(PETROL))
    session.select(session.condition.containers)
    form = dialogs.edit_containers(session, None)
    assert not form.fields["dangerous_goods"].isEnabled()
    form.fields["safe_reefer"].setCurrentText("yes")
    form.accept()
    assert session.condition.containers == (replace(PETROL, safe_reefer=True),)


def test_slots_are_shaded_in_any_bay_while_a_box_is_moved(make_session, qtbot):
    session = make_session(small_ship(), condition(PETROL, OXIDIZER, box("0060182", temperature_c=-18.0)))
    qtbot.addWidget(canvas := BayEditor(session))
    canvas.resize(900, 500)
    session.show_bay(6)
    qtbot.mousePress(canvas, Qt.MouseButton.LeftButton, pos=canvas.point_of(OXIDIZER.slot))
    qtbot.mouseMove(canvas, canvas.point_of(Slot(6, 2, 86)))
    assert session.moving == (OXIDIZER,) and not canvas.barred
    session.show_bay(2)
    assert (0, 82) in canvas.barred and "Needed" in canvas.tip_at(canvas.point_of(Slot(2, 0, 82)))
    qtbot.keyClick(canvas, Qt.Key.Key_Escape)
    assert not canvas.barred
    qtbot.mouseRelease(canvas, Qt.MouseButton.LeftButton)
    session.select(session.condition.containers[2:])
    form = dialogs.move_containers(session, None)
    form.fields["slot"].setText("0020082")
    assert (0, 82) in canvas.barred and "Needed" in form.problem.text()
    form.reject()
    assert not canvas.barred
    session.select([PETROL], PETROL.slot)
    qtbot.keyClick(canvas, Qt.Key.Key_Left, Qt.KeyboardModifier.ControlModifier)
    session.show_bay(6)
    assert (0, 82) in canvas.barred
