"""The standard streams. A full disk or a closed pipe is noted, and does not break a command off halfway."""

import errno
import io
import sys
from typing import Any, TextIO


class Outlet(io.FileIO):
    fault: OSError | None = None

    def write(self, data: Any, /) -> int:
        if self.fault is None:
            try:
                return super().write(data)
            except OSError as error:
                closed = sys.platform == "win32" and error.errno == errno.EINVAL  # its word for a closed pipe
                self.fault = BrokenPipeError() if closed else error
        return len(data)


def guarded(stream: TextIO) -> tuple[TextIO, Outlet | None]:
    """The stream to use instead, and its outlet if it leads to a file or a pipe."""
    if not isinstance(stream, io.TextIOWrapper):
        return stream, None
    stream.reconfigure(errors="replace")  # a name that the console cannot show is no reason to crash
    if stream.isatty():
        return stream, None
    outlet = Outlet(stream.fileno(), "w", closefd=False)
    return io.TextIOWrapper(
        io.BufferedWriter(outlet), stream.encoding, "replace", line_buffering=True
    ), outlet
