"""A society's own results for the test conditions, as a table."""

from collections.abc import Sequence
from typing import NamedTuple

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.result.lashing import CHECKS
from lashing_app.formats.files import encoding_warnings, refuse_if_too_large
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.formats.tabular.tables import ColumnSpec, read_table
from lashing_app.messages import tables
from lashing_app.messages import verification as messages
from lashing_app.verification.reference import ReferenceValue


class _Form(NamedTuple):
    place: str
    """A template of the columns that name a row's place."""
    keys: tuple[str, ...]
    figures: tuple[str, ...]
    inputs: tuple[str, ...] = ()
    """Columns that have no allowable value, and are passed over without remark."""

    @property
    def columns(self) -> list[ColumnSpec]:
        return [
            *(ColumnSpec(name, numeric=False) for name in self.keys),
            *(ColumnSpec(name, required=len(self.figures) == 1) for name in self.figures),
            *(ColumnSpec(name, required=False) for name in self.inputs),
            ColumnSpec("condition", required=False, numeric=False),
        ]


MAX_MB, MAX_ROWS = 10, 100_000
_FORMS = (
    _Form("{place}", ("place", "quantity"), ("value",)),
    _Form("{slot}", ("slot",), tuple(f"{name}_kn" for name in CHECKS), ("mass_t", "z_m", "wind_exposure")),
    _Form("bay {bay} row {row} {level}", ("bay", "row", "level"), ("mass_t",), ("max_mass_t",)),
    _Form("{name}", ("name",), ("moment_knm",), ("x_m", "limit_knm")),
)


def read_reference(data: bytes, file: str) -> tuple[list[ReferenceValue], Sequence[Finding]]:
    """The values, and remarks on the file."""
    refuse_if_too_large(data, file, MAX_MB)
    form, table = _recognise(data, file)
    values = [value for own in table.parse_all(lambda row: _values(form, row)) for value in own]
    if not values:
        raise messages.EMPTY_REFERENCE.error(file=file)
    warnings = encoding_warnings(data, file) if table.separator else []  # a workbook has no separator
    return values, [*warnings, *table.findings]


def _recognise(data: bytes, file: str) -> tuple[_Form, TableData]:
    other_fault = None
    for form in _FORMS:
        try:
            return form, read_table(data, file, form.columns, max_rows=MAX_ROWS)
        except InputError as error:
            # Under another form's heading the separator is a guess, so a later form may still read it.
            if error.findings[0].code != tables.NO_HEADER.code:
                other_fault = other_fault or error
    raise other_fault or messages.NOT_A_REFERENCE.error(file=file)


def _values(form: _Form, row: Row) -> list[ReferenceValue]:
    """A row of forces may leave out those that do not apply, but not all of them."""
    for key in form.keys:
        if not row.text(key):
            raise row.fault(key, "filled in")
    place = form.place.format_map({key: row.text(key) for key in form.keys})
    present = [name for name in form.figures if name in row.table.columns]
    given = [name for name in present if row.text(name)] or present[:1]
    return [
        ReferenceValue(row.line, row.text("condition"), place, row.text("quantity") or name, row.number(name))
        for name in given
    ]
