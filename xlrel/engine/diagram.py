"""Exact system reliability with shared components, through a binary decision diagram."""

import heapq
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from xlrel.engine.structure import MOST_COMPONENTS, Block, Gate
from xlrel.errors import NumberError

NODE_BUDGET = 400_000
FAILS, WORKS = 0, 1
Node = tuple[int, int, int]  # component, the node if it fails, the node if it works


class _TooLarge(Exception):
    pass


class _Builder:
    """Builds the diagram for one order of the components."""

    def __init__(self, order: list[int], budget: int) -> None:
        self.order, self.budget = order, budget
        self.level_of = {component: level for level, component in enumerate(order)}
        self.nodes: list[Node] = [(len(order), FAILS, FAILS), (len(order), WORKS, WORKS)]
        self.known: dict[Node, int] = {}
        self.choices: dict[Node, int] = {}

    def node(self, level: int, fails: int, works: int) -> int:
        if fails == works:
            return fails
        key = level, fails, works
        index = self.known.get(key)
        if index is None:
            index = self.known[key] = len(self.nodes)
            self.nodes.append(key)
            if index > self.budget:
                raise _TooLarge
        return index

    def choose(self, test: int, then: int, otherwise: int) -> int:
        """If `test` works then `then`, else `otherwise`."""
        if test <= WORKS:
            return then if test else otherwise
        if then == otherwise:
            return then
        if then == WORKS and otherwise == FAILS:
            return test
        a, b, c = self.nodes[test], self.nodes[then], self.nodes[otherwise]
        level = min(b[0], c[0])
        if a[0] < level and a[1] == FAILS and a[2] == WORKS:
            return self.node(a[0], otherwise, then)
        key = test, then, otherwise
        index = self.choices.get(key)
        if index is None:
            level = min(level, a[0])
            a = a if a[0] == level else (level, test, test)
            b = b if b[0] == level else (level, then, then)
            c = c if c[0] == level else (level, otherwise, otherwise)
            index = self.node(level, self.choose(a[1], b[1], c[1]), self.choose(a[2], b[2], c[2]))
            self.choices[key] = index
            if len(self.choices) > self.budget:
                raise _TooLarge
        return index

    def build(self, block: Block) -> int:
        if isinstance(block, int):
            return self.node(self.level_of[block], FAILS, WORKS)
        # Deepest first, so that each member is added on top of the others and not threaded through them.
        members = sorted(map(self.build, block.members), key=lambda index: -self.nodes[index][0])
        at_least = [WORKS] + [FAILS] * block.needed
        for seen, member in enumerate(members, 1):
            for count in range(min(seen, block.needed), max(0, block.needed - len(members) + seen - 1), -1):
                at_least[count] = self.choose(member, at_least[count - 1], at_least[count])
        self.choices.clear()
        return at_least[-1]

    def finish(self, root: int) -> list[Node]:
        """Only the nodes that the root reaches, children first, with components in place of levels."""
        reached = {root}
        for index in range(root, WORKS, -1):
            if index in reached:
                reached.update(self.nodes[index][1:])
        kept = sorted(reached | {FAILS, WORKS})
        renamed = {index: position for position, index in enumerate(kept)}
        nodes = (self.nodes[index] for index in kept[2:])
        return [(self.order[level], renamed[fails], renamed[works]) for level, fails, works in nodes]


def _leaves(block: Block) -> Iterator[int]:
    if isinstance(block, int):
        yield block
    else:
        for member in block.members:
            yield from _leaves(member)


def _as_written(system: Block) -> list[int]:
    return list(dict.fromkeys(_leaves(system)))


def _by_neighbours(system: Block) -> list[int]:
    """An order that keeps few gates half decided: always finish the started gate with least left."""
    groups: list[list[int]] = []
    waiting = [system]
    while waiting:
        if not isinstance(block := waiting.pop(), int):
            groups.append(_as_written(block))
            waiting += reversed(block.members)
    groups_of = defaultdict(list)
    for index, group in enumerate(groups):
        for component in group:
            groups_of[component].append(index)
    left = [len(group) for group in groups]
    queue = sorted((True, size, index) for index, size in enumerate(left) if index or len(left) == 1)
    order: dict[int, None] = {}
    while queue:
        unplaced = [component for component in groups[heapq.heappop(queue)[2]] if component not in order]
        for component in unplaced:
            order[component] = None
            for index in groups_of[component]:
                left[index] -= 1
                if index and 0 < left[index] <= 16:
                    heapq.heappush(queue, (False, left[index], index))
    return list(dict.fromkeys([*order, *_as_written(system)]))


def _flattened(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Gate) and block.needed == len(block.members):
            yield from _flattened(block.members)
        else:
            yield block


ORDERS: list[Callable[[Block], list[int]]] = [_as_written, _by_neighbours]


class Diagram:
    """A system that needs all of `structures`. A component that appears many times is one part."""

    def __init__(self, structures: Sequence[Block]) -> None:
        members = list(_flattened(structures))
        # Parts that the system needs outright go first: below them, every gate is the simpler for it.
        essential = [member for member in members if isinstance(member, int)]
        system = Gate(len(members), tuple(members))
        # Choosing recurses once for each component. Python frames live on the heap, so this is safe.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), MOST_COMPONENTS + 2000))
        for budget in NODE_BUDGET // 20, NODE_BUDGET:
            for ordering in ORDERS:
                builder = _Builder(list(dict.fromkeys(essential + ordering(system))), budget)
                try:
                    self.nodes = builder.finish(builder.build(system))
                    return
                except _TooLarge:
                    continue
        raise NumberError(
            f"the diagram is too entangled for the budget of {NODE_BUDGET:,} nodes; merge or split blocks"
        )

    def reliability(self, reliabilities: Sequence[float]) -> float:
        chances = [0.0, 1.0]
        for component, fails, works in self.nodes:
            chances.append(chances[fails] + reliabilities[component] * (chances[works] - chances[fails]))
        return chances[-1]
