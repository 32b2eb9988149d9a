"""Frozen dataclasses that cost the start next to nothing.

`dataclass` compiles up to six methods for each class, which for all of ours is a tenth of the start. These classes
share theirs instead. A class that is public, that pydantic reads, that needs more than defaults, or of which
there are very many, is an ordinary dataclass.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields, make_dataclass
from operator import attrgetter
from typing import Any, NoReturn, TypeVar, cast, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def frozen(kind: type[T]) -> type[T]:
    """As `dataclass(frozen=True, eq=False)`: each is equal to itself alone, as suits one that holds arrays."""
    kind.__doc__ = kind.__doc__ or kind.__name__  # or `dataclass` would work one out
    made: Any = dataclass(kind, init=False, repr=False, eq=False)
    defaults = {own.name: own.default for own in fields(made)}
    makers = {own.name: own.default_factory for own in fields(made) if own.default_factory is not MISSING}
    required = {name for name, default in defaults.items() if default is MISSING} - makers.keys()

    def fill(self: Any, /, *values: Any, **named: Any) -> None:
        given = dict(zip(defaults, values, strict=False), **named)
        if len(given) != len(values) + len(named) or not required <= given.keys() <= defaults.keys():
            raise TypeError(f"{kind.__name__} takes {', '.join(defaults)}, each once")
        vars(self).update(defaults | given)
        for name in makers.keys() - given.keys():
            vars(self)[name] = makers[name]()

    made.__init__, made.__repr__, made.__setattr__, made.__delattr__ = fill, _described, _refuse, _refuse
    return kind


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen_value(kind: type[T]) -> type[T]:
    """As `dataclass(frozen=True)`: two with equal fields are equal."""
    made: Any = frozen(kind)
    values_of = attrgetter(*(own.name for own in fields(made)), "__class__")
    made.__eq__ = lambda self, other: (
        values_of(self) == values_of(other) if type(other) is kind else NotImplemented
    )
    made.__hash__ = lambda self: hash(values_of(self))
    return kind


def quick_maker(kind: type[T]) -> Callable[..., T]:
    """For a reader of thousands of a frozen dataclass with slots: five times as quick, by freezing each when full."""
    own_fields = [(own.name, own.type, field(default=own.default)) for own in fields(cast(Any, kind))]
    unfrozen = make_dataclass("Unfrozen", own_fields, slots=True, eq=False, repr=False)

    def make(*values: Any) -> T:
        made: T = unfrozen(*values)
        made.__class__ = kind
        return made

    return make


def _described(self: Any) -> str:
    shown = (f"{own.name}={getattr(self, own.name)!r}" for own in fields(self))
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: Any, name: str, *_: object) -> NoReturn:
    raise FrozenInstanceError(f"cannot change {name!r} of a {type(self).__name__}")
