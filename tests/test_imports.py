"""No module imports itself by way of others, not even inside a function or for its types."""

from graphlib import TopologicalSorter

import grimp


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("lashing_app", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which names the circle
    assert order.index("lashing_app.desktop.documents") < order.index(
        "lashing_app.desktop.exchange.importing"
    )
