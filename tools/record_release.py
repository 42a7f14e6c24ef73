"""Record what a release promises: `python -m tools.record_release`. tests/promises holds later code to it."""

import inspect
import json
import shutil
from pathlib import Path
from typing import Any

import typer
from openpyxl import load_workbook

import xlrel
from xlrel.cells.kinds import Keyword
from xlrel.cli import app
from xlrel.functions import FUNCTIONS

ROOT = Path(__file__).resolve().parent.parent
RELEASES = ROOT / "tests/promises/releases"


def arguments(name: str) -> list[dict[str, Any]]:
    return [
        {"name": p.name, "optional": p.optional, "default": p.default, "list": p.whole_range}
        | ({"keywords": list(p.kind.options)} if isinstance(p.kind, Keyword) else {})
        for p in FUNCTIONS[name].parameters
        if not p.passed_on
    ]


def python_keywords(name: str) -> list[str]:
    return list(inspect.signature(getattr(xlrel, name.lower())).parameters)


def commands() -> dict[str, list[dict[str, Any]]]:
    group: Any = typer.main.get_command(app)
    return {
        name: [{"spellings": p.opts, "required": p.required} for p in command.params]
        for name, command in {"": group, **group.commands}.items()
    }


def defined_names(path: Path) -> dict[str, dict[str, Any]]:
    """For each name: whether it can be set, and its rows and columns."""
    book, found = load_workbook(path), {}
    for name, defined in book.defined_names.items():
        for sheet, cells in defined.destinations:
            area = book[sheet][cells.replace("$", "")]
            rows = area if isinstance(area, tuple) else ((area,),)
            found[name] = {"input": rows[0][0].data_type != "f", "rows": len(rows), "columns": len(rows[0])}
    return found


def main() -> None:
    folder = RELEASES / xlrel.__version__
    folder.mkdir(parents=True)
    templates = sorted((ROOT / "templates").glob("*.xlsx"))
    for path in templates:
        shutil.copyfile(path, folder / path.name)
    functions = {
        name: {
            "arguments": arguments(name),
            "keywords": python_keywords(name),
            "formula": function.example_formula,
            "answer": function.answer,
        }
        for name, function in FUNCTIONS.items()
    }
    sections: dict[str, dict[str, Any]] = {
        "exports": {"names": dir(xlrel)},
        "functions": functions,
        "commands": commands(),
        "templates": {path.name: defined_names(path) for path in templates},
    }
    for title, entries in sections.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in entries.items())
        (folder / f"{title}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main()
