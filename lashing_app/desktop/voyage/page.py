"""The page of a voyage's calls and consumables."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QPushButton

from lashing_app.calc.assessment.loading_inputs import loading_errors
from lashing_app.calc.hull.weights import fill
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import DEPARTURE
from lashing_app.calc.model.voyage import Consumable, Moment
from lashing_app.desktop.panels.base import Panel, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.desktop.voyage import forms
from lashing_app.desktop.voyage.verdicts import Verdicts
from lashing_app.editing import calls
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column

CALLS = (
    Column("Call", align="left"),
    Column("Verdict", align="left", sample="? INCOMPLETE"),
    *map(Column, ("Discharged", "Loaded", "Restows", "Sails with", "Days in port", "Days at sea", "Density")),
    Column("Limits, m", tip="The port's greatest draught and air draught"),
    Column("Route", align="left", stretch=True, tip="To the next port"),
)
CONSUMABLES = (
    Column("Consumable", align="left"),
    Column("At sea, t a day"),
    Column("In port, t a day"),
    Column("Tanks, as they are used", align="left", stretch=True),
)


class VoyagePage(Panel):
    """Its buttons act on the call that is shown."""

    def __init__(self, session: Session, verdicts: Verdicts) -> None:
        super().__init__(session)
        self._verdicts, self.onward = verdicts, PlainText()
        self.calls, self.consumables = FigureTable(session, "Calls"), FigureTable(session, "Consumables")
        self.remains = FigureTable(session, "What remains at each call")
        self.buttons: dict[str, QPushButton] = {}
        self._lay_out()
        self.setFocusProxy(self.calls)
        self.watch(session.condition_changed)
        verdicts.changed.connect(self.calls.figures.renew)
        self.calls.chosen.connect(lambda row: session.go_to_moment(Moment(row)))
        self.calls.activated.connect(lambda _: self.buttons["edit_call"].click())
        self.consumables.activated.connect(lambda _: self.buttons["edit_consumable"].click())

    def refresh(self) -> None:
        session, voyage = self.session, self.session.voyage
        self.calls.show_many(CALLS, len(voyage.calls), self._call_row)
        self.calls.mark_row(session.moment.call)
        chosen = max(self.consumables.currentIndex().row(), 0)
        self.consumables.show_rows(CONSUMABLES, list(map(_consumable_row, voyage.consumables)))
        self.consumables.mark_row(min(chosen, len(voyage.consumables) - 1))
        self._show_remains()
        self.onward.setText(f"Onward ports: {', '.join(voyage.onward_ports) or 'none'}")
        at, first = session.moment.call, 0 if voyage.start else 1
        usable = {
            "insert_call": at >= first,
            "earlier": at > first,
            "later": first <= at < len(voyage.calls) - 1,
            "remove_call": at >= first and len(voyage.calls) > 1,
            "add_consumable": bool(session.ship.hull and session.ship.hull.tanks),
            **dict.fromkeys(("edit_consumable", "remove_consumable"), bool(voyage.consumables)),
        }
        for name, button in self.buttons.items():
            button.setEnabled(usable.get(name, True) and not session.read_only)
        self.buttons["make_voyage"].setVisible(voyage.is_single)

    def _lay_out(self) -> None:
        session, button = self.session, self._button
        for_calls = row_of(
            (PlainText("Calls", bold=True), 1),
            button("make_voyage", "Make a voyage from this plan…", partial(forms.make_voyage, session, self)),
            button("add_call", "Add…", lambda: self._call_form(len(session.voyage.calls), new=True)),
            button("insert_call", "Insert…", lambda: self._call_form(session.moment.call, new=True)),
            button("edit_call", "Edit…", lambda: self._call_form(session.moment.call, new=False)),
            button("earlier", "Earlier", partial(self._move, -1)),
            button("later", "Later", partial(self._move, 1)),
            button("remove_call", "Remove", self._remove_call),
        )
        onward = button("onward_ports", "Onward ports…", partial(forms.onward_form, session, self))
        for_consumables = row_of(
            (PlainText("Fuel and fresh water", bold=True), 1),
            button("add_consumable", "Add…", partial(forms.consumable_form, session, self)),
            button("edit_consumable", "Edit…", self._edit_consumable),
            button("remove_consumable", "Remove", self._remove_consumable),
        )
        parts = for_calls, (self.calls, 4), row_of((self.onward, 1), onward), for_consumables
        column_of(*parts, (self.consumables, 3), (self.remains, 3), on=self, margin=6)

    def _button(self, name: str, text: str, act: Callable[[], object]) -> QPushButton:
        self.buttons[name] = button = QPushButton(text)
        button.clicked.connect(lambda: act())
        return button

    def _call_form(self, at: int, *, new: bool) -> None:
        forms.call_form(self.session, self, at, new=new)

    def _move(self, by: int) -> None:
        at = self.session.moment.call
        self.session.edit_voyage("move call", partial(calls.move_call, at=at, to=at + by), Moment(at + by))

    def _remove_call(self) -> None:
        at = self.session.moment.call
        label = f"remove call {self.session.voyage.calls[at].port}"
        self.session.edit_voyage(label, partial(calls.remove_call, at=at))

    def _edit_consumable(self) -> None:
        forms.consumable_form(self.session, self, self.consumables.currentIndex().row())

    def _remove_consumable(self) -> None:
        listed, at = self.session.voyage.consumables, self.consumables.currentIndex().row()
        kept = (*listed[:at], *listed[at + 1 :])
        self.session.edit_voyage("remove consumable", lambda voyage: replace(voyage, consumables=kept))

    def _call_row(self, row: int) -> Cells:
        session, rules = self.session, self.session.ship.rules
        if row >= len(session.voyage.calls):  # the page is hidden, and catches up when it is shown
            return ()
        states, verdict = session.course.calls[row], self._verdicts.of_call(row)
        call, work, departure = states.call, states.work, states.conditions["departure"]
        counts = [f"{len(boxes):,}" for boxes in (work.discharged, work.loaded, work.restows)]
        limits_m = departure.max_draught_m, departure.max_air_draught_m
        return (
            f"{row + 1}  {call.port}",
            ""
            if session.voyage.is_single
            else Cell(f"{verdict.sign} {verdict.word}", self._verdicts.tone_of(verdict), verdict.reason),
            *(counts if "arrival" in states.conditions else ("", "", "")),
            f"{len(departure.containers):,}",
            *(f"{days:g}" for days in (call.days_in_port, call.days_at_sea)),
            f"{departure.water_density_t_m3:.3f}",
            " / ".join(f"{limit:g}" if limit else "–" for limit in limits_m) if any(limits_m) else "",
            departure.route or (rules.routes[0] if rules else ""),
        )

    def _show_remains(self) -> None:
        consumables = self.session.voyage.consumables
        columns = [Column("Remains, t: arrival – departure", align="left")]
        columns += (Column(own.name) for own in consumables)
        rows = [
            (f"{at + 1}  {call.port}", *(self._remains(at, own) for own in consumables))
            for at, call in enumerate(self.session.voyage.calls if consumables else ())
        ]
        self.remains.show_rows(columns, rows)
        self.remains.setVisible(bool(rows))

    def _remains(self, call: int, consumable: Consumable) -> str:
        """Marked where a tank was entered, and so does not follow from the daily use."""
        codes, parts = {code for step in consumable.order for code in step}, []
        for stage, condition in self.session.course.calls[call].conditions.items():
            if stage != "discharged":
                following = calls.following(self.session.voyage, Moment(call, stage), DEPARTURE, codes)
                parts.append(self._held(condition, codes) + ("" if following in (None, codes) else " (set)"))
        return " – ".join(parts)

    def _held(self, condition: Condition, codes: set[str]) -> str:
        ship = self.session.ship
        own = tuple(filling for filling in condition.tanks if filling.code in codes)
        if not (ship.hull and condition.tanks) or any(loading_errors(ship, Condition(tanks=own))):
            return "?"
        return figure(
            sum(fill(ship.hull.tanks[filling.code], filling).mass.mass_t for filling in own), digits=1
        )


def _consumable_row(own: Consumable) -> Cells:
    return own.name, f"{own.at_sea_t_day:g}", f"{own.in_port_t_day:g}", forms.written_order(own)
