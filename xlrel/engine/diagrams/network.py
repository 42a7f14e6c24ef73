"""Directed diagrams without loops, such as bridges and ladders."""

from collections import deque
from collections.abc import Collection, Sequence

from xlrel.errors import InputError

IN, OUT = 0, 1


def topological(successors: Sequence[Collection[int]], broad: bool = False) -> list[int]:
    """Nodes after all that lead to them, from node 0. A node on or behind a loop is left out.

    It follows one branch as far as it can, or with `broad` advances all branches together.
    """
    waiting_for = [0] * len(successors)
    for targets in successors:
        for target in targets:
            waiting_for[target] += 1
    ready, order = deque([0]), []
    while ready:
        order.append(node := ready.popleft() if broad else ready.pop())
        for target in successors[node]:
            waiting_for[target] -= 1
            if not waiting_for[target]:
                ready.append(target)
    return order


def checked_order(successors: Sequence[Collection[int]], names: Sequence[str]) -> list[int]:
    """From IN to OUT. A block that lies on no path is more likely a slip than a design, so it is refused."""
    entered = set[int]().union(*successors)
    if IN in entered or successors[OUT]:
        raise InputError('in a network nothing may lead to "in" or come from "out"')
    if not successors[IN] or OUT not in entered:
        raise InputError("a network needs a link from in and a link to out, as in network(in>a, a>out)")
    for node in range(2, len(names)):
        if node not in entered or not successors[node]:
            raise InputError(f"in the network, nothing {'comes from' if node in entered else 'leads to'} {names[node]}")
    order = topological(successors)
    if stuck := set(range(len(names))).difference(order):
        # Stepping back among the nodes that were never reached must end on the loop itself.
        before = {target: node for node in stuck for target in successors[node]}
        node = min(stuck)
        for _ in stuck:
            node = before[node]
        raise InputError(f"the network has a loop through {names[node]}; links must run one way, from in to out")
    return order
