"""A scenario table: finding its header, and turning each row into inputs for the workbook."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from xlrel.batch.conventions import Convention
from xlrel.batch.table_files import Reading, Row, readings_of
from xlrel.cells.typed_numbers import readings
from xlrel.cells.values import Cell, CellError, cell_text, is_blank
from xlrel.errors import InputError, Refused, show
from xlrel.recalc import NamedCells, heading_key
from xlrel.xlsx.addresses import Place, column_letters

MOST_SCENARIOS = 100_000
NAME_COLUMN = "scenario"
_ROWS_ABOVE_HEADER = 50
_NOTES = {"note", "notes", "remark", "remarks", "comment", "comments"}
_TOTALS = {"total", "totals", "grand_total", "sum", "summe", "gesamt"}


@dataclass
class Scenario:
    row: int
    name: str
    inputs: dict[Place, Cell] = field(default_factory=dict)
    fault: str = ""
    notes: list[Cell] = field(default_factory=list)


class Input(NamedTuple):
    column: int
    label: str
    place: Place


def _filled(rows: Iterator[Row]) -> Iterator[Row]:
    return (row for row in rows if not all(map(is_blank, row[1])))


def _find_header(ways: list[Reading], known: set[str]) -> tuple[Reading, Row]:
    """The row that holds most of the workbook's names. A title may lie above it."""
    found = []
    for way in ways:
        with suppress(Refused):  # quotation marks that fail to pair under this separator
            for number, cells in islice(_filled(way.rows()), _ROWS_ABOVE_HEADER):
                keys = [heading_key(cell) for cell in cells if isinstance(cell, str) and cell.strip()]
                words = sum(not readings(key) for key in keys)
                found.append(((len(known.intersection(keys)), words, NAME_COLUMN in keys), way, (number, cells)))
    if not found:
        raise Refused("holds no table")
    return max(found, key=lambda candidate: candidate[0])[1:]


class ScenarioTable:
    """The file is read once here, to check it and to settle how numbers are written, and again for the rows."""

    def __init__(self, path: Path, names: NamedCells) -> None:
        self.names = names
        self.reading, (self.header_row, header) = _find_header(
            readings_of(path), {NAME_COLUMN, *map(heading_key, names.names)}
        )
        self.width = len(header)
        self.headed = [column for column, cell in enumerate(header) if not is_blank(cell)]
        self.name_column: int | None = None
        self.inputs: list[Input] = []
        self.notes: dict[int, str] = {}  # columns that only go into the summary, with their headings
        for column in self.headed:
            self._take_column(column, cell_text(header[column]))
        self.convention, self.count, self.narrowest = Convention(self.reading.separator), 0, 0
        numeric = [each.column for each in self.inputs if not names.holds_words(each.place)]
        for _, cells in self._rows():
            self.count, self.narrowest = self.count + 1, min(len(cells), self.narrowest or len(cells))
            if self.count > MOST_SCENARIOS:
                raise Refused(f"has more than {MOST_SCENARIOS:,} scenarios, which is the limit; split it")
            for cell in (cells[column] for column in numeric if column < len(cells)):
                if isinstance(cell, str):
                    self.convention.observe(cell)
        if not self.count:
            raise Refused(f"has no scenarios under its header in row {self.header_row}")

    def _take_column(self, column: int, heading: str) -> None:
        where = f"row {self.header_row}, column {column_letters(column + 1)}"
        if heading_key(heading) == NAME_COLUMN:
            if self.name_column is not None:
                raise Refused(f"{where}: there is already a {NAME_COLUMN} column")
            self.name_column = column
            if NAME_COLUMN not in map(heading_key, self.names.names):
                return
        if heading_key(heading) in _NOTES - set(map(heading_key, self.names.names)):
            self.notes[column] = heading.strip()
            return
        try:
            label, place = self.names.input_place(heading, also=[NAME_COLUMN, "notes"])
        except Refused as error:
            first = column == self.headed[0] and self.name_column is None
            hint = f'names is headed "{NAME_COLUMN}"' if first else 'remarks is headed "notes"'
            raise Refused(f"{where}: the workbook {error}; a column of {hint}") from None
        if any(each.place == place for each in self.inputs):
            raise Refused(f"{where}: there is already a column for {label}")
        self.inputs.append(Input(column, label, place))

    def _rows(self) -> Iterator[Row]:
        return (row for row in _filled(self.reading.rows()) if row[0] > self.header_row)

    def _misalignment(self, cells: list[Cell]) -> str:
        """Signs that the cells of a row have slipped from under their headings."""
        separator = self.reading.separator
        hint = f'; put a value that holds "{separator}" in quotation marks' if separator in (",", ";") else ""
        for column, cell in enumerate(cells):
            if not is_blank(cell) and column not in self.headed:
                return f"column {column_letters(column + 1)} holds {show(cell_text(cell))}, but has no heading{hint}"
            if separator and "\n" in str(cell) and str(cell).count(separator) >= max(len(self.headed) - 1, 1):
                return f"a quotation mark in column {column_letters(column + 1)} is not closed until a later line"
        for before, after in pairwise(map(str, cells)) if separator == "," and len(cells) > self.width else ():
            split = before[-1:].isdigit() and re.fullmatch(r"\d+(\.\d+)? ?\W?", after)
            if split and (len(cells) > self.narrowest or re.match(r"0\d", after)):
                return f"it has more cells than the header, so {before},{after} may be one number{hint}"
        return ""

    def _scenario(self, count: int, number: int, cells: list[Cell]) -> Scenario:
        padded = [*cells, *[None] * self.width]
        name = "" if self.name_column is None else cell_text(padded[self.name_column]).strip()
        scenario = Scenario(
            number, name or f"scenario-{count:0{len(str(self.count))}}", fault=self._misalignment(cells)
        )
        scenario.notes = [padded[column] for column in self.notes]
        if count == self.count > 2 and heading_key(name).rstrip(":") in _TOTALS:
            scenario.fault = f"{show(name)} looks like a row of totals; delete it, or give the scenario another name"
        for column, label, place in self.inputs:
            if is_blank(cell := padded[column]):
                continue
            scenario.inputs[place] = cell
            try:
                if isinstance(cell, CellError):
                    raise InputError("which is not a value")
                if isinstance(cell, str):
                    scenario.inputs[place] = self.names.typed(place, cell.strip(), self.convention.read)
            except InputError as error:
                fault = f"{label} (column {column_letters(column + 1)}) is {show(cell_text(cell))}, {error}"
                scenario.fault = scenario.fault or fault
        return scenario

    def __iter__(self) -> Iterator[Scenario]:
        return (self._scenario(count, *row) for count, row in enumerate(self._rows(), 1))
