"""Times the BAPLIE reader, and pydifact on the same files: python tests/benchmarks/baplie_reading.py"""

import contextlib
import re
import time
import warnings
from functools import partial

from pydifact.parser import Parser
from stdnum import iso6346

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import MAX_CONTAINERS, read_baplie
from lashing_app.formats.baplie.writer import write_baplie


def box(index):
    serial = f"TSTU{index:06d}"
    slot = Slot(index // 500 + 1, index % 25, index // 25 % 20 * 2 + 2)
    number = serial + iso6346.calc_check_digit(serial)
    return Container(slot, number, "45G1", (3000 + index // 2) / 1000, True, True, "NLRTM", "SGSIN", "XXX")


def plans(count):
    """With the usual segments only, which are read in one step; and with three more on every box."""
    plain = write_baplie(Condition(tuple(map(box, range(count)))))
    more = rb"FTX+AAA+++GENERAL CARGO'\nMEA\1LOC+83+DEHAM'\nRFF+BN:\2'\n\3"
    return {"plain": plain, "detailed": re.sub(rb"MEA([^R]+?KGM:(\d+)[^R]+RTM[^R]+)(RFF)", more, plain)}


def seconds(work, runs=3):
    times = []
    for _ in range(runs):
        start = time.process_time()
        with contextlib.suppress(InputError):
            work()
        times.append(time.process_time() - start)
    return min(times)


def split_by_pydifact(data):
    return list(Parser().parse(data.decode()))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for count in (2800, 14_000, MAX_CONTAINERS, MAX_CONTAINERS + 1):
        for kind, data in plans(count).items():
            ours = seconds(partial(read_baplie, data, "plan.edi"))
            line = f"{count:6,} containers, {kind:8}: {ours:.2f} s, {1e6 * ours / count:4.1f} us each"
            if count == 14_000:
                theirs = seconds(partial(split_by_pydifact, data), runs=1)
                line += f"; pydifact {theirs:.2f} s, {theirs / ours:.0f} times as long"
            print(line)
