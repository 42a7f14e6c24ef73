"""Log-likelihoods of life data, with their derivatives, and Newton's way to their top.

Every family here is a standard distribution of z = b y - a, where y is the time or its log, centred and scaled. In
(a, b) the log-likelihood is concave, so its one top is found from any start.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from xlrel.engine.field.life_data import LifeData
from xlrel.engine.numeric import Array


class Height(NamedTuple):
    value: float
    gradient: Array
    hessian: Array

    def plus(self, other: "Height") -> "Height":
        return Height(self.value + other.value, self.gradient + other.gradient, self.hessian + other.hessian)


class Standard(NamedTuple):
    log_survival: Callable[[Array], Array]
    log_density: Callable[[Array], tuple[Array, Array, Array]]  # with its first two derivatives


def _extreme_density(z: Array) -> tuple[Array, Array, Array]:
    growth = np.exp(z)
    return z - growth, 1 - growth, -growth


EXTREME = Standard(lambda z: -np.exp(z), _extreme_density)  # the log of a Weibull time
GAUSSIAN = Standard(
    lambda z: scipy.special.log_ndtr(-z), lambda z: (-(z * z + np.log(2 * np.pi)) / 2, -z, -np.ones_like(z))
)


def _levers(y: Array) -> Array:
    """The derivatives of z in a and b. An end at infinity does not move."""
    return np.array([-np.ones(len(y)), np.where(np.isfinite(y), y, 0)])


class Sample:
    def __init__(self, data: LifeData, standard: Standard, logarithmic: bool) -> None:
        self.standard = standard
        failed, weights, times, before = data.failed, data.weights, data.times, data.last_working
        # An interval too narrow for its ends to be subtracted counts as a time, with its width as a factor.
        exact = failed & (times - before <= 1e-7 * times)
        widths, middles = (times - before)[exact], (times - (times - before) / 2)[exact]
        self.centre = float(np.median(times[failed]))

        def offset(time: Array) -> Array:
            return np.log(time / self.centre) if logarithmic else time - self.centre

        offsets = abs(offset(np.concatenate([times, before])))
        self.spread = float(offsets[np.isfinite(offsets)].max()) or 1.0
        self.exact = offset(middles) / self.spread, weights[exact]
        self.between = (
            offset(before[failed & ~exact]) / self.spread,
            offset(times[failed & ~exact]) / self.spread,
            weights[failed & ~exact],
        )
        self.suspended = offset(times[~failed]) / self.spread, weights[~failed]
        stretch = np.log(self.spread) + logarithmic * np.log(middles)
        self.constant = float(weights[exact] @ (np.log(np.where(widths > 0, widths, 1)) - stretch))

    def _intervals(self, a: float, b: float, low: Array, high: Array, weights: Array) -> Height:
        starts, ends = (self.standard.log_survival(b * y - a) for y in (low, high))
        log_chance = starts + np.log(-np.expm1(ends - starts))
        pull, hessian = np.zeros((2, len(low))), np.zeros((2, 2))
        for sign, y in (-1, low), (1, high):
            log_density, slope, _ = self.standard.log_density(b * y - a)
            share = np.where(log_density > -np.inf, sign * np.exp(log_density - log_chance), 0)
            levers = _levers(y)
            pull += levers * share
            hessian += levers * np.where(share != 0, weights * share * slope, 0) @ levers.T
        return Height(float(weights @ log_chance), pull @ weights, hessian - pull * weights @ pull.T)

    def failures(self, a: float, b: float) -> Height:
        y, weights = self.exact
        log_density, slope, curvature = self.standard.log_density(b * y - a)
        levers, count = _levers(y), weights.sum()
        value = weights @ log_density + count * np.log(b) + self.constant if b > 0 else -np.inf
        gradient = levers @ (weights * slope) + [0, count / b]
        height = Height(value, gradient, levers * (weights * curvature) @ levers.T - np.diag([0, count / b**2]))
        return height.plus(self._intervals(a, b, *self.between)) if len(self.between[0]) else height

    def whole(self, point: Array) -> Height:
        a, b = point
        y, weights = self.suspended
        return self.failures(a, b).plus(self._intervals(a, b, y, np.full_like(y, np.inf), weights))

    def defective(self, point: Array) -> Height:
        """A Weibull that only some units have. The third coordinate is the log odds of having it."""
        a, b, odds = point
        y, weights = self.suspended
        failures = self.exact[1].sum() + self.between[2].sum()
        hazard, levers = np.exp(np.minimum(b * y - a, 300)), _levers(y)
        fraction, sound = scipy.special.expit([odds, -odds])
        # The chance that a survivor is one of the defective.
        suspect = scipy.special.expit(odds - hazard)
        pull = np.vstack([-levers * hazard, np.ones(len(y))])
        value = weights @ np.logaddexp(np.log(sound), np.log(fraction) - hazard) + failures * np.log(fraction)
        gradient = pull @ (weights * suspect)
        gradient[2] = weights @ (suspect - fraction) + failures * sound
        hessian = pull * (weights * suspect * scipy.special.expit(hazard - odds)) @ pull.T
        hessian[:2, :2] -= levers * (weights * suspect * hazard) @ levers.T
        hessian[2, 2] -= (failures + weights.sum()) * fraction * sound
        part = self.failures(a, b)
        return Height(
            value + part.value, gradient + np.append(part.gradient, 0), hessian + np.pad(part.hessian, (0, 1))
        )


def climb(height: Callable[[Array], Height], start: Array) -> tuple[Array, Height, bool]:
    """Where Newton's steps end, and whether that is a top."""
    point, here = start, height(start)
    for _ in range(300):
        if not np.all(np.isfinite(here.hessian)):
            break
        units = np.sqrt(abs(np.diag(here.hessian))) + 1e-150
        curvatures, axes = np.linalg.eigh(-here.hessian / units / units[:, None])
        # Taking each curvature's size leads uphill also where the surface is not concave.
        step = axes @ (here.gradient / units @ axes / np.maximum(abs(curvatures), 1e-14)) / units
        if np.all(abs(step) <= 1e-9 * (1 + abs(point))) and curvatures[0] > 0:
            return point + step, here, True
        for _ in range(60):
            there = height(point + step)
            if there.value >= here.value - 1e-13 * abs(here.value) and np.isfinite(there.value):
                break
            step = step / 2
        else:
            break
        point, here = point + step, there
        if len(point) == 3 and point[2] > 16:  # every unit is defective, which is a plain Weibull
            break
    return point, here, False
