"""The menu bar. What cannot be done just now is greyed, and what this ship has no use for is left out."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QPushButton, QWidget

from lashing_app.desktop.commands import COMMANDS, GROUP_STARTS, MENUS, offered_on
from lashing_app.desktop.menus.handlers import Handler
from lashing_app.desktop.panels.base import row_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.workspace import Workspace

_STOW_PAGES = ("page_bay", "page_overview", "page_containers")


class Menus:
    def __init__(
        self, bar: QMenuBar, workspace: Workspace, lists: Mapping[str, Handler], run: Callable[[str], None]
    ) -> None:
        """`lists` fill the submenus, and `run` is given the id of any other command."""
        self._workspace = workspace
        self.commands: dict[str, QAction] = {}
        self.submenus: dict[str, QMenu] = {}
        self._menus = {title: bar.addMenu(title) for title in MENUS}
        self._met: dict[str, bool] = {}
        for title, menu in self._menus.items():
            for command in MENUS[title]:
                if command.id in GROUP_STARTS:
                    menu.addSeparator()
                if command.id in lists:
                    self.submenus[command.id] = submenu = menu.addMenu(command.text)
                    submenu.aboutToShow.connect(partial(lists[command.id], submenu))
                    continue
                self.commands[command.id] = action = menu.addAction(command.text)
                action.setObjectName(command.id)
                action.setShortcuts([QKeySequence(key) for key in command.keys])
                action.setStatusTip(command.does)
                action.triggered.connect(lambda _=False, id=command.id: run(id))
        self.open_button = QPushButton("Open…", clicked=self.commands["open"].trigger)  # type: ignore[call-overload]
        self.open_button.setToolTip(f"{COMMANDS['open'].does} {COMMANDS['open'].keys[0]}")
        self.open_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.open_button.setStyleSheet("QPushButton { font-weight: bold; padding: 1px 12px; }")
        row_of(self.open_button, on=(corner := QWidget(bar))).setContentsMargins(6, 1, 4, 0)
        bar.setCornerWidget(corner, Qt.Corner.TopLeftCorner)
        corner.show()  # the menu bar may be up already

    def suit(self, session: Session) -> None:
        """To the ship. With none, only what leads to one is left."""
        ship = session.ship if session.ship_source else None
        offered = offered_on(ship, has_boxes=bool(session.condition.containers))
        actions = self.commands | {id: menu.menuAction() for id, menu in self.submenus.items()}
        for id, action in actions.items():
            action.setVisible(id in offered)
        for title, menu in self._menus.items():
            menu.menuAction().setVisible(any(command.id in offered for command in MENUS[title]))
        self._met = {}
        self.enable(session)

    def enable(self, session: Session) -> None:
        page, editable, history = self._workspace.page_name, not session.read_only, session.history
        # Del and Ins must never reach containers that are out of sight.
        stow = editable and page in _STOW_PAGES
        met = {
            "": True,
            "editable": editable,
            "stow": stow,
            "selection": stow and bool(session.selection),
            "goods_selected": (stow or (editable and page == "page_goods")) and bool(session.selection),
            "partial": bool(session.only),
            "goods": self._workspace.has_goods,
            "single": editable and session.voyage.is_single,
            "calls": not session.voyage.is_single,
            "ashore": bool(session.condition.ashore),
            "undo": bool(history.undo_label),
            "redo": bool(history.redo_label),
        }
        if met != self._met:
            self._met = met
            for id, action in self.commands.items():
                action.setEnabled(met[COMMANDS[id].needs])
        for id, label in (("undo", history.undo_label), ("redo", history.redo_label)):
            self.commands[id].setText(f"{COMMANDS[id].text} {label.replace('&', '&&')}")
