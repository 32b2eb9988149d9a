"""Open, paste and compare: each reads a plan, and shows it before anything is done with it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMenu

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage.single import voyage_of
from lashing_app.desktop import prompts
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.exchange import incoming, into_call, merging, ships
from lashing_app.desktop.exchange.import_preview import STOW_MODES, ImportPreview, Mode
from lashing_app.desktop.exchange.incoming import Incoming, Source
from lashing_app.desktop.session import Session
from lashing_app.desktop.welcome import arriving
from lashing_app.editing import load_list
from lashing_app.editing.revised_plan import replaced
from lashing_app.formats.condition.saved import SUFFIX, looks_like_saved_condition
from lashing_app.formats.condition.voyage_file import plan_meant_by
from lashing_app.formats.forecast_boxes import with_forecast_finding
from lashing_app.formats.load_list import emptied
from lashing_app.formats.voyage import SavedVoyage, looks_like_voyage, read_voyage
from lashing_app.messages import exchange as messages

PASTED = "Pasted rows"
_PLANS = "*.edi *.bpl *.baplie *.txt *.csv *.tsv *.xlsx *.xls"
OPEN_FILTER = f"Plans, conditions and voyages (*{SUFFIX} *.toml {_PLANS});;All files (*)"
_DRAFT_FILTER = f"Profiles and plans (*.staf *.json {_PLANS});;All files (*)"


def open_file(documents: Documents, path: Path) -> None:
    """A plan, a list, a saved condition, a voyage or a ship."""
    if arriving.is_ship(path):
        documents.use_ship(str(path))
        return
    with prompts.showing_errors(documents.window):
        if documents.has_ship:
            _import(documents, Source.of(path))
            return
        saved = arriving.read_whole(path := plan_meant_by(path))
        documents.wait_for_ship(path, arriving.header_of(saved).vessel)
        used = documents.preferences.recent("ships")
        if source := arriving.ship_saved_with(saved) or arriving.ship_named_in(saved, used):
            documents.use_ship(source)


def choose_and_open(documents: Documents) -> None:
    if path := documents.choose_file("Open a plan or a condition", OPEN_FILTER):
        open_file(documents, path)


def fill_recent(documents: Documents, menu: QMenu) -> None:
    menu.clear()
    for name in documents.preferences.recent("recent"):
        menu.addAction(name.replace("&", "&&"), partial(open_file, documents, Path(name)))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def draft_from_file(documents: Documents) -> None:
    if path := documents.choose_file("Draft a ship from a STAF profile or a plan", _DRAFT_FILTER):
        ships.draft_from_file(documents, path, partial(open_file, documents, path))


def paste(documents: Documents) -> None:
    held = QApplication.clipboard().mimeData()
    if held and (files := [url.toLocalFile() for url in held.urls() if url.isLocalFile()]):
        open_file(documents, Path(files[0]))
    elif text := QApplication.clipboard().text().strip("\r\n"):
        _import(documents, Source(text.encode(errors="replace"), PASTED))
    else:
        raise messages.NOTHING_TO_PASTE.error()


def compare(documents: Documents) -> None:
    from lashing_app.desktop.exchange.comparison import ComparisonDialog

    session, window = documents.session, documents.window
    if not (path := documents.choose_file("Compare with another plan", OPEN_FILTER)):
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

    incoming.start(window, Source.of(path), settle)


def _import(documents: Documents, source: Source) -> None:
    if source.path and looks_like_voyage(source.data):
        read, show = partial(read_voyage, source.path), partial(documents.open_saved, source.path)
        incoming.run(documents.window, "Reading the voyage…", read, show, long=source.large)
    else:
        incoming.start(documents.window, source, partial(_preview, documents))


def _preview(documents: Documents, plan: Incoming) -> None:
    session, source = documents.session, plan.source
    if source.path and plan.saved and looks_like_saved_condition(source.data):
        documents.open_saved(source.path, SavedVoyage(voyage_of(plan.saved.condition), plan.saved.ship))
        return
    modes: list[Mode] = ["new"] if session.read_only else _modes(session, plan)
    modes += _stow_modes(
        session, plan, around_first=into_call.can_load(session) or not session.condition.containers
    )
    take = partial(_take, documents, source)
    ImportPreview(session, documents.window, plan, modes, take, partial(ships.offer_for, documents))


def _modes(session: Session, plan: Incoming) -> list[Mode]:
    """The likeliest first. It goes to the state that the plan would change."""
    if plan.condition and not plan.to_stow and (moment := into_call.revised_moment(session, plan.condition)):
        session.go_to_moment(moment)
        return ["revise", "new", "replace"] if session.voyage.is_single else ["revise", "new"]
    if into_call.can_load(session):
        return [*_modes_at_call(session, plan), "new"]
    if plan.source.path and into_call.is_blank(session):
        return ["new"]
    if plan.table:
        return ["new", "replace", "add"] if plan.source.path else ["add", "replace", "new"]
    return ["new", "replace"]


def _stow_modes(session: Session, plan: Incoming, *, around_first: bool) -> list[Mode]:
    """Only a new condition takes the list's own tanks and route, so it comes first if there is nothing to keep."""
    if into_call.is_blank(session) and plan.condition and merging.has_inputs(plan.condition):
        around_first = False
    if session.read_only:
        return ["stow_new"]
    return ["stow", "stow_new"] if around_first else ["stow_new", "stow"]


def choose_load_list(documents: Documents) -> None:
    session = documents.session

    def show(plan: Incoming) -> None:
        take = partial(_take, documents, plan.source)
        ImportPreview(session, documents.window, plan, _stow_modes(session, plan, around_first=True), take)

    if path := documents.choose_file("Open a load list", OPEN_FILTER):
        incoming.start(documents.window, Source.of(path), show, to_stow=True)


def _take_to_stow(documents: Documents, load: Condition, mode: Mode) -> bool:
    """The boxes go on the load list, and the dialog that stows them opens once the preview has closed."""
    from lashing_app.desktop.stowing.actions import stow
    from lashing_app.desktop.stowing.forecast import free_serial, numbered

    session, boxes = documents.session, load.containers
    load = with_forecast_finding(replace(load, containers=()), "")  # the finding is for boxes aboard
    if mode == "stow_new":
        if not documents.may_leave():
            return False
        empty = load_list.listed(replace(emptied(load), ashore=()), boxes)
        session.open(session.ship, session.ship_source, empty, unsaved=True)
    else:
        session.go_to_moment(Moment(session.moment.call))
        load = replace(load, containers=numbered(boxes, free_serial(session)))
        if not session.edit("open a load list", partial(merging.with_load_list, load=load)):
            return False
        session.end_partial_check()
    QTimer.singleShot(0, documents.window, partial(prompts.showing_errors(documents.window)(stow), documents))
    return True


def _modes_at_call(session: Session, plan: Incoming) -> list[Mode]:
    session.go_to_moment(Moment(session.moment.call))
    whole = plan.condition and into_call.is_whole_stow(session, plan.condition)
    return ["plan", "load"] if whole else ["load", "plan"]


def load_at_call(documents: Documents) -> None:
    session = documents.session
    if not into_call.can_load(session):
        raise messages.NO_CALL_TO_LOAD.error()

    def show(plan: Incoming) -> None:
        take = partial(_take, documents, plan.source)
        ImportPreview(session, documents.window, plan, [*_modes_at_call(session, plan), "stow"], take)

    if path := documents.choose_file(
        f"Load at {session.voyage.calls[session.moment.call].port}", OPEN_FILTER
    ):
        incoming.start(documents.window, Source.of(path), show)


def _take_into_call(session: Session, source: Source, plan: Condition, mode: Mode) -> bool:
    if mode == "load":
        return into_call.load(session, plan, source)
    return into_call.take_whole(session, plan, "revised plan" if mode == "revise" else "departure plan")


def _take(documents: Documents, source: Source, plan: Condition, mode: Mode) -> bool:
    taken = (
        _take_to_stow(documents, plan, mode)
        if mode in STOW_MODES
        else _take_plan(documents, source, plan, mode)
    )
    if taken and source.path:
        documents.remember(source.path)
    return taken


def _take_plan(documents: Documents, source: Source, plan: Condition, mode: Mode) -> bool:
    session = documents.session
    if mode == "new":
        if not documents.may_leave():
            return False
        session.open(session.ship, session.ship_source, plan, unsaved=source.path is None)
    elif mode in ("revise", "load", "plan"):
        if not _take_into_call(session, source, plan, mode):
            return False
        session.select(())
        session.end_partial_check()
    else:
        label = "import containers" if source.path else "paste containers"
        if not session.edit(label, partial(merging.added if mode == "add" else replaced, plan=plan)):
            return False
        if mode == "replace":
            session.select(())  # with the whole ship selected, one key would delete it
        if mode == "replace" or source.path:
            session.end_partial_check()
    return True
