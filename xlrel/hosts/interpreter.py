"""How a spreadsheet program starts our Python."""

import site
import sys


def isolating_flags() -> list[str]:
    """Neither the current folder nor PYTHON* variables may choose what is imported."""
    installed_for_user = site.ENABLE_USER_SITE and site.getusersitepackages() in sys.path
    return ["-E", "-P"] if installed_for_user else ["-I"]
