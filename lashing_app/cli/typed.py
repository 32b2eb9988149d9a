"""A command line as it was typed. typer keeps only the last value of an option; here all are kept."""

import glob
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any, TypeAlias

import typer
from typer.core import TyperGroup, TyperOption

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.words import joined
from lashing_app.formats.tabular.numbers import typed_number
from lashing_app.messages import command_line as messages

Typed: TypeAlias = Mapping[str, Sequence[str]]
"""Every text given, by the name of its parameter."""


def with_files_matched(words: Sequence[str]) -> list[str]:
    """Windows leaves ~, * and ? to the program. typer's own matching would take plan1.edi for `plan[1].edi`."""
    matched = []
    for word in map(os.path.expanduser, words):
        matched += sorted(glob.glob(word.replace("[", "[[]"), recursive=True)) or [word]  # noqa: PTH207
    return matched


def as_typed(command: Any, words: Sequence[str]) -> tuple[Typed, list[Finding]]:
    """`words` follow the command's name. The findings are for options that take one value and were given others."""
    while isinstance(command, TyperGroup) and words and words[0] in command.commands:
        command, words = command.commands[words[0]], words[1:]
    single = {
        own.name: own.opts[0] for own in command.params if isinstance(own, TyperOption) and not own.multiple
    }
    lenient = copy(command)
    lenient.params = [copy(own) for own in command.params]
    for own in lenient.params:
        own.multiple = isinstance(own, TyperOption)
    context = typer.Context(lenient, resilient_parsing=True, ignore_unknown_options=True)
    given, left_over, _ = lenient.make_parser(context).parse_args(list(words))
    typed = {name: _texts(value) for name, value in given.items()} | {"": left_over}
    return typed, [twice for name, flag in single.items() for twice in conflicts(flag, typed.get(name, ()))]


def _texts(value: object) -> list[str]:
    values = value if isinstance(value, list | tuple) else [value]
    return [text for text in values if isinstance(text, str)]


def conflicts(option: str, texts: Iterable[str]) -> Iterator[Finding]:
    """The same figure may be written in two ways."""
    values = {typed_number(text) or text: f"“{text}”" for text in texts}
    if len(values) > 1:
        yield messages.GIVEN_TWICE.finding(option=option, values=joined(list(values.values())))


def pairs_of(option: str, texts: Iterable[str]) -> dict[str, str]:
    """Those of an option that is repeated as NAME=VALUE. Raises `InputError` if a name is given two values."""
    given: dict[str, list[str]] = {}
    for name, _, value in (text.partition("=") for text in texts):
        given.setdefault(name.strip().lower(), []).append(value.strip())
    if twice := [finding for name, own in given.items() for finding in conflicts(f"{option} {name}", own)]:
        raise InputError(*twice)
    return {name: values[0] for name, values in given.items()}
