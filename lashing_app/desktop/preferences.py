"""What the window remembers between runs. Losing it loses no work."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from lashing_app.store.home import home

FORMAT = 1
MOST_RECENT = 10


class Preferences:
    def __init__(self) -> None:
        self._settings = QSettings(str(home() / "window.ini"), QSettings.Format.IniFormat)
        # A newer release's file is left as it is, and this run starts from the defaults.
        self._usable = str(self._settings.value("format", FORMAT)) == str(FORMAT)

    def text(self, key: str) -> str:
        value = self._settings.value(key) if self._usable else None
        return value if isinstance(value, str) else ""

    def state(self, key: str) -> QByteArray:
        return QByteArray.fromBase64(self.text(key).encode())

    def set(self, key: str, value: str | QByteArray) -> None:
        if self._usable:
            self._settings.setValue("format", FORMAT)
            self._settings.setValue(key, value if isinstance(value, str) else value.toBase64().toStdString())
            self._settings.sync()

    def recent(self, key: str) -> list[str]:
        return self.text(key).splitlines()

    def remember(self, key: str, item: str | Path) -> None:
        self.set(key, "\n".join(list(dict.fromkeys([str(item), *self.recent(key)]))[:MOST_RECENT]))
