"""Averages over a distribution, right far into both tails. Its landmarks cut it into panels that are smooth."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from xlrel.engine.lives.distributions import Distribution
from xlrel.engine.lives.integrals import NODES, WEIGHTS, refine
from xlrel.engine.numeric import Array, Floats, Mask, bisect

FAR = 1e300
_HAZARDS: Floats = np.concatenate(
    [np.exp(np.arange(-48, -1, 1.5)), [0.5, 1, 2, 3, 4.5, 6, 9, 12], np.arange(16, 210, 6)]
)


def time_at(life: Distribution, hazards: Array) -> Array:
    """When the units that fail at all reach these cumulative hazards."""
    if (ever := float(life.failed(FAR))) < 1:
        hazards = -np.log1p(ever * np.expm1(-np.minimum(hazards, 33)))
    return bisect(lambda time: life.cumulative_hazard(time) >= hazards, np.full_like(hazards, -FAR), FAR)


def _panels(life: Distribution, low: Array, high: Array) -> tuple[Array, Array, Array, Array]:
    """H at each start; the share of those survivors that fails in the panel; Gauss's nodes; and its share at each."""
    before, after = life.cumulative_hazard(np.array([low, high]))
    times = low[:, None] + (high - low)[:, None] * NODES
    density = life.hazard(times) * np.exp(before[:, None] - life.cumulative_hazard(times))
    shares = np.where(np.isfinite(density), density, 0) * WEIGHTS * (high - low)[:, None]
    return before, np.fmax(-np.expm1(before - after), 0), times, shares


@lru_cache(maxsize=64)
def landmarks(life: Distribution) -> Array:
    def too_coarse(low: Array, high: Array) -> Mask:
        before, lost, _, shares = _panels(life, low, high)
        noise = 1e-15 * np.maximum(abs(low), abs(high)) / (high - low)
        return (abs(shares.sum(axis=1) - lost) > (1e-9 + noise) * lost + life.roughness * before + 1e-30) & (
            before < 250
        )

    ladder = time_at(life, _HAZARDS)
    return refine(np.unique(np.clip([*ladder, *life.corners()], ladder[0], ladder[-1])), too_coarse)


def averages(life: Distribution, figures: Callable[[Floats, Array], Array], marks: Array) -> Array:
    """For each row of marks, the integrals of some figures against the life's density, from its least to its greatest.

    figures(rows, times) gives them along its first axis. Each panel gets exactly its share of the failures, so an
    infinite density does no harm.
    """
    edges = np.sort(marks, axis=1)
    rows, panels = np.nonzero(edges[:, 1:] > edges[:, :-1])
    before, lost, times, shares = _panels(life, edges[rows, panels], edges[rows, panels + 1])
    shares += 1e-300
    means = np.einsum("fij,ij->fi", figures(rows[:, None], times), shares) / shares.sum(axis=1)
    return np.array([np.bincount(rows, each * lost * np.exp(-before), len(marks)) for each in means])
