import json
from dataclasses import replace

from lashing_app.formats.results.containers_json import ContainersWriter
from lashing_app.formats.results.json_values import dumps
from lashing_app.formats.results.result_json import result_document
from tests.small_ship import box, check

BOXES = box("0020182", id='"Ж", {%r}'), box("0020184"), box("0980182")


def test_the_written_containers_are_what_the_library_would_write():
    document = json.loads(text := dumps(result_document(check(*BOXES))))
    assert text == json.dumps(document)
    said = [(own["id"], own["assessed"]) for own in document["containers"]]
    assert said == [(BOXES[0].id, True), ("", True), ("", False)]


def test_a_writer_hands_on_neither_forces_nor_a_changed_box():
    writer, later = ContainersWriter(), check(BOXES[0], replace(BOXES[1], mass_t=20.0))
    writer.write(check(*BOXES))
    assert writer.write(later) == ContainersWriter().write(later)
