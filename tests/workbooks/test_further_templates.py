import numpy as np
import pytest
from scipy import stats
from support import ROOT, filled_in, named, sentence, stored

import xlrel


def test_the_cost_table_follows_the_chosen_test_length(tmp_path):
    path, problems = filled_in(tmp_path, "validation-cost.xlsx", shape=1.5, max_lives=3)
    totals = [
        value for address, value in stored(path, "Costs").items() if address[0] == "F" and not isinstance(value, str)
    ]
    assert problems == [] and min(totals) == pytest.approx(named(path, "best_total_cost"))
    assert sentence(path)[0].startswith("Test 25 samples for 1.77 lives")


def test_risk_follows_the_first_sheet_and_a_pasted_distribution(tmp_path):
    certain = {
        f"{name}_{way}": ""
        for name in ("test_hours", "labor_rate", "unit_cost", "repair_cost")
        for way in ("fall", "rise")
    }
    path, problems = filled_in(
        tmp_path, "validation-cost.xlsx", repair_cost=45, units_distribution="uniform(380000, 420000)", **certain
    )
    # At 400,000 units this is the paper's exposure: 187,959 of testing and 165,025 of warranty.
    assert (problems, named(path, "result_largest_risk")) == ([], "Production volume")
    assert named(path, "result_cost_p95") == pytest.approx(187959 + 165025 * 418 / 400, abs=3)


def test_the_best_warranty_is_the_tables_best(tmp_path):
    offers = {"warranties": [1000, None, 5000], "sales": [100, None, 200]}
    path, problems = filled_in(
        tmp_path, "burn-in.xlsx", offers, repairable="never", fatal="exponential(10000)", policy="replace"
    )
    assert (problems, named(path, "best_warranty")) == ([], 1000)
    assert named(path, "best_profit") == pytest.approx(100 * (450 - 200 - 320 * 0.1))


def test_the_plans(tmp_path):
    path, problems = filled_in(
        tmp_path, "test-plan.xlsx", reliability=0.9, prior_a=500, model="power", exponent=2, test_stress=120
    )
    figures = [
        named(path, f"result_{name}")
        for name in ("success_run_samples", "extended_samples", "bayesian_samples", "acceleration")
    ]
    assert (problems, figures) == ([], [22, 6, 0, 9])
    assert named(path, "result_pass_chance") == pytest.approx(0.98**22)  # a fifth of the failures
    assert named(path, "result_mtbf_time") == pytest.approx(10000 * np.log(0.1) / np.log(0.9))


def test_an_unknown_acceleration_model_is_not_taken_for_none(tmp_path):
    path, problems = filled_in(tmp_path, "test-plan.xlsx", model="eyring")
    assert problems and "model must be" in sentence(path)[1]


def test_every_method_that_aims_at_the_target_meets_it(tmp_path):
    path, problems = filled_in(tmp_path, "allocation-methods.xlsx", target=0.9)
    methods = "equal", "weighted", "arinc", "feasibility", "karmiol", "bracha", "min_effort", "mettas"
    assert problems == [] and [np.prod(named(path, f"result_{each}")) for each in methods] == pytest.approx([0.9] * 8)


def test_a_missing_weight_is_not_skipped(tmp_path):
    path, problems = filled_in(tmp_path, "allocation-methods.xlsx", {"weights": [1, 1, 1]})
    assert problems and "fill every yellow cell" in sentence(path)[1]


def test_life_data_takes_2000_rows(tmp_path, random):
    times = random.lognormal(5, 0.6, 2000)
    path, problems = filled_in(tmp_path, "life-data.xlsx", {"times": times, "failed": [], "counts": []})
    mu, sigma = np.log(times).mean(), np.log(times).std()
    assert (problems, named(path, "result_family")) == ([], "lognormal")
    assert named(path, "result_parameter_values") == pytest.approx([mu, sigma])
    assert named(path, "result_b10") == pytest.approx(stats.lognorm.ppf(0.1, sigma, scale=np.exp(mu)))
    assert {times.min(), times.max()} <= set(stored(path, "Plot").values())


@pytest.mark.parametrize("family", ["best", "weibull", "normal"])
def test_life_data_with_one_failure(tmp_path, family):
    log = {"times": [50, 100], "failed": ["F", "S"], "counts": [1, 30]}
    path, problems = filled_in(tmp_path, "life-data.xlsx", log, family=family)
    assert problems == [] and "10% of the units fail by" in sentence(path)[0]


def test_life_data_with_no_failure_says_so(tmp_path):
    path, _ = filled_in(tmp_path, "life-data.xlsx", {"times": [50], "failed": ["S"], "counts": [9]})
    assert "there is no failure" in sentence(path)[1]


def test_the_reserve_covers_every_warranty_to_its_end(tmp_path):
    """One period in which a tenth came back, and one planned shipment."""
    chart = {"shipped": [1000, 500], "returns": [100]}
    path, problems = filled_in(
        tmp_path, "warranty-forecast.xlsx", chart, family="exponential", warranty=3, periods=1, budget=20000
    )
    expected = 900 * (1 - 0.9**2) + 500 * (1 - 0.9**3)
    assert (problems, named(path, "result_reserve")) == ([], pytest.approx(150 * expected))
    assert named(path, "result_surplus") == pytest.approx(20000 - 150 * (100 + expected))
    assert "more than the budget has left" in sentence(path)[0]


def test_the_forecast_takes_60_periods(tmp_path):
    returns = [5 if 0 <= column - row < 24 else None for row in range(60) for column in range(60)]
    path, problems = filled_in(
        tmp_path, "warranty-forecast.xlsx", {"shipped": [5000] * 60, "returns": returns}, periods=60
    )
    assert problems == [] and xlrel.dist_r(named(path, "result_life"), 24) == pytest.approx(1 - 120 / 5000, abs=2e-4)
    assert named(path, "result_returns") == pytest.approx(5 * 23 * 24 / 2, rel=0.02)


@pytest.mark.parametrize(
    ("template", "settings", "complaint"),
    [
        ("warranty-forecast.xlsx", {"repair_cost": -150}, "repair_cost must be at least 0."),
        ("warranty-forecast.xlsx", {"budget": "", "warranty": ""}, "warranty is blank. budget is blank."),
        ("warranty-forecast.xlsx", {"Returns!C66": 100}, "There is room for 60 periods"),
        ("test-plan.xlsx", {"samples": 2.5}, "samples must be a whole number"),
        ("life-data.xlsx", {"confidence": 90}, "type 90% or 0.9"),
        ("life-data.xlsx", {"Data!B2005": 100}, "There is room for 2,000 rows"),
        ("warranty-allocation.xlsx", {"Structures!B45": "one more"}, "There is room for 40 components"),
    ],
)
def test_a_bad_input_that_no_formula_fails_on_is_still_reported(tmp_path, template, settings, complaint):
    path, problems = filled_in(tmp_path, template, **settings)
    answer, status = sentence(path)
    assert problems and answer.startswith("No answer") and complaint in status


def test_the_sentence_does_not_round_the_requirement(tmp_path):
    path, _ = filled_in(tmp_path, "test-plan.xlsx", confidence=0.975, reliability=0.9725)
    assert sentence(path)[0].startswith("To demonstrate 97.25% at 97.5% confidence, test 133 samples")


def test_a_higher_requirement_alone_still_gives_every_plan(tmp_path):
    path, problems = filled_in(tmp_path, "test-plan.xlsx", reliability=0.999)
    assert (problems, named(path, "result_success_run_samples"), named(path, "result_two_risk_failures")) == (
        [],
        2302,
        2,
    )


@pytest.mark.parametrize("settings", [{"returns": [100], "periods_seen": 2}, {"returns": [100, 0], "layout": "age"}])
def test_a_last_period_with_no_return_counts(tmp_path, settings):
    settings = dict(settings)
    chart = {"shipped": [1000], "returns": settings.pop("returns")}
    path, problems = filled_in(tmp_path, "warranty-forecast.xlsx", chart, family="exponential", ages="end", **settings)
    assert (problems, named(path, "result_life")) == ([], "exponential(19)")
    assert sentence(path)[0].startswith("After 2 periods")


def test_returns_by_age_are_totalled_by_period(tmp_path):
    chart = {"shipped": [1000, 1000], "returns": [1, 2, *[None] * 58, 4]}
    path, problems = filled_in(tmp_path, "warranty-forecast.xlsx", chart, layout="age")
    assert (problems, named(path, "returned")) == ([], [1, 6])


def test_a_burn_in_longer_than_the_warranty_comes_with_a_caution(tmp_path):
    lives = {"repairable": "mixture(0.9, weibull(3, 5000), 0.1, never)", "fatal": "never"}
    path, _ = filled_in(tmp_path, "burn-in.xlsx", running_cost=0.001, **lives)
    assert "That is longer than the" in sentence(path)[0]
    assert named(ROOT / "templates/burn-in.xlsx", "result_caution") == "none"


def test_life_data_ranks_only_the_families_that_best_considers(tmp_path):
    path, _ = filled_in(tmp_path, "life-data.xlsx", {"times": [500, 600, 700, 800], "failed": [], "counts": []})
    assert named(path, "result_b10") == pytest.approx(500, rel=0.03)
    assert "exponential" not in stored(path).values()
