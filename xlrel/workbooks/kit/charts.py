"""Native charts that read the sheet, so that they follow the inputs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)

from xlrel.workbooks.kit import style
from xlrel.workbooks.kit.page import Page

POINT = 12700  # in the drawing's units


class Axis(NamedTuple):
    title: str
    number_format: str = style.GENERAL
    log: bool = False
    least: float | None = None
    most: float | None = None
    ruled_by_curves: bool = False


class Curve(NamedTuple):
    label: str
    x: str
    y: str
    color: str
    marker: int = 0  # the size of its dots, for points without a line
    dashed: bool = False
    tag: tuple[int, str] | None = None  # a point, and the side of it on which the label stands
    listed: bool = True  # in the legend
    width: float = 2


class Frame(NamedTuple):
    """Where a chart lies: its first row, its height in rows, and its columns (by default the page's last)."""

    top: int
    rows: int
    columns: tuple[int, int] | None = None


def _lettering(size: int, color: str = "404040", bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=size * 100, b=bold, solidFill=color)


def _text_style(size: int) -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_lettering(size)), endParaRPr=_lettering(size))])


def _title(text: str, lettering: CharacterProperties) -> Title:
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=lettering), r=[RegularTextRun(rPr=lettering, t=text)])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)


def _line(color: str, points: float = 0.75) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=color, w=int(points * POINT)))


def _filled(color: str) -> GraphicalProperties:
    return GraphicalProperties(solidFill=color, ln=LineProperties(noFill=True))


def _dress(axis: Any, wanted: Axis, grid: bool = True) -> None:
    axis.title, axis.txPr, axis.spPr = _title(wanted.title, _lettering(10)), _text_style(9), _line("A6A6A6")
    axis.delete, axis.number_format, axis.tickLblPos, axis.crosses = False, wanted.number_format, "low", "min"
    axis.numFmt.sourceLinked = False
    axis.scaling.min, axis.scaling.max, axis.scaling.logBase = wanted.least, wanted.most, 10 if wanted.log else None
    if wanted.ruled_by_curves:  # blank labels keep room for the curves' own
        axis.number_format, axis.majorTickMark = '"             "', "none"
        axis.numFmt.sourceLinked = False
    if grid and not wanted.ruled_by_curves:
        axis.majorGridlines.spPr = _line("E8E8E8")
    else:
        axis.majorGridlines = None


def _place(page: Page, chart: Any, frame: Frame, title: str) -> None:
    chart.title, chart.roundedCorners, chart.varyColors = _title(title, _lettering(12, style.NAVY, True)), False, False
    chart.graphical_properties = _line("D9D9D9")
    if len(chart.series) - len(chart.legend.legendEntry) > 1:
        chart.legend.position, chart.legend.txPr, chart.legend.overlay = "b", _text_style(9), False
    else:
        chart.legend = None
    left, right = frame.columns or (page.last, page.last)
    for row in range(frame.top, frame.top + frame.rows):
        if not page.sheet.row_dimensions[row].height:
            page.make_room(row, 18)
    end = AnchorMarker(col=right, row=frame.top + frame.rows - 1)
    chart.anchor = TwoCellAnchor(_from=AnchorMarker(col=left - 1, row=frame.top - 1), to=end)
    page.sheet.add_chart(chart)


def _series(label: str) -> Series:
    """A label is words, or the cell that holds them."""
    return Series(tx=SeriesLabel(strRef=StrRef(f=label)) if "!$" in label else SeriesLabel(v=label))


def _tagged(point: int, side: Any) -> DataLabelList:
    hidden: dict[str, Any] = dict.fromkeys(
        ["showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"], False
    )
    tag = DataLabel(idx=point, dLblPos=side, showSerName=True, txPr=_text_style(9), **hidden)
    return DataLabelList([tag], showSerName=False, **hidden)


def curves(page: Page, frame: Frame, title: str, x: Axis, y: Axis, drawn: Sequence[Curve]) -> None:
    """Every cell that a curve reads must hold a number: one text among the x values makes Excel plot 1, 2, 3, …"""
    chart = ScatterChart(scatterStyle="lineMarker")
    chart.legend = Legend(legendEntry=[LegendEntry(idx, True) for idx, each in enumerate(drawn) if not each.listed])
    for curve in drawn:
        series = _series(curve.label)
        series.dLbls = _tagged(*curve.tag) if curve.tag else None
        series.xVal, series.yVal = AxDataSource(numRef=NumRef(f=curve.x)), NumDataSource(numRef=NumRef(f=curve.y))
        series.smooth, series.spPr, series.marker = False, _line(curve.color, curve.width), Marker(symbol="none")
        if curve.marker:
            # Calc colours a marker as its series, Excel as the marker says.
            series.spPr = _filled(curve.color)
            dot = GraphicalProperties(solidFill=curve.color, ln=LineProperties(solidFill=curve.color))
            series.marker = Marker(symbol="circle", size=curve.marker, spPr=dot)
        elif curve.dashed:
            series.spPr = GraphicalProperties(
                ln=LineProperties(solidFill=curve.color, w=int(1.25 * POINT), prstDash="dash")
            )
        chart.series.append(series)
    _dress(chart.x_axis, x)
    _dress(chart.y_axis, y)
    chart.x_axis.axPos = "b"
    _place(page, chart, frame, title)


def bars(
    page: Page,
    frame: Frame,
    title: str,
    names: tuple[str, str],
    y: Axis,
    drawn: Sequence[tuple[str, str, str]],
    across: bool = False,
    stacked: bool = False,
    touching: bool = False,
) -> None:
    """`names` is the categories' title and cells. Each of `drawn` is a label, cells and a colour."""
    chart = BarChart(barDir="bar" if across else "col", gapWidth=0 if touching else 60)
    if stacked:
        chart.grouping, chart.overlap = "stacked", 100
    for label, cells, color in drawn:
        series = _series(label)
        series.cat, series.val = AxDataSource(strRef=StrRef(f=names[1])), NumDataSource(numRef=NumRef(f=cells))
        series.spPr, series.invertIfNegative = _filled(color), False
        chart.series.append(series)
    _dress(chart.x_axis, Axis(names[0]), grid=False)
    _dress(chart.y_axis, y)
    chart.x_axis.crosses = chart.y_axis.crosses = "autoZero"
    chart.x_axis.axPos, chart.y_axis.axPos = ("l", "t") if across else ("b", "l")
    if touching:
        chart.x_axis.majorTickMark = "none"
        # Without a stated rotation, Calc drops the labels that stand close to blank ones.
        chart.x_axis.txPr = RichText(RichTextProperties(rot=0), p=_text_style(9).p)
    if across:
        chart.x_axis.scaling.orientation, chart.x_axis.tickLblSkip = "maxMin", 1  # in the table's order
    _place(page, chart, frame, title)


# On logarithmic axes, this against time is Weibull paper.
WEIBULL_PAPER = Axis("−ln R: 0.01 is 1% failed, 1 is 63%", log=True)
