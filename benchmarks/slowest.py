"""The longest that a sheet stands still. The bar is 20 runs of the burn-in search written with scipy."""

import time
from collections.abc import Iterator

from benchmarks.functions import burnin_with_scipy
from benchmarks.plausible import calls
from benchmarks.race import Line, duration, timed
from xlrel.cells.calling import call_for_host
from xlrel.cells.values import Cell
from xlrel.errors import Refused
from xlrel.functions import FUNCTIONS
from xlrel.recalc import Model
from xlrel.workbooks.templates import FOLDER, TEMPLATES
from xlrel.xlsx.addresses import Place
from xlrel.xlsx.package import Package

CALLS_EACH = 25
OTHER_WORDS: dict[str, list[str]] = {
    "policy": ["replace", "repair"],
    "family": ["lognormal", "defective"],
    "ages": ["end"],
}


def _line(what: str, slowest: tuple[float, str]) -> Line:
    bar = 20 * timed(burnin_with_scipy, [8760.0] * 21)[0]  # beside the work, as the machine's pace drifts
    return Line((what, slowest[1], duration(slowest[0]), duration(bar)), slowest[0] <= bar)


def formulas() -> Iterator[Line]:
    for function in FUNCTIONS.values():  # loads scipy, which happens once
        call_for_host(function, function.example)
    times = []
    for name, arguments in calls(CALLS_EACH):
        start = time.perf_counter()
        call_for_host(FUNCTIONS[name], arguments)
        times.append((time.perf_counter() - start, name))
    yield _line(f"{len(times):,} plausible formulas", max(times))


def _changes(model: Model) -> Iterator[tuple[str, Place, Cell]]:
    """Each named number a little changed, the first number of each list, and the choices that cost most."""
    firsts = {
        label: Place(cells.sheet, *cells.area[:2])
        for label, cells in model.names.lists().items()
        if not model.names.formula_in(cells)
    }
    for label in model.names.names:
        try:
            place = firsts.get(label) or model.names.input_place(label)[1]
        except Refused:
            continue
        if isinstance(old := model.book.stored(place), float):
            yield label, place, old + 1 if old.is_integer() else old * 0.99
            if old == 1:  # a count or a fraction
                yield label, place, 0.99
        yield from ((f"{label} = {word}", place, word) for word in OTHER_WORDS.get(label, []))


def templates() -> Iterator[Line]:
    for name in TEMPLATES[:-1]:
        model, times = Model(Package.open(FOLDER / name)), []
        model.calculate()  # as when it has been opened
        for label, place, value in _changes(model):
            start = time.perf_counter()
            model.calculate({place: value})
            times.append((time.perf_counter() - start, f"`{label}`"))
        yield _line(f"{name}, {len(times)} changes", max(times))
