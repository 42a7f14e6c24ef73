"""life-data.xlsx: from a test log to a life distribution, and from invoices to a repair cost."""

from random import Random

from openpyxl import Workbook

from xlrel.cells.kinds import COUNT, NOT_NEGATIVE, POSITIVE, STATUS, TEXT, Keyword, Kind
from xlrel.engine.field.fitting import FAMILIES, MOST_BELOW_ZERO
from xlrel.workbooks.kit import style
from xlrel.workbooks.kit.charts import WEIBULL_PAPER, Axis, Curve, Frame, curves
from xlrel.workbooks.kit.page import FIRST, FORM_AND_CHART, TABLE_AND_CHART, Entry, Page
from xlrel.workbooks.kit.phrases import in_money, in_percent, money, significant
from xlrel.workbooks.kit.style import CENTS, GENERAL, PERCENT, SCIENTIFIC
from xlrel.workbooks.kit.table import Column, Table, object_to_overflow, rank_formula
from xlrel.workbooks.kit.workings import working

MOST_ROWS, PLOTTED, LINE_ROWS = 2000, 200, 41
DATA = "times,failed,counts"
FIGURE = "[>=1000]#,##0;[>=0.01]0.000;0.000E+00"
PASTE = "Copy this cell, and paste it as a value into"


def _test_log() -> list[tuple[float, str, int]]:
    """200 units on test for up to 1,000 hours, of which 28 are weak."""
    random = Random(7)
    failures = sorted(round(random.weibullvariate(60, 0.8), 1) for _ in range(28))
    return [*((time, "F", 1) for time in failures), (500, "S", 52), (1000, "S", 120)]


def _families(page: Page) -> Table:
    def each(output: str) -> str:
        return f'{{=IFERROR(DIST_FIT({DATA},[family:],"{output}"),"no fit")}}'

    negative = working(page.book, f'=1-DIST_R(DIST_FIT({DATA},"normal"),0)>{MOST_BELOW_ZERO}', "Plot")
    left_out = f'IF([family]="exponential",INDEX([loglik:],1)>[loglik]+1,IF([family]="normal",{negative},FALSE))'
    columns = [
        Column("family", "Family", list(FAMILIES), words=True),
        Column("loglik", "Log-likelihood", each("loglik"), CENTS),
        Column("aicc", "AICc", each("aicc"), CENTS),
        Column("counted", "If it is in the running", f'=IF(IFERROR({left_out},FALSE),"left out",[aicc])', CENTS),
        Column("merit", "Less the best", '=IF(ISNUMBER([counted]),MIN([counted:])-[counted],"")', CENTS),
        Column("rank", "Rank", rank_formula("merit")),
    ]
    return Table(page, columns, len(FAMILIES))


def _plot(book: Workbook) -> tuple[Table, Table, Table]:
    subtitle = "The figures behind the first sheet. With very many failures, an even spread of them is plotted."
    page = Page(book, "Plot", "Families, plotted points and fitted lines", subtitle, (16, 15, 15, 15, 15, 15))
    page.heading("Families", page.last)
    families = _families(page)
    page.heading("Failures", page.last)
    ranks = f"INDEX(DIST_RANKS({DATA}),0,{{}})"
    first, last = (
        page.figure(Entry("", f"{label} rank", f"={end}({ranks.format(2)})", number_format="0.000%"))
        for label, end in [("First", "MIN"), ("Last", "MAX")]
    )
    # An array formula has a fixed size, so each row takes the failure at one of a fixed number of heights.
    level = f"=1.000000001*(1-EXP(LN(1-{first})*(LN(1-{last})/LN(1-{first}))^(([#]-1)/{PLOTTED - 1})))"
    columns = [
        Column("level", "Height", level, "0.000%"),
        Column("time", "Time", f"{{=LOOKUP([level:],{ranks.format(2)},{ranks.format(1)})}}"),
        Column("rank", "Median rank", f"{{=LOOKUP([level:],{ranks.format(2)})}}", "0.000%"),
        Column("hazard", "−ln R", "=-LN(1-[rank])", SCIENTIFIC),
    ]
    points = Table(page, columns, PLOTTED)
    page.heading("Lines", page.last)
    earliest = points.cell("time", 0)

    def line(life: str) -> str:
        """Kept within the plot, where a logarithmic axis can show it."""
        hazard, floor = f"IFERROR(-LN(DIST_R({life},[time:])),20)", f"{first}/10"
        return f"{{=IF({hazard}<{floor},{floor},{hazard})}}"

    columns = [
        Column("time", "Time", f"={earliest}*(MAX(times)/{earliest})^(([#]-1)/{LINE_ROWS - 1})", FIGURE),
        Column("fit", "Chosen family", line("result_distribution"), SCIENTIFIC),
        Column("weibull", "Weibull", line(f"IFERROR(DIST_FIT({DATA}),result_distribution)"), SCIENTIFIC),
    ]
    return families, points, Table(page, columns, LINE_ROWS)


def _parameters(page: Page) -> None:
    first = (
        '=IF(result_family="lognormal","mu",IF(OR(result_family="normal",result_family="exponential"),"mean","shape"))'
    )
    second = (
        '=IF(result_family="lognormal","sigma",IF(result_family="normal","sd",IF(result_family="exponential","",'
        '"scale")))'
    )
    figures = [("value", "Estimate", ""), ("lower", "Lower bound", "_lower"), ("upper", "Upper bound", "_upper")]
    each = f'{{{{=IFERROR(DIST_FIT({DATA},result_family,[name:]&"{{}}",confidence),"none")}}}}'
    columns = [
        Column("name", "Parameter", [first, second, '=IF(result_family="defective","fraction","")'], words=True),
        *(
            Column(key, header, each.format(ending), FIGURE, name=f"result_parameter_{key}s", spare='[name]=""')
            for key, header, ending in figures
        ),
    ]
    Table(page, columns, 3, ruled=True)


def _data(book: Workbook) -> Table:
    subtitle = (
        f"Synthetic data: delete it and paste up to {MOST_ROWS:,} rows. Status is F or 1 for a failure, and S or 0 "
        f"for a unit that still worked. Fill Status and Count in every row, or leave the whole column empty."
    )
    page = Page(book, "Data", "The test log", subtitle, (24, 24, 24))
    page.gap()
    inputs: list[tuple[str, str, Kind]] = [
        ("times", "Time", NOT_NEGATIVE),
        ("failed", "Status", STATUS),
        ("counts", "Count", COUNT),
    ]
    columns = [
        Column(name, header, values, GENERAL, kind, name)
        for (name, header, kind), values in zip(inputs, zip(*_test_log()))
    ]
    table = Table(page, columns, MOST_ROWS)
    table.keep_header_in_view()
    return table


def _repair_costs(book: Workbook) -> None:
    subtitle = (
        f"Synthetic data: delete it and paste up to {MOST_ROWS:,} costs. The Risk sheet draws one cost for all "
        f"repairs of a trial, so paste a cost for each programme, plant or year rather than for each claim."
    )
    page = Page(book, "Repair costs", "How uncertain is the cost of a repair?", subtitle, FORM_AND_CHART)
    fit = "DIST_FIT(costs,,,cost_family)"
    page.answer(
        f'"A repair costs "&{in_money("result_mean_cost", 2)}&" on average, and between '
        f'"&{in_money("result_low_cost", 2)}&" and "&{in_money("result_high_cost", 2)}&" nine times in ten."',
        fit,
        lines=1,
    )
    top = page.heading("The fit")
    page.input(
        Entry("cost_family", "Family", "lognormal", "choice", "Neither can draw a cost below 0"),
        Keyword("lognormal", "weibull"),
    )
    page.currency()
    page.long_text(
        Entry(
            "result_cost_distribution",
            "Distribution",
            f"={fit}",
            hint=f"{PASTE} the Risk sheet of validation-cost.xlsx",
        )
    )
    lines = [
        ("mean", "Mean", "DIST_MEAN({})"),
        ("low", "5th percentile", "DIST_QUANTILE({},0.05)"),
        ("high", "95th percentile", "DIST_QUANTILE({},0.95)"),
    ]
    page.results(
        [
            Entry(f"result_{key}_cost", label, "=" + call.format("result_cost_distribution"), money(), "", CENTS)
            for key, label, call in lines
        ]
    )
    page.heading("The costs, and the chart's figures")
    start, random = page.row, Random(3)
    costs = [round(random.lognormvariate(4.42, 0.4), 2) for _ in range(40)]
    object_to_overflow(page, Table(page, [Column("cost", "Cost", costs, CENTS, POSITIVE, "costs")], MOST_ROWS), "costs")
    page.row = start
    columns = [
        Column("share", "Share below", "=[#]/20", "0%"),
        Column("seen", "In the data", "=PERCENTILE(costs,[share])", CENTS),
        Column("fit", "Fitted", "{=DIST_QUANTILE(result_cost_distribution,[share:])}", CENTS, centered=True),
    ]
    table = Table(page, columns, 19, left=3)
    drawn = [
        Curve("Fitted", table["fit"], table["share"], style.NAVY),
        Curve("Data", table["seen"], table["share"], style.ORANGE, marker=6),
    ]
    curves(
        page,
        Frame(top, 20),
        "The data beside the fit",
        Axis("Cost of a repair"),
        Axis("Share that cost less", "0%", least=0, most=1),
        drawn,
    )
    page.sheet.page_setup.orientation = "portrait"


def lay_out(book: Workbook) -> None:
    subtitle = "Paste your failures and suspensions on the Data sheet. The example there is synthetic."
    page = Page(book, "Fit", "Which life distribution do the data show?", subtitle, TABLE_AND_CHART)
    page.answer(
        f'IF(family="best","The "&result_family&" family fits best. ","With the "&result_family&" family: '
        f'")&IF(ISNUMBER(result_b10),"10% of the units fail by "&{significant("result_b10")}&" "&time_unit&".",'
        f'"Only "&{in_percent("INDEX(result_parameter_values,3)")}&" of the units ever fail in this way, so there is '
        f'no B10 life.")',
        f"DIST_FIT({DATA},family,,confidence)",
        lines=1,
    )
    page.long_text(
        Entry("result_distribution", "Distribution", f"=DIST_FIT({DATA},family)", hint=f"{PASTE} burn-in.xlsx")
    )
    top = page.heading("Inputs")
    page.inputs(
        "DIST_FIT",
        [
            Entry("family", "Family", "best", "choice", "best takes the least AICc"),
            Entry("confidence", "Confidence", 0.9, "fraction", "Of the two-sided bounds", PERCENT),
        ],
    )
    page.input(Entry("time_unit", "Unit of time", "h", "symbol", "Only a label: nothing is converted"), TEXT)
    page.heading("The fit")
    page.result(
        Entry(
            "result_family",
            "Family",
            f'=DIST_FIT({DATA},family,"family")&""',
            hint="defective: a Weibull that only some units have",
        )
    )
    for share in 1, 10:
        life = (
            f"=IF(ISERROR(result_distribution),result_distribution,IFERROR(DIST_QUANTILE(result_distribution,"
            f'{share}%),"not reached"))'
        )
        page.result(
            Entry(f"result_b{share}", f"B{share} life", life, '=time_unit&""', f"When {share}% have failed", FIGURE)
        )
    page.gap()
    _parameters(page)
    object_to_overflow(page, _data(book), "rows of data")
    _repair_costs(book)
    families, points, lines = _plot(book)
    page.heading("The families, ranked. A gap under 2 decides nothing.", FIRST + 3)
    ranked = f'=IF([#]>COUNT({families["rank"]}),"",{{}}INDEX({{}},MATCH([#],{families["rank"]},0)))'
    shown = [
        ("family", "Family", ""),
        ("loglik", "Log-likelihood", ""),
        ("aicc", "AICc", ""),
        ("merit", "Gap to the best", "0-"),
    ]
    Table(
        page,
        [
            Column(key, header, ranked.format(sign, families[key]), CENTS, words=key == "family")
            for key, header, sign in shown
        ],
        len(FAMILIES),
        ruled=True,
    )
    drawn = [
        Curve("Failures", points["time"], points["hazard"], style.ORANGE, marker=6),
        Curve("Chosen family", lines["time"], lines["fit"], style.NAVY),
        Curve("Weibull", lines["time"], lines["weibull"], style.GREY, dashed=True),
    ]
    curves(page, Frame(top, 22), "Weibull probability plot", Axis("Time", log=True), WEIBULL_PAPER, drawn)
    page.one_page()
