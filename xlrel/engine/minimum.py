"""The least of a cost curve that can have several dips."""

from collections.abc import Callable
from math import log

import numpy as np

from xlrel.engine.numeric import Array

NOISE = 1e-12  # a relative saving below this is rounding


def _closer(times: list[float], costs: list[float], even: Array) -> Array:
    """A grid from the first to the last of three times, densest where a parabola through their costs is lowest."""
    in_logs = 0 < times[0] < times[2] / 1.01  # over a wide bracket, that parabola is the closer one
    (low, best, high), (left, least, right) = map(log, times) if in_logs else times, costs
    before, after = (best - low) * (right - least), (high - best) * (left - least)
    if not 0 < before + after < np.inf:
        return times[0] + (times[2] - times[0]) * even
    lowest = best + ((high - best) * after - (best - low) * before) / (before + after) / 2
    reach = (2 * even - 1) ** 3
    grid = lowest + reach * np.where(reach < 0, lowest - low, high - lowest)
    return np.exp(grid).clip(times[0], times[2]) if in_logs else grid


def lowest_dip(
    cost: Callable[[Array], Array], times: Array, costs: Array, doubt: float, points: int
) -> tuple[float, float]:
    """Narrow every dip of the scanned `costs` that could be the lowest, trying `points` times in each at a go.

    `doubt` is the scan's relative error.
    """
    padded = np.concatenate([costs[:1], costs, costs[-1:]])
    # Between scanned points a resolved dip cannot fall by more than its sides rise.
    depth = np.maximum(padded[:-2], padded[2:]) - costs
    dips = np.flatnonzero((costs <= np.minimum(padded[:-2], padded[2:])) & (costs - depth <= costs.min() * (1 + doubt)))
    dips = dips[(depth[dips] > NOISE * costs[dips]) | (dips == np.argmin(costs))]
    even, sides = np.arange(points) / (points - 1), (dips[:, None] + [-1, 0, 1]).clip(0, len(times) - 1)
    grids = np.array([_closer(*bracket, even) for bracket in zip(times[sides].tolist(), costs[sides].tolist())])
    for _ in range(80):
        values = cost(grids.ravel()).reshape(grids.shape)
        best = values.argmin(axis=1)
        near = np.arange(len(dips))[:, None], np.minimum(np.maximum(best[:, None] + [-1, 0, 1], 0), points - 1)
        times, costs = grids[near], values[near]
        flat = costs.max(axis=1) - costs[:, 1] <= (2e-13 + doubt / 1e6) * costs[:, 1]
        # Doubtful costs are too noisy ever to look flat, so for them a narrow bracket must do.
        if (flat | (times[:, 2] - times[:, 0] <= doubt / 20 * times[:, 1])).all():
            break
        grids = np.array([_closer(*bracket, even) for bracket in zip(times.tolist(), costs.tolist())])
    winner = np.argmin(costs[:, 1])
    return float(times[winner, 1]), float(costs[winner, 1])
