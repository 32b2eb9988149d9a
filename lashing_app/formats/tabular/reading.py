"""How a container list is to be read. Apart from the reader, which a start with a BAPLIE need not load."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.formats.tabular.numbers import DecimalMark

MassUnit: TypeAlias = Literal["kg", "t", "lb"]


@frozen_value
class Reading:
    """The user's choices. Whatever is None is found from the list."""

    columns: Mapping[str, int | str | None] | None = None
    """A field's column by its index from 0, its heading or its letter; None for no column.

    Fields that are not named are found from the list. Any mapping confirms the proposal for a list with no headings.
    """
    mass_unit: MassUnit | None = None
    decimal_mark: DecimalMark | None = None
    sheet: str | None = None
    encoding: str | None = None
