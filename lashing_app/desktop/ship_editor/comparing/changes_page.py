"""The page that shows what has changed since another revision."""

from pathlib import Path

from PySide6.QtWidgets import QComboBox, QLabel, QPushButton

from lashing_app.api.revisions import load_revision
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.panels.base import column_of, row_of
from lashing_app.desktop.panels.sheet import PartsView
from lashing_app.desktop.ship_editor.comparing.sheets import show_paper
from lashing_app.desktop.ship_editor.page import EditorPage
from lashing_app.desktop.ship_editor.papers import signed_revisions
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.present.revisions import changes_sheet, changes_verdict
from lashing_app.present.sheet import Note
from lashing_app.ship_setup.revisions import compare_revisions
from lashing_app.verification.revisions import Revision, RevisionChanges

_FILTER = "Signed ships and ship folders (*.ship ship.toml);;All files (*)"


class ChangesPage(EditorPage):
    title = "Changes"

    def __init__(self, session: ShipSession) -> None:
        super().__init__(session)
        self.changes: RevisionChanges | None = None
        self.against, self.sheet = QComboBox(), PartsView(session)
        self.against.setAccessibleName("Compare with")
        self.against.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.against.addItem("The folder as it was last saved", "saved")
        self.against.addItem("The revision that is installed on this computer", "installed")
        self.against.addItem("The last revision that was signed from this folder", "signed")
        other, self.print_button = QPushButton("Choose a file…"), QPushButton("Print…")
        tools = row_of(QLabel("Compare with"), (self.against, 1), other, self.print_button)
        column_of(tools, (self.sheet, 1), on=self, margin=8, gap=8)
        self.against.activated.connect(self.refresh)
        other.clicked.connect(self._choose)
        self.print_button.clicked.connect(self._print)

    def refresh(self) -> None:
        data, self.changes = self.session.data, None
        try:
            old = self._other()
        except InputError as error:
            self.sheet.show_parts(
                [Note(f"{own.message} {own.action}", "failed") for own in error.findings[:3]]
            )
        else:
            if old is None:
                self.sheet.show_parts([Note("There is no such revision of this ship to compare with.")])
            else:
                self.changes = compare_revisions(
                    old, Revision("what is in the editor", data.files, data.ship)
                )
                self.sheet.show_parts([changes_verdict(self.changes), *changes_sheet(self.changes).parts])
        self.print_button.setEnabled(self.changes is not None)

    def _other(self) -> Revision | None:
        choice, folder = self.against.currentData(), self.session.folder
        if choice == "saved":
            return load_revision(folder)._replace(label="the saved folder") if folder else None
        if choice == "signed":
            stores = signed_revisions(folder) if folder else ()
            last = max(stores, key=lambda store: store.approval.revision, default=None)
            return load_revision(Path(last.file)) if last else None
        return self._installed() if choice == "installed" else load_revision(Path(choice))

    def _installed(self) -> Revision | None:
        from lashing_app.store import installed

        name, imo = (str(self.session.data.setting("ship", key) or "") for key in ("name", "imo"))
        pins = (pin for pin in installed.pins() if pin.installed)
        pin = next(
            (pin for pin in pins if installed.same_ship(pin, name, imo if imo.strip("0") else "")), None
        )
        return load_revision(pin.name) if pin else None

    def compare_with(self, path: Path) -> None:
        self.against.addItem(str(path), str(path.absolute()))
        self.against.setCurrentIndex(self.against.count() - 1)
        self.refresh()

    def _choose(self) -> None:
        start = self.session.folder.parent if self.session.folder else Path.home()
        if path := prompts.choose_file(self, "Another revision", start, _FILTER):
            self.compare_with(path)

    def _print(self) -> None:
        from lashing_app.report.comparisons import changes_report

        if changes := self.changes:
            show_paper(self, "Changes", lambda: changes_report(changes))
