from contextlib import suppress
from math import inf
from typing import Annotated, Any

from xlrel.cells.declaration import Argument, worksheet_function
from xlrel.cells.kinds import COUNT, NOT_NEGATIVE, POSITIVE, Keyword, Number, Tally
from xlrel.cells.lists import Range
from xlrel.cells.values import MOST_CELLS, Table
from xlrel.engine.field.fitting import fit
from xlrel.engine.field.nevada import Chart, chart
from xlrel.errors import InputError
from xlrel.functions.arguments import Life
from xlrel.functions.field_data import USUAL_CONFIDENCE, Family, Output, report

SUBJECT = "Warranty returns"

Returns = Annotated[
    Range,
    Argument(
        Tally(least=0, whole=True), "Table of returns: a row for each shipment period, a column for each return period"
    ),
]
Warranty = Annotated[float | None, Argument(POSITIVE, "Length of the warranty, in periods")]
Ages = Annotated[
    str, Argument(Keyword("interval", "end"), "When a return failed: interval (within its period) or end (at its end)")
]
Layout = Annotated[
    str,
    Argument(
        Keyword("calendar", "age"), "What a column of returns is: calendar (a period) or age (periods in service)"
    ),
]
EXAMPLE_CHART = [100, 100], [[10, 9], [None, 10]]


def _chart(shipped: Range, returns: Range, warranty: float | None, layout: str) -> Chart:
    shipped.require_list()
    cells = shipped.read().ravel(), returns.read(), warranty or inf
    try:
        return chart(*cells, by_age=layout == "age")
    except InputError as error:
        hint = ""
        with suppress(InputError):
            chart(*cells, by_age=layout != "age")
            other, meaning = ("calendar", "calendar periods") if layout == "age" else ("age", "periods in service")
            hint = f'; if its columns are {meaning}, set layout to "{other}"'
        raise InputError(f"{error}{hint}", error.code) from None


@worksheet_function(example=(*EXAMPLE_CHART, "exponential", "mean"), answer=9.49122)
def nevada_fit(
    shipped: Annotated[Range, Argument(COUNT, "List of the units shipped in each period")],
    returns: Returns,
    family: Family = "weibull",
    output: Output = "dist",
    ages: Ages = "interval",
    warranty: Warranty = None,
    layout: Layout = "calendar",
) -> Any:
    """Fits a life, in periods, to a chart of shipments and returns (a Nevada chart).

    The cell in row i and column j has age j − i + 1, and cells left of the diagonal are blank or a dash. With layout
    "age" it has age j. Periods at the end that are wholly blank have not happened yet: type 0 for a period with no
    return. Outputs are as for DIST_FIT, with 90% bounds.
    """
    return report(
        fit(_chart(shipped, returns, warranty, layout).life_data(ages == "interval"), family), output, USUAL_CONFIDENCE
    )


@worksheet_function(example=("exponential(9.49122)", *EXAMPLE_CHART, 2), answer=[[17.1], [15.39]])
def warranty_forecast(
    life: Life,
    shipped: Annotated[Range, Argument(NOT_NEGATIVE, "List of the units shipped in each period, then those planned")],
    returns: Returns,
    periods: Annotated[float, Argument(Number(least=1, most=MOST_CELLS, whole=True), "Number of periods to forecast")],
    warranty: Warranty = None,
    layout: Layout = "calendar",
) -> Table:
    """The expected first returns in each coming period, as a column, given which units have survived so far.

    life is in periods. Entry i of shipped belongs to period i, so those past the periods seen are plans.
    """
    return Table.column(_chart(shipped, returns, warranty, layout).forecast(life, int(periods)))
