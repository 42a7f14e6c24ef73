from math import isfinite, isnan
from typing import Annotated, Any

import numpy as np

from xlrel.cells.declaration import Argument, worksheet_function
from xlrel.cells.kinds import COUNT, NOT_NEGATIVE, OPEN_FRACTION, STATUS, Keyword
from xlrel.cells.lists import Items, Range
from xlrel.cells.values import Table, position
from xlrel.engine.field.fitting import FAMILIES, Fit, fit
from xlrel.engine.field.life_data import LifeData, life_data, median_ranks, weibayes_scale
from xlrel.errors import InputError, NumberError
from xlrel.functions.arguments import CONFIDENCE, SHAPE

SUBJECT = "Field data"

_PARAMETERS = "shape", "scale", "mu", "sigma", "mean", "sd", "fraction"
_SIDES = {"": 0, "_lower": -1, "_upper": 1}
_OUTPUTS = Keyword("dist", "family", *(name + side for name in _PARAMETERS for side in _SIDES), "loglik", "aicc", "all")
_FAMILY = Keyword(*FAMILIES, "best")
USUAL_CONFIDENCE = 0.9

FAILED = Argument(STATUS, "List of 1 for a failure and 0 for a suspension; or F and S, TRUE and FALSE, yes and no")
Times = Annotated[Range, Argument(NOT_NEGATIVE, "List of each unit's time at failure or suspension")]
Failed = Annotated[Range | None, FAILED]
Counts = Annotated[Range | None, Argument(COUNT, "List of the number of units in each row")]
Family = Annotated[str, Argument(_FAMILY, f"The distribution to fit: {_FAMILY}")]
Output = Annotated[
    str,
    Argument(
        _OUTPUTS,
        "The figure wanted: dist, family, a parameter such as shape, its bound such as shape_lower, loglik, aicc "
        "or all",
    ),
]


def read_life_data(times: Range, failed: Range | None, counts: Range | None, since: Range | None = None) -> LifeData:
    rows = Items(times)
    ages = rows.lists[0]
    status = np.ones(len(ages), bool) if failed is None else rows.read(failed) == 1
    units = rows.read(counts) if counts else None
    if not ages.all():
        for index in np.flatnonzero(rows.used)[(ages == 0) & status & (units is None or units > 0)][:1]:
            where = position(times.cells.shape, index)
            raise NumberError(f"times{where} is 0 for a failure; leave out a unit that never worked, or give its time")
    return life_data(ages, status, units, rows.read(since, gaps=True) if since else None)


def _figure(result: Fit, output: str, confidence: float) -> float | str:
    if output in ("dist", "family", "loglik"):
        return str(result.distribution) if output == "dist" else getattr(result, output)
    if output == "aicc":
        if isnan(result.aicc):
            raise NumberError(f"AICc needs at least {len(result.parameters) + 2} units for the {result.family} family")
        return result.aicc
    name = output.partition("_")[0]
    if name not in result.parameters:
        raise InputError(
            f'output is "{output}", but the {result.family} fit has only {" and ".join(result.parameters)}'
        )
    estimate, side = result.parameters[name], _SIDES[output.removeprefix(name)]
    if side and isnan(estimate.error):
        raise NumberError("the best fit has every unit defective, and at that edge there are no Fisher bounds")
    if not isfinite(figure := estimate.bound(confidence, side) if side else estimate.value):
        raise NumberError(f"the data put no upper bound on the {name} that a cell can hold")
    return figure


def report(result: Fit, output: str, confidence: float) -> Any:
    if output != "all":
        return _figure(result, output, confidence)
    rows = []
    for name in "dist", "family", *(each + side for each in result.parameters for side in _SIDES), "loglik", "aicc":
        try:
            rows.append([name, _figure(result, name, confidence)])
        except NumberError:  # one figure that does not exist should not cost the others
            rows.append([name, "none"])
    return Table(rows)


@worksheet_function(example=([100, 250, 400], [1, 1, 0], None, "exponential"), answer="exponential(375)")
def dist_fit(
    times: Times,
    failed: Failed = None,
    counts: Counts = None,
    family: Family = "weibull",
    output: Output = "dist",
    confidence: Annotated[float, Argument(OPEN_FRACTION, "Confidence of the two-sided bounds")] = USUAL_CONFIDENCE,
    since: Annotated[
        Range | None,
        Argument(
            NOT_NEGATIVE, "List of when each failed unit was last seen working: 0 if never, blank if its time is exact"
        ),
    ] = None,
) -> Any:
    """Fits a life distribution to failures and suspensions, by maximum likelihood.

    Without failed, every unit has failed. The parameters are shape and scale (weibull), mu and sigma (lognormal), mean
    (exponential), and mean and sd (normal). defective is a Weibull that only a fraction of the units has. best is the
    family with the least AICc, leaving out an exponential that fits clearly worse than the Weibull and a normal that
    starts below 0. For a unit that failed before its first inspection (left-censored), since is 0, not blank. Bounds
    are Fisher's, on the log of a positive parameter.
    """
    return report(fit(read_life_data(times, failed, counts, since), family), output, confidence)


@worksheet_function(example=([10, 20, 30], ["F", "S", "F"]), answer=[[10, 0.205882], [30, 0.647059]])
def dist_ranks(times: Times, failed: Failed = None, counts: Counts = None) -> Table:
    """Each failure's time beside its median rank, adjusted for suspensions: the points of a probability plot.

    The rank is (j − 0.3) / (n + 0.4), with Johnson's order number j.
    """
    return Table(np.column_stack(median_ranks(read_life_data(times, failed, counts))).tolist())


@worksheet_function(example=(0.9, 2, 1000, 0, 10), answer=2083.97)
def weibayes(
    confidence: Annotated[float, CONFIDENCE],
    shape: Annotated[float, SHAPE],
    times: Times,
    failed: Annotated[Range, FAILED],
    counts: Counts = None,
) -> float:
    """The lower bound on the Weibull scale for a known shape. It needs no failure.

    (2 Σ t^shape / χ²(confidence, 2 · failures + 2))^(1 / shape). A lone 0 or S for failed holds for every row.
    """
    if failed.cells.size == 1 and failed.read().item() == 0:
        failed = Range(failed.name, failed.kind, np.where(times.filled, 0.0, np.nan))
    elif failed.cells.size == 1 < times.filled.sum():
        raise InputError(
            "failed is a lone 1, which could mean one failure or all; give a list with a 1 or 0 for each time"
        )
    return weibayes_scale(confidence, shape, read_life_data(times, failed, counts))
