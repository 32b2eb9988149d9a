"""Times the BAPLIE reader: python tests/benchmarks/baplie_reading.py"""

import contextlib
import time

from stdnum import iso6346

from lashing_app.formats.baplie import MAX_CONTAINERS, read_baplie
from lashing_app.formats.baplie_writer import write_baplie
from lashing_app.model.condition import Condition
from lashing_app.model.container import Container
from lashing_app.model.finding import InputError
from lashing_app.model.slot import Slot


def box(index):
    serial = f"TSTU{index:06d}"
    slot = Slot(index // 500 + 1, index % 25, index // 25 % 20 * 2 + 2)
    number = serial + iso6346.calc_check_digit(serial)
    return Container(slot, number, "45G1", 3 + index / 2000, True, True, "NLRTM", "SGSIN", "XXX")


def seconds_to_read(data):
    start = time.process_time()
    with contextlib.suppress(InputError):
        read_baplie(data, "plan.edi")
    return time.process_time() - start


if __name__ == "__main__":
    for count in (2800, 14_000, MAX_CONTAINERS, MAX_CONTAINERS + 1):
        plan = write_baplie(Condition(tuple(map(box, range(count)))))
        print(f"{count:6,} containers: {min(seconds_to_read(plan) for _ in range(3)):.2f} s")
