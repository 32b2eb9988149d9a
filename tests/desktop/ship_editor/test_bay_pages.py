"""The pages for stacks, patterns, covers and bulkheads, worked through their widgets."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from lashing_app.desktop.ship_editor.bays.covers_page import CoversPage
from lashing_app.desktop.ship_editor.bays.patterns_page import PatternsPage
from lashing_app.desktop.ship_editor.bays.stacks_page import BaysPage
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.drawing.shapes import Rect, Text
from lashing_app.formats.ship.layout import SAMPLES
from lashing_app.ship_setup.editor.files import EditedShip
from lashing_app.ship_setup.editor.places import DataPlace
from tests.small_ship import SETTINGS, STACKS

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
PLAIN, LEFT = Qt.KeyboardModifier.NoModifier, Qt.MouseButton.LeftButton
SMALL = EditedShip({"ship.toml": SETTINGS.encode(), "stacks.csv": STACKS.encode()})
MARKS = ("x_m", "y_m", "base_z_m", "max_mass_t")
DRAFT = SMALL.with_lines(replace(line, estimated=MARKS) for line in SMALL.lines).with_marks([("patterns",)])


@pytest.fixture
def open_page(qtbot):
    def make(kind, data=SMALL):
        page = kind(ShipSession(data))
        page.session.changed.connect(page.refresh)
        qtbot.addWidget(page)
        page.refresh()
        page.resize(880, 660)
        page.show()
        return page

    return make


def line(page, bay, row, level="deck"):
    return next((one for one in page.session.data.lines if one.key == (bay, row, level)), None)


def middle(page, row, level="deck"):
    return QPoint(*map(round, page.section.areas[row, level].centre))


def click(page, row, level="deck", keys=PLAIN):
    QTest.mouseClick(page.section, LEFT, keys, middle(page, row, level))


def press(page, *labels):
    for label in labels:
        page.buttons[label].click()


def type_in(field, text, enter=True):
    field.selectAll()
    QTest.keyClicks(field, text)
    if enter:
        QTest.keyClick(field, Qt.Key.Key_Return)


def pick(field, text):
    field.setCurrentIndex(field.findText(text))
    assert field.currentText() == text
    field.activated.emit(field.currentIndex())


def answer(page, only=None, **texts):
    """The dialog's complaint, if it has one."""
    for name, text in texts.items():
        page.dialog.fields[name].setText(text)
    for name, box in page.dialog.ticks.items() if only else ():
        box.setChecked(name in only)
    page.dialog.ok.click()
    return page.dialog.problem.text() if page.dialog.isVisible() else ""


def command(page, start):
    next(action for action in page.menu.actions() if action.text().startswith(start)).trigger()


def words(view):
    return [shape.text for shape in view.drawing.shapes if isinstance(shape, Text)]


def assert_sound(page):
    assert page.session.data.ship
    assert {finding.code for finding in page.session.data.findings} <= {"ship-estimated"}


def test_stacks_are_selected_by_click_shift_drag_and_keys(open_page):
    page = open_page(BaysPage)
    click(page, 2)
    click(page, 1, keys=SHIFT)
    assert page.section.selected == {(2, "deck"), (0, "deck"), (1, "deck")}
    click(page, 0, keys=CONTROL)
    assert page.section.selected == {(2, "deck"), (1, "deck")}
    QTest.mousePress(page.section, LEFT, PLAIN, middle(page, 0))
    QTest.mouseMove(page.section, middle(page, 1, "hold"))
    QTest.mouseRelease(page.section, LEFT, PLAIN, middle(page, 1, "hold"))
    assert page.section.selected == {(0, "deck"), (1, "deck"), (0, "hold"), (1, "hold")}
    QTest.keyClick(page.section, Qt.Key.Key_Down)
    QTest.keyClick(page.section, Qt.Key.Key_Left, SHIFT)
    assert page.section.selected == {(0, "hold"), (2, "hold")}
    press(page, "All deck", "All bays")
    assert page.summary.text() == "18 stacks in 2 bays selected"
    assert page.minimumSizeHint().height() <= 640


def test_a_mixed_value_stays_unless_it_is_typed(open_page):
    page = open_page(BaysPage)
    click(page, 1)
    together = page.form.fields["max_mass_t", "all"]
    assert (together.text(), together.placeholderText()) == ("", "mixed")
    QTest.keyClick(together, Qt.Key.Key_Return)
    assert page.session.data == SMALL
    type_in(page.form.fields["max_mass_t", "long"], "110,5")
    assert [line(page, bay, 1).max_mass_t for bay in (1, 2, 3)] == [90, 110.5, 90]
    type_in(together, "80 t")
    assert [line(page, bay, 1).max_mass_t for bay in (1, 2, 3, 6)] == [80, 80, 80, 120]
    page.session.history.undo()
    assert page.form.fields["max_mass_t", "long"].text() == "110.5"


def test_values_set_together_go_only_where_they_belong(open_page):
    page = open_page(BaysPage)
    press(page, "Both")
    fields = page.form.fields
    for column, text in ("lengths_ft", "20 40"), ("max_mixed_mass_t", "150"), ("y_m", "2.6"):
        if column == "y_m":
            page.section.select([(1, "deck"), (2, "deck")])
        type_in(fields[column, "all"], text)
    type_in(fields["reefer_tiers", "long"], "82-86")
    assert "counts as having none" in page.remark.text()
    press(page, "Both")
    pick(fields["fore_pattern", "all"], "high")
    pick(fields["other_patterns", "all"], "Add cross")
    pick(fields["mid_bay_support", "all"], "yes")
    group = [line(page, bay, 2) for bay in (1, 2, 3)]
    assert [one.lengths_ft for one in group] == [(20,), (40,), (20,)]
    assert [one.max_mixed_mass_t for one in group] == [None, 150, None]
    assert [one.fore_pattern for one in group] == ["high", "high", ""]
    assert (group[1].y_m, group[1].reefer_tiers, group[1].other_patterns) == (-2.6, (82, 84, 86), ("cross",))
    assert line(page, 1, 0, "hold").mid_bay_support
    assert_sound(page)


@pytest.mark.parametrize(
    ("column", "text", "said"),
    [
        ("max_mass_t", "heavy", "heavy"),
        ("last_tier", "80", "below the lowest tier 82"),
        ("lengths_ft", "20", "do not suit"),
        ("reefer_tiers", "86-82", "a range such as"),
    ],
)
def test_a_bad_value_is_explained_and_changes_nothing(open_page, column, text, said):
    page = open_page(BaysPage)
    click(page, 1)
    type_in(page.form.fields[column, "long"], text)
    assert said in page.remark.text()
    assert page.session.data == SMALL
    assert text in page.unfinished()[0]


def test_a_refused_value_is_kept_for_its_own_stacks_until_it_is_corrected_or_given_up(open_page):
    page = open_page(BaysPage)
    mass, top = page.form.fields["max_mass_t", "long"], page.form.fields["last_tier", "long"]
    click(page, 1)
    type_in(mass, "90000")
    type_in(top, "86")
    assert mass.text() == "90000"
    click(page, 2)
    assert mass.text() != "90000"
    type_in(mass, "80")
    assert "“90000”, for 1 stack in bay 02" in page.unfinished()[0]
    assert "2000" in page.unfinished()[0].replace(",", "")
    click(page, 1)
    assert mass.text() == "90000"
    type_in(mass, "90")
    assert (page.unfinished(), line(page, 2, 1).max_mass_t) == ([], 90)
    type_in(mass, "heavy")
    QTest.keyClick(mass, Qt.Key.Key_Escape)
    assert (page.unfinished(), mass.text()) == ([], "90")


def test_only_what_is_entered_or_checked_loses_its_mark(open_page):
    page = open_page(BaysPage, DRAFT)
    assert any(isinstance(shape, Rect) and shape.hatch for shape in page.section.drawing.shapes)
    click(page, 1)
    type_in(page.form.fields["max_mass_t", "long"], "120")
    assert (line(page, 2, 1).estimated, line(page, 1, 1).estimated) == (MARKS[:3], MARKS)
    page.go_to(DataPlace("stacks.csv", column="y_m"))
    press(page, "Checked against the manual")
    answer(page, only=["Off centre", "Base"])
    assert {name for one in page.lines for name in one.estimated} == {"x_m", "max_mass_t"}
    press(page, "Checked against the manual")
    assert not any(box.isChecked() for box in page.dialog.ticks.values())
    assert "value" in answer(page)
    answer(page, only=["From AP", "Mass limit"])
    assert page.lines == SMALL.lines
    assert "estimated" not in words(page.section)


def test_mirror_and_copy_carry_the_marks_of_their_source(open_page):
    data = SMALL.with_lines(
        replace(one, max_mass_t=70.0, estimated=("max_mass_t",)) if one.key == (2, 2, "deck") else one
        for one in SMALL.lines
        if one.key not in ((6, 2, "deck"), (2, 1, "hold"))
    )
    page = open_page(BaysPage, data)
    press(page, "Mirror to starboard")
    assert line(page, 2, 1) == replace(line(page, 2, 2), row=1, y_m=2.5)
    assert line(page, 2, 1).estimated == ("max_mass_t",)
    assert line(page, 2, 1, "hold").y_m == 2.5
    press(page, "Copy to bays")
    assert "no other bay" in answer(page, bays="10")
    answer(page, only=["Mass limit"], bays="all")
    assert line(page, 6, 1) == replace(line(page, 2, 1), bay=6, x_m=100.0)
    assert "no such stack: bay 06 row 02 deck" in page.remark.text()
    press(page, "Copy to bays")
    answer(page, only=["Base", "Add the stacks that those bays lack"], bays="6")
    assert {"x_m", "max_mass_t"} <= set(line(page, 6, 2).estimated)
    assert "base_z_m" not in line(page, 6, 2).estimated


def test_a_pattern_with_a_single_rod_is_mirrored_only_by_its_mirror_image(open_page):
    rod = SMALL.setting("patterns", "cross", "rods", 0)
    data = SMALL.with_setting(("patterns", "wind-p"), {"rods": [rod | {"side": "port"}]})
    data = data.with_lines(
        replace(x, aft_pattern="wind-p") if x.key == (2, 2, "deck") else x for x in data.lines
    )
    page = open_page(BaysPage, data)
    press(page, "Mirror to starboard")
    assert line(page, 2, 1).aft_pattern == "cross"
    assert "Not mirrored" in page.remark.text()
    page.session.apply("", data.with_setting(("patterns", "wind-s"), {"rods": [rod | {"side": "starboard"}]}))
    press(page, "Mirror to starboard")
    assert line(page, 2, 1).aft_pattern == "wind-s"


def test_stacks_and_bays_are_added_moved_and_removed(open_page):
    page = open_page(BaysPage)
    command(page, "Add stacks")
    answer(page, rows="3-4")
    assert (line(page, 3, 4).y_m, line(page, 3, 4).aft_pattern) == (-5, "cross")
    assert "max_mass_t" in line(page, 3, 4).estimated
    press(page, "Space rows")
    answer(page, pitch="2.55")
    assert line(page, 2, 3).y_m == 5.1
    command(page, "Add a bay")
    assert "would share a place" in answer(page, bay="8", x="80")
    answer(page, bay="10", x="80")
    command(page, "Add a bay")
    answer(page, bay="13", x="68")
    assert line(page, 13, 4).lengths_ft == (20,)
    page.bays.choose([6, 10])
    press(page, "Move bays")
    assert "for 2 bays" in answer(page, x="99")
    answer(page, x="99\t84.5")
    assert [line(page, bay, 0).x_m for bay in (6, 9, 10)] == [99, 87.57, 84.5]
    assert_sound(page)
    command(page, "Remove the chosen bays")
    answer(page)
    assert [group.number for group in page.bays.groups] == [2, 13]
    click(page, 3)
    command(page, "Remove the selected stacks")
    answer(page, only=["20 ft fore", "20 ft aft"])
    assert [bool(line(page, bay, 3)) for bay in (1, 2, 3)] == [False, True, False]


def test_a_ship_with_no_stacks_gets_her_first_bay(open_page):
    page = open_page(BaysPage, SMALL.with_file("stacks.csv", None))
    press(page, "Copy to bays")
    assert "No bay is chosen" in page.remark.text()
    command(page, "Add a bay")
    answer(page, bay="2", x="150")
    assert len(page.lines) == 6
    assert page.session.data.ship.has_estimates


def test_rods_are_drawn_at_each_key(open_page):
    page = open_page(PatternsPage)
    assert "Rod 1: 3.48 m, 49°" in words(page.view)  # it rises 2.591 + 0.025 m over 2.3 m
    type_in(page.table.rows[0]["reach_m"], "0", enter=False)
    assert "Rod 1: 2.62 m, 90°" in words(page.view)
    assert page.session.data == SMALL
    assert page.unfinished()
    page.commit()
    assert page.session.data.setting("patterns", "cross", "rods", 0, "reach_m") == 0
    type_in(page.table.rows[0]["anchor_height_m"], "2.8")
    assert "0.18 m above its casting, though it fits on high cubes" in page.warning.text()
    type_in(page.table.rows[1]["tier"], "x")
    assert page.session.data.setting("patterns", "cross", "rods", 1, "tier") == 2
    page.table.removers[0].click()
    press(page, "Add a rod")
    pick(page.table.rows[1]["side"], "port")
    type_in(page.stiffness, "18")
    pattern = page.session.data.ship.patterns["cross"]
    assert [(rod.tier, rod.side) for rod in pattern.rods] == [(2, None), (3, "port")]
    assert pattern.bridge_stiffness_kn_mm == 18
    assert page.session.data.ship.has_estimates
    press(page, "Checked against the manual")
    assert not page.session.data.ship.has_estimates


def test_patterns_are_renamed_copied_and_removed(open_page):
    page = open_page(PatternsPage, DRAFT.with_text(DRAFT.text.replace("cross]", "cross]  # sheet 4")))
    press(page, "Rename")
    assert "cannot name a pattern" in answer(page, name="two words")
    answer(page, name="A1")
    assert "[patterns.A1]  # sheet 4" in page.session.data.text
    assert line(page, 2, 1).fore_pattern == "A1"
    press(page, "Copy")
    answer(page, name="A2")
    press(page, "Add")
    answer(page, name="bare")
    estimated = [page.session.data.is_estimated("patterns", name) for name in ("A1", "A2", "bare")]
    assert estimated == [True, True, False]
    page.choose("A1")
    press(page, "Remove")
    assert "used by 18 stacks, in bay 01, 02" in answer(page)
    page.instead.setCurrentText("A2")
    answer(page)
    assert line(page, 2, 1).fore_pattern == "A2"
    assert list(page.session.data.ship.patterns) == ["high", "A2", "bare"]
    assert_sound(page)


def test_a_new_name_follows_into_the_sample_stacks(open_page):
    table = b"sample,bay,row,tier,size,mass_t,gm_m,draught_m,pattern\nA,2,1,82,42G1,20,1.5,10,cross\n"
    page = open_page(PatternsPage, SMALL.with_file(SAMPLES, table))
    press(page, "Rename")
    answer(page, name="A1")
    assert page.session.data.files[SAMPLES] == table.replace(b"cross", b"A1")


def panels(page):
    return [(cover.bays, cover.deck_rows, cover.hold_rows) for cover in page.session.data.ship.covers]


def test_cover_panels_are_split_made_from_rows_and_copied(open_page):
    page = open_page(CoversPage)
    press(page, "Split the bay")
    assert "too few for 4 panels" in answer(page, panels="4")
    answer(page, panels="3")
    assert panels(page) == [((2,), (row,), (row,)) for row in (2, 0, 1)]
    click(page, 0)
    press(page, "From selected rows")
    assert "needs the hold rows" in page.remark.text()
    click(page, 1, "hold", SHIFT)
    press(page, "From selected rows", "Copy to bays")
    answer(page, bays="all")
    assert panels(page) == [((bay,), rows, rows) for bay in (2, 6) for rows in ((2,), (0, 1))]
    assert "02-1" in words(page.section)
    assert_sound(page)
    bays = open_page(BaysPage, page.session.data)
    page.panels.setCurrentRow(0)
    press(page, "Remove panel")
    assert len(panels(page)) == 3
    bays.section.select([(2, "hold"), (1, "deck")])
    command(bays, "Remove the selected stacks")
    answer(bays)
    assert panels(bays)[0] == ((2,), (0,), (0, 1))
    assert_sound(bays)


def test_the_users_notes_on_covers_are_kept(open_page):
    table = b"cover,bays,deck_rows,hold_rows,note\nP,5,0 1 2,0 1 2,lift-away\n"
    page = open_page(CoversPage, SMALL.with_file("covers.csv", table))
    press(page, "Split the bay")
    answer(page, panels="1")
    assert page.session.data.files["covers.csv"].startswith(table)


def test_bulkheads_are_added_between_bays_or_by_their_place(open_page):
    page = open_page(CoversPage)
    page.gap.setCurrentText("Between bays 02 and 06")
    press(page, "Add")
    type_in(page.x_m, "900")
    assert "cannot be 900 m" in page.remark.text()
    type_in(page.x_m, "101")
    assert page.session.data.ship.dangerous_goods.bulkheads_x_m == (101, 110)
    assert page.bulkheads.currentItem().text() == "101 m: inside bay 06"
    assert "101.0" in words(page.side)
    for _ in range(2):
        page.bulkheads.setCurrentRow(0)
        press(page, "Remove bulkhead")
    assert page.session.data.ship.dangerous_goods.bulkheads_x_m is None


def test_the_patterns_of_the_chosen_stack_are_named_in_full(open_page):
    page = open_page(BaysPage)
    click(page, 1)
    assert f"Fore pattern: {line(page, 2, 1).fore_pattern}" in page.form.in_full.text()
