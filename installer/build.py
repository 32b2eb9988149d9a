"""Build the Linux bundle into dist/: python -m installer.build [--ship FILE]"""

import argparse
import compileall
import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from py_compile import PycInvalidationMode

from installer import notices
from installer.notices import ROOT
from lashing_app.bundled_data import DEMONSTRATION_SHIPS, bundled
from lashing_app.calc.model.finding import InputError
from lashing_app.store import integrity, signed
from lashing_app.version import NAME, VERSION

WORK, DIST = ROOT / "build" / "bundle", ROOT / "dist"
SHIP = "approved.ship"


def write_icons(folder: Path) -> None:
    from PIL import Image

    from lashing_app.desktop.icon import SIZES_PX, icon_image

    icon_image(max(SIZES_PX)).save(str(png := folder / f"{NAME}.png"))
    with Image.open(png) as image:
        image.save(png.with_suffix(".ico"), sizes=[(size, size) for size in SIZES_PX])


def write_checksums(target: Path, files: list[Path]) -> None:
    """In the form that `sha256sum --check` reads."""
    lines = [
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(target.parent).as_posix()}\n"
        for path in sorted(files)
        if path.is_file()
    ]
    target.write_bytes("".join(lines).encode())


def freeze() -> Path:
    options = ["--noconfirm", "--log-level=WARN", f"--workpath={WORK}", f"--distpath={WORK / 'frozen'}"]
    spec = ROOT / "installer" / "bundle.spec"
    if subprocess.run(
        [sys.executable, "-m", "PyInstaller", *options, spec], cwd=ROOT, check=False
    ).returncode:
        raise SystemExit("PyInstaller failed; see above. It comes with the extra `installer`.")
    return WORK / "frozen" / NAME


def compile_sources(folder: Path) -> None:
    """A frozen program keeps nothing that it compiles, so it would compile its sources at every start.

    Each result is tied to its source's content, not its date: it outlasts a copy, and never hides an edit.
    """
    mode = PycInvalidationMode.CHECKED_HASH
    if not compileall.compile_dir(folder, quiet=1, force=True, stripdir=str(folder), invalidation_mode=mode):
        raise SystemExit("The bundle's sources do not compile; see above.")


def try_out(bundle: Path) -> None:
    """A bundle that cannot verify its ships, check two plans and print them, or find ballast, is not packed."""
    plan = bundled("ship_data", "demo", "plans", "full.edi")
    ships = [*DEMONSTRATION_SHIPS, *map(str, bundle.glob(SHIP))]
    with tempfile.TemporaryDirectory() as scratch:
        for arguments in (
            *(["verify", "--ship", ship] for ship in ships),
            ["check", str(plan), str(plan), "--ship", "demo", "--pdf", scratch],
            ["ballast", str(plan), "--ship", "demo"],
            ["manual", "--pdf", "manual.pdf"],
        ):
            done = subprocess.run(
                [bundle / NAME, *arguments],
                cwd=scratch,
                env={**os.environ, "LASHING_APP_HOME": scratch},
                capture_output=True,
                text=True,
                errors="replace",
                check=False,
            )
            if done.returncode:
                raise SystemExit(f"The bundle fails `{' '.join(arguments)}`:\n{done.stdout}{done.stderr}")


def pack(bundle: Path, folder: Path) -> Path:
    def impersonal(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return entry

    name = f"{NAME}-{VERSION}-linux-{platform.machine()}"
    with tarfile.open(archive := folder / f"{name}.tar.gz", "w:gz", compresslevel=6) as tar:
        tar.add(bundle, name, filter=impersonal)
    return archive


def start(work: Path, ship: Path | None) -> None:
    """Nothing is built from an altered program or ship, or on top of an earlier build."""
    try:
        integrity.require_intact()
        if ship:
            signed.open_store(ship).ship()
    except InputError as error:
        raise SystemExit(str(error)) from None
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True)
    DIST.mkdir(exist_ok=True)
    write_icons(work)


def finish(product: Path) -> None:
    write_checksums(DIST / f"{product.name}.sha256", [product])
    print(f"Wrote {product} ({product.stat().st_size / 1e6:.0f} MB)")


def options(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=command, description="Build the program into dist/.")
    parser.add_argument("--ship", type=Path, metavar="FILE", help="a ship's signed file, to deliver with it")
    return parser


def build(ship: Path | None) -> None:
    start(WORK, ship)
    bundle = freeze()
    compile_sources(bundle)
    notices.write(notices.of_frozen(map(Path, json.loads((WORK / "sources.json").read_bytes()))), bundle)
    for file in (WORK / f"{NAME}.png", *(ROOT / "installer" / "linux").glob("*.sh")):
        shutil.copy(file, bundle)
    if ship:
        shutil.copyfile(ship, bundle / SHIP)
    try_out(bundle)
    write_checksums(bundle / "SHA256SUMS", list(bundle.rglob("*")))
    finish(pack(bundle, DIST))


if __name__ == "__main__":
    build(options("installer/build.sh").parse_args().ship)
