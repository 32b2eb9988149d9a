"""The ways into the ship editor: a folder, a copy of a signed or built-in ship, or a new draft."""

import sys
import traceback
from collections.abc import Callable
from itertools import chain, count
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QDialogButtonBox, QListWidget, QMessageBox, QPushButton, QWidget

from lashing_app.api.ships import load_ship
from lashing_app.bundled_data import DEMONSTRATION_SHIPS
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.ask import Ask, Field
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.garbage import collect_for
from lashing_app.desktop.panels.base import column_of, row_of
from lashing_app.desktop.ship_editor import papers
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.desktop.ship_editor.window import ShipEditor
from lashing_app.desktop.start import new_application
from lashing_app.desktop.worker import findings_of
from lashing_app.formats.ship.layout import SETTINGS
from lashing_app.messages import editing
from lashing_app.ship_setup.drafting import draft_from_sources, write_folder
from lashing_app.ship_setup.editor.folder import EditedFolder

OPEN: dict[Path, ShipEditor] = {}
"""A folder has one editor at most. It is a window of its own, which outlives the main one."""


def open_folder(path: Path, encoding: str | None = None) -> ShipEditor:
    folder = EditedFolder(path, encoding)
    if (key := folder.path.resolve()) not in OPEN:
        OPEN[key] = editor = ShipEditor(ShipSession(folder.saved, folder.path), folder)
        editor.closed.connect(lambda: OPEN.pop(key, editor).deleteLater())
    OPEN[key].show()
    OPEN[key].raise_()
    OPEN[key].activateWindow()
    return OPEN[key]


def edit_ship(
    parent: QWidget | None, source: str, near: Path, encoding: str | None = None
) -> ShipEditor | None:
    """`source` is anything that `load_ship` opens, or a folder that it refuses. A copy is suggested in `near`."""
    path = Path(source)
    is_built_in = source in DEMONSTRATION_SHIPS and not (path / SETTINGS).exists()
    if not is_built_in and (path.is_dir() or path.name.lower() == SETTINGS):
        return open_folder(path, encoding)
    ship = load_ship(source)
    if ship.approval:
        ending = f"revision-{ship.approval.revision + 1}"
        text = f"{ship.name} is signed, so she cannot be changed. A copy in a new folder becomes her next revision."
    else:
        ending, text = (
            "copy",
            f"{ship.name} is built in, so she cannot be changed. A copy in a new folder can.",
        )
    name = f"{papers.file_stem(ship.name)}-{ending}"
    text += " Her test conditions are copied too."
    folder = _ask_folder(parent, "Copy and edit", text, near / name, lambda to: papers.copy_ship(source, to))
    return open_folder(folder) if folder else None


def _ask_folder(
    parent: QWidget | None,
    title: str,
    text: str,
    wanted: Path,
    fill: Callable[[Path], None],
    more: QWidget | None = None,
) -> Path | None:
    def chosen() -> Path:
        if not form["folder"].strip():
            raise editing.NEEDED.error(name="A folder")
        return wanted.parent / Path(form["folder"].strip()).expanduser()

    def browse() -> None:
        if within := prompts.choose_folder(form, "Choose where the ship's folder goes", wanted.parent):
            form.fields["folder"].setText(str(_free(within / wanted.name)))

    field = Field("folder", "New folder", str(_free(wanted)))
    form = Ask(parent, title, text, [field], lambda _: fill(chosen()), details=more)
    form.buttons.addButton("&Browse…", QDialogButtonBox.ButtonRole.ResetRole).clicked.connect(browse)
    form.setMinimumWidth(640)
    return chosen() if form.exec() else None


def _free(path: Path) -> Path:
    endings = chain([""], (f"-{number}" for number in count(2)))
    return next(free for ending in endings if not (free := path.with_name(path.name + ending)).exists())


class SourceList(QWidget):
    def __init__(self, near: Path) -> None:
        super().__init__()
        self._near, self.list = near, QListWidget()
        self.add, remove = QPushButton("&Add files…"), QPushButton("&Remove")
        self.add.clicked.connect(self._add)
        remove.clicked.connect(lambda: self.list.takeItem(self.list.currentRow()))
        for button in (self.add, remove):
            button.setAutoDefault(False)
        row_of((self.list, 1), column_of(self.add, remove, None), on=self)

    @property
    def paths(self) -> list[Path]:
        return [Path(self.list.item(row).text()) for row in range(self.list.count())]

    def _add(self) -> None:
        chosen = prompts.choose_files(self, "Plans or profiles of one ship", self._near)
        self.list.addItems([str(path) for path in chosen if path not in self.paths])


def new_ship(parent: QWidget | None, near: Path) -> ShipEditor | None:
    sources, remarks = SourceList(near), list[str]()

    def draft(folder: Path) -> None:
        if not sources.paths:
            raise editing.NEEDED.error(name="A plan or a profile")
        drafted = draft_from_sources(sources.paths)
        write_folder(drafted.files, folder)
        remarks.extend(drafted.remarks)

    text = (
        "Add a STAF profile, an OpenVesselDefinition file, or stow plans of one ship: the fuller, the better. "
        "What they do not tell is estimated, and marked until you replace it."
    )
    folder = _ask_folder(parent, "Draft and edit", text, near / "new-ship", draft, sources)
    editor = open_folder(folder) if folder else None
    if editor and remarks:
        prompts.message_box(editor, QMessageBox.Icon.Information, "\n\n".join(remarks)).open()
    return editor


def edit_present_ship(documents: Documents) -> None:
    ship = documents.session.ship
    encoding = ship.read_from.encoding if ship.read_from else None
    _follow(documents, edit_ship(documents.window, documents.session.ship_source, documents.folder, encoding))


def edit_new_ship(documents: Documents) -> None:
    editor = new_ship(documents.window, documents.folder)
    if editor and not documents.has_ship:
        documents.use_ship(str(editor.session.folder))
    _follow(documents, editor)


def _follow(documents: Documents, editor: ShipEditor | None) -> None:
    """The main window offers her among its ships, and reads her again when she is saved."""
    if editor:
        # The present ship stays first, since the next start opens that one.
        for source in (str(editor.session.folder), documents.session.ship_source):
            documents.preferences.remember("ships", source)
        editor.saved.connect(documents.renew_ship)


def run(source: str, encoding: str | None) -> int:
    application = new_application()
    try:
        editor = edit_ship(None, source, Path.cwd(), encoding)
    except InputError as error:
        if application.platformName() != "offscreen":
            prompts.message_box(None, QMessageBox.Icon.Critical, str(error)[:2000]).exec()
        raise
    if editor is None:
        return 0

    def show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        prompts.show_errors(editor, findings_of(error))

    sys.excepthook = show_fault
    collect_for(application)
    return application.exec()
