from math import inf, isfinite, isnan
from typing import Annotated, Any

import numpy as np

from xlrel.cells.declaration import Argument, worksheet_function
from xlrel.cells.kinds import COUNT, NOT_NEGATIVE, OPEN_FRACTION, POSITIVE, STATUS, Keyword, Number
from xlrel.cells.lists import Items, Range, resized
from xlrel.cells.values import MOST_CELLS, Table
from xlrel.engine.field.fitting import FAMILIES, Fit, fit
from xlrel.engine.field.life_data import LifeData, life_data, median_ranks, weibayes_scale
from xlrel.engine.field.nevada import Chart
from xlrel.errors import InputError, NumberError
from xlrel.functions.arguments import CONFIDENCE, SHAPE, Life

SUBJECT = "Field data"

_PARAMETERS = "shape", "scale", "mu", "sigma", "mean", "sd", "fraction"
_SIDES = {"": 0, "_lower": -1, "_upper": 1}
_OUTPUTS = Keyword("dist", "family", *(name + side for name in _PARAMETERS for side in _SIDES), "loglik", "aicc", "all")
_FAMILY = Keyword(*FAMILIES, "best")
USUAL_CONFIDENCE = 0.9

FAILED = Argument(STATUS, "List of 1 for a failure and 0 for a suspension; or F and S, TRUE and FALSE, yes and no")
Times = Annotated[Range, Argument(POSITIVE, "List of each unit's time at failure or suspension")]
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
Returns = Annotated[
    Range, Argument(COUNT, "Table of returns: a row for each shipment period, a column for each return period")
]
Periods = Annotated[float | None, Argument(POSITIVE, "Length of the warranty, in periods")]
EXAMPLE_CHART = [100, 100], [[10, 9], [None, 10]]


def _life_data(times: Range, failed: Range | None, counts: Range | None, since: Range | None = None) -> LifeData:
    rows = Items(times)
    status = np.ones(len(rows.lists[0]), bool) if failed is None else rows.read(failed) == 1
    return life_data(
        rows.lists[0], status, rows.read(counts) if counts else None, rows.read(since, gaps=True) if since else None
    )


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


def _report(result: Fit, output: str, confidence: float) -> Any:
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
        Argument(NOT_NEGATIVE, "List of when each failed unit was last seen working; blank if its time is exact"),
    ] = None,
) -> Any:
    """Fits a life distribution to failures and suspensions, by maximum likelihood.

    Without failed, every unit has failed. The parameters are shape and scale (weibull), mu and sigma (lognormal), mean
    (exponential), and mean and sd (normal). defective is a Weibull that only a fraction of the units has. best is the
    family with the least AICc. Bounds are Fisher's, on the log of a positive parameter.
    """
    return _report(fit(_life_data(times, failed, counts, since), family), output, confidence)


@worksheet_function(example=([10, 20, 30], ["F", "S", "F"]), answer=[[10, 0.205882], [30, 0.647059]])
def dist_ranks(times: Times, failed: Failed = None, counts: Counts = None) -> Table:
    """Each failure's time beside its median rank, adjusted for suspensions: the points of a probability plot.

    The rank is (j − 0.3) / (n + 0.4), with Johnson's order number j.
    """
    return Table(np.column_stack(median_ranks(_life_data(times, failed, counts))).tolist())


@worksheet_function(example=(0.9, 2, 1000, 0, 10), answer=2083.97)
def weibayes(
    confidence: Annotated[float, CONFIDENCE],
    shape: Annotated[float, SHAPE],
    times: Times,
    failed: Annotated[Range, FAILED],
    counts: Counts = None,
) -> float:
    """The lower bound on the Weibull scale for a known shape. It needs no failure.

    (2 Σ t^shape / χ²(confidence, 2 · failures + 2))^(1 / shape).
    """
    return weibayes_scale(confidence, shape, _life_data(times, failed, counts))


def _chart(shipped: Range, returns: Range, warranty: float | None) -> Chart:
    """Positions are periods here, so a blank within the chart is 0. Blank columns at its end are still to come."""
    shipped.require_list()
    units, counts = shipped.read().ravel(), returns.read()
    periods = np.flatnonzero(returns.filled.any(axis=0))[-1] + 1
    counts = np.nan_to_num(counts[:, :periods])
    units = resized(units, max(len(units), len(counts)), np.nan)
    for row in np.flatnonzero(np.isnan(units[: len(counts)]) & counts.any(axis=1))[:1]:
        raise InputError(f"returns has entries in row {row + 1}, but shipped has none there")
    for row in np.flatnonzero(counts[periods:].any(axis=1))[:1] + periods:
        raise NumberError(f"returns has entries in row {row + 1}, which come before that shipment")
    return Chart(np.nan_to_num(units), counts[:periods], warranty or inf)


@worksheet_function(example=(*EXAMPLE_CHART, "exponential", "mean"), answer=9.49122)
def nevada_fit(
    shipped: Annotated[Range, Argument(COUNT, "List of the units shipped in each period")],
    returns: Returns,
    family: Family = "weibull",
    output: Output = "dist",
    ages: Annotated[
        str,
        Argument(Keyword("interval", "end"), "When a return failed: interval (within its period) or end (at its end)"),
    ] = "interval",
    warranty: Periods = None,
) -> Any:
    """Fits a life, in periods, to a chart of shipments and returns (a Nevada chart).

    The cell in row i and column j has age j − i + 1, and cells left of the diagonal are blank. Columns at the end that
    are wholly blank have not happened yet: type 0 for a period with no return. Outputs are as for DIST_FIT, with 90%
    bounds.
    """
    return _report(
        fit(_chart(shipped, returns, warranty).life_data(ages == "interval"), family), output, USUAL_CONFIDENCE
    )


@worksheet_function(example=("exponential(9.49122)", *EXAMPLE_CHART, 2), answer=[[17.1], [15.39]])
def warranty_forecast(
    life: Life,
    shipped: Annotated[Range, Argument(NOT_NEGATIVE, "List of the units shipped in each period, then those planned")],
    returns: Returns,
    periods: Annotated[float, Argument(Number(least=1, most=MOST_CELLS, whole=True), "Number of periods to forecast")],
    warranty: Periods = None,
) -> Table:
    """The expected first returns in each coming period, as a column, given which units have survived so far.

    life is in periods. Entries of shipped past the last row of returns are shipped in the coming periods, in order.
    """
    return Table.column(_chart(shipped, returns, warranty).forecast(life, int(periods)))
