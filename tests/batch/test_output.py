import csv
import shutil

import pytest
from openpyxl import load_workbook
from support import ROOT, named, parts_of, stored, workbook, xlrel_command

from xlrel.batch.run import run_batch
from xlrel.errors import Refused


def test_twelve_quotes_on_every_core_with_one_bad_row(tmp_path):
    table, out = tmp_path / "quotes.csv", tmp_path / "out"
    table.write_text(
        "scenario,units,confidence\n" + "".join(f"q{n},730000,{90 if n == 4 else '90%'}\n" for n in range(12))
    )
    run = xlrel_command("batch", ROOT / "templates/validation-cost.xlsx", table, "--out", out)
    assert run.returncode == 1 and "12/12" in run.stderr
    assert "quotes.csv row 6: Validation!" in run.stdout and "type 90% or 0.9" in run.stdout
    rows = list(csv.DictReader((out / "summary.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["scenario"], row["best_samples"]) for row in rows] == [
        (f"q{n}", "#NUM!" if n == 4 else "100") for n in range(12)
    ]
    assert float(rows[0]["best_reliability"]) == pytest.approx(0.1**0.01, rel=1e-15)
    assert (named(out / "q11.xlsx", "units"), named(out / "q11.xlsx", "best_samples")) == (730000, 100)
    assert b'<pt idx="0"><v>20</v>' in parts_of(out / "q11.xlsx")["xl/charts/chart1.xml"]
    in_excel = list(load_workbook(out / "summary.xlsx").active.values)
    assert in_excel[0] == tuple(rows[0]) and in_excel[1][:3] == ("q0", 730000, 0.9) and len(in_excel) == 13


def test_a_blank_keeps_the_workbooks_value_and_not_the_previous_rows(batch):
    assert [(row["units"], row["result_cost"]) for row in batch("units,repair_cost\n5,2\n,2\n")] == [
        ("5", "10"),
        ("10", "20"),
    ]


def test_summary_only(batch, tmp_path):
    batch("units\n1\n")
    assert sorted(each.name for each in (tmp_path / "out").iterdir()) == ["summary.csv", "summary.xlsx"]


def test_text_stays_text(batch, tmp_path):
    (row,) = batch("scenario,part,units\n=1+1,@SUM(A1),-5\n", summary_only=False)
    assert (row["scenario"], row["part"], row["units"]) == ("'=1+1", "'@SUM(A1)", "-5")
    name = load_workbook(tmp_path / "out/summary.xlsx").active["A2"]
    assert (name.value, name.data_type) == ("=1+1", "s")
    assert stored(tmp_path / "out/=1+1.xlsx")["A3"] == "@SUM(A1)"


def test_file_names_are_safe_and_distinct(batch, tmp_path):
    names = [
        "../x",
        "C:\\x",
        "CON",
        "nul.txt",
        "Radio",
        "RADIO",
        "Radio-2",
        "summary",
        "..",
        "~$a",
        "é" * 300,
        "é" * 301,
    ]
    rows = batch("scenario,units\n" + "".join(f"{name},{n}\n" for n, name in enumerate(names, 1)), summary_only=False)
    files = [each for each in (tmp_path / "out").iterdir() if each.stem != "summary"]
    assert [row["scenario"] for row in rows] == names
    assert sorted(stored(each)["A1"] for each in files) == list(range(1, 13))
    assert len({each.name.casefold() for each in files}) == 12
    assert {"_x.xlsx", "_CON.xlsx", "_nul.txt.xlsx", "summary-2.xlsx"} <= {each.name for each in files}


def test_output_never_overwrites_an_input(model, tmp_path):
    before, table = model.read_bytes(), tmp_path / "table.csv"
    table.write_text("scenario,units\nbook,1\n")
    run_batch(model, table, tmp_path, False)
    assert model.read_bytes() == before and (tmp_path / "book-2.xlsx").exists()
    with pytest.raises(Refused, match="would overwrite the input"):
        run_batch(model, shutil.copy(table, tmp_path / "summary.csv"), tmp_path, False)


def test_a_workbook_left_from_an_earlier_run_is_pointed_out(batch):
    batch("scenario,units\na,1\n", summary_only=False)
    assert "a.xlsx is from an earlier run" in batch("scenario,units\na,x\n", summary_only=False)[0]["status"]


def test_a_stale_result_stays_out_of_the_summary(batch, model):
    names = {"units": "Sheet!$A$1", "result_cost": "Sheet!$B$1", "result_fresh": "Sheet!$B$2"}
    workbook(model, {"A1": 1, "A2": ("=MY_MACRO(A1)", 5), "B1": ("=A2*2", 10), "B2": "=A1*2"}, names)
    (row,) = batch("units\n7\n")
    assert (row["result_cost"], row["result_fresh"]) == ("", "14") and "Sheet!A2 not calculated" in row["status"]
