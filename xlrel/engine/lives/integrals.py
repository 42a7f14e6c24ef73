"""Integrals of survival and repair rate, accurate through singularities and sharp bumps."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlrel.engine.lives.distributions import Distribution
from xlrel.engine.numeric import Array, Floats, Mask
from xlrel.errors import NumberError

_roots, _weights = np.polynomial.legendre.leggauss(8)
NODES, WEIGHTS = (_roots + 1) / 2, _weights / 2
_TWO_NODES = (1 + np.array([-1, 1]) / 3**0.5) / 2
TOLERANCE = 1e-11
MOST_PANELS = 50_000
EARLIEST = 1e-290
_EVER_EARLIER = 10.0 ** -np.arange(9, 289, 2)


def refine(edges: Array, too_coarse: Callable[[Array, Array], Mask]) -> Array:
    """Halve the panels between `edges` until none is too coarse."""
    found, low, high = [edges], edges[:-1], edges[1:]
    count = len(edges)
    while len(low):
        split = too_coarse(low, high) & (high - low > 1e-13 * np.maximum(abs(low), abs(high)))
        low, high = low[split], high[split]
        middle = (low + high) / 2
        found.append(middle)
        low, high = np.concatenate([low, middle]), np.concatenate([middle, high])
        count += len(middle)
        if count > MOST_PANELS:
            raise NumberError("these distributions change too sharply to integrate accurately; check their parameters")
    return np.sort(np.concatenate(found))


@dataclass(frozen=True)
class Totals:
    """Integrals over an interval, with G the survival of fatal failures and h the repairable hazard."""

    alive: Array  # of G
    dead: Array  # of 1 - G, kept apart because T - alive cancels when failures are rare
    repairs: Array  # of h G
    repair_ages: Floats = None  # of t h G, where it was asked for


class LifeIntegrals:
    """Running integrals from 0 to `end`, tabulated once and then read at any times.

    Panels are Gauss-Legendre in log time. Both hazards have known integrals, so each panel is halved until it
    reproduces them: a bump that falls between the nodes cannot go unnoticed.
    """

    def __init__(
        self, repairable: Distribution, fatal: Distribution, end: float, finest: float, ages: bool = False
    ) -> None:
        """`finest` is the shortest interval of interest."""
        self.repairable, self.fatal, self.ages = repairable, fatal, ages
        if not 1e-200 < end < 1e290:
            raise NumberError("the times are too small or too large to integrate; use another unit of time")
        start = self._start(finest if finest > 0 else end)
        ladder = np.append(np.exp(np.arange(np.log(start), np.log(end) - 0.01)), end)
        corners = [time for time in repairable.corners() + fatal.corners() if start < time < end]
        self.edges = np.concatenate([[0.0], refine(np.unique(np.concatenate([ladder, corners])), self._too_coarse)])
        panels = self._panels(self.edges[:-1], self.edges[1:])
        nothing = np.zeros((len(panels), 1))
        self._before = np.hstack([nothing, panels.cumsum(axis=1)])
        self._after = np.hstack([panels[:, ::-1].cumsum(axis=1)[:, ::-1], nothing])

    def _start(self, finest: float) -> float:
        """A time so early that G is as good as constant before it."""
        times = np.append(np.maximum(finest * _EVER_EARLIER, EARLIEST), 0.0)
        repairs, deaths = (life.cumulative_hazard(times) for life in (self.repairable, self.fatal))
        repairs, deaths = repairs[:-1] - repairs[-1], deaths[:-1] - deaths[-1]
        settled = (deaths * np.maximum(repairs, 1e-6) < 1e-11) & (deaths < 1e-4)
        if not settled.any():
            raise NumberError("failures crowd too closely at time 0 to integrate; check for a shape close to 0")
        return float(times[np.argmax(settled)])

    @staticmethod
    def _rule(low: Array, high: Array) -> tuple[Array, Array]:
        width = np.log1p((high - low) / low)[..., None]
        times = low[..., None] * np.exp(width * NODES)
        return times, times * width * WEIGHTS

    def _too_coarse(self, low: Array, high: Array) -> Mask:
        times, weights = self._rule(low, high)
        ends = np.array([low, high])
        before, after = self.fatal.cumulative_hazard(ends)
        # Relative to the units alive at the panel's start, since costs are counted for each survivor.
        density = self.fatal.hazard(times) * np.exp(before[:, None] - self.fatal.cumulative_hazard(times))
        deaths = -np.expm1(before - after)
        noise = 1e-15 * high / (high - low)  # what rounding the times themselves does to a narrow panel
        error = abs((np.fmax(density, 0) * weights).sum(axis=1) - deaths)
        coarse = error > (TOLERANCE + noise) * deaths + self.fatal.roughness * before + 1e-18
        first, last = self.repairable.cumulative_hazard(ends)
        error = abs((self.repairable.hazard(times) * weights).sum(axis=1) - (last - first))
        coarse |= (error > (TOLERANCE + noise) * (last - first) + self.repairable.roughness * last + 1e-18) | (
            np.isinf(last) > np.isinf(first)
        )
        return coarse & (before < 700)

    def _panels(self, low: Array, high: Array) -> Array:
        """The integrals over intervals that each lie within one panel."""
        times, weights = self._rule(low, high)
        hazard = self.fatal.cumulative_hazard(times)
        alive = np.exp(-hazard) * weights
        repairs = np.where(alive > 0, self.repairable.hazard(times) * alive, 0.0)
        parts = [alive, -np.expm1(-hazard) * weights, repairs, *([repairs * times] if self.ages else [])]
        totals = np.einsum("ijk->ij", parts)  # sum() is slow on short rows
        # The first panel, and the slivers at a threshold, may hold an infinite hazard. G is as good as constant there.
        if (first := (high <= self.edges[1]) | (high - low < 1e-9 * high)).any():
            ends = np.array([low[first], high[first]])
            dead, width = sum(self.fatal.failed(ends)) / 2, ends[1] - ends[0]
            before, after = self.repairable.cumulative_hazard(ends)
            totals[:3, first] = (1 - dead) * width, dead * width, (1 - dead) * (after - before)
            totals[3:, first] = totals[2, first] * ends.mean(axis=0)
        return totals

    def between(self, low: Floats, high: Floats) -> Totals:
        low, high = np.broadcast_arrays(low, high)
        shape, low, high = low.shape, low.ravel(), high.ravel()
        first = np.minimum(self.edges.searchsorted(low), len(self.edges) - 1)
        last = np.maximum(self.edges.searchsorted(high, side="right") - 1, first)
        # Whole panels come from the table. The broken one at each end is integrated now.
        starts = np.concatenate([low, self.edges[last]])
        ends = np.concatenate([np.minimum(self.edges[first], high), high])
        broken, wide = np.zeros((len(self._before), len(starts))), ends > starts
        broken[:, wide] = self._panels(starts[wide], ends[wide])
        before, after = self._before[:, last], self._after[:, first]
        # Subtract the smaller running sums, so that late, small intervals keep their digits.
        whole = np.where(after < before, after - self._after[:, last], before - self._before[:, first])
        totals = np.where(last > first, whole, 0) + broken[:, : len(low)] + broken[:, len(low) :]
        return Totals(*totals.reshape(len(totals), *shape))

    def over_steps(self, ends: Array) -> Totals:
        """Between neighbours along the last axis, to 1e-7. A step far shorter than its panel needs only two nodes."""
        low, high = ends[..., :-1], ends[..., 1:]
        panel = self.edges.searchsorted(ends).clip(1, len(self.edges) - 1)
        width, room = high - low, np.minimum(np.diff(self.edges), self.edges[:-1])[panel[..., 1:] - 1]
        times = low + width * _TWO_NODES.reshape(2, *[1] * low.ndim)
        hazard = self.fatal.cumulative_hazard(times)
        alive = np.exp(-hazard)
        repairs = np.where(alive > 0, self.repairable.hazard(times) * alive, 0.0)
        totals = [(each[0] + each[1]) * (width / 2) for each in (alive, -np.expm1(-hazard), repairs, repairs * times)]
        long = ((panel[..., 1:] != panel[..., :-1]) | (12 * width > room)) & (self.fatal.survival(low) > 0)
        exact = self.between(low[long], high[long])
        for each, found in zip(totals, (exact.alive, exact.dead, exact.repairs, exact.repair_ages)):
            each[long] = np.nan if found is None else found
        return Totals(*totals)
