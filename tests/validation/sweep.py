"""Compare many random ships with the plain implementation: python -m tests.validation.sweep 2000"""

import sys
from collections import Counter

import lashing_app
from tests.validation.compare import TOLERANCES, differences, out_of_tolerance
from tests.validation.plain_method import PlainResult
from tests.validation.random_stows import random_stow


def main(ships):
    greatest, counts = dict.fromkeys(TOLERANCES, 0.0), Counter()
    for seed in range(ships):
        ship, condition = random_stow(seed)
        result, plain = lashing_app.assess(ship, condition), PlainResult(ship, condition)
        rows = list(differences(result, plain))
        for kind, _, theirs, ours in rows:
            greatest[kind] = max(greatest[kind], float(abs(theirs - ours)))
        wrong = out_of_tolerance(rows)
        if wrong or result.verdict != plain.verdict():
            print(f"seed {seed}: {result.verdict} for {plain.verdict()}, {len(wrong)} figures, {wrong[:2]}")
            counts["ships that differ"] += 1
        counts.update({"containers": len(plain.boxes), result.verdict: 1})
    print(dict(counts))
    for kind, difference in greatest.items():
        print(f"{kind:14}{difference:10.2g}")
    return 1 if counts["ships that differ"] else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
