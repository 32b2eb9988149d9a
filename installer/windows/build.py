"""Build the Windows installer into dist/, on Linux: python -m installer.windows.build [--ship FILE]"""

import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from installer import notices
from installer.build import DIST, SHIP, compile_sources, finish, options, start, write_checksums
from installer.notices import ROOT
from installer.windows import sources
from installer.windows.trimming import trim
from lashing_app.version import NAME, VERSION

HERE, WORK = Path(__file__).parent, ROOT / "build" / "windows"
TEST_ONLY = "TEST-ONLY"
_MINGW = "x86_64-w64-mingw32"
_WARNING = "This build holds a third party's copy of Python. It is for tests, and must not go to a ship.\n"


def write_launchers(bundle: Path) -> None:
    resources = WORK / "launcher.o"
    subprocess.run(
        [f"{_MINGW}-windres", "-I", bundle, "-I", HERE, HERE / "launcher.rc", resources], check=True
    )
    compiler = [
        f"{_MINGW}-gcc",
        "-Os",
        "-s",
        "-Wall",
        "-Werror",
        "-Wl,--stack,0x400000,--no-insert-timestamp",
    ]
    for name, flags in ((NAME, []), (f"{NAME}-window", ["-mwindows", "-DWINDOWED"])):
        program = bundle / f"{name}.exe"
        subprocess.run([*compiler, *flags, HERE / "launcher.c", resources, "-o", program], check=True)


def write_notices(bundle: Path) -> None:
    """Stops the build if a library came in whose version is not pinned."""
    internal = bundle / "_internal"
    packages = [own for own in metadata.distributions(path=[str(internal)]) if own.name not in (NAME, "pip")]
    pinned = {line.lower().replace("_", "-") for line in sources.pins().values()}
    if loose := {f"{own.name}=={own.version}".lower().replace("_", "-") for own in packages} - pinned:
        raise SystemExit(f"Pin these in installer/windows/constraints.txt: {', '.join(sorted(loose))}")
    python = notices.Part("Python", sources.PYTHON, "PSF-2.0", [internal / "LICENSE.txt"])
    tools = notices.of_system([Path(f"/usr/{_MINGW}/lib/crt2.o"), Path("/usr/share/nsis/Stubs/uninst")])
    notices.write([python, *map(notices.of_package, packages), *tools], bundle)


def pack(bundle: Path, folder: Path) -> Path:
    """A build for tests says so in the file's name, the installer's title and Windows' list of apps."""
    version = f"{VERSION}-{TEST_ONLY}" if (bundle / f"{TEST_ONLY}.txt").exists() else VERSION
    setup = folder / f"{NAME}-{version}-setup.exe"
    defines = [f"-DVERSION={version}", f"-DBUNDLE={bundle}", f"-DSETUP={setup}"]
    subprocess.run(["makensis", "-V2", "-WX", *defines, HERE / "setup.nsi"], check=True)
    return setup


def build(ship: Path | None, *, for_tests: bool) -> None:
    if not sources.PYTHON.startswith(own := f"{sys.version_info.major}.{sys.version_info.minor}."):
        raise SystemExit(f"Python {own}x cannot compile for {sources.PYTHON}. Make .venv with that series.")
    start(WORK, ship)
    bundle = WORK / NAME
    (internal := bundle / "_internal").mkdir(parents=True)
    sources.unpack_python(internal, for_tests=for_tests)
    sources.install_program(internal)
    shutil.copy(ROOT / "installer" / "launcher.py", internal)
    shutil.copy(WORK / f"{NAME}.ico", bundle)
    write_launchers(bundle)
    write_notices(bundle)
    trim(internal)
    compile_sources(bundle)
    if ship:
        shutil.copyfile(ship, bundle / SHIP)
    if for_tests:
        (bundle / f"{TEST_ONLY}.txt").write_text(_WARNING)
    write_checksums(bundle / "SHA256SUMS", list(bundle.rglob("*")))
    finish(pack(bundle, DIST))


if __name__ == "__main__":
    parser = options("installer/windows/build.sh")
    parser.add_argument(
        "--test-python", action="store_true", help="take a copy of Python that is for tests only"
    )
    given = parser.parse_args()
    build(given.ship, for_tests=given.test_python)
