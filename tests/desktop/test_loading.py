"""Tanks, stability and strength, with real clicks and keys."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from lashing_app import assess, read_condition
from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.calc.model.voyage import Moment
from lashing_app.desktop.ballasting.dialog import BallastDialog
from lashing_app.desktop.loading.tank_table import DENSITY, FREE_SURFACE, MASS
from lashing_app.editing import calls
from tests.desktop.driving import choose, click, dimmed, press, rows_of, shown_message, type_into
from tests.shared_data import shared

Key, PERCENT = Qt.Key, MASS + 2


def booklet(name):
    return shared("conditions", "sofia", "1", f"{name}.csv")


@pytest.fixture
def sofia(start, settle):
    window = start(ship=shared("ships", "sofia"))
    session = window.session
    loaded = read_condition(None, tanks=booklet("tanks"), weights=booklet("weights"))
    session.open(session.ship, session.ship_source, loaded)
    settle(session)
    return window


def page_of(window, key="F6"):
    press(window, key)
    return window.workspace.hull_page(window.workspace.page_name)


def click_cell(table, row, column=0, keys=Qt.KeyboardModifier.NoModifier):
    table.scrollTo(index := table.model().index(row, column))
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, keys, table.visualRect(index).center())


def click_tab(bar, at):
    click(bar, bar.tabRect(at).center())


def click_subject(window, subject):
    click(window.verdict, next(a for s, a in window.verdict.tiles() if s.id == subject).center().toPoint())


def keys(text):
    for key in text:
        QTest.keyClick(QApplication.focusWidget(), key)


def filling(window, code, state="departure"):
    return next((f for f in window.session.condition.fillings(state) if f.code == code), None)


def submit(window, **texts):
    form = QApplication.activeModalWidget()
    for name, text in texts.items():
        type_into(form.fields[name], text, enter=False)
    click(form.ok)
    return form


def test_a_ship_with_no_stacks_is_loaded_from_lists(start, settle, tmp_path):
    window = start(ship=shared("ships", "sofia"))
    assert window.workspace.page_name == "page_tanks" and window.verdict.words[0] == "INCOMPLETE"
    assert "tanks are not given" in page_of(window, "F7").chart.notice
    page = page_of(window)
    for at, name in enumerate(("tanks", "weights")):
        click_tab(page.parts, at)
        choose(booklet(name))
        click(page.buttons["import"])
    settle(window.session)
    loaded = window.session.condition
    fresh = assess(
        window.session.ship, read_condition(None, tanks=booklet("tanks"), weights=booklet("weights"))
    )
    assert window.verdict.words[0] == fresh.verdict.upper()
    assert ["GM, fluid", f"{fresh.hull.flotation.gm_m:.2f} m"] in rows_of(page.afloat)
    (tmp_path / "bad.csv").write_text("code,mass_t\n201,10\n999,5\n")
    click_tab(page.parts, 0)
    choose(tmp_path / "bad.csv")
    click(page.buttons["import"])
    assert "no tank “999”" in shown_message(window) and window.session.condition is loaded


def test_tanks_that_a_list_names_are_kept_by_their_codes(sofia, tmp_path):
    (tmp_path / "named.csv").write_text("Tank name,Weight (t)\nFORE PEAK TANK,10\n")
    choose(tmp_path / "named.csv")
    click(page_of(sofia).buttons["import"])
    form = QApplication.activeModalWidget()
    form.fields["add"].setCurrentText("Replace them")
    click(form.ok)
    assert sofia.session.condition.tanks == (Filling("201", 10),)


def test_typing_updates_the_verdict_and_is_one_step(sofia, qtbot):
    session, page = sofia.session, page_of(sofia)
    before, shown = session.condition, rows_of(page.afloat)
    click_cell(page.tanks, 0, PERCENT)
    for key, amount in (("5", 5), ("0", 50)):
        keys(key)
        assert sofia.verdict.words[0] == "NO RESULT" and dimmed(page)
        qtbot.waitUntil(lambda: sofia.verdict.current)
        assert filling(sofia, "201") == Filling("201", amount, "percent") and page.tanks.editor.hasFocus()
    assert rows_of(page.afloat) != shown and rows_of(page.tanks)[0][MASS] == f"{166.847 * 1.025 / 2:.1f}"
    press(sofia, "Ctrl+Z")
    assert session.condition is before and not page.tanks.editor.isVisible()


def test_density_and_free_surface_are_typed_in_place(sofia):
    table = page_of(sofia).tanks
    click_cell(table, 0, DENSITY)
    keys([*"1,01", Key.Key_Tab, " "])
    assert table.currentIndex().column() == FREE_SURFACE
    assert filling(sofia, "201") == Filling("201", 0, "mass_t", 1.01, "max")
    keys(["a", Key.Key_Return])
    assert filling(sofia, "201").free_surface == "actual" and table.current_code == "202"


@pytest.mark.parametrize("leave", ["Esc", "F7", "click"])
def test_an_overfilled_tank_is_refused_and_nothing_of_it_stays(sofia, qtbot, leave):
    session, table = sofia.session, page_of(sofia).tanks
    before = session.condition
    click_cell(table, 0, MASS)
    keys("90")
    qtbot.waitUntil(lambda: not session.pending)
    keys(["0", Key.Key_Return])
    assert sofia.verdict.words[0] == "NO RESULT" and "overfilled" in sofia.verdict.words[1]
    assert table.editor.isVisible() and not session.commit()
    click_cell(table, 3) if leave == "click" else press(sofia, leave)
    assert session.condition is before and not session.history.undo_label
    assert not table.editor.isVisible()
    assert (sofia.lost.isVisible() and "overfilled" in sofia.lost.label.text()) == (leave != "Esc")
    assert bool(session.pending) == (leave != "Esc")
    sofia.lost.dismiss()
    assert not session.pending


def test_a_refused_entry_is_not_lost_by_going_to_another_call(sofia):
    session, table = sofia.session, page_of(sofia).tanks
    session.apply_voyage(
        "voyage", calls.from_departure(session.voyage, session.condition, "AAAAA", ["BBBBB"])
    )
    click_cell(table, 0, MASS)
    keys([*"9000", Key.Key_Return])
    session.go_to_moment(Moment(1))
    assert "AAAAA" in sofia.lost.label.text() and sofia.verdict.words[0].startswith("NO RESULT")
    click_cell(table, 0, MASS)
    keys([*"90", Key.Key_Return])
    assert sofia.lost.isVisible() and "AAAAA" in session.pending


def test_the_ballast_dialog_names_the_one_state_of_a_voyage_that_it_is_for(sofia):
    session = sofia.session
    assert BallastDialog(sofia, session).scope.isHidden()
    session.apply_voyage(
        "voyage", calls.from_departure(session.voyage, session.condition, "AAAAA", ["BBBBB"])
    )
    scope = BallastDialog(sofia, session).scope
    assert not scope.isHidden() and "AAAAA, departure only" in scope.text()


def test_a_refused_entry_stays_in_sight_until_that_cell_is_entered(sofia):
    table = page_of(sofia).tanks
    for row, text, in_sight in ((0, "9000", False), (3, "10", True), (0, "90", False)):
        click_cell(table, row, MASS)
        keys([*text, Key.Key_Return])
        assert sofia.lost.isVisible() == in_sight
        assert ("close the notice" in sofia.session.pending) == in_sight
        assert ("“9000” was not taken" in sofia.lost.label.text()) == in_sight


def test_several_tanks_are_chosen_in_the_plan_or_by_group_and_filled_at_once(sofia, settle):
    page = page_of(sofia)
    hit = page.plan.drawing.hits[-1]
    click(page.plan, QPoint(*map(round, hit.area.centre)))
    assert page.tanks.codes == [hit.tank]
    drawing = page.plan.drawing
    click_cell(page.tanks, 1)
    assert page.plan.drawing != drawing
    group = [row[0] for row in rows_of(page.totals)].index("Fresh water")
    click_cell(page.totals, group)
    assert page.tanks.codes == ["601", "602"]
    press(sofia, "Del")
    assert rows_of(page.totals)[group][1:3] == ["0.0", "0"]
    click(page.buttons["fill"])
    submit(sofia, amount="50")
    assert rows_of(page.totals)[group][2] == "50" and sofia.session.history.undo_label == "fill 2 tanks"


def test_the_arrival_is_a_copy_and_the_pages_open_on_the_worse(sofia, settle):
    session, page = sofia.session, page_of(sofia)
    departure = session.condition.tanks
    click(page.buttons["arrival"])
    assert page.state_name == "arrival" and session.condition.arrival_tanks == departure
    click_cell(page.totals, 0)
    press(sofia, "Del")
    settle(session)
    assert session.condition.tanks == departure and filling(sofia, "207", "arrival").amount == 0
    stability = page_of(sofia, "F7")
    assert stability.states.tabText(1) == "✕ Arrival (worse)" and "✕" in rows_of(stability.criteria)[0][3]
    click_tab(stability.states, 0)
    assert ["GM, fluid", f"{session.result.states[0].flotation.gm_m:.2f} m"] in rows_of(stability.figures)
    press(sofia, "F9")
    assert sofia.findings.isVisible() and not stability.side.isVisible()
    click_cell(sofia.findings.view, [g.first.code for g in sofia.findings.groups].index("stability"))
    assert stability.isVisible() and stability.state_name == "arrival" and not sofia.inspector.isVisible()
    click(page_of(sofia).buttons["arrival"])
    assert session.condition.arrival_tanks is None and page.state_name == "departure"


def test_weights_water_limits_and_marks(sofia, settle):
    session, page = sofia.session, page_of(sofia)
    count = len(session.condition.weights)
    click_tab(page.parts, 1)
    click(page.buttons["add"])
    assert "not possible" in submit(sofia, name="<b>Spares", mass_t="12", x_m="900", z_m="9").problem.text()
    submit(sofia, x_m="60")
    click_cell(page.weights, count)
    click(page.buttons["edit"])
    submit(sofia, mass_t="14")
    assert session.condition.weights[count:] == (Weight("<b>Spares", 14, 60, 0, 9),)
    click(page.buttons["delete"])
    assert len(session.condition.weights) == count
    type_into(page.density, "1025")
    assert "not possible" in sofia.verdict.words[1]
    type_into(page.density, "1.02")
    QTest.keyClick(page.limits, Key.Key_Down)
    settle(session)
    assert (session.condition.water_density_t_m3, session.condition.harbour) == (1.02, True)
    afloat = session.result.hull.flotation
    marks = dict(afloat.at_marks_m or zip(("aft", "mid", "fore"), [afloat.draught_m] * 3, strict=True))
    click(page.buttons["marks"])
    assert "all three" in submit(sofia, aft="7").problem.text()
    submit(sofia, **{mark: f"{draught - 0.1:.3f}" for mark, draught in marks.items()})
    settle(session)
    label, text = rows_of(page.afloat)[-1]
    assert label == "Unexplained weight" and text.endswith("t lighter")
    assert float(text.split()[0]) == pytest.approx(10 * afloat.tpc_t_cm, rel=0.05)


def test_draught_and_gm_are_computed_until_typed(start, settle):
    window = start()
    session, bar = window.session, window.inputs
    computed = f"{session.result.states[0].flotation.gm_m:.2f}"
    assert (bar.gm.text(), bar.gm.placeholderText(), bar.sources["gm_m"].text()) == ("", computed, "computed")
    type_into(bar.gm, "1.9")
    assert (session.condition.gm_m, bar.sources["gm_m"].text()) == (1.9, "typed")
    assert bar.draught.placeholderText() == "…"
    bar.gm.selectAll()
    keys([Key.Key_Backspace, Key.Key_Return])
    settle(session)
    assert (session.condition.gm_m, bar.gm.placeholderText(), session.pending) == (None, computed, "")


def test_each_subject_leads_to_its_worst_check(start):
    window = start()
    assert not window.workspace._built, "they are built when they are first shown"
    result = window.session.result
    assert [subject for subject, _ in window.verdict.tiles()] == list(result.shown_subjects)
    for id in ("strength", "torsion"):
        click_subject(window, id)
        page = window.workspace.hull_page("page_strength")
        assert page.isVisible() and rows_of(page.table)[0][2] == f"{result.subject(id).worst.value:,.0f}"
    for id in ("load-line", "stability", "sight-line"):
        click_subject(window, id)
        page = window.workspace.hull_page("page_stability")
        assert (
            page.isVisible() and page.checks[page.criteria.currentIndex().row()] == result.subject(id).worst
        )
    for id in ("lashing", "stack-weight"):
        click_subject(window, id)
        assert window.bay_view.isVisible() and str(window.session.cursor) == result.subject(id).worst.slot
    window.session.edit("wind", lambda old: replace(old, wind_speed_m_s=40.0))
    assert dimmed(page)


def test_del_among_the_tanks_never_deletes_a_container(start):
    window = start()
    boxes = window.session.condition.containers
    window.session.select(boxes[:1])
    click_cell(page_of(window).tanks, 0, MASS)
    press(window, "Del")
    assert window.session.condition.containers is boxes


def test_a_change_of_ship_drops_the_tanks_she_lacks(sofia, settle):
    session, before = sofia.session, sofia.session.condition
    sofia.documents.use_ship(str(shared("ships", "oocl-beijing")))
    settle(session)
    assert session.condition.tanks == () and "Dropped" in sofia.banner.label.text()
    assert "no hull tables" in page_of(sofia, "F7").chart.notice
    press(sofia, "Ctrl+Z")
    settle(session)
    assert session.condition is before and sofia.verdict.words[0] == "INCOMPLETE"
    click(page_of(sofia).buttons["drop"])
    assert session.condition.tanks == ()
