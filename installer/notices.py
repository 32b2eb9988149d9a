"""The licence notices of a bundle, from the files that really went into it."""

import platform
import re
import shutil
import subprocess
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from lashing_app.version import NAME, VERSION

ROOT = Path(__file__).resolve().parent.parent
_QT = ("pyside6", "shiboken6")
_NOTICE = re.compile(r"licen[cs]e|copying|notice|sboms/.*\.spdx$", re.IGNORECASE)
_PREFACE = f"""{NAME} {VERSION} contains the software listed below. Each folder here has one part's notices.

Qt and Qt for Python (PySide6, Shiboken) are copyright The Qt Company Ltd. and others, and are used under the
GNU Lesser General Public License, version 3. Their source is at https://download.qt.io/official_releases/ and
the notices of the software inside Qt are at https://doc.qt.io/qt-6/licenses-used-in-qt.html
GEOS, which comes with Shapely, is under version 2.1 of that licence. Its source is at https://libgeos.org/
python-stdnum is under the same licence, and is here as source.
The source of each system library is the source package of that name and version in its distribution.

All these are unchanged, separate files in the folder _internal. You may replace them with your own builds, and
reverse engineer the program to debug such a change.

Of the tools that built the program (PyInstaller, or MinGW-w64 and NSIS) only the code that starts it or installs it
is here. Their licences let any program contain that.
"""


class Part(NamedTuple):
    name: str
    version: str
    licence: str
    texts: list[Path]


def of_frozen(sources: Iterable[Path]) -> list[Part]:
    """The owners of the files that PyInstaller took. Stops the build if one has none."""
    left = {path.resolve() for path in sources}
    parts = [*_packages(left), _python(left)]
    left = {path for path in left if not path.is_relative_to(ROOT) or "site-packages" in path.parts}
    return parts + of_system(left)


def write(parts: list[Part], bundle: Path) -> None:
    """Stops the build if a part has no notice or is under the AGPL."""
    folder = bundle / "licences"
    for part in parts:
        if re.search("AGPL|Affero|opensees", f"{part.name} {part.licence}", re.IGNORECASE):
            raise SystemExit(f"{part.name} may not be delivered. Leave it out of the bundle.")
        if not part.texts:
            raise SystemExit(f"{part.name} comes with no licence text, so it cannot be delivered.")
        (target := folder / part.name).mkdir(parents=True)
        for number, text in enumerate(part.texts, 1):
            taken = (target / text.name).exists()
            shutil.copyfile(text, target / (f"{number}-{text.name}" if taken else text.name))
    rows = sorted((f"{part.name:28} {part.version:26} {part.licence}" for part in parts), key=str.lower)
    (folder / "README.txt").write_text("\n".join([_PREFACE, *rows, ""]), "utf-8")


def _packages(left: set[Path]) -> Iterator[Part]:
    """Takes their files out of `left`."""
    for package in metadata.distributions():
        files = {Path(str(file.locate())).resolve() for file in package.files or ()}
        # PyInstaller's loader is inside the executable.
        if package.name != NAME and (left & files or package.name.lower() == "pyinstaller"):
            left -= files
            yield of_package(package)


def of_package(package: metadata.Distribution) -> Part:
    texts = [
        Path(str(file.locate()))
        for file in package.files or ()
        if _NOTICE.search(file.as_posix()) and file.suffix not in (".py", ".pyc", ".pyi")
    ]
    licence = _licence(package)
    if package.name.lower().startswith(_QT):  # their wheels lack the texts
        licence, texts = "LGPL-3.0-only", [*texts, *(ROOT / "installer" / "licences").iterdir()]
    return Part(package.name, package.version, licence, texts)


def _licence(package: metadata.Distribution) -> str:
    fields = package.metadata
    classes = [line for line in fields.get_all("Classifier", []) if line.startswith("License ::")]
    named = fields.get_all("License-Expression") or [line.split(" :: ")[-1] for line in classes]
    return ", ".join(named or fields.get_all("License") or ["see its folder"]).splitlines()[0]


def _python(left: set[Path]) -> Part:
    library = Path(sysconfig.get_path("stdlib")).resolve()
    left -= {
        path
        for path in left
        if (path.is_relative_to(library) and "site-packages" not in path.parts)
        or path.name.startswith("libpython")
    }
    texts = list(library.glob("LICENSE.txt"))
    return Part("Python", platform.python_version(), "PSF-2.0", texts)


def of_system(files: Iterable[Path]) -> list[Part]:
    parts = []
    for package in sorted({_debian_package(path) for path in files}):
        name = package.partition(":")[0]
        notice = Path("/usr/share/doc", name, "copyright")
        texts = []
        if notice.is_file():
            cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text("utf-8", "replace"))
            texts = [notice, *(path for path in map(Path, sorted(set(cited))) if path.is_file())]
        parts.append(Part(name, _dpkg("--show", "--showformat=${Version}", package), "system library", texts))
    return parts


def _debian_package(path: Path) -> str:
    for spelling in (str(path), str(path).removeprefix("/usr")):  # /lib is a link to /usr/lib
        if shutil.which("dpkg-query") and (found := _dpkg("--search", spelling)):
            return found.partition(": ")[0]
    raise SystemExit(f"The licence of {path} is unknown. Build on Debian or Ubuntu.")


def _dpkg(*arguments: str) -> str:
    return subprocess.run(["dpkg-query", *arguments], capture_output=True, text=True, check=False).stdout
