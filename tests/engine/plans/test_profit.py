import pytest
from support import refusal

import xlrel


# Detroit Research Institute, Statistical Bulletin 21(2), pages 8 and 9.
@pytest.mark.parametrize(
    ("inputs", "printed"),
    [
        ((0.98982, 18, 2, 0.03), 0.9017231),
        ((0.99231, 10, 1.5, 0.02), 0.9071691),
        ((0.999369, 59, 10, 0.01), 0.9903236),
        ((0.9977175, 3, 3.5, 0.015), 0.8064986),
    ],
)
def test_profcon_gives_the_printed_outputs(inputs, printed):
    assert xlrel.profcon(*inputs) == pytest.approx(printed, abs=2e-5)


@pytest.mark.parametrize(
    ("inputs", "printed"), [((2, 0.0175, 1.9, 0.75), 2), ((1.75, 0.01, 2, 0.95), 11), ((2.5, 0.02, 1.4, 0.9), 26)]
)
def test_sampsiz_gives_the_printed_outputs(inputs, printed):
    assert xlrel.sampsiz(*inputs) == printed


def test_the_inverses_round_trip(random):
    for _ in range(100):
        ratio, margin, confidence = random.uniform(0.5, 10), random.uniform(0.005, 0.3), random.uniform(0.6, 0.99)
        reliability = xlrel.profit_r(ratio, margin) ** (1 / random.uniform(1.1, 2))
        n = xlrel.profit_n(reliability, ratio, margin, confidence)
        assert xlrel.profcon(reliability, n, ratio, margin) >= confidence
        assert n == 1 or xlrel.profcon(reliability, n - 1, ratio, margin) < confidence
        assured = xlrel.profit_ratio(reliability, n, margin, confidence)
        assert xlrel.profcon(reliability, n, assured, margin) == pytest.approx(confidence)


def test_no_sample_size_helps_a_product_below_the_required_reliability():
    assert "0.98477" in refusal(xlrel.profit_n, 0.98, 2, 0.03, 0.9)
