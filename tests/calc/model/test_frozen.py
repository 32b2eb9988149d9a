"""The frozen classes that share their methods do as ordinary dataclasses do."""

import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from lashing_app.calc.model.frozen import frozen, frozen_value, quick_maker


@frozen
class Held:
    name: str
    mass_t: float = 1.0


@frozen_value
class Shared:
    name: str
    mass_t: float = 1.0


@dataclass(frozen=True, slots=True)
class Ordinary:
    name: str
    mass_t: float = 1.0


@pytest.mark.parametrize("kind", [Held, Shared, Ordinary])
def test_each_is_made_shown_and_copied_alike(kind):
    made = kind(mass_t=2.0, name="a")
    assert repr(made) == f"{kind.__name__}(name='a', mass_t=2.0)"
    assert asdict(replace(made, name="b")) == {"name": "b", "mass_t": 2.0}
    assert asdict(pickle.loads(pickle.dumps(kind("a")))) == {"name": "a", "mass_t": 1.0}
    with pytest.raises(FrozenInstanceError):
        made.mass_t = 3.0
    with pytest.raises(FrozenInstanceError):
        del made.name


@pytest.mark.parametrize("kind", [Held, Ordinary])
@pytest.mark.parametrize(
    ("values", "named"),
    [((), {}), ((), {"mass_t": 2}), (("a", 2, 3), {}), (("a",), {"name": "b"}), (("a",), {"mass": 2})],
)
def test_a_missing_surplus_repeated_or_unknown_field_is_refused(kind, values, named):
    with pytest.raises(TypeError):
        kind(*values, **named)


def test_each_gets_a_default_of_its_own_from_a_factory():
    @frozen
    class Listed:
        names: list = field(default_factory=list)

    assert Listed().names == [] and Listed().names is not Listed().names and Listed(["a"]).names == ["a"]


def test_only_values_of_one_class_are_equal():
    assert len({Shared("a"), Shared("a", 1.0), Shared("a", 2.0)}) == 2
    assert Shared("a") != Ordinary("a") and Held("a") != Held("a")


def test_one_that_is_quickly_made_is_like_any_other():
    made = quick_maker(Ordinary)("a")
    assert made == Ordinary("a")
    with pytest.raises(FrozenInstanceError):
        made.name = "b"
