"""The cost of burning in a product with repairable and fatal failures (Choe, 1983)."""

from dataclasses import dataclass

import numpy as np

from xlrel.engine.distributions import Distribution
from xlrel.engine.integrals import LifeIntegrals
from xlrel.engine.numeric import Array, Floats, require


@dataclass(frozen=True)
class Product:
    repairable: Distribution
    fatal: Distribution
    warranty: float
    unit_cost: float
    setup_cost: float
    running_cost: float
    repair_cost: float
    field_cost: float
    refund: float
    proration: float
    policy: str
    as_printed: bool


@dataclass(frozen=True)
class Costs:
    """For each unit shipped, at each burn-in time."""

    total_cost: Floats
    manufacturing_cost: Floats
    warranty_cost: Floats
    yield_: Floats


def _priced(price: float, count: Array) -> Array:
    """What is free costs nothing, even infinitely often."""
    return price * count if price else np.zeros_like(count)


class CostCurve:
    """A product's costs at any burn-in time up to `longest`."""

    def __init__(self, product: Product, longest: float) -> None:
        self.product = product
        end = longest + product.warranty
        self.integrals = LifeIntegrals(product.repairable, product.fatal, end, finest=product.warranty)

    def at(self, time: Array) -> Costs:
        """Not finite where no unit survives, or repairs never end."""
        p = self.product
        ends = np.array([time, time + p.warranty])
        totals = self.integrals.between(np.array([np.zeros_like(time), time]), ends)
        start, end = p.fatal.cumulative_hazard(ends)
        survivors = np.exp(-start)
        spent = p.unit_cost + p.setup_cost * (time > 0) + p.running_cost * totals.alive[0]
        manufacturing = (spent + _priced(p.repair_cost, totals.repairs[0])) / survivors

        failing, repairs = -np.expm1(start - end), totals.repairs[1] / survivors
        if p.as_printed:
            # Equation 6 leaves out the repairs of units that outlive the warranty.
            repairs = np.maximum(repairs - (1 - failing) * np.diff(p.repairable.cumulative_hazard(ends), axis=0)[0], 0)
        # The share of the warranty that a unit spends dead, by whichever form does not cancel.
        early = (totals.dead[1] / p.warranty + np.expm1(-start)) / survivors
        unused = np.maximum(np.where(survivors > 0.5, early, 1 - totals.alive[1] / p.warranty / survivors), 0)
        refunds = (1 - p.proration) * failing + p.proration * unused
        warranty = p.refund * refunds + _priced(p.repair_cost + p.field_cost, repairs)
        return Costs(manufacturing + warranty, manufacturing, warranty, survivors)


def burnin_costs(product: Product, time: Floats) -> Costs:
    times = np.atleast_1d(time)
    require(product.fatal.cumulative_hazard(times) < 600, "time is {}, but no unit survives that burn-in", times)
    costs = CostCurve(product, float(times.max())).at(times)
    require_finite_repairs(product, times, costs)
    return costs


def require_finite_repairs(product: Product, time: Array, costs: Costs) -> None:
    end = float(product.repairable.quantile(1.0)) if product.repairable.corners() else np.inf
    endless = (time + product.warranty >= end) & (product.fatal.survival(end) > 0) if np.isfinite(end) else False
    message = "repairable has no bound on its hazard before the warranty ends, so repairs never stop; use a Weibull"
    require(np.isfinite(costs.total_cost) & ~np.asarray(endless), message)
