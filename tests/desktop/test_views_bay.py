from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.views.bay_canvas import BayCanvas
from lashing_app.desktop.views.bay_view import BayView
from lashing_app.drawing.shapes import Rect, Text
from tests.small_ship import box, condition, small_ship

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
NONE, Key = Qt.KeyboardModifier.NoModifier, Qt.Key
STOW = {"A": "0020282", "B": "0020284", "C": "0020082", "F": "0010182", "G": "0030182", "H": "0020002"}


class User:
    def __init__(self, qtbot, session):
        self.bot, self.session, self.view = qtbot, session, BayView(session)
        self.canvas = self.view.canvas
        qtbot.addWidget(self.view)
        self.view.resize(950, 470)
        with qtbot.waitExposed(self.view):
            self.view.show()

    def at(self, slot):
        return self.view.canvas.point_of(Slot.parse(STOW.get(slot, slot)))

    def click(self, slot, keys=NONE, button=LEFT):
        self.bot.mouseClick(self.canvas, button, keys, self.at(slot))

    def hold(self, start, end):
        self.bot.mousePress(self.canvas, LEFT, NONE, self.at(start))
        self.bot.mouseMove(self.canvas, self.at(end))

    def drop(self, end):
        self.bot.mouseRelease(self.canvas, LEFT, NONE, self.at(end))

    def drag(self, start, end):
        self.hold(start, end)
        self.drop(end)

    def press(self, *presses, keys=NONE):
        for key in presses:
            self.bot.keyClick(self.canvas, key, keys)

    def push(self, name):
        self.bot.mouseClick(self.view.buttons[name], LEFT)

    @property
    def selected(self):
        return "".join(sorted(b.id for b in self.session.selection))

    @property
    def moved(self):
        return {b.id: b.place for b in self.session.condition.containers if b.place != STOW[b.id]}

    @property
    def texts(self):
        return {shape.text for shape in self.canvas.drawing.shapes if isinstance(shape, Text)}


@pytest.fixture
def open_view(qtbot, make_session):
    return lambda *boxes, **more: User(qtbot, make_session(small_ship(), condition(*boxes, **more)))


@pytest.fixture
def user(open_view):
    sizes = {"F": "22G1", "G": "22G1"}
    return open_view(*(box(s, sizes.get(n, "42G1"), id=n, discharge_port="NLRTM") for n, s in STOW.items()))


def test_clicks_select(user):
    user.click("A")
    user.click("G", CTRL)
    assert user.selected == "AG"
    user.click("A", CTRL)
    assert user.selected == "G"
    user.click("B")
    user.click("C", SHIFT)
    assert user.selected == "ABC"
    user.click("0020184")
    assert (user.selected, user.session.cursor) == ("", Slot(2, 1, 84))


def test_a_band_and_a_footer_select(user):
    user.drag("0020086", "A")
    assert (user.selected, user.moved) == ("ABC", {})
    footer = next(h for h in reversed(user.canvas.drawing.hits) if h.line and h.line.key == (2, 2, "deck"))
    user.bot.mouseClick(user.canvas, LEFT, NONE, QPoint(*map(round, footer.area.centre)))
    assert user.selected == "AB"


def test_keys_walk_extend_and_gather(user):
    user.click("B")
    user.press(Key.Key_Down)
    assert user.selected == "A"
    user.press(Key.Key_Right, Key.Key_Right, keys=SHIFT)
    assert user.selected == "ACG"
    user.press(Key.Key_Left, Key.Key_Space, Key.Key_Left, Key.Key_Up, Key.Key_Space)
    assert user.selected == "BC"
    user.press(Key.Key_Space)
    assert user.selected == "C"
    user.press(Key.Key_Escape, Key.Key_Down, Key.Key_Down)
    assert (user.selected, user.session.cursor) == ("", Slot(2, 2, 10))
    user.press(Key.Key_A, keys=CTRL)
    assert user.selected == "ABCFGH"


def test_a_drag_swaps_and_keeps_only_the_dragged_box_selected(user):
    user.drag("B", "C")
    assert (user.moved, user.selected) == ({"B": STOW["C"], "C": STOW["B"]}, "B")


def test_a_drag_takes_the_whole_selection_in_one_step(user):
    user.click("A")
    user.click("B", CTRL)
    user.drag("A", "0020102")
    assert user.moved == {"A": "0020102", "B": "0020104"}
    user.session.undo()
    assert user.moved == {}


def test_a_short_box_keeps_its_end_and_can_be_carried_to_another_bay(user):
    user.hold("G", "0020184")
    user.view.step_bay(1)
    user.drop("0060082")
    assert user.moved == {"G": "0070082"}


def test_a_drag_has_a_preview_and_escape_ends_it(user):
    user.click("B")
    before = user.canvas.grab().toImage()
    user.hold("B", "0020084")
    point = user.at("0020084") * user.canvas.devicePixelRatioF()
    assert user.canvas.grab().toImage().pixel(point) != before.pixel(point)
    user.press(Key.Key_Escape)
    user.drop("0020084")
    assert user.moved == {}


def test_ctrl_arrows_move_without_waiting_and_stop_at_the_side(user):
    user.click("B")
    user.press(Key.Key_Right, Key.Key_Right, keys=CTRL)
    assert (user.moved, user.session.cursor) == ({"B": "0020184"}, Slot(2, 1, 84))
    with user.bot.waitSignal(user.session.refused) as refusal:
        user.press(Key.Key_Right, keys=CTRL)
    assert "0020384" in refusal.args[0][0].message
    assert user.moved == {"B": "0020184"}


def test_requests_for_the_dialog_and_the_menu(user):
    with user.bot.waitSignal(user.view.canvas.edit_requested):
        user.bot.mouseDClick(user.canvas, LEFT, NONE, user.at("C"))
    assert user.selected == "C"
    with user.bot.waitSignal(user.view.canvas.edit_requested):
        user.press(Key.Key_Return)
    with user.bot.waitSignal(user.view.canvas.menu_requested) as menu:
        user.click("A", button=RIGHT)
    assert (user.selected, menu.args) == ("A", [user.canvas.mapToGlobal(user.at("A"))])


def test_the_tool_bar(user):
    user.push("Fore")
    user.click("F")
    assert user.selected == "F"
    user.push("Deck")
    assert user.canvas.area_of(Slot(2, 0, 2)) is None
    user.session.go_to(Slot(2, 0, 2))
    assert user.view.buttons["Hold"].isChecked()
    user.push("+")
    assert user.canvas.width() > user.view.width()
    user.press(Key.Key_Minus)
    user.bot.waitUntil(lambda: user.canvas.width() == user.view.width())
    user.push("›")
    user.view.step_bay(1)
    assert user.session.bay == 6


@pytest.mark.parametrize(
    ("name", "label"), [("mass", "under 15 t"), ("port", "NLRTM"), ("type", "20 ft dry")]
)
def test_the_legend_names_the_colours_drawn(user, name, label):
    user.view.colouring = name
    area = user.canvas.area_of(Slot(3, 1, 82))
    fill = next(s.fill for s in user.canvas.drawing.shapes if isinstance(s, Rect) and s.area == area)
    assert dict(user.view.legend.fills)[label] == fill


def test_the_allowance_never_rounds_up(open_view):
    assert {"10.0", "109.9"} <= open_view(box("0020082", mass_t=10.04)).texts


def test_a_failure_out_of_view_is_named(open_view):
    user = open_view(*(box(f"00100{tier}", "22G1", 30.0) for tier in (82, 84, 86, 88)))
    assert "FAILS at the fore end" in user.view.summary.text()
    user.view.flip_end()
    assert "FAILS" not in user.view.summary.text()
    assert "-30.0" in user.texts
    user.push("Hold")
    assert "FAILS on deck" in user.view.summary.text()


def test_with_no_voyage_the_stow_is_calm_and_not_passed(open_view):
    user = open_view(box(STOW["A"], id="A"), gm_m=None)
    assert not any(isinstance(shape, Rect) and shape.hatch for shape in user.canvas.drawing.shapes)
    assert "not assessed" in user.view.summary.text()
    user.drag("A", "C")
    assert user.moved == {"A": STOW["C"]}


def test_a_picture_that_is_mended_after_edits_equals_a_fresh_one(user, settle):
    user.canvas.grab()
    user.drag("B", "0020084")
    for change in ({"mass_t": 8.0}, {"mass_t": 95.0}, {"mass_t": 12.0, "temperature_c": -18.0}):
        user.session.edit(
            "box",
            lambda old, new=change: replace(
                old, containers=(replace(old.containers[0], **new), *old.containers[1:])
            ),
        )
        settle(user.session)
        user.session.select(())
        fresh = BayCanvas(user.session)
        fresh.resize(user.canvas.size())
        user.canvas.clearFocus()
        assert user.canvas.grab().toImage() == fresh.grab().toImage()


def test_a_tool_tip_keeps_text_as_text(open_view):
    user = open_view(box(STOW["A"], id="<img src=x>"))
    assert "&lt;img src=x&gt;" in user.canvas.tip_at(user.at("A"))
