"""The objects that Calc loads: the functions, and the job that runs when a workbook opens."""

from __future__ import annotations

import json
import os
import struct
from typing import Any

import unohelper
import xlrel_link
import xlrel_rebind
from com.sun.star.lang import Locale, XServiceName
from com.sun.star.sheet import LocalizedName, XAddIn, XCompatibilityNames
from com.sun.star.task import XJob
from org.xlrel import XFunctions

with open(os.path.join(os.path.dirname(xlrel_link.__file__), "xlrel.json"), encoding="utf-8") as file:
    DECLARED = json.load(file)
SERVICE, FUNCTIONS = DECLARED["service"], DECLARED["functions"]
LINK = xlrel_link.Link(DECLARED["command"])
_ERROR_NUMBERS = {"#NUM!": 503, "#VALUE!": 519, "#DIV/0!": 532, "#N/A": 0x7FFF}


def _cell(value: Any) -> Any:
    if isinstance(value, dict):
        # Calc keeps an error as a NaN with its number in the low bits.
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | _ERROR_NUMBERS.get(value["error"], 519)))[0]
    return value if isinstance(value, str) else float(value)


def _request(name: str, arguments: Any) -> list[Any]:
    """Ranges travel without their empty end.

    The worker is told which are whole columns, which are whole rows, and how many rows each of the others has.
    """
    ranges = {index: each for index, each in enumerate(arguments) if isinstance(each, tuple)}
    columns = [index for index, each in ranges.items() if len(each) >= 1_000_000]
    rows = [index for index, each in ranges.items() if len(each[0]) >= 16_000]
    sent = list(arguments)
    for index in ranges:
        end, empty = len(sent[index]), ("",) * len(sent[index][0])
        while end > 1 and sent[index][end - 1] == empty:
            end -= 1
        sent[index] = sent[index][:end]
    return [name, sent, columns, rows, [[index, len(each)] for index, each in ranges.items() if index not in columns]]


def _forwarding(name: str) -> Any:
    def forward(self: Any, *arguments: Any) -> Any:
        try:
            rows = LINK.ask(*_request(name, arguments))
        except xlrel_link.NoAnswer as failure:
            rows = [[str(failure) if name == "XLREL_WHY" else {"error": "#VALUE!"}]]
        if name in DECLARED["single"]:
            return _cell(rows[0][0] if len(rows) == len(rows[0]) == 1 else {"error": "#VALUE!"})
        return tuple(tuple(map(_cell, row)) for row in rows)

    return forward


class Functions(unohelper.Base, XFunctions, XAddIn, XServiceName, XCompatibilityNames):
    def __init__(self, context: Any) -> None:
        self.locale = Locale("en", "US", "")

    def getServiceName(self) -> str:
        return SERVICE

    def setLocale(self, locale: Any) -> None:
        self.locale = locale

    def getLocale(self) -> Any:
        return self.locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # UNO's own spelling
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name

    def getFunctionDescription(self, name: str) -> str:
        return FUNCTIONS[name]["summary"]

    def getDisplayArgumentName(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index][0]

    def getArgumentDescription(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index][1]

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    getDisplayCategoryName = getProgrammaticCategoryName

    def getCompatibilityNames(self, name: str) -> Any:
        return (LocalizedName(Locale("en", "US", ""), name),)


class OnOpening(unohelper.Base, XJob):
    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        environment = next(each.Value for each in arguments if each.Name == "Environment")
        document = next((each.Value for each in environment if each.Name == "Model"), None)
        if document is not None and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            xlrel_rebind.Rebinder(SERVICE, FUNCTIONS).document(document)


for _name in FUNCTIONS:
    setattr(Functions, _name, _forwarding(_name))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, SERVICE, (SERVICE, "com.sun.star.sheet.AddIn"))
g_ImplementationHelper.addImplementation(OnOpening, DECLARED["job"], (DECLARED["job"],))
