"""Sends a PDF to a printer as lines and text, by painting each of its objects again."""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QImage, QPainter, QPainterPath, QPen, QTransform
from PySide6.QtPrintSupport import QPrinter

from lashing_app.report.layout.fonts import font_file

BLANK_EDGE = 14.0
"""Points on every side of a page that hold no ink, and so may lie in the printer's margin."""
EM = 1000
"""Text is set at this size and scaled down, so that no device rounds its widths."""


def chosen_pages(printer: QPrinter, count: int) -> list[int]:
    """From 0, in the order and as often as they are to be sent."""
    ranges = printer.pageRanges()
    numbers = [number for number in range(count) if ranges.isEmpty() or ranges.contains(number + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        numbers.reverse()
    return numbers if printer.supportsMultipleCopies() else numbers * printer.copyCount()


def print_page(page: pypdfium2.PdfPage, printer: QPrinter, painter: QPainter) -> None:
    """At full size on A4, and smaller only if the paper or the printer's margins would cut something off."""
    width, height = page.get_size()
    paper, printable = printer.paperRect(QPrinter.Unit.DevicePixel), QRectF(painter.viewport())
    scale = min(
        paper.width() / width,
        paper.height() / height,
        printable.width() / (width - 2 * BLANK_EDGE),
        printable.height() / (height - 2 * BLANK_EDGE),
    )
    middle = printable.center()
    onto = QTransform(scale, 0, 0, -scale, middle.x() - scale * width / 2, middle.y() + scale * height / 2)
    texts = page.get_textpage()
    for number in range(pdfium.FPDFPage_CountObjects(page)):
        _paint(painter, pdfium.FPDFPage_GetObject(page, number), onto, texts)
    painter.resetTransform()
    texts.close()


def _paint(painter: QPainter, item: Any, outer: QTransform, texts: pypdfium2.PdfTextPage) -> None:
    matrix, kind = pdfium.FS_MATRIX(), pdfium.FPDFPageObj_GetType(item)
    pdfium.FPDFPageObj_GetMatrix(item, matrix)
    onto = QTransform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f) * outer
    if kind == pdfium.FPDF_PAGEOBJ_FORM:
        for number in range(pdfium.FPDFFormObj_CountObjects(item)):
            _paint(painter, pdfium.FPDFFormObj_GetObject(item, number), onto, texts)
    elif kind == pdfium.FPDF_PAGEOBJ_TEXT:
        _text(painter, item, onto, texts)
    elif kind == pdfium.FPDF_PAGEOBJ_PATH:
        _path(painter, item, onto)
    else:
        _picture(painter, item, onto)


def _read(getter: Callable[..., int], item: Any, kind: Any, count: int = 1) -> list[Any]:
    """What one of PDFium's functions hands back through pointers."""
    values = [kind() for _ in range(count)]
    getter(item, *values)
    return [value.value for value in values]


def _colour(getter: Callable[..., int], item: Any) -> QColor:
    return QColor(*_read(getter, item, ctypes.c_uint, 4))


@cache
def _font(bold: bool) -> QFont:
    """The documents' own. Qt finds another for a character that it lacks."""
    font = QFont(
        QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFontFromData(font_file(bold)))
    )
    font.setPixelSize(EM)
    font.setBold(bold)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    return font


def _text(painter: QPainter, item: Any, onto: QTransform, texts: pypdfium2.PdfTextPage) -> None:
    letters = (pdfium.FPDF_WCHAR * 2048)()  # a line of a page has a few hundred
    length = pdfium.FPDFTextObj_GetText(item, texts, letters, ctypes.sizeof(letters))
    # PDFium gives a hyphen at the end of a line as a control character.
    text = bytes(letters)[:length].decode("utf-16-le").rstrip("\0 ").replace("\x02", "-")
    (size,) = _read(pdfium.FPDFTextObj_GetFontSize, item, ctypes.c_float)
    painter.setTransform(QTransform.fromScale(size / EM, -size / EM) * onto)
    painter.setFont(
        _font(pdfium.FPDFFont_GetWeight(pdfium.FPDFTextObj_GetFont(item)) >= QFont.Weight.DemiBold)
    )
    painter.setPen(_colour(pdfium.FPDFPageObj_GetFillColor, item))
    painter.drawText(QPointF(), text)


def _path(painter: QPainter, item: Any, onto: QTransform) -> None:
    """The documents have no curves."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for number in range(pdfium.FPDFPath_CountSegments(item)):
        segment = pdfium.FPDFPath_GetPathSegment(item, number)
        starts = pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_MOVETO
        (path.moveTo if starts else path.lineTo)(
            *_read(pdfium.FPDFPathSegment_GetPoint, segment, ctypes.c_float, 2)
        )
        if pdfium.FPDFPathSegment_GetClose(segment):
            path.closeSubpath()
    filled, stroked = _read(pdfium.FPDFPath_GetDrawMode, item, ctypes.c_int, 2)
    painter.setTransform(onto)
    painter.setBrush(_colour(pdfium.FPDFPageObj_GetFillColor, item) if filled else Qt.BrushStyle.NoBrush)
    painter.setPen(_pen(item) if stroked else Qt.PenStyle.NoPen)
    painter.drawPath(path)


def _pen(item: Any) -> QPen:
    (weight,) = _read(pdfium.FPDFPageObj_GetStrokeWidth, item, ctypes.c_float)
    pen = QPen(_colour(pdfium.FPDFPageObj_GetStrokeColor, item), weight)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.SvgMiterJoin)
    dash = (ctypes.c_float * 1)()
    if weight and pdfium.FPDFPageObj_GetDashCount(item) and pdfium.FPDFPageObj_GetDashArray(item, dash, 1):
        pen.setDashPattern([dash[0] / weight] * 2)
    return pen


def _picture(painter: QPainter, item: Any, onto: QTransform) -> None:
    """Only the manual has any."""
    bitmap = pypdfium2.PdfBitmap.from_raw(pdfium.FPDFImageObj_GetBitmap(item))
    picture = bitmap.to_pil().convert("RGB")
    width, height = picture.size
    image = QImage(picture.tobytes(), width, height, 3 * width, QImage.Format.Format_RGB888).copy()
    painter.setTransform(QTransform(1, 0, 0, -1, 0, 1) * onto)
    painter.drawImage(QRectF(0, 0, 1, 1), image)
