"""Signed stores of the small ship, with keys that exist only while the tests run."""

import sqlite3
from contextlib import closing

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from lashing_app.store.approving import approve
from tests.small_ship import SETTINGS, STACKS, box, condition

NAME = "SMALL ONE"
KEY, OTHER_KEY = Ed25519PrivateKey.generate(), Ed25519PrivateKey.generate()
CONDITIONS = [
    ("light", condition(box("0020082"))),
    ("heavy", condition(*(box(f"00201{tier}", mass_t=30.0) for tier in range(82, 92, 2)))),
]


def make_store(path, key=KEY, revision=None, settings=SETTINGS, by="The approver", more_files=()):
    files = {"ship.toml": settings.encode(), "stacks.csv": STACKS.encode(), **dict(more_files)}
    approve(files, CONDITIONS, key, path, by=by, revision=revision)
    return path


def execute(path, script):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)


def codes_of(caught):
    return [finding.code for finding in caught.value.findings]
