"""Time to read container lists of growing length, and time and memory to refuse those that are too large.

Run from the project's root: python -m tests.benchmarks.list_reading
"""

import io
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from lashing_app import InputError, read_condition

REFUSAL_S, REFUSAL_MB = 2, 500


def peak_mb():
    """Of this process alone; Linux only."""
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000 if status.exists() else 0


def measure(path):
    start = time.perf_counter()
    try:
        outcome = len(read_condition(path).containers)
    except InputError as error:
        outcome = error.findings[0].code
    print(outcome, time.perf_counter() - start, peak_mb())


def run(data):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "list")).write_bytes(data)
        command = [sys.executable, "-m", "tests.benchmarks.list_reading", path]
        outcome, seconds, megabytes = subprocess.check_output(command, text=True).split()
    return outcome, float(seconds), float(megabytes)


def repacked(data, change):
    source, target = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, change(source.read(name)) if "sheet1" in name else source.read(name))
    return target.getvalue()


def main():
    from tests.formats.container_list.list_samples import HEADINGS, html_of, text_of, xls_of, xlsx_of

    def rows(count):
        slots = (f"{n // 400 + 1:03d}{n // 20 % 20:02d}{n % 20 * 2 + 2:02d}" for n in range(count))
        return [
            HEADINGS,
            *([s, f"ABCU{n:07d}", "22G1", 4000 + n % 25000, "NLRTM"] for n, s in enumerate(slots)),
        ]

    kinds = {"CSV": text_of, "XLSX": xlsx_of, "XLS": xls_of, "HTML": html_of}
    for kind, write in kinds.items():
        for count in (3500, 14_000, 50_000):
            outcome, seconds, megabytes = run(write(rows(count)))
            assert outcome == str(count), outcome
            print(
                f"{kind:5}{count:7,} boxes {seconds:5.2f} s {1e6 * seconds / count:4.0f} µs each {megabytes:4.0f} MB"
            )

    small, row = xlsx_of(rows(3)), b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>"
    refusals = {
        **{f"{kind}, 50,001 containers": write(rows(50_001)) for kind, write in kinds.items()},
        "XLSX, 50,001 with 20 columns": xlsx_of([[*row, *range(15)] for row in rows(50_001)]),
        "XLSX, the same with no numbers": xlsx_of([[row[0], *row[2:], *range(16)] for row in rows(50_001)]),
        "XLS, 50,001 with 10 columns": xls_of([[*row, *range(5)] for row in rows(50_001)]),
        "CSV, 2.4 million cells in a row": b"slot,size,mass_t\n" + b"ab," * 2_400_000 + b"x",
        "HTML, 1.4 million cells in a row": b"<table><tr>" + b"<td>1" * 1_400_000 + b"</table>",
        "CSV, 51 MB": b"a,b,c\n" * 8_500_000,
        "CSV, 49 MB of short rows": b"slot,size,mass_t\n" + b"020182,45G1,20\n" * 3_260_000,
        "CSV, 49 MB in one row": b"a," * 24_500_000,
        "CSV, 49 MB of wide rows": (b"abcdefghijklmnopqrs," * 45 + b"\n") * 54_000,
        "CSV, 49 MB of wider rows": (b"abcdefghijkl," * 70 + b"\n") * 53_800,
        "XLSX that unpacks to 300 MB": repacked(small, lambda xml: xml + bytes(300_000_000)),
        "XLSX, 75 MB of cells": repacked(
            small, lambda xml: xml.replace(b"</sheetD", row * 49_000 + b"</sheetD")
        ),
        "XLSX with a cell at XFD1048576": xlsx_of(
            rows(3), lambda _, sheet: sheet.write(1_048_575, 16_383, 1)
        ),
        "XLSX, one long text 20,000 times": xlsx_of([["x" * 32_000]] * 20_000),
    }
    missed = False
    for name, data in refusals.items():
        outcome, seconds, megabytes = run(data)
        fails = outcome.isdigit() or seconds > REFUSAL_S or megabytes > REFUSAL_MB
        missed |= fails
        print(f"{name:34}{outcome:20}{seconds:5.2f} s {megabytes:4.0f} MB{'  MISSED' if fails else ''}")
    sys.exit(missed)


if __name__ == "__main__":
    measure(sys.argv[1]) if sys.argv[1:] else main()
