"""A table under a row of headings, which may have a title above it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, pairwise
from pathlib import Path
from unicodedata import normalize

from xlrel.cells.typed_numbers import readings
from xlrel.cells.values import Cell, cell_text, is_blank
from xlrel.errors import Refused, show
from xlrel.tables.conventions import Convention
from xlrel.tables.files import Reading, Row, readings_of
from xlrel.xlsx.addresses import column_letters

NAME_COLUMN = "scenario"
NOTES = {"note", "notes", "remark", "remarks", "comment", "comments"}
_ROWS_ABOVE_HEADER = 50
_TOTALS = {"total", "totals", "grand_total", "sum", "summe", "gesamt"}


def heading_key(name: str) -> str:
    """Text from the web or another program can carry marks that take up no room."""
    return re.sub(r"\s+", "_", re.sub("[\ufeff\u200b-\u200f]", "", normalize("NFKC", name)).strip().casefold())


def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and heading_key(cell).rstrip(":") in _TOTALS


def filled(rows: Iterator[Row]) -> Iterator[Row]:
    return (row for row in rows if not all(map(is_blank, row[1])))


def _find_header(ways: list[Reading], known: set[str]) -> tuple[Reading, Row]:
    """The row that holds most of the workbook's names. A title may lie above it."""
    found = []
    for way in ways:
        with suppress(Refused):  # quotation marks that fail to pair under this separator
            for number, cells in islice(filled(way.rows()), _ROWS_ABOVE_HEADER):
                keys = [heading_key(cell) for cell in cells if isinstance(cell, str) and cell.strip()]
                words = sum(not readings(key) for key in keys)
                found.append(((len(known.intersection(keys)), words, NAME_COLUMN in keys), way, (number, cells)))
    if not found:
        raise Refused("holds no table")
    return max(found, key=lambda candidate: candidate[0])[1:]


class HeadedTable:
    def __init__(self, path: Path, known: set[str]) -> None:
        self.reading, (self.header_row, header) = _find_header(readings_of(path), known)
        self.width = len(header)
        self.headed = {column: cell_text(cell) for column, cell in enumerate(header) if not is_blank(cell)}
        self.convention, self.narrowest = Convention(self.reading.separator), 0

    def where(self, column: int) -> str:
        return f"row {self.header_row}, column {column_letters(column + 1)}"

    def rows(self) -> Iterator[Row]:
        return (row for row in filled(self.reading.rows()) if row[0] > self.header_row)

    def observe(self, cells: list[Cell], columns: list[int]) -> None:
        """Every row passes here before any is read, to settle how the numbers and dates in `columns` are written."""
        self.narrowest = min(len(cells), self.narrowest or len(cells))
        for column in columns:
            if column < len(cells) and isinstance(cell := cells[column], str):
                self.convention.observe(cell)

    def misalignment(self, cells: list[Cell]) -> str:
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
