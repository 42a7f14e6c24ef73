"""Lives at several stresses, carried to the stress in use. The shape is the same throughout."""

from math import log

import numpy as np
import scipy

from xlrel.engine.field.bounds import level_of
from xlrel.engine.field.climbing import climb
from xlrel.engine.field.fit import fitted_life
from xlrel.engine.field.life_data import LifeData
from xlrel.engine.field.likelihood_ratio import Quantity, likelihood_ratio
from xlrel.engine.field.one_mode import sample_of
from xlrel.engine.lives.distributions import Distribution, Lognormal, Weibull
from xlrel.engine.numeric import Array, Floats, require


class AcceleratedFit:
    def __init__(self, data: LifeData, family: str, stresses: dict[str, Array]) -> None:
        """Each of `stresses` is what one unit of that parameter adds to each row's log life. In use it adds 0."""
        require(data.failed.any(), "there is no failure, so no life can be fitted")
        matrix = np.array(list(stresses.values()))
        self._units = np.ptp(matrix[:, data.failed], axis=1)
        for name, unit in zip(stresses, self._units):
            column = "celsius" if name == "activation_ev" else "stress"
            message = (
                f"every failure is at the same {column}, so its effect is unknown; test at another until units fail"
            )
            require(unit > 0, message)
        matrix /= self._units[:, None]
        require(
            len(matrix) < 2 or abs(np.corrcoef(matrix[:, data.failed])[0, 1]) < 1 - 1e-10,
            "among the failures celsius and stress change only together, so their effects cannot be told apart; test "
            "at a third combination",
        )
        self.family, self._sample = family, sample_of(data, family, matrix)
        self.names = [*stresses, "shape" if family == "weibull" else "sigma", "quantile"]
        start = np.array([[-log(data.failures / data.units) * (family == "weibull"), 1.0, *[0.0] * len(matrix)]])
        points, tops, converged = climb(self._sample.height, start, lambda points: points[:, 1] > 1e7)
        require(
            converged, "the failures lie exactly on the fitted law, so the data say nothing of the spread; add failures"
        )
        self._top, self.loglik = points[0], float(tops.value[0])

    def distribution(self) -> Distribution:
        a, b = self._top[:2].tolist()
        width = self._sample.spread / b
        middle = log(self._sample.centre) + a * width
        return Weibull(1 / width, fitted_life(middle)) if self.family == "weibull" else Lognormal(middle, width)

    def _quantity(self, name: str) -> Quantity:
        """The figure, or its log if it is positive."""
        sample, index = self._sample, self.names.index(name)

        def quantity(points: Array, probability: Array) -> Array:
            width = sample.spread / points[..., 1] + 0 * probability
            if name == "quantile":
                return log(sample.centre) + width * (points[..., 0] + sample.standard.score(probability))
            if name in ("shape", "sigma"):
                return np.log(width if name == "sigma" else 1 / width)
            return width * points[..., 2 + index] / self._units[index]

        return quantity

    def figure(self, name: str, probability: Floats, confidence: float, side: int) -> Floats:
        """The estimate, or with `side` -1 or 1 a two-sided likelihood-ratio bound."""
        quantity, given = self._quantity(name), np.ravel(probability)
        found = quantity(self._top, given)
        if side:
            reach = np.full(len(given), scipy.special.ndtri(level_of(confidence, 2, side)))
            found = likelihood_ratio(self._sample.height, self._top, quantity, given, reach)
        return (found if name in self.names[:-2] else np.exp(found)).reshape(np.shape(probability))
