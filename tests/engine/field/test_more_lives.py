import numpy as np
import pytest
from scipy import optimize, special, stats
from support import refusal

import xlrel

TWELVE = np.array([315.0, 386, 487, 509, 512, 613, 660, 725, 753, 811, 848, 872])


def two_mode_loglik(family, x, times, failed, since, entry):
    """x holds the logs of both shapes and scales, and the log odds."""
    shapes, scales = np.exp(x[:4]).reshape(2, 2).T[:, :, None]
    shares = special.expit([x[-1], -x[-1]])

    def alive(time):
        each = np.exp(-((time / scales) ** shapes))
        return each.prod(axis=0) if family == "competing" else shares @ each

    rates, each = shapes / times * (times / scales) ** shapes, np.exp(-((times / scales) ** shapes))
    density = rates.sum(axis=0) * alive(times) if family == "competing" else shares @ (rates * each)
    chance = np.where(failed, np.where(np.isnan(since), density, alive(since) - alive(times)), alive(times))
    return np.log(chance / alive(entry)).sum()


def highest_top(family, data, random, starts):
    """From random starts, by BFGS. A top has no slope, curves down every way, and has both shapes under 30."""
    size, best = 4 + (family == "mixed"), -np.inf

    def depth(x):
        return np.nan_to_num(-two_mode_loglik(family, x, *data), nan=1e9, posinf=1e9)

    with np.errstate(all="ignore"):
        for _ in range(starts):
            shapes, scales = random.uniform(-1, 3, 2), np.log(random.choice(data[0], 2)) + random.normal(0, 0.3, 2)
            found = optimize.minimize(depth, [shapes[0], scales[0], shapes[1], scales[1], random.normal()][:size])
            x, moves = found.x, 1e-3 * np.eye(size)
            if -found.fun > best and max(x[0], x[2]) < np.log(30) and abs(found.jac).max() < 1e-3:
                bend = [
                    [depth(x + a + b) - depth(x + a - b) - depth(x - a + b) + depth(x - a - b) for a in moves]
                    for b in moves
                ]
                best = -found.fun if np.linalg.eigvalsh(bend)[0] > 4e-9 else best
    return best


def two_mode_log(family, random, units):
    early, late = (
        300 * random.weibull(random.uniform(0.5, 1.5), units),
        500 * random.weibull(random.uniform(2, 6), units),
    )
    lives = (
        np.minimum(4 * early, late) if family == "competing" else np.where(random.random(units) < 0.3, early / 3, late)
    )
    watched = random.uniform(300, 1500, units)
    times, failed = np.minimum(lives, watched), lives < watched
    since = np.where(failed & (random.random(units) < random.choice([0, 0.4])), times // 40 * 40, np.nan)
    times = np.where(np.isnan(since), times, since + 40)
    return (
        times,
        failed,
        since,
        np.fmin(times, since) * random.random(units) * (random.random(units) < random.choice([0, 0.3])),
    )


@pytest.mark.parametrize("units", [25, 60, 300])
@pytest.mark.parametrize("family", ["competing", "mixed"])
def test_no_independent_start_finds_a_higher_top(family, units):
    random = np.random.default_rng(units)
    times, failed, since, entry = data = two_mode_log(family, random, units)
    fit = dict(xlrel.dist_fit(times, failed, None, family, "all", None, since, entry))
    x = [
        *np.log([fit[name] for name in ("shape1", "scale1", "shape2", "scale2")]),
        special.logit(fit.get("fraction", 0.5)),
    ]
    assert fit["loglik"] == pytest.approx(two_mode_loglik(family, x, *data), 1e-10)
    assert fit["loglik"] == pytest.approx(highest_top(family, data, random, 25), abs=1e-5)
    assert fit["shape1"] < fit["shape2"] < 30 if family == "competing" else fit["scale1"] < fit["scale2"]
    assert xlrel.life_r(200, times, failed, None, family, since=since, entry=entry) == xlrel.dist_r(fit["dist"], 200)
    assert "has no bounds" in refusal(xlrel.dist_fit, times, failed, None, family, "shape1_lower", None, since, entry)


def test_one_mode_is_not_called_two():
    even = stats.lognorm(0.5).ppf((np.arange(40) + 0.5) / 40)
    assert "#NUM! one Weibull is as likely" in refusal(xlrel.dist_fit, even, family="competing")
    assert "5 parameters, too many" in refusal(xlrel.dist_fit, [1, 2, 3], family="mixed")
    weak = [*stats.weibull_min(2).ppf((np.arange(12) + 0.5) / 12), 50], [1] * 12 + [0], [1] * 12 + [40]
    assert xlrel.dist_fit(*weak, "defective", "fraction") == pytest.approx(12 / 52)
    assert "use the defective family" in refusal(xlrel.dist_fit, *weak, "mixed")


def test_a_threshold_is_the_top_below_the_first_failure(random):
    lives = 100 + 80 * random.weibull(2.2, 60)
    times, failed = np.append(np.minimum(lives, 220), 50), np.append(lives < 220, False)
    data = stats.CensoredData.right_censored(times[:-1], ~failed[:-1])  # the last left before the threshold
    shape, threshold, scale = stats.weibull_min.fit(data, 2, loc=95, scale=80)
    fit = dict(xlrel.dist_fit(times, failed, None, "weibull3", "all"))
    assert [fit["shape"], fit["scale"], fit["threshold"]] == pytest.approx([shape, scale, threshold], 1e-4)
    assert fit["dist"] == xlrel.dist_weibull(fit["shape"], fit["scale"], fit["threshold"])
    skewed_left = 200 - 30 * stats.expon.ppf((np.arange(20) + 0.5) / 20)
    assert xlrel.dist_fit(skewed_left, family="weibull3") == xlrel.dist_fit(skewed_left)
    assert "it has no top" in refusal(xlrel.dist_fit, 100 + random.weibull(0.6, 30), family="weibull3")


@pytest.mark.parametrize("family", ["weibull", "lognormal", "exponential", "normal", "defective"])
def test_watching_a_unit_in_two_spells_changes_nothing(family):
    failed = np.arange(12) < 10
    whole = xlrel.dist_fit(np.where(failed, TWELVE, 2000), failed, None, family, "all")
    times, entry = np.append(np.where(failed, TWELVE, 2000), TWELVE / 2), np.append(TWELVE / 2, [None] * 12)
    split = xlrel.dist_fit(times, np.append(failed, [0] * 12), None, family, "all", entry=entry)
    assert dict(split[2:-1]) == pytest.approx(dict(whole[2:-1]), 1e-6)


def test_entry_comes_before_the_time():
    assert "#NUM! entry is 7, which is after" in refusal(xlrel.dist_fit, [5, 9], entry=[7, 0])
    assert "had failed when first seen" in refusal(xlrel.dist_fit, [5, 9], entry=[5, 0])
    assert xlrel.dist_fit([5, 9, 4], [1, 1, 0], None, "exponential", entry=[2, 0, 4]) == "exponential(6)"


@pytest.mark.parametrize("method", ["rrx", "rry"])
def test_rank_regression_is_least_squares_on_the_plot(method):
    failed = np.arange(12) % 4 != 1
    times, ranks = xlrel.dist_ranks(TWELVE, failed).T
    for family, x, y in [
        ("weibull", np.log(times), np.log(-np.log1p(-ranks))),
        ("normal", times, stats.norm.ppf(ranks)),
    ]:
        line = stats.linregress(y, x) if method == "rrx" else stats.linregress(x, y)
        middle, width = (
            (line.intercept, line.slope) if method == "rrx" else (-line.intercept / line.slope, 1 / line.slope)
        )
        wanted = {"shape": 1 / width, "scale": np.exp(middle)} if family == "weibull" else {"mean": middle, "sd": width}
        fit = dict(xlrel.dist_fit(TWELVE, failed, None, family, "all", method=method))
        assert {name: fit[name] for name in [*wanted, "r2"]} == pytest.approx({**wanted, "r2": line.rvalue**2})
    hazard = -np.log1p(-ranks)
    mean = hazard @ times / (hazard @ hazard) if method == "rrx" else times @ times / (hazard @ times)
    assert xlrel.dist_fit(TWELVE, failed, None, "exponential", "mean", method=method) == pytest.approx(mean)
    known = xlrel.dist_fit(TWELVE, failed, output="scale", method=method, shape=2)
    assert known == pytest.approx(stats.gmean(times / hazard**0.5))
    assert "has no bounds" in refusal(xlrel.dist_fit, TWELVE, output="shape_lower", method=method)
    assert "no account of since or entry" in refusal(xlrel.dist_fit, TWELVE, entry=TWELVE / 2, method=method)


def test_a_known_shape_leaves_one_parameter():
    fit = dict(xlrel.dist_fit([100, 300, 200], [0, 1, 0], output="all", shape=3))
    life = stats.weibull_min(3, scale=36e6 ** (1 / 3))
    loglik = life.logpdf(300) + life.logsf([100, 200]).sum()
    assert [fit["scale"], fit["loglik"], fit["aicc"]] == pytest.approx([36e6 ** (1 / 3), loglik, 6 - 2 * loglik])
    assert fit["shape_lower"] == "none"
    inspected = xlrel.dist_fit([10, 10], [1, 0], [1, 3], output="scale", since=[0, None], shape=2)
    assert inspected == pytest.approx(10 / (-np.log(0.75)) ** 0.5)
    assert "family is lognormal" in refusal(xlrel.dist_fit, TWELVE, family="lognormal", shape=2)


@pytest.mark.parametrize("family", ["weibull", "lognormal"])
def test_an_accelerated_fit_and_its_bounds_follow_the_likelihood(random, family):
    celsius, volts = random.choice([85, 105, 125], 50), random.choice([10, 16], 50)
    standard = stats.gumbel_l if family == "weibull" else stats.norm

    def log_factor(energy, exponent):
        return np.log(xlrel.af_arrhenius(1, 40, celsius)) * energy + np.log(xlrel.af_power(5, volts, 1)) * exponent

    lives = np.exp(13 + 0.5 * standard.rvs(size=50, random_state=random) - log_factor(0.6, 2))
    times, failed = np.minimum(lives, 3000), lives < 3000
    per_ev, per_power = log_factor(1, 0), log_factor(0, 1)

    def depth(x):
        z = (np.log(times) + x[0] * per_ev + x[1] * per_power - x[3]) / np.exp(x[2]) + standard.ppf(0.1)
        return -np.where(failed, standard.logpdf(z) - x[2] - np.log(times), standard.logsf(z)).sum()

    fit = dict(xlrel.alt_fit(times, failed, None, celsius, 40, volts, 5, family, "all"))
    names = ["activation_ev", "exponent", "shape" if family == "weibull" else "sigma", "quantile"]
    ways = [float, float, lambda value: np.log(value) * (-1 if family == "weibull" else 1), np.log]
    top = np.array([way(fit[name]) for name, way in zip(names, ways)])
    assert -fit["loglik"] == pytest.approx(depth(top)) == pytest.approx(optimize.minimize(depth, top * 1.05).fun)
    assert xlrel.dist_quantile(fit["dist"], 0.1) == pytest.approx(fit["quantile"])
    for name in fit.keys() - {"dist"}:
        alone = xlrel.alt_fit(times, failed, None, celsius, 40, volts, 5, family, name)
        assert alone == pytest.approx(fit[name], rel=1e-10)
    for index, (name, way) in enumerate(zip(names, ways)):
        assert fit[f"{name}_lower"] < fit[name] < fit[f"{name}_upper"]
        for held in way(fit[f"{name}_lower"]), way(fit[f"{name}_upper"]):
            profile = optimize.minimize(
                lambda x, index=index, held=held: depth(np.insert(x, index, held)), np.delete(top, index)
            )
            assert profile.fun + fit["loglik"] == pytest.approx(stats.norm.ppf(0.95) ** 2 / 2, 1e-5)


def test_an_accelerated_test_that_cannot_tell_is_refused():
    times = [900, 700, 300, 200]
    assert "#NUM! every failure is at the same celsius" in refusal(
        xlrel.alt_fit, times, [0, 0, 1, 1], None, [85, 85, 125, 125], 40
    )
    assert "only together" in refusal(xlrel.alt_fit, times, None, None, [85, 85, 125, 125], 40, [1, 1, 2, 2], 0.5)
    assert "nothing of the spread" in refusal(xlrel.alt_fit, [900, 300], None, None, [85, 125], 40)
    assert "use_celsius is blank" in refusal(xlrel.alt_fit, times, None, None, [85, 85, 125, 125])
    assert "has only activation_ev" in refusal(
        xlrel.alt_fit, times, None, None, [85, 85, 125, 125], 40, output="exponent"
    )
