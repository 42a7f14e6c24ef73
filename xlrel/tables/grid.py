"""A block of cells with no headings that matter, such as a chart of returns. Its titles and labels are taken off."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from xlrel.cells.typed_numbers import readings
from xlrel.cells.values import Cell, cell_text, is_blank
from xlrel.errors import Refused
from xlrel.tables.conventions import Convention
from xlrel.tables.files import Reading, Row, readings_of
from xlrel.tables.headed import filled, heading_key

DASHES = "-", "–", "—"


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # with the blank ones among them
    left: int  # the first column that is not a label
    named: dict[int, str]  # columns before that one, whose headings are known
    convention: Convention


def is_word(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.strip() not in ("", *DASHES) and not readings(cell)


def in_place(rows: list[Row], after: int) -> list[Row]:
    """With a blank row for each that the file leaves out, as a row's place can matter; not for double spacing."""
    numbers = [number for number, _ in rows]
    if len(rows) > 1 and numbers == list(range(after + 2, after + 2 * len(rows) + 1, 2)):
        return rows
    cells = dict(rows)
    return [(number, cells.get(number, [])) for number in range(after + 1, max(numbers, default=0) + 1)]


def _numbers(way: Reading) -> int:
    with suppress(Refused):
        rows = islice(filled(way.rows()), 200)
        # A wrong separator leaves words, or splits a decimal comma and leaves words beside it.
        return sum(-1 if is_word(cell) else 1 for _, cells in rows for cell in cells if not is_blank(cell))
    return -(10**9)


def _counts_up(cells: list[Cell]) -> bool:
    return len(cells) > 2 and [cell_text(cell).strip() for cell in cells] == [str(n + 1) for n in range(len(cells))]


def read_grid(path: Path, known: set[str]) -> Grid:
    way = max(readings_of(path), key=_numbers)
    rows = list(filled(way.rows()))
    # Titles and headings hold words and no number, or words beyond their first cell.
    above = 0
    for _, cells in rows:
        entries = [cell for cell in cells if not is_blank(cell)]
        if not (all(map(is_word, entries)) or any(map(is_word, cells[1:]))):
            break
        above += 1
    if above == len(rows):
        raise Refused("holds no numbers")
    (_, first), firsts = rows[above], [cells[0] for _, cells in rows[above + 1 :]]
    has_labels = all(map(is_word, firsts)) or _counts_up(firsts)
    numbered = _counts_up([cell for cell in first[1:] if not is_blank(cell)])
    if firsts and (
        (is_word(first[0]) and not is_word(firsts[0]))
        or (has_labels and (is_blank(first[0]) or (numbered and not above)))
    ):
        above += 1  # periods by number, after a corner
    elif len(first) > 4 and _counts_up(first):
        raise Refused(f"has 1, 2, 3, ... in row {rows[above][0]}, which may be headings; delete it, or make them words")
    number, header = rows[above - 1] if above else (0, [])
    width = max(column for _, cells in rows[above:] for column, cell in enumerate(cells) if not is_blank(cell))
    if above and sum(not is_blank(cell) for cell in header) < max(
        width, 2
    ):  # a title: blank rows under it mean nothing
        number, header = rows[above][0] - 1, []
    body = in_place(rows[above:], number)
    named = {column: key for column, cell in enumerate(header) if (key := heading_key(cell_text(cell))) in known}
    firsts = [cells[0] for _, cells in rows[above:]]
    has_corner = bool(header) and (is_blank(header[0]) or not all(map(is_word, header)))
    left = (
        max(named) + 1
        if named
        else int(all(map(is_word, firsts)) or has_corner or (bool(header) and _counts_up(firsts)))
    )
    if not way.separator and not header and not body[0][1] and all(map(is_blank, firsts)):
        raise Refused(
            "starts with an empty row and column, which may be periods; start the table in A1, or type 0 there"
        )
    convention = Convention(way.separator)
    for _, cells in body:
        for cell in cells:
            if isinstance(cell, str):
                convention.observe(cell)
    return Grid(body, left, named, convention)
