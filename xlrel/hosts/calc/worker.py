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
from xlrel.cells.values import CellError
from xlrel.cells.whole_columns import evenly_cut
from xlrel.functions import FUNCTIONS
from xlrel.hosts.blanks import with_blanks


def _restored(
    arguments: list[Any], columns: Sequence[int] = (), rows: Sequence[int] = (), heights: Sequence[list[int]] = ()
) -> list[Any]:
    """The ranges with their empty ends. The extensions of earlier releases say less about them."""
    for index, height in heights:
        arguments[index] += [[""] * len(arguments[index][0])] * (height - len(arguments[index]))
    return evenly_cut(arguments, columns, rows)


def respond(line: bytes) -> bytes:
    name, arguments, *ranges = json.loads(line)
    arguments = _restored(arguments, *ranges)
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
