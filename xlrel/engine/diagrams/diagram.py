"""Exact system reliability with shared components, through a binary decision diagram."""

import heapq
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from xlrel.engine.diagrams.network import topological
from xlrel.engine.diagrams.structure import MOST_COMPONENTS, Block, Gate, Network
from xlrel.engine.memory import uncollected
from xlrel.errors import NumberError

NODE_BUDGET = 400_000
FAILS, WORKS = 0, 1
_BITS = 1200  # reaches below the smallest float
Node = tuple[int, int, int]  # component, the node if it fails, the node if it works


class _TooLarge(Exception):
    pass


class _Builder:
    """Builds the diagram for one order of the components."""

    def __init__(self, order: list[int], budget: int, essential: set[int]) -> None:
        self.order, self.budget, self.essential = order, budget, essential
        self.level_of = {component: level for level, component in enumerate(order)}
        self.nodes: list[Node] = [(len(order), FAILS, FAILS), (len(order), WORKS, WORKS)]
        self.known: dict[Node, int] = {}
        self.choices: dict[Node, int] = {}
        self.pairs: dict[int, int] = {}
        self.joined = 0  # members of the system that are in so far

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

    def both(self, one: int, other: int) -> int:
        """`choose` for a series, which is most of the work in a large diagram. Neither may be FAILS or WORKS."""
        index = self.pairs.get(key := one << 20 | other)
        if index is None:
            (level, a0, a1), (theirs, b0, b1) = self.nodes[one], self.nodes[other]
            if level < theirs:
                b0 = b1 = other
            elif theirs < level:
                level, a0, a1 = theirs, one, one
            fails = self.both(a0, b0) if a0 > WORKS < b0 != a0 else a0 if a0 == b0 else a0 * b0
            works = self.both(a1, b1) if a1 > WORKS < b1 != a1 else a1 if a1 == b1 else a1 * b1
            index = fails if fails == works else self.known.setdefault(node := (level, fails, works), len(self.nodes))
            if index == len(self.nodes):
                self.nodes.append(node)
            self.pairs[key] = index
            if index > self.budget or len(self.pairs) > self.budget:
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
        if otherwise == FAILS and then != WORKS:
            return self.both(test, then)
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

    def build(self, block: Block, is_system: bool = False) -> int:
        if isinstance(block, int):
            return WORKS if block in self.essential else self.node(self.level_of[block], FAILS, WORKS)
        if isinstance(block, Network):
            return self._network(block)
        # Deepest first, so that each member is added on top of the others and not threaded through them.
        members = sorted(map(self.build, block.members), key=lambda index: -self.nodes[index][0])
        at_least = [WORKS] + [FAILS] * block.needed
        for seen, member in enumerate(members, 1):
            for count in range(min(seen, block.needed), max(0, block.needed - len(members) + seen - 1), -1):
                at_least[count] = self.choose(member, at_least[count - 1], at_least[count])
            self.joined += is_system
        self.choices.clear()
        self.pairs.clear()
        return at_least[-1]

    def _network(self, network: Network) -> int:
        reaches_out = [WORKS] * len(network.successors)
        for node in range(len(network.members), -1, -1):
            onward, *others = [reaches_out[target] for target in network.successors[node]]
            for other in others:
                onward = self.choose(other, WORKS, onward)
            reaches_out[node] = self.choose(self.build(network.members[node - 1]), onward, FAILS) if node else onward
        return reaches_out[0]

    def finish(self, root: int) -> list[Node]:
        """Only the nodes that the root reaches, children first, with components in place of levels."""
        for level in reversed(range(len(self.essential))):
            root = self.node(level, FAILS, root)
        reached = {root}
        for index in range(root, WORKS, -1):
            if index in reached:
                reached.update(self.nodes[index][1:])
        kept = sorted(reached | {FAILS, WORKS})
        renamed = {index: position for position, index in enumerate(kept)}
        nodes = (self.nodes[index] for index in kept[2:])
        return [(self.order[level], renamed[fails], renamed[works]) for level, fails, works in nodes]


def _as_written(system: Block, broad: bool = False) -> list[int]:
    """With `broad`, a network's branches advance together, which suits grids."""
    order, waiting = [], [system]
    while waiting:
        if isinstance(block := waiting.pop(), int):
            order.append(block)
        elif broad and isinstance(block, Network):
            waiting += [block.members[node - 1] for node in topological(block.successors, broad)[-2:0:-1]]
        else:
            waiting += reversed(block.members)
    return list(dict.fromkeys(order))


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


ORDERS: list[Callable[[Block], list[int]]] = [_as_written, partial(_as_written, broad=True), _by_neighbours]


class Diagram:
    """A system that needs all of `structures`. A component that appears many times is one part."""

    def __init__(self, structures: Sequence[Block]) -> None:
        members = list(_flattened(structures))
        # Parts that the system needs outright go first, and below them are known to work.
        essential = [member for member in members if isinstance(member, int)]
        system = Gate(len(members), tuple(members))
        # Choosing recurses once for each component. Python frames live on the heap, so this is safe.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), MOST_COMPONENTS + 2000))
        self.is_series = len(essential) == len(members)
        orders: Iterable[tuple[int, ...]] = (tuple(dict.fromkeys(essential + each(system))) for each in ORDERS)
        for budget in NODE_BUDGET // 40, NODE_BUDGET:
            joined: dict[tuple[int, ...], int] = {}
            for order in (each for each in orders if each not in joined):
                builder = _Builder(list(order), budget, set(essential))
                with suppress(_TooLarge), uncollected():
                    self.nodes = builder.finish(builder.build(system, is_system=True))
                    self.root = len(self.nodes) + WORKS  # with no nodes, a system that always works
                    return
                joined[order] = builder.joined
                # The most promising order has spent it all on a quarter of many structures: the rest are hopeless.
                if budget == NODE_BUDGET and 0 < builder.joined < len(members) / 4 and len(members) > 50:
                    break
            orders = sorted(joined, key=joined.__getitem__, reverse=True)
        raise NumberError(
            f"the diagram is too entangled for the budget of {NODE_BUDGET:,} nodes; merge or split blocks"
        )

    def _chances(self, ends: tuple[float, float], failing: Sequence[float], working: Sequence[float]) -> list[float]:
        chances = list(ends)
        for component, fails, works in self.nodes:
            chances.append(failing[component] * chances[fails] + working[component] * chances[works])
        return chances

    def reliability(self, reliabilities: Sequence[float]) -> float:
        return min(self._chances((0.0, 1.0), [1 - each for each in reliabilities], reliabilities)[-1], 1.0)

    def unreliability(self, failing: Sequence[float]) -> float:
        """From each component's chance of failing. It keeps the digits that 1 - reliability would lose."""
        return self._chances((1.0, 0.0), failing, [1 - each for each in failing])[-1]

    def birnbaum(self, reliabilities: Sequence[float]) -> list[float]:
        """`slopes`, each to its last digit. They are differences that can cancel, so whole numbers hold the chances."""
        ratios = [float(each).as_integer_ratio() for each in reliabilities]
        shares = [(top, bottom.bit_length() - 1) for top, bottom in ratios]
        chances = [0, 1 << _BITS]
        for component, fails, works in self.nodes:
            top, shift = shares[component]
            chances.append(chances[fails] + ((chances[works] - chances[fails]) * top >> shift))
        reached, slopes = [0] * self.root + [1 << _BITS], [0] * len(shares)
        for index in range(self.root, WORKS, -1):
            component, fails, works = self.nodes[index - 2]
            top, shift = shares[component]
            slopes[component] += reached[index] * (chances[works] - chances[fails])
            reached[works] += (working := reached[index] * top >> shift)
            reached[fails] += reached[index] - working
        return [slope / (1 << 2 * _BITS) for slope in slopes]

    def slopes(self, failing: Sequence[float]) -> list[float]:
        """How fast the system's reliability rises with each component's. Those far below the largest are rough."""
        working = [1 - each for each in failing]
        chances = self._chances((1.0, 0.0), failing, working)
        if chances[-1] > 0.5:  # the smaller chances have the more exact differences
            chances = self._chances((0.0, -1.0), failing, working)
        reached, slopes = [0.0] * self.root + [1.0], [0.0] * len(failing)
        for index in range(self.root, WORKS, -1):
            component, fails, works = self.nodes[index - 2]
            slopes[component] += reached[index] * (chances[fails] - chances[works])
            reached[fails] += reached[index] * failing[component]
            reached[works] += reached[index] * working[component]
        return slopes
