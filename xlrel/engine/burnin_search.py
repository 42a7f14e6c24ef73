"""The burn-in time of least cost. The curve can have several dips, so every one is followed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlrel.engine.burnin import CostCurve, Product, burnin_costs
from xlrel.engine.numeric import Array
from xlrel.errors import NumberError

NOISE = 1e-12  # a relative saving below this is rounding


@dataclass(frozen=True)
class BestBurnIn:
    time: float
    total_cost: float
    manufacturing_cost: float
    warranty_cost: float
    yield_: float
    no_burnin_cost: float
    saving: float


def _horizon(p: Product, ceiling: float) -> tuple[float, bool]:
    """A time past which manufacturing alone costs more than `ceiling`, and whether one exists."""
    times = p.warranty * 2.0 ** np.arange(-30, 21)
    hazard = p.fatal.cumulative_hazard(times)
    floor = (p.unit_cost + p.setup_cost) * np.exp(np.minimum(hazard, 700)) + p.running_cost * times
    if p.repair_cost:
        floor += p.repair_cost * (p.repairable.cumulative_hazard(times) - p.repairable.cumulative_hazard(0.0))
    hopeless = (floor >= ceiling) | (hazard > 500)
    return (float(times[np.argmax(hopeless)]), True) if hopeless.any() else (float(times[-1]), False)


def _scan_times(edges: Array, warranty: float, horizon: float) -> Array:
    """Times that resolve every feature of the hazards, as it passes the start and the end of the warranty."""
    marks = np.unique(np.concatenate([edges, edges - warranty, [horizon]]).clip(0, horizon))
    # Panel edges from both ends can all but coincide, and rounding between such twins would look like a dip.
    marks = marks[np.diff(marks, prepend=-np.inf) > 1e-9 * marks]
    return np.interp(np.arange(1, 4 * len(marks) - 3) / 4, np.arange(len(marks)), marks)


def lowest_dip(cost: Callable[[Array], Array], times: Array, costs: Array, doubt: float = 0.0) -> tuple[float, float]:
    """Narrow every dip of the scanned `costs` that could be the lowest. `doubt` is the scan's relative error."""
    padded = np.concatenate([costs[:1], costs, costs[-1:]])
    # Between scanned points a resolved dip cannot fall by more than its sides rise.
    depth = np.maximum(padded[:-2], padded[2:]) - costs
    dips = np.flatnonzero((costs <= np.minimum(padded[:-2], padded[2:])) & (costs - depth <= costs.min() * (1 + doubt)))
    dips = dips[(depth[dips] > NOISE * costs[dips]) | (dips == np.argmin(costs))]
    low, high = times[np.maximum(dips - 1, 0)], times[np.minimum(dips + 1, len(times) - 1)]
    rows = np.arange(len(dips))
    for _ in range(12):
        grid = np.linspace(low, high, 25, axis=1)
        values = cost(grid.ravel()).reshape(grid.shape)
        best = values.argmin(axis=1)
        left, right = np.maximum(best - 1, 0), np.minimum(best + 1, 24)
        low, high, least = grid[rows, left], grid[rows, right], values[rows, best]
        if np.all(np.maximum(values[rows, left], values[rows, right]) - least <= 1e-14 * least):
            break
    winner = np.argmin(least)
    return float(grid[winner, best[winner]]), float(least[winner])


def best_burnin(product: Product) -> BestBurnIn:
    without = float(burnin_costs(product, 0.0).total_cost[0])
    horizon, bounded = _horizon(product, without)
    curve = CostCurve(product, horizon)

    def cost(times: Array) -> Array:
        return np.nan_to_num(curve.at(times).total_cost, nan=np.inf, posinf=np.inf)

    times = _scan_times(curve.integrals.edges, product.warranty, horizon)
    costs = cost(times)
    time, least = lowest_dip(cost, times, costs)
    if least >= without * (1 - NOISE):
        time = 0.0
    elif not bounded and costs[-1] <= least * (1 + 1e-9):
        raise NumberError(
            "the cost never rises again as burn-in grows, so no time is best; give a running_cost above 0"
        )
    best = curve.at(np.array([time]))
    total = float(best.total_cost[0]) if time else without
    parts = float(best.manufacturing_cost[0]), float(best.warranty_cost[0]), float(best.yield_[0])
    return BestBurnIn(time, total, *parts, without, without - total)
