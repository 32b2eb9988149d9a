"""The list of commands. Each is imported only when it is asked for, so that none slows the start of another."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import typer

from lashing_app.starting import imported

_PLACES = {
    "open": "window.open_window",
    "check": "check.check",
    "voyage": "voyage.rotation.voyage",
    "read": "read.read",
    "compare": "compare.compare",
    "convert": "read.convert",
    "limits": "advice.limits",
    "advise": "advice.advise",
    "sensitivity": "advice.sensitivity",
    "rolling": "advice.rolling",
    "ballast": "ballasting.ballast",
    "accept": "people.accept",
    "verify": "verify.verify",
    "plan": "papers.plan",
    "manual": "papers.manual",
    "backup": "backup.backup",
    "restore": "backup.restore",
    "stow": "stowing.commands.stow",
    "room": "stowing.commands.room",
    "sequence": "sequences.command.sequence",
    "coils": "coils.coils",
    "ship": "ship.app",
    "goods": "goods.substances.app",
    "user": "people.user_app",
    "log": "people.log_app",
}
"""Where in this package its function is, or its group of commands. The help has them in this order."""


@cache
def _command(name: str) -> Any:
    found, holder = imported(f"cli.{_PLACES[name]}"), typer.Typer(rich_markup_mode=None)
    if isinstance(found, typer.Typer):
        holder.add_typer(found, name=name)
    else:
        holder.command(name)(found)
    return typer.main.get_group(holder).commands[name]


class ListedCommands(Mapping[str, Any]):
    def __getitem__(self, name: str) -> Any:
        return _command(name)

    def __iter__(self) -> Iterator[str]:
        return iter(_PLACES)

    def __len__(self) -> int:
        return len(_PLACES)
