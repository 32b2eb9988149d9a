"""Times the whole report of the real plan: python -m tests.benchmarks.report_printing"""

import time

import pypdfium2

import lashing_app
from lashing_app.report import condition_report
from tests.shared_data import SHARED


def main():
    ship = lashing_app.load_ship(SHARED / "ships" / "oocl-beijing")
    plan = SHARED / "baplie" / "oocl_beijing_v20.edi"
    result = lashing_app.assess(
        ship, lashing_app.read_condition(plan, draught_m=11.5, gm_m=2.5, route="pacific")
    )
    for name, summary in (("whole", False), ("summary", True)):
        start = time.perf_counter()
        pdf = condition_report(result, summary=summary)
        seconds = time.perf_counter() - start
        print(f"{name}: {seconds:.2f} s, {len(pypdfium2.PdfDocument(pdf))} pages, {len(pdf) / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
