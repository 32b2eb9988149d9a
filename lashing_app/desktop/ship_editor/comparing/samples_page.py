"""The page on which the manual's sample stacks are entered and compared."""

from PySide6.QtWidgets import QPushButton, QTabWidget

from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.panels.sheet import PartsView
from lashing_app.desktop.ship_editor.comparing.entry import SampleEntry
from lashing_app.desktop.ship_editor.comparing.sheets import show_paper
from lashing_app.desktop.ship_editor.page import EditorPage
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.formats.ship.layout import SAMPLES
from lashing_app.present.samples import SCOPE, samples_sheets
from lashing_app.present.sheet import Tone
from lashing_app.ship_setup.editor.places import DataPlace
from lashing_app.verification.samples.comparing import ManualComparison, compare_samples

_INVITATION = "Add the sample stacks that her Cargo Securing Manual prints, to see our forces beside its own."


class SamplesPage(EditorPage):
    title = "Manual's samples"

    def __init__(self, session: ShipSession) -> None:
        super().__init__(session)
        self.comparison: ManualComparison | None = None
        self.headline, self.detail = PlainText(bold=True), PlainText()
        self.entry, self.tabs = SampleEntry(session), QTabWidget()
        self.sheets = [PartsView(session) for _ in range(3)]
        self.print_button = QPushButton("Print…")
        self.print_button.clicked.connect(self._print)
        self.tabs.addTab(self.entry, "Sample stacks")
        for sheet, title in zip(self.sheets, ("By force", "By sample", "Every force"), strict=True):
            self.tabs.addTab(sheet, title)
        said = row_of((column_of(self.headline, self.detail, gap=2), 1), self.print_button)
        column_of(said, (self.tabs, 1), on=self, margin=8, gap=8)

    def refresh(self) -> None:
        ship = self.session.data.ship
        self.comparison = compare_samples(ship) if ship and SAMPLES in self.session.data.files else None
        self.entry.refresh()
        headline, tone, detail = self._outcome()
        self.headline.say(headline, self.session.palette, tone)
        self.detail.say(detail, self.session.palette, "muted")
        self.print_button.setEnabled(self.comparison is not None)
        parts = (
            [sheet.parts for sheet in samples_sheets(self.comparison)] if self.comparison else [[], [], []]
        )
        for view, own in zip(self.sheets, parts, strict=True):
            view.show_parts(own)

    def _outcome(self) -> tuple[str, Tone, str]:
        data, comparison = self.session.data, self.comparison
        if comparison and comparison.unread:
            return comparison.headline, "failed", comparison.unread[0].message
        if comparison:
            reasons = (
                f"{s.sample.name}: {s.comparison.problems[0]}" for s in comparison.having("not-compared")
            )
            return comparison.headline, "good" if comparison.passed else "failed", next(reasons, SCOPE)
        errors = [finding for finding in data.findings if finding.severity == "error"]
        if errors and SAMPLES in data.files:
            return "Nothing is compared while the ship's data has a fault", "failed", errors[0].message
        return "No sample stacks", "plain", _INVITATION

    def shows(self, place: DataPlace) -> bool:
        return place.file == SAMPLES

    def go_to(self, place: DataPlace) -> None:
        self.tabs.setCurrentWidget(self.entry)
        headings, rows = self.session.data.table(SAMPLES)
        above = () if place.row is None else rows[: place.row + 1]
        if names := [name for row in above if (name := row[headings.index("sample")])]:
            self.entry.refresh(" ".join(names[-1].split()))

    def _print(self) -> None:
        from lashing_app.report.comparisons import samples_report

        if comparison := self.comparison:
            show_paper(self, "Samples", lambda: samples_report(comparison))
