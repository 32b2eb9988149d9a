"""Ordinary slips, made in the files and options of a `check` command."""

import csv
import re
from functools import partial

UNIT_FACTORS = (1000, 1 / 1000, 100, 1 / 100, 10, 1 / 10, 9.81, 1 / 9.81, -1)
"""kg for t and mm for m, per cent for a share, a slipped point, kN for t, and a lost sign."""


def rows_of(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def rewrite(path, change):
    rows = change(rows_of(path))
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def is_figure(text):
    return re.fullmatch(r"-?\d+(\.\d+)?", text) is not None


def misspellings(word):
    middle = len(word) // 2
    swapped = word[: middle - 1] + word[middle] + word[middle - 1] + word[middle + 1 :]
    return {word[:middle] + word[middle + 1 :], swapped} - {word} if len(word) > 2 else set()


def _headed(at, heading, rows):
    return [[*rows[0][:at], heading, *rows[0][at + 1 :]], *rows[1:]]


def _scaled(at, factor, rows):
    def scaled(row):
        return [*row[:at], f"{float(row[at]) * factor:.6f}", *row[at + 1 :]] if is_figure(row[at]) else row

    return [rows[0], *map(scaled, rows[1:])]


def table_slips(path):
    """By name, each as a function of the file's path."""
    headings, *rows = rows_of(path)
    changes = {"first half of the rows lost": lambda rows: [rows[0], *rows[len(rows) // 2 + 1 :]]}
    for at, heading in enumerate(headings):
        for wrong in sorted(misspellings(heading)):
            changes[f"{heading} spelt {wrong}"] = partial(_headed, at, wrong)
        if re.search("_|percent", heading) and any(is_figure(row[at]) for row in rows):
            changes |= {f"{heading} x {factor:.3g}": partial(_scaled, at, factor) for factor in UNIT_FACTORS}
    slips = {name: partial(rewrite, change=change) for name, change in changes.items()}
    return slips | {"renamed": lambda path: path.rename(path.with_stem(f"{path.stem} new"))}


def _substitute(old, new, path):
    path.write_text(re.sub(old, new, path.read_text("utf-8"), flags=re.M), "utf-8")


def _setting(key, factor, found):
    return f"{key} = {float(found[1]) * factor:.6f}"


def settings_slips(path, keys):
    slips = {}
    for key in keys:
        for wrong in sorted(misspellings(key)):
            slips[f"{key} spelt {wrong}"] = partial(_substitute, rf"\b{key} =", f"{wrong} =")
        for factor in UNIT_FACTORS:
            scaled = partial(_setting, key, factor)
            slips[f"{key} x {factor:.3g}"] = partial(_substitute, rf"\b{key} = ([\d.]+)", scaled)
    return slips


def baplie_slips(path):
    def without_boxes(path):
        head, *boxes = path.read_text("utf-8").split("LOC+147")
        path.write_text("LOC+147".join([head, *boxes[len(boxes) // 2 :]]), "utf-8")

    return {
        "first half of the boxes lost": without_boxes,
        "cut short": lambda path: path.write_bytes(path.read_bytes()[: path.stat().st_size // 2]),
        "masses in t": partial(_substitute, r"KGM:(\d+)\d{3}", r"KGM:\1"),
        "MEA misspelt": partial(_substitute, r"MEA\+", "MAE+"),
        "unit misspelt": partial(_substitute, "KGM", "KMG"),
    }


def option_slips(arguments):
    """By name, each as the new arguments."""
    slips = {}
    for at, flag in enumerate(arguments):
        if flag.startswith("--") and flag != "--ship":
            value, before, after = arguments[at + 1], arguments[:at], arguments[at + 2 :]
            slips[f"{flag} lost"] = [*before, *after]
            for factor in UNIT_FACTORS if is_figure(value) else ():
                slips[f"{flag} x {factor:.3g}"] = [*before, flag, f"{float(value) * factor:.6f}", *after]
    return slips
