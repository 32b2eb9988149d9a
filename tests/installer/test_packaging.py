"""The wheel as installed, and the installers around a stand-in for the program. under_wine.py has the real one."""

import hashlib
import os
import shutil
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path

import pytest

from installer import build, notices
from installer.windows import build as windows
from installer.windows import sources
from lashing_app.version import VERSION

ROOT = notices.ROOT
linux = pytest.mark.skipif(sys.platform != "linux", reason="the Linux installer")

WINDOW = """
import sys
from PySide6.QtWidgets import QApplication
from lashing_app.bundled_data import bundled
from lashing_app.desktop.start import open_window
from lashing_app.store.integrity import altered_files

application = QApplication([])
window = open_window(None, "demo")
while window.session.stale:
    application.processEvents()
assert window.isVisible() and window.session.result.verdict == "pass"
assert not altered_files()
files = [module.__file__ for name, module in sys.modules.items() if name.startswith("lashing_app")]
print(bundled(), *files, sep="\\n")
window.close()
"""


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL, **options)


def output_of(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    site, python = tmp_path / "site", sys.executable
    output_of(python, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    output_of(
        python, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "--target", site, wheel
    )
    for folder in ("ship_data/demo", "ship_data/demo-large", "test_conditions", "docs/manual"):
        assert files_in(site / "lashing_app/bundled" / folder) == files_in(ROOT / folder)

    away = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    command = next(site.glob("*/lashing-app*"))
    assert "agrees" in output_of(command, "verify", "--ship", "demo", "--pdf", "report.pdf", **away)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    used = output_of(python, "-c", WINDOW, **away).splitlines()
    assert len(used) > 50
    assert [path for path in used if not Path(path).is_relative_to(site)] == []


def test_compiled_sources_outlast_a_copy_and_never_hide_an_edit(tmp_path):
    (built := tmp_path / "built").mkdir()
    (built / "limit.py").write_text("print(250)")
    build.compile_sources(built)
    copy = shutil.copytree(built, tmp_path / "copy")
    os.utime(copy / "limit.py", (0, 0))
    command = sys.executable, "-B", "-v", "-c", "import limit"
    assert f"matches {copy / 'limit.py'}" in run(*command, cwd=copy).stderr
    (copy / "limit.py").write_text("print(500)")
    os.utime(copy / "limit.py", (0, 0))
    assert output_of(*command, cwd=copy) == "500\n"


class Computer:
    """A user's home, and a bundle whose program notes its arguments and ends as it is told."""

    def __init__(self, folder):
        self.home, self.bundle, self.calls = folder / "the master", folder / "bundle", folder / "calls"
        self.target = self.home / ".local/opt/lashing-app"
        self.entry = self.home / ".local/share/applications/lashing-app.desktop"
        shutil.copytree(ROOT / "installer/linux", self.bundle)
        self.release()

    def release(self, verify_status=0):
        script = f'#!/bin/sh\necho "$*" >>"{self.calls}"\n[ "$1" != verify ] || exit {verify_status}\n'
        (self.bundle / "lashing-app").write_text(script)
        (self.bundle / "SHA256SUMS").unlink(missing_ok=True)
        build.write_checksums(self.bundle / "SHA256SUMS", list(self.bundle.iterdir()))

    def sh(self, script, *arguments):
        return run("sh", script, *arguments, env={"HOME": str(self.home), "PATH": os.defpath})

    def install(self, *arguments):
        return self.sh(self.bundle / "install.sh", *arguments)


@pytest.fixture
def computer(tmp_path):
    return Computer(tmp_path)


@linux
def test_upgrading_and_uninstalling_keep_the_data(computer):
    assert computer.install().returncode == 0
    assert f'Exec="{computer.target}/lashing-app" open %f' in computer.entry.read_text()
    (data := computer.home / ".local/share/lashing-app").mkdir()
    (data / "log").write_text("kept")
    (computer.target / "of the old release").touch()
    assert computer.install().returncode == 0
    assert files_in(computer.target) == files_in(computer.bundle)
    assert computer.sh(computer.target / "install.sh").returncode == 0
    assert computer.sh(computer.target / "uninstall.sh").returncode == 0
    assert files_in(computer.home) == {Path(".local/share/lashing-app/log"): b"kept"}


@linux
def test_installing_ends_with_the_test_conditions_of_the_ship_that_came_with_it(computer):
    (computer.bundle / build.SHIP).touch()
    ship = computer.target / build.SHIP
    assert "NOT installed" in computer.install().stdout
    assert "ship install" not in computer.calls.read_text()
    assert computer.install("--with-ship").returncode == 0
    last = computer.calls.read_text().splitlines()[-3:]
    assert last == [f"ship install {ship}", "verify --ship demo", f"verify --ship {ship}"]
    for stated in (("--fingerprint", "ab12 cd34"), ("--with-ship", "--fingerprint=ab12 cd34")):
        assert computer.install(*stated).returncode == 0
        assert computer.calls.read_text().splitlines()[-3] == f"ship install {ship} --fingerprint ab12 cd34"
    for slip in (("--fingerprint",), ("--fingerprint", ""), ("--with-ship", "--fingerprnt", "ab12")):
        assert "NOT INSTALLED" in computer.install(*slip).stderr


@linux
def test_test_conditions_that_differ_fail_the_installation(computer):
    computer.release(verify_status=3)
    done = computer.install()
    assert done.returncode == 1
    assert "DO NOT USE" in done.stderr
    assert "agree" not in done.stdout


@linux
def test_a_damaged_bundle_leaves_the_installed_release(computer):
    computer.install()
    before = files_in(computer.home)
    (computer.bundle / "lashing-app").write_text("cut short")
    done = computer.install()
    assert done.returncode == 1
    assert "NOT INSTALLED" in done.stderr
    assert files_in(computer.home) == before


@pytest.mark.skipif(not shutil.which("makensis"), reason="needs NSIS")
def test_the_windows_installer_compiles_without_a_warning(tmp_path):
    (bundle := tmp_path / "stand in").mkdir()
    (bundle / "_internal").mkdir()
    (bundle / "_internal/library").write_bytes(os.urandom(500_000))
    build.write_icons(bundle)
    setup = windows.pack(bundle, tmp_path)
    assert setup.name == f"lashing-app-{VERSION}-setup.exe"
    assert setup.read_bytes().startswith(b"MZ")
    assert setup.stat().st_size > 500_000
    (bundle / "TEST-ONLY.txt").touch()
    assert windows.pack(bundle, tmp_path).name == f"lashing-app-{VERSION}-TEST-ONLY-setup.exe"


def test_a_release_takes_only_the_python_with_the_pinned_sum(tmp_path, monkeypatch):
    monkeypatch.setenv("LASHING_APP_WINDOWS_CACHE", str(tmp_path))
    with zipfile.ZipFile(file := tmp_path / f"python-{sources.PYTHON}-embed-amd64.zip", "w") as archive:
        archive.writestr("python.exe", "MZ")
    with pytest.raises(SystemExit, match=f"not {sources.RELEASE_SHA256}"):
        sources.unpack_python(tmp_path, for_tests=False)
    assert not (tmp_path / "python.exe").exists()
    monkeypatch.setattr(sources, "RELEASE_SHA256", hashlib.sha256(file.read_bytes()).hexdigest())
    sources.unpack_python(tmp_path, for_tests=False)
    assert (tmp_path / "python.exe").read_text() == "MZ"


@linux
def test_notices_name_what_is_in_the_bundle_and_refuse_an_unknown_file(tmp_path, monkeypatch):
    import PySide6
    import xlrd

    known = [metadata.distribution(name) for name in ("PySide6_Essentials", "xlrd", "pytest")]
    monkeypatch.setattr(metadata, "distributions", lambda: known)
    notices.write(notices.of_frozen([Path(PySide6.__file__), Path(xlrd.__file__)]), tmp_path)
    found = files_in(tmp_path / "licences")
    assert {path.parts[0] for path in found} == {"PySide6_Essentials", "xlrd", "Python", "README.txt"}
    assert b"LESSER GENERAL PUBLIC" in found[Path("PySide6_Essentials/LGPL-3.0.txt")]
    with pytest.raises(SystemExit, match=r"stray\.so is unknown"):
        notices.of_frozen([tmp_path / "stray.so"])
