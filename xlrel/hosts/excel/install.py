"""Installing, removing and checking the Excel add-in."""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile, PyOpenVBAError

from xlrel.errors import Refused
from xlrel.files import write_file
from xlrel.hosts.checks import Check
from xlrel.hosts.excel.add_in import FILE_NAME, build, modules, this_machine, xlwings_dlls
from xlrel.version import __version__
from xlrel.xlsx.package import PROPERTIES, Package

ELSEWHERE = (
    'the Excel add-in works on Windows only, because xlwings\' formulas do. Here, "xlrel install calc" gives the same '
    'formulas in LibreOffice Calc, and "xlrel recalc FILE" calculates a workbook that you edit in any program'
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


def check_add_in(path: Path) -> Check:
    again = 'close Excel and run "xlrel install excel"'
    if not path.exists():
        return Check("Excel add-in", "note", f"not installed; {again}")
    try:
        version = Package.open(path).xml(PROPERTIES).findtext("{*}version")
        with ExcelFile(path) as add_in:
            found = add_in.vba_modules()
    except (Refused, PyOpenVBAError, OSError):
        return Check("Excel add-in", "FAIL", f"{path} is damaged; {again}")
    wanted = {Path(name).stem: source for name, source in modules(this_machine()).items() if name.endswith(".bas")}
    stale = {name for name, source in wanted.items() if found.get(name, "").split() != source.split()}
    if version != __version__ or stale:
        causes = {"XlrelSettings": "another Python", "XlrelPython": "another version of xlwings"}
        cause = next((text for name, text in causes.items() if name in stale), "other functions")
        cause = f"xlrel {version}" if version != __version__ else cause
        return Check("Excel add-in", "FAIL", f"{path} was built for {cause}; {again}")
    return Check("Excel add-in", "ok", f"{path}, version {version}")


def check_in_excel(path: Path, examples: bytes) -> Check:
    """Recalculate the workbook of every function's example in a new, hidden Excel."""
    import xlwings

    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, xlwings.App(visible=False) as excel:
            reference = Path(folder, "function-reference.xlsx")
            reference.write_bytes(examples)
            excel.api.Workbooks.Open(str(path))  # an Excel started by a program skips XLSTART
            book = excel.books.open(str(reference))
            excel.api.CalculateFull()
            names, verdicts = (book.names[name].refers_to_range.value for name in ("tested", "verdicts"))
    except Exception as error:  # COM has no one class of error
        return Check("Excel", "FAIL", f"could not be driven ({error}); is desktop Excel installed?")
    if failed := [name for name, verdict in zip(names, verdicts) if verdict != "pass"]:
        which = "no function works" if len(failed) == len(names) else f"{', '.join(failed)} gave a wrong answer"
        return Check("Excel", "FAIL", f"{which}; see the troubleshooting table in docs/excel.md")
    return Check("Excel", "ok", f"calculated the examples of all {len(names)} functions")


def checks(examples: Callable[[], bytes]) -> Iterator[Check]:
    if not on_windows():
        yield Check("Excel add-in", "note", ELSEWHERE)
        return
    if dlls := xlwings_dlls():
        yield Check("xlwings DLL", "ok", str(dlls[0].parent))
    else:
        mend = f'"{sys.executable}" -m pip install --force-reinstall xlwings=={metadata.version("xlwings")}'
        yield Check("xlwings DLL", "FAIL", f"missing; run {mend}")
    yield (add_in := check_add_in(installed_path()))
    if dlls and add_in.state == "ok":
        yield check_in_excel(installed_path(), examples())
