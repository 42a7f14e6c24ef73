import numpy as np
import pytest

from xlrel.engine.field.gauss import few_points


@pytest.mark.parametrize("each", [2, 5])
@pytest.mark.parametrize("spread", [1, 1e-7, 1e-15])
def test_few_points_keep_the_moments_and_stay_among_the_data(random, each, spread):
    for size in 13, 40, 2000:
        y = np.unique(random.choice([-1, 0.2, 0.21], size) + spread * random.lognormal(-2, 1, size))
        weights = 10 ** random.uniform(0, 6, len(y))
        points, shares = few_points(y, weights, 4, each)
        assert len(points) <= 8 * each
        assert y[0] - 1e-12 <= points.min() <= points.max() <= y[-1] + 1e-12
        for power in range(2 * each):
            assert (points + 2) ** power @ shares == pytest.approx((y + 2) ** power @ weights, rel=1e-11)
