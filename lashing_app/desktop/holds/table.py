"""The table in which the holds are loaded: a row for each parcel, and one for each empty hold."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, get_args

from PySide6.QtCore import QModelIndex

from lashing_app.calc.assessment.cargo_inputs import DENSITY_T_M3, cargo_errors
from lashing_app.calc.hull.holds import stow
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.cargo_names import kind_named
from lashing_app.calc.model.condition.hold_cargo import CargoKind, HoldCargo
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.holds import forms
from lashing_app.desktop.loading.live_table import LiveTable
from lashing_app.desktop.panels.base import FAILED, UNKNOWN
from lashing_app.desktop.session import Session
from lashing_app.editing.hold_cargo import change_parcel, delete_parcels
from lashing_app.formats.tabular.units import split_number
from lashing_app.messages import cargo_lists as messages
from lashing_app.present.holds import coil_words, kind_words
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column

USES = {"hold-mass": "Mass use", "local-loads": "Local use"}
"""The subjects whose checks are of single holds."""
COLUMNS = (
    Column("Hold", align="left", sample="00000"),
    Column("Density, t/m³", sample="0.000"),
    Column("SF, m³/t", tip="Stowage factor. It may be typed as 45 ft3/t or 45 ft3/LT", sample="00000.000"),
    Column("Mass, t", sample="0,000,000.0"),
    Column("Kind", align="left", tip="bulk, grain, coils or steel", sample="bulk (assumed)"),
    Column("Cargo", align="left", stretch=True, sample="iron ore"),
    Column("Coils", align="left", tip="Enter opens their details", sample="00 t, 0.0 m, 0 high, 0 strips"),
    Column("Full, %", sample="✕ 100.0"),
    Column("Level, m", tip="Above the baseline", sample="00.00", optional=True),
    Column(USES["hold-mass"], tip="The hold's worst use of a limit", sample="✕ 00,000 t short"),
    Column(USES["local-loads"], tip="The hold's worst use of a limit", sample="✕ 000.0 %"),
)
TYPED = {1: "density", 2: "stowage factor", 3: "mass", 4: "kind", 5: "name of the cargo"}
DENSITY, FACTOR, MASS, KIND, NAME, COILS = range(1, 7)


class HoldRow(NamedTuple):
    hold: str
    at: int | None
    """Its index in the condition's cargo."""


class HoldsTable(LiveTable):
    """All but the uses, which `uses_of` gives for a hold's code, comes straight from the condition."""

    def __init__(self, session: Session, uses_of: Callable[[str], Cells]) -> None:
        super().__init__(session, "Holds", TYPED)
        self.rows: list[HoldRow] = []
        self._uses_of, self._cargo = uses_of, session.condition.cargo
        self.editor.setMaxLength(80)

    @property
    def current(self) -> HoldRow | None:
        return self.rows[row] if 0 <= (row := self.currentIndex().row()) < len(self.rows) else None

    def show_cargo(self) -> None:
        """Cargo for a hold that she lacks is shown too, so that it can be taken out."""
        hull, cargo, before = self.session.ship.hull, self.session.condition.cargo, len(self.rows)
        self._cargo, self.rows = cargo, []
        for code in dict.fromkeys((*(hull.holds if hull else ()), *(own.hold for own in cargo))):
            parcels = [HoldRow(code, at) for at, own in enumerate(cargo) if own.hold == code]
            self.rows += parcels or [HoldRow(code, None)]
        if len(self.rows) == before:
            self.figures.renew()
            return
        row, column = max(self.currentIndex().row(), 0), max(self.currentIndex().column(), DENSITY)
        self.show_many(COLUMNS, len(self.rows), self._row)
        self.setCurrentIndex(self.figures.index(min(row, len(self.rows) - 1), column))

    def select_hold(self, code: str) -> None:
        """Its top parcel."""
        if rows := [row for row, own in enumerate(self.rows) if own.hold == code]:
            self.setCurrentIndex(self.figures.index(rows[-1], MASS))

    def empty(self) -> None:
        if indices := [at for row in self.selected_rows() if (at := self.rows[row].at) is not None]:
            self.session.edit("delete hold cargo", lambda condition: delete_parcels(condition, indices))

    def open_cell(self, index: QModelIndex) -> None:
        if index.column() == COILS:
            forms.edit_coils(self.session, self, *self.rows[index.row()])
        else:
            super().open_cell(index)

    def entry_at(self, row: int, column: int) -> tuple[str, str, Callable[[Condition, str], Condition]]:
        hold, at = self.rows[row]
        text = ""
        if at is not None:
            own = self._cargo[at]
            figures = map(typed.written, (own.density_t_m3, 1 / (own.density_t_m3 or 1), own.mass_t))
            text = (*figures, own.kind, own.name)[column - DENSITY]
        return f"{TYPED[column]} in hold {hold}", text, partial(_entered, self.rows[row], column)

    def _row(self, row: int) -> Cells:
        code, at = self.rows[row]
        if at is None:
            return code, "", "", Cell("0.0", "muted"), "", "", "", "", "", *self._uses_of(code)
        own = self._cargo[at]
        return (
            code,
            figure(own.density_t_m3, digits=3),
            figure(1 / own.density_t_m3 if own.density_t_m3 else None, digits=3),
            Cell(figure(own.mass_t, digits=1), "strong"),
            Cell(kind_words(own), "muted" if own.kind_assumed else "plain"),
            own.name,
            _coils(own),
            *self._filling(code, at),
            *self._uses_of(code),
        )

    def _filling(self, code: str, at: int) -> Cells:
        """Up to the top of this parcel."""
        ship, below = self.session.ship, [own for own in self._cargo[: at + 1] if own.hold == code]
        if error := next(cargo_errors(ship, below), None):
            return Cell(FAILED, "failed", error.message), ""
        assert ship.hull
        filled = stow(ship.hull.holds[code], below)
        return Cell(figure(filled.percent, digits=1), "muted"), Cell(figure(filled.level_m), "muted")


def _coils(own: HoldCargo) -> Cell:
    if own.coils:
        return Cell(coil_words(own.coils))
    return Cell(f"{UNKNOWN} not given", "unknown") if own.kind == "coils" else Cell("")


def _entered(row: HoldRow, column: int, condition: Condition, text: str) -> Condition:
    if row.at is None and text.strip() in ("", "0"):
        return condition
    change, (least, most) = partial(change_parcel, condition, *row), DENSITY_T_M3
    if column == DENSITY:
        return change(density_t_m3=typed.within(text, "The density", least, most, "t/m³"))
    if column == FACTOR:
        number, unit = split_number(text)
        if unit and unit.base == "m3_t":
            text = typed.written(unit.factor * typed.number(number, "The stowage factor"))
        return change(density_t_m3=1 / typed.within(text, "The stowage factor", 1 / most, 1 / least, "m³/t"))
    if column == MASS:
        return change(mass_t=typed.number(text, "A mass", "t") if text.strip() else 0.0)
    return change(kind=_kind(text)) if column == KIND else change(name=" ".join(text.split()))


def _kind(text: str) -> CargoKind:
    """Its first letters will do."""
    word = text.strip().casefold()
    begun: list[CargoKind] = [kind for kind in get_args(CargoKind) if word and kind.startswith(word)]
    if (kind := begun[0] if begun else kind_named(word)) is None:
        raise messages.UNKNOWN_KIND.error(text=text[:20])
    return kind
