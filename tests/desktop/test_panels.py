from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QDialog

from lashing_app import Container, Slot
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.calc.model.slot import StackEnd
from lashing_app.desktop.panels.containers import ContainerTable
from lashing_app.desktop.panels.findings import FindingsList
from lashing_app.desktop.panels.inputs import InputBar
from lashing_app.desktop.panels.inspector import Inspector
from lashing_app.desktop.panels.ship import ShipPage
from tests.desktop.driving import dimmed, rows_of
from tests.small_ship import box, condition, small_ship

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
HEAVY = [box(f"00200{tier}", mass_t=28.0, id=f"HEAVY{tier}") for tier in range(82, 92, 2)]
LIGHT = box("0060082", "45R1", 5.0, id="<b>COLD</b>", temperature_c=-18.0)
ACID = box("0060002", id="ACID", dangerous_goods=(DangerousGoods("8", "1830"),))
ASTRAY = Container(None, "ASTRAY", "42G1", 9.0, slot_text="quay")


@pytest.fixture
def session(make_session):
    ship = small_ship()
    ship = replace(ship, lines=tuple(replace(line, other_patterns=("high",)) for line in ship.lines))
    return make_session(ship, condition(*HEAVY, LIGHT, ACID, ASTRAY))


@pytest.fixture
def show(qtbot):
    def shown(widget):
        qtbot.addWidget(widget)
        widget.resize(1000, 500)
        widget.show()
        qtbot.waitExposed(widget)
        return widget

    return shown


def click_row(qtbot, view, row, keys=Qt.KeyboardModifier.NoModifier):
    view.scrollTo(view.model().index(row, 0))
    point = view.visualRect(view.model().index(row, 0)).center()
    qtbot.mouseClick(view.viewport(), LEFT, keys, point)
    return point


def retype(qtbot, field, text):
    field.selectAll()
    qtbot.keyClick(field, Key.Key_Delete)
    qtbot.keyClicks(field, text)


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("draught", "-3", "not possible"),
        ("draught", "", "needed"),
        ("draught", "nan", "not a number"),
        ("gm", "0", "cannot be used"),
        ("wind", "500", "not possible"),
    ],
)
def test_a_wrong_voyage_value_is_refused_until_esc(qtbot, show, session, name, text, reason):
    bar, before, said = show(InputBar(session)), session.condition, []
    session.pending_changed.connect(lambda: said.append(session.pending))
    field = getattr(bar, name)
    retype(qtbot, field, text)
    assert reason in bar.problem.text() and reason in said[-1] and field.property("invalid")
    qtbot.keyClick(field, Key.Key_Return)
    assert not session.commit() and session.condition is before
    qtbot.keyClick(field, Key.Key_Escape)
    assert (said[-1], bar.problem.text(), bar.draught.text()) == ("", "", "10") and session.commit()


def test_refused_voyage_text_outlasts_other_edits_but_not_the_condition(qtbot, show, session):
    bar = show(InputBar(session))
    bar.draught.setFocus()
    retype(qtbot, bar.draught, "-3")
    bar.title.setFocus()
    retype(qtbot, bar.title, "A title of far more than twenty letters")
    qtbot.keyClick(bar.title, Key.Key_Return)
    assert session.condition.title == "A title of far more than twenty letters"
    assert bar.draught.text() == "-3" and "not possible" in session.pending and not session.commit()
    session.open(session.ship, "test", replace(session.condition, gm_m=-1.0))
    assert (bar.draught.text(), session.pending) == ("10", "")
    assert bar.gm.property("invalid") and "cannot be used" in bar.problem.text()


def test_a_good_value_applies_by_itself_as_one_step(qtbot, show, session):
    bar = show(InputBar(session))
    retype(qtbot, bar.draught, "11,5")
    assert session.pending and session.condition.draught_m == 10
    qtbot.waitUntil(lambda: not session.pending)
    assert (session.condition.draught_m, bar.draught.text()) == (11.5, "11,5")
    session.undo()
    assert (bar.draught.text(), session.pending, session.history.undo_label) == ("10", "", "")
    qtbot.keyClick(bar.route, Key.Key_Down)
    assert session.condition.route == "pacific"


def test_a_finding_leads_to_its_place_and_says_what_to_do(qtbot, show, session):
    panel, findings = show(FindingsList(session)), session.result.findings
    card_at, stack = (lambda row: panel.view.cards.card_at(row)), panel.groups[0]
    assert panel.view.cards.count == len(panel.groups) < len(findings)
    assert f"{len(stack.findings)} exceeded in 1 stack" in panel.counts.text().replace(
        "\N{NO-BREAK SPACE}", " "
    )
    click_row(qtbot, panel.view, 0)
    assert (card_at(0).title, card_at(0).text, card_at(0).action) == (
        "✕ Bay 02 row 00 deck",
        stack.lead,
        stack.action,
    )
    for row, finding in enumerate(stack.findings, start=1):
        qtbot.keyClick(panel.view, Key.Key_Down)
        assert str(session.cursor) == finding.slot and finding.action in (stack.action, card_at(row).action)
        assert finding.code == "stack_mass" or finding.check.case.endswith(f"{session.end} end")
    click_row(qtbot, panel.view, 0)
    assert panel.view.cards.count == len(panel.groups)
    panel.step(-1)
    assert panel.view.currentIndex().row() == len(panel.groups) - 1
    with qtbot.waitSignal(panel.page_requested) as asked:
        click_row(qtbot, panel.view, [group.first.code for group in panel.groups].index("unreadable-slot"))
    assert (asked.args[0].code, session.selection) == ("unreadable-slot", (ASTRAY,))


def test_the_table_filters_sorts_and_shares_its_selection(qtbot, show, session):
    table = show(ContainerTable(session))

    def numbers():
        return [row[1] for row in rows_of(table.view)]

    for wanted in ([one.id for one in HEAVY], ["ASTRAY"], [LIGHT.id], ["ACID"], [one.id for one in HEAVY]):
        qtbot.keyClick(table.filter, Key.Key_Down)
        assert numbers() == wanted
    qtbot.keyClick(table.filter, Key.Key_Home)
    heads = table.view.horizontalHeader()
    qtbot.mouseClick(heads.viewport(), LEFT, pos=QPoint(heads.sectionViewportPosition(3) + 20, 8))
    assert numbers()[:3] == [LIGHT.id, "ASTRAY", "ACID"]
    assert "&lt;b&gt;" in table.view.model().index(0, 1).data(Qt.ItemDataRole.ToolTipRole)
    click_row(qtbot, table.view, 0)
    click_row(qtbot, table.view, 1, Qt.KeyboardModifier.ControlModifier)
    assert session.selection == (LIGHT, ASTRAY)
    session.select([ACID])
    assert [index.row() for index in table.view.selectionModel().selectedRows()] == [2]
    qtbot.keyClicks(table.search, "heavy84")
    with qtbot.waitSignal(session.place_shown):
        qtbot.mouseDClick(table.view.viewport(), LEFT, pos=click_row(qtbot, table.view, 0))
    assert session.cursor == Slot(2, 0, 84)


def test_the_inspector_shows_the_results_own_figures(qtbot, show, session):
    panel = show(Inspector(session))
    session.go_to(Slot(2, 0, 82), "aft")
    assert rows_of(panel.mass) == [["40 ft stack", "140.0 of 120.0 t", "20.0 t over", "✕ 117 %"]]
    assert [row[0][:2] for row in rows_of(panel.tiers)] == ["90", "88", "86", "84", "82"]
    assert (
        panel.heading.text() == "Bay 02 row 00 deck" and "20.0 t over the weight limit" in panel.note.text()
    )
    assert "Racking" in panel.tiers.model().index(3, 2).data(Qt.ItemDataRole.ToolTipRole)
    click_row(qtbot, panel.tiers, 3)
    panel.pages.setCurrentIndex(1)
    checks = session.result.lashing.checks(1, "aft").values()
    assert session.selection == (HEAVY[1],)
    assert [row[:2] for row in rows_of(panel.checks)] == [[c.name, f"{c.value:,.1f}"] for c in checks]
    worst = max(checks, key=lambda check: check.ratio)
    assert worst.clause in panel.governing.text() and worst.case in panel.governing.text()
    qtbot.mouseClick(panel.ends["fore"], LEFT)
    assert session.end == "fore"


def test_a_failure_in_mid_bay_is_not_hidden_by_the_lashed_end(show, make_session):
    session = make_session(
        small_ship(), condition(*(box(f"00100{t}", "22G1", 20.0) for t in (82, 84, 86, 88)))
    )
    panel = show(Inspector(session))
    session.go_to(Slot(1, 0, 82))
    assert panel.stack.key == StackEnd(1, 0, "aft") and "✕" in panel.ends["mid"].text()


def test_rods_are_chosen_removed_and_added_at_one_end_or_many_in_one_step(qtbot, show, session, settle):
    panel = show(Inspector(session))
    rods, key = panel.rods, StackEnd(3, 0, "aft")
    session.go_to(Slot(2, 0, 82), "aft")
    session.select([HEAVY[0], LIGHT])
    assert rods.scope.currentData() == "selection"
    for scope, count in (("selection", 4), ("end", 1), ("bay-end", 3), ("bay", 6), ("stack", 2)):
        rods.scope.setCurrentIndex(rods.scope.findData(scope))
        qtbot.keyClick(rods.pattern, Key.Key_Down)
        assert (
            list(session.condition.rigging.values()) == ["high"] * count and key in session.condition.rigging
        )
        session.undo()
        assert not session.condition.rigging and not session.history.undo_label
    rods.scope.setCurrentIndex(rods.scope.findData("bay"))
    session.go_to(Slot(2, 0, 82), "aft")
    assert rods.scope.currentData() == "stack"
    panel.pages.setCurrentWidget(rods)
    click_row(qtbot, rods.view, 0)
    qtbot.mouseClick(rods.remove, LEFT)
    qtbot.mouseClick(rods.add, LEFT)
    qtbot.keyClick(rods.findChild(QDialog).focusWidget(), Key.Key_Return)
    settle(session)
    assert [rod.tier for rod in session.condition.rigging[key].rods] == [2, 3]
    assert session.condition.rigging[StackEnd(1, 0, "fore")] == session.condition.rigging[key]
    assert [row[0][:2] for row in rows_of(rods.view)] == ["84", "86"]
    assert any(
        "at bay 02 row 00 fore end, bay 02 row 00 aft end" in f.message for f in session.result.findings
    )
    solved = session.result.lashing.end(key).rods
    assert [row[2] for row in rows_of(rods.view)] == [f"{rod.tension_kn:.1f}" for rod in solved]


@pytest.mark.parametrize("kind", [Inspector, FindingsList, ContainerTable, ShipPage])
def test_old_figures_are_dimmed_and_a_hidden_panel_rests(show, session, settle, kind, monkeypatch):
    panel = show(kind(session))
    session.edit("GM", lambda stow: replace(stow, gm_m=2.0))
    assert dimmed(panel)
    settle(session)
    assert not dimmed(panel)
    panel.hide()
    refreshes = []
    monkeypatch.setattr(panel, "refresh", lambda: refreshes.append(1))
    session.undo()
    settle(session)
    assert not refreshes
    panel.show()
    assert refreshes == [1] and not dimmed(panel)


@pytest.mark.parametrize("kind", [Inspector, FindingsList])
def test_all_is_dimmed_when_a_result_is_overdue(qtbot, show, session, kind):
    panel = show(kind(session))
    session.hold("field", "It is being typed.")
    qtbot.waitUntil(lambda: all(effect.isEnabled() for effect in panel._slow))
    session.hold("field", "")
    assert panel._slow and not any(effect.isEnabled() for effect in panel._slow)


@pytest.mark.parametrize("lack", ["voyage", "stacks", "result", "boxes", "mass"])
def test_no_panel_shows_a_pass_for_what_was_not_computed(show, session, settle, lack):
    panels = [show(kind(session)) for kind in (Inspector, ContainerTable, FindingsList, ShipPage, InputBar)]
    session.go_to(Slot(2, 0, 82))
    stow = {
        "voyage": condition(box("0020082"), gm_m=None),
        "result": condition(box("0020082", mass_t=-1.0)),
        "mass": condition(box("0020082", mass_t=None)),
        "boxes": condition(),
    }.get(lack, condition(box("0020082")))
    session.open(
        replace(session.ship, lines=(), rules=None) if lack == "stacks" else session.ship, "test", stow
    )
    settle(session)
    session.go_to(Slot(2, 0, 82))
    for panel in panels:
        panel.grab()
    assert [row[-1] for row in rows_of(panels[1].view)] == ["? Not assessed"] * len(stow.containers)
    assert "%" not in panels[0].ends["aft"].text() or not panels[0].ends["aft"].isVisible()
    assert panels[2].view.cards.count
