"""The manual's screenshots, of the real window on the demonstration ships."""

import os
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PIL import Image, ImageQt
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QDialog, QPushButton, QWidget

from lashing_app import Slot, assess, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.assessment.confirmations import confirm
from lashing_app.desktop.advice.page import WAVE_PERIOD, WAVES_FROM
from lashing_app.desktop.dialogs.ask import ListingDialog
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.ship_editor import papers
from lashing_app.desktop.ship_editor.bays.stacks_page import BaysPage
from lashing_app.desktop.ship_editor.opening import open_folder
from lashing_app.desktop.start import new_application, open_window
from lashing_app.desktop.window import Window

SCREEN = 1366, 768
LIST = "Stowage;Container No;Size;Gross weight (kg);POD\n" + "".join(
    f"22{row:02d}82;ZZDU10000{row}0;40HC;{24_500 - 1300 * row};BRSSA\n" for row in range(9)
)


def _until(done: Callable[[], object], at_least_s: float = 0.3) -> None:
    start = time.monotonic()
    while not done() or time.monotonic() < start + at_least_s:
        if time.monotonic() > start + 60:
            raise TimeoutError("The window did not get there.")
        QApplication.processEvents()
        time.sleep(0.01)


class _Camera:
    def __init__(self, folder: Path, window: Window) -> None:
        self._folder, self.window = folder, window
        window.showNormal()
        window.resize(*SCREEN)

    def settle(self) -> None:
        _until(lambda: not self.window.session.stale)

    def shoot(self, name: str, widget: QWidget | None = None, height: int | None = None) -> None:
        """`height` keeps only the top."""
        self.settle()
        _until(lambda: True)  # the layouts and drawings follow the result
        picture = ImageQt.fromqpixmap((widget or self.window).grab()).convert("RGB")
        picture = picture.crop((0, 0, picture.width, height or picture.height))
        picture.quantize(255, dither=Image.Dither.NONE).save(self._folder / f"{name}.png", optimize=True)

    def shoot_dialog(self, name: str, kind: type[QDialog]) -> None:
        _until(lambda: self.window.findChild(kind), 1.0)
        dialog = self.window.findChildren(kind)[-1]
        self.shoot(name, dialog)
        dialog.reject()


def take_all(folder: Path) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home:
        os.environ["LASHING_APP_HOME"] = home
        application = new_application()
        for take in (_start, _voyage, _holds, _editor, _failing_plan):
            take(folder, Path(home))
        application.quit()


def _on_plan(folder: Path, ship: str, *plan: str) -> _Camera:
    camera = _Camera(folder, open_window(bundled("ship_data", ship, "plans", *plan), ship))
    camera.settle()
    return camera


def _start(folder: Path, home: Path) -> None:
    camera = _Camera(folder, open_window())
    camera.window.resize(1000, 480)
    camera.shoot("start")
    camera.window.close()


def _voyage(folder: Path, home: Path) -> None:
    camera = _on_plan(folder, "demo", "voyage", "voyage.toml")
    camera.window.commands["page_voyage"].trigger()
    _until(lambda: camera.window.workspace.verdicts.complete)
    camera.shoot("voyage")
    camera.window.close()


def _holds(folder: Path, home: Path) -> None:
    camera = _on_plan(folder, "demo-bulk", "alternate.toml")
    camera.window.commands["page_holds"].trigger()
    camera.shoot("holds")
    camera.window.close()


def _editor(folder: Path, home: Path) -> None:
    camera = _Camera(folder, open_window())
    papers.copy_ship("demo", home / "my ship")
    editor = open_folder(home / "my ship")
    editor.showNormal()
    editor.resize(*SCREEN)
    editor.show_page(page := editor.page(BaysPage))
    next(button for button in page.findChildren(QPushButton) if button.text() == "All &deck").click()
    _until(lambda: True, 3.0)  # her data is checked in a thread
    camera.shoot("editor", editor, height=editor.statusBar().y())  # which names the temporary folder
    editor.close()
    camera.window.close()


def _failing_plan(folder: Path, home: Path) -> None:
    camera = _on_plan(folder, "demo", "overloaded.edi")
    window, session = camera.window, camera.window.session
    window.commands["page_bay"].trigger()
    session.go_to(Slot(50, 11, 82))
    camera.shoot("bay")
    for name in ("tanks", "stability"):
        window.commands[f"page_{name}"].trigger()
        camera.shoot(name)
    window.commands["page_advice"].trigger()
    advice = window.workspace.advice
    advice.views["Rolling"].fields[WAVE_PERIOD].setText("13")
    advice.views["Rolling"].fields[WAVES_FROM].setText("250")
    for name in ("Cure", "Rolling"):
        advice.tabs.setCurrentWidget(view := advice.views[name])
        view.work_out()
        _until(partial(getattr, view, "piece"))
        camera.shoot(name.lower())
    window.commands["verify"].trigger()
    camera.shoot_dialog("verify", ListingDialog)
    (home / "loading list.csv").write_text(LIST, encoding="utf-8")
    window.open_file(home / "loading list.csv")
    camera.shoot_dialog("import", ImportPreview)
    overloaded = session.condition
    doubted = read_condition(
        bundled("ship_data", "demo", "plans", "full.edi"), water_density_t_m3=1.04, draught_m=11.0
    )
    session.open(
        session.ship, "demo", confirm(assess(session.ship, doubted), "density-unlikely", "Read twice")
    )
    camera.settle()
    camera.shoot("doubts", height=window.workspace.mapTo(window, QPoint()).y())
    session.open(session.ship, "demo", overloaded)
    window.commands["page_overview"].trigger()
    camera.shoot("overview")
    window.close()
