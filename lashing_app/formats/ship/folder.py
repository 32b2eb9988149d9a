"""A ship folder: ship.toml and its tables."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Limits, Particulars, Rules, Ship, StackLine, Standing, TorsionData
from lashing_app.calc.model.ship.gear import DeckGear, HoldGear, Pattern, Record, RodType
from lashing_app.calc.model.ship.goods import GoodsData
from lashing_app.calc.model.ship.hull import HullData, HullSettings, Lightship
from lashing_app.calc.model.ship.manual import Method
from lashing_app.formats.settings import Settings
from lashing_app.formats.ship.believable import unbelievable
from lashing_app.formats.ship.bulk.completeness import bulk_findings
from lashing_app.formats.ship.bulk.holds import with_holds
from lashing_app.formats.ship.completeness import partial_data
from lashing_app.formats.ship.covers import read_covers
from lashing_app.formats.ship.goods import goods_findings
from lashing_app.formats.ship.hull_tables import read_hull
from lashing_app.formats.ship.layout import (
    COVERS,
    FORMAT,
    HULL_FILES,
    HYDROSTATICS,
    SAMPLES,
    SETTINGS,
    STACKS,
    Files,
)
from lashing_app.formats.ship.rules import Problems, read_loads, rule_problems
from lashing_app.formats.ship.samples import read_samples
from lashing_app.formats.ship.source import ShipSource
from lashing_app.formats.ship.stacks import read_stacks
from lashing_app.formats.ship.table_fit import table_off_slots
from lashing_app.messages import samples as sample_messages
from lashing_app.messages import ship as messages


class _Parts(Record):
    """As much of ship.toml as is sound, so that one fault does not hide the others."""

    estimated: tuple[str, ...] = ()
    ship: Particulars | None = None
    rules: Rules | None = None
    deck: DeckGear | None = None
    hold: HoldGear = HoldGear.model_construct()
    rods: dict[str, RodType] = {}  # noqa: RUF012 (pydantic copies defaults)
    patterns: dict[str, Pattern] = {}  # noqa: RUF012
    limits: Limits = Limits.model_construct()
    torsion: TorsionData | None = None
    hull: HullSettings | None = None
    method: Method = Method.model_construct()
    dangerous_goods: GoodsData = GoodsData.model_construct()


class _ShipFile(_Parts):
    format: Literal[1]
    ship: Particulars


def read_ship(files: Files, origin: str, standing: Standing = "not-approved") -> Ship:
    """A ship from the contents of her files. Raises `InputError` with every fault that can be found at once.

    Data that can be read, but is not used, not whole or not believable, gives findings that stop every pass.
    """
    source = ShipSource(files, origin)
    settings, data = _read_settings(source)
    lines = tuple[StackLine, ...]()
    if STACKS in files:
        named = settings.values.get("patterns", {}) if settings else None
        lines = read_stacks(source, data.ship, named if isinstance(named, dict) else None)
    hull = _read_hull(source, data)
    if hull and data.ship:
        hull = with_holds(source, hull, data.ship)
    load_cases = read_loads(source, data.rules)
    samples = read_samples(source)
    findings = source.findings
    if settings:
        findings += _faults_between(settings, data, lines, source)
    if any(finding.severity == "error" for finding in findings):
        raise InputError(*dict.fromkeys(findings))
    assert settings and data.ship
    if not lines and data.hull is None:
        raise messages.NOTHING_TO_CHECK.error(folder=origin)
    if data.ship.has_imo and not _is_imo_number(data.ship.imo):
        findings.append(messages.BAD_IMO.finding(file=settings.file, imo=data.ship.imo))
    ship = Ship(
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
        method=data.method,
        load_cases=load_cases,
        dangerous_goods=data.dangerous_goods,
        samples=samples,
        standing=standing,
        fingerprint=fingerprint_of(files),
        estimated=tuple(dict.fromkeys(data.estimated)),
    )
    if COVERS in files:
        ship = replace(ship, covers=read_covers(source, ship))
    findings += [*partial_data(ship, source), *unbelievable(ship, settings, source)]
    findings += bulk_findings(hull, source)
    findings += [*table_off_slots(ship, settings), *goods_findings(ship, settings)]
    if samples:
        from lashing_app.verification.samples.comparing import compare_samples

        findings += compare_samples(ship).findings(source.path(SAMPLES))
    if ship.has_estimates:
        findings.insert(0, messages.ESTIMATED.finding(what=_in_words(ship)))
    return replace(ship, findings=tuple(findings))


def _is_imo_number(text: str) -> bool:
    """python-stdnum judges all but a plainly right one, since importing it also imports ssl and pydoc."""
    if re.fullmatch("[0-9]{7}", text) and sum(int(text[at]) * (7 - at) for at in range(6)) % 10 == int(
        text[6]
    ):
        return True
    from stdnum import imo

    return bool(imo.is_valid(text))


def estimated_columns(ship: Ship) -> dict[str, int]:
    """The columns of stacks.csv that hold estimates, and on how many lines."""
    return Counter(name for line in ship.lines for name in dict.fromkeys(line.estimated))


def faults_of(ship: Ship) -> list[Finding]:
    """What keeps a ship that opens from passing, apart from estimates."""
    return [f for f in ship.findings if f.severity != "warning" and f.code != messages.ESTIMATED.code]


def refuse_unless_sound(ship: Ship) -> None:
    """For whatever would give the data a standing."""
    if faults := faults_of(ship):
        raise InputError(messages.UNSOUND_NOT_SIGNED.finding(ship=ship.name), *faults)
    if ship.has_estimates:
        raise messages.ESTIMATES_NOT_SIGNED.error(ship=ship.name, what=_in_words(ship))
    if higher := [finding for finding in ship.findings if finding.code == sample_messages.HIGHER.code]:
        raise InputError(sample_messages.NOT_SIGNED.finding(ship=ship.name), *higher)


def _in_words(ship: Ship) -> str:
    marks = {SETTINGS: ship.estimated, STACKS: tuple(estimated_columns(ship))}
    return "; ".join(f"{', '.join(names)} in {file}" for file, names in marks.items() if names)


def _read_settings(source: ShipSource) -> tuple[Settings | None, _Parts]:
    findings = source.findings
    try:
        settings = Settings(source.data(SETTINGS), source.path(SETTINGS), findings)
        settings.require_format(FORMAT)
    except InputError as error:
        findings += error.findings
        return None, _Parts()
    try:
        return settings, settings.validate(_ShipFile)
    except InputError as error:
        findings += error.findings
        return settings, settings.sound_part(_Parts)


def _read_hull(source: ShipSource, data: _Parts) -> HullData | None:
    """Where ship.toml is at fault, the tables are still read for the faults that are their own."""
    if data.hull and data.ship:
        return read_hull(source, data.hull, data.ship)
    unknown = HullSettings.model_construct(lightship=Lightship.model_construct(mass_t=math.nan, x_m=0, z_m=0))
    sizeless = Particulars.model_construct(name="", lbp_m=math.nan, breadth_m=math.nan, depth_m=0)
    read_hull(source, data.hull or unknown, data.ship or sizeless)
    if data.ship is None:
        # The hydrostatics are judged against the ship's size, so without it only their cells can be.
        code, file = messages.CONTRADICTION.code, source.path(HYDROSTATICS)
        source.findings[:] = [
            f for f in source.findings if not (f.code == code and f.message.startswith(file))
        ]
    return None


def _faults_between(
    settings: Settings, data: _Parts, lines: tuple[StackLine, ...], source: ShipSource
) -> Iterator[Finding]:
    misfits = _misfits(data, data.ship) if data.ship else ()
    of_rules = rule_problems(settings, data.rules, bool(lines), source) if data.rules else ()
    for path, problem in (
        *of_rules,
        *_omissions(settings, lines, source),
        *_unknown_rods(settings, data),
        *misfits,
    ):
        yield messages.CONTRADICTION.finding(file=settings.file, line=settings.line(*path), problem=problem)
    for index, name in enumerate(data.estimated):
        if not settings.has(*name.split(".")):
            line = settings.line("estimated", index)
            yield messages.BAD_MARK.finding(file=settings.file, line=line, name=name)


def fingerprint_of(files: Files) -> str:
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(name.encode() + b"\0" + hashlib.sha256(files[name]).digest())
    return digest.hexdigest()


def _omissions(settings: Settings, lines: tuple[StackLine, ...], source: ShipSource) -> Problems:
    if lines and not settings.has("rules"):
        yield (), "a ship with container stacks needs [rules], with lashing and routes"
    if not settings.has("deck") and any(line.level == "deck" for line in lines):
        yield (), "a ship with deck stacks needs [deck], with its fitting height and twistlock loads"
    if not settings.has("hull"):
        if found := [source.name(name) for name in HULL_FILES if name in source.files]:
            yield (), f"the folder has {found[0]}, which needs [hull] with the lightship"
    elif HYDROSTATICS not in source.files:
        yield ("hull",), f"[hull] needs {HYDROSTATICS} in the folder"


def _unknown_rods(settings: Settings, data: _Parts) -> Problems:
    for name, pattern in data.patterns.items():
        for index, rod in enumerate(pattern.rods):
            if rod.rod not in data.rods and not settings.has("rods", rod.rod):
                problem = f"the pattern {name} uses “{rod.rod}”, which is not in [rods]"
                yield ("patterns", name, "rods", index), problem


def _misfits(data: _Parts, particulars: Particulars) -> Problems:
    lbp_m, breadth_m = particulars.lbp_m, particulars.breadth_m
    if breadth_m >= lbp_m / 2:
        yield ("ship", "breadth_m"), f"a breadth of {breadth_m:g} m does not suit a length of {lbp_m:g} m"
    for name in ("scantling_draught_m", "summer_draught_m"):
        if (getattr(particulars, name) or 0) >= particulars.depth_m:
            yield ("ship", name), f"{name} is not less than depth_m"
    for index, point in enumerate(data.torsion.points if data.torsion else ()):
        if not -0.1 * lbp_m <= point.x_m <= 1.1 * lbp_m:
            yield ("torsion", "points", index), f"the torsion point {point.name} is outside the ship"
    bulkheads_m = data.dangerous_goods.bulkheads_x_m or ()
    for index, x_m in enumerate(bulkheads_m):
        path = "dangerous_goods", "bulkheads_x_m", index
        if not -0.1 * lbp_m <= x_m <= 1.1 * lbp_m:
            yield (
                path,
                f"the bulkhead at x {x_m:g} m is outside the ship, measured from the aft perpendicular",
            )
        elif x_m in bulkheads_m[:index]:
            yield path, f"the bulkhead at x {x_m:g} m is given twice"
    if data.hull:
        yield from _hull_misfits(data.hull, particulars)


def _hull_misfits(hull: HullSettings, particulars: Particulars) -> Problems:
    lbp_m, breadth_m = particulars.lbp_m, particulars.breadth_m
    light, marks, eye = hull.lightship, hull.draught_marks_x_m, hull.conning
    if not (0 < light.x_m < lbp_m and abs(light.y_m) < breadth_m / 2):
        yield ("hull", "lightship"), "the lightship's centre is outside the ship"
    if marks and not marks.aft < marks.mid < marks.fore:
        yield ("hull", "draught_marks_x_m"), "the draught marks must run from aft to fore"
    if eye and not (eye.x_m < eye.bow_x_m and eye.z_m > particulars.depth_m):
        yield ("hull", "conning"), "the conning position must be aft of the bow and above the deck"
