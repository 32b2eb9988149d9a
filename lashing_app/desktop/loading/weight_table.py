"""The table of other weights."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from lashing_app.calc.model.condition.loading import Weight
from lashing_app.desktop.loading.forms import edit_weight
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.editing.loading import delete_weights
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cells, Column

COLUMNS = (
    Column("Name", align="left", stretch=True),
    *(Column(head, sample="000,000.00") for head in ("Mass, t", "LCG, m", "TCG, m", "VCG, m")),
    *(Column(head, sample="000,000.00") for head in ("Aft end, m", "Fore end, m", "Windage, m²")),
    Column("Grain moment, t·m", optional=True),
)


class WeightTable(FigureTable):
    row_padding = 7
    session: Session

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Other weights", several=True)
        self._shown: object = None
        self.activated.connect(self.change)

    def show_weights(self) -> None:
        if self._shown is self.session.condition.weights:
            return
        self._shown = self.session.condition.weights
        row, weights = self.currentIndex().row(), self.session.condition.weights
        self.show_rows(COLUMNS, list(map(_row, weights)))
        self.mark_row(min(row, len(weights) - 1))

    def add(self) -> None:
        edit_weight(self.session, self)

    def change(self) -> None:
        if (row := self.currentIndex().row()) >= 0:
            edit_weight(self.session, self, row)

    def delete(self) -> None:
        if rows := self.selected_rows():
            label = f"delete {len(rows)} weights" if len(rows) > 1 else "delete weight"
            self.session.edit(label, lambda condition: delete_weights(condition, rows))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self.delete()
        elif event.key() == Qt.Key.Key_Insert:
            self.add()
        else:
            super().keyPressEvent(event)


def _row(weight: Weight) -> Cells:
    return (
        weight.name,
        figure(weight.mass_t, digits=1),
        *map(figure, (weight.x_m, weight.y_m, weight.z_m, weight.x_aft_m, weight.x_fore_m)),
        figure(weight.windage_area_m2 or None, digits=1),
        figure(weight.grain_heeling_moment_tm or None, digits=0),
    )
