import numpy as np
import pytest
from support import refusal

import xlrel

SHIPPED, RETURNS = [100, 140, 150], [[3, 3, 5], [None, 2, 4], [None, None, 4]]


def test_a_chart_is_the_life_data_that_it_stands_for():
    times, failed, counts = [1, 2, 3, 3, 2, 1], [1, 1, 1, 0, 0, 0], [9, 7, 5, 89, 134, 146]
    for ages, since in ("end", None), ("interval", [0, 1, 2, None, None, None]):
        expected = xlrel.dist_fit(times, failed, counts, output="shape", since=since)
        assert xlrel.nevada_fit(SHIPPED, RETURNS, output="shape", ages=ages) == pytest.approx(expected)


def test_spare_rows_spare_columns_and_planned_shipments_do_not_change_the_fit():
    padded = [[*row, None, None] for row in RETURNS] + [[None] * 5] * 2
    assert xlrel.nevada_fit([*SHIPPED, 500, None], padded) == xlrel.nevada_fit(SHIPPED, RETURNS)


@pytest.mark.parametrize("warranty", [None, 5, 4.5])
def test_the_fit_and_the_forecast_against_simulated_units(random, warranty):
    shipped, seen = random.integers(80_000, 120_000, 10), 8
    calendar = np.zeros((10, 14))
    for period, units in enumerate(shipped):
        lives = 25 * random.weibull(1.6, units)
        returned = period + lives[lives < (warranty or 99)].astype(int)
        calendar[period] = np.bincount(returned[returned < 14], minlength=14)
    past = calendar[:seen, :seen]
    fit = dict(xlrel.nevada_fit(shipped, past, output="all", warranty=warranty))
    assert (fit["shape"], fit["scale"]) == pytest.approx((1.6, 25), rel=0.025)
    forecast = xlrel.warranty_forecast("weibull(1.6, 25)", shipped, past, 6, warranty)
    assert np.all(abs(forecast - calendar[:, seen:].sum(axis=0)) < 4 * forecast**0.5)


def test_later_shipments_start_in_the_first_coming_period():
    chance = 1 - np.exp(-0.1)
    assert xlrel.warranty_forecast("exponential(10)", [10, 0, 0, 50], [[4, 3, 3]], 2) == pytest.approx(
        [50 * chance, 50 * chance * (1 - chance)]
    )


@pytest.mark.parametrize(
    ("shipped", "returns", "warranty", "reason"),
    [
        ([10, 140, 150], RETURNS, None, "row 1 has 11 returns, but only 10"),
        (SHIPPED, [[3, 3], [1, 2]], None, "row 2, column 1, which is before that shipment"),
        (SHIPPED, [[3], [1]], None, 'before that shipment; if its columns are periods in service, set layout to "age"'),
        (SHIPPED, RETURNS, 2, "row 1, column 3, which is after its warranty"),
        ([100, 140], RETURNS, None, "row 3, but shipped has none"),
        (SHIPPED, [[0, 0]], None, "there is no failure"),
    ],
)
def test_charts_that_cannot_be(shipped, returns, warranty, reason):
    assert reason in refusal(xlrel.nevada_fit, shipped, returns, warranty=warranty)


def test_shipments_with_no_row_have_had_no_return():
    short = [[2, 1, 1, 1], [None, 1, 1, 1]]
    # 8 returns at their periods' ends, and 995·4 + 997·3 + 1000·2 + 1000 + 17 periods of service.
    assert xlrel.nevada_fit([1000] * 4, short, "exponential", "mean", "end") == pytest.approx(9988 / 8)
    chance = 1 - np.exp(-0.1)
    assert xlrel.warranty_forecast("exponential(10)", [1000] * 5, short, 1) == pytest.approx([4992 * chance])


def test_dashes_and_the_layout_by_age_give_the_same_chart():
    dashed, by_age = [[3, 3, 5, "-"], ["–", 2, 4, "-"], [" - ", "—", 4, "-"]], [[3, 3, 5], [2, 4, "-"], [4, None, None]]
    expected = xlrel.nevada_fit(SHIPPED, RETURNS)
    assert xlrel.nevada_fit(SHIPPED, dashed) == xlrel.nevada_fit(SHIPPED, by_age, layout="age") == expected
    forecast = xlrel.warranty_forecast(expected, SHIPPED, by_age, 3, layout="age")
    assert forecast == pytest.approx(xlrel.warranty_forecast(expected, SHIPPED, RETURNS, 3))
    assert 'set layout to "age"' in refusal(xlrel.nevada_fit, SHIPPED, by_age)
    capped = [[3, 3, None], [None, 2, 4], [None, None, 4]]
    assert 'set layout to "calendar"' in refusal(xlrel.nevada_fit, SHIPPED, capped, warranty=2, layout="age")
