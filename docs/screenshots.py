"""The manual's screenshots, of the real window on the demonstration ship."""

import os
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PIL import Image, ImageQt
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from lashing_app import Slot, assess, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.assessment.confirmations import confirm
from lashing_app.desktop.advice.page import WAVE_PERIOD, WAVES_FROM
from lashing_app.desktop.dialogs.ask import ListingDialog
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.start import open_window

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


def take_all(folder: Path) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home:
        os.environ["LASHING_APP_HOME"] = home
        application = QApplication([])
        _take(folder, Path(home))
        application.quit()


def _take(folder: Path, home: Path) -> None:
    window = open_window(bundled("ship_data", "demo", "plans", "overloaded.edi"), "demo")
    window.showNormal()
    window.resize(1366, 768)
    session = window.session

    def shoot(name: str, widget: QWidget = window) -> None:
        _until(lambda: not session.stale)
        _until(lambda: True)  # the layouts follow the result
        ImageQt.fromqpixmap(widget.grab()).convert("RGB").quantize(255, dither=Image.Dither.NONE).save(
            folder / f"{name}.png", optimize=True
        )

    def shoot_dialog(name: str, kind: type[QDialog]) -> None:
        _until(lambda: window.findChild(kind), 1.0)
        dialog = window.findChildren(kind)[-1]
        shoot(name, dialog)
        dialog.reject()

    _until(lambda: not session.stale)
    session.go_to(Slot(50, 11, 82))
    shoot("bay")
    for name in ("tanks", "stability"):
        window.commands[f"page_{name}"].trigger()
        shoot(name)
    window.commands["page_advice"].trigger()
    advice = window.workspace.advice
    advice.views["Rolling"].fields[WAVE_PERIOD].setText("13")
    advice.views["Rolling"].fields[WAVES_FROM].setText("250")
    for name in ("Cure", "Rolling"):
        advice.tabs.setCurrentWidget(view := advice.views[name])
        view.work_out()
        _until(partial(getattr, view, "piece"))
        shoot(name.lower())
    window.commands["verify"].trigger()
    shoot_dialog("verify", ListingDialog)
    (home / "loading list.csv").write_text(LIST, encoding="utf-8")
    window.open_file(home / "loading list.csv")
    shoot_dialog("import", ImportPreview)
    overloaded = session.condition
    doubted = read_condition(
        bundled("ship_data", "demo", "plans", "full.edi"), water_density_t_m3=1.04, draught_m=11.0
    )
    session.open(
        session.ship, "demo", confirm(assess(session.ship, doubted), "density-unlikely", "Read twice")
    )
    window.commands["page_tanks"].trigger()
    shoot("doubts")
    session.open(session.ship, "demo", overloaded)
    window.commands["night"].trigger()
    window.commands["page_overview"].trigger()
    shoot("overview")
    window.close()
