"""The user's data folder."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from platformdirs import user_data_path

from lashing_app.formats.files import reason_of
from lashing_app.messages import files
from lashing_app.version import NAME

_stand_in: ContextVar[Path | None] = ContextVar("stand_in", default=None)


def home() -> Path:
    if stand_in := _stand_in.get():
        return stand_in
    path = Path(os.environ.get("LASHING_APP_HOME") or user_data_path(NAME, appauthor=False))
    return path if os.path.exists(path) else _after_restore(path)  # noqa: PTH110 (never raises)


@contextmanager
def standing_in(path: Path) -> Iterator[None]:
    """Within the block, this thread takes another folder for the data folder."""
    token = _stand_in.set(path)
    try:
        yield
    finally:
        _stand_in.reset(token)


def restore_folders(root: Path, stamp: str) -> tuple[Path, Path]:
    """Where a restore unpacks the new data, and where it moves the earlier data once the new is whole."""
    return root.with_name(f".{root.name}-restoring-{stamp}"), root.with_name(f"{root.name}-before-{stamp}")


def _after_restore(path: Path) -> Path:
    """Finish a restore that was stopped between its two renames: only then do both its folders exist."""
    root = Path(os.path.realpath(path))
    prefix = restore_folders(root, "")[0].name
    with suppress(OSError):
        for name in sorted((own.name for own in root.parent.iterdir()), reverse=True):
            fresh, earlier = restore_folders(root, name.removeprefix(prefix))
            if name == fresh.name and earlier.is_dir():
                with suppress(OSError):  # another running copy may be ahead, or the disk read-only
                    fresh.rename(root)
                return path if root.exists() else fresh
    return path


def folder(*parts: str) -> Path:
    """A folder of the user's data, made if need be and private to its owner."""
    path = home()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
        for part in parts:
            (path := path / part).mkdir(mode=0o700, exist_ok=True)
    except OSError as error:
        raise files.UNWRITABLE.error(file=path, reason=reason_of(error)) from error
    return path
