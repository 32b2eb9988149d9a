# What PyInstaller puts in the Linux bundle. installer/build.py runs it.
import json
import re
import tomllib
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

from lashing_app.store.integrity import MANIFEST
from lashing_app.version import NAME

root, work = Path(SPECPATH).parent, Path(workpath).parent
package = root / "lashing_app"
wheel = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["tool"]["hatch"]["build"]["targets"]["wheel"]
# Pages and messages are imported by name, so every module is listed.
modules = [
    ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(package.rglob("*.py"))
    if path.name != "__main__.py"
]

analysis = Analysis(
    [str(root / "installer" / "launcher.py")],
    pathex=[str(root)],
    hiddenimports=modules,
    datas=[
        (str(package / MANIFEST), "lashing_app/store"),
        (str(package / "__main__.py"), "lashing_app"),  # never run there, but the seal would miss it
        *(  # PyInstaller wants the folder of a single file
            (str(root / source), target if (root / source).is_dir() else str(Path(target).parent))
            for source, target in wheel["force-include"].items()
        ),
        *collect_data_files("font_roboto"),
    ],
    # Out of the archive: the files whose seal is checked must be those that run, and stdnum is under the LGPL.
    module_collection_mode=dict.fromkeys(["lashing_app", "stdnum"], "py"),
    # Development tools that libraries import if they can; readline, which is under the GPL; unused parts of Qt.
    excludes=[
        *("openseespy", "openseespylinux", "hypothesis", "mypy", "pytest", "_pytest", "setuptools", "pip"),
        *("pkg_resources", "pydantic.mypy", "pydantic.v1.mypy", "readline", "tkinter", "PySide6.QtNetwork"),
    ],
)
if inside := [name for name, *_ in analysis.pure if name.partition(".")[0] == "lashing_app"]:
    raise SystemExit(f"These would run from the archive, not from their sealed files: {inside}")

# Plugins for embedded screens, remote access and GTK would bring scores of libraries with them.
unused = re.compile(
    r"Qt/translations|plugins/(egldeviceintegrations|generic|imageformats|iconengines|networkinformation|tls)"
    r"|qgtk3|qeglfs|qlinuxfb|qminimal|qvkkhrdisplay|qvnc"
)
analysis.datas = [entry for entry in analysis.datas if not unused.search(entry[0])]
analysis.binaries = [entry for entry in analysis.binaries if not unused.search(entry[0])]

# Libraries at the top are there only because something else links to them.
wanted = [
    source
    for name, source, kind in analysis.binaries
    if kind != "SYMLINK" and (name.startswith("libpython") or ("/" in name and "Qt/lib/" not in name))
]
linked = {Path(name).name for source in wanted for name, _ in get_imports(source)}
dropped = {
    Path(name).name
    for name, source, kind in analysis.binaries
    if kind == "BINARY" and source not in wanted and Path(name).name not in linked
}
analysis.binaries = [entry for entry in analysis.binaries if Path(entry[0]).name not in dropped]
analysis.datas = [entry for entry in analysis.datas if Path(entry[0]).name not in dropped]

sources = {
    source
    for _, source, kind in (*analysis.pure, *analysis.binaries, *analysis.datas)
    if kind != "SYMLINK" and source and source != "-"
}
(work / "sources.json").write_text(json.dumps(sorted(sources)), "utf-8")

program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name=NAME, upx=False)
COLLECT(program, analysis.binaries, analysis.datas, name=NAME, upx=False)
