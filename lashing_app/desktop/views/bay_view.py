"""The large view of one bay, with its tool bar and its legend."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QBoxLayout, QButtonGroup, QComboBox, QScrollArea, QToolButton, QWidget

from lashing_app.calc.model.slot import End, Level, Slot
from lashing_app.calc.model.words import counted
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_editor import BayEditor
from lashing_app.desktop.views.caption import Caption
from lashing_app.desktop.views.legend import Legend
from lashing_app.drawing.bays.colouring import COLOURINGS

LEVELS: dict[str, tuple[Level, ...]] = {"Both": ("deck", "hold"), "Deck": ("deck",), "Hold": ("hold",)}
TOOL_HEIGHT = 24
ZOOMS = (1.0, 1.4, 2.0, 2.8)
_ZOOM_KEYS: dict[int, int] = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}


class BayView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self._zoom = session, 0
        self._followed: Slot | None = None
        self.canvas = BayEditor(session)
        self.legend = Legend(self.canvas)
        self.setFocusProxy(self.canvas)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setWidget(self.canvas)
        self.canvas.installEventFilter(self)
        self._summary_below = PlainText()
        """Beside the load list the tool bar has no room for the summary."""
        self._summary_below.setContentsMargins(6, 0, 0, 2)
        column_of(self._tool_bar(), self._summary_below, (self._scroll, 1), self.legend, on=self, gap=0)
        session.opened.connect(self._list_bays)
        session.selection_changed.connect(self._follow_cursor)
        session.place_shown.connect(self._show_place)
        session.view_changed.connect(self._show_state)
        session.outdated.connect(self._show_summary)
        self._list_bays()

    @property
    def colouring(self) -> str:
        """One of use, mass, port, type and work. Any other name, as from an old settings file, is use."""
        return self.canvas.colouring

    @colouring.setter
    def colouring(self, name: str) -> None:
        self.canvas.colouring = name if name in COLOURINGS else "use"
        self._show_state()

    def next_colouring(self) -> None:
        names = list(COLOURINGS)
        self.colouring = names[(names.index(self.colouring) + 1) % len(names)]

    def step_bay(self, step: int) -> None:
        """+1 is the next higher number, further aft."""
        if 0 <= (index := self.bay_chooser.currentIndex() + step) < self.bay_chooser.count():
            self._choose_bay(index)

    def flip_end(self) -> None:
        self._show_end("fore" if self.session.end == "aft" else "aft")

    def show_levels(self, name: str) -> None:
        self.canvas.levels = LEVELS[name]
        self._show_state()

    def zoom(self, step: int) -> None:
        self._zoom = min(max(self._zoom + step, 0), len(ZOOMS) - 1)
        self._size_canvas()
        self._show_state()
        if self.session.cursor:
            self._scroll_to(self.session.cursor)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_canvas()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        pressed = event.type() == QEvent.Type.KeyPress
        if isinstance(event, QWheelEvent) and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom((event.angleDelta().y() > 0) - (event.angleDelta().y() < 0))
        elif pressed and isinstance(event, QKeyEvent) and event.key() in _ZOOM_KEYS:
            self.zoom(_ZOOM_KEYS[event.key()])
        else:
            return False
        return True

    def _tool_bar(self) -> QBoxLayout:
        bar = row_of(margin=1, gap=2)
        self.buttons: dict[str, QToolButton] = {}

        def add(widget: QWidget, tip: str) -> None:
            widget.setToolTip(tip)
            widget.setAccessibleName(tip)
            widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            widget.setFixedHeight(TOOL_HEIGHT)
            bar.addWidget(widget)

        def button(text: str, tip: str, act: Callable[[], None], group: QButtonGroup | None = None) -> None:
            add(made := QToolButton(), tip)
            self.buttons[text] = made
            made.setText(text)
            made.clicked.connect(lambda: act())
            if group:
                made.setCheckable(True)
                group.addButton(made)

        def chooser(name: str, act: Callable[[int], None]) -> QComboBox:
            add(made := QComboBox(maxVisibleItems=30), name)
            made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            made.activated.connect(act)
            return made

        button("‹", "Previous bay", partial(self.step_bay, -1))
        self.bay_chooser = chooser("Bay", self._choose_bay)
        button("›", "Next bay", partial(self.step_bay, 1))
        bar.addSpacing(10)
        ends, levels = QButtonGroup(self), QButtonGroup(self)
        button("Fore", "The fore end: its 20 ft boxes and its rods", partial(self._show_end, "fore"), ends)
        button("Aft", "The aft end: its 20 ft boxes and its rods", partial(self._show_end, "aft"), ends)
        button("Mid rods", "Show the rods between the two 20 ft bays", self._switch_rods)
        self.buttons["Mid rods"].setCheckable(True)
        bar.addSpacing(10)
        for name, shown in LEVELS.items():
            button(name, f"Show the {' and the '.join(shown)}", partial(self.show_levels, name), levels)
        bar.addSpacing(10)
        button("−", "Zoom out (-)", partial(self.zoom, -1))
        button("+", "Zoom in (+)", partial(self.zoom, 1))
        bar.addSpacing(10)
        self.summary = Caption()
        bar.addWidget(self.summary, 1)
        self.colour_chooser = chooser("Colour by", self._choose_colouring)
        self.colour_chooser.addItems([f"By {title.lower()}" for title in COLOURINGS.values()])
        return bar

    def _choose_bay(self, index: int) -> None:
        self.session.show_bay(self.session.ship.bay_groups[index].number)

    def _choose_colouring(self, index: int) -> None:
        self.colouring = list(COLOURINGS)[index]

    def _show_end(self, end: End) -> None:
        self.session.show_bay(self.session.bay, end)

    def _switch_rods(self) -> None:
        self.canvas.mid_bay_rods = self.buttons["Mid rods"].isChecked()
        self.canvas.update()

    def _list_bays(self) -> None:
        self.bay_chooser.clear()
        self.bay_chooser.addItems([f"Bay {group.label}" for group in self.session.ship.bay_groups])
        self._show_state()

    def _show_state(self) -> None:
        session = self.session
        numbers = [group.number for group in session.ship.bay_groups]
        index = numbers.index(session.bay) if session.bay in numbers else -1
        self.bay_chooser.setCurrentIndex(index)
        self.colour_chooser.setCurrentIndex(list(COLOURINGS).index(self.colouring))
        possible = index > 0, index < len(numbers) - 1, self._zoom > 0, self._zoom < len(ZOOMS) - 1
        for name, enabled in zip("‹›−+", possible, strict=True):
            self.buttons[name].setEnabled(enabled)
        self.buttons[session.end.capitalize()].setChecked(True)
        for name, levels in LEVELS.items():
            self.buttons[name].setChecked(levels == self.canvas.levels)
        self._show_summary()
        self.canvas.update()

    def _show_summary(self) -> None:
        summary, narrow = self._summary(), bool(self.session.condition.ashore)
        self.summary.setText("" if narrow else summary)
        self._summary_below.setText(summary if narrow else "")
        self._summary_below.setVisible(narrow)

    def _summary(self) -> str:
        """It names the failures that this view of the bay leaves out, so that none is overlooked."""
        session, bay = self.session, self.session.bay_result
        if session.stale or bay is None:
            return ""
        failed = {Slot.parse(finding.slot) for finding in bay.findings if finding.severity == "exceeded"}
        failed |= set(map(Slot.parse, bay.slots_in_conflict("exceeded")))
        shown, levels = (session.bay, self.canvas.column), self.canvas.levels
        parts = [f"{counted(len(bay.boxes), 'box', 'boxes')}, {bay.mass_t:,.0f} t"]
        if bay.not_assessed and session.result and session.result.asked("lashing"):
            parts = [f"{bay.not_assessed:,} of {len(bay.boxes):,} not assessed"]
        word = "OVER?" if session.result and session.result.over_on_estimates(bay.findings) else "FAILS"
        if any(slot and slot.bay not in shown for slot in failed):
            parts.insert(0, f"{word} at the {'fore' if session.end == 'aft' else 'aft'} end")
        for level in {session.ship.level_of(slot) for slot in failed if slot} - set(levels):
            parts.insert(0, f"{word} {'on deck' if level == 'deck' else 'in the hold'}")
        return "  ·  ".join(parts)

    def _size_canvas(self) -> None:
        factor = ZOOMS[self._zoom] if self._zoom else 0
        self.canvas.setMinimumSize(self._scroll.size() * factor)

    def _show_place(self) -> None:
        self._followed = None
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        cursor = self.session.cursor
        if cursor and cursor != self._followed:
            if (level := self.session.ship.level_of(cursor)) not in self.canvas.levels:
                self.show_levels(level.capitalize())
            self._scroll_to(cursor)
        self._followed = cursor

    def _scroll_to(self, slot: Slot) -> None:
        if self._zoom and (area := self.canvas.area_of(slot)):
            self._scroll.ensureVisible(*map(round, (*area.centre, area.width / 2, area.height / 2)))
