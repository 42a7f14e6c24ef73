"""A block of cells with no headings that matter, such as a chart of returns. Its titles and labels are taken off."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from xlrel.cells.typed_numbers import readings
from xlrel.cells.values import Cell, cell_text, is_blank
from xlrel.errors import Refused, show
from xlrel.tables.conventions import Convention
from xlrel.tables.files import Reading, Row, readings_of
from xlrel.tables.headed import filled, heading_key, is_total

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


def _numbers(way: Reading) -> tuple[int, int]:
    """A wrong separator leaves few numbers, or splits decimal commas and leaves words between them."""
    with suppress(Refused):
        words = [is_word(cell) for _, cells in islice(filled(way.rows()), 200) for cell in cells if not is_blank(cell)]
        return words.count(False), -sum(words)
    return -1, 0


def _counts_up(cells: list[Cell], least: int = 3) -> bool:
    """1, 2, 3, or years. Blanks and words are passed over."""
    numbers = [cell_text(cell).strip() for cell in cells if not is_blank(cell) and not is_word(cell)]
    start = int(numbers[0]) if numbers and re.fullmatch(r"1|\d{4}", numbers[0], re.ASCII) else 1
    return len(numbers) >= least and numbers == [str(start + step) for step in range(len(numbers))]


def _entries(cells: list[Cell]) -> int:
    return sum(not is_blank(cell) for cell in cells)


def _is_heading(rows: list[Row], index: int) -> bool:
    """Several words, or periods by number after a corner."""
    cells, firsts = rows[index][1], [below[0] for _, below in rows[index + 1 :]]
    words, named = sum(map(is_word, cells)), all(map(is_word, firsts))
    if words == _entries(cells) or not _counts_up(cells[1:], 2):
        return words == _entries(cells) > 1
    if words == 1 and is_word(cells[0]) and named:  # it may as well be a labelled row
        return _counts_up(cells[1:])
    return words > 0 or (is_blank(cells[0]) and (named or _counts_up(firsts, 2)))


def _split(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """The row of headings if there is one, and the rows under it. Titles may lie above."""
    widest, top = max(_entries(cells) for _, cells in rows), 0

    def is_title(cells: list[Cell]) -> bool:
        words = sum(map(is_word, cells))
        return words == _entries(cells) and (words == 1 or (words == 2 < widest and is_word(cells[0])))

    while top < len(rows) and (is_title(rows[top][1]) or (not top and _is_dated(rows, widest))):
        top += 1
    if top + 1 < len(rows) and _is_heading(rows, top):
        return rows[top], rows[top + 1 :]
    if not any(readings(cell_text(cell)) for _, cells in rows[top:] for cell in cells):
        raise Refused("holds no numbers")
    if top and is_word(rows[top][1][0]) and all(map(is_blank, rows[top][1][1:2])):
        raise Refused(
            f"has only a word in row {rows[top - 1][0]}, which may be a title or a period; add a row of headings"
        )
    return None, rows[top:]


def _is_dated(rows: list[Row], widest: int) -> bool:
    """Whether the first row is a title with a figure, such as a year, over rows that have no labels."""
    first = rows[0][1]
    return len(rows) > 1 and is_word(first[0]) and _entries(first) == 2 < widest and not is_word(rows[1][1][0])


def _require_in_step(across: list[Cell], down: list[Cell]) -> None:
    """A pivot table leaves out its empty periods, which would shift all the others."""
    headings, labels = ([heading_key(cell_text(cell)) for cell in cells] for cells in (across, down))
    if set(headings) & set(labels) - {""}:
        for number, (heading, label) in enumerate(zip(headings, labels), 1):
            if heading and heading != label:
                raise Refused(
                    f"has {show(cell_text(down[number - 1]))} as its row {number}, but "
                    f"{show(cell_text(across[number - 1]))} "
                    f"as its column {number}; give every period a row and a column, also an empty one"
                )


def read_grid(path: Path, known: set[str]) -> Grid:
    way = max(readings_of(path), key=_numbers)
    if not (rows := list(filled(way.rows()))):
        raise Refused("holds no table")
    heading, body = _split(rows)
    number, header = heading or (body[0][0] - 1 if len(body) < len(rows) else 0, [])
    firsts = [cells[0] for _, cells in body]
    if not header and _counts_up(body[0][1], 3 if len(body) > _entries(body[0][1]) else 5):
        raise Refused(f"has 1, 2, 3, ... in row {body[0][0]}, which may be headings; delete it, or make them words")
    if any(map(is_total, [*header, *firsts])):
        raise Refused("has a row or a column of totals; delete it")
    named = {column: key for column, cell in enumerate(header) if (key := heading_key(cell_text(cell))) in known}
    has_corner = bool(header) and (
        is_blank(header[0]) or (is_word(header[0]) and _counts_up(header, 2)) or _counts_up(firsts)
    )
    left = max(named) + 1 if named else int(has_corner or all(map(is_word, firsts)))
    if left:
        _require_in_step(header[left:], firsts)
    body = body if left else in_place(body, number)  # where rows have labels, one without is no period
    if not way.separator and not header and not body[0][1] and all(map(is_blank, firsts)):
        raise Refused(
            "starts with an empty row and column, which may be periods; start the table in A1, or type 0 there"
        )
    convention = Convention(way.separator)
    for _, cells in body:
        for cell in cells[min([left, *named]) :]:
            if isinstance(cell, str):
                convention.observe(cell)
    return Grid(body, left, named, convention)
