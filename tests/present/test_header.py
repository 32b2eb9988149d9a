"""The tiles and the figures that are always in sight."""

from dataclasses import replace

import numpy as np
import pytest

from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.result.subject import PORTS_OWN_LIMITS, SubjectResult
from lashing_app.present.afloat import afloat_figures
from lashing_app.present.tiles import subject_tile
from tests.barge import barge, heeling, loaded, trimming


def subject(use, id="strength", **more):
    check = Check("Load", "here", use, 1.0, "t", "Ours", **more)
    return SubjectResult(id=id, title="Title", checks=(check,), ran_whole=True)


@pytest.mark.parametrize(
    ("use", "text", "tone"),
    [
        (0.894, "89 %", "plain"),
        (0.896, "90 %", "near"),
        (1.0, "100 %", "near"),
        (1.0002, "100.1 %", "failed"),
    ],
)
def test_a_tile_is_amber_near_its_limit_and_fails_only_over_it(use, text, tone):
    assert subject_tile(subject(use))[1:] == (text, tone)


def test_a_limit_that_is_usually_near_is_no_alarm_until_it_is_over():
    for use, tone in ((1.0, "plain"), (1.01, "failed")):
        assert subject_tile(subject(use, "load-line")).tone == tone
        assert subject_tile(subject(use, usually_near=True)).tone == tone


def test_a_tile_claims_no_more_than_was_found():
    goods = SubjectResult(id="dangerous-goods", title="Goods", ran_whole=True, by_rules=True)
    warned = replace(goods, findings=(Finding("near", "warning", "", ""),))
    tiles = map(subject_tile, (goods, replace(goods, lacks=("a list",)), warned))
    assert [tile[1:] for tile in tiles] == [
        ("OK", "plain"),
        ("OK in part", "plain"),
        ("OK, with warnings", "near"),
    ]
    assert subject_tile(replace(subject(0.5), leaves_out=(PORTS_OWN_LIMITS,))).name == "Operating limits"


def figures(*weights, **more):
    result = loaded(*weights, **more)
    return afloat_figures(result, result.states[0])


def test_how_she_floats():
    assert [tile.text for tile in figures(trimming(1.0))[:3]] == [
        "8.50 / 7.50 m",
        "1.00 m by stern",
        "upright",
    ]
    assert figures(trimming(-1.0))[1].text == "1.00 m by head"
    assert [tile.text for tile in figures(heeling(-2.0))[1:3]] == ["even keel", "2.0° port"]


def test_the_required_gm_is_the_strictest_and_a_shortfall_shows():
    gm_m = loaded().hull.flotation.gm_m
    assert figures(ship=barge(gm_limit=None))[3][1:] == (f"{gm_m:.2f} / 0.15 m", "plain")
    for more_m, tone in ((-0.001, "plain"), (0.001, "failed")):
        tile = figures(ship=barge(gm_limit=np.array([[6.0, gm_m + more_m], [10.0, gm_m + more_m]])))[3]
        shown, required = map(float, tile.text.removesuffix(" m").split(" / "))
        assert (tile.tone, required > shown) == (tone, tone == "failed") and required > 0.15
