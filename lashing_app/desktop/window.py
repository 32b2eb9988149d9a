"""The main window: it lays the views out, and keeps its title and menus up with the session."""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEventLoop, QPoint, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QLabel, QMainWindow, QMenu, QWidget

from lashing_app.calc.assessment.inputs import can_float
from lashing_app.calc.model.finding import Finding
from lashing_app.desktop.commands import WITHOUT_A_SHIP
from lashing_app.desktop.panels.base import column_of
from lashing_app.desktop.preferences import Preferences
from lashing_app.desktop.session import Session
from lashing_app.desktop.theme import apply_theme
from lashing_app.desktop.verdict_bar import VerdictBar
from lashing_app.desktop.welcome.empty import NoPlan, is_empty
from lashing_app.desktop.worker import delayed
from lashing_app.drawing.palette import DAY, NIGHT, Palette
from lashing_app.starting import imported
from lashing_app.store import access
from lashing_app.version import NAME

if TYPE_CHECKING:
    from lashing_app.desktop.panels.containers import ContainerTable
    from lashing_app.desktop.welcome.page import StartPage

LONGEST_ALONE_MS = 1000
_MARGINS = 6, 2, 6, 0
_CONTEXT_MENU = ("add", "edit", "edit_goods", "move", "swap", "put_back", "delete")


class Window(QMainWindow):
    def __init__(self, session: Session, preferences: Preferences, *, at_start: bool = False) -> None:
        """`at_start`: it shows the start page until there is work. With no ship it does so anyway."""
        super().__init__()
        self.session, self.preferences, self._at_start = session, preferences, at_start
        self._use_palette(NIGHT if preferences.text("palette") == "night" else DAY)
        self.verdict, self._mark = VerdictBar(session), QLabel(textFormat=Qt.TextFormat.PlainText)
        self._mark.setStyleSheet("font-weight: bold; padding: 0 8px")
        self.menuBar().setCornerWidget(self._mark)
        if not self.restoreGeometry(preferences.state("geometry")):
            self.setGeometry(self.screen().availableGeometry())
            self.setWindowState(Qt.WindowState.WindowMaximized)
        has_work = session.ship_source and not is_empty(session)
        if has_work and session.voyage.is_single:  # the calls of a voyage would push the verdict down
            self._show_verdict_alone()
        self._furnish()
        if has_work:
            self._opened()
        if not session.stale:  # the views were not there when it came
            session.result_changed.emit()

    def _show_verdict_alone(self) -> None:
        """It is what the user is waiting for, so it is painted before the rest of the window is even imported."""
        self.setWindowTitle(NAME)
        self.setCentralWidget(central := QWidget())
        column_of(self.verdict, None, on=central).setContentsMargins(*_MARGINS)
        blank = self.menuBar().addAction(" ")  # keeps the menus' place
        self._mark.setText(f"{self.session.ship.name[:60]}  ·  {self.session.ship.mark}")
        self.show()
        waiting = QEventLoop()
        self.verdict.painted_current.connect(waiting.quit)
        delayed(waiting, LONGEST_ALONE_MS, waiting.quit).start()
        waiting.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        self.menuBar().removeAction(blank)

    def _furnish(self) -> None:
        from lashing_app.desktop.banner import Banner, LostEntries
        from lashing_app.desktop.documents import Documents
        from lashing_app.desktop.doubts import DoubtStrip, remedies_for
        from lashing_app.desktop.menus.bar import Menus
        from lashing_app.desktop.menus.handlers import handlers_of, lists_of
        from lashing_app.desktop.panels.inputs import InputBar
        from lashing_app.desktop.partial_check import PartialNotice
        from lashing_app.desktop.standing import Standing
        from lashing_app.desktop.voyage.strip import Strip
        from lashing_app.desktop.workspace import Workspace

        session, preferences = self.session, self.preferences
        self.inputs = InputBar(session)
        self.banner, self.partial = Banner(session), PartialNotice(session)
        self.workspace = space = Workspace(session)
        self.bay_view, self.inspector, self.findings = space.bay_view, space.inspector, space.findings
        self.pages, self.splitters = space.pages, space.splitters
        self.strip = Strip(session, space.verdicts)
        self.lost = LostEntries(session)
        self.documents = Documents(self, session, preferences, self.banner)
        self.standing = Standing(session, self.menuBar(), self._mark, self.documents)
        self.doubts = DoubtStrip(self.documents)
        self.findings.remedies_for = partial(remedies_for, self.documents)
        self._handlers = handlers_of(self.documents, space) | self.strip.handlers()
        self._handlers |= {
            "voyage": self._focus_draught,
            "night": self._turn_palette,
        }
        self._bar = Menus(self.menuBar(), space, lists_of(self.documents), self._run)
        self.commands, self.menus = self._bar.commands, self._bar.submenus
        self.no_plan = NoPlan(session, self.commands["open"].trigger)
        self._refusal_shown = False
        self._lay_out()
        self._connect()
        self._restore()
        self._bar.suit(session)
        self._describe()
        for part in filter(None, (self.centralWidget(), self.statusBar())):
            part.show()  # at once, in a window that is up already

    @property
    def table(self) -> "ContainerTable":
        return self.workspace.table

    def _lay_out(self) -> None:
        self._head = QWidget()
        notices = self.partial, self.standing.banner, self.inputs, self.doubts, self.lost
        column_of(self.strip, self.verdict, self.no_plan, *notices, on=self._head, gap=2)
        central = QWidget()
        self._column = column_of(self._head, self.banner, (self.workspace, 1), on=central, gap=2)
        self._column.setContentsMargins(*_MARGINS)
        self.setCentralWidget(central)
        self.selected, self.totals = QLabel(), QLabel()
        for label in (self.selected, self.totals):
            label.setContentsMargins(0, 0, 10, 0)
            self.statusBar().addPermanentWidget(label)
        self.setAcceptDrops(True)

        # Elsewhere these keys must page through a table.
        for name in ("bay_forward", "bay_aft"):
            self.commands[name].setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self.pages["page_bay"].addAction(self.commands[name])
            self.inspector.addAction(self.commands[name])

    @cached_property
    def start_page(self) -> "StartPage":
        from lashing_app.desktop.welcome.page import StartPage

        page = StartPage(self.documents, lambda id: self.commands[id].trigger())
        self._column.addWidget(page, 1)
        return page

    def _run(self, id: str) -> None:
        if self._at_start and id not in WITHOUT_A_SHIP | {"edit_ship", "verify"}:
            self._at_start = False
            self._describe()
        user = access.current()

        def act() -> None:
            self.documents.renew_ship()
            self._handlers[id]()

        self.documents.attempt(act)
        if access.current() != user:
            self.session.standing_changed.emit()

    def _connect(self) -> None:
        session = self.session
        session.file_changed.connect(self._describe)
        session.selection_changed.connect(self._enable_commands)
        session.opened.connect(self._opened)
        self.documents.waiting_changed.connect(self._describe)
        session.condition_changed.connect(self._clear_refusal)
        session.pending_changed.connect(self._clear_refusal)
        session.standing_changed.connect(self._clear_refusal)
        self.workspace.tabs.currentChanged.connect(self._enable_commands)
        session.refused.connect(self._show_refusal)
        session.told.connect(lambda text: self.statusBar().showMessage(text, 6000))
        self.workspace.command_requested.connect(lambda name: self.commands[name].trigger())
        self.strip.page_wanted.connect(partial(self.workspace.show_page, "page_voyage"))
        self.workspace.state_shown.connect(self.inputs.afloat.show_state)
        self.verdict.subject_clicked.connect(self.workspace.show_subject)
        editor, commands = self.bay_view.canvas, self.commands
        editor.edit_requested.connect(lambda: commands["edit" if session.selection else "add"].trigger())
        editor.menu_requested.connect(self._context_menu)

    def _restore(self) -> None:
        for name, splitter in self.splitters.items():
            splitter.restoreState(self.preferences.state(name))
        self.bay_view.colouring = self.preferences.text("colouring")
        self.workspace.restore_page(self.preferences.text("page"))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.commit()
        if not self.documents.may_leave():
            event.ignore()
            return
        self.preferences.set("geometry", self.saveGeometry())
        for name, splitter in self.splitters.items():
            self.preferences.set(name, splitter.saveState())
        self.preferences.set("page", self.workspace.page_name)
        self.preferences.set("colouring", self.bay_view.colouring)
        self.documents.watch.timer.stop()
        self.documents.autosave.close()
        self.standing.close()
        self.workspace.verdicts.close()
        self.session.close()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.open_file(Path(next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())))

    def open_file(self, path: Path) -> None:
        imported("desktop.exchange.importing.open_file")(self.documents, path)

    def _describe(self) -> None:
        session, condition = self.session, self.session.condition
        empty = is_empty(session)
        self._at_start = self._at_start and empty and not session.modified
        starting = self._at_start or not self.documents.has_ship
        for part in (self._head, self.workspace, self.totals):
            part.setVisible(not starting)
        self.verdict.setVisible(not empty)
        self.no_plan.setVisible(empty)
        if starting:
            self.start_page.renew()
        elif "start_page" in vars(self) and not self.start_page.isHidden():
            self.workspace.show_page(self.workspace.page_name)  # or the keys would go to the title
            self.start_page.hide()
        name = session.path.name if session.path else condition.header.file_name or "untitled"
        if session.read_only:
            name += " (read-only)"
        ship = f"{session.ship.name} – " if self.documents.has_ship else ""
        self.setWindowTitle(f"{ship}{NAME}[*]" if starting else f"{name}[*] – {ship}{NAME}")
        self.setWindowModified(session.modified)
        totals = []
        if condition.containers or session.ship.lines:
            totals.append(f"{len(condition.containers):,} containers, {condition.mass_t:,.1f} t")
        if condition.cargo:
            totals.append(f"hold cargo {sum(own.mass_t for own in condition.cargo):,.1f} t")
        self.totals.setText("; ".join(totals))
        self._enable_commands()

    def _enable_commands(self) -> None:
        selection = self.session.selection
        self.selected.setText(f"{len(selection):,} selected" if selection else "")
        self._bar.enable(self.session)

    def _opened(self) -> None:
        self.banner.hide()
        self._bar.suit(self.session)
        self._describe()  # a field that is hidden takes no focus
        ship, condition = self.session.ship, self.session.condition
        if not ship.lines and ship.hull:
            self.workspace.show_hull_page()
        elif condition.draught_m is None and not can_float(ship, condition):
            self._focus_draught()

    def _show_refusal(self, findings: tuple[Finding, ...]) -> None:
        self._refusal_shown = True
        self.banner.say(findings)

    def _clear_refusal(self) -> None:
        if self._refusal_shown:
            self._refusal_shown = False
            self.banner.hide()

    def _focus_draught(self) -> None:
        self.inputs.draught.setFocus()
        self.inputs.draught.selectAll()

    def _context_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([self.commands[name] for name in _CONTEXT_MENU])
        menu.popup(at)

    def _turn_palette(self) -> None:
        self._use_palette(NIGHT if self.session.palette is DAY else DAY)
        self.preferences.set("palette", "day" if self.session.palette is DAY else "night")

    def _use_palette(self, palette: Palette) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        apply_theme(application, palette)
        self.session.set_palette(palette)
