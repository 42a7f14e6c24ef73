from fractions import Fraction
from math import comb

import numpy as np
import pytest

import xlrel


def exact_confidence(reliability, samples, failures):
    q = 1 - Fraction(reliability)
    return 1 - sum(comb(samples, k) * q**k * (1 - q) ** (samples - k) for k in range(failures + 1))


def test_n_passes_and_one_fewer_fails(random):
    for _ in range(100):
        confidence, reliability, failures = (
            random.uniform(0.3, 0.99),
            random.uniform(0.3, 0.97),
            int(random.integers(4)),
        )
        n = xlrel.success_run_n(confidence, reliability, failures)
        assert exact_confidence(reliability, n, failures) >= confidence > exact_confidence(reliability, n - 1, failures)


def test_whole_answers_survive_rounding():
    assert xlrel.success_run_n(0.5904, 0.8) == 4  # 1 - 0.8**4 exactly


@pytest.mark.parametrize("failures", [0, 1, 5])
@pytest.mark.parametrize("confidence", [0.1, 0.5, 0.9, 0.999])
def test_samples_round_trip(confidence, failures):
    samples = np.concatenate([np.arange(6, 600), [5000, 123456, 2_000_001]])
    shown = xlrel.success_run_r(confidence, samples, failures, 1.5, 2)
    assert xlrel.success_run_n(confidence, shown, failures, 1.5, 2).tolist() == samples.tolist()
    assert xlrel.success_run_c(shown, samples, failures, 1.5, 2) == pytest.approx(confidence)
    assert xlrel.success_run_lives(confidence, shown, samples, 2, failures) == pytest.approx(1.5)


def test_a_longer_test_counts_as_a_lower_reliability():
    assert xlrel.success_run_c(0.9, 10, 1, 2, 2) == pytest.approx(float(exact_confidence(0.9**4, 10, 1)))
