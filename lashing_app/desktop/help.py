"""The Help menu: the manual under F1, and what the program is."""

import re
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QImage, QPainter, QTextBlock, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QLineEdit,
    QListWidget,
    QMessageBox,
    QPushButton,
    QTextBrowser,
    QWidget,
)

from lashing_app.calc.rules import EDITIONS
from lashing_app.desktop import prompts
from lashing_app.desktop.session import Session
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.formats.manual import chapters, manual_folder, reference_page
from lashing_app.version import NAME, VERSION

PICTURE_WIDTH = 760


class _Browser(QTextBrowser):
    dimmed = False

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        """A picture, to fit the page."""
        image = QImage(str(manual_folder() / QUrl(name).path())).convertToFormat(QImage.Format.Format_RGB32)
        pixels = round(PICTURE_WIDTH * self.devicePixelRatioF())
        image = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
        if self.dimmed:
            with QPainter(image) as painter:
                painter.fillRect(image.rect(), QColor(0, 0, 0, 150))
        image.setDevicePixelRatio(self.devicePixelRatioF())
        return image


class Help(QDialog):
    def __init__(self, session: Session | ShipSession, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Manual")
        self.resize(1080, min(720, parent.height()))
        self._session, self._chapters = session, chapters()
        self.search, self.contents, self.browser = QLineEdit(), QListWidget(), _Browser()
        self.search.setPlaceholderText("Find a word or a message")
        self.contents.addItems([chapter.title for chapter in self._chapters])
        self.browser.setOpenLinks(False)
        self.browser.dimmed = session.palette.dark
        self.browser.document().setDocumentMargin(14)
        printing = QPushButton("Print…")
        printing.setAutoDefault(False)
        layout = QGridLayout(self)
        for row, widget in enumerate((self.search, self.contents, printing)):
            widget.setFixedWidth(220)
            layout.addWidget(widget, row, 0)
        layout.addWidget(self.browser, 0, 1, 3, 1)
        self.contents.currentRowChanged.connect(self._show)
        self.browser.anchorClicked.connect(self.follow)
        self.search.returnPressed.connect(self._find)
        printing.clicked.connect(self._print)
        self.contents.setCurrentRow(0)

    def show_chapter(self, title: str) -> None:
        self.contents.setCurrentRow([chapter.title for chapter in self._chapters].index(title))

    def follow(self, link: QUrl) -> None:
        """To a chapter or a reference page, and to the heading that the link names."""
        files, name = [chapter.file for chapter in self._chapters], link.fileName()
        in_manual = self.contents.currentRow() >= 0
        to_manual = link.path() == (name if in_manual else f"manual/{name}")
        if to_manual and name in files:
            self.contents.setCurrentRow(files.index(name))
        elif link.isRelative() and (page := reference_page(name)):
            self.contents.setCurrentRow(-1)
            self._show_text(page)
        for block in self._blocks() if link.hasFragment() else ():
            anchor = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == link.fragment():
                layout = self.browser.document().documentLayout()
                layout.documentSize()  # a long page is otherwise laid out bit by bit, and the heading moves
                self.browser.setTextCursor(QTextCursor(block))
                self.browser.verticalScrollBar().setValue(round(layout.blockBoundingRect(block).top()))
                return

    def _blocks(self) -> list[QTextBlock]:
        document = self.browser.document()
        return [document.findBlockByNumber(number) for number in range(document.blockCount())]

    def _show(self, number: int) -> None:
        if number >= 0:
            self._show_text(self._chapters[number].markdown)

    def _show_text(self, markdown: str) -> None:
        self.browser.setMarkdown(markdown)
        self.browser.moveCursor(QTextCursor.MoveOperation.Start)
        editing = QTextCursor(self.browser.document())
        editing.beginEditBlock()
        for cursor in map(QTextCursor, self._blocks()):
            if not cursor.currentTable():
                spacing = cursor.blockFormat()
                spacing.setTopMargin(12 if spacing.headingLevel() else 0)
                spacing.setBottomMargin(3 if cursor.currentList() else 7)
                cursor.setBlockFormat(spacing)
        for table in self.browser.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setCellPadding(4)
                look.setBorderBrush(QColor(self._session.palette.faint))
                look.setTopMargin(6)
                look.setBottomMargin(8)
                table.setFormat(look)
        editing.endEditBlock()
        document = self.browser.document()
        document.markContentsDirty(0, document.characterCount())  # or a long page ends at its last table

    def _find(self) -> None:
        """The next place, in this chapter or the following ones."""
        wanted, count = self.search.text().strip(), len(self._chapters)
        if not wanted or self.browser.find(wanted):
            return
        for step in range(1, count + 1):
            number, document = (self.contents.currentRow() + step) % count, QTextDocument()
            document.setMarkdown(self._chapters[number].markdown)
            if not document.find(wanted).isNull():
                self.contents.setCurrentRow(number)
                self.browser.moveCursor(QTextCursor.MoveOperation.Start)
                self.browser.find(wanted)
                return

    def _print(self) -> None:
        from lashing_app.desktop.preview import Preview
        from lashing_app.report.manual import manual_pdf

        Preview(self, {"Manual": manual_pdf}, Path.home() / "manual.pdf", dimmed=self._session.palette.dark)


def show_manual(session: Session, parent: QWidget) -> None:
    (parent.findChild(Help) or Help(session, parent)).show()


def show_about(parent: QWidget) -> None:
    rules = "\n".join(rule.title for rule in EDITIONS.values())
    text = (
        f"{NAME} {VERSION}\n\nLoads and limits:\n{rules}\n\nNo class society has approved this software. "
        "It supplements the Cargo Securing Manual and never replaces it."
    )
    prompts.message_box(parent, QMessageBox.Icon.Information, text).open()
