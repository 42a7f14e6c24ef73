"""Gates that share nothing with the rest of a system. Each can be worked out alone, however large it is."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from xlrel.engine.diagram import Diagram
from xlrel.engine.structure import Block, Gate


def _at_least(needed: int, reliabilities: list[float]) -> float:
    spare = len(reliabilities) - needed
    failed = np.zeros(spare + 1)  # the chance of each number of failures that the gate survives
    failed[0] = 1
    for reliability in reliabilities:
        failed = failed * reliability + np.append(0, failed[:-1]) * (1 - reliability)
    return float(failed.sum())


def system_reliability(structures: Sequence[Block], reliabilities: Sequence[float]) -> float:
    uses: Counter[int] = Counter()
    waiting, values = list(structures), list(reliabilities)
    while waiting:
        if isinstance(block := waiting.pop(), int):
            uses[block] += 1
        else:
            waiting += block.members

    def reduced(block: Block) -> Block:
        if not isinstance(block, Gate):
            return block
        members = tuple(map(reduced, block.members))
        alone = [values[member] for member in members if isinstance(member, int) and uses[member] < 2]
        if len(alone) < len(members):
            return Gate(block.needed, members)
        values.append(_at_least(block.needed, alone))
        return len(values) - 1

    return Diagram(list(map(reduced, structures))).reliability(values)
