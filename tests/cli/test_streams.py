"""What differs on Windows: code pages, wildcards, and a null device that calls itself a terminal."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from lashing_app.cli.people import has_terminal
from lashing_app.cli.typed import with_files_matched

NAME = "Рейс·船.edi"


def refusal(encoding, *more):
    command = sys.executable, "-m", "lashing_app", "read", NAME, *more
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert done.returncode == 2
    return done


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_json_is_utf_8_and_words_survive_whatever_the_streams_encoding(encoding):
    done = refusal(encoding, "--json")
    assert NAME in str(json.loads(done.stdout.decode("utf-8")))
    assert NAME.encode(encoding, "replace").decode(encoding) in done.stderr.decode(encoding)


def test_wildcards_match_files_and_brackets_are_part_of_a_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("plan1.edi", "plan[1].edi"):
        Path(name).touch()
    assert with_files_matched(["plan[1].edi", "why?", "$HOME"]) == ["plan[1].edi", "why?", "$HOME"]
    assert with_files_matched(["check", "*.edi"]) == ["check", "plan1.edi", "plan[1].edi"]


def test_nobody_is_asked_through_the_null_device(monkeypatch):
    with Path(os.devnull).open() as null:
        monkeypatch.setattr(sys, "stdin", null)
        assert not has_terminal()
