"""Installing, removing and checking the Excel add-in."""

import os
import sys
from pathlib import Path

from xlrel.errors import Refused
from xlrel.files import write_file
from xlrel.hosts.excel.add_in import FILE_NAME, build, this_machine

ELSEWHERE = (
    'this Excel add-in works on Windows only. In Excel for Mac or the web, "xlrel lite --out DIR" gives the same '
    'formulas through xlwings Lite (docs/lite.md). "xlrel install calc" gives them in LibreOffice Calc, and "xlrel '
    'recalc FILE" calculates a workbook that you edit in any program'
)


def on_windows() -> bool:
    return sys.platform == "win32"


def installed_path() -> Path:
    """Excel opens and trusts what is in the user's own XLSTART."""
    if not on_windows():
        raise Refused(ELSEWHERE)
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData/Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", FILE_NAME)


def install(folder: Path | None) -> str:
    path = folder / FILE_NAME if folder else installed_path()
    write_file(path, build(this_machine()), f"{path} ")
    if folder:
        return f"Built {path}, which starts {sys.executable}"
    return (
        f"Installed {path}\nRestart Excel, and type =SUCCESS_RUN_N(90%, 99%). If that does not give 230, run: xlrel "
        f"doctor"
    )


def uninstall() -> str:
    path = installed_path()
    try:
        path.unlink()
    except FileNotFoundError:
        return f"There is nothing to remove: {path} does not exist"
    except OSError as error:
        raise Refused(f"{path} cannot be removed ({error.strerror}); close Excel and try again") from None
    return f"Removed {path}"
