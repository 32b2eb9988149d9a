"""What each command does. Most of it is imported only when it is first used, and so adds nothing to the start."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from lashing_app.desktop.documents import Documents
from lashing_app.desktop.workspace import Workspace
from lashing_app.messages import program
from lashing_app.starting import imported
from lashing_app.store import access

Handler: TypeAlias = Callable[..., object]


def later(path: str, *given: object) -> Handler:
    """Like `partial`, for a function or class that is named by its path in this package."""
    return lambda *more: imported(f"desktop.{path}")(*given, *more)


def lists_of(documents: Documents) -> dict[str, Handler]:
    """The commands that are submenus. Each is given its menu to fill, whenever that opens."""
    return {
        "recent": later("exchange.importing.fill_recent", documents),
        "ships": documents.fill_ships,
        "cases": _of_survey(documents, "fill_cases"),
        "demonstrations": documents.fill_demonstrations,
    }


def handlers_of(documents: Documents, space: Workspace) -> dict[str, Handler]:
    """All but those of the palette, the fields and the voyage's strip, which the window adds."""
    session, window = documents.session, documents.window
    return {
        # File
        "new": documents.new,
        "open": later("exchange.importing.choose_and_open", documents),
        "import_tanks": later("exchange.loading.import_list", documents, space, "tanks"),
        "import_weights": later("exchange.loading.import_list", documents, space, "weights"),
        "import_cargo": later("exchange.loading.import_cargo", documents, space),
        "compare": later("exchange.importing.compare", documents),
        "save": partial(_once_committed, documents, "saved", documents.save),
        "save_as": partial(_once_committed, documents, "saved", documents.save_as),
        "copy": documents.copy,
        "export": later("exchange.export.Export", documents),
        "print": later("menus.paper.preview", documents),
        "pdf": later("menus.paper.save_report", documents),
        "backup": _of_survey(documents, "back_up"),
        "restore": _of_survey(documents, "restore"),
        "quit": window.close,
        # Edit
        "undo": session.undo,
        "redo": session.redo,
        **{
            name: later(f"dialogs.containers.{name}_containers", session, window)
            for name in ("add", "edit", "move", "swap", "delete")
        },
        "paste": later("exchange.importing.paste", documents),
        "edit_goods": later("goods.editor.edit_goods", session, window),
        "discharge": later("exchange.cargo_work.discharge", documents),
        "load": later("exchange.importing.load_at_call", documents),
        "find": later("dialogs.containers.find_container", session, window),
        # View
        **{name: partial(space.show_page, name) for name in space.pages},
        "next_finding": partial(space.findings.step, 1),
        "previous_finding": partial(space.findings.step, -1),
        "bay_forward": partial(space.bay_view.step_bay, -1),
        "bay_aft": partial(space.bay_view.step_bay, 1),
        "flip_end": space.bay_view.flip_end,
        "colouring": space.bay_view.next_colouring,
        "cargo_work": later("exchange.cargo_work.show_counts", documents),
        # Stow
        **{
            name: later(f"stowing.actions.{name}", documents)
            for name in ("stow", "forecast", "put_back", "room")
        },
        "open_load_list": later("exchange.importing.choose_load_list", documents),
        "load_list": space.show_load_list,
        # Voyage
        **{name: partial(_on_voyage_page, space, name) for name in ("make_voyage", "add_call", "edit_call")},
        # Ship
        "install": _of_survey(documents, "install"),
        "edit_ship": later("ship_editor.opening.edit_present_ship", documents),
        "new_ship": later("ship_editor.opening.edit_new_ship", documents),
        "draft_file": later("exchange.importing.draft_from_file", documents),
        "draft": later("exchange.ships.draft_for_condition", documents),
        "import_goods": later("exchange.substances.import_list", documents),
        "goods_list": later("exchange.substances.show_list", documents),
        "only": later("partial_check.SubjectChooser", session, window),
        "check_all": session.check_only,
        "sequence": later("sequence.window.show_sequence", window, documents),
        "accept": partial(
            _once_committed, documents, "accepted", _of_survey(documents, "accept_for_departure")
        ),
        "plans": _of_survey(documents, "show_plans"),
        "verify": _of_survey(documents, "verify"),
        "verify_reference": _of_survey(documents, "verify_against_reference"),
        "verifications": _of_survey(documents, "show_history"),
        # People
        "sign_in": later("people.sign_in", window),
        "sign_out": access.sign_out,
        "password": later("people.change_password", window),
        "users": later("people.Users", session, window),
        "log": later("people.show_log", session, window),
        # Help
        "help": later("help.show_manual", session, window),
        "about": later("help.show_about", window),
    }


def _of_survey(documents: Documents, method: str) -> Handler:
    survey = later("survey.Survey", documents.window, documents.session, documents)
    return lambda *given: getattr(survey(), method)(*given)


def _once_committed(documents: Documents, done: str, handler: Handler) -> None:
    if (session := documents.session).commit():
        handler()
    else:
        session.refused.emit((program.NOT_DONE.finding(done=done, reason=session.pending),))


def _on_voyage_page(workspace: Workspace, button: str) -> None:
    workspace.show_page("page_voyage")
    workspace.voyage.buttons[button].click()
