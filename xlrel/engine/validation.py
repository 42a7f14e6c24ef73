"""Validation cost against warranty cost (Kleyner, Sandborn and Boyle)."""

from dataclasses import dataclass

import numpy as np

from xlrel.engine.numeric import Array, Floats, countable, require
from xlrel.engine.success_run import reliability_shown

HOURS_A_YEAR = 8760


@dataclass(frozen=True)
class Lab:
    """What a test costs. Any field may be an array."""

    test_hours: Floats
    labor_rate: Floats
    chamber_cost: Floats
    chamber_capacity: Floats
    sample_cost: Floats
    as_printed: bool = False

    def chambers(self, samples: Floats) -> Floats:
        return np.ceil(samples / self.chamber_capacity)

    def load_terms(self) -> tuple[Floats, Floats]:
        """One chamber load costs linear * lives + square * lives**2."""
        labor, chamber = self.test_hours * self.labor_rate, self.test_hours * self.chamber_cost / HOURS_A_YEAR
        # Equation 12 multiplies the chamber term by the hours a second time.
        return (labor, chamber * self.test_hours) if self.as_printed else (labor + chamber, 0.0)

    def load_cost(self, lives: Floats = 1.0) -> Floats:
        linear, square = self.load_terms()
        return lives * (linear + square * lives)

    def cost(self, samples: Floats, lives: Floats = 1.0) -> Floats:
        return self.chambers(samples) * self.load_cost(lives) + samples * self.sample_cost


@dataclass(frozen=True)
class Fleet:
    """What the warranty costs if the product is only as good as its test shows."""

    confidence: Floats
    exposure: Floats  # the cost if every unit failed
    share_of_life: Floats  # warranty over design life
    shape: Floats

    def hazard(self, lives: Floats = 1.0) -> Floats:
        """The cumulative hazard in warranty that one sample shows; N samples show 1/N of it."""
        return -np.log1p(-self.confidence) * (self.share_of_life / lives) ** self.shape

    def cost(self, samples: Floats, lives: Floats = 1.0) -> Floats:
        return -self.exposure * np.expm1(-self.hazard(lives) / samples)


@dataclass(frozen=True)
class Plan:
    samples: int
    reliability: float
    lives: float
    chambers: int
    validation_cost: float
    warranty_cost: float
    total_cost: float


def _break_even(fleet: Fleet, cost_of_one_more: Floats) -> Floats:
    """The real N past which one more sample saves less than it costs; NaN where it never saves as much.

    With y = hazard / 2N the condition is y exp(-y) = z. Newton's steps from 0 rise to the smaller root.
    """
    hazard = fleet.hazard()
    z = np.sqrt(np.divide(cost_of_one_more * hazard, fleet.exposure)) / 2
    z = np.where(z < 1 / np.e, z, np.nan)
    y = z
    for _ in range(100):
        pull = z * np.exp(y)
        step = (pull - y) / (1 - pull)
        y = y + step
        if not np.any(step > 1e-9 * y):
            break
    return hazard / (2 * y)


def best_samples(lab: Lab, fleet: Fleet) -> Array:
    """The exact optimum over every whole N, for each element.

    Warranty cost is concave, then convex, in N. So the optimum is one sample, one full chamber, the full
    load on either side of the break-even point for whole loads, or beside the break-even point within a load.
    """
    capacity, load = lab.chamber_capacity, lab.load_cost()
    require(
        (load + lab.sample_cost > 0) | (fleet.exposure == 0),
        "testing costs nothing, so more samples are always better; give a sample, labor or chamber cost",
    )
    loads = _break_even(fleet, load / capacity + lab.sample_cost) / capacity
    countable(np.nan_to_num(loads * capacity))
    within = _break_even(fleet, lab.sample_cost)
    best: Floats = 1.0
    least = lab.cost(best) + fleet.cost(best)
    for samples in capacity, np.floor(loads) * capacity, np.ceil(loads) * capacity, np.floor(within), np.ceil(within):
        total = lab.cost(samples) + fleet.cost(samples)
        better = (samples >= 1) & ((total < least) | ((total == least) & (samples < best)))
        best, least = np.where(better, samples, best), np.where(better, total, least)
    return best


def best_plan(lab: Lab, fleet: Fleet) -> Plan:
    samples, lives = float(best_samples(lab, fleet)), 1.0
    validation, warranty = float(lab.cost(samples, lives)), float(fleet.cost(samples, lives))
    reliability = float(reliability_shown(fleet.confidence, samples, 0, lives, fleet.shape))
    return Plan(
        int(samples), reliability, lives, int(lab.chambers(samples)), validation, warranty, validation + warranty
    )
