"""Uses of built-in functions for which formualizer would answer otherwise than a spreadsheet program."""

import re
from typing import NamedTuple

from xlrel.recalc.builtins import Shape
from xlrel.xlsx.book import Book
from xlrel.xlsx.formula import Unevaluable
from xlrel.xlsx.references import Cells

_NUMBER_FORMAT = r"\$?(?:#,##0|0+)(?:\.0+#*)?%?"
_DATE_FORMAT = r"(?:(?:yy|yyyy|m{1,4}|dd?)[-/ ]){1,2}(?:yy|yyyy|m{1,4}|dd?)"
_TEXT_FORMATS = re.compile(f'"(?:{_NUMBER_FORMAT}|{_DATE_FORMAT})"')
_SUMMED_ARGUMENT = {"SUMIF": 2, "AVERAGEIF": 2, "SUMIFS": 0, "AVERAGEIFS": 0, "MAXIFS": 0, "MINIFS": 0}
_EXACT_ARGUMENT = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3, "LOOKUP": 3}


class Piece(NamedTuple):
    """A translated part of a formula."""

    text: str
    shape: Shape = Shape.ONE
    cells: Cells | None = None


def _finds_nearest(name: str, texts: list[str]) -> bool:
    index = _EXACT_ARGUMENT.get(name)
    return index is not None and len(texts) > 1 and (len(texts) <= index or texts[index] not in ("0", "FALSE", ""))


def _is_plain_total(book: Book, cells: Cells | None) -> bool:
    if cells is None:
        return False
    sheet, area = book.sheets[cells.sheet], cells.area
    nested = any(area.holds(*spot) and "SUBTOTAL" in each.text.upper() for spot, each in sheet.formulas.items())
    return not nested and not any(area.top <= row <= area.bottom for row in sheet.hidden_rows)


def require_faithful(book: Book, name: str, pieces: list[Piece]) -> None:
    """Refuse what the formula's text gives away."""
    if name == "TEXT" and not (pieces and _TEXT_FORMATS.fullmatch(pieces[-1].text)):
        raise Unevaluable("its TEXT has a format other than a plain number, percentage or date")
    if (
        _finds_nearest(name, [piece.text for piece in pieces])
        and pieces[1].shape is Shape.ARRAY
        and pieces[1].text[0] != "{"
    ):
        raise Unevaluable(f"its {name} looks for the nearest value in a computed array")
    if name == "SUBTOTAL" and not all(_is_plain_total(book, piece.cells) for piece in pieces[1:]):
        raise Unevaluable("its SUBTOTAL may cover hidden rows or other subtotals")


def guarded_call(name: str, texts: list[str]) -> str:
    """The call, with a check for what only the values give away."""
    call = f"{name}({','.join(texts)})"
    if name in _SUMMED_ARGUMENT and texts:
        summed = texts[_SUMMED_ARGUMENT[name] if len(texts) > 2 else 0] or texts[0]
        return f'IF(ISERROR(SUM({summed})),X.DOUBT("its {name} adds up a range that holds an error"),{call})'
    if _finds_nearest(name, texts):
        return f"IFNA({call},X.UNSORTED({texts[1]},{int(name != 'VLOOKUP')}))"
    return call
