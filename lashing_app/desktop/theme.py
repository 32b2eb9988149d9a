"""The look of the widgets, in the colours of the drawings."""

from functools import cache
from importlib.resources import files
from string import Template
from typing import Protocol

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

from lashing_app.drawing.palette import Palette, blend
from lashing_app.drawing.shapes import Colour

STYLE_ARGUMENTS = "-style", "Fusion"
"""For the application: the sheet below counts on this style."""
FONT_PX = 13
"""In Qt's device-independent pixels, like every size here, so all grow together on a dense screen."""


class Coloured(Protocol):
    """Whatever knows the colours of the moment: a condition's session, or the ship editor's."""

    palette: Palette


# Spin boxes and combo boxes keep Fusion's own frames: a styled frame would lose their arrows.
_SHEET = Template("""
QToolTip { color: $ink; background: $panel; border: 1px solid $steel; padding: 4px 6px; }
QMenuBar { background: $panel; }
QMenuBar::item { padding: 4px 10px; background: transparent; }
QMenu { background: $background; border: 1px solid $steel; padding: 4px; }
QMenu::item { padding: 5px 24px 5px 14px; border-radius: 3px; }
QMenuBar::item:selected, QMenu::item:selected { background: $chosen; color: $ink; }
QMenu::item:disabled { color: $steel; }
QMenu::separator { height: 1px; background: $faint; margin: 4px 6px; }
QToolBar { background: $panel; border: none; spacing: 2px; }
QStatusBar { background: $panel; color: $muted; }
QStatusBar::item { border: none; }
QTabWidget::pane { border: none; border-top: 1px solid $faint; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { color: $muted; background: transparent; padding: 4px 11px; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: $ink; background: $hover; }
QTabBar::tab:selected { color: $ink; background: $background; border-bottom-color: $rod; }
QTableView, QTreeView, QListView, QTextEdit, QPlainTextEdit { border: 1px solid $faint; gridline-color: $faint;
    selection-background-color: $chosen; selection-color: $ink; }
QHeaderView { background: $panel; }
QHeaderView::section, QTableCornerButton::section { color: $muted; background: $panel; padding: 3px 6px;
    border: none; border-bottom: 1px solid $faint; }
QPushButton { background: $background; border: 1px solid $edge; border-radius: 4px; padding: 4px 12px; }
QToolButton { background: transparent; border: 1px solid transparent; border-radius: 4px; padding: 3px 5px; }
QPushButton:hover, QToolButton:hover { background: $hover; }
QPushButton:pressed, QPushButton:checked, QToolButton:pressed, QToolButton:checked { background: $chosen; }
QPushButton:default, QPushButton:focus, QToolButton:focus { border-color: $rod; }
QPushButton:disabled, QToolButton:disabled { color: $steel; background: transparent; }
QLineEdit { background: $background; border: 1px solid $edge; border-radius: 4px; padding: 3px 5px; }
QLineEdit:focus { border-color: $rod; }
QLineEdit:disabled { background: $panel; color: $muted; }
QAbstractSpinBox QLineEdit, QComboBox QLineEdit { border: none; padding: 0; }
QLineEdit[invalid="true"], QComboBox[invalid="true"], QAbstractSpinBox[invalid="true"] {
    border: 2px solid $failed; padding: 2px 4px; }
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked { width: 12px; height: 12px;
    background: $background; border: 1px solid $steel; border-radius: 2px; }
QRadioButton::indicator:unchecked { border-radius: 7px; }
QRadioButton::indicator:checked { width: 12px; height: 12px; background: $rod; border: 1px solid $rod;
    border-radius: 7px; }
QGroupBox { border: none; border-top: 1px solid $faint; margin-top: 9px; padding-top: 8px; }
QGroupBox::title { subcontrol-origin: margin; color: $muted; padding-right: 6px; }
QProgressBar { background: $background; border: 1px solid $faint; border-radius: 3px; text-align: center; }
QProgressBar::chunk { background: $chosen; }
QSplitter::handle, QMainWindow::separator { background: $faint; }
QSplitter::handle:hover, QMainWindow::separator:hover { background: $rod; }
QScrollBar { background: $panel; border: none; }
QScrollBar:vertical { width: 12px; }
QScrollBar:horizontal { height: 12px; }
QScrollBar::handle { background: $edge; border-radius: 4px; margin: 2px; }
QScrollBar::handle:vertical { min-height: 28px; }
QScrollBar::handle:horizontal { min-width: 28px; }
QScrollBar::handle:hover { background: $steel; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
""")


@cache
def font_family() -> str:
    """The report's font, so that labels fit on the screen as they do on paper."""
    for name in ("Regular", "Bold"):
        data = (files("font_roboto") / "files" / f"Roboto-{name}.ttf").read_bytes()
        QFontDatabase.addApplicationFontFromData(data)
    return "Roboto"


def apply_theme(app: QApplication, palette: Palette) -> None:
    # Windows then darkens the title bar too.
    app.styleHints().setColorScheme(Qt.ColorScheme.Dark if palette.dark else Qt.ColorScheme.Light)
    font = QFont(font_family())
    font.setPixelSize(FONT_PX)
    app.setFont(font)
    chosen = blend(palette.rod, palette.background, 0.32 if palette.dark else 0.2)  # behind what is selected
    app.setPalette(_widget_colours(palette, chosen))
    colours = {name: getattr(palette, name) for name in Palette.__dataclass_fields__}
    hover, edge = blend(palette.rod, palette.panel, 0.1), blend(palette.steel, palette.faint, 0.4)
    app.setStyleSheet(_SHEET.substitute(colours, chosen=chosen, hover=hover, edge=edge))


def _widget_colours(palette: Palette, chosen: Colour) -> QPalette:
    role, colours = QPalette.ColorRole, QPalette(QColor(palette.panel), QColor(palette.panel))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText)
    for colour, roles in (
        (palette.ink, texts),
        (palette.background, (role.Base,)),
        (blend(palette.panel, palette.background, 0.6), (role.AlternateBase,)),
        (palette.panel, (role.ToolTipBase,)),
        (palette.faint, (role.Mid, role.Midlight)),
        (palette.muted, (role.PlaceholderText,)),
        (palette.rod, (role.Link, role.LinkVisited, role.Accent)),
        (palette.failed, (role.BrightText,)),
        (chosen, (role.Highlight,)),
    ):
        for each in roles:
            colours.setColor(each, QColor(colour))
    for each in texts:
        colours.setColor(QPalette.ColorGroup.Disabled, each, QColor(palette.steel))
    return colours
