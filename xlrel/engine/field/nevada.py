"""Shipments and returns by period: a Nevada chart."""

from dataclasses import dataclass

import numpy as np

from xlrel.engine.field.life_data import LifeData, life_data
from xlrel.engine.lives.distributions import Distribution
from xlrel.engine.numeric import Array, Floats, require


@dataclass(frozen=True)
class Chart:
    """`returns` has a row for each shipment so far. `shipped` may go on to later ones."""

    shipped: Array
    returns: Array
    warranty: float

    def __post_init__(self) -> None:
        numbers, columns = (np.arange(count) + 1 for count in self.returns.shape)
        rows = numbers[:, None]
        where = "returns has {} in row {}, column {}, "
        require(
            (self.returns == 0) | (self._return_ages >= 1),
            where + "which is before that shipment",
            self.returns,
            rows,
            columns,
        )
        covered = self._return_ages - 1 < self.warranty
        require((self.returns == 0) | covered, where + "which is after its warranty", self.returns, rows, columns)
        message = "row {} has {} returns, but only {} units were shipped"
        require(self.survivors >= 0, message, numbers, self.returns.sum(axis=1), self.shipped[: len(numbers)])

    @property
    def _return_ages(self) -> Array:
        rows, columns = np.indices(self.returns.shape, float)
        return columns - rows + 1

    @property
    def ages(self) -> Array:
        return self._return_ages[:, -1]

    @property
    def survivors(self) -> Array:
        return self.shipped[: len(self.returns)] - self.returns.sum(axis=1)

    def life_data(self, intervals: bool) -> LifeData:
        """With `intervals`, a return failed at some time within its period; otherwise at the period's end."""
        seen = self.returns > 0
        counts: Floats = np.bincount(self._return_ages[seen].astype(int), self.returns[seen], minlength=1)[1:]
        ages = np.append(np.arange(len(counts)) + 1.0, self.ages)
        failed = np.arange(len(ages)) < len(counts)
        since = np.where(failed, ages - 1, np.nan) if intervals else None
        counts = np.append(counts, self.survivors)
        present = counts > 0
        require(present.any(), "nothing has been shipped")
        return life_data(
            np.minimum(ages, self.warranty)[present],
            failed[present],
            counts[present],
            None if since is None else since[present],
        )

    def forecast(self, life: Distribution, periods: int) -> Array:
        """Expected first returns in each coming period, of the units that have survived so far."""
        later = self.shipped[len(self.returns) :]
        expected = np.zeros(periods)
        for units, age in zip(np.append(self.survivors, later), np.append(self.ages, -np.arange(len(later)))):
            if units > 0 and age < self.warranty:
                ages = np.minimum(age + np.arange(periods + 1.0), self.warranty)
                hazard = np.where(ages > 0, life.cumulative_hazard(ages), 0.0)
                require(np.isfinite(hazard[0]), "life lets no unit reach the age of {} periods, yet some have", age)
                expected += units * np.exp(hazard[0] - hazard[:-1]) * np.nan_to_num(-np.expm1(-np.diff(hazard)))
        return expected
