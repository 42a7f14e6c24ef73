from itertools import product

import numpy as np
import pytest
from support import cell, refusal

import xlrel

BRIDGE = "network(in>a, in>b, a>d, b>e, a>c, b>c, c>d, c>e, d>out, e>out)"


def test_weighted_methods_meet_the_target_in_proportion(random):
    ratings = random.integers(1, 11, (6, 4))
    methods = [
        (xlrel.alloc_weighted(0.9, ratings[:, 0]), ratings[:, 0]),
        (xlrel.alloc_arinc(0.9, ratings[:, 1] * 1e-6), ratings[:, 1]),
        (xlrel.alloc_feasibility(0.9, ratings), [a * b * c * d for a, b, c, d in ratings]),
        (xlrel.alloc_karmiol(0.9, ratings), [a + b + c + d for a, b, c, d in ratings]),
        (xlrel.alloc_bracha(0.9, ratings), [a * (b + c + d) for a, b, c, d in ratings]),
    ]
    for goals, weights in methods:
        assert goals.prod() == pytest.approx(0.9)
        assert np.log(goals) / np.log(goals[0]) == pytest.approx(np.divide(weights, weights[0]))


def test_ratings_keep_their_gaps_and_must_be_complete():
    rows = [[1, 1, 1, 1], [None] * 4, [1, 1, 1, 1]]
    assert cell("ALLOC_KARMIOL", 0.25, rows) == [[0.5], [""], [0.5]]
    assert "position 1" in refusal(xlrel.alloc_karmiol, 0.9, [[1, None, 1, 1]])
    assert "(row 2, column 3) is 11" in refusal(xlrel.alloc_karmiol, 0.9, [[1, 1, 1, 1], [1, 1, 11, 1]])


def test_minimum_effort_raises_the_weakest_to_one_level(random):
    for _ in range(100):
        present, target = random.uniform(0.7, 1, 5) * (random.random(5) > 0.1), random.uniform(0.3, 0.95)
        goals = xlrel.alloc_min_effort(target, present)
        assert goals.prod() == pytest.approx(max(target, present.prod()))
        assert goals == pytest.approx(np.maximum(present, goals.min()))


def test_redundancy_against_every_plan(random):
    plans = np.array(list(product(range(1, 13), repeat=4)))
    for trial in range(100):
        reliabilities, costs = random.uniform(0.2, 0.99, 4), random.uniform(1, 6, 4).round(trial % 3)
        budget = costs.sum() + random.integers(0, 12) * costs.min()
        best = (1 - (1 - reliabilities) ** plans[plans @ costs <= budget + 1e-9]).prod(axis=1).max()
        copies = xlrel.alloc_redundancy(budget, reliabilities, costs)
        assert copies @ costs <= budget + 1e-9
        assert (1 - (1 - reliabilities) ** copies).prod() == pytest.approx(best, rel=1e-12)


def test_redundancy_of_60_stages_against_a_table_of_budgets(random):
    reliabilities, costs, budget = random.uniform(0.5, 0.99, 60), random.integers(1, 40, 60), 4000
    best = np.zeros(budget + 1)
    for reliability, cost in zip(reliabilities, costs):
        options = [
            np.append([-np.inf] * n * cost, best[: -n * cost]) + np.log1p(-((1 - reliability) ** n))
            for n in range(1, 30)
        ]
        best = np.max(options, axis=0)
    copies = xlrel.alloc_redundancy(budget, reliabilities, costs)
    assert np.log1p(-((1 - reliabilities) ** copies)).sum() == pytest.approx(best[-1], rel=1e-10)


def test_redundancy_at_its_edges():
    assert xlrel.alloc_redundancy(0.3, [0.9, 0.9], [0.1, 0.2]).tolist() == [1, 1]
    assert xlrel.alloc_redundancy(50, [1, 0.5], [1, 1]).tolist() == [1, 49]
    assert "already costs 3" in refusal(xlrel.alloc_redundancy, 2, [0.9, 0.9], [1, 2])


def effort(goals, current, maximum, feasibility):
    return np.exp((1 - feasibility) * (goals - current) / (maximum - goals))


@pytest.mark.parametrize("structure", [BRIDGE, "series(a, b, c, d, e)", "series(a, kofn(2, b, c, d), parallel(d, e))"])
def test_mettas_meets_the_conditions_for_an_optimum(random, structure):
    names = list("abcde")
    for share in 0.01, 0.3, 0.7, 0.9, 0.99:
        current, maximum, feasibility = (
            random.uniform(0.6, 0.9, 5),
            random.uniform(0.95, 1, 5),
            random.uniform(0, 0.95, 5),
        )
        low, high = (xlrel.rbd_reliability(structure, names, each) for each in (current, maximum))
        goals = xlrel.alloc_mettas(
            target := low + share * (high - low), structure, names, current, maximum, feasibility
        )
        assert xlrel.rbd_reliability(structure, names, goals) == pytest.approx(target, rel=1e-12)
        marginal = (
            effort(goals, current, maximum, feasibility)
            * (1 - feasibility)
            * (maximum - current)
            / (maximum - goals) ** 2
        )
        prices = marginal / xlrel.rbd_importance(structure, names, goals)
        assert prices[goals > current + 1e-9] == pytest.approx(prices.min(), rel=1e-3)


def test_mettas_finds_the_global_optimum_of_a_parallel_pair(random):
    for _ in range(15):
        current, maximum, feasibility = (
            random.uniform(0.3, 0.8, 2),
            random.uniform(0.97, 1, 2),
            random.uniform(0.5, 0.99, 2),
        )
        allowed = (1 - current).prod() * random.uniform(0.05, 0.9)
        first = np.linspace(current[0], min(1 - allowed / (1 - current[1]), maximum[0] - 1e-4), 20_000)
        grid = np.column_stack([first, 1 - allowed / (1 - first)])
        least = effort(grid[grid[:, 1] < maximum[1] - 1e-3], current, maximum, feasibility).sum(axis=1).min()
        goals = xlrel.alloc_mettas(1 - allowed, "parallel(a, b)", ["a", "b"], current, maximum, feasibility)
        assert effort(goals, current, maximum, feasibility).sum() <= least * (1 + 1e-9)


def test_mettas_at_its_edges():
    def goals(target, maximum):
        return xlrel.alloc_mettas(target, "series(a, b)", list("abc"), [0.9] * 3, maximum, [0.5] * 3)

    assert goals(0.8, [1, 1, 1]).tolist() == [0.9] * 3
    assert goals(0.855, [0.9, 1, 1]) == pytest.approx([0.9, 0.95, 0.9])
    assert "only approaches 0.9801" in refusal(goals, 0.99, [0.99] * 3)


def test_mettas_never_returns_a_guess(monkeypatch):
    monkeypatch.setattr("xlrel.engine.allocation.mettas._Problem.improved", lambda self, start: start)
    assert "did not converge" in refusal(
        xlrel.alloc_mettas, 0.9, "series(a, b)", ["a", "b"], [0.7, 0.9], [1, 1], [0.1, 0.9]
    )
