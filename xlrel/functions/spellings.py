"""The many ways in which files spell a function's name."""

import re
from functools import lru_cache

from xlrel.cells.declaration import Function
from xlrel.functions import FUNCTIONS

CALC_SERVICE = "org.xlrel.Functions"
LITE_PREFIX = "_xldudf_"
_FILE_PREFIXES = re.compile(rf"^(?:_xl(?:fn|ws|udf|l|pm)\.|{LITE_PREFIX})+", re.IGNORECASE)


@lru_cache(maxsize=1024)
def plain_name(written: str) -> str:
    """Without the marks for new, unresolved or add-in functions that Excel and Calc put in front."""
    return _FILE_PREFIXES.sub("", written).upper().removeprefix(CALC_SERVICE.upper() + ".")


def our_function(written: str) -> Function | None:
    return FUNCTIONS.get(plain_name(written))
