"""The renewal equation: what builds up when every failure brings a new unit.

W(t) = z(t) + the integral of W(t - s) dF(s). With W taken as straight between equal steps, this needs only the mean
survival over each step. So it keeps the mean life exactly, and holds where the density is infinite or spiked.
"""

from collections.abc import Callable

import numpy as np

from xlrel.engine.numeric import Array
from xlrel.errors import NumberError

TOLERANCE = 2e-6
FEWEST_STEPS, MOST_STEPS = 32, 2**17


def renewed(first_unit: Array, survival: Array) -> Array:
    """W at the end of each step, along the last axis, from z there and the mean survival over the step."""
    steps = survival.shape[-1]
    # Dividing power series by FFT. Damping keeps the series' tail from wrapping round.
    damping = 1e-3 ** (np.arange(steps + 1) / steps)
    kernel = np.diff(survival, prepend=0, append=survival[..., -1:])
    ratio = np.fft.rfft(first_unit * damping[:-1], 4 * steps) / np.fft.rfft(kernel * damping, 4 * steps)
    return np.fft.irfft(ratio)[..., :steps] / damping[:-1]


def settled(estimate: Callable[[int], Array], units_used: float) -> tuple[Array, int]:
    """Double the steps until two doublings in a row change nothing. Returns the answer and the steps that sufficed.

    `units_used` is roughly how many lives fit in. With fewer steps than that, estimates agree and are all wrong.
    """
    steps = int(min(max(FEWEST_STEPS, 2 * units_used), MOST_STEPS))
    before, calm = estimate(steps), 0
    while steps < MOST_STEPS:
        steps *= 2
        now = estimate(steps)
        change = abs(now - before)
        calm = calm + 1 if np.all(change <= (4 if calm == 0 else 1) * TOLERANCE * abs(now)) else 0
        if calm == 2:
            return now, steps // 2
        before = now
    raise NumberError(
        "the replacements are too many, or too sharply timed, to count accurately; check the life's scale"
    )
