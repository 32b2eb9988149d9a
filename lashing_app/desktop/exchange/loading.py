"""Importing lists of tanks, other weights and hold cargo."""

from lashing_app.desktop.documents import Documents
from lashing_app.desktop.holds.forms import CargoImport
from lashing_app.desktop.loading.lists import LIST_FILTER, ListImport
from lashing_app.desktop.workspace import Workspace


def import_list(documents: Documents, workspace: Workspace, what: str) -> None:
    """`what` is "tanks" or "weights"."""
    workspace.show_page("page_tanks")
    page = workspace.hull_page("page_tanks")
    page.show_part(what)
    state = page.state_name if what == "tanks" else None
    title = f"Import the tanks on {state}" if state else "Import the other weights"
    if path := documents.choose_file(title, LIST_FILTER):
        ListImport(documents.session, path, state).start(documents.window)


def import_cargo(documents: Documents, workspace: Workspace) -> None:
    workspace.show_page("page_holds")
    if path := documents.choose_file("Import the hold cargo", LIST_FILTER):
        CargoImport(documents.session, path).start(documents.window)
