"""The burn-in time of least cost. The curve can have several dips, so every one is followed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from xlrel.engine.burn_in.cost import CostCurve, Product, burnin_costs
from xlrel.engine.lives.renewal import FEWEST_STEPS, MOST_STEPS, TOLERANCE
from xlrel.engine.minimum import NOISE, lowest_dip
from xlrel.engine.numeric import Array
from xlrel.errors import NumberError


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
