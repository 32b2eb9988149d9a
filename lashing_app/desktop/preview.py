"""Print preview. The pages on screen, on the printer and in the file are one and the same PDF."""

import re
import sys
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path

import pypdfium2
from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPageLayout, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QComboBox,
    QDialog,
    QLabel,
    QProgressDialog,
    QPushButton,
    QWidget,
)

from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.words import counted
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.layout import column, row
from lashing_app.formats.files import write_atomically
from lashing_app.messages import program, report

Maker = Callable[[prompts.Progress], bytes]
MARGIN = 12
NEEDS_A_PRINTER = sys.platform == "win32"
"""Without one, Windows' print dialog does not open, and does not say why."""


def page_image(document: pypdfium2.PdfDocument, number: int, width_px: int) -> QImage:
    page = document[number]
    bitmap = page.render(scale=width_px / page.get_width(), rev_byteorder=True, prefer_bgrx=True)
    return QImage(
        bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
    ).copy()


def print_pages(pdf: bytes, printer: QPrinter, parent: QWidget) -> None:
    from lashing_app.desktop.printing import chosen_pages, print_page

    document = pypdfium2.PdfDocument(pdf)
    if not (numbers := chosen_pages(printer, len(document))):
        return
    painter = QPainter()
    if not painter.begin(printer):
        prompts.show_errors(parent, [program.NOT_PRINTED.finding()])
        return
    progress = QProgressDialog("Printing…", "Cancel", 0, len(numbers), parent)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    progress.setMinimumDuration(300)
    for count, number in enumerate(numbers):
        progress.setValue(count)
        if progress.wasCanceled():
            printer.abort()
            break
        if count:
            printer.newPage()
        print_page(document[number], printer, painter)
    if not painter.end() and not progress.wasCanceled():
        prompts.show_errors(parent, [program.NOT_PRINTED.finding()])
    progress.reset()
    progress.deleteLater()


def save_pdf(parent: QWidget, path: Path, pdf: bytes) -> bool:
    try:
        write_atomically(path, pdf)
    except InputError as error:
        prompts.show_errors(parent, error.findings)
        return False
    return True


def choose_pdf(parent: QWidget, suggestion: Path) -> Path | None:
    return prompts.choose_file(parent, "Save as PDF", suggestion, "PDF (*.pdf)", ".pdf")


class Pages(QAbstractScrollArea):
    """All pages in a column, as wide as the window. Only those in sight are drawn."""

    def __init__(self, dimmed: bool) -> None:
        super().__init__()
        self.document: pypdfium2.PdfDocument | None = None
        self._dimmed, self._image = dimmed, lru_cache(maxsize=6)(page_image)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def show_pdf(self, pdf: bytes) -> None:
        self.document = pypdfium2.PdfDocument(pdf)
        self.verticalScrollBar().setValue(0)
        self._fit()

    def _page_size(self) -> QSize:
        width, height = self.document[0].get_size() if self.document else (1, 1)
        across = max(self.viewport().width() - 2 * MARGIN, 50)
        return QSize(across, round(across * height / width))

    def _fit(self) -> None:
        bar, step = self.verticalScrollBar(), self._page_size().height() + MARGIN
        bar.setRange(0, max(0, step * len(self.document or ()) + MARGIN - self.viewport().height()))
        bar.setPageStep(step)
        bar.setSingleStep(40)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        size, scrolled = self._page_size(), self.verticalScrollBar().value()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.palette().mid())
            for number in range(len(self.document or ())):
                area = QRect(QPoint(MARGIN, MARGIN + number * (size.height() + MARGIN) - scrolled), size)
                if area.intersects(event.rect()):
                    pixels = round(size.width() * self.devicePixelRatio())
                    painter.drawImage(area, self._image(self.document, number, pixels))
                    if self._dimmed:  # white paper would cost the watch its night vision
                        painter.fillRect(area, QColor(0, 0, 0, 150))


class Preview(QDialog):
    def __init__(
        self, parent: QWidget, makers: Mapping[str, Maker], suggestion: Path, *, dimmed: bool
    ) -> None:
        """`makers` are the documents to choose from, by name."""
        super().__init__(parent)
        self.setWindowTitle("Print preview")
        self.resize(parent.size() * 0.94)
        self.pdf, self._makers, self._suggestion, self._shown = b"", makers, suggestion, 0
        self.choice, self.count, self.pages = QComboBox(), QLabel(), Pages(dimmed)
        self.print_button, self.save_button = QPushButton("&Print…"), QPushButton("&Save as PDF…")
        close = QPushButton("Close")
        self.choice.addItems(list(makers))
        self.choice.setVisible(len(makers) > 1)
        tools = row(self.choice, (self.count, 1), self.print_button, self.save_button, close)
        column(tools, self.pages, on=self)
        self.choice.activated.connect(self._make)
        self.print_button.clicked.connect(self._print)
        self.save_button.clicked.connect(self._save)
        close.clicked.connect(self.reject)
        self.print_button.setEnabled(False)
        self.save_button.setEnabled(False)
        self.open()
        self._make(0)

    def _make(self, index: int) -> None:
        # The old choice stays until the new document is there, so that cancelling changes nothing.
        self.choice.setCurrentIndex(self._shown)
        maker = list(self._makers.values())[index]
        prompts.LongTask(self, "Preparing the document…", maker, lambda pdf: self._show(index, pdf))

    def _show(self, index: int, pdf: bytes) -> None:
        self.pdf, self._shown = pdf, index
        self.choice.setCurrentIndex(index)
        self.pages.show_pdf(pdf)
        self.pages.setFocus()
        self.count.setText(counted(len(self.pages.document or ()), "page"))
        self.print_button.setEnabled(True)
        self.save_button.setEnabled(True)

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        if NEEDS_A_PRINTER and not QPrinterInfo.availablePrinterNames():
            prompts.show_errors(self, [report.NO_PRINTER.finding()])
            return
        printer.setPageOrientation(QPageLayout.Orientation.Landscape)
        printer.setDocName(self._suggestion.stem)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.pages.document or ()))
        if dialog.exec():
            print_pages(self.pdf, printer, self)

    def _save(self) -> None:
        name = self._suggestion
        if len(self._makers) > 1:  # so that one paper is not saved over another
            paper = "-".join(re.findall(r"\w+", self.choice.currentText().lower()))
            name = name.with_stem(f"{name.stem}-{paper}")
        if (path := choose_pdf(self, name)) and save_pdf(self, path, self.pdf):
            self.count.setText(f"{counted(len(self.pages.document or ()), 'page')}, saved")
