"""The ship's papers: installing and backing up her data, her test conditions and plans, and acceptance."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QMessageBox, QWidget

from lashing_app.api.ships import cases_if_any, load_cases
from lashing_app.calc.assessment import preview
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import AlteredError, InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.ask import Ask, Field, ListingDialog
from lashing_app.desktop.documents import STORE_FILTER, Documents
from lashing_app.desktop.exchange.notes import Notes
from lashing_app.desktop.session import Session
from lashing_app.messages import program
from lashing_app.messages.notices import notices_of
from lashing_app.present.sheet import Table, Tone, columns
from lashing_app.present.verification import agreement, summary_table
from lashing_app.store import access, departures, installed, verifications
from lashing_app.verification.compare import ON_PURPOSE, Verification
from lashing_app.verification.samples.stowing import MisfitError, condition_of

_BACKUP_FILTER = "Backups (*.zip);;All files (*)"
_TABLE_FILTER = "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"


def install_if_confirmed(parent: QWidget, path: Path) -> str | None:
    """Her name, unless the user does not confirm a key that is new here."""
    store = installed.examine(path)
    changes, signing = [change.message for change in installed.changes_by(store)], store.approval
    fingerprint = None
    if changes or not installed.is_pinned(store):
        fingerprint = signing.key_fingerprint
        lines = [
            f"{store.name}, revision {signing.revision}, signed by {signing.approved_by}.",
            *changes,
            f"Key fingerprint:\n{fingerprint[:39]}\n{fingerprint[40:]}",
            "Install her only if the approval papers give the same fingerprint. Do they? This is logged.",
        ]
        if not prompts.confirm(parent, "\n\n".join(lines)):
            return None
    return installed.install(path, confirm=bool(changes), fingerprint=fingerprint)


class Survey:
    def __init__(self, window: QWidget, session: Session, documents: Documents) -> None:
        self._window, self._session, self._documents = window, session, documents

    def install(self) -> None:
        access.require("administer")
        path = self._documents.choose_file("Install a ship", STORE_FILTER)
        if path and (name := install_if_confirmed(self._window, path)):
            self._documents.use_ship(name)
            self.verify()

    def back_up(self) -> None:
        from lashing_app.store.backup import back_up, require_administrator

        require_administrator()
        suggestion = self._documents.folder / f"lashing-app-{date.today()}.zip"
        if path := prompts.choose_file(self._window, "Back up", suggestion, _BACKUP_FILTER, ".zip"):
            back_up(path)
            self._session.told.emit(f"Saved {path}")

    def restore(self) -> None:
        from lashing_app.store.backup import require_administrator, restore

        with suppress(AlteredError):  # `restore` says what to do when nobody can sign in
            require_administrator()
        path = self._documents.choose_file("Restore a backup", _BACKUP_FILTER)
        question = (
            "Replace this computer's ships, users and log with the backup's? The program will then close."
        )
        if path and prompts.confirm(self._window, question) and self._documents.may_leave():
            self._documents.autosave.release()  # Windows cannot rename a folder that holds an open file
            text = f"Restored. Start the program again.\n\nThe earlier data is in {restore(path)}"
            prompts.message_box(self._window, QMessageBox.Icon.Information, text).exec()
            self._session.open(self._session.ship, self._session.ship_source, Condition())
            self._window.close()

    def show_plans(self) -> None:
        from lashing_app.report.plans import ship_plans

        cases = cases_if_any(self._session.ship_source)
        self._preview(self._window, "Plans", partial(ship_plans, self._session.ship, cases))

    def _preview(self, parent: QWidget, name: str, make: Callable[[prompts.Progress], bytes]) -> None:
        from lashing_app.desktop.preview import Preview

        suggestion = self._documents.folder / f"{name.lower()}.pdf"
        Preview(parent, {name: make}, suggestion, dimmed=self._session.palette.dark)

    def fill_cases(self, menu: QMenu) -> None:
        menu.clear()
        try:
            for case in load_cases(self._session.ship_source):
                name = ": ".join(filter(None, (case.name, case.condition.title)))
                menu.addAction(name.replace("&", "&&"), partial(self._open_case, case.condition))
        except InputError as error:
            menu.addAction(error.findings[0].message.replace("&", "&&")[:120]).setEnabled(False)
        ship = self._session.ship
        for sample in ship.samples:
            action = menu.addAction(f"{sample.name} (the manual's own results)".replace("&", "&&"))
            try:
                action.triggered.connect(partial(self._open_case, condition_of(ship, sample)))
            except MisfitError:
                action.setEnabled(False)

    def _open_case(self, condition: Condition) -> None:
        session = self._session
        if self._documents.may_leave():
            session.open(session.ship, session.ship_source, condition, read_only="it is a test condition")

    def verify(self, reference: Path | None = None) -> None:
        from lashing_app.api.verify import verify

        access.require("verify")
        job = partial(verify, self._session.ship_source, reference)
        prompts.LongTask(self._window, "Running the test conditions…", job, self._show)

    def verify_against_reference(self) -> None:
        if path := self._documents.choose_file("A society's own results", _TABLE_FILTER):
            self.verify(path)

    def _show(self, verification: Verification) -> None:
        def show_paper() -> None:
            from lashing_app.report.verification import verification_report

            self._preview(listing, "Verification", lambda _: verification_report(verification))

        listing = ListingDialog(self._session, self._window, "Test conditions", {"Print…": show_paper})
        said = [verification.headline, *(f"{f.message} {f.action}" for f in verification.findings[:3])]
        tone: Tone = "failed"
        if verification.passed:
            tone = "unknown" if notices_of(verification.findings) else "good"
            if any(case.stored_verdict == "fail" for case in verification.cases):
                said.append(ON_PURPOSE)
        listing.statement.say("\n".join(said), self._session.palette, tone)
        listing.table.show_table(summary_table(verification))
        self._documents.renew_ship()
        self._session.standing_changed.emit()

    def show_history(self) -> None:
        ship = self._session.ship
        kept, due = verifications.history(ship), verifications.due(ship)

        def show_paper() -> None:
            from lashing_app.formats.results.kept_verification import read_kept
            from lashing_app.report.verification import verification_report

            with prompts.showing_errors(listing):
                run = read_kept(kept[next(iter(listing.table.selected_rows()), 0)].json, ship)
                self._preview(listing, "Verification", lambda _: verification_report(run))

        actions = {"Print…": show_paper} if kept else {}
        listing = ListingDialog(self._session, self._window, "Earlier verifications", actions)
        said = f"{ship.name}: {len(kept)} kept on this computer."
        listing.statement.setText(f"{said}\n{due.message}" if due else said)
        rows = [
            (run.time[:16].replace("T", " "), run.user, *run.basis, agreement(run.passed)) for run in kept
        ]
        heads = "Time, UTC", "By", "Revision", "Reference", "Outcome"
        listing.table.show_table(Table("", columns(heads, "<<<<<"), rows))
        if kept:
            listing.table.mark_row(0)

    def accept_for_departure(self) -> None:
        self._session.require_whole_check("Acceptance for departure")
        self._session.require_departure("accepted for departure")
        access.require("accept")
        session, ship, condition = self._session, self._session.ship, self._session.condition
        result = session.result if session.result and not session.stale else preview(ship, condition)
        lines = [f"{ship.name}: {ship.mark}", f"{result.verdict_word}: {result.headline}.", result.scope]
        if not session.voyage.is_single:
            lines.insert(1, f"{session.voyage.name_of(session.moment)}: no other call is accepted with it.")
        lines += ["\nYour acceptance is logged and printed on the report. Any later change voids it."]
        notes = Notes(session.palette)
        notes.setMinimumHeight(240)
        notes.say_all(result.findings, "No doubts and no warnings.")

        def accept(form: Ask) -> None:
            self._documents.renew_ship()
            if session.ship is not ship:
                raise program.CHANGED_MEANWHILE.error()
            departures.accept(ship, condition, form["reason"])

        reason = Field("reason", "Reason, unless it is a clear pass")
        if Ask(self._window, "Accept", "\n".join(lines), [reason], accept, details=notes).exec():
            session.standing_changed.emit()
