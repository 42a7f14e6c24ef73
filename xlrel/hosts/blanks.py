"""For the hosts that cannot tell us a blank cell from a 0: Calc, and xlwings Lite on the desktop."""

from collections.abc import Sequence
from typing import Any

from xlrel.cells.declaration import Function, Parameter
from xlrel.errors import InputError
from xlrel.functions import FUNCTIONS


def _takes_zero(parameter: Parameter) -> bool:
    try:
        parameter.kind.read(0.0)
    except InputError:
        return False
    return True


def with_blanks(function: Function, arguments: Sequence[Any]) -> list[Any]:
    """Where 0 is impossible for an optional argument, it was a blank."""
    if function.name == "XLREL_WHY" and arguments:
        asked = FUNCTIONS.get(str(arguments[0]).strip().upper())
        return [arguments[0], *(with_blanks(asked, arguments[1:]) if asked else arguments[1:])]
    blank = [p.optional and value == 0 and not _takes_zero(p) for p, value in zip(function.parameters, arguments)]
    return [None if is_blank else value for is_blank, value in zip(blank, arguments)] + list(arguments[len(blank) :])
