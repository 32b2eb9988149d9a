"""Where each setting stands in a TOML file, which `tomllib` does not tell."""

import re
import tomllib
from collections import Counter, deque
from typing import TypeAlias

KeyPath: TypeAlias = tuple[str | int, ...]

_TOKEN = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}' r"|'''.*?'{3,5}" r'|"(?:\\.|[^"\\])*"' r"|'[^']*'"
    r"|#[^\n]*|[\[\]{}=,.\n]|[^\s\[\]{}=,.#]+",
    re.DOTALL,
)  # fmt: skip


def lines_of(text: str) -> dict[KeyPath, int]:
    """The first line of every table, key and list item of valid TOML."""
    return _Scanner(text).lines


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self._tokens: deque[tuple[str, int]] = deque()
        self._repeats: Counter[KeyPath] = Counter()
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        table: KeyPath = ()
        while self._skip("\n"):
            if self._next == "[":
                table = self._header()
            else:
                self._value(self._key(table))

    @property
    def _next(self) -> str:
        return self._tokens[0][0] if self._tokens else ""

    def _skip(self, *tokens: str) -> str:
        while self._next in tokens:
            self._tokens.popleft()
        return self._next

    def _header(self) -> KeyPath:
        line, repeated = self._tokens[0][1], self._tokens[1][0] == "["
        self._skip("[")
        path = self._key(())
        if repeated:
            self._repeats[path] += 1
            path = (*path, self._repeats[path] - 1)
        self.lines[path] = line
        self._skip("]")
        return path

    def _key(self, path: KeyPath) -> KeyPath:
        """Reads a dotted key, and the = or ] after it."""
        while True:
            if path in self._repeats:
                path = (*path, self._repeats[path] - 1)
            name, line = self._tokens.popleft()
            path = (*path, tomllib.loads(f"key = {name}")["key"] if name[0] in "\"'" else name)
            self.lines.setdefault(path, line)
            if self._tokens.popleft()[0] != ".":
                return path

    def _value(self, path: KeyPath) -> None:
        opening, index = self._tokens.popleft()[0], 0
        if opening not in ("[", "{"):
            while self._next not in ("\n", ",", "]", "}", ""):
                self._tokens.popleft()
            return
        while self._skip("\n", ",") not in ("]", "}"):
            item = (*path, index) if opening == "[" else self._key(path)
            self.lines.setdefault(item, self._tokens[0][1])
            self._value(item)
            index += 1
        self._tokens.popleft()
