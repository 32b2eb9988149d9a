"""A ship folder: ship.toml and its tables."""

import hashlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Literal

from stdnum import imo

from lashing_app.formats.files import encoding_doubts, read_bytes
from lashing_app.formats.hull_tables import HULL_FILES, HYDROSTATICS, read_hull
from lashing_app.formats.settings import Settings
from lashing_app.formats.stacks_table import read_stacks
from lashing_app.messages import ship as messages
from lashing_app.model.finding import InputError
from lashing_app.model.gear import DeckGear, HoldGear, Pattern, Record, RodType
from lashing_app.model.hull_data import HullSettings
from lashing_app.model.ship import Limits, Particulars, Rules, Ship, StackLine, Standing, TorsionData
from lashing_app.rules import EDITIONS

FORMAT = 1
SETTINGS, STACKS = "ship.toml", "stacks.csv"
FILES = (SETTINGS, STACKS, *HULL_FILES)


class _ShipFile(Record):
    format: Literal[1]
    ship: Particulars
    rules: Rules | None = None
    deck: DeckGear | None = None
    hold: HoldGear = HoldGear.model_construct()
    rods: dict[str, RodType] = {}  # noqa: RUF012 (pydantic copies defaults)
    patterns: dict[str, Pattern] = {}  # noqa: RUF012
    limits: Limits = Limits.model_construct()
    torsion: TorsionData | None = None
    hull: HullSettings | None = None


def folder_files(folder: Path) -> dict[str, bytes]:
    """The files of a folder that are ship data, by their names in lower case; none if it is no folder."""
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        return {}
    return {path.name.lower(): read_bytes(path) for path in paths if path.name.lower() in FILES}


def read_ship(files: Mapping[str, bytes], origin: str, standing: Standing = "not-approved") -> Ship:
    """A ship from the contents of its files. Raises `InputError` with every fault that can be found at once."""
    findings = encoding_doubts(files[SETTINGS], str(Path(origin, SETTINGS)))
    data, lines = None, tuple[StackLine, ...]()
    try:
        settings = Settings(files[SETTINGS], str(Path(origin, SETTINGS)))
        settings.require_format(FORMAT)
        data = settings.validate(_ShipFile)
    except InputError as error:
        findings += error.findings
    try:
        if STACKS in files:
            size, patterns = (data.ship, data.patterns) if data else (None, None)
            lines = read_stacks(files[STACKS], str(Path(origin, STACKS)), size, patterns, findings)
    except InputError as error:
        findings += error.findings
    hull = read_hull(files, origin, data.hull, data.ship, findings) if data and data.hull else None
    if data:
        for path, problem in (*_contradictions(data, lines), *_hull_contradictions(data, files)):
            findings.append(
                messages.CONTRADICTION.finding(file=settings.file, line=settings.line(*path), problem=problem)
            )
    if any(finding.severity == "error" for finding in findings):
        raise InputError(*dict.fromkeys(findings))
    assert data
    if not lines and data.hull is None:
        raise messages.NOTHING_TO_CHECK.error(folder=origin)
    if data.ship.has_imo and not imo.is_valid(data.ship.imo):
        findings.append(messages.BAD_IMO.finding(file=settings.file, imo=data.ship.imo))
    return Ship(
        particulars=data.ship,
        rules=data.rules,
        deck=data.deck,
        hold=data.hold,
        rods=data.rods,
        patterns=data.patterns,
        limits=data.limits,
        torsion=data.torsion,
        lines=lines,
        hull=hull,
        standing=standing,
        fingerprint=fingerprint_of(files),
        findings=tuple(findings),
    )


def fingerprint_of(files: Mapping[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(name.encode() + b"\0" + hashlib.sha256(files[name]).digest())
    return digest.hexdigest()


def _contradictions(
    data: _ShipFile, lines: tuple[StackLine, ...]
) -> Iterator[tuple[tuple[str | int, ...], str]]:
    """Each with the path of the setting to look at."""
    hull = data.ship
    if hull.breadth_m >= hull.lbp_m / 2:
        yield (
            ("ship", "breadth_m"),
            f"a breadth of {hull.breadth_m:g} m does not suit a length of {hull.lbp_m:g} m",
        )
    for name in ("scantling_draught_m", "summer_draught_m"):
        if (getattr(hull, name) or 0) >= hull.depth_m:
            yield ("ship", name), f"{name} is not less than depth_m"
    if lines and hull.block_coefficient is None:
        yield ("ship",), "a ship with container stacks needs ship.block_coefficient"
    if lines and data.rules is None:
        yield (), "a ship with container stacks needs [rules], with lashing and routes"
    if data.deck is None and any(line.level == "deck" for line in lines):
        yield (), "a ship with deck stacks needs [deck], with its fitting height and twistlock loads"
    if data.rules:
        rule = EDITIONS.get(data.rules.lashing)
        if rule is None:
            yield (
                ("rules", "lashing"),
                f"the rule “{data.rules.lashing}” is not one of: {', '.join(EDITIONS)}",
            )
        for route in data.rules.routes:
            if rule and route not in rule.ROUTES:
                yield ("rules", "routes"), f"the route “{route}” is not one of: {', '.join(rule.ROUTES)}"
    for name, pattern in data.patterns.items():
        for index, rod in enumerate(pattern.rods):
            if rod.rod not in data.rods:
                yield (
                    ("patterns", name, "rods", index),
                    f"the pattern {name} uses “{rod.rod}”, which is not in [rods]",
                )
    for index, point in enumerate(data.torsion.points if data.torsion else ()):
        if not -0.1 * hull.lbp_m <= point.x_m <= 1.1 * hull.lbp_m:
            yield ("torsion", "points", index), f"the torsion point {point.name} is outside the ship"


def _hull_contradictions(
    data: _ShipFile, files: Mapping[str, bytes]
) -> Iterator[tuple[tuple[str, ...], str]]:
    if data.hull is None:
        if found := [name for name in HULL_FILES if name in files]:
            yield (), f"the folder has {found[0]}, which needs [hull] with the lightship"
        return
    if HYDROSTATICS not in files:
        yield ("hull",), f"[hull] needs {HYDROSTATICS} in the folder"
    light, size, marks, eye = data.hull.lightship, data.ship, data.hull.draught_marks_x_m, data.hull.conning
    if not (0 < light.x_m < size.lbp_m and abs(light.y_m) < size.breadth_m / 2):
        yield ("hull", "lightship"), "the lightship's centre is outside the ship"
    if marks and not marks.aft < marks.mid < marks.fore:
        yield ("hull", "draught_marks_x_m"), "the draught marks must run from aft to fore"
    if eye and not (eye.x_m < eye.bow_x_m and eye.z_m > size.depth_m):
        yield ("hull", "conning"), "the conning position must be aft of the bow and above the deck"
