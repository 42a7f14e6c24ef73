"""Where whole columns and rows end. Every host must cut them alike; vba/XlrelCells.bas does the same for Excel."""

from collections.abc import Collection, Sequence
from typing import Any


def _filled_length(lines: Sequence[Sequence[Any]]) -> int:
    end = len(lines)
    while end and all(cell is None or cell == "" for cell in lines[end - 1]):
        end -= 1
    return end


def _cut(ranges: Sequence[Sequence[Sequence[Any]]]) -> list[list[list[Any]]]:
    """All to one length, so that they pair up. That is at least 2, or a column with one entry would pass for a
    single value and hold for every row; and at least their breadth, so that half a square table stays square.
    """
    length = max(2, *(max(_filled_length(lines), len(lines[0])) for lines in ranges))
    return [[*map(list, lines[:length]), *[[None] * len(lines[0])] * (length - len(lines))] for lines in ranges]


def evenly_cut(arguments: Sequence[Any], columns: Collection[int], rows: Collection[int]) -> list[Any]:
    """`columns` and `rows` are the positions of the whole ones, which may have lost any part of their empty end."""
    cut = list(arguments)
    for positions, turn in (columns, list), (rows, lambda lines: [*map(list, zip(*lines))]):
        if positions:
            ranges = [turn(cut[index] if isinstance(cut[index], list) else [[cut[index]]]) for index in positions]
            for index, lines in zip(positions, _cut(ranges)):
                cut[index] = turn(lines)
    return cut
