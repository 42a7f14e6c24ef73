import numpy as np
import pytest
from scipy import optimize, stats
from support import cell, refusal

import xlrel

MODELS = {
    "weibull": (("shape", "scale"), lambda shape, scale: stats.weibull_min(shape, scale=scale)),
    "lognormal": (("mu", "sigma"), lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu))),
    "exponential": (("mean",), lambda mean: stats.expon(scale=mean)),
    "normal": (("mean", "sd"), stats.norm),
    "defective": (("shape", "scale", "fraction"), lambda shape, scale, _: stats.weibull_min(shape, scale=scale)),
}


def loglik(family, parameters, times, failed, counts, since):
    life, fraction = MODELS[family][1](*parameters), parameters[2] if family == "defective" else 1
    with np.errstate(all="ignore"):
        lost = np.where(np.isnan(since), life.logpdf(times), np.log(life.cdf(times) - life.cdf(since)))
        return counts @ np.where(failed, np.log(fraction) + lost, np.log(1 - fraction + fraction * life.sf(times)))


def field_data(random, inspected):
    """Six units in ten never fail, and each is watched for its own time."""
    lives = np.where(random.random(150) < 0.4, 300 * random.weibull(1.7, 150), np.inf)
    watched = random.uniform(200, 1500, 150)
    times, failed, since = np.minimum(lives, watched), lives < watched, np.full(150, np.nan)
    if inspected:
        rows = failed & (random.random(150) < 0.7)
        since[rows] = times[rows] // 100 * 100
        times[rows] = since[rows] + 100
    return times, failed, random.integers(1, 4, 150), since


@pytest.mark.parametrize("inspected", [False, True])
@pytest.mark.parametrize("family", MODELS)
def test_the_fit_is_the_top_and_its_bounds_follow_the_curvature(random, family, inspected):
    data, names = field_data(random, inspected), MODELS[family][0]
    fit = dict(xlrel.dist_fit(*data[:3], family, "all", 0.8, data[3]))
    logged = np.array([name != "mu" and (name, family) != ("mean", "normal") for name in names])
    values = np.array([fit[name] for name in names])

    def height(x):
        return loglik(family, np.where(logged, values * np.exp(x), values * (1 + x)), *data)

    steps = np.eye(len(names)) * 1e-3
    assert fit["loglik"] == pytest.approx(height(0), rel=1e-10)
    search = optimize.minimize(
        lambda x: -height(x), steps[0] * 200, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-11}
    )
    assert search.x == pytest.approx(0, abs=1e-5)
    hessian = [[(height(u + v) - height(u - v) - height(v - u) + height(-u - v)) / 4e-6 for u in steps] for v in steps]
    reach = stats.norm.ppf(0.9) * np.sqrt(np.diag(np.linalg.inv(np.negative(hessian))))
    for side, sign in ("lower", -1), ("upper", 1):
        expected = values * np.where(logged, np.exp(sign * reach), 1 + sign * reach)
        assert [fit[f"{name}_{side}"] for name in names] == pytest.approx(expected, rel=1e-4)
    k, n = len(names), data[2].sum()
    assert fit["aicc"] == pytest.approx(2 * k - 2 * fit["loglik"] + 2 * k * (k + 1) / (n - k - 1))


@pytest.mark.parametrize("unit", [1e-12, 1e12, 1e150])
@pytest.mark.parametrize("family", MODELS)
def test_the_same_fit_at_any_time_scale(random, family, unit):
    times, failed, counts, since = field_data(random, inspected=family != "weibull")
    plain, scaled = (xlrel.dist_fit(times * each, failed, counts, family, since=since * each) for each in (1, unit))
    assert xlrel.dist_r(scaled, times * unit) == pytest.approx(xlrel.dist_r(plain, times), rel=1e-7)


@pytest.mark.parametrize(
    ("times", "failed", "counts"),
    [
        ([230, 334, 423, 990, 1009, 1510, 50, 900, 2050], [1] * 6 + [0] * 3, [1] * 6 + [900, 790, 7]),
        ([50, 100], [1, 0], [1, 1]),
        ([1, 2, 1e6], [1, 1, 0], [1, 1, 1e9]),
        ([5, 5.000001], [1, 1], [1000, 1]),
        ([1e-9, 1, 1e9], [1, 1, 1], [1, 1, 1]),
        ([24, 48, 48], [1, 1, 0], [500, 3, 10000]),
    ],
)
@pytest.mark.parametrize("family", ["weibull", "lognormal", "normal"])
def test_hostile_data_gets_the_true_maximum(family, times, failed, counts):
    fit = dict(xlrel.dist_fit(times, failed, counts, family, "all"))
    first, second = (fit[name] for name in MODELS[family][0])

    def height(first, second):
        life = MODELS[family][1](first, second)
        return np.dot(counts, np.where(failed, life.logpdf(times), life.logsf(times)))

    # A hundredth of the distribution's own width, in its place and in its spread.
    moved = (first, second * (1 + 0.01 / first)) if family == "weibull" else (first + 0.01 * second, second)
    widened = (first * 1.001, second) if family == "weibull" else (first, second * 1.001)
    assert fit["loglik"] == pytest.approx(height(first, second), rel=1e-7)
    for other in map(np.array, (moved, widened)):
        assert max(height(*other), height(*(2 * np.array([first, second]) - other))) < height(first, second)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (([100, 200], [0, 0]), "there is no failure"),
        (([7, 7, 7],), "all the failures are at the same time"),
        (([9, 8, 9], [1, 0, 0]), "the only failure is at 9, and no unit ran longer"),
        (([5, 9], [1, 0], None, "defective"), "all the failures are at the same time"),
        (([5, 6], None, None, "lognormal", None, None, [1, 2]), "may have happened at the same time"),
        (([1, 2], [1, 0], None, "weibull", None, None, [0, None]), "no trend with age"),
        (([1, 2], None, None, "weibull", None, None, [3, None]), "since is 3"),
        (([1, 2, 3], None, None, "weibull", "aicc"), "at least 4 units"),
        (([0, 2],), "times (column 1) is 0"),
    ],
)
def test_where_there_is_no_fit_it_says_why(arguments, reason):
    complaint = refusal(xlrel.dist_fit, *arguments)
    assert complaint.startswith("#NUM!") and reason in complaint


def test_a_fit_that_stops_short_is_not_an_answer(monkeypatch):
    monkeypatch.setattr(
        "xlrel.engine.field.one_mode.climb", lambda height, start, *_, **__: (start, height(start), False)
    )
    assert "did not converge" in refusal(xlrel.dist_fit, [1.5, 2.5, 7.5], family="lognormal")


def test_when_every_unit_is_defective():
    times = [3, 5, 9, 14]
    assert xlrel.dist_fit(times, family="defective", output="fraction") == 1
    assert xlrel.dist_fit(times, family="defective", output="shape") == pytest.approx(
        stats.weibull_min.fit(times, floc=0)[0], 1e-4
    )
    assert "no Fisher bounds" in refusal(xlrel.dist_fit, times, family="defective", output="fraction_lower")


def test_best_finds_the_family_that_made_the_data_and_leaves_out_those_that_fail(random):
    assert xlrel.dist_fit(*field_data(random, False)[:3], "best", "family") == "defective"
    assert xlrel.dist_fit(random.lognormal(3, 1, 500), family="best", output="family") == "lognormal"
    assert xlrel.dist_fit([7, 7, 7], family="best") == "exponential(7)"


@pytest.mark.parametrize("words", [(1, 0), (True, False), ("F", " s"), ("Failed", "censored"), ("yes", "No")])
def test_ways_to_say_failed(words):
    assert cell("DIST_FIT", [[10, None, 30]], [[words[0], None, words[1]]], None, "exponential") == "exponential(40)"


def test_t_and_f_are_ambiguous():
    assert "failed or false" in refusal(xlrel.dist_fit, [1, 2, 3], ["F", "T", "F"])


def test_ranks_follow_johnsons_recursion(random):
    times, failed, counts = random.integers(1, 12, 25), random.integers(0, 2, 25), random.integers(1, 4, 25)
    units = sorted((time, -status) for time, status, count in zip(times, failed, counts) for _ in range(count))
    number, expected = 0, []
    for before, (time, status) in enumerate(units):
        if status:
            number += (len(units) + 1 - number) / (len(units) + 1 - before)
            expected.append([time, (number - 0.3) / (len(units) + 0.4)])
    assert xlrel.dist_ranks(times, failed, counts) == pytest.approx(np.array(expected))


def test_weibayes_agrees_with_the_success_run():
    scale = xlrel.weibayes(0.9, 40, 3e9, 0, 22)
    assert np.exp(-((3e9 / scale) ** 40)) == pytest.approx(0.1 ** (1 / 22))
    assert xlrel.weibayes(0.8, 1, [100, 200], [1, 0]) == pytest.approx(600 / stats.chi2.ppf(0.8, 4))


@pytest.mark.parametrize(
    "failed", [np.array([True, False, True]), [True, False, True], ["F", " s", 1], np.array(["yes", "no", "yes"])]
)
def test_every_form_of_the_status_list(failed):
    assert xlrel.dist_fit([100, 250, 400], failed, None, "exponential", "mean") == 750 / 2


def test_a_bad_or_missing_status_is_named_by_its_place():
    assert 'failed (column 2) is "x"' in refusal(xlrel.dist_fit, [1, 2, 3], ["F", "x", "S"])
    assert "position 2, but failed has none" in refusal(xlrel.dist_fit, [1, 2, 3], ["F", "", "S"])
    assert "must be a number" in refusal(xlrel.dist_fit, np.array([True, True]))


@pytest.mark.parametrize(("odd", "complaint"), [(True, "must be a number"), ("x", "not a number"), (None, "has none")])
def test_a_long_list_is_checked_like_a_short_one(odd, complaint):
    times, failed = list(range(1, 2001)), [True, False] * 1000
    assert xlrel.dist_fit(times, failed, None, "exponential", "mean") == 2001
    assert complaint in refusal(xlrel.dist_fit, [*times[:-1], odd], failed)


def test_best_does_not_call_a_tight_cluster_exponential():
    for times in [500, 600, 700, 800], [99, 100, 101], [99, 101]:
        assert xlrel.dist_quantile(xlrel.dist_fit(times, family="best"), 0.1) > 0.9 * min(times)


def test_best_leaves_out_a_normal_that_starts_below_zero():
    even = [100, 500, 700, 900, 1000, 1100, 1200, 1300, 1600, 1900]
    assert xlrel.dist_fit(even, family="normal", output="aicc") < xlrel.dist_fit(even, output="aicc")
    assert xlrel.dist_fit(even, family="best", output="family") == "weibull"


def test_a_unit_put_in_service_today_changes_nothing():
    for output in "dist", "aicc":
        with_it = xlrel.dist_fit([0, 20, 30, 40, 50], [0, 1, 1, 0, 0], output=output)
        assert with_it == xlrel.dist_fit([20, 30, 40, 50], [1, 1, 0, 0], output=output)
    assert "#NUM! times (column 2) is 0 for a failure" in refusal(xlrel.dist_fit, [5, 0, 20])


def test_weibayes_takes_a_lone_zero_but_not_a_lone_one():
    for none in 0, "S":
        assert xlrel.weibayes(0.9, 2, [3, None, 4], none) == pytest.approx((25 / np.log(10)) ** 0.5)
    assert "#VALUE! failed is a lone 1" in refusal(xlrel.weibayes, 0.9, 2, [3, 4], 1)


@pytest.mark.parametrize("family", ["weibull", "lognormal", "defective", "exponential", "best"])
@pytest.mark.parametrize(
    ("times", "failed", "since"),
    [
        ([5, 9], [1, 1], [0, 0]),
        ([5, 9], [1, 1], [1, 2]),
        ([5, 5], [1, 1], None),
        ([5, 9], [1, 0], None),
        ([5, 9], [1, 0], [0, None]),
    ],
)
def test_advice_works_when_it_is_followed(times, failed, since, family):
    why = xlrel.xlrel_why("DIST_FIT", times, failed, None, family, None, None, since)
    routes = [each for each in ("weibull", "exponential") if f"the {each} family" in why]
    assert why == "OK" or routes or "inspect sooner" in why
    for route in routes:
        assert xlrel.dist_fit(times, failed, family=route, since=since).startswith(route)
    assert "WEIBAYES" not in why or since is None
