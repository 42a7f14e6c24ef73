from typing import Annotated, Any

from xlrel.cells.calling import call, first_error
from xlrel.cells.declaration import DECLARED, Argument, worksheet_function
from xlrel.cells.kinds import TEXT
from xlrel.errors import show, suggestion
from xlrel.version import __version__

SUBJECT = "About xlrel"


@worksheet_function(
    example=("SUCCESS_RUN_N", 90, 0.99), answer="confidence is 90, but must be above 0 and below 1; type 90% or 0.9."
)
def xlrel_why(
    name: Annotated[str, Argument(TEXT, "The function's name, in quotation marks")],
    *arguments: Annotated[Any, Argument(TEXT, "That function's arguments, in order")],
) -> str:
    """Why a function gives an error for these arguments, in one sentence; or OK."""
    function = DECLARED.get(name.upper())
    if function is None:
        return f"{show(name)} is not an xlrel function{suggestion(name, DECLARED)}."
    given = list(arguments)
    while given and given[-1] is None:
        given.pop()
    error = first_error(call(function, given))
    return f"{error.reason}." if error else "OK"


@worksheet_function(example=(), answer=__version__)
def xlrel_version() -> str:
    """The version of xlrel that is calculating."""
    return __version__
