"""The Windows installer and the program that it installs, under Wine. installer/windows/test.sh runs this.

The steps run in order on one new computer, as a user would take them. The last leaves a fresh installation.
"""

import contextlib
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image, ImageColor

from installer.build import SHIP
from installer.notices import ROOT
from installer.windows.sources import cache
from lashing_app.bundled_data import DEMONSTRATION_SHIPS
from lashing_app.drawing.palette import DAY
from lashing_app.version import VERSION

WINE = "sh", ROOT / "installer/windows/wine.sh"
INSTALLER = Path(os.environ["LASHING_APP_INSTALLER"])
COMPUTER = Path(os.environ.get("WINEPREFIX") or cache() / "computer")
USER = COMPUTER / "drive_c/users/Капитан Ωμέγα"
PROGRAM, DATA = USER / "AppData/Local/Programs/lashing-app", USER / "AppData/Local/lashing-app"
MENU_ENTRY = USER / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/lashing-app.lnk"
LIST_OF_APPS = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\lashing-app"
WORK, KEPT = COMPUTER / "drive_c/Рейс 12 船积图", ROOT / "build/wine"
SOUND, OVERLOADED = "планы на отход/full.edi", "планы на отход/overloaded.edi"
SIGNED_IN = {"LASHING_APP_USER": "Старпом", "LASHING_APP_PASSWORD": "пароль старпома"}


def started(*command, **variables):
    env = {name: value for name, value in os.environ.items() if name != "LASHING_APP_HOME"} | variables
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*WINE, *command], cwd=WORK, env=env, **streams)


def wine(*command, status=0, **variables):
    process = started(*command, **variables)
    output, errors = process.communicate()
    assert process.returncode == status and b"Traceback" not in errors, (output + errors).decode(
        errors="replace"
    )
    return output.decode("utf-8", "strict" if command[0] == "lashing-app" else "replace")


def app(*arguments, **options):
    return wine("lashing-app", *arguments, **options)


def files_in(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest() for path in files
    }


def assert_as_built():
    sums = dict(line.split("  ", 1)[::-1] for line in (PROGRAM / "SHA256SUMS").read_text().splitlines())
    found = files_in(PROGRAM)
    assert found.pop("SHA256SUMS") and found.pop("uninstall.exe")
    assert found == sums


def text_of(pdf):
    with contextlib.closing(pypdfium2.PdfDocument(pdf)) as document:
        return "".join(page.get_textpage().get_text_bounded() for page in document)


def wait_for(found, what):
    deadline = time.monotonic() + 120
    while not found():
        assert time.monotonic() < deadline, f"No {what} after two minutes."
        time.sleep(1)


def titled(title):
    search = "xdotool", "search", "--onlyvisible", "--name", title
    return subprocess.run(search, capture_output=True).returncode == 0


def shows(colour, picture):
    subprocess.run(["import", "-window", "root", KEPT / picture], check=True)
    with Image.open(KEPT / picture) as image:
        counts = {rgb: count for count, rgb in image.convert("RGB").getcolors(1 << 24)}
    return counts.get(ImageColor.getrgb(colour), 0) > 300


@contextlib.contextmanager
def window(*arguments, title):
    process = started("lashing-app-window", *arguments)
    try:
        wait_for(lambda: titled(title), f"window named {title}")
        yield
        wine("taskkill", "/im", "lashing-app-window.exe")  # asks it to close, as its own button does
        assert process.communicate(timeout=60)[1] == b"" and process.returncode == 0
    finally:
        process.kill()


@pytest.fixture(scope="module", autouse=True)
def new_computer():
    def switch_off():
        for option in ("--kill", "--wait"):
            subprocess.run([*WINE, "wineserver", option], capture_output=True)

    switch_off()
    for folder in (COMPUTER, KEPT):
        shutil.rmtree(folder, ignore_errors=True)
    KEPT.mkdir(parents=True)
    subprocess.run([*WINE, "wineboot", "--init"], check=True)
    subprocess.run([*WINE, "wineserver", "--wait"], check=True)
    # Wine's own processes stay, and apart from the pipes of the steps.
    subprocess.run([*WINE, "wineserver", "--persistent"], check=True)
    subprocess.run([*WINE, "wineboot"], check=True)
    shutil.copytree(ROOT / "ship_data/demo/plans", WORK / Path(SOUND).parent)
    shutil.copytree(ROOT / "ship_data/demo", WORK / "наше судно")
    shutil.copy(INSTALLER, WORK)
    yield
    switch_off()


def test_installing():
    wine(INSTALLER.name, "/S")
    assert_as_built()
    assert MENU_ENTRY.is_file() and not DATA.exists()
    assert b"LESSER GENERAL PUBLIC" in next(PROGRAM.glob("licences/PySide6*/LGPL-3.0.txt")).read_bytes()
    for_tests = (PROGRAM / "TEST-ONLY.txt").exists()
    listed = wine("reg", "query", LIST_OF_APPS, "/v", "DisplayVersion")
    assert VERSION in listed and for_tests == ("TEST-ONLY" in listed) == ("TEST-ONLY" in INSTALLER.name)


@pytest.mark.parametrize("ship", [*DEMONSTRATION_SHIPS, SHIP])
def test_the_test_conditions_agree(ship):
    if ship == SHIP:
        if not (PROGRAM / SHIP).exists():
            pytest.skip("no ship came with this installer")
        shutil.copy(PROGRAM / SHIP, WORK)
    assert "agrees" in app("verify", "--ship", ship)


def test_another_python_is_ignored():
    (WORK / "stray").mkdir()
    for folder in (WORK, WORK / "stray"):
        (folder / "typer.py").write_text("raise SystemExit(99)")
        (folder / "python311.dll").write_text("not a library")
    stray = dict.fromkeys(["PYTHONPATH", "PYTHONHOME", "WINEPATH"], rf"C:\{WORK.name}\stray")
    assert app("--version", **stray).strip() == f"lashing-app {VERSION}"
    (WORK / "typer.py").unlink()


def test_arguments_and_exit_statuses_pass_through():
    title = 'Рейс "12" & 船\\'
    result = json.loads(app("check", SOUND, "--ship", "наше судно", "--title", title, "--json"))
    assert result["verdict"] == "pass" and json.dumps(title) in json.dumps(result)
    assert "kN" in app("check", OVERLOADED, "--ship", "demo", status=3)
    assert "нет такого" in str(json.loads(app("check", "нет такого", "--ship", "demo", "--json", status=2)))
    wine("lashing-app-window", "check", OVERLOADED, "--ship", "demo", status=3)


def test_a_batch_gives_the_findings_of_linux_and_a_report_for_each_plan():
    (WORK / "отчёты").mkdir()
    pattern = SOUND.replace("full", "*")  # Windows leaves that to the program
    batch = json.loads(app("check", pattern, "--ship", "demo", "--json", "--pdf", "отчёты", status=3))
    assert [plan["verdict"] for plan in batch["plans"]] == ["pass", "fail"]
    on_linux = [sys.executable, "-m", "lashing_app", "check", WORK / OVERLOADED, "--ship", "demo", "--json"]
    env = os.environ | {"LASHING_APP_HOME": str(KEPT / "home")}
    expected = json.loads(subprocess.run(on_linux, capture_output=True, env=env).stdout)
    assert batch["plans"][1]["findings"] == expected["findings"] != []
    assert "PASS" in text_of(WORK / "отчёты/full.edi.pdf") and "FAIL" in text_of(
        WORK / "отчёты/overloaded.edi.pdf"
    )


def test_json_is_utf_8_when_the_command_prompt_redirects_it():
    line = rf'"%LOCALAPPDATA%\Programs\lashing-app\lashing-app.exe" check "{SOUND}" --ship demo --title Ω·船 --json'
    (WORK / "check.cmd").write_bytes(b"%LINE% > result.json\r\n")
    wine(
        "cmd", "/c", "check.cmd", LINE=line.replace("%LOCALAPPDATA%", rf"C:\users\{USER.name}\AppData\Local")
    )
    assert "Ω·船" in str(json.loads((WORK / "result.json").read_bytes().decode("utf-8")))


def test_a_report_and_the_manual():
    app("check", SOUND, "--ship", "demo", "--title", "Рейс 12", "--pdf", "отчёт на отход.pdf")
    assert "Рейс 12" in text_of(shutil.copy(WORK / "отчёт на отход.pdf", KEPT / "report.pdf"))
    app("manual", "--pdf", "руководство.pdf")
    assert "Back up" in text_of(WORK / "руководство.pdf")


def test_ballast_and_stow_find_their_solver():
    app("ballast", SOUND, "--ship", "demo", "--out", "балласт.csv")
    assert len((WORK / "балласт.csv").read_bytes().splitlines()) > 5
    boxes = (WORK / SOUND).with_name("load-list.csv").read_bytes().splitlines(keepends=True)
    (WORK / "список.csv").write_bytes(b"".join(boxes[:25]))
    voyage = "--ship", "demo", "--ports", "BRSSA,BRSSZ,BRPNG,UYMVD,ARBUE", "--draught", "10", "--gm", "1.5"
    # With no tanks the hull is not assessed.
    assert "24 of 24 containers placed" in app("stow", "список.csv", *voyage, status=4)


def test_the_window_shows_its_verdict_and_cannot_be_upgraded_while_open():
    with window("open", SOUND, "--ship", "demo", title="DEMO TRADER"):
        wait_for(lambda: shows(DAY.good, "window.png"), "green bars on the tiles")
        wine(INSTALLER.name, "/S", status=1)
        assert shows(DAY.good, "window.png")
    assert_as_built()


def test_the_ship_editor_opens():
    with window("ship", "edit", "наше судно", title="Ship editor"):
        wait_for(lambda: shows(DAY.background, "editor.png"), "page of the editor")


def test_a_ship_is_signed_and_installed():
    secret = {"LASHING_APP_KEY_PASSPHRASE": "слово сюрвейера"}
    (tests := WORK / "тестовые случаи").mkdir()
    shutil.copy(ROOT / "test_conditions/demo/03-deck.lashing", tests)
    app("ship", "key", "ключ", **secret)
    app(
        "ship",
        "approve",
        "наше судно",
        "--tests",
        tests.name,
        "--key",
        "ключ",
        "--out",
        "судно.ship",
        **secret,
    )
    password = SIGNED_IN["LASHING_APP_PASSWORD"]
    app("user", "add", "Старпом", "--role", "master", LASHING_APP_NEW_PASSWORD=password)
    app("ship", "install", "судно.ship", status=2)  # nobody is signed in, and there is nobody to ask
    assert "Installed" in app("ship", "install", "судно.ship", **SIGNED_IN)
    assert "Accepted" in app("accept", SOUND, "--ship", "DEMO TRADER", "--reason", "Проверено", **SIGNED_IN)


def assert_the_data_is_whole():
    assert "agrees" in app("verify", "--ship", "DEMO TRADER", **SIGNED_IN)
    assert re.search("Старпом.*ccepted", app("log", "show", **SIGNED_IN))


def test_copies_that_run_side_by_side_lose_nothing_of_each_other():
    """The suite's own tests of this need `fork`."""
    variables = SIGNED_IN | {"LASHING_APP_NEW_PASSWORD": "пароль помощника"}
    names = [f"Помощник {number}" for number in range(3)]
    copies = [started("lashing-app", "user", "add", name, "--role", "planner", **variables) for name in names]
    assert [copy.communicate()[1] for copy in copies] == [b""] * len(names)
    listed = app("user", "list", **SIGNED_IN)
    assert all(name in listed for name in names)
    assert "The log is sound" in app("log", "check", **SIGNED_IN)


def test_backup_and_restore():
    app("backup", "копия данных.zip", **SIGNED_IN)
    app("ship", "uninstall", "DEMO TRADER", **SIGNED_IN)
    app("verify", "--ship", "DEMO TRADER", status=2, **SIGNED_IN)
    assert "Restored" in app("restore", "копия данных.zip", **SIGNED_IN)
    assert_the_data_is_whole()


def test_an_upgrade_removes_the_older_files_and_keeps_the_data():
    for stale in ("_internal/lashing_app/older.py", "_internal/older.dll", "licences/older.txt"):
        (PROGRAM / stale).touch()
    app("verify", "--ship", "DEMO TRADER", status=5, **SIGNED_IN)  # the seal holds
    before = files_in(DATA)
    wine(INSTALLER.name, "/S")
    assert_as_built()
    assert files_in(DATA) == before
    assert_the_data_is_whole()


def test_uninstalling_keeps_the_data():
    before = files_in(DATA)
    wine(rf"C:\users\{USER.name}\AppData\Local\Programs\lashing-app\uninstall.exe", "/S")
    wait_for(lambda: not PROGRAM.exists() and not MENU_ENTRY.exists(), "end of the uninstaller")
    wine("reg", "query", LIST_OF_APPS, status=1)
    assert files_in(DATA) == before != {}


def test_installing_again_and_restoring_as_on_a_new_computer():
    shutil.rmtree(DATA)
    wine(INSTALLER.name, "/S")
    assert "Restored" in app("restore", "копия данных.zip")
    assert_the_data_is_whole()
    shutil.rmtree(DATA)
