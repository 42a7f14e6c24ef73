"""The templates that put bounds on a fit."""

import numpy as np
import pytest
from scipy import stats
from support import ROOT, filled_in, named, sentence, stored

import xlrel

FIVE = {"times": [12, 31, 45, 70, 160], "failed": [], "counts": []}


def test_the_sentence_gives_the_chosen_life_with_its_lower_bound(tmp_path):
    path, problems = filled_in(tmp_path, "life-data.xlsx", FIVE, family="lognormal", probability=0.05, confidence=0.8)
    logs = np.log(FIVE["times"])

    def exact(share, level):
        return np.exp(logs.mean() + stats.sem(logs) * stats.nct.ppf(level, 4, stats.norm.ppf(share) * 5**0.5))

    bounds = [named(path, f"result_{name}") for name in ("b_life_lower", "b10_lower", "b10_upper")]
    assert (problems, bounds) == ([], pytest.approx([exact(0.05, 0.1), exact(0.1, 0.1), exact(0.1, 0.9)], 1e-4))
    assert (
        f"5% of the units fail by {np.exp(logs.mean() - 1.644854 * logs.std()):.2f} h, and the lower bound is "
        f"{bounds[0]:.3f} h" in sentence(path)[0]
    )
    assert f"lognormal: mu {logs.mean():.3f}, sigma {logs.std():.4f}" in stored(path).values()


def test_families_that_fit_alike_are_named_with_their_spread(tmp_path):
    times = [500, 600, 700, 800, 650, 720]
    path, _ = filled_in(tmp_path, "life-data.xlsx", {**FIVE, "times": times})
    lives = [xlrel.life_quantile(0.1, times, family=each) for each in ("weibull", "lognormal", "normal")]
    said = named(path, "result_families")
    assert said.startswith("The data cannot tell") and f"from {min(lives):.1f} h to {max(lives):.1f} h" in said


def test_a_known_shape_gives_chi_squared_bounds(tmp_path):
    path, problems = filled_in(tmp_path, "life-data.xlsx", FIVE, shape=2)
    square = 2 * np.sum(np.square(FIVE["times"])) / stats.chi2.ppf(0.95, 10)
    assert (problems, named(path, "result_b10_lower")) == ([], pytest.approx((square * -np.log(0.9)) ** 0.5))
    assert named(path, "result_reliability_lower") == pytest.approx(np.exp(-(100**2) / square))


@pytest.mark.parametrize("settings", [{"method": "rrx"}, {"family": "mixed", "mission_time": ""}])
def test_a_fit_without_bounds_says_so(tmp_path, settings):
    log = {**FIVE, "times": [105, 112, 118, 127, 140, 161, 230, 250, 265, 290, 330]}
    path, problems = filled_in(tmp_path, "life-data.xlsx", log, **settings)
    assert (problems, named(path, "result_b10_lower")) == ([], "none") and "no bounds" in sentence(path)[0]


def test_since_and_entry_reach_the_fit(tmp_path):
    more = {"since": [0, 20, None, None, 100], "entry": [None, None, 30, 5, None]}
    path, problems = filled_in(tmp_path, "life-data.xlsx", FIVE | more, family="weibull")
    assert (problems, named(path, "result_b10_upper")) == (
        [],
        pytest.approx(xlrel.life_quantile(0.1, FIVE["times"], output="upper", **more)),
    )


def test_the_paper_is_ruled_where_its_labels_say():
    cells = stored(ROOT / "templates/life-data.xlsx", "Plot")
    rules = {value: cells[f"D{address[1:]}"] for address, value in cells.items() if str(value).endswith("%")}
    scores = np.log(-np.log1p(-np.array([float(label[:-1]) for label in rules]) / 100))
    assert len(rules) > 4 and list(rules.values()) == pytest.approx((scores - scores[0]) / np.ptp(scores))


def test_the_safe_reserve_is_enough_as_often_as_it_says(tmp_path):
    """One period, so each unit's chance of return has a closed form under the calibrated weights."""
    chart = {"shipped": [2000], "returns": [6]}
    settings = {"family": "exponential", "ages": "end", "warranty": 11, "repair_cost": 100}
    rates = stats.gamma.ppf((np.arange(2000) + 0.5) / 2000, 6 + 0.997 / 2) / 2000
    within = stats.binom.cdf(np.arange(200)[:, None], 1994, -np.expm1(-10 * rates)).mean(axis=1)
    path, problems = filled_in(tmp_path, "warranty-forecast.xlsx", chart, budget=600 + 7000, confidence=0.8, **settings)
    assert (problems, named(path, "result_safe_reserve")) == ([], 100 * np.argmax(within >= 0.8))
    assert named(path, "result_chance_enough") == round(within[70], 2)
    assert f"To be 80% sure, reserve ${named(path, 'result_safe_reserve'):,}" in sentence(path)[0]


def test_a_bad_claim_is_named(tmp_path):
    claims = {"ship_dates": [46030, 46040], "return_dates": [46050, 46035]}
    path, problems = filled_in(tmp_path, "warranty-forecast.xlsx", claims, first_day=46023)
    assert problems and "row 2 was returned before it was shipped" in sentence(path)[1]


@pytest.mark.parametrize("failure", ["fatal", "repairable"])
def test_the_test_log_shows_the_doubt_in_the_burn_in(tmp_path, failure):
    log = {"times": [5, 30, 90, 400], "failed": ["F", "F", "F", "S"], "counts": [1, 1, 1, 60]}
    path, problems = filled_in(
        tmp_path, "burn-in.xlsx", log, log_failure=failure, repairable="never", fatal="never", setup_cost=4
    )
    draws = [[each] for each in xlrel.dist_draws(*log.values(), "defective", 100)]
    terms = *(("never", draws) if failure == "fatal" else (draws, "never")), 8760, 200, 4, 0.01, 15, 120, 450, 1
    best, times = xlrel.burnin_opt(*terms), np.arange(0.0, 600, 3)
    means = xlrel.burnin_cost([times.tolist()], *terms).mean(axis=0)
    assert problems == [] and 0 < named(path, "result_chance_pays") == np.mean(best > 0) < 1
    assert named(path, "result_time_p95") == pytest.approx(np.quantile(best, 0.95))
    assert named(path, "result_robust_time") == pytest.approx(times[means.argmin()], abs=4)
    assert named(path, "result_robust_cost") == pytest.approx(means.min(), abs=0.01)


def test_burn_in_needs_no_log(tmp_path):
    path, problems = filled_in(tmp_path, "burn-in.xlsx", {"times": [], "failed": [], "counts": []})
    assert (problems, named(path, "result_chance_pays")) == ([], "none")


@pytest.mark.parametrize("both", [False, True])
def test_an_oven_log_is_carried_to_use(tmp_path, both):
    """Each pair lies a factor 2 either side of an exact law."""
    celsius, stress = np.repeat([[85, 125, 125], [10, 10 + 5 * (not both), 20]], 2, axis=1)
    factors = (stress / 5) ** 3 * (xlrel.af_arrhenius(0.5, 55, celsius) if both else 1)
    log = {"times": 1e6 / factors * np.tile([0.5, 2], 3), "failed": [], "counts": [], "stress": stress}
    log["celsius"] = celsius if both else []
    path, problems = filled_in(
        tmp_path, "accelerated-life.xlsx", log, use_stress=5, family="lognormal", probability=0.5
    )
    figures = [named(path, f"result_{name}") for name in ("b_life", "exponent", "shape", "acceleration")]
    assert (problems, figures) == ([], pytest.approx([1e6, 3, np.log(2), factors[-1]]))
    lower = "none" if both else pytest.approx(4 ** named(path, "result_exponent_lower"))
    assert named(path, "result_acceleration_lower") == lower


def test_the_test_plan_takes_that_factor_and_has_an_mtbf_plan_with_two_risks(tmp_path):
    goals = {"reliability": np.exp(-0.1), "good_reliability": np.exp(-0.05), "life": 100, "producer_risk": 0.2}
    path, problems = filled_in(tmp_path, "test-plan.xlsx", model="factor", factor=26.9, **goals)
    figures = [
        named(path, f"result_{name}") for name in ("acceleration", "mtbf_two_risk_failures", "mtbf_two_risk_time")
    ]
    assert (problems, figures) == ([], pytest.approx([26.9, 9, 500 * stats.chi2.ppf(0.9, 20)]))


def test_one_failure_comes_with_a_caution(tmp_path):
    path, _ = filled_in(tmp_path, "life-data.xlsx", {"times": [410, 1000], "failed": [1, 0], "counts": [1, 19]})
    assert named(path, "result_families").startswith("With one failure")


def test_a_stress_that_lengthens_life_comes_with_a_caution(tmp_path):
    log = {"times": [100, 200, 700, 900], "failed": [], "counts": [], "celsius": [85, 85, 125, 125]}
    assert "does not show that more stress" in stored(filled_in(tmp_path, "accelerated-life.xlsx", log)[0])["B6"]
