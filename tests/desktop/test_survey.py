"""Installing, verifying and accepting, as the people on board do it."""

import pypdfium2
import pytest
from PySide6.QtWidgets import QMessageBox

from lashing_app.bundled_data import bundled
from lashing_app.desktop import people
from lashing_app.desktop.dialogs.ask import Ask, ListingDialog
from lashing_app.desktop.reports import report_makers
from lashing_app.store import access, audit, installed, keys, users
from tests.cli import run
from tests.desktop.driving import answer, choose, click, press, rows_of, shown_message, type_into, when_shown

PASSWORD = "a long password"
OVERLOADED = bundled("ship_data", "demo", "plans", "overloaded.edi")


def fill(then=None, **texts):
    def act(form):
        for name, text in texts.items():
            type_into(form.fields[name], text, enter=False)
        if then:
            then()
        click(form.ok)
        assert not form.isVisible(), form.problem.text()

    when_shown(Ask, act)


def listing(qtbot, window):
    qtbot.waitUntil(
        lambda: any(found.isVisible() for found in window.findChildren(ListingDialog)), timeout=60_000
    )
    return window.findChildren(ListingDialog)[-1]


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("LASHING_APP_KEY_PASSPHRASE", PASSWORD)
    monkeypatch.setattr(keys, "_SCRYPT_COST", 2)
    key, out = tmp_path / "key.pem", tmp_path / "demo.ship"
    assert run("ship", "key", key).exit_code == 0
    tests = bundled("test_conditions", "demo")
    assert (
        run(
            "ship", "approve", bundled("ship_data", "demo"), "--tests", tests, "--key", key, "--out", out
        ).exit_code
        == 0
    )
    access.set_prompter(people.prompt_sign_in)
    yield out
    access.set_prompter(None)
    access.sign_out()


def test_a_test_condition_opens_read_only_and_can_be_copied(start, settle):
    window = start()
    menu = window.menus["cases"]
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    settle(window.session)
    stored = window.session.condition
    window.session.select(stored.containers[:1])
    press(window, "Del")
    assert window.session.condition is stored and "read-only" in window.windowTitle()
    window.commands["copy"].trigger()
    window.session.select(window.session.condition.containers[:1])
    press(window, "Del")
    assert len(window.session.condition.containers) == len(stored.containers) - 1


def test_install_verify_and_accept(start, settle, qtbot, store):
    window = start(OVERLOADED, "demo")
    session = window.session

    def keep_the_code():
        answer(QMessageBox.StandardButton.Ok)
        choose(store)
        answer(QMessageBox.StandardButton.Yes)

    fill(keep_the_code, name="admin", new=PASSWORD, again=PASSWORD)
    window.commands["install"].trigger()
    verified = listing(qtbot, window)
    assert {row[-1] for row in rows_of(verified.table)} == {"agrees"}
    verified.reject()
    settle(session)
    assert session.result.approved and not window.standing.banner.isVisible()

    type_into(window.inputs.gm, "1.1")
    assert session.condition.gm_m != 1.1 and "planner" in window.banner.label.text()
    press(window, "Esc")
    window.commands["accept"].trigger()
    assert "master" in shown_message(window)

    users.add("master", PASSWORD, ["master"])
    fill(name="master", password=PASSWORD)
    window.commands["sign_in"].trigger()
    type_into(window.inputs.gm, "1.05")
    settle(session)
    fill(reason="<b>Shifting berth</b> only")
    window.commands["accept"].trigger()
    assert "Accepted for departure by master" in window.standing.label.text()
    text = (
        pypdfium2.PdfDocument(report_makers(session)["Summary"](lambda *_: None))[0]
        .get_textpage()
        .get_text_range()
    )
    assert "<b>Shifting berth</b> only" in text and "revision 1" in text and "key fingerprint" in text
    type_into(window.inputs.gm, "1.06")
    settle(session)
    assert "Accepted" not in window.standing.label.text()
    qtbot.waitUntil(lambda: "ACCEPTANCE VOID" in window.standing.label.text())
    session.undo()
    qtbot.waitUntil(lambda: window.standing.label.text().startswith("Accepted for departure"))

    window.commands["log"].trigger()
    log = listing(qtbot, window)
    assert "sound" in log.statement.text() and len(rows_of(log.table)) >= 5
    assert audit.entries()[-1].hash in log.statement.text()
    log.reject()
    window.commands["restore"].trigger()  # refused before a file is asked for
    assert "administrator" in shown_message(window)


def test_altered_data_gives_a_blocking_message_and_no_result(start, store):
    window = start()
    store.write_bytes(store.read_bytes()[:-5000])
    window.documents.use_ship(str(store))
    assert store.name in shown_message(window)
    assert window.session.ship_source == "demo"


def test_a_new_key_is_shown_first_and_not_pinned_if_it_is_declined(start, store):
    window, asked = start(OVERLOADED, "demo"), []
    users.create_first_administrator("admin", PASSWORD)

    def decline(box):
        asked.append(" ".join(box.text().split()))
        box.button(QMessageBox.StandardButton.No).click()

    choose(store)
    when_shown(QMessageBox, decline)
    window.commands["install"].trigger()
    assert installed.examine(store).approval.key_fingerprint in asked[0] and installed.pins() == []
