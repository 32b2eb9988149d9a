"""The command lines that open the window without typer mean what they mean with it."""

import pytest
from typer.testing import CliRunner

from lashing_app.cli import app, launch, window
from lashing_app.messages import program


@pytest.mark.parametrize("words", [[], ["open"], ["open", "a b.edi"], ["open", "план.edi", "--ship", "demo"]])
def test_both_ways_open_the_same(words, monkeypatch):
    asked = []
    for module in (launch, window):
        monkeypatch.setattr(module, "run_window", lambda *given: asked.append(given) or 7)
    with pytest.raises(SystemExit) as end:
        launch.exit_from_window_if_asked(words)
    assert end.value.code == CliRunner().invoke(app, words).exit_code == 7
    assert asked[0] == asked[1]


@pytest.mark.parametrize(
    "line",
    ["--version", "open -h", "open *.edi", "open ~/a.edi", "open a b", "open a --ship --help", "read a"],
)
def test_any_other_line_is_left_to_typer(line, monkeypatch):
    asked = []
    monkeypatch.setattr(launch, "run_window", lambda *given: asked.append(given))
    launch.exit_from_window_if_asked(line.split())
    assert not asked


def test_a_refusal_is_said_and_has_its_status(monkeypatch, capsys):
    def refuse(*_):
        raise program.NO_DISPLAY.error()

    monkeypatch.setattr(launch, "run_window", refuse)
    with pytest.raises(SystemExit) as end:
        launch.exit_from_window_if_asked([])
    assert end.value.code == 2
    assert program.NO_DISPLAY.finding().message[:30] in capsys.readouterr().err
