"""The one place where users' files are read, decoded and written."""

import codecs
import os
from functools import partial
from itertools import islice
from pathlib import Path

from lashing_app.calc.model.finding import Finding
from lashing_app.messages import files as messages

MAX_FILE_MB = 50
_PIECE_BYTES = 65_536
_STRAY = "lashing-app-stray-byte"

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit_mb: float | None = None) -> bytes:
    limit = round((limit_mb or MAX_FILE_MB) * 1_000_000)
    try:
        with path.open("rb") as file:
            # In pieces: for one read, Wine touches memory for the whole limit, and Windows may too.
            pieces = islice(iter(partial(file.read, _PIECE_BYTES), b""), limit // _PIECE_BYTES + 1)
            data = b"".join(pieces)
    except OSError as error:
        raise messages.UNREADABLE.error(file=path, reason=reason_of(error)) from error
    refuse_if_too_large(data, str(path), limit_mb)
    return data


def refuse_if_too_large(data: bytes, name: str, limit_mb: float | None = None) -> None:
    if len(data) > (limit_mb := limit_mb or MAX_FILE_MB) * 1_000_000:
        raise messages.TOO_LARGE.error(file=name, limit_mb=limit_mb)


def encoding_of(data: bytes, legacy_encoding: str = "cp1252") -> str:
    """What a file's mark or its bytes show. A few stray bytes do not stop it from being UTF-8."""
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    head = data[:400]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if data.isascii():
        return "utf-8"
    data = data.removeprefix(codecs.BOM_UTF8)
    sound = data.decode("utf-8", errors="ignore")
    stray, accented = len(data) - len(sound.encode()), len(sound) - len(sound.encode("ascii", "ignore"))
    return "utf-8" if stray <= accented else legacy_encoding


def decode(data: bytes, name: str, legacy_encoding: str = "cp1252", *, encoding: str | None = None) -> str:
    """Text with "\\n" line ends, however it was saved, or in the `encoding` that the user has named.

    A file that is neither marked nor UTF-8 is taken in `legacy_encoding`. That can misspell a name, but
    no figure depends on it.
    """
    found = encoding or encoding_of(data, legacy_encoding)
    try:
        text = data.decode(found)
    except (ValueError, LookupError) as error:
        if encoding:
            raise messages.WRONG_ENCODING.error(file=name, encoding=encoding) from error
        if found.startswith(("utf-16", "utf-32")):
            raise messages.NOT_TEXT.error(file=name) from error
        errors = _STRAY if found == "utf-8" else "replace"
        text = data.removeprefix(codecs.BOM_UTF8).decode(found, errors)
    # Old programs end a file with Ctrl-Z, or pad it to a block with zeros.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise messages.NOT_TEXT.error(file=name)
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """A stray byte is most often a letter that an older program added."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error(_STRAY, _as_western)


def encoding_warnings(data: bytes, name: str) -> list[Finding]:
    """A warning if `decode` has to guess at any letter."""
    encoding = encoding_of(data)
    if encoding != "utf-8":
        return [] if encoding.startswith("utf") else [messages.CODE_PAGE.finding(file=name)]
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return [messages.STRAY_BYTES.finding(file=name)]
    return []


def encoding_for(data: bytes, named: str | None) -> str | None:
    """One encoding that is named for several files is meant for those that are not plainly Unicode."""
    return named if named and encoding_warnings(data, "") else None


def write_atomically(path: Path, data: bytes, *, private: bool = False) -> None:
    """Replace a file whole or not at all, even if the power fails."""
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(data)  # a pipe or a device must be written to, never replaced
            return
        target = path.resolve()
        # Beside the target, since on Windows a file keeps the permissions of the folder it was made in.
        draft = target.parent / f".writing-{os.urandom(8).hex()}"
        draft.touch(0o600 if private else 0o666, exist_ok=False)
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
        _sync_folder(target.parent)
    except (FileNotFoundError, NotADirectoryError) as error:
        raise messages.NO_FOLDER.error(file=path, folder=path.parent) from error
    except OSError as error:
        raise messages.UNWRITABLE.error(file=path, reason=reason_of(error)) from error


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


def reason_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
