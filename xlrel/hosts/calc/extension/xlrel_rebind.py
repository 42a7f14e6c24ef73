"""Entering our formulas again when a workbook opens.

Calc 7 does not recognise an add-in's functions in an .xlsx file, and no Calc does behind Excel's link to the add-in.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

_ANY_FORMULA_RESULT = 7
_CALL = re.compile(
    r'"(?:[^"]|"")*"|(?:\[\d+\]!|\'(?:[^\']|\'\')*\'[!#])?(?:_xludf\.|_xll\.)?([\w.]+)(\(?)|\'(?:[^\']|\'\')*\''
)


class Rebinder:
    def __init__(self, service: str, names: Collection[str]) -> None:
        self.service, self.names = service, names

    def bound(self, formula: str) -> str:
        """Calc reports a function that it has recognised under the service's name, in capitals."""
        service = self.service.upper()

        def bind(found: re.Match[str]) -> str:
            name = found[1].upper().replace(f"{service}.", "") if found[2] else ""
            return f"{service}.{name}(" if name in self.names and found[0].upper() != f"{service}.{name}(" else found[0]

        return _CALL.sub(bind, formula)

    def _sheet(self, sheet: Any) -> None:
        entered: set[tuple[int, int]] = set()
        for area in sheet.queryFormulaCells(_ANY_FORMULA_RESULT).getRangeAddresses():
            cells = sheet.getCellRangeByPosition(area.StartColumn, area.StartRow, area.EndColumn, area.EndRow)
            for row, formulas in enumerate(cells.getFormulaArray()):
                for column, formula in enumerate(formulas):
                    spot = area.StartColumn + column, area.StartRow + row
                    if spot in entered or (bound := self.bound(formula)) == formula:
                        continue
                    if not formula.startswith("{"):
                        sheet.getCellByPosition(*spot).setFormula(bound)
                        continue
                    array = sheet.createCursorByRange(sheet.getCellByPosition(*spot))
                    array.collapseToCurrentArray()
                    array.setArrayFormula(bound[1:-1])
                    whole = array.getRangeAddress()
                    columns = range(whole.StartColumn, whole.EndColumn + 1)
                    rows = range(whole.StartRow, whole.EndRow + 1)
                    entered.update((each, other) for each in columns for other in rows)

    def _names(self, names: Any) -> None:
        for name in map(names.getByName, names.getElementNames()):
            if (bound := self.bound(name.getContent())) != name.getContent():
                name.setContent(bound)

    def document(self, document: Any) -> None:
        settings = {"IsUndoEnabled": False, "IsChangeReadOnlyEnabled": True}
        before = {name: document.getPropertyValue(name) for name in settings}
        modified, automatic = document.isModified(), document.isAutomaticCalculationEnabled()
        try:
            for name, value in settings.items():
                document.setPropertyValue(name, value)
            document.enableAutomaticCalculation(False)
            self._names(document.NamedRanges)
            for sheet in document.getSheets():
                self._names(sheet.NamedRanges)
                if not sheet.isProtected():
                    self._sheet(sheet)
        finally:
            document.enableAutomaticCalculation(automatic)
            for name, value in before.items():
                document.setPropertyValue(name, value)
            if document.isModified() != modified:
                document.setModified(modified)
