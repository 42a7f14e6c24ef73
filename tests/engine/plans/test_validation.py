import numpy as np
import pytest
from support import refusal

import xlrel

CD_RADIO = (0.9, 1200, 40, 40000, 25, 1500, 120, 200000, 90, 3, 15)  # Kleyner, Sandborn and Boyle


def total_cost(
    n, confidence, hours, labor, chamber, capacity, unit, harness, units, repair, warranty, life, shape=1, lives=1
):
    reliability = (1 - confidence) ** (1 / (n * lives**shape))
    testing = np.ceil(n / capacity) * hours * lives * (labor + chamber / 8760) + n * (unit + harness)
    return testing + units * repair * (1 - reliability ** ((warranty / life) ** shape))


def random_programme(random):
    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    lab = spread(10, 5000), spread(1, 100), spread(100, 1e5), int(spread(1, 200)), spread(5, 5000), spread(1, 200)
    return random.uniform(0.5, 0.99), *lab, int(spread(10, 1e6)), spread(1, 500), spread(1, 20), spread(2, 15)


def test_the_papers_optimum_as_printed():
    plan = dict(xlrel.validation_opt(*CD_RADIO, "all", as_printed=True))
    assert (plan["samples"], round(plan["reliability"], 3)) == (25, 0.912)


def test_the_corrected_optimum_and_its_saving():
    plan = dict(xlrel.validation_opt(*CD_RADIO, "all"))
    assert (plan["samples"], plan["chambers"], round(plan["reliability"], 3)) == (50, 2, 0.955)
    assert plan["total_cost"] == pytest.approx(total_cost(50, *CD_RADIO))
    at_99 = xlrel.validation_cost(230, *CD_RADIO[1:7]) + xlrel.warranty_cost(230, 0.9, *CD_RADIO[7:])
    assert at_99 - plan["total_cost"] == pytest.approx(590415, abs=1)


def test_the_optimum_is_the_least_of_every_sample_size(random):
    every = np.arange(1, 60_000)
    for _ in range(200):
        programme, shape = random_programme(random), random.uniform(0.5, 2)
        assert xlrel.validation_opt(*programme, shape=shape) == every[np.argmin(total_cost(every, *programme, shape))]


def test_there_is_no_cap_on_the_sample_size():
    programme = (0.9, 1, 1, 0, 1000, 0.01, 0, 1e9, 100, 3, 15)
    every = np.arange(1_900_000, 2_200_000)
    best = total_cost(every, *programme).min()
    assert xlrel.validation_opt(*programme, "total_cost") == pytest.approx(best, rel=1e-9)


def test_free_testing_has_no_optimum():
    assert refusal(xlrel.validation_opt, 0.9, 0, 0, 0, 25, 0, 0, 1000, 90, 3, 15).startswith("#NUM!")


def test_sample_size_and_test_length_together(random):
    counts, lengths = np.arange(1, 2500)[:, None], np.linspace(0, 1, 300)
    for _ in range(40):
        programme, shape, longest = random_programme(random), random.uniform(0.5, 4), random.uniform(1, 6)
        plan = dict(xlrel.validation_opt(*programme, "all", shape, longest))
        assert 1 <= plan["lives"] <= longest
        assert plan["total_cost"] == pytest.approx(total_cost(plan["samples"], *programme, shape, plan["lives"]))
        assert plan["total_cost"] <= total_cost(counts, *programme, shape, longest**lengths).min() * (1 + 1e-9)


def test_risk_against_a_table_of_trials_and_sample_sizes(random):
    trials, counts = 30_000, np.arange(1, 200)
    units, repair = random.triangular(1e5, 2e5, 4e5, (trials, 1)), random.lognormal(4.4, 0.5, (trials, 1))
    life, labor = random.uniform(8, 20, (trials, 1)), random.gamma(16, 2.5, (trials, 1))
    table = total_cost(counts, 0.9, 1200, labor, 40000, 25, 1500, 120, units, repair, 3, life)
    best, own = table.mean(axis=0).argmin(), counts[table.argmin(axis=1)]
    uncertain = "triangular(1e5, 2e5, 4e5)", "lognormal(4.4, 0.5)", 3, "uniform(8, 20)"
    risk = dict(xlrel.validation_risk(0.9, 1200, "gamma(16, 2.5)", 40000, 25, 1500, 120, *uncertain, "all"))
    assert [risk["samples"], risk["samples_p05"], risk["samples_p95"]] == [
        counts[best],
        *np.quantile(own, [0.05, 0.95]),
    ]
    costs = [table[:, best].mean(), *np.quantile(table[:, best], [0.05, 0.5, 0.95])]
    assert [risk[f"cost_{figure}"] for figure in ("mean", "p05", "p50", "p95")] == pytest.approx(costs, rel=0.015)
    assert risk["chance_optimal"] == pytest.approx(np.mean(own == counts[best]), abs=0.015)


def test_risk_with_nothing_uncertain_is_the_plain_optimum():
    risk = dict(xlrel.validation_risk(*CD_RADIO, "all"))
    assert (risk["samples"], risk["chance_optimal"], round(risk["cost_p95"])) == (50, 1, 352984)


def test_risk_depends_on_its_seed_alone():
    inputs = (*CD_RADIO[:8], "lognormal(4.4, 0.5)", 3, 15, "cost_p95", 100)
    first, second = (xlrel.validation_risk(*inputs, seed) for seed in (1, 2))
    assert first != second and xlrel.validation_risk(*inputs, 1, 1 + 1e-15) == pytest.approx(first, rel=1e-12)


def test_an_impossible_draw_names_its_input():
    assert refusal(xlrel.validation_risk, *CD_RADIO[:8], "normal(90, 60)", 3, 15).startswith("#NUM! repair_cost drew -")
    assert "trials is 1000001" in refusal(xlrel.validation_risk, *CD_RADIO, trials=1_000_001)
