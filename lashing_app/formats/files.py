"""The one place where users' files are read, decoded and written."""

import codecs
import os
import tempfile
from pathlib import Path

from lashing_app.messages import files as messages
from lashing_app.model.finding import Finding

MAX_FILE_MB = 50

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    limit = MAX_FILE_MB * 1_000_000
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise messages.UNREADABLE.error(file=path, reason=_reason(error)) from error
    if len(data) > limit:
        raise messages.TOO_LARGE.error(file=path, limit_mb=MAX_FILE_MB)
    return data


def decode(data: bytes, name: str, legacy_encoding: str = "cp1252") -> str:
    """Text with "\\n" line ends, however it was saved.

    A file that is neither marked nor valid UTF-8 is taken in `legacy_encoding`. That can misspell a
    name, but no figure depends on it.
    """
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise messages.NOT_TEXT.error(file=name) from error
        text = data.removeprefix(codecs.BOM_UTF8).decode(legacy_encoding, errors="replace")
    # Old programs end a file with Ctrl-Z, or pad it to a block with zeros.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise messages.NOT_TEXT.error(file=name)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def encoding_doubts(data: bytes, name: str) -> list[Finding]:
    """A warning if `decode` has to guess the code page."""
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if not any(data.startswith(mark) for mark, _ in _MARKS) and 0 not in data[:400]:
            return [messages.CODE_PAGE.finding(file=name)]
    return []


def write_atomically(path: Path, data: bytes, *, private: bool = False) -> None:
    """Replace a file whole or not at all, even if the power fails."""
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(data)  # a pipe or a device must be written to, never replaced
            return
        target = path.resolve()
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=target.parent) as folder:
            draft = Path(folder, target.name)
            draft.touch(0o600 if private else 0o666)
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        _sync_folder(target.parent)
    except OSError as error:
        raise messages.UNWRITABLE.error(file=path, reason=_reason(error)) from error


def _sync_folder(folder: Path) -> None:
    """Make a rename durable. Windows cannot open a folder, and journals the rename itself."""
    if os.name == "posix":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        except OSError:
            pass  # some network and removable drives cannot; the file itself is already whole
        finally:
            os.close(handle)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
