from math import erfc

import numpy as np
import pytest
from scipy import stats
from support import cell, refusal

import xlrel

TWINS = {
    "weibull(0.6, 2000)": stats.weibull_min(0.6, scale=2000),
    "exponential(500)": stats.expon(scale=500),
    "lognormal(4.4, 0.7)": stats.lognorm(0.7, scale=np.exp(4.4)),
    "normal(100, 15)": stats.norm(100, 15),
    "gamma(2.5, 40)": stats.gamma(2.5, scale=40),
    "uniform(80, 120)": stats.uniform(80, 40),
    "triangular(80, 90, 120)": stats.triang(0.25, 80, 40),
    "competing(weibull(2, 500), weibull(2, 1200))": stats.weibull_min(2, scale=6000 / 13),
    "mixture(0.3, gamma(2, 7), 0.7, gamma(2, 7))": stats.gamma(2, scale=7),
}


@pytest.mark.parametrize("text", TWINS)
def test_against_scipy(text):
    twin, shares = TWINS[text], np.array([1e-6, 0.01, 0.3, 0.5, 0.9, 0.9999])
    times = twin.ppf(shares)
    assert xlrel.dist_quantile(text, shares) == pytest.approx(times)
    assert xlrel.dist_r(text, times) == pytest.approx(1 - shares)
    assert xlrel.dist_hazard(text, times) == pytest.approx(twin.pdf(times) / twin.sf(times))
    assert xlrel.dist_r(text, times[4] - times[2], times[2]) == pytest.approx(0.1 / 0.7)
    assert xlrel.dist_mean(text) == pytest.approx(twin.mean())


def test_survival_given_a_great_age():
    assert xlrel.dist_r("exponential(1)", 2, 5000) == pytest.approx(np.exp(-2))
    assert refusal(xlrel.dist_r, "exponential(1)", 2, 1e17).startswith("#NUM!")


def test_a_population_that_partly_never_fails():
    text = xlrel.dist_mixture([0.02, 0.98], ["exponential(10)", "never"])
    assert xlrel.dist_r(text, 1e6) == pytest.approx(0.98)
    assert xlrel.dist_quantile(text, 0.01) == pytest.approx(10 * np.log(2))
    assert refusal(xlrel.dist_quantile, text, 0.5).startswith("#NUM!")
    assert refusal(xlrel.dist_mean, text).startswith("#NUM!")


def test_builders_keep_full_precision():
    assert xlrel.dist_mean(xlrel.dist_exponential(1 / 3)) == 1 / 3


def test_decimal_commas():
    assert xlrel.dist_r("Weibull(0,5; 400)", 100) == pytest.approx(np.exp(-0.5))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("weibull(0,5, 400)", "#VALUE!"),
        ("weibul(1, 2)", "#VALUE!"),
        ("__import__('os')", "#VALUE!"),
        ("weibull(-1, 2)", "#NUM!"),
        ("mixture(0.5, never, 0.4, never)", "#NUM!"),
    ],
)
def test_bad_text(text, code):
    assert cell("DIST_R", text, 1).code == code


def test_the_parser_never_crashes(random):
    pieces = ["weibull(", "mixture(", "competing(", "never", ")", ")", ",", ";", "1", "0.5", "1e999", "-", '"', " "]
    for _ in range(3000):
        answer = cell("DIST_R", "".join(random.choice(pieces, random.integers(1, 9))), 1)
        assert isinstance(answer, float) or "itself failed" not in answer.reason


@pytest.mark.parametrize("rest", ["never", "uniform(20, 30)"])
@pytest.mark.parametrize("weight", [0.1, 0.3, 0.07, 0.5, 0.9])
def test_a_quantile_that_equals_a_weight_is_where_that_population_ends(weight, rest):
    assert xlrel.dist_quantile(f"mixture({weight}, triangular(0, 2, 10), {1 - weight}, {rest})", weight) == 10


@pytest.mark.parametrize("text", ["exponential(1, 5)", "lognormal(1, 2, 3)", "never(1)", "weibull(-1, 2)", "gamma(2)"])
def test_a_complaint_about_text_is_one_sentence(text):
    assert xlrel.xlrel_why("DIST_MEAN", text).count("but") == 1


def test_a_gamma_of_shape_one_half_is_the_error_function():
    times = np.linspace(0, 3, 61)
    assert xlrel.dist_r("gamma(0.5, 1)", times) == pytest.approx([erfc(time**0.5) for time in times], rel=1e-13)
