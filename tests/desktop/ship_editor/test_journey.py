"""From a real stow plan to a signed, installed and verified ship, through the widgets alone.

The figures that are typed stand for those of a manual. They are not the real ship's.
"""

from PySide6.QtWidgets import QMessageBox

from lashing_app.api.ships import load_ship
from lashing_app.desktop.dialogs.ask import Ask
from lashing_app.desktop.ship_editor import opening
from lashing_app.store import audit, verifications
from tests.desktop.driving import answer, choose, click, shown_message, type_into, when_shown
from tests.desktop.ship_editor.editing import close_all, fill_in, follow, sized, tasks, turn_to
from tests.shared_data import shared
from tests.store.people import cheap_people, sign_in_as  # noqa: F401

PASSPHRASE = "twelve tiers of boxes"
TYPED = {
    ("ship", "lbp_m"): 260,
    ("ship", "breadth_m"): 32.25,
    ("ship", "block_coefficient"): 0.66,
    ("deck", "twistlock_shear_swl_kn"): 200,
    ("rods", "short", "diameter_mm"): 26,
}


def draft(window, plan, folder):
    def add_plan(form):
        choose(plan)
        click(form.details.add)
        type_into(form.fields["folder"], str(folder), enter=False)
        click(form.ok)

    when_shown(Ask, add_plan)
    window.commands["new_ship"].trigger()
    editor = opening.OPEN[folder.resolve()]
    assert "mid-bay" in shown_message(editor)
    return sized(editor)


def replace_settings(qtbot, editor):
    """Down the list, until only the stacks' estimates are left."""
    while (task := tasks(qtbot, editor, "estimate")[0]).place.path:
        page, path = follow(editor, task), task.place.path
        if path in TYPED:
            type_into(page.editors[path].lines[0], str(TYPED[path]))
        elif path == ("rules", "routes"):
            page.editors[path].boxes["intra-asia"].click()
            click(page.editors[path].checked)
        else:
            click(editor.to_do.checked)
        assert not editor.session.data.is_estimated(*path)


def replace_stacks(qtbot, editor):
    page = follow(editor, tasks(qtbot, editor, "estimate")[0])
    click(page.buttons["All deck"])
    type_into(page.form.fields["max_mass_t", "long"], "140")
    click(page.buttons["Both"])
    click(page.buttons["Checked against the manual"])
    for box in page.dialog.ticks.values():
        box.setChecked(True)
    click(page.dialog.ok)


def sign(qtbot, page, plan, key):
    choose(plan)
    fill_in(name="Voyage 20", draught="11.5", gm="1,5")
    click(page.buttons["Add a plan…"])
    choose(key)
    fill_in(passphrase=PASSPHRASE, again=PASSPHRASE)
    click(page.buttons["Make a key…"])
    fill_in(passphrase=PASSPHRASE, by="Superintendent")
    click(page.buttons["Sign…"])
    qtbot.waitUntil(lambda: page.store is not None, timeout=60_000)


def test_a_plan_becomes_a_signed_and_verified_ship(qtbot, start, tmp_path, request):
    request.addfinalizer(close_all)
    plan, folder = shared("baplie", "uasc_jubail_v20.edi"), tmp_path / "jubail"
    sign_in_as("administrator")
    editor = draft(start(None, "demo"), plan, folder)
    assert load_ship(folder).mark == "ESTIMATED, NOT APPROVED"

    replace_settings(qtbot, editor)
    replace_stacks(qtbot, editor)
    assert tasks(qtbot, editor, "estimate") == tasks(qtbot, editor, "fault") == []

    page = turn_to(editor, "Sign and install")
    sign(qtbot, page, plan, tmp_path / "approver.key")
    answer(QMessageBox.StandardButton.Yes)
    click(page.buttons["Install…"])
    qtbot.waitUntil(lambda: page.verification is not None, timeout=60_000)

    ship = load_ship("UASC JUBAIL")
    assert ship.standing == "approved" and ship.approval.revision == 1 and not ship.has_estimates
    assert ship.fingerprint == load_ship(folder).fingerprint and not editor.is_modified
    assert (ship.particulars.lbp_m, ship.rods["short"].diameter_mm) == (260, 26)
    assert "intra-asia" not in ship.rules.routes
    assert {line.max_mass_t for line in ship.lines if line.level == "deck" and line.bay % 2 == 0} == {140}
    assert page.verification.passed and page.verification.cases[0].count > 1000
    assert [run.passed for run in verifications.history(ship)] == [True]
    assert any("UASC JUBAIL" in entry.summary for entry in audit.entries())
    assert "estimated" not in (folder / "ship.toml").read_text().lower()

    session, step = page.session, page.notes["verify"]
    assert "PASS" in step.text()
    session.apply(
        "a change", session.data.with_file("ship.toml", session.data.files["ship.toml"] + b"# More\n")
    )
    qtbot.waitUntil(lambda: "not verified" in step.text() and "PASS" not in step.text())
    assert page.conditions.topLevelItem(0).text(6) == ""
    session.history.undo()
    qtbot.waitUntil(lambda: "PASS" in step.text())
