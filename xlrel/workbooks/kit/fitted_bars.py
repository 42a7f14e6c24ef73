"""Bar charts that fill their frame however much of a list is used.

A chart reads a fixed range, and Calc's cannot read a name. So each item is drawn as a run of thin, touching bars, and
the runs grow as the list shrinks.
"""

from collections.abc import Sequence

from xlrel.workbooks.kit.charts import Axis, Frame, bars
from xlrel.workbooks.kit.page import Page
from xlrel.workbooks.kit.workings import one_to, working


def fitted_bars(
    page: Page,
    frame: Frame,
    title: str,
    names: tuple[str, str],
    y: Axis,
    drawn: Sequence[tuple[str, str, str]],
    most: int,
) -> None:
    """As `bars`, lying across. `most` is the length of the list; its last rows may be empty text."""
    slots = 80 if len(drawn) == 1 else most * (len(drawn) + 1)
    items, shown_at = names[1], f"the chart {title}"
    used = working(page.book, f'=MAX(1,MAX(({items}<>"")*(ROW({items})-MIN(ROW({items}))+1)))', shown_at)
    run = working(page.book, f"=INT({slots}/{used})", shown_at)
    each = working(page.book, f"=MAX(1,INT({run}*0.8/{len(drawn)}))", shown_at)
    slot = f"({one_to(slots)}-1-INT(({slots}-{run}*{used})/2))"
    item = working(page.book, f"=INT({slot}/{run})", shown_at, slots)
    place = f"{slot}-{run}*{item}-INT(({run}-{each}*{len(drawn)})/2)"
    place = working(page.book, f"=IF(({item}<0)+({item}>={used}),-1,{place})", shown_at, slots)

    def where(cells: str, condition: str, otherwise: str) -> str:
        value = f"LOOKUP({item}+MIN(ROW({items})),ROW({items}),{cells})"
        return working(page.book, f"=IF({condition},{value},{otherwise})", shown_at, slots)

    labels = where(items, f"{place}=INT(({each}*{len(drawn)}-1)/2)", '" "')
    runs = [
        (label, where(cells, f"({place}>={number}*{each})*({place}<{number + 1}*{each})", "0"), color)
        for number, (label, cells, color) in enumerate(drawn)
    ]
    bars(page, frame, title, (names[0], labels), y, runs, across=True, stacked=True, touching=True)
