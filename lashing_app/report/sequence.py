"""A sequence on paper, to follow and to sign."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.result.sequence import CheckedSequence
from lashing_app.drawing.shapes import Drawing, Line, Shape
from lashing_app.present.sequence import sequence_parts, uses_chart
from lashing_app.present.sheet import Picture, Sheet
from lashing_app.report.layout.blocks import Figure
from lashing_app.report.layout.document import PageFrame, build_document
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_WIDTH, NOTE, PALETTE

_SIGNERS = ("Prepared by, and date", "Chief officer, and date", "Master, and date")


def sequence_report(checked: CheckedSequence) -> bytes:
    status = f"{checked.verdict.upper()}: {checked.headline}"
    caveat = "This form is not a class society's approval."
    frame = PageFrame(checked.given.ship, "Sequence", checked.sequence.first.title, status, caveat)
    signers = (*_SIGNERS, "Terminal, and date") if any(own.pours for own in checked.steps) else _SIGNERS
    story = [*flowables(sequence_parts(checked, to_sign=True)), _signatures(signers)]
    if checked.steps:
        story += printed(Sheet("Use of the limits, step by step", [Picture(uses_chart(checked), 140)]))
    return build_document(frame, [lambda: story])


def _signatures(signers: tuple[str, ...]) -> Flowable:
    width = BODY_WIDTH / len(signers)
    shapes: list[Shape] = []
    for number, signer in enumerate(signers):
        left = number * width
        shapes += [Line(((left, 28), (left + width - 20, 28)), PALETTE.ink, 0.6), NOTE.at(left, 35, signer)]
    return Figure(Drawing(BODY_WIDTH, 40, tuple(shapes)), space_after=0)
