"""Building xlrel.xlam, without Excel."""

import os
import re
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from lxml import etree
from pyopenvba import ExcelFile, VBAModuleKind

from xlrel.errors import Refused
from xlrel.hosts.excel.vba import Settings, generated_modules
from xlrel.hosts.interpreter import isolating_flags
from xlrel.version import __version__
from xlrel.xlsx.package import PROPERTIES, Package, xml_bytes

FILE_NAME, CAUSE_FILE = "xlrel.xlam", "xlrel-cause.ini"
_HAND_WRITTEN = ["XlrelAddIn.bas", "XlrelCells.bas", "XlrelPython.bas", "XlrelRepair.bas", "XlrelEvents.cls"]


def xlwings_dlls() -> list[Path]:
    """pip installs them on Windows only, outside the package."""
    installed = metadata.distribution("xlwings")
    found = (Path(str(file.locate())).resolve() for file in installed.files or [] if file.suffix == ".dll")
    return [path for path in found if path.exists()]


def _narrow(path: str) -> str:
    """xlwings' DLL takes text in the system's code page. Other paths go by their short form."""
    if sys.platform == "win32" and path.encode("mbcs", "replace").decode("mbcs") != path:
        import win32api

        if not (short := win32api.GetShortPathName(path)).isascii():
            raise Refused(f"Excel cannot start Python from {path}; install xlrel in a folder with a Latin name")
        return short
    return path


def this_machine() -> Settings:
    if re.search(r"\\WindowsApps\\|PythonSoftwareFoundation", sys.executable + sys.base_prefix, re.IGNORECASE):
        raise Refused(
            "this Python is from the Microsoft Store, which hides its files from Excel; use xlrel's zip for Windows, "
            "which brings its own Python (see docs/excel.md)"
        )
    if re.search(r'\$\(|"', sys.executable):
        raise Refused(f'Excel cannot start {sys.executable}; install xlrel in a folder without $( or " in its name')
    folder = next((dll.parent for dll in xlwings_dlls()), Path(sys.prefix))
    local = os.environ.get("LOCALAPPDATA", "")
    causes = Path(_narrow(local) if os.path.isdir(local) else tempfile.gettempdir(), CAUSE_FILE)
    return Settings(_narrow(sys.executable), " ".join(isolating_flags()), _narrow(str(folder)), str(causes))


def modules(settings: Settings) -> dict[str, str]:
    """Every module's source, by file name."""
    # A checkout has vba/ at the top. A wheel carries it inside the package.
    folder = next(
        each
        for each in (Path(__file__).parents[3] / "vba", Path(__file__).parent / "runtime")
        if (each / _HAND_WRITTEN[0]).exists()
    )
    dll = rf"\1-{metadata.version('xlwings')}.dll"
    written = {name: (folder / name).read_text("ascii").replace("\n", "\r\n") for name in _HAND_WRITTEN}
    written = {name: re.sub(r"(xlwings\d\d)-[\d.]+dll", dll, text) for name, text in written.items()}
    return written | generated_modules(settings)


def _labelled(package: Package) -> Package:
    properties = package.xml(PROPERTIES)
    for author in properties.iter("{*}creator", "{*}lastModifiedBy"):
        author.text = "xlrel"
    etree.SubElement(properties, properties.tag.replace("coreProperties", "version")).text = __version__
    return package.edited({PROPERTIES: xml_bytes(properties)})


def build(settings: Settings) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        with ExcelFile.create_new(path) as add_in:
            project = add_in.vba_project()
            for name, source in sorted(modules(settings).items(), key=lambda item: item[0].endswith(".cls")):
                kind = VBAModuleKind.other if name.endswith(".cls") else VBAModuleKind.standard
                project.add_module(Path(name).stem, source, kind=kind)
            project.delete_module("Module1")
            add_in.save()
        return _labelled(Package.open(path)).content
