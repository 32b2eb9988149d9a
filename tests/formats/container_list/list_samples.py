"""One small stow as a list, and ways to save it."""

import io

import xlsxwriter
import xlwt

from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.formats.container_list import Reading, read_list

HEADINGS = ["Stowage", "Container No.", "ISO", "Gross weight (kg)", "POD"]
ROWS = [
    [20182, "CSQU3054383", "45G1", 24500, "NLRTM"],
    [20184, "MSKU9070323", "42G1", 12125, "DEHAM"],
    [50282, "TEXU3070079", "22G1", 2300, "NLRTM"],
]
STOW = [("0020182", "45G1", 24.5), ("0020184", "42G1", 12.125), ("0050282", "22G1", 2.3)]


def read(data, **choices):
    return read_list(data.encode() if isinstance(data, str) else data, "list", Reading(**choices))


def stow(condition):
    return [(box.place, box.size_type, box.mass_t) for box in condition.containers]


def codes(condition):
    return {finding.code for finding in condition.findings}


def stops_a_pass(condition):
    return any(f.severity != "warning" for f in (*condition.findings, *faults_in(condition.containers)))


def text_of(rows, separator=",", encoding="utf-8"):
    return "".join(separator.join(map(str, row)) + "\r\n" for row in rows).encode(encoding)


def html_of(rows):
    cells = "".join(
        "<tr>" + "".join(f"<td><b>{cell}</b>&nbsp;</td>" for cell in row) + "</tr>" for row in rows
    )
    return f"<html><body><table><tr><th colspan=5>Load list</th></tr>{cells}</table></body></html>".encode()


def xml_of(rows):
    cells = "".join(
        "<Row>" + "".join(f"<Cell><Data>{c}</Data></Cell>" for c in row) + "</Row>" for row in rows
    )
    return f"<?xml version='1.0'?><Workbook><Worksheet><Table>{cells}</Table></Worksheet></Workbook>".encode()


def xlsx_of(rows, edit=None):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Stow")
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
        if edit:
            edit(book, sheet)
    return data.getvalue()


def xls_of(rows, edit=None):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Stow", cell_overwrite_ok=True)
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell)
    if edit:
        edit(book, sheet)
    book.save(data)
    return data.getvalue()


WRITERS = [text_of, html_of, xml_of, xlsx_of, xls_of]


BOXES = ["0260082;42G1;24", "0260084;45R1;20", "0260086;42U1;14"]


def with_column(heading, cells, title=""):
    """Three boxes in one stack: a closed one, a reefer and an open top."""
    rows = (f"{box};{cell}\n" for box, cell in zip(BOXES, cells.split("|"), strict=True))
    return f"{title}\nslot;size_type;mass_t;{heading}\n" + "".join(rows)


def one_box(headings, cells):
    return read(f"slot;mass_t;{headings}\n020182;20;{cells}")


def doubts(condition):
    return {finding.code for finding in condition.findings if finding.severity == "doubt"}
