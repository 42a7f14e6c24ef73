"""Builds the zip for Windows, which holds Python, the packages, their licences and the templates."""

import argparse
import hashlib
import io
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from xlrel.cli import run
from xlrel.errors import Refused
from xlrel.files import replacing
from xlrel.version import __version__

ROOT = Path(__file__).resolve().parent.parent
RUNTIME = "https://www.python.org/ftp/python/3.11.9/python-3.11.9-embed-amd64.zip"
RUNTIME_SHA256 = "009d6bf7e3b2ddca3d784fa09f90fe54336d5b60f0e0f305c37f400bf83cfd3b"
# Never imported. xlwings/pro is also under a licence that is not ours to pass on.
_UNUSED = """bin **/tests **/__pycache__ **/*.pyi **/*.pxd **/*.pyx **/*.h **/*.lib **/*.a **/*.chm **/*.whl
    numpy/_pyinstaller numpy/distutils scipy/cluster scipy/datasets scipy/differentiate scipy/fftpack scipy/io
    scipy/misc scipy/odr scipy/signal lxml/html lxml/isoschematron lxml/includes adodbapi isapi pythonwin win32comext
    win32/Demos win32/test win32/scripts win32com/demos win32com/test win32com/HTML xlwings/pro xlwings/xlwingslib*"""
_LICENCE = re.compile("licen[cs]e|copying|notice|authors", re.IGNORECASE)


def _downloaded() -> bytes:
    try:
        with urllib.request.urlopen(RUNTIME, timeout=120) as response:
            content: bytes = response.read()
    except OSError as error:
        raise Refused(f"{RUNTIME} cannot be downloaded ({error}); fetch it, and give it with --runtime") from None
    if hashlib.sha256(content).hexdigest() != RUNTIME_SHA256:
        raise Refused(f"what came from {RUNTIME} does not have its checksum")
    return content


def _unpack_runtime(runtime: Path | None, folder: Path) -> str:
    """Returns Python's version, such as 3.11."""
    try:
        with zipfile.ZipFile(runtime or io.BytesIO(_downloaded())) as archive:
            archive.extractall(unpacked := folder.with_name("runtime"))
    except (OSError, zipfile.BadZipFile) as error:
        raise Refused(f"{runtime} cannot be read as a zip ({error})") from None
    paths = sorted(unpacked.rglob("python3*._pth"))
    if len(paths) != 1 or int(paths[0].stem.removeprefix("python3")) < 11:
        raise Refused(f"{runtime} is not python.org's embeddable zip of one Python, 3.11 or newer")
    paths[0].write_bytes(f"{paths[0].stem}.zip\r\n.\r\nLib\\site-packages\r\nimport site\r\n".encode())
    paths[0].parent.rename(folder)
    shutil.rmtree(unpacked, ignore_errors=True)
    return "3." + paths[0].stem.removeprefix("python3")


def _install_packages(site: Path, version: str) -> None:
    """A level at a time, because pip would choose dependencies for this system and not for Windows."""
    windows = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "platform_machine": "AMD64"}
    windows |= {"python_version": version, "python_full_version": f"{version}.9", "extra": ""}
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    command += ["--no-compile", "--target", str(site), "--platform", "win_amd64", "--python-version", version]
    wanted = [str(ROOT)]
    while wanted:
        if (pip := subprocess.run([*command, "--only-binary", ":all:", *wanted], capture_output=True)).returncode:
            raise Refused(f"pip could not fetch the packages for Windows:\n{pip.stderr.decode(errors='replace')}")
        present = {canonicalize_name(each.name): each for each in metadata.distributions(path=[str(site)])}
        needs = [Requirement(text) for each in present.values() for text in each.requires or []]
        needs = [need for need in needs if not need.marker or need.marker.evaluate(windows)]
        wanted = [f"{need.name}{need.specifier}" for need in needs if canonicalize_name(need.name) not in present]
    for need in needs:
        if (found := present[canonicalize_name(need.name)].version) not in need.specifier:
            raise Refused(f"the packages do not fit together: one needs {need}, and the zip has {found}")


def _gather_licences(python: Path, site: Path, folder: Path) -> None:
    for package in metadata.distributions(path=[str(site)]):
        (target := folder / f"{package.name}-{package.version}").mkdir(parents=True)
        for file in package.files or []:
            if _LICENCE.search(file.name) and file.suffix not in (".py", ".pyi") and (site / file).is_file():
                name = "-".join(part for part in file.parts[1:] if part != "licenses") or file.name
                shutil.copyfile(site / file, target / name[-70:])
        if not any(target.iterdir()):
            (target / "METADATA.txt").write_text(package.read_text("METADATA") or "", "utf-8")
    (folder / "Python").mkdir()
    for path in python.glob("LICENSE*"):
        shutil.copy(path, folder / "Python")


def _prune(site: Path) -> None:
    for pattern in _UNUSED.split():
        for path in sorted(site.glob(pattern), reverse=True):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    for path in site.glob("*.dist-info/direct_url.json"):  # it holds the builder's own folder
        path.unlink()


def build(out: Path, runtime: Path | None) -> Path:
    name = f"xlrel-{__version__}-windows"
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch, name)
        shutil.copytree(ROOT / "tools/windows", top)
        python, site = top / "python", top / "python/Lib/site-packages"
        _install_packages(site, _unpack_runtime(runtime, python))
        for dll in site.glob("xlwings*.dll"):
            dll.rename(python / dll.name)
        _gather_licences(python, site, top / "licences")
        _prune(site)
        shutil.copytree(ROOT / "templates", top / "templates", ignore=shutil.ignore_patterns("~$*", ".*"))
        shutil.copytree(ROOT / "docs", top / "docs")
        path = out / f"{name}.zip"
        with (
            replacing(path, f"{path} ") as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
        ):
            for each in sorted(filter(Path.is_file, top.rglob("*"))):
                archive.write(each, each.relative_to(scratch))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(prog="python run.py bundle", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="where to write the zip")
    parser.add_argument(
        "--runtime", type=Path, metavar="ZIP", help="python.org's embeddable zip; otherwise it is downloaded"
    )
    arguments = parser.parse_args()
    run(lambda: print(build(arguments.out, arguments.runtime)))


if __name__ == "__main__":
    main()
