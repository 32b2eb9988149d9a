"""The commands that print the condition."""

from functools import partial
from pathlib import Path

from lashing_app.desktop import prompts
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.preview import Preview, choose_pdf, save_pdf
from lashing_app.desktop.reports import WHOLE, report_makers
from lashing_app.desktop.session import Session
from lashing_app.messages import program


def preview(documents: Documents) -> None:
    session = documents.session
    Preview(documents.window, _makers(session), documents.suggestion(".pdf"), dimmed=session.palette.dark)


def save_report(documents: Documents) -> None:
    session, window = documents.session, documents.window

    def write(path: Path, pdf: bytes) -> None:
        if save_pdf(window, path, pdf):
            session.told.emit(f"Saved {path}")

    if path := choose_pdf(window, documents.suggestion(".pdf")):
        prompts.LongTask(window, "Preparing the report…", _makers(session)[WHOLE], partial(write, path))


def _makers(session: Session) -> dict[str, partial[bytes]]:
    if session.commit():
        return report_makers(session)
    return report_makers(session, [program.FIELD_REFUSED.finding(reason=session.pending)])
