"""Reading a stored formula into a tree. Nothing is evaluated here."""

import re
from dataclasses import dataclass
from functools import lru_cache

from xlrel.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Spot, column_number


class Unevaluable(Exception):
    """The formula cannot be evaluated faithfully here. The message says why."""


@dataclass(slots=True)
class Literal:
    text: str  # empty for a skipped argument


@dataclass(slots=True)
class Reference:
    prefix: str  # what stands before "!"
    edges: tuple[int, ...]  # top, left, bottom, right
    fixed: tuple[bool, ...]

    def area(self, shift: Spot) -> Area:
        """Relative references wrap round the sheet, which is how names point up or left."""
        top, left, bottom, right = self.edges
        if shift != (0, 0):
            moves = zip(self.edges, self.fixed, shift * 2, (LAST_ROW, LAST_COLUMN) * 2)
            top, left, bottom, right = (
                edge if fixed else (edge + by - 1) % size + 1 for edge, fixed, by, size in moves
            )
        return Area(min(top, bottom), min(left, right), max(top, bottom), max(left, right))


@dataclass(slots=True)
class Name:
    prefix: str
    name: str
    columns: str | None = None  # the bracketed part of a table reference


@dataclass(slots=True)
class Call:
    prefix: str
    name: str
    arguments: list["Node"]


@dataclass(slots=True)
class Operation:
    operator: str
    operands: list["Node"]
    bracketed: bool = False


Node = Literal | Reference | Name | Call | Operation

STRING = r'"(?:[^"]|"")*"'
PREFIX = r"'(?:[^']|'')+'|\[[^\]]+\][\w.]*|\#REF|[\w.]+(?::[\w.]+)?"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d{1,7}"
_WORD = r"[^\W\d][\w.?\\]*|\\[\w.?\\]*"
_INSIDE = r"(?:[^\[\]']|'.)"
_TOKEN = re.compile(
    rf"""\s*(?:
    (?P<mark><>|<=|>=|[-+*/^&=<>%(),:@])
    |(?:(?!{_CELL}:)(?P<prefix>{PREFIX})!(?=[\w$\#\\]))?(?:
        (?P<area>{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d+:\$?\d+)(?![\w.(\[!])
        |(?P<literal>{STRING}|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\#N/A|\#[A-Z/0_]+[!?]|\{{(?:{STRING}|[^"}}])+\}})
        |(?P<call>{_WORD})\(
        |(?P<table>{_WORD})?\[(?P<columns>(?:{_INSIDE}|\[{_INSIDE}*\])*)\]
        |(?P<name>{_WORD})
    )|(?P<stray>\S))""",
    re.VERBOSE,
)
_CORNER = re.compile(r"(\$?)([A-Za-z]*)(\$?)(\d*)")
BINDING = {
    **dict.fromkeys(["=", "<>", "<", ">", "<=", ">="], 1),
    "&": 2,
    "+": 3,
    "-": 3,
    "*": 4,
    "/": 4,
    "^": 5,
    ":": 8,
}
_PERCENT, _SIGN = 6, 7


def _reference(prefix: str, text: str) -> Node:
    edges: list[int] = []
    fixed: list[bool] = []
    first, _, last = text.partition(":")
    for corner, (row, column) in (first, (1, 1)), (last or first, (LAST_ROW, LAST_COLUMN)):
        before, letters, between, digits = _CORNER.findall(corner)[0]
        edges += int(digits) if digits else row, column_number(letters) if letters else column
        fixed += not digits or bool(between if letters else before), not letters or bool(before)
    if 0 in edges or max(edges[::2]) > LAST_ROW or max(edges[1::2]) > LAST_COLUMN:
        return Name(prefix, text)
    return Reference(prefix, tuple(edges), tuple(fixed))


def _token(match: re.Match[str]) -> Node | str:
    kind = match.lastgroup
    if kind in ("mark", "stray"):
        return match[kind]
    prefix = match["prefix"] or ""
    if prefix.startswith("'"):
        prefix = prefix[1:-1].replace("''", "'")
    if kind == "area":
        return _reference(prefix, match[kind])
    if kind == "call":
        return Call(prefix, match[kind], [])
    if kind == "columns":
        return Name(prefix, match["table"] or "", match[kind])
    if kind == "name" and match[kind].upper() not in ("TRUE", "FALSE"):
        return Name(prefix, match[kind])
    return Literal(match["literal"] or match["name"].upper())


def tokens(text: str) -> list[Node | str]:
    """Any text has these, even one that is no formula. A call's arguments follow it, and are not inside it."""
    return [_token(match) for match in _TOKEN.finditer(text)]


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[Node | str] = ["", *reversed(tokens(text))]

    def expect(self, mark: str) -> None:
        found = self.tokens.pop()
        if found == mark:
            return
        if not isinstance(found, str) or (found == "," and mark):
            raise Unevaluable("it lacks an operator, or joins ranges by a space or a comma")
        raise Unevaluable(f'"{found}" is out of place in it' if found else "it ends too early")

    def expression(self, least: int = 1) -> Node:
        node = self._operand()
        while isinstance(mark := self.tokens[-1], str):
            if mark == "%" and least <= _PERCENT:
                self.tokens.pop()
                node = Operation(mark, [node])
            elif mark == "#":
                self.tokens.pop()
                node = Call("", "ANCHORARRAY", [node])
            elif BINDING.get(mark, 0) >= least:
                self.tokens.pop()
                node = Operation(mark, [node, self.expression(BINDING[mark] + 1)])
            else:
                break
        return node

    def _operand(self) -> Node:
        token = self.tokens.pop()
        if isinstance(token, Call):
            while self.tokens[-1] != ")" or token.arguments:
                token.arguments.append(Literal("") if self.tokens[-1] in (",", ")") else self.expression())
                if self.tokens[-1] != ",":
                    break
                self.tokens.pop()
            self.expect(")")
        if not isinstance(token, str):
            return token
        if token in ("+", "-"):
            return Operation(token, [self.expression(_SIGN)])
        if token == "@":
            return Call("", "SINGLE", [self.expression(_SIGN)])
        if token != "(":
            raise Unevaluable(f'"{token}" is out of place in it' if token else "it ends too early")
        node = self.expression()
        self.expect(")")
        if isinstance(node, Operation):
            node.bracketed = True
        return node


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    parser = _Parser(text.lstrip().removeprefix("="))
    node = parser.expression()
    parser.expect("")
    return node
