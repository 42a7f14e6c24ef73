"""The engine as a process for Calc. A line of JSON, [name, arguments], gets a line with the answer's rows."""

import json
import os
import select
import sys
import threading
import time
from collections.abc import Sequence
from typing import Any

from xlrel.cells.calling import call_for_host
from xlrel.cells.declaration import Function, Parameter
from xlrel.cells.values import CellError
from xlrel.cells.whole_columns import evenly_cut
from xlrel.errors import InputError
from xlrel.functions import FUNCTIONS


def _takes_zero(parameter: Parameter) -> bool:
    try:
        parameter.kind.read(0.0)
    except InputError:
        return False
    return True


def with_blanks(function: Function, arguments: Sequence[Any]) -> list[Any]:
    """Calc sends a blank cell as 0. Where 0 is impossible for an optional argument, it was a blank."""
    if function.name == "XLREL_WHY" and arguments:
        asked = FUNCTIONS.get(str(arguments[0]).strip().upper())
        return [arguments[0], *(with_blanks(asked, arguments[1:]) if asked else arguments[1:])]
    blank = [p.optional and value == 0 and not _takes_zero(p) for p, value in zip(function.parameters, arguments)]
    return [None if is_blank else value for is_blank, value in zip(blank, arguments)] + list(arguments[len(blank) :])


def respond(line: bytes) -> bytes:
    name, arguments, *whole = json.loads(line)
    if whole:  # an extension from 0.1.0 does not say which arguments are whole columns and rows
        arguments = evenly_cut(arguments, *whole)
    function = FUNCTIONS.get(name)
    answer = call_for_host(function, with_blanks(function, arguments)) if function else CellError("#VALUE!")
    rows = answer if isinstance(answer, list) else [[answer]]
    return json.dumps(rows, default=lambda error: {"error": error.code}).encode() + b"\n"


def _end_with_calc() -> None:
    """Even in the middle of a long call. It must not read: on Windows, scipy cannot load while a thread does."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        try:
            while _winapi.PeekNamedPipe(msvcrt.get_osfhandle(0)):
                time.sleep(0.25)
        except OSError as error:
            if not isinstance(error, BrokenPipeError):  # the input is no pipe, and its end will do
                return
    else:
        hang_up = select.poll()
        hang_up.register(0, select.POLLHUP)
        hang_up.poll()
    os._exit(0)


def main() -> None:
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    threading.Thread(target=_end_with_calc, daemon=True).start()
    for line in sys.stdin.buffer:
        output.write(respond(line))
        output.flush()


if __name__ == "__main__":
    main()
