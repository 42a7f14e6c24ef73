"""Maximum-likelihood fits of life distributions."""

from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from math import exp, inf, log

import numpy as np
import scipy

from xlrel.engine.field.life_data import LifeData
from xlrel.engine.field.likelihood import EXTREME, GAUSSIAN, Height, Sample, climb
from xlrel.engine.lives.compound import mixture
from xlrel.engine.lives.distributions import Distribution, Exponential, Lognormal, Never, Normal, Weibull
from xlrel.engine.numeric import Array, require
from xlrel.errors import NumberError, show

MOST_REMEMBERED = 128
MOST_BELOW_ZERO = 1e-4


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float  # standard error: of the value's log, if it is `positive`. NaN where there is none
    positive: bool = True
    most: float = inf

    def bound(self, confidence: float, side: int) -> float:
        """Fisher's two-sided bound: `side` is -1 or 1."""
        reach = side * float(scipy.special.ndtri((1 + confidence) / 2)) * self.error
        return min(self.value * float(np.exp(reach)) if self.positive else self.value + reach, self.most)


@dataclass(frozen=True)
class Fit:
    family: str
    distribution: Distribution
    parameters: dict[str, Estimate]
    loglik: float
    units: float

    @property
    def aicc(self) -> float:
        """NaN with too few units."""
        k = len(self.parameters)
        return 2 * k * self.units / (self.units - k - 1) - 2 * self.loglik if self.units > k + 1 else np.nan


def _require_spread(data: LifeData, failures_only: bool = False) -> None:
    """If one instant could explain all the data, ever narrower fits are ever more likely."""
    if not failures_only and data.last_working.max() > data.times[data.failed.argmax()]:
        return  # any one failure shows it, and finding the first of many takes long
    first = float(np.min(data.times[data.failed]))
    if np.max(data.last_working[data.failed] if failures_only else data.last_working) > first:
        return
    if data.since is not None:
        finding = f"every failure may have happened at the same time, {show(first)}"
    elif failures_only or data.weights[data.failed].sum() > 1:
        finding = f"all the failures are at the same time, {show(first)}"
    else:
        finding = f"the only failure is at {show(first)}"
    if failures_only:
        raise NumberError(f"{finding}, so the weak units' spread is unknown; use the weibull family")
    # WEIBAYES takes no intervals.
    routes = "the exponential family" if data.since is not None else "WEIBAYES or the exponential family"
    raise NumberError(f"{finding}, and no unit ran longer, so the data say nothing of the spread; use {routes}")


def _life(log_life: float) -> float:
    require(abs(log_life) < 700, "the fitted life is too long for a cell: the failure rate falls almost to nothing")
    return exp(log_life)


def _dot(left: Array, right: Array) -> float:
    """`@` hands long rows to threads, which on a busy machine take ten times as long."""
    return float(np.einsum("i,i", left, right))


def _plain_weibull(data: LifeData) -> Fit:
    """With exact times, the shape solves one rising equation."""
    longest, counts = float(data.times.max()), data.counts
    y = np.log(data.times / longest)
    lost = data.failed.astype(float) if counts is None else counts * data.failed
    failures = float(lost.sum())
    mean, squares = _dot(lost, y) / failures, y * y
    low, high = -1 / mean, inf
    variance = _dot(lost, squares) / failures - mean * mean
    shape = min(max(1.2 / variance**0.5, low), 10 * low) if variance > 0 else low
    for _ in range(200):
        tilt = np.exp(shape * y) if counts is None else counts * np.exp(shape * y)
        total = float(tilt.sum())
        centre = _dot(tilt, y) / total
        slope = max(_dot(tilt, squares) / total - centre * centre, 0) + shape**-2
        step = (mean + 1 / shape - centre) / slope
        if abs(step) <= 1e-8 * shape:  # the step's own error is its square
            break
        low, high = (shape, high) if step > 0 else (low, shape)
        shape = shape + step if low < shape + step < high else (low * high) ** 0.5
    else:
        raise NumberError("the Weibull fit did not converge; check the times")
    shape += step
    offset = (log(total / failures) + centre * step) / shape  # of the scale's log, from the longest time
    scale = _life(log(longest) + offset)
    loglik = failures * (log(shape / longest) - shape * offset + (shape - 1) * mean - 1)
    scale_error = ((1 + (centre - offset) ** 2 / slope) / failures) ** 0.5 / shape
    parameters = {"shape": Estimate(shape, (failures * slope) ** -0.5 / shape), "scale": Estimate(scale, scale_error)}
    return Fit("weibull", Weibull(shape, scale), parameters, loglik, float(len(y) if counts is None else counts.sum()))


def _top(height: Callable[[Array], Height], start: list[float], family: str) -> tuple[Array, Height]:
    point, top, converged = climb(height, np.array(start))
    require(converged, f"the {family} fit did not converge; the data may hold too little to fix its parameters")
    return point, top


def _location_and_width(sample: Sample, point: Array, top: Height) -> tuple[float, float, Array]:
    """Those two in the sample's own units, and the standard errors of the location, the width's log, and the rest."""
    a, b = point[:2].tolist()
    change = np.eye(len(point))
    change[:2, :2] = [[sample.spread / b, -sample.spread * a / b**2], [0, 1 / b]]
    errors = np.sqrt(np.diag(change @ np.linalg.inv(-top.hessian) @ change.T))
    return sample.spread * a / b, sample.spread / b, errors


def _two_parameters(data: LifeData, family: str) -> tuple[Sample, Array, Height]:
    _require_spread(data)
    if family != "normal" and not data.last_working[data.failed].any():
        inspected, survived = (
            np.average(np.log(data.times[rows]), weights=data.weights[rows]) for rows in (data.failed, ~data.failed)
        )
        require(
            inspected > survived + 1e-12,
            "every failure came before its first inspection and older units are no worse, so the data show no trend "
            "with age; use the exponential family",
        )
    sample = Sample(data, EXTREME if family == "weibull" else GAUSSIAN, logarithmic=family != "normal")
    share = data.weights[data.failed].sum() / data.weights.sum()
    return sample, *_top(sample.whole, [-log(share) if family == "weibull" else 0.0, 1.0], family)


def _weibull_at(sample: Sample, point: Array, top: Height, units: float) -> Fit:
    location, width, errors = _location_and_width(sample, point, top)
    weibull = Weibull(1 / width, _life(log(sample.centre) + location))
    parameters = {"shape": Estimate(weibull.shape, errors[1]), "scale": Estimate(weibull.scale, errors[0])}
    if len(point) == 2:
        return Fit("weibull", weibull, parameters, top.value, units)
    fraction, sound = scipy.special.expit([point[2], -point[2]]).tolist()
    parameters["fraction"] = Estimate(fraction, errors[2] * sound, most=1)
    return Fit("defective", mixture([fraction, 1 - fraction], [weibull, Never()]), parameters, top.value, units)


def _weibull(data: LifeData) -> Fit:
    if data.since is None:
        _require_spread(data)
        return _plain_weibull(data)
    return _weibull_at(*_two_parameters(data, "weibull"), data.weights.sum())


def _gaussian(data: LifeData, family: str) -> Fit:
    sample, point, top = _two_parameters(data, family)
    location, width, errors = _location_and_width(sample, point, top)
    middle = location + (sample.centre if family == "normal" else log(sample.centre))
    names, kind = (("mean", "sd"), Normal) if family == "normal" else (("mu", "sigma"), Lognormal)
    parameters = dict(zip(names, [Estimate(middle, errors[0], positive=False), Estimate(width, errors[1])]))
    return Fit(family, kind(middle, width), parameters, top.value, data.weights.sum())


def _exponential(data: LifeData) -> Fit:
    failures = float(data.weights[data.failed].sum())
    mean, information = float(data.weights @ data.times / failures), failures
    loglik = -failures * (log(mean) + 1)
    if data.since is not None:
        sample = Sample(data, EXTREME, logarithmic=True)

        def height(point: Array) -> Height:
            value, gradient, hessian = sample.whole(np.append(point, sample.spread))
            return Height(value, gradient[:1], hessian[:1, :1])

        point, top = _top(height, [log(mean / sample.centre)], "exponential")
        mean, information, loglik = sample.centre * exp(point[0]), -top.hessian[0, 0], top.value
    return Fit(
        "exponential", Exponential(mean), {"mean": Estimate(mean, information**-0.5)}, loglik, data.weights.sum()
    )


def _defective(data: LifeData) -> Fit:
    """The likelihood can have several tops, and one may be at the edge where every unit is defective."""
    sample, everyone, edge = _two_parameters(data, "weibull")
    _require_spread(data, failures_only=True)
    units, ends = data.weights.sum(), []
    if not data.failed.all():
        alone, _ = _top(lambda point: sample.failures(*point), [0.0, 1.0], "defective")
        seen = data.weights[data.failed].sum() / units
        for pull in 0.02, 0.2, 0.5, 0.8:
            fraction = seen ** (1 - pull)
            start = np.append((1 - pull) * alone + pull * everyone, log(fraction / (1 - fraction)))
            ends.append(climb(sample.defective, start))
    margin = 1e-9 + 1e-12 * abs(edge.value)
    if better := [end for end in ends if end[1].value > edge.value + margin]:
        point, top, converged = max(better, key=lambda end: end[1].value + margin * end[2])
        require(converged, "the defective fit did not converge: the data cannot tell the fraction from the scale")
        return _weibull_at(sample, point, top, units)
    fit = _weibull_at(sample, everyone, edge, units)
    return replace(fit, family="defective", parameters={**fit.parameters, "fraction": Estimate(1.0, np.nan)})


def contenders(data: LifeData) -> list[Fit]:
    """The families that `best` chooses among, by their AICc."""
    fits = {}
    for family in FAMILIES:
        with suppress(NumberError):
            fits[family] = fit(data, family)
    # With few units, AICc's penalty alone would elect the exponential, whatever the data show.
    if "weibull" in fits and "exponential" in fits and fits["weibull"].loglik > fits["exponential"].loglik + 1:
        del fits["exponential"]
    if "normal" in fits and fits["normal"].distribution.failed(0.0) > MOST_BELOW_ZERO:
        del fits["normal"]
    return sorted((each for each in fits.values() if np.isfinite(each.aicc)), key=lambda each: each.aicc)


def _best(data: LifeData) -> Fit:
    return next(iter(contenders(data)), None) or fit(data, "weibull")


FAMILIES: dict[str, Callable[[LifeData], Fit]] = {
    "weibull": _weibull,
    "lognormal": lambda data: _gaussian(data, "lognormal"),
    "exponential": _exponential,
    "normal": lambda data: _gaussian(data, "normal"),
    "defective": _defective,
}
_remembered: OrderedDict[tuple[bytes, str], Fit] = OrderedDict()


def fit(data: LifeData, family: str) -> Fit:
    key = data.digest, family
    if (found := _remembered.pop(key, None)) is None:
        require(data.failed.any(), "there is no failure, so no life can be fitted; WEIBAYES gives a bound without one")
        require(
            data.last_working.any(),
            "every unit failed before its first inspection, so the life could be as short as you like; add the units "
            "that still worked, or inspect sooner",
        )
        found = _best(data) if family == "best" else FAMILIES[family](data)
    _remembered[key] = found
    if len(_remembered) > MOST_REMEMBERED:
        _remembered.popitem(last=False)
    return found
