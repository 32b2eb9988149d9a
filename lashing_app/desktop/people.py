"""Signing in, the list of users, and the log. The rules are in `store`; this only asks and shows."""

from collections.abc import Callable

from PySide6.QtCore import QThread
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QMessageBox, QWidget

from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.ask import Ask, Field, ListingDialog
from lashing_app.desktop.session import Session
from lashing_app.messages import program
from lashing_app.present.sheet import Column
from lashing_app.store import access, audit, users

_NAME, _PASSWORD = Field("name", "Name"), Field("password", "Password", secret=True)
_NEW_PASSWORD = Field("new", "New password", secret=True), Field("again", "The same again", secret=True)


def _new_password(form: Ask) -> str:
    if form["new"] != form["again"]:
        raise program.PASSWORDS_DIFFER.error()
    return form["new"]


def prompt_sign_in() -> None:
    """For `access.set_prompter`. Work in a thread has asked for its permission before it began."""
    if QThread.isMainThread():
        sign_in(QApplication.activeWindow())


def sign_in(parent: QWidget | None) -> None:
    if not users.any_exist():
        heading = "This computer has no users yet. The first is an administrator, who adds ships and users."
        if lost := users.lost():
            heading = f"{lost.message} {lost.action}"
        _with_recovery_code(
            parent,
            "Create administrator",
            heading,
            [],
            lambda f: users.create_first_administrator(f["name"], _new_password(f)),
        )
        return
    form = Ask(
        parent,
        "Sign in",
        "This needs your name and password.",
        [_NAME, _PASSWORD],
        lambda f: access.sign_in(f["name"], f["password"]),
    )

    def recover() -> None:
        heading = "An administrator can set a new password. If none can sign in, use the recovery code."
        code = [Field("code", "Recovery code")]
        form.reject()
        _with_recovery_code(
            parent, "Recover", heading, code, lambda f: users.recover(f["code"], f["name"], _new_password(f))
        )

    form.buttons.addButton("Lost password…", QDialogButtonBox.ButtonRole.HelpRole).clicked.connect(recover)
    form.exec()


def _with_recovery_code(
    parent: QWidget | None, title: str, heading: str, more: list[Field], make: Callable[[Ask], str]
) -> None:
    codes: list[str] = []
    if Ask(
        parent, title, heading, [*more, _NAME, *_NEW_PASSWORD], lambda form: codes.append(make(form))
    ).exec():
        text = f"Write this recovery code down and keep it in the ship's safe. It is shown only now.\n\n{codes[0]}"
        prompts.message_box(parent, QMessageBox.Icon.Information, text).exec()


def change_password(parent: QWidget) -> None:
    if access.current() is None:
        sign_in(parent)
    if user := access.current():
        fields = [_PASSWORD, *_NEW_PASSWORD]
        Ask(
            parent,
            "Change password",
            user.name,
            fields,
            lambda f: users.change_own_password(f["password"], _new_password(f)),
        ).exec()


class Users(ListingDialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        access.require("administer")
        actions = {
            "Add…": self._add,
            "Roles…": self._roles,
            "Password…": self._password,
            "Remove": self._remove,
        }
        super().__init__(session, parent, "Users", actions)
        self.statement.setText(
            "A planner edits conditions; a master also accepts them for departure; a surveyor verifies and reads the "
            "log; an administrator keeps ships and users."
        )
        self._fill()

    def _fill(self) -> None:
        self._users = list(users.all_users())
        rows = [(user.name, ", ".join(sorted(user.roles))) for user in self._users]
        self.table.show_rows(
            (Column("Name", align="left"), Column("Roles", align="left", stretch=True)), rows
        )
        self.table.mark_row(0)

    @property
    def _chosen(self) -> users.User:
        return self._users[max(self.table.currentIndex().row(), 0)]

    def _add(self) -> None:
        roles = dict.fromkeys(users.ROLES, False)
        Ask(
            self,
            "Add user",
            "",
            [_NAME, *_NEW_PASSWORD],
            lambda f: users.add(f["name"], _new_password(f), f.ticked),
            roles,
        ).exec()
        self._fill()

    def _roles(self) -> None:
        user = self._chosen
        roles = {role: role in user.roles for role in users.ROLES}
        Ask(
            self, "Set roles", user.name, [], lambda form: users.set_roles(user.name, form.ticked), roles
        ).exec()
        self._fill()

    def _password(self) -> None:
        name = self._chosen.name
        Ask(
            self,
            "Set password",
            name,
            _NEW_PASSWORD,
            lambda form: users.set_password(name, _new_password(form)),
        ).exec()

    def _remove(self) -> None:
        name = self._chosen.name
        if prompts.confirm(self, f"Remove {name}?"):
            with prompts.showing_errors(self):
                users.remove(name)
                self._fill()


def show_log(session: Session, parent: QWidget) -> None:
    entries, faults = list(reversed(audit.entries())), audit.check()
    listing = ListingDialog(session, parent, "Log", {})
    sound = f"The log is sound: {len(entries):,} entries, each chained to the one before."
    if entries:
        sound += (
            f"\nHash of entry {entries[0].number}, for the deck log or the survey report: {entries[0].hash}"
        )
    said = "\n".join(f"{fault.message} {fault.action}" for fault in faults[:3]) or sound
    listing.statement.say(said, session.palette, "failed" if faults else "good")
    columns = (
        Column("No.", sample="00000"),
        Column("Time, UTC", align="left", sample="0000-00-00 00:00:00 "),
        Column("User", align="left", sample="Chief officer Name"),
        Column("Event", align="left", sample="Signed in", stretch=True),
    )

    def row(at: int) -> list[str]:
        entry = entries[at]
        return [str(entry.number), entry.time[:19].replace("T", " "), entry.user, entry.summary]

    listing.table.show_many(columns, len(entries), row)
