"""The page of advice: limits, a cure, ballast, wrong masses and rolling."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QPushButton, QTabWidget, QWidget

from lashing_app.advice.cost import ashore_at
from lashing_app.advice.heel_and_torsion import side_transfers_for
from lashing_app.advice.limits import limits_of
from lashing_app.advice.pieces import NOTICE
from lashing_app.advice.rolling import Seaway, rolling_of
from lashing_app.advice.sensitivity import DEFAULT_DEVIATIONS, Deviations, sensitivity_of
from lashing_app.calc.model.result import Result
from lashing_app.desktop.advice.view import AdviceView, Job, Kind
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import PlainText, column_of
from lashing_app.desktop.session import Session
from lashing_app.stowing.cure import whole_cure

PORTS, SCATTER, LOSS = "Ports in order", "Masses off by, %", "Fittings weaker by, %"
RUNS, SEED = "Runs", "Seed"
WAVE_PERIOD, WAVES_FROM, ROLL_PERIOD = "Wave period, s", "Waves from, °", "Roll period observed, s"
WAVE_HEIGHT = "Wave height, m"
MOVE_GOODS = "Move dangerous goods"


def _cure(result: Result, texts: Mapping[str, str], session: Session | None = None) -> Job:
    ashore = ashore_at(session.course, session.moment) if session else None
    ports = texts[PORTS].replace(",", " ").split()
    return partial(whole_cure, result, ports, ashore=ashore, move_goods=bool(texts.get(MOVE_GOODS)))


def _sensitivity(result: Result, texts: Mapping[str, str]) -> Job:
    percents = typed.number(texts[SCATTER], "The scatter", "%"), typed.number(texts[LOSS], "The loss", "%")
    runs = typed.whole(texts[RUNS], "The number of runs", 1, 10_000)
    seed = typed.whole(texts[SEED], "The seed", 0, 999_999)
    return partial(sensitivity_of, result, Deviations(*percents, runs, seed))


def _rolling(result: Result, texts: Mapping[str, str]) -> Job:
    wave_s, observed_s = (
        typed.number(texts[key], "The period", "s") if texts[key].strip() else None
        for key in (WAVE_PERIOD, ROLL_PERIOD)
    )
    seaway = None
    if wave_s is not None:
        height = texts[WAVE_HEIGHT].strip()
        height_m = typed.number(height, "The wave height", "m") if height else None
        seaway = Seaway(wave_s, typed.number(texts[WAVES_FROM], "The waves' direction", "°"), height_m)
    rolling = rolling_of(result, seaway, observed_s)
    return lambda _: rolling


KINDS = {
    "Limits": Kind(
        "Find the limits",
        "The most that the deck stow can take, and the heaviest box for each free deck slot.",
        lambda result, _: partial(limits_of, result),
    ),
    "Cure": Kind(
        "Find a cure",
        "Rods, swaps and moves that clear the exceedances. Give the ports in order of discharge if you can.",
        _cure,
        {PORTS: ""},
        (MOVE_GOODS,),
    ),
    "Ballast": Kind(
        "Find a change",
        "A change between port and starboard tanks that removes a list or cuts the torsion.",
        lambda result, _: lambda _: side_transfers_for(result),
    ),
    "Wrong masses": Kind(
        "Try them",
        "Which stacks hold only if the masses are as declared, the fittings sound and the doors all one way.",
        _sensitivity,
        {
            key: f"{value:g}"
            for key, value in zip((SCATTER, LOSS, RUNS, SEED), DEFAULT_DEVIATIONS, strict=True)
        },
    ),
    "Rolling": Kind(
        "Show",
        "Enter the waves, for courses and speeds that risk heavy rolling or broaching, and tanks that slosh.",
        _rolling,
        {WAVE_PERIOD: "", WAVES_FROM: "0", ROLL_PERIOD: "", WAVE_HEIGHT: ""},
    ),
}


class AdvicePage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        kinds = KINDS | {"Cure": KINDS["Cure"]._replace(prepare=partial(_cure, session=session))}
        self.views = {name: AdviceView(session, kind) for name, kind in kinds.items()}
        self.tabs, self.apply_buttons = QTabWidget(documentMode=True), dict[str, QPushButton]()
        for name, view in self.views.items():
            self.tabs.addTab(view, name)
            view.print_button.clicked.connect(partial(self._print, view))
        for name in ("Cure", "Ballast"):
            self._offer_to_apply(name)
        session.condition_changed.connect(self._offer_goods)
        self._offer_goods()
        notice = PlainText(f"  {NOTICE} Double-click a row to see its place.", bold=True)
        column_of((self.tabs, 1), notice, on=self)
        if session.result and session.result.verdict == "fail":
            self.tabs.setCurrentWidget(self.views["Cure"])

    def _offer_goods(self) -> None:
        aboard = any(box.dangerous_goods for box in self.session.condition.containers)
        self.views["Cure"].ticks[MOVE_GOODS].setVisible(aboard)

    def _offer_to_apply(self, name: str) -> None:
        view = self.views[name]
        self.apply_buttons[name] = button = QPushButton("Apply")
        view.controls.insertWidget(view.controls.count() - 2, button)

        def proposal() -> Result | None:
            piece = view.proposal
            return piece.after if piece and piece.before.condition is self.session.condition else None

        def apply() -> None:
            if self.session.commit() and (proved := proposal()):
                view.sheet.setFocus()  # a disabled button would hand the focus to the title
                self.session.take_proved(f"proposed {name.lower()}", proved.condition)

        button.setEnabled(False)
        button.clicked.connect(apply)
        for signal in (view.piece_changed, self.session.condition_changed):
            signal.connect(lambda: button.setEnabled(proposal() is not None))

    def _print(self, view: AdviceView) -> None:
        from lashing_app.desktop.preview import Preview
        from lashing_app.report import advice_report

        result = view.proposal.before if view.proposal else self.session.result
        if result and (piece := view.piece):
            makers = {"Advice": lambda _: advice_report(result, [piece])}
            Preview(self.window(), makers, Path.home() / "advice.pdf", dimmed=self.session.palette.dark)
