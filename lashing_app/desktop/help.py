"""The manual under F1."""

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from lashing_app.bundled_data import bundled
from lashing_app.desktop.commands import key_table


class Help(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Manual")
        self.resize(900, min(700, parent.height()))
        page = bundled("docs", "manual", "window.md")
        self.browser = QTextBrowser()
        self.browser.setOpenLinks(False)
        self.browser.document().setBaseUrl(QUrl.fromLocalFile(page))
        self.browser.setMarkdown(f"{page.read_text(encoding='utf-8')}\n## Menus and keys\n\n{key_table()}")
        QVBoxLayout(self).addWidget(self.browser)
