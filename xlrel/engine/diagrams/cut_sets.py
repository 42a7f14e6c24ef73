"""Minimal cut sets, read off a decision diagram."""

from xlrel.engine.diagrams.builder import FAILS, WORKS
from xlrel.engine.diagrams.diagram import Diagram
from xlrel.errors import NumberError

MOST_CUT_SETS = 10_000


def minimal_cut_sets(diagram: Diagram, max_size: int) -> list[tuple[int, ...]]:
    """Components' positions, by size and then in order.

    A node's sets are those of its working branch, and its component joined to the other sets of its failed branch.
    No node has more than the root, so the limit shows early.
    """
    nodes = dict(enumerate(diagram.nodes, 2))
    room = {diagram.root: max_size}  # the largest set that any parent still wants
    last_reader: dict[int, int] = {}
    for index, (_, fails, works) in reversed(nodes.items()):
        for child, left in (fails, room[index] - 1), (works, room[index]):
            room[child] = max(room.get(child, -1), left)
            last_reader.setdefault(child, index)
    sets: dict[int, set[frozenset[int]]] = {FAILS: {frozenset()}, WORKS: set()}
    for index, (component, fails, works) in nodes.items():
        kept = {cut for cut in sets[works] if len(cut) <= room[index]} if room[works] > room[index] else sets[works]
        sets[index] = kept | {cut | {component} for cut in sets[fails] - sets[works] if len(cut) < room[index]}
        if len(sets[index]) > MOST_CUT_SETS:
            raise NumberError(
                f"there are more than {MOST_CUT_SETS:,} cut sets, which is the limit; give a smaller max_size"
            )
        for child in fails, works:
            if last_reader[child] == index:
                del sets[child]
    return sorted((tuple(sorted(cut)) for cut in sets[diagram.root]), key=lambda cut: (len(cut), cut))
