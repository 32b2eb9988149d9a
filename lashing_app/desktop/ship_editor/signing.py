"""From a sound folder to a signed, installed and verified ship."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QPlainTextEdit, QPushButton, QTreeWidget, QTreeWidgetItem, QWidget

from lashing_app.api.verify import verify
from lashing_app.calc.assessment import preview
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.words import counted
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.dialogs.ask import Ask, Field
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.preferences import Preferences
from lashing_app.desktop.ship_editor import papers
from lashing_app.desktop.ship_editor.forms.pages import heading
from lashing_app.desktop.ship_editor.page import EditorPage
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.desktop.survey import install_if_confirmed
from lashing_app.formats.condition.plans import read_plan
from lashing_app.formats.condition.test_folder import read_test_conditions
from lashing_app.formats.ship.folder import refuse_unless_sound
from lashing_app.formats.ship.layout import SAMPLES
from lashing_app.formats.ship.writer import write_files
from lashing_app.messages import program
from lashing_app.messages import store as store_messages
from lashing_app.present.coverage import approvers_page
from lashing_app.present.sheet import Tone
from lashing_app.present.verification import agreement
from lashing_app.store import access, approving, integrity, keys
from lashing_app.store.signed import Store
from lashing_app.verification.compare import Verification

_KEY_FILTER = "Signing keys (*.key);;All files (*)"
_PASSPHRASE = Field("passphrase", "Passphrase", secret=True)
_COLUMNS = ("Test condition", "Boxes", "Draught, m", "GM, m", "Route", "Verdict", "Verified")


class SigningPage(EditorPage):
    title = "Sign and install"
    standing_changed = Signal()

    def __init__(self, session: ShipSession) -> None:
        super().__init__(session)
        self.folder = session.folder or Path()
        self.tests = self.folder / papers.TESTS
        self.save: Callable[[], bool] = lambda: False
        self.key: Path | None = None
        kept = papers.signed_revisions(self.folder)
        self.store: Store | None = max(kept, key=lambda store: store.approval.revision, default=None)
        self.verification: Verification | None = None
        self._listed: object = None
        self.conditions = QTreeWidget()
        self.conditions.setRootIsDecorated(False)
        self.conditions.setHeaderLabels(_COLUMNS)
        self.conditions.header().setStretchLastSection(False)
        self.conditions.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.notes = {step: PlainText() for step in ("tests", "key", "sign", "verify")}
        self.buttons: dict[str, QPushButton] = {}
        tests = {"Add a plan…": self._add, "Remove": self._remove, "Use another folder…": self._choose_tests}
        key = {"Choose a key…": self._choose_key, "Make a key…": self._make_key}
        last = {"Install…": self._install, "Verify": self._verify, "Print the verification…": self._print}
        column_of(
            self._step("tests", "1. Test conditions", tests),
            (self.conditions, 1),
            self._step("key", "2. The approver's key", key),
            self._step("sign", "3. Sign", {"Sign…": self._sign}),
            self._step("verify", "4. Install and verify on this computer", last),
            on=self,
            margin=10,
            gap=14,
        )

    def _step(self, step: str, title: str, actions: dict[str, Callable[[], None]]) -> QWidget:
        for text, action in actions.items():
            self.buttons[text] = QPushButton(text)
            self.buttons[text].clicked.connect(partial(self._run, action))
        buttons = row_of(*(self.buttons[text] for text in actions), None)
        column_of(heading(title), self.notes[step], buttons, on=(box := QWidget()))
        return box

    def _run(self, action: Callable[[], None], _: bool = False) -> None:
        with prompts.showing_errors(self):
            action()
        self.refresh()

    @property
    def _name(self) -> str:
        return str(self.session.data.setting("ship", "name") or "")

    def refresh(self) -> None:
        palette, store, done = self.session.palette, self.store, self.verification
        keep = "Keep the key and a backup off the ship: a lost key or passphrase cannot be recovered."
        self.notes["key"].say(f"{self.key}\n{keep}" if self.key else "No key is chosen.", palette, "muted")
        is_changed = store is not None and store.files() != self.session.data.files
        self._list_conditions(None if is_changed else done)
        if store is None:
            needs = "She is saved, and signed as one file with her test conditions. She must have no fault or estimate."
            self.notes["sign"].say(needs, palette, "muted")
        elif is_changed:
            changed = f"She has been changed since revision {store.approval.revision} was signed."
            self.notes["sign"].say(changed, palette, "unknown")
        else:
            text = f"Signed as revision {store.approval.revision}: {store.file}"
            self.notes["sign"].say(
                f"{text}\nKey fingerprint: {store.approval.key_fingerprint}", palette, "good"
            )
        if done and is_changed:
            text = (
                "Her data as it stands is not verified: the last run was of the signed file. Sign her again."
            )
            self.notes["verify"].say(text, palette, "unknown")
        elif done:
            said = [
                f"{done.ship.name}: {done.ship.mark}",
                done.headline,
                *(f.message for f in done.findings[:2]),
            ]
            tone: Tone = "good" if done.ship.standing == "approved" else "unknown"
            self.notes["verify"].say("\n".join(said), palette, tone if done.passed else "failed")
        else:
            text = "Her results are NOT APPROVED until the signed file is installed. That needs an administrator."
            self.notes["verify"].say(text, palette, "muted")
        for text, needed in (("Sign…", self.key), ("Install…", store), ("Verify", store)):
            self.buttons[text].setEnabled(needed is not None)
        self.buttons["Print the verification…"].setEnabled(done is not None)

    def _list_conditions(self, done: Verification | None) -> None:
        stamps = sorted((path, path.stat().st_mtime_ns) for path in self.tests.glob("*") if path.is_file())
        samples = self.session.data.files.get(SAMPLES)
        if (state := (self.tests, stamps, id(done), samples)) == self._listed:
            return
        self._listed, palette = state, self.session.palette
        self.conditions.clear()
        text = (
            f"Stows whose results are signed with her and computed again at each survey. Kept in {self.tests}"
        )
        self.notes["tests"].say(text, palette, "muted")
        try:
            conditions = dict(read_test_conditions(self.tests) if stamps else ())
        except InputError as error:
            self.notes["tests"].say(str(error)[:600], palette, "failed")
            return
        verified = {case.name: case for case in done.cases} if done else {}
        for name in dict.fromkeys([*conditions, *verified]):
            cells, case = [name, "", "", "", ""], verified.get(name)
            if own := conditions.get(name):
                figures = map(typed.written, (own.draught_m, own.gm_m))
                cells = [name, f"{len(own.containers):,}", *figures, own.route or "her usual"]
            outcome = [case.stored_verdict or "", agreement(case.passed).text] if case else []
            QTreeWidgetItem(self.conditions, [*cells, *outcome])
        self._list_samples(done)

    def _list_samples(self, done: Verification | None) -> None:
        data = self.session.data
        verified = {case.name: case for case in done.manual} if done else {}
        for sample in data.ship.samples if SAMPLES in data.files and data.ship else ():
            name, case = f"{sample.name} (the manual's own results)", verified.get(sample.name)
            figures = map(typed.written, (sample.draught_m, sample.gm_m))
            outcome = ["", agreement(case.passed).text] if case else []
            cells = [name, str(len(sample.boxes)), *figures, sample.route or "her usual", *outcome]
            QTreeWidgetItem(self.conditions, cells).setDisabled(True)  # they are changed on their own page

    def _add(self) -> None:
        start = Path(Preferences().text("folder") or self.folder)
        if not (
            path := prompts.choose_file(self, "A stow plan or a saved condition", start, "All files (*)")
        ):
            return
        plan = read_plan(path).condition

        def add(form: Ask) -> None:
            draught_m = typed.optional(form["draught"], "Draught", 0.1, 40, "m")
            gm_m = typed.optional(form["gm"], "GM", -10, 40, "m")
            condition = replace(plan, draught_m=draught_m, gm_m=gm_m, route=form["route"].strip() or None)
            if ship := self.session.data.ship:
                preview(ship, condition)  # what signing would refuse is refused here
            papers.add_condition(self.tests, form["name"], condition, self._name)

        fields = [
            Field("name", "Name", path.stem),
            Field("draught", "Draught, m", typed.written(plan.draught_m)),
            Field("gm", "GM, m", typed.written(plan.gm_m)),
            Field("route", "Route, if not her usual", plan.route or ""),
        ]
        text = f"{counted(len(plan.containers), 'container')}. Draught and GM may be empty if her tables give them."
        Ask(self, "Add test condition", text, fields, add).exec()

    def _remove(self) -> None:
        names = {item.text(0) for item in self.conditions.selectedItems()}
        files = [path.name.lower() for path in self.tests.glob("*") if path.stem in names and path.is_file()]
        if files and prompts.confirm(self, f"Delete {', '.join(files)} from {self.tests}?"):
            write_files({}, self.tests, files)

    def _choose_tests(self) -> None:
        self.tests = prompts.choose_folder(self, "A folder of test conditions", self.folder) or self.tests

    def _choose_key(self) -> None:
        if path := prompts.choose_file(self, "Choose a signing key", Path.home(), _KEY_FILTER):
            keys.LockedKey(path)
            self.key = path

    def _make_key(self) -> None:
        path = prompts.choose_file(
            self, "Make a signing key", Path.home() / "approver.key", _KEY_FILTER, ".key"
        )
        if path is None:
            return
        keys.refuse_existing(path)

        def make(form: Ask) -> None:
            if form["passphrase"] != form["again"]:
                raise program.PASSWORDS_DIFFER.error()
            keys.create(path, form["passphrase"])
            self.key = path

        again = Field("again", "The same again", secret=True)
        form = Ask(
            self, "Make key", f"Use {keys.GOOD_PASSPHRASE} characters or more.", [_PASSPHRASE, again], make
        )
        if form.exec() and len(form["passphrase"]) < keys.GOOD_PASSPHRASE:
            prompts.show_errors(self, [store_messages.SHORT_PASSPHRASE.finding(least=keys.GOOD_PASSPHRASE)])

    def _sign(self) -> None:
        """Whatever can be refused is refused before the passphrase is asked for."""
        integrity.require_intact()
        if self.key is None or not self.save():
            return
        data = self.session.data
        if (ship := data.ship) is None:
            raise InputError(*data.findings)
        refuse_unless_sound(ship)
        write_files({}, self.tests)
        conditions, locked = read_test_conditions(self.tests), keys.LockedKey(self.key)

        def unlock(form: Ask) -> None:
            revision = typed.whole(form["revision"], "Revision", 1, 10**9)
            out = papers.signed_file(self.folder, ship.name, revision)
            approving.revision_for(out, ship, revision)
            signer, by = locked.unlock(form["passphrase"]), approving.approver_name(form["by"])
            write_files({}, out.parent)
            jobs.append(
                lambda _: approving.approve(data.files, conditions, signer, out, by=by, revision=revision)
            )

        jobs: list[Callable[[prompts.Progress], Store]] = []
        revision = Field("revision", "Revision", str(papers.next_revision(self.folder, ship.name)))
        fields = [_PASSPHRASE, Field("by", "Approved by", approving.approver_name("")), revision]
        text = f"To be signed: {ship.name}, with {counted(len(conditions), 'test condition')}."
        if ship.samples:
            text += f" Also {counted(len(ship.samples), 'sample stack')}, with the manual's own results."
        if Ask(self, "Sign", text, fields, unlock, details=_approvers_page(ship)).exec():
            prompts.LongTask(self, "Computing the test conditions…", jobs[0], self._take_store)

    def _take_store(self, store: Store) -> None:
        self.store, self.verification = store, None
        self.refresh()

    def _install(self) -> None:
        access.require("administer")
        if self.store and install_if_confirmed(self, Path(self.store.file)):
            self.standing_changed.emit()
            self._verify()

    def _verify(self) -> None:
        access.require("verify")
        if self.store:
            job = partial(verify, self.store.file, None)
            prompts.LongTask(self, "Running the test conditions…", job, self._take_verification)

    def _take_verification(self, verification: Verification) -> None:
        self.verification = verification
        self.refresh()
        self.standing_changed.emit()

    def _print(self) -> None:
        from lashing_app.desktop.preview import Preview
        from lashing_app.report.verification import verification_report

        if done := self.verification:
            path = self.folder / papers.SIGNED / "verification.pdf"
            Preview(
                self,
                {"Verification": lambda _: verification_report(done)},
                path,
                dimmed=self.session.palette.dark,
            )


def _approvers_page(ship: Ship) -> QPlainTextEdit:
    parts = {**approvers_page(ship), "Warnings": [finding.message for finding in ship.findings]}
    texts = ("\n  • ".join([title, *lines]) for title, lines in parts.items() if lines)
    page = QPlainTextEdit("\n\n".join(texts), readOnly=True)
    page.setMinimumHeight(320)
    return page
