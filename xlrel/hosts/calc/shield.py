"""Keeping Calc alive when it is started from xlrel's own virtual environment.

On Linux, Calc's Python then reads that environment, does not find `uno`, and Calc opens no spreadsheet. A .pth file
there shows it the way. It does nothing in any other Python, which has no built-in `pyuno`.
"""

import sys
from contextlib import suppress
from pathlib import Path

from xlrel.errors import Refused
from xlrel.files import write_file


def _path() -> Path:
    """Calc embeds the system's Python, which looks in the folder for its own version."""
    return Path(sys.prefix, "lib", Path("/usr/bin/python3").resolve().name, "site-packages", "xlrel-calc.pth")


def put_up() -> None:
    if sys.platform != "linux" or sys.prefix == sys.base_prefix:
        return
    found = [
        *Path("/usr").glob("lib/python3/dist-packages/uno.py"),
        *Path("/usr").glob("lib*/python3*/site-packages/uno.py"),
    ]
    line = (
        f"import sys; 'pyuno' in sys.builtin_module_names and sys.path.extend({[str(each.parent) for each in found]})\n"
    )
    with suppress(Refused):  # a read-only environment goes without; the caution still holds
        write_file(_path(), line.encode())


def take_down() -> None:
    with suppress(OSError):
        _path().unlink()
