"""How a spreadsheet program starts our Python."""

import site
import sys
from importlib.util import find_spec


def isolating_flags() -> list[str]:
    """Neither the current folder nor PYTHON* variables may choose what is imported."""
    installed_for_user = site.ENABLE_USER_SITE and site.getusersitepackages() in sys.path
    return ["-E", "-P"] if installed_for_user else ["-I"]


def how_to_install(requirements: str) -> str:
    """The zip for Windows has no pip."""
    return f'"{sys.executable}" -m pip install {requirements}' if find_spec("pip") else "Install.cmd from the zip again"
