"""Take out of the Windows bundle what the program never loads, and see that all the rest can be loaded."""

import re
import shutil
import subprocess
from pathlib import Path

_UNUSED = (
    *("bin", "pip", "pip-*", "pythonw.exe", "lashing_app-*"),
    *(
        "numpy/**/tests",
        "numpy/_core/include",
        "numpy/distutils",
        "numpy/f2py",
        "shapely/tests",
        "PIL/_avif*",
    ),
    *("shiboken6/vcamp*", "shiboken6/vccorlib*", "shiboken6/vcomp*", "shiboken6/concrt*"),
    *("**/*.pyi", "**/*.lib", "**/*.a"),
)
_QT_PLUGINS = ("platforms/qwindows.dll", "platforms/qoffscreen.dll", "styles/*.dll")
# What Windows 10 itself has. Microsoft's C++ runtime is not among them, though Wine has that too.
_OF_WINDOWS = re.compile(
    r"api-ms-win-.*|winspool\.drv|(advapi32|authz|bcrypt|bcryptprimitives|cabinet|comdlg32|crypt32|d3d9|d3d11|d3d12"
    r"|dwmapi|dwrite|dxgi|gdi32|imm32|iphlpapi|kernel32|mpr|msi|msvcrt|netapi32|ntdll|ole32|oleaut32|psapi|rpcrt4"
    r"|setupapi|shell32|shlwapi|uiautomationcore|user32|userenv|uxtheme|version|winmm|ws2_32|wtsapi32)\.dll"
)


def trim(folder: Path) -> None:
    for pattern in _UNUSED:
        for path in list(folder.glob(pattern)):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    _trim_qt(folder)
    binaries = [path for path in folder.rglob("*") if path.suffix in (".dll", ".pyd")]
    present = {path.name.lower() for path in binaries}
    for path in binaries:
        if missing := [name for name in _imports(path) - present if not _OF_WINDOWS.fullmatch(name)]:
            raise SystemExit(
                f"{path} needs {missing}, which neither the bundle nor Windows is known to have."
            )


def _trim_qt(folder: Path) -> None:
    """Keeps the modules that the program names, the plugins above, and the libraries that those link to."""
    qt = folder / "PySide6"
    source = "".join(path.read_text("utf-8") for path in (folder / "lashing_app").rglob("*.py"))
    left = [qt / f"{module}.pyd" for module in set(re.findall(r"PySide6\.(Qt\w+)", source))]
    left += [path for pattern in _QT_PLUGINS for path in (qt / "plugins").glob(pattern)]
    libraries = {path.name.lower(): path for path in qt.glob("*.dll")}
    kept = {*qt.glob("*.py"), *qt.glob("support/*.py")}
    while left:
        kept.add(path := left.pop())
        left += [libraries.pop(name) for name in _imports(path) & libraries.keys()]
    for path in sorted(qt.rglob("*"), reverse=True):  # a folder comes after its files
        if path.is_file() and path not in kept:
            path.unlink()
        elif path.is_dir() and not any(path.iterdir()):
            path.rmdir()


def _imports(binary: Path) -> set[str]:
    listed = subprocess.check_output(
        ["x86_64-w64-mingw32-objdump", "-p", binary], text=True, errors="replace"
    )
    return {name.lower() for name in re.findall(r"DLL Name: (\S+)", listed)}
