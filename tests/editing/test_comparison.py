from dataclasses import replace

import pytest

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container, DangerousGoods
from lashing_app.calc.model.slot import Slot
from lashing_app.editing.comparison import changes_between

PAINT, ACID = DangerousGoods("3", "1263"), DangerousGoods("8")
BOX = Container(
    Slot(2, 0, 82), "A", "42G1", 9.0, False, None, "NLRTM", "SGSIN", dangerous_goods=(PAINT, ACID)
)


@pytest.mark.parametrize(
    ("change", "found"),
    [
        ({"discharge_port": "CNSHA"}, [("rerouted", "NLRTM–CNSHA")]),
        ({"load_port": ""}, [("rerouted", "?–SGSIN")]),
        ({"dangerous_goods": ()}, [("redeclared", "nothing declared")]),
        ({"dangerous_goods": (PAINT._replace(un_number="1203"),)}, [("redeclared", "class 3 UN 1203")]),
        ({"dangerous_goods": (ACID, PAINT)}, []),
        ({"dangerous_goods": (), "max_top_load_t": 0.0}, [("redeclared", "on top 0 t")]),
        ({"over_height_m": 0.4}, [("resized", "42G1, over-height 0.4 m")]),
    ],
)
def test_what_a_box_is_said_to_be_is_compared(change, found):
    changes = changes_between(Condition((BOX,)), Condition((replace(BOX, **change),)))
    assert [(own.kind, own.words[1]) for own in changes] == found
