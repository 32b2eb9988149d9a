"""The program's own files, against the manifest that was released with them.

All are sealed, since a reader, a message or a page can turn a verdict as well as a formula can.
`python -m lashing_app.store.integrity` seals them again after a change.
"""

import hashlib
import json
import os
from pathlib import Path

from lashing_app import version
from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import AlteredError, Finding
from lashing_app.formats.files import write_atomically
from lashing_app.messages import store as messages

FORMAT = 1
PACKAGE = Path(__file__).parent.parent
MANIFEST = "store/calculation.json"
# What Python would import. A file manager's or an editor's litter is no alteration.
_CODE = (".py", ".pyw", ".pyc", ".pyd", ".so")


def altered_files() -> list[str]:
    """Files that were changed, added or removed since they were sealed."""
    try:
        manifest = json.loads((PACKAGE / MANIFEST).read_bytes())
        sealed, found = dict(manifest["files"]), _digests()
        if (manifest["format"], manifest["calculation_version"]) != (FORMAT, version.CALCULATION_VERSION):
            sealed["version.py"] = ""
    except (OSError, ValueError, LookupError, TypeError):
        return [MANIFEST]
    return sorted(name for name in sealed.keys() | found.keys() if sealed.get(name) != found.get(name))


def require_intact() -> None:
    if altered := altered_files():
        raise AlteredError(messages.PROGRAM_ALTERED.finding(files=listing(altered)))


def doubts() -> list[Finding]:
    """The same as a finding, for ships that claim no approval."""
    altered = altered_files()
    return [messages.PROGRAM_DIFFERS.finding(files=listing(altered))] if altered else []


def seal() -> None:
    manifest = {"format": FORMAT, "calculation_version": version.CALCULATION_VERSION, "files": _digests()}
    write_atomically(PACKAGE / MANIFEST, json.dumps(manifest, indent=2, sort_keys=True).encode() + b"\n")


def _digests() -> dict[str, str]:
    """Without pathlib, which would take longer over the names than SHA-256 does over the contents."""
    digests = {}
    for folder, _, names in os.walk(PACKAGE):
        within = folder.removeprefix(str(PACKAGE)).split(os.sep)[1:]  # noqa: PTH206
        if within[-1:] != ["__pycache__"]:
            for name in (name for name in names if name[1:].endswith(_CODE)):
                digests["/".join((*within, name))] = _digest(f"{folder}{os.sep}{name}")
    return digests


def _digest(path: str) -> str:
    try:
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123
            code = file.read()
    except OSError:
        return "unreadable"
    return hashlib.sha256(code.replace(b"\r\n", b"\n") if b"\r" in code else code).hexdigest()


if __name__ == "__main__":
    changed = ", ".join(altered_files()) or "nothing"
    seal()
    print(f"Sealed calculation version {version.CALCULATION_VERSION}. Changed: {changed}")
