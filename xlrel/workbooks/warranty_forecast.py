"""warranty-forecast.xlsx: from shipments and returns to the reserve that the warranty needs."""

from dataclasses import replace
from math import exp
from random import Random

from openpyxl import Workbook
from openpyxl.utils import absolute_coordinate

from xlrel.cells.kinds import COUNT, NOT_NEGATIVE, Number
from xlrel.workbooks.kit import style
from xlrel.workbooks.kit.charts import Axis, Curve, Frame, curves
from xlrel.workbooks.kit.page import FIRST, Entry, Page, define
from xlrel.workbooks.kit.phrases import in_money, money
from xlrel.workbooks.kit.style import CENTS, GENERAL, WHOLE
from xlrel.workbooks.kit.table import Column, Table, object_to_overflow
from xlrel.workbooks.kit.workings import working
from xlrel.xlsx.addresses import Area, address

MOST_PERIODS, SEEN = 60, 12
SHIPPED = [1800, 2100, 2400, 2300, 2600, 2900, 2700, 3000, 3200, 3100, 3300, 3400, 3400, 3500, 3500]
FIT = 'NEVADA_FIT(shipped,chart,family,"{}",ages,warranty,layout)'
FORECAST = "WARRANTY_FORECAST(result_life,shipped,chart,{},warranty,layout)"
FILLED = '(returns<>"")*(returns<>"-")*(returns<>"–")*(returns<>"—")'


def _synthetic_returns(random: Random, row: int, column: int) -> int | None:
    """From a Weibull life of shape 1.4 and scale 240 periods."""
    if column >= SEEN:
        return None
    before, after = (exp(-((age / 240) ** 1.4)) for age in (column - row, column - row + 1))
    return sum(random.random() < before - after for _ in range(SHIPPED[row]))


def _returns(book: Workbook, front: Page) -> None:
    subtitle = (
        "Synthetic data: delete it and type or paste your own. A row is a shipment period, and a column is the "
        "period in which units came back (or their age, if the first sheet's layout says so). Shipments after the "
        "periods seen are plans."
    )
    page = Page(book, "Returns", "Shipments and returns", subtitle, (9, 11, *[5.5] * MOST_PERIODS))
    page.gap()
    totals, left, random = page.row, FIRST + 2, Random(11)
    page.row += 1
    table = Table(
        page,
        [
            Column("period", "Period", range(1, MOST_PERIODS + 1), name="shipment_numbers"),
            Column("shipped", "Shipped", SHIPPED, WHOLE, COUNT, "shipped"),
        ],
        MOST_PERIODS,
    )
    page.put(totals, FIRST, "Returned in all", replace(style.RESULT, font=style.font(10, bold=True)), span=2)
    for column in range(MOST_PERIODS):
        number = address(table.top - 1, left + column)
        by_age = f"SUMPRODUCT(--(shipment_numbers+period_numbers-{number}=1),chart)"
        total = f'IF(layout="age",{by_age},SUM(INDEX(chart,0,{number})))'
        page.put(totals, left + column, f'=IF({number}>result_periods_seen,"",{total})', style.RESULT)
        page.put(table.top - 1, left + column, column + 1, style.HEADER)
        for row in range(column + 1):
            page.put(table.top + row, left + column, _synthetic_returns(random, row, column), style.INPUT)
    right = left + MOST_PERIODS - 1
    for name, top, bottom in (
        ("returns", table.top, table.bottom),
        ("returned", totals, totals),
        ("period_numbers", table.top - 1, table.top - 1),
    ):
        page.define(name, absolute_coordinate(str(Area(top, left, bottom, right))))
    page.accept(str(Area(table.top, left, table.bottom, right)), COUNT)
    page.when(str(Area(table.top, left, table.bottom, right)), 'layout="age"', fill=style.INPUT.fill)
    # A 0 in the first row makes its period one that has been seen, under either layout.
    padded = f'IF({FILLED},returns,IF((shipment_numbers=1)*(period_numbers=result_periods_seen),0,""))'
    define(book, "chart", working(book, f"={padded}", "the chart in use", MOST_PERIODS, MOST_PERIODS))
    front.status.object_if(f"SUMPRODUCT({FILLED})>COUNT(returns)", "Some returns are text; type them as numbers.")
    object_to_overflow(front, table, "periods")
    beyond = page.ref(absolute_coordinate(str(Area(table.top, right + 1, table.bottom, right + 1))))
    front.status.object_if(f"COUNTA({beyond})>0", f"The returns run past period {MOST_PERIODS}, which is the last.")
    page.sheet.freeze_panes = address(table.top, left)
    page.one_page()


def _periods(book: Workbook) -> tuple[Table, Table]:
    subtitle = "Returns in each period so far, and those expected in the coming ones."
    page = Page(book, "Periods", "Period by period", subtitle, (14, 12, 3, 10, 16, 16, 16))
    page.gap()
    seen, start = "result_periods_seen", page.row
    past = Table(
        page,
        [
            Column("period", "Period", f"=MAX(1,MIN([#],{seen}))"),
            Column("returns", "Returns", "=N(INDEX(returned,[period]))", WHOLE),
        ],
        MOST_PERIODS,
    )
    page.row = start
    forecast = working(book, f"={FORECAST.format(MOST_PERIODS)}", "Periods", MOST_PERIODS)
    columns = [
        Column("period", "Period", f"={seen}+MIN([#],periods)"),
        Column("returns", "Expected returns", f"=INDEX({forecast},[period]-{seen})", "#,##0.0"),
        Column("cost", "Expected cost", "=[returns]*repair_cost", WHOLE),
        Column("running", "Running total", "=IF([period]=[period^],[running^],N([running^])+[cost])", WHOLE),
    ]
    coming = Table(page, columns, MOST_PERIODS, left=FIRST + 3)
    for table in past, coming:
        table.hide_repeats("period")
    page.one_page()
    return past, coming


def lay_out(book: Workbook) -> None:
    subtitle = (
        "Type your shipments and returns on the Returns sheet; the example there is synthetic. A period is any unit, "
        "such as a month. Each unit comes back once at most."
    )
    page = Page(book, "Forecast", "What will the warranty still cost?", subtitle)
    page.answer(
        f'"After "&result_periods_seen&" periods, expect "&FIXED(result_returns,0)&" more returns before the last '
        f"warranty ends. That needs a reserve of "
        f'"&{in_money("result_reserve")}&", which is "&'
        f'{in_money("ABS(result_surplus)")}&IF(result_surplus<0," more than"," less than")&" the budget has left."',
        FIT.format("dist"),
        FORECAST.format("periods"),
    )
    top = page.heading("Inputs")
    page.inputs("NEVADA_FIT", [Entry("warranty", "Warranty", 24, "periods", "Returns after it do not count")])
    page.input(
        Entry("repair_cost", "Cost of one return", 150, money("each"), "Parts, labor and handling", CENTS), NOT_NEGATIVE
    )
    page.input(
        Entry("budget", "Warranty budget", 300000, money(), "For all shipments listed, past returns included", WHOLE),
        NOT_NEGATIVE,
    )
    page.input(
        Entry("periods", "Periods to show", 30, "periods", "The reserve covers all that are left"),
        Number(least=1, most=MOST_PERIODS, whole=True),
    )
    page.inputs(
        "NEVADA_FIT",
        [
            Entry("family", "Family", "weibull", "choice", "Try others: the forecast leans on this choice"),
            Entry("ages", "Age of a return", "interval", "choice", "interval: within its period; end: at its end"),
            Entry("layout", "Columns of returns", "calendar", "choice", "age: they count periods in service"),
        ],
    )
    seen = Entry("periods_seen", "Periods seen", None, "periods", "Optional: if the last ones had no return")
    page.input(seen, Number(least=1, most=MOST_PERIODS, whole=True), required=False)
    page.currency()
    page.heading("The fitted life")
    last = working(
        book, f'=MAX({FILLED}*(period_numbers+(layout="age")*(shipment_numbers-1)))', "the last period filled"
    )
    page.status.object_if(
        f"AND(ISNUMBER(periods_seen),periods_seen<{last})", "There are returns after the periods seen."
    )
    hint = '=IF(periods_seen="","Up to the last return. Is that today?","As typed")'
    page.result(Entry("result_periods_seen", "Periods seen", f"=MAX(N(periods_seen),{last})", "periods", hint))
    page.long_text(Entry("result_life", "Distribution, in periods", f"={FIT.format('dist')}"))
    page.result(
        Entry(
            "result_share_returned",
            "Share returned in warranty",
            "=1-DIST_R(result_life,warranty)",
            number_format=style.RELIABILITY,
        )
    )
    page.heading("The reserve")
    # With no warranty typed there is no end to add up to, and the formula fails rather than stop short.
    everything = FORECAST.format(f"IF(warranty>0,ROUNDUP(warranty,0)+{MOST_PERIODS},NA())")
    lines = [
        ("returns", "Returns still to come", f"=SUM({everything})", "returns", "Planned shipments included"),
        ("reserve", "Reserve needed", "=result_returns*repair_cost", money(), "The expected cost, with no margin"),
        ("spent", "Spent so far", "=SUM(returned)*repair_cost", money(), ""),
        ("budget_left", "Budget left", "=budget-result_spent", money(), ""),
        ("surplus", "Surplus", "=result_budget_left-result_reserve", money(), "Below 0, the budget falls short"),
    ]
    page.results(
        [Entry(f"result_{name}", label, formula, unit, hint, WHOLE) for name, label, formula, unit, hint in lines]
    )
    _returns(book, page)
    past, coming = _periods(book)
    drawn = [
        Curve("Returned", past["period"], past["returns"], style.NAVY),
        Curve("Forecast", coming["period"], coming["returns"], style.ORANGE),
    ]
    curves(
        page,
        Frame(top, 21),
        "Past and forecast returns",
        Axis("Period", least=0),
        Axis("Returns in the period", GENERAL, least=0),
        drawn,
    )
    page.one_page()
