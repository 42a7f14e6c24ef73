import numpy as np
import pytest
from scipy import integrate, stats
from support import refusal

import xlrel

EXAMPLE = (
    "competing(weibull(0.5, 200000), exponential(100000), weibull(3, 60000))",
    "competing(weibull(0.4, 20000000), exponential(1000000), weibull(3, 80000))",
    *(8760, 200, 0.5, 0.01, 15, 120, 450, 1),
)
COSTS = (100, 2, 0.3, 10, 40, 250)  # unit, setup, running, repair, field, refund


@pytest.mark.parametrize("proration", [0, 0.6, 1])
def test_against_simulated_units(random, proration):
    units, burnin, warranty = 400_000, 15, 200
    death = 900 * random.weibull(0.6, units)
    shipped = death > burnin

    def repairs(start, end):
        return random.poisson((end / 120) ** 0.5 - (start / 120) ** 0.5)

    in_factory = np.minimum(death, burnin)
    making = (100 + 2 + 0.3 * in_factory + 10 * repairs(0, in_factory)).sum() / shipped.sum()
    served = np.minimum(death[shipped] - burnin, warranty)
    claims = 50 * repairs(burnin, burnin + served) + 250 * (served < warranty) * (1 - proration * served / warranty)
    costs = dict(
        xlrel.burnin_cost(burnin, "weibull(0.5, 120)", "weibull(0.6, 900)", warranty, *COSTS, proration, output="all")
    )
    assert costs["manufacturing_cost"] == pytest.approx(making, rel=0.002)
    assert costs["warranty_cost"] == pytest.approx(claims.mean(), abs=4 * claims.std() / len(claims) ** 0.5)
    assert costs["yield"] == pytest.approx(shipped.mean(), abs=0.002)


def test_an_infinite_hazard_at_zero_has_a_closed_form():
    """With equal shapes, the repairs before a fatal failure are a multiple of the fatal failures."""
    failed = 1 - np.exp(-((200 / 900) ** 0.2))
    expected = 100 + (50 * (900 / 120) ** 0.2 + 250) * failed
    assert xlrel.burnin_cost(0, "weibull(0.2, 120)", "weibull(0.2, 900)", 200, *COSTS) == pytest.approx(
        expected, rel=1e-9
    )


def test_a_sharp_bump_is_not_missed():
    def alive(time):
        return 0.1 * stats.norm.sf(time, 77.7, 0.01) + 0.9

    served = integrate.quad(alive, 5, 205, points=[77.6, 77.7, 77.8])[0]
    got = xlrel.burnin_cost(
        5, "never", "mixture(0.1, normal(77.7, 0.01), 0.9, never)", 200, *COSTS, 1, output="warranty_cost"
    )
    assert got == pytest.approx(250 * (1 - served / 200), rel=1e-8)


def test_as_printed_never_repairs_the_units_that_outlive_the_warranty():
    assert xlrel.burnin_cost(0, "exponential(50)", "never", 200, *COSTS) == pytest.approx(100 + 50 * 4)
    assert xlrel.burnin_cost(0, "exponential(50)", "never", 200, *COSTS, as_printed=True) == pytest.approx(100)


def test_the_example_in_the_manual():
    best = dict(xlrel.burnin_opt(*EXAMPLE, output="all"))
    assert [round(best["time"], 1), round(best["total_cost"], 2), round(best["no_burnin_cost"], 2)] == [
        187.9,
        253.16,
        255.62,
    ]


def test_no_time_on_a_fine_grid_is_cheaper(random):
    grid = np.concatenate([[0], np.geomspace(1e-4, 600, 3000)])
    for _ in range(25):
        bumps = [f"normal({random.uniform(5, 150):.1f}, {random.uniform(0.3, 4):.1f})" for _ in range(2)]
        fatal = f"mixture(0.04, {bumps[0]}, 0.06, {bumps[1]}, 0.9, weibull({random.uniform(0.4, 3):.2f}, 9000))"
        repairable = f"weibull({random.uniform(0.3, 1.5):.2f}, {random.uniform(200, 5000):.0f})"
        product = (repairable, fatal, 200, 100, 1, random.uniform(0.05, 0.6), 10, 40, 800, random.random())
        best = dict(xlrel.burnin_opt(*product, output="all"))
        assert best["total_cost"] <= xlrel.burnin_cost(grid, *product).min() * (1 + 1e-10)
        assert best["total_cost"] == pytest.approx(xlrel.burnin_cost(best["time"], *product), rel=1e-9)


@pytest.mark.parametrize("life", ["exponential(1000)", "weibull(2, 1000)", "never"])
def test_burn_in_never_pays_without_early_failures(life):
    assert xlrel.burnin_opt(life, life, 200, *COSTS) == 0


def test_free_burn_in_with_a_falling_hazard_has_no_optimum():
    assert refusal(xlrel.burnin_opt, "weibull(0.5, 100)", "never", 200, 100, 0, 0, 0, 40, 0).startswith("#NUM!")


@pytest.mark.parametrize("policy", ["replace", "renewing"])
def test_replacement_against_simulated_customers(random, policy):
    product = (15, "weibull(0.5, 120)", "weibull(0.6, 500)", 200, *COSTS)
    making, customers = xlrel.burnin_cost(*product, output="manufacturing_cost"), 400_000
    cost, left, active = np.zeros(customers), np.full(customers, 200.0), np.arange(customers)
    while len(active):
        life = 500 * ((15 / 500) ** 0.6 + random.exponential(size=len(active))) ** (1 / 0.6) - 15
        served, dies = np.minimum(life, left[active]), life < left[active]
        cost[active] += 50 * random.poisson(((15 + served) / 120) ** 0.5 - (15 / 120) ** 0.5) + dies * (making + 40)
        left[active] -= served * (policy == "replace")
        active = active[dies]
    got = xlrel.burnin_cost(*product, policy=policy, output="warranty_cost")
    assert got == pytest.approx(cost.mean(), abs=4 * cost.std() / customers**0.5)


def test_replacement_with_a_gamma_life_has_a_closed_form():
    renewals = 200 / 30 / 2 - (1 - np.exp(-2 * 200 / 30)) / 4
    got = xlrel.burnin_cost(0, "exponential(50)", "gamma(2, 30)", 200, *COSTS, policy="replace", output="warranty_cost")
    assert got == pytest.approx(140 * renewals + 50 * 4, rel=5e-6)


@pytest.mark.parametrize("policy", ["replace", "renewing"])
@pytest.mark.parametrize("fatal", ["weibull(0.4, 3000)", "mixture(0.1, normal(8, 1), 0.2, normal(60, 2), 0.7, never)"])
def test_the_optimum_under_replacement(policy, fatal):
    product = ("weibull(0.5, 120)", fatal, 200, 100, 1, 0.2, 10, 400, 0, 0, policy)
    costs = xlrel.burnin_cost(np.linspace(0, 500, 251), *product)
    best = dict(xlrel.burnin_opt(*product, "all"))
    assert best["total_cost"] <= costs.min() * (1 + 1e-5) and best["time"] == pytest.approx(2 * costs.argmin(), abs=2)


def test_the_paper_has_no_replacement_to_print():
    assert "only the rebate" in refusal(xlrel.burnin_opt, *EXAMPLE, "replace", as_printed=True)


def test_warranty_and_burn_in_together():
    warranties, sales, times = [4380, 8760, 17520, 35040], [8000, 10000, 11500, 12000], np.linspace(0, 600, 601)
    profits = [
        sold * (450 - xlrel.burnin_cost(times, *EXAMPLE[:2], w, *EXAMPLE[3:])) for w, sold in zip(warranties, sales)
    ]
    offer, time = np.unravel_index(np.argmax(profits), (4, 601))
    best = dict(xlrel.burnin_profit_opt(*EXAMPLE[:2], warranties, sales, 450, *EXAMPLE[3:], output="all"))
    assert list(best.values()) == [warranties[offer], pytest.approx(time, abs=1), pytest.approx(np.max(profits))]


def test_a_life_that_is_most_likely_to_end_at_once():
    start, end = (1 - 10 / 20000) ** 2, (1 - 8770 / 20000) ** 2
    expected = (102 + 0.3 * 20000 / 3 * (1 - start**1.5) + 250 * (start - end)) / start
    assert xlrel.burnin_cost(10, "never", "triangular(0, 0, 20000)", 8760, *COSTS) == pytest.approx(expected, rel=1e-9)


def test_a_warranty_with_no_finite_cost_loses():
    terms = 600, 200, 1, 1, 15, 120, 0, 0, "renewing"
    assert xlrel.burnin_profit_opt("never", "uniform(40, 60)", [12, 36, 120], [10, 12, 99], *terms) == 36
    assert "none of the warranties" in refusal(xlrel.burnin_profit_opt, "never", "uniform(40, 60)", 120, 99, *terms)


@pytest.mark.parametrize("fatal", ["gamma(0.35, 30000)", "mixture(0.1, uniform(160, 480), 0.9, exponential(130000))"])
def test_free_units_whose_hazard_never_rises_have_no_optimum(fatal):
    # The cost falls to a level. Where the last unit dies is the end of the search, not a best time.
    assert "never rises again" in refusal(xlrel.burnin_opt, "never", fatal, 1000, 0, 0, 0, 0, 300, 450)


def test_free_units_that_wear_out_have_one():
    given = "never", "competing(weibull(0.4, 300000), weibull(3, 5000))", 1000, 0, 0, 0, 0, 300, 450
    times = np.geomspace(1, 5000, 4000)
    assert xlrel.burnin_opt(*given) == pytest.approx(times[xlrel.burnin_cost(times, *given).argmin()], rel=3e-3)
