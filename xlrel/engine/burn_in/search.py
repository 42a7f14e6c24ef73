"""The burn-in time of least cost. The curve can have several dips, so every one is followed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from xlrel.engine.burn_in.cost import CostCurve, Product, burnin_costs
from xlrel.engine.lives.renewal import FEWEST_STEPS, MOST_STEPS, TOLERANCE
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


@dataclass(frozen=True)
class Offer:
    warranty: float
    time: float
    profit: float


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


def _closer(times: list[float], costs: list[float], even: Array) -> Array:
    """A grid from the first to the last of three times, densest where a parabola through their costs is lowest."""
    (low, best, high), (left, least, right) = times, costs
    before, after = (best - low) * (right - least), (high - best) * (left - least)
    if not 0 < before + after < np.inf:
        return low + (high - low) * even
    lowest = best + ((high - best) * after - (best - low) * before) / (before + after) / 2
    reach = (2 * even - 1) ** 3
    return lowest + reach * np.where(reach < 0, lowest - low, high - lowest)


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
    brackets = [(times[max(dip - 1, 0)], times[min(dip + 1, len(times) - 1)]) for dip in dips]
    even = np.arange(points) / (points - 1)
    grids = np.array([low + (high - low) * even for low, high in brackets])
    for _ in range(80):
        values = cost(grids.ravel()).reshape(grids.shape)
        best = values.argmin(axis=1)
        sides = np.arange(len(dips))[:, None], np.minimum(np.maximum(best[:, None] + [-1, 0, 1], 0), points - 1)
        times, costs = grids[sides], values[sides]
        flat = costs.max(axis=1) - costs[:, 1] <= (1e-14 + doubt / 1e6) * costs[:, 1]
        # Doubtful costs are too noisy ever to look flat, so for them a narrow bracket must do.
        if (flat | (times[:, 2] - times[:, 0] <= doubt / 20 * times[:, 1])).all():
            break
        grids = np.array([_closer(*bracket, even) for bracket in zip(times.tolist(), costs.tolist())])
    winner = np.argmin(costs[:, 1])
    return float(times[winner, 1]), float(costs[winner, 1])


def _lowest_with_replacement(
    curve: CostCurve, cost: Callable[..., Array], times: Array, rough: Array
) -> tuple[float, float]:
    """Each cost is a renewal equation here, so only times that may be the best are solved more finely."""
    steps, costs = FEWEST_STEPS, rough.copy()
    doubt = np.full(len(times), 0.5)
    while True:
        hopeful = np.flatnonzero((costs * (1 - doubt) <= (costs * (1 + doubt)).min()) & (doubt > 1e-5))
        if not len(hopeful) or steps >= MOST_STEPS:
            break
        steps *= 2
        finer = cost(times[hopeful], steps)
        doubt[hopeful] = np.maximum(4 * abs(finer / costs[hopeful] - 1), doubt[hopeful] / 1000)
        costs[hopeful] = finer
    steps = curve.steps_needed(times[[np.argmin(costs)]])
    time, _ = lowest_dip(partial(cost, steps=steps), times, costs, 2e-5, 7)
    return time, float(curve.at(np.array([time])).total_cost[0])


def best_burnin(product: Product) -> BestBurnIn:
    without = float(burnin_costs(product, 0.0).total_cost[0])
    horizon, bounded = _horizon(product, without)
    curve = CostCurve(product, horizon)

    def cost(times: Array, steps: int) -> Array:
        return np.fmin(curve.at(times, steps).total_cost, np.inf)  # NaN becomes infinite

    times = _scan_times(curve.integrals.edges, product.warranty, horizon)
    costs = cost(times, FEWEST_STEPS)
    if product.policy == "replace":
        time, least = _lowest_with_replacement(curve, cost, times, costs)
    else:
        time, least = lowest_dip(partial(cost, steps=0), times, costs, 0.0, 25)
    if least >= without * (1 - (TOLERANCE if product.policy == "replace" else NOISE)):
        time = 0.0
    elif not bounded and costs[-1] <= least * (1 + 1e-9):
        raise NumberError(
            "the cost never rises again as burn-in grows, so no time is best; give a running_cost above 0"
        )
    best = curve.at(np.array([time]))
    total = float(best.total_cost[0]) if time else without
    parts = float(best.manufacturing_cost[0]), float(best.warranty_cost[0]), float(best.yield_[0])
    return BestBurnIn(time, total, *parts, without, without - total)
