"""Names for the numpy arrays that the calculation passes around."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]
Cases: TypeAlias = NDArray[np.int32]
"""Each is the number of a load case."""
K = TypeVar("K", bound=Hashable)


def or_nothing(values: Floats) -> Floats:
    """With 0 for what is not known. `np.nan_to_num` takes five times as long."""
    return np.where(np.isnan(values), 0.0, values)


def each_once(values: ArrayLike) -> NDArray[Any]:
    """In rising order. `np.unique` is slower, and imports numpy's masked arrays, which slows the start."""
    ordered = np.sort(values, axis=None, kind="stable")
    return np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])


def objects(values: Iterable[object]) -> NDArray[np.object_]:
    """To pick thousands of them by index, which is slow from a list."""
    return np.fromiter(values, object)


def distinct(values: Iterable[K]) -> tuple[list[K], Ints]:
    """Each different value once, and the index among them of every value."""
    numbers: dict[K, int] = defaultdict(count().__next__)
    indices = np.fromiter(map(numbers.__getitem__, values), np.intp)
    return list(numbers), indices
