"""What a printer gets, seen by printing to a PDF file."""

import ctypes
from functools import partial

import numpy as np
import pypdfium2
import pytest
from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo
from PySide6.QtWidgets import QWidget

from lashing_app.desktop import preview, prompts
from lashing_app.report import condition_report
from lashing_app.report.layout.blocks import heading
from lashing_app.report.layout.document import PageFrame, build_document
from tests.report.test_papers import pages
from tests.small_ship import box, check

A4, LETTER = QPageSize.PageSizeId.A4, QPageSize.PageSizeId.Letter


@pytest.fixture(scope="module")
def report():
    return condition_report(check(box("0020182"), box("0020184", id="ΩМЕГА (1)-")))


@pytest.fixture
def printed(qtbot, tmp_path):
    def printed(pdf, first, last, paper=A4, margin_pt=10):
        printer, parent = QPrinter(QPrinter.PrinterMode.HighResolution), QWidget()
        qtbot.addWidget(parent)
        printer.setOutputFileName(str(tmp_path / "paper.pdf"))
        margins = QMarginsF(*[margin_pt] * 4)
        printer.setPageLayout(QPageLayout(QPageSize(paper), QPageLayout.Orientation.Landscape, margins))
        printer.setFromTo(first, last)
        preview.print_pages(pdf, printer, parent)
        return (tmp_path / "paper.pdf").read_bytes()

    return printed


def ink(page):
    return 255.0 - np.asarray(page.render(grayscale=True).to_pil())


def bold_share(page):
    texts, bold = page.get_textpage(), []
    for at in range(texts.count_chars()):
        if chr(pypdfium2.raw.FPDFText_GetUnicode(texts, at)).isalnum():
            name = ctypes.create_string_buffer(99)
            pypdfium2.raw.FPDFText_GetFontInfo(texts, at, name, len(name), ctypes.c_int())
            bold.append(b"Bold" in name.value)
    return np.mean(bold)


def test_the_chosen_pages_are_printed_as_text_and_lines(report, printed):
    seen = pypdfium2.PdfDocument(report)
    paper = printed(report, len(seen) - 1, len(seen))
    assert len(paper) < len(report)
    for got, sent in zip(pages(paper), pages(report)[-2:], strict=True):
        assert sorted(got.replace(" ", "")) == sorted(sent.replace(" ", ""))
    for page, source in zip(pypdfium2.PdfDocument(paper), list(seen)[-2:], strict=True):
        assert not list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
        assert bold_share(page) == pytest.approx(bold_share(source), abs=0.05)
        got, sent = (ink(own)[:594, :840].reshape(99, 6, 140, 6).sum((1, 3)) for own in (page, source))
        assert np.corrcoef(got.ravel(), sent.ravel())[0, 1] > 0.97


@pytest.mark.parametrize("paper", [A4, LETTER])
def test_nothing_is_lost_in_a_wide_margin(report, printed, paper):
    (page,) = pypdfium2.PdfDocument(sheet := printed(report, 1, 1, paper, margin_pt=50))
    inked = ink(page) > 0
    assert inked[50:-50, 50:-50].sum() == inked.sum() > 0
    assert "page 1 of" in pages(sheet)[0]


def test_windows_with_no_printer_says_so(qtbot, monkeypatch, tmp_path):
    shown, parent = [], QWidget()
    qtbot.addWidget(parent)
    pdf = build_document(PageFrame(None, "Test", "page"), [partial(heading, "Heading")])
    dialog = preview.Preview(parent, {"Test": lambda progress: pdf}, tmp_path / "a.pdf", dimmed=False)
    qtbot.waitUntil(dialog.print_button.isEnabled)
    monkeypatch.setattr(preview, "NEEDS_A_PRINTER", True)
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", list)
    monkeypatch.setattr(prompts, "show_errors", lambda parent, findings: shown.extend(findings))
    dialog.print_button.click()
    assert [finding.code for finding in shown] == ["printer-none"]
