"""Distributions made of other distributions."""

from dataclasses import dataclass
from math import fsum

import numpy as np

from xlrel.engine.lives.distributions import Distribution, Never
from xlrel.engine.lives.integrals import LifeIntegrals, integrate
from xlrel.engine.numeric import EPSILON, Floats, number_text, require


@dataclass(frozen=True)
class Compound(Distribution):
    parts: tuple[Distribution, ...]

    def corners(self) -> tuple[float, ...]:
        return tuple(corner for part in self.parts for corner in part.corners())

    def quantile(self, probability: Floats) -> Floats:
        # At 0 and 1 a search would find where floats underflow, not where the distribution ends.
        time = super().quantile(probability)
        # Where one population ends, rounding must not decide whether its weight has been reached.
        for corner in sorted(self.corners(), reverse=True):
            time = np.where(abs(self.failed(corner) - probability) <= 8 * EPSILON * probability, corner, time)
        return np.select([probability == 0, probability == 1], [self._start(), self._end()], time)

    def mean(self) -> float:
        # Beyond H = 700 nothing is left to add, whatever the tail.
        ladder = 2.0 ** np.arange(-990, 990)
        gone = self.cumulative_hazard(ladder) > 700
        if not gone.any():
            return np.inf
        end = ladder[np.argmax(gone)]
        mean = float(LifeIntegrals(Never(), self, end, finest=float(self.quantile(0.5))).between(0.0, end).alive)
        start = float(self.quantile(1e-17))
        if start < 0:
            marks = [part.quantile(np.linspace(0, 1, 65)) for part in self.parts]
            mean -= integrate(self.failed, np.clip(np.concatenate([*marks, self.corners(), [start, 0]]), start, 0))
        return mean

    @property
    def roughness(self) -> float:
        return max(part.roughness for part in self.parts)

    def _start(self) -> float:
        return min(float(part.quantile(0.0)) for part in self.parts)

    def _end(self) -> float:
        return max(float(part.quantile(1.0)) for part in self.parts)


@dataclass(frozen=True)
class Competing(Compound):
    """The first of several independent failure modes: hazards add."""

    def cumulative_hazard(self, time: Floats) -> Floats:
        return sum(part.cumulative_hazard(time) for part in self.parts)

    def hazard(self, time: Floats) -> Floats:
        return sum(part.hazard(time) for part in self.parts)

    def _end(self) -> float:
        return min(float(part.quantile(1.0)) for part in self.parts)

    def __str__(self) -> str:
        return f"competing({', '.join(map(str, self.parts))})"


@dataclass(frozen=True)
class Mixture(Compound):
    """Each unit belongs to one of several populations."""

    weights: tuple[float, ...]

    def cumulative_hazard(self, time: Floats) -> Floats:
        hazards = [part.cumulative_hazard(time) for part in self.parts]
        failed = sum(-weight * np.expm1(-hazard) for weight, hazard in zip(self.weights, hazards))
        late = -np.logaddexp.reduce([np.log(weight) - hazard for weight, hazard in zip(self.weights, hazards)])
        return np.where(failed < 0.5, -np.log1p(-failed), late)

    def hazard(self, time: Floats) -> Floats:
        hazards = np.array([part.cumulative_hazard(time) for part in self.parts])
        alive = [weight * np.exp(excess) for weight, excess in zip(self.weights, hazards.min(axis=0) - hazards)]
        rate = sum(np.where(share > 0, share * part.hazard(time), 0.0) for share, part in zip(alive, self.parts))
        return np.where(np.isinf(hazards).all(axis=0), np.inf, rate / sum(alive))

    def mean(self) -> float:
        return sum(weight * part.mean() for weight, part in zip(self.weights, self.parts))

    def __str__(self) -> str:
        return f"mixture({', '.join(f'{number_text(w)}, {part}' for w, part in zip(self.weights, self.parts))})"


def mixture(weights: list[float], parts: list[Distribution]) -> Mixture:
    require(np.array(weights) >= 0, "a mixture weight is {}, but must not be negative", np.array(weights))
    require(abs(fsum(weights) - 1) <= 1e-9, "the mixture weights sum to {}, but must sum to 1", fsum(weights))
    present = [(part, float(weight)) for weight, part in zip(weights, parts) if weight > 0]
    return Mixture(tuple(part for part, _ in present), tuple(weight for _, weight in present))
