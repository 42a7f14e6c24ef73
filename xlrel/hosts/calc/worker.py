"""The engine as a process for Calc. A line of JSON, [name, arguments], gets a line with the answer's rows."""

import json
import os
import sys
import threading
from collections.abc import Sequence
from queue import SimpleQueue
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


def main() -> None:
    requests: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        # In a thread of its own, so that the worker ends with Calc even in the middle of a long call.
        for line in sys.stdin.buffer:
            requests.put(line)
        os._exit(0)

    output, sys.stdout = sys.stdout.buffer, sys.stderr
    threading.Thread(target=listen, daemon=True).start()
    while True:
        output.write(respond(requests.get()))
        output.flush()


if __name__ == "__main__":
    main()
