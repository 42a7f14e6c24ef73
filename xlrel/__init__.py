"""Spreadsheet functions that put a price on reliability decisions.

Every worksheet function is here under its lower-case name:

>>> import xlrel
>>> xlrel.success_run_n(confidence=0.9, reliability=0.99)
230
"""

from typing import Any

from xlrel.errors import InputError as InputError
from xlrel.version import __version__ as __version__


def _function_names() -> list[str]:
    # Imported on first use, so that commands which calculate nothing do not wait for numpy.
    from xlrel.functions import FUNCTIONS

    return [name.lower() for name in FUNCTIONS]


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return ["InputError", *_function_names()]
    if not name.startswith("_") and name in _function_names():
        from xlrel.functions import FUNCTIONS
        from xlrel.hosts.python import python_function

        globals()[name] = python_function(FUNCTIONS[name.upper()])
        return globals()[name]
    raise AttributeError(f"module 'xlrel' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(["InputError", "__version__", *_function_names()])
