"""Open, paste and compare: each reads a plan, and shows it before anything is done with it."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from lashing_app.calc.model.condition import Condition
from lashing_app.desktop import prompts
from lashing_app.desktop.documents import OPEN_FILTER, Documents
from lashing_app.desktop.exchange import incoming, merging, ships
from lashing_app.desktop.exchange.import_preview import ImportPreview, Mode
from lashing_app.desktop.exchange.incoming import Incoming, Source
from lashing_app.formats.condition.saved import looks_like_saved_condition
from lashing_app.messages import exchange as messages

PASTED = "Pasted rows"


def open_file(documents: Documents, path: Path) -> None:
    _import(documents, Source.of(path))


def paste(documents: Documents) -> None:
    held = QApplication.clipboard().mimeData()
    if held and (files := [url.toLocalFile() for url in held.urls() if url.isLocalFile()]):
        documents.open(Path(files[0]))
    elif text := QApplication.clipboard().text().strip("\r\n"):
        _import(documents, Source(text.encode(errors="replace"), PASTED))
    else:
        raise messages.NOTHING_TO_PASTE.error()


def compare(documents: Documents) -> None:
    from lashing_app.desktop.exchange.comparison import ComparisonDialog

    session, window = documents.session, documents.window
    if not (path := prompts.choose_file(window, "Compare with another plan", documents.folder, OPEN_FILTER)):
        return

    def show(other: Condition, _: Mode = "compare") -> bool:
        for earlier in window.findChildren(ComparisonDialog):
            earlier.reject()
        ComparisonDialog(session, window, other, path.name)
        return True

    def settle(plan: Incoming) -> None:
        if plan.table:
            ImportPreview(session, window, plan, ["compare"], show)
        elif plan.condition:
            show(plan.condition)

    source = Source.of(path)
    incoming.run(window, "Reading the plan…", partial(incoming.read, source), settle, long=source.large)


def _import(documents: Documents, source: Source) -> None:
    job, done = partial(incoming.read, source), partial(_preview, documents)
    incoming.run(documents.window, "Reading the plan…", job, done, long=source.large)


def _preview(documents: Documents, plan: Incoming) -> None:
    session, source = documents.session, plan.source
    if source.path and plan.saved and looks_like_saved_condition(source.data):
        documents.open_saved(source.path, plan.saved)
        return
    modes: list[Mode] = ["new"]
    if not session.read_only:
        modes += ["replace", "add"] if plan.table else ["replace"]
        if plan.table and not source.path:
            modes.reverse()
    take = partial(_take, documents, source)
    ImportPreview(session, documents.window, plan, modes, take, partial(ships.offer_for, documents))


def _take(documents: Documents, source: Source, plan: Condition, mode: Mode) -> bool:
    session = documents.session
    if mode == "new":
        if not documents.may_leave():
            return False
        session.open(session.ship, session.ship_source, plan, unsaved=source.path is None)
    else:
        label = "import containers" if source.path else "paste containers"
        if not session.edit(label, partial(merging.added if mode == "add" else merging.replaced, plan=plan)):
            return False
        if mode == "replace":
            session.select(())  # with the whole ship selected, one key would delete it
    if source.path:
        documents.remember(source.path)
    return True
