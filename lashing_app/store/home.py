"""The user's data folder."""

import os
from pathlib import Path

from platformdirs import user_data_path

from lashing_app.formats.files import reason_of
from lashing_app.messages import files
from lashing_app.version import NAME


def home() -> Path:
    return Path(os.environ.get("LASHING_APP_HOME") or user_data_path(NAME, appauthor=False))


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
