"""What runs inside xlwings Lite: its raw values in, and values that it turns into cells out."""

from typing import Any

from xlrel.cells.calling import call_for_host
from xlrel.cells.values import Cell, CellError
from xlrel.cells.whole_columns import evenly_cut
from xlrel.functions import FUNCTIONS
from xlrel.hosts.blanks import with_blanks

_ROWS, _COLUMNS = 1_048_576, 16_384
_PLAIN = frozenset([float, int, str, bool, type(None)])
_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}  # that Lite can give back


def _cell(value: Any) -> Any:
    if isinstance(value, dict):  # an error, a date or another formatted number
        plain = value.get("basicValue")
        return CellError(plain if plain in _ERRORS else "#VALUE!") if value.get("type") == "Error" else plain
    return None if type(value).__name__ == "JsNull" else value


def _rows(value: Any) -> Any:
    """A range of one row comes flat."""
    return [value] if isinstance(value, list) and value and not isinstance(value[0], list) else value


def _used(lines: list[list[Any]]) -> int:
    """Nobody types a 0 in each of a million rows, so those at the end are blanks."""
    end = len(lines)
    while end and not any(lines[end - 1]):
        end -= 1
    return end


def _cells(value: Any) -> Any:
    if not isinstance(value, list):
        return _cell(value)
    rows = [[cell if type(cell) in _PLAIN else _cell(cell) for cell in row] for row in value]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _for_lite(cell: Cell) -> Any:
    # A large Python int would become a JavaScript BigInt, which is no cell value.
    return cell.code if isinstance(cell, CellError) else float(cell) if type(cell) is int else cell


def answer(name: str, *raw: Any) -> Any:
    given = list(map(_rows, raw))
    ranges = {index: value for index, value in enumerate(given) if isinstance(value, list)}
    columns = [index for index, value in ranges.items() if len(value) == _ROWS]
    rows = [index for index, value in ranges.items() if len(value[0]) == _COLUMNS]
    height = max([2, *(_used(given[index]) for index in columns)])
    width = max([2, *(_used([*map(list, zip(*given[index]))]) for index in rows)])
    for index in columns:
        given[index] = given[index][:height]
    for index in rows:
        given[index] = [row[:width] for row in given[index]]
    function = FUNCTIONS[name]
    found = call_for_host(function, with_blanks(function, evenly_cut(list(map(_cells, given)), columns, rows)))
    return [list(map(_for_lite, row)) for row in found] if isinstance(found, list) else _for_lite(found)
