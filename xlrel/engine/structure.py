"""Reliability structures: reading them from text, and each component's influence."""

from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

import numpy as np

from xlrel.engine.numeric import Array
from xlrel.engine.syntax import Term, parse, plain_arguments
from xlrel.errors import InputError, NumberError, show, suggestion

MOST_COMPONENTS = 5000


@dataclass(frozen=True)
class Gate:
    """Works when at least `needed` members do: series needs all, parallel one."""

    needed: int
    members: tuple["Block", ...]


Block = int | Gate  # an int is a component's position in the list


def name_key(name: str) -> str:
    return normalize("NFC", name.strip().casefold())


class Components:
    """The parts list that structures refer to."""

    def __init__(self, names: Sequence[str]) -> None:
        if len(names) > MOST_COMPONENTS:
            raise NumberError(f"components has {len(names):,} names, but the limit is {MOST_COMPONENTS:,}")
        self.names = names
        self._positions: dict[str, int] = {}
        for position, name in enumerate(names):
            if self._positions.setdefault(name_key(name), position) != position:
                raise InputError(f"components lists {show(name)} twice; give each its own name")

    def read(self, structure: str) -> Block:
        # A whole cell that is one listed name needs no quotation marks.
        position = self._positions.get(name_key(structure))
        return self._block(parse(structure)) if position is None else position

    def _block(self, term: Term) -> Block:
        if term.arguments is None:
            position = self._positions.get(name_key(term.name))
            if position is None:
                hint = suggestion(term.name, self.names)
                raise InputError(f"{show(term.name)} is not among the components{hint}")
            return position
        kind = term.name.casefold()
        if kind not in ("series", "parallel", "kofn"):
            hint = suggestion(kind, ["series", "parallel", "kofn"])
            raise InputError(f"{show(term.name)} is not series, parallel or kofn{hint}; quote a name that has brackets")
        arguments = plain_arguments(term)
        if kind == "kofn":
            return Gate(_needed(arguments[0], len(arguments) - 1), tuple(map(self._block, arguments[1:])))
        return Gate(len(arguments) if kind == "series" else 1, tuple(map(self._block, arguments)))


def _needed(term: Term, members: int) -> int:
    try:
        needed = float(term.name if term.arguments is None else "")
    except ValueError:
        raise InputError(f"kofn starts with {show(term.name)}; type how many must work: kofn(2, a, b, c)") from None
    if not (1 <= needed <= members and needed.is_integer()):
        raise NumberError(f"kofn needs {show(needed)} of {members} members; type a whole number from 1 to their count")
    return int(needed)


def influence(structure: Block, components: int) -> Array:
    """Bartholdt's influence, extended to k-of-n: each member receives k/n of what reaches its gate."""
    totals = np.zeros(components)
    waiting = [(structure, 1.0)]
    while waiting:
        block, received = waiting.pop()
        if isinstance(block, int):
            totals[block] += received
        else:
            waiting += [(member, received * block.needed / len(block.members)) for member in block.members]
    return totals
