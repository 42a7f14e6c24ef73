"""Rewriting calls in the text of stored formulas. The rest of the text stays as it is."""

import re
from collections.abc import Callable, Iterator

from xlrel.xlsx.formula import PREFIX, STRING
from xlrel.xlsx.package import Element, Package
from xlrel.xlsx.reading import workbook_part

_FORMULA_TAGS = "f formula formula1 formula2 definedName calculatedColumnFormula totalsRowFormula".split()  # noqa: SIM905
_HOLDS_FORMULAS = re.compile(r"(worksheets|charts|tables)/[^/]+\.xml$")
_PIECE = re.compile(
    rf"{STRING}|(?:(?:{PREFIX})!)?(?P<name>[\w.]+)\(|[\w.]+|'(?:[^']|'')+'|\{{(?:{STRING}|[^\"}}])*\}}"
    r"|\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\]|.",
    re.DOTALL,
)
_GUARDED = re.compile(r'IF\((.+)="","",\1\)', re.DOTALL)


def formula_holders(package: Package) -> Iterator[tuple[str, Element, list[Element]]]:
    """Each part that can hold formulas, its root, and the elements that do."""
    main = workbook_part(package)
    for part in package.parts:
        if part == main or _HOLDS_FORMULAS.search(part):
            root = package.xml(part)
            yield part, root, list(root.iter(*(f"{{*}}{tag}" for tag in _FORMULA_TAGS)))


def with_calls(formula: str, rewrite: Callable[[str, list[str]], str | None]) -> str:
    """rewrite(name, arguments) gives a call's new text, or None to leave it. Inner calls come first."""
    open_calls: list[tuple[str, str, list[str]]] = [("", "", [""])]
    for found in _PIECE.finditer(formula):
        piece = found[0]
        if found["name"] or piece == "(":
            open_calls.append((found["name"], piece, [""]))
        elif piece == "," and len(open_calls) > 1:
            open_calls[-1][2].append("")
        else:
            if piece == ")" and len(open_calls) > 1:
                name, opening, arguments = open_calls.pop()
                piece = (name and rewrite(name, arguments)) or f"{opening}{','.join(arguments)})"
            open_calls[-1][2][-1] += piece
    return open_calls[0][2][0] if len(open_calls) == 1 else formula


def guarded(reference: str) -> str:
    """Its blank cells become empty text, which no host takes for 0."""
    return f'IF({reference}="","",{reference})'


def unguarded(argument: str) -> str:
    return found[1] if (found := _GUARDED.fullmatch(argument)) else argument
