"""Read, calculate, store: the one way in which recalc, batch and the templates do it."""

from collections.abc import Mapping
from functools import cached_property

from xlrel.cells.values import Cell, Rows
from xlrel.recalc.calculate import Calculation, Calculator
from xlrel.recalc.chart_points import chart_parts
from xlrel.recalc.named_cells import NamedCells
from xlrel.recalc.problems import Problem, problem_lines, problems
from xlrel.recalc.store import calculated_parts
from xlrel.xlsx.addresses import Place
from xlrel.xlsx.package import Package
from xlrel.xlsx.reading import read_book


class Model:
    """A workbook, read once and calculated any number of times."""

    def __init__(self, package: Package) -> None:
        self.package, self.book = package, read_book(package)
        self.names, self._calculator = NamedCells(self.book), Calculator(self.book)
        self.results = self.names.results()

    def calculate(self, inputs: Mapping[Place, Cell] | None = None) -> "Calculated":
        return Calculated(self, self._calculator.calculate(inputs))


class Calculated:
    def __init__(self, model: Model, calculation: Calculation) -> None:
        self._model, self._calculation = model, calculation

    @cached_property
    def results(self) -> dict[str, Rows]:
        return {label: self._calculation.rows(cells) for label, cells in self._model.results.items()}

    @cached_property
    def stale_results(self) -> set[str]:
        """Those that could not be calculated afresh."""
        result = self._calculation
        stale = [result.cells_of(place) for place in [*result.unevaluable, *result.doubtful]]
        return {
            label
            for label, cells in self._model.results.items()
            if any(cells.sheet == each.sheet and cells.area.meets(each.area) for each in stale)
        }

    @cached_property
    def problems(self) -> list[Problem]:
        return problems(self._calculation)

    def problem_lines(self) -> list[str]:
        return problem_lines(self._model.book, self.problems)

    def changed_parts(self, charts: bool = False, new_charts: bool = False) -> dict[str, bytes | None]:
        """`charts` refreshes the points that charts store. `new_charts` also gives points to those that have none."""
        package = self._model.package
        points = chart_parts(package, self._calculation, add=new_charts) if charts or new_charts else {}
        return {**calculated_parts(package, self._calculation), **points}
