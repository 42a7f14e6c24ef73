"""Calculating and writing scenarios, on every core."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from xlrel.batch.scenarios import Scenario
from xlrel.cells.values import Cell, rows_text
from xlrel.errors import Refused
from xlrel.files import replacing
from xlrel.hosts.headless.calculate import Calculator
from xlrel.hosts.headless.chart_points import chart_parts
from xlrel.hosts.headless.named_cells import NamedCells
from xlrel.hosts.headless.package import Package
from xlrel.hosts.headless.problems import problems
from xlrel.hosts.headless.reading import read_book
from xlrel.hosts.headless.store import calculated_parts


class Job(NamedTuple):
    scenario: Scenario
    target: Path | None


class Outcome(NamedTuple):
    results: dict[str, Cell]
    fault: str


class Model:
    """The workbook, read once for all its scenarios."""

    def __init__(self, package: Package) -> None:
        self.package, self.book = package, read_book(package)
        self.names, self.calculator = NamedCells(self.book), Calculator(self.book)
        self.results = self.names.results()

    def run(self, job: Job) -> Outcome:
        if job.scenario.fault:
            return Outcome({}, job.scenario.fault)
        try:
            result = self.calculator.calculate(job.scenario.inputs)
            if job.target:
                with replacing(job.target, f"{job.target.name} ") as file:
                    self.package.write(
                        file, {**calculated_parts(self.package, result), **chart_parts(self.package, result)}
                    )
        except Refused as error:
            return Outcome({}, str(error))
        tables = {label: result.rows(cells) for label, cells in self.results.items()}
        values = {
            label: rows[0][0] if len(rows) == len(rows[0]) == 1 else rows_text(rows) for label, rows in tables.items()
        }
        # A summary has no room to say which figures are stale, so it leaves them out.
        doubtful = [result.cells_of(place) for place in [*result.unevaluable, *result.doubtful]]
        for label, cells in self.results.items():
            if any(cells.sheet == each.sheet and cells.area.meets(each.area) for each in doubtful):
                values[label] = None
        found = problems(result)
        more = f" (and {len(found) - 1} more cells)" * (len(found) > 1)
        return Outcome(values, f"{self.book.label(found[0].place)} {found[0].text}{more}" if found else "")


_model: Model


def _start(content: bytes) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    global _model
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    threading.Thread(target=end_with_parent, daemon=True).start()
    _model = Model(Package(content))


def _run(job: Job) -> Outcome:
    return _model.run(job)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def outcomes(model: Model, jobs: Iterable[Job], count: int) -> Iterator[tuple[Job, Outcome]]:
    """In the jobs' order. Only a few are under way at a time, which keeps memory flat."""
    workers = min(cores(), count // 4, 60)  # Windows waits for 61 at most
    if workers < 2:
        yield from ((job, model.run(job)) for job in jobs)
        return
    waiting: deque[tuple[Job, Future[Outcome]]] = deque()
    try:
        with ProcessPoolExecutor(workers, initializer=_start, initargs=(model.package.content,)) as pool:
            for job in jobs:
                waiting.append((job, pool.submit(_run, job)))
                if len(waiting) > 3 * workers:
                    done, future = waiting.popleft()
                    yield done, future.result()
            yield from ((job, future.result()) for job, future in waiting)
    except BrokenExecutor:
        raise Refused("a calculating process was stopped, perhaps for lack of memory; no summary was written") from None
