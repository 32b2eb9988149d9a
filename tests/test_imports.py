"""No module imports itself by way of others, not even inside a function or for its types."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

from tests.shared_data import ROOT


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("lashing_app", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which names the circle
    assert order.index("lashing_app.desktop.documents") < order.index(
        "lashing_app.desktop.exchange.importing"
    )


def test_one_class_name_is_one_class():
    sources = (ast.parse(path.read_text("utf-8")) for path in (ROOT / "lashing_app").rglob("*.py"))
    names = Counter(node.name for tree in sources for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []


def test_the_package_alone_brings_its_names_and_leaves_the_environment_as_it_is():
    script = """
import os
before = dict(os.environ)
import lashing_app
assert lashing_app.formats.baplie.read_baplie and set(lashing_app.__all__) <= set(vars(lashing_app))
assert not hasattr(lashing_app, "nothing") and dict(os.environ) == before
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[1]).returncode == 0
