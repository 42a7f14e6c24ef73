"""Writing files so that a kill or a full disk leaves the old one whole."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from xlrel.errors import Refused


def _obstacle(path: Path) -> str | None:
    """Excel and Calc each leave a lock file beside a workbook while it is open."""
    # For a long name, Office may put "~$" in place of the first characters.
    names = [f"~${path.name}", f".~lock.{path.name}#"]
    names += [
        f"~${path.name[cut:]}" for cut in (1, 2) if len(path.stem) > 6 and not (path.parent / path.name[cut:]).exists()
    ]
    for name in names:
        if os.path.exists(path.parent / name):
            return f"is open in a spreadsheet program; close it, or delete {name} if it is not open"
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        return "is read-only; allow writing, or write to another folder"
    return None


@contextmanager
def replacing(path: Path, subject: str = "") -> Iterator[BinaryIO]:
    """A new file that takes the place of `path` only once it is complete. Refusals start with `subject`."""
    path = path.resolve()  # a link keeps pointing at the new content
    draft = path.with_name(f"~$xlrel-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if obstacle := _obstacle(path):
            raise Refused(subject + obstacle)
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    except OSError as error:
        hint = "; if it is open in another program, close it" if isinstance(error, PermissionError) else ""
        raise Refused(f"{subject}cannot be written ({error.strerror or error}){hint}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_file(path: Path, content: bytes, subject: str = "") -> None:
    with replacing(path, subject) as file:
        file.write(content)


def same_file(one: Path, other: Path) -> bool:
    return os.path.exists(one) and os.path.exists(other) and one.samefile(other)
