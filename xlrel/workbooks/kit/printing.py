"""Fitting a finished sheet to paper."""

from math import ceil

from openpyxl.worksheet.worksheet import Worksheet

_A4, _MARGINS, _POINTS_A_CHARACTER = (595, 842), 65, 5.6
_SQUEEZE = 1.3  # how much smaller a sheet may print, to save a page


def fit_to_paper(sheet: Worksheet) -> None:
    """No page holds only a table's last few rows. A long list of inputs takes as many pages as the user fills."""
    setup, inputs = sheet.page_setup, (cells for rule in sheet.data_validations.dataValidation for cells in rule.sqref)
    if any(cells.max_row > sheet.max_row for cells in inputs) or sheet.sheet_state != "visible" or sheet.print_area:
        return
    width = _POINTS_A_CHARACTER * sum(each.width for each in sheet.column_dimensions.values())
    height = sum(
        sheet.row_dimensions[row].height or 15 for row in range(1, max(sheet.max_row, *sheet.row_dimensions) + 1)
    )
    short, long = (side * (2**0.5 if setup.paperSize == int(sheet.PAPERSIZE_A3) else 1) - _MARGINS for side in _A4)
    papers = {"portrait": (short, long), "landscape": (long, short)}
    if not setup.fitToHeight:
        across, down = papers[str(setup.orientation)]
        setup.fitToHeight = ceil(height * min(across / width, 1) / down / _SQUEEZE) if height < 3 * long else 0
    if setup.fitToHeight == 1:
        scales = {name: min(across / width, down / height, 1) for name, (across, down) in papers.items()}
        setup.orientation = "portrait" if scales["portrait"] >= scales["landscape"] else "landscape"
