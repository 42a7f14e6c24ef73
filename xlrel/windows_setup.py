"""What Install.cmd and Uninstall.cmd of the zip for Windows run, in the zip's own Python."""

import ctypes
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from xlrel.cli import run
from xlrel.errors import Refused
from xlrel.hosts.excel import install as add_in
from xlrel.hosts.excel.add_in import CAUSE_FILE
from xlrel.workbooks.templates import TEMPLATES, is_untouched, write_template

HERE = Path(sys.executable).parents[1]
CLOSE = "close Excel, Calc and any xlrel window, and try again"


def _home() -> Path:
    """The .cmd files name the same folder."""
    return Path(os.environ["LOCALAPPDATA"], "Programs", "xlrel")


def _templates_folder() -> Path:
    documents, name = 5, ctypes.create_unicode_buffer(1024)  # OneDrive may have moved it
    if sys.platform == "win32":
        ctypes.windll.shell32.SHGetFolderPathW(None, documents, None, 0, name)
    return Path(name.value or Path.home(), "xlrel templates")


def _copy(home: Path) -> None:
    """The old installation stays whole until the new one is."""
    new, old = home.with_name("xlrel.new"), home.with_name("xlrel.old")
    for leftover in new, old:
        shutil.rmtree(leftover, ignore_errors=True)
    try:
        shutil.copytree(HERE, new, ignore=shutil.ignore_patterns("Install.cmd"), copy_function=shutil.copyfile)
    except OSError as error:
        shutil.rmtree(new, ignore_errors=True)
        raise Refused(f"{new} cannot be written ({str(error)[:200]}); is the disk full?") from None
    try:
        if (python := home / "python/python.exe").exists():
            python.open("r+b").close()  # Windows refuses this while it runs
        if home.exists():
            home.rename(old)
        new.rename(home)
    except OSError:
        with suppress(OSError):
            old.rename(home)
        shutil.rmtree(new, ignore_errors=True)
        raise Refused(f"{home} is in use; {CLOSE}") from None
    shutil.rmtree(old, ignore_errors=True)


def install() -> int:
    home, folder = _home(), _templates_folder()
    if home.resolve() != HERE.resolve():
        if home.resolve() in HERE.resolve().parents:
            raise Refused(f"the zip was unpacked inside {home}, which is to be replaced; unpack it somewhere else")
        print(f"Copying xlrel to {home}", flush=True)
        _copy(home)
    python = [str(home / "python/python.exe"), "-I"]
    if failed := subprocess.call([*python, "-m", "xlrel", "install", "excel"], cwd=home.anchor):
        return failed
    for name in TEMPLATES:
        try:
            write_template(name, folder / name, False)
        except Refused as error:
            reason = str(error).partition("; --force")[0]
            print(f"{folder / name} {reason}. The new one is in {home / 'templates'}")
    print("Checking. This can take a minute.", flush=True)
    # Python compiles what it first imports. Better now than while Excel waits.
    subprocess.call([*python, "-c", "import scipy.special, scipy.optimize, xlrel.udfs"], cwd=home.anchor)
    failed = subprocess.call([*python, "-m", "xlrel", "doctor"], cwd=home.anchor)
    print(f"\nThe templates are in {folder}\nFor the command line, open {home / 'xlrel.cmd'}")
    print(
        "A check failed: its line above says what to do."
        if failed
        else "xlrel is installed. You can delete the download."
    )
    return failed


def uninstall() -> int:
    """All but the program's own folder, which Uninstall.cmd removes once this Python has ended."""
    print(add_in.uninstall())
    folder = _templates_folder()
    for path in folder.glob("*.xlsx"):
        if path.name in TEMPLATES and is_untouched(path):
            with suppress(OSError):
                path.unlink()
    with suppress(OSError):
        folder.rmdir()
    if folder.exists():
        print(f"Your own workbooks stay in {folder}")
    with suppress(OSError):
        Path(os.environ["LOCALAPPDATA"], CAUSE_FILE).unlink()
    return 0


if __name__ == "__main__":
    run({"install": install, "uninstall": uninstall}[sys.argv[1]])
