"""A first ship folder from a STAF profile or a stow plan, with every estimate marked."""

import re
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.condition.plans import read_plan
from lashing_app.formats.files import read_bytes
from lashing_app.formats.ship.contents import folder_files
from lashing_app.formats.ship.folder import read_ship
from lashing_app.formats.ship.layout import SETTINGS, STACKS
from lashing_app.formats.ship.stacks import contradictions
from lashing_app.formats.ship.staf import read_staf
from lashing_app.formats.ship.staf_records import looks_like_staf
from lashing_app.formats.ship.writer import write_files
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import drafting as messages
from lashing_app.ship_setup.drafting.cells import places_of
from lashing_app.ship_setup.drafting.estimates import Draft, completed
from lashing_app.ship_setup.drafting.folder_text import Origin, settings_text, stacks_table

__all__ = ["draft_from_file", "draft_from_plan", "draft_from_staf", "looks_like_staf", "write_folder"]

_NO_NAME = "UNNAMED SHIP"
_NOT_PART_OF_A_NAME = ("STAF", "SHIP", "VESSEL", "PROFILE", "EXPORT")


def draft_from_file(path: Path, reading: Reading | None = None) -> dict[str, bytes]:
    """From a STAF profile or any plan, told apart by their content."""
    data = read_bytes(path)
    if looks_like_staf(data):
        return draft_from_staf(data, str(path))
    return draft_from_plan(read_plan(path, reading).condition)


def draft_from_plan(condition: Condition) -> dict[str, bytes]:
    """The files of a ship that has a place for the plan's containers. All but her name is estimated."""
    header = condition.header
    if not (places := places_of(condition)):
        raise messages.NO_SLOTS.error(source=header.file_name or "The plan")
    name = header.vessel if any(map(str.isalnum, header.vessel)) else ""
    source = f"the stow plan {header.file_name}"
    origin = Origin(source, name or _NO_NAME, not name, header.call_sign, header.imo)
    return _files(completed(places), origin, header.file_name or "the plan")


def draft_from_staf(data: bytes, name: str) -> dict[str, bytes]:
    """The files of the ship that a profile describes. `name` is that of its file."""
    profile = read_staf(data, name)
    draft = completed(profile.places, profile.reference, profile.bulkheads)
    numbered = [(place.source_line, line) for place, line in zip(profile.places, draft.lines, strict=True)]
    if problems := contradictions(numbered, draft.particulars, None):
        faults = (messages.BAD_STAF.finding(file=name, line=line, problem=text) for line, text in problems)
        raise InputError(*dict.fromkeys(faults))
    # A profile names only the ship's class, often by a code; its file is usually named after the ship.
    file = PureWindowsPath(name).name
    words = [w for w in re.split(r"[\s_]+", file.partition(".")[0].upper()) if w not in _NOT_PART_OF_A_NAME]
    vessel = next((n for n in (" ".join(words), profile.ship_class) if any(map(str.isalpha, n))), _NO_NAME)
    return _files(draft, Origin(f"the STAF profile {file}, class {profile.ship_class}", vessel, True), name)


def _files(draft: Draft, origin: Origin, source: str) -> dict[str, bytes]:
    files = {SETTINGS: settings_text(draft, origin).encode(), STACKS: stacks_table(draft)}
    try:
        read_ship(files, "")
    except InputError as error:
        raise InputError(messages.UNSOUND.finding(source=source), *error.findings) from error
    return files


def write_folder(files: Mapping[str, bytes], folder: Path) -> None:
    """Write all the files or none. A ship that is already there is never replaced."""
    if there := sorted(folder_files(folder).keys() & {SETTINGS, *files}):
        raise messages.SHIP_IS_THERE.error(folder=folder, file=there[0])
    write_files(files, folder)
