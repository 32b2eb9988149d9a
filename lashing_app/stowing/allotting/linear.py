"""A linear programme that is written down row by row, and solved by HiGHS."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from lashing_app.calc.model.arrays import Floats

Terms = Iterable[tuple[int, float]]
"""Columns, each with its factor."""
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_max_nodes": 20,  # a limit in nodes, not in seconds, gives the same answer on any machine
    "mip_abs_gap": 4.0,
    "mip_rel_gap": 0.01,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_rins": False,
}


class LinearModel:
    """The least cost is sought, and no column is negative."""

    def __init__(self) -> None:
        self._costs: list[float] = []
        self._bounds: list[tuple[float, float]] = []
        self._starts: list[int] = []
        self._columns: list[int] = []
        self._factors: list[float] = []

    def column(self, cost: float) -> int:
        self._costs.append(cost)
        return len(self._costs) - 1

    def exactly(self, terms: Terms, value: float) -> None:
        self._row(terms, value, value)

    def at_most(self, terms: Terms, most: float, price: float | None = None) -> int | None:
        """With a price the row may be broken, and the column that says by how much is returned."""
        if not (terms := [term for term in terms if abs(term[1]) > 1e-7]):
            return None
        breach = None if price is None else self.column(price)
        self._row(terms if breach is None else [*terms, (breach, -1.0)], -math.inf, most)
        return breach

    def _row(self, terms: Terms, least: float, most: float) -> None:
        self._starts.append(len(self._columns))
        self._bounds.append((least, most))
        for column, factor in terms:
            self._columns.append(column)
            self._factors.append(factor)

    def solve(self, whole: Mapping[int, float] | None = None) -> Floats | None:
        """`whole` are the columns that must be whole numbers, with values to start from."""
        import highspy

        solver, count = highspy.Highs(), len(self._costs)  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            solver.setOptionValue(name, value)
        solver.addVars(count, np.zeros(count), np.full(count, np.inf))
        solver.changeColsCost(count, np.arange(count, dtype=np.int32), np.array(self._costs))
        least, most = np.array(self._bounds, float).T.copy()
        starts, columns = np.array(self._starts, np.int32), np.array(self._columns, np.int32)
        solver.addRows(
            len(starts), least, most, len(columns), starts, columns, np.array(self._factors, float)
        )
        if whole:
            chosen = np.array(list(whole), np.int32)
            solver.changeColsIntegrality(len(chosen), chosen, np.ones(len(chosen), np.uint8))
            solver.setSolution(len(chosen), chosen, np.array(list(whole.values())))
        solver.run()
        solution = solver.getSolution()
        return np.array(solution.col_value) if solution.value_valid else None
