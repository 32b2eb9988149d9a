"""A result's containers as JSON. They are nearly all of a document, so what they share is written once."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import FORCES, LashingResult
from lashing_app.formats.results.goods_json import item_record
from lashing_app.formats.results.json_values import Document, Written, number, text_of

_ONLY_IF_ASSESSED = ("z_m", "wind_exposure", "forces_kn", "limits_kn", "cases", "use")
_NOT_ASSESSED = text_of({"assessed": False} | dict.fromkeys(_ONLY_IF_ASSESSED))[1:-1]
_FORCES_KN = "{" + ", ".join(f'"{name}": %r' for name in FORCES) + "}"


def container_record(box: Container) -> Document:
    size = box.size
    return {
        "slot": box.place,
        "id": box.id,
        "size_type": box.size_type,
        "mass_t": number(box.mass_t, 6),
        "mass_verified": box.mass_verified,
        "length_ft": size and size.length_ft,
        "height_m": box.height_m or (size and size.height_m),
        "over_height_m": box.over_height_m,
        "full": box.full,
        "load_port": box.load_port,
        "discharge_port": box.discharge_port,
        "operator": box.operator,
        "temperature_c": box.temperature_c,
        "dangerous_goods": [item_record(item) for item in box.goods_items],
        "attached_ids": list(box.attached_ids),
        "stacking_rating_t": box.stacking_rating_t,
        "racking_rating_kn": box.racking_rating_kn,
        "max_top_load_t": box.max_top_load_t,
        "centre_height_m": box.centre_height_m,
    }


class ContainersWriter:
    """One writer serves all the calls of a voyage, since most boxes stay aboard."""

    def __init__(self) -> None:
        self._keys: dict[int, str] = {}
        self._boxes: list[Container] = []  # keeps their ids from being used again

    def write(self, result: Result) -> Written:
        records = map(self._keys_of, result.condition.containers)
        if result.lashing:
            texts = [
                f"{{{own}, {more}}}"
                for own, more in zip(records, _keys_of_forces(result.lashing), strict=True)
            ]
        else:
            texts = [f"{{{own}}}" for own in records]
        return Written(f"[{', '.join(texts)}]")

    def _keys_of(self, box: Container) -> str:
        """Its record without the braces."""
        if (text := self._keys.get(id(box))) is None:
            self._boxes.append(box)
            self._keys[id(box)] = text = text_of(container_record(box))[1:-1]
        return text


def _rows(table: NDArray[Any]) -> Iterator[tuple[Any, ...]]:
    return zip(*table.T.tolist(), strict=True)


def _keys_of_forces(lashing: LashingResult) -> Iterator[str]:
    """What the lashing adds to each box's record."""
    boxes, forces_kn = lashing.boxes, lashing.forces_kn.round(3)
    if not np.isfinite(forces_kn[boxes.assessed]).all():
        raise ValueError("JSON cannot hold a force that is not finite")
    worse_end = lashing.ratios.argmax(axis=1)[:, : len(FORCES)]
    at = np.arange(len(worse_end))[:, None], worse_end, np.arange(len(FORCES))
    no_case = len(lashing.cases)
    governing = np.where(forces_kn, lashing.governing[at], no_case)

    @cache
    def four_decimals(value: float) -> str:
        return text_of(round(value, 4))

    @cache
    def limits_text(*limits_kn: float) -> str:
        return text_of({name: number(own, 3) for name, own in zip(FORCES, limits_kn, strict=True)})

    @cache
    def cases_text(*cases: int) -> str:
        return text_of(
            {name: lashing.cases[own] for name, own in zip(FORCES, cases, strict=True) if own != no_case}
        )

    of_box = (own.tolist() for own in (boxes.assessed, boxes.z_m, boxes.wind_exposure, lashing.use))
    by_force = map(_rows, (forces_kn, lashing.limits_kn[at], governing))
    for assessed, z_m, exposure, use, forces, limits, cases in zip(*of_box, *by_force, strict=True):
        if not assessed:
            yield _NOT_ASSESSED
            continue
        use = number(use, 4)
        yield (
            f'"assessed": true, "z_m": {four_decimals(z_m)}, "wind_exposure": {four_decimals(exposure)}, '
            f'"forces_kn": {_FORCES_KN % forces}, "limits_kn": {limits_text(*limits)}, '
            f'"cases": {cases_text(*cases)}, "use": {"null" if use is None else use}'
        )
