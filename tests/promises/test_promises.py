"""Programs keep working, and stored data keeps opening. `releases/` holds what each release offered and saved."""

import csv
import json
from functools import cache

import pytest
from support import ROOT, agrees, named, xlrel_command

import xlrel
from tools.record_release import RELEASES, arguments, commands, defined_names, python_keywords
from xlrel.recalc import evaluate, recalc
from xlrel.xlsx.package import Package
from xlrel.xlsx.reading import read_book

FOLDERS = sorted(RELEASES.iterdir())
every_release = pytest.mark.parametrize("release", FOLDERS, ids=lambda folder: folder.name)
names_today = cache(lambda template: defined_names(ROOT / "templates" / template))


def recorded(release, section):
    return json.loads((release / f"{section}.json").read_text("utf-8"))


def each_entry(section):
    entries = [(folder, *entry) for folder in FOLDERS for entry in recorded(folder, section).items()]
    return pytest.mark.parametrize(
        ("release", "name", "then"), entries, ids=[f"{folder.name}-{name}" for folder, name, _ in entries]
    )


@every_release
def test_exported_names_stay(release):
    assert [name for name in recorded(release, "exports")["names"] if not hasattr(xlrel, name)] == []


@each_entry("functions")
def test_a_function_keeps_its_arguments_and_new_ones_are_optional_and_last(release, name, then):
    now, count = arguments(name), len(then["arguments"])
    assert python_keywords(name)[: len(then["keywords"])] == then["keywords"]
    assert len(now) >= count and all(each["optional"] for each in now[count:])
    for old, new in zip(then["arguments"], now):
        assert (new["name"], new["list"]) == (old["name"], old["list"])
        assert not old["optional"] or (new["optional"], new["default"]) == (True, old["default"])
        assert set(old.get("keywords", [])) <= set(new.get("keywords", []))


@each_entry("functions")
def test_a_formula_keeps_its_answer(release, name, then):
    rows = evaluate(then["formula"])
    wanted = xlrel.__version__ if name == "XLREL_VERSION" else then["answer"]
    assert agrees(rows if isinstance(wanted, list) else rows[0][0], wanted)


@each_entry("commands")
def test_a_command_keeps_its_flags_and_needs_no_new_one(release, name, then):
    def spellings(parameters, required=False):
        # An argument goes by its place, so its name may change.
        chosen = [each for each in parameters if each["required"] or not required]
        flags = {word for each in chosen for word in each["spellings"] if word.startswith("-")}
        return flags, sum(not each["spellings"][0].startswith("-") for each in chosen)

    (old_flags, old_count), (flags, count) = spellings(then), spellings(commands()[name])
    assert old_flags <= flags and old_count <= count
    (old_flags, old_count), (flags, count) = spellings(then, True), spellings(commands()[name], True)
    assert flags <= old_flags and count <= old_count


@pytest.mark.parametrize("module", ["xlrel.udfs", "xlrel.hosts.calc.worker"])
def test_what_installed_add_ins_start_stays(module):
    assert hasattr(__import__(module, fromlist=["_"]), "SUCCESS_RUN_N" if module.endswith("udfs") else "main")


@each_entry("templates")
def test_a_template_keeps_its_defined_names(release, name, then):
    now = names_today(name)
    assert [each for each in then if each not in now] == []
    for each, old in then.items():
        new = now[each]
        assert new["input"] == old["input"], each
        assert new["rows"] >= old["rows"] and new["columns"] >= old["columns"], each
        assert (new["rows"] * new["columns"] == 1) == (old["rows"] * old["columns"] == 1), each


@each_entry("templates")
def test_a_saved_template_opens_whole_and_keeps_its_results(release, name, then, tmp_path):
    report = recalc(release / name, tmp_path / name, {}, everything=True)
    before, after = (read_book(Package.open(folder / name)) for folder in (release, tmp_path))
    assert report.problems == []
    assert [sheet.formulas for sheet in after.sheets] == [sheet.formulas for sheet in before.sheets]
    if name != "function-reference.xlsx":  # which counts on the version being its own
        numbers = {each: named(release / name, each) for each in report.results}
        numbers = {each: value for each, value in numbers.items() if not isinstance(value, str)}
        assert numbers and [each for each in numbers if not agrees(named(tmp_path / name, each), numbers[each])] == []


@every_release
def test_a_saved_scenario_table_opens(release, tmp_path):
    run = xlrel_command("batch", release / "validation-cost.xlsx", release / "scenarios.csv", "--out", tmp_path)
    rows = list(csv.DictReader((tmp_path / "summary.csv").read_text("utf-8-sig").splitlines()))
    assert run.returncode == 0
    assert [(row["scenario"], row["units"], row["confidence"], row["status"]) for row in rows] == [
        ("Radio A", "730000", "0.9", "OK"),
        ("Radio B", "45000", "0.95", "OK"),
    ]


@every_release
def test_saved_distribution_and_structure_text_opens(release):
    """Each line is a formula and its closed form's value."""
    lines = [line.split("\t") for line in (release / "texts.txt").read_text("utf-8").splitlines()]
    assert lines and [formula for formula, value in lines if not agrees(evaluate(formula), [[float(value)]])] == []
