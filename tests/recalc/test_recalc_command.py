import json
import shutil
from datetime import date

import pytest
from openpyxl import Workbook
from support import ROOT, named, parts_of, recalculated, stored, workbook, xlrel_command

from xlrel.errors import Refused

NAMES = {"units": "Sheet!$A$1", "part": "Sheet!$A$2", "result_double": "Sheet!$B$1", "both": "Sheet!$A$1:$A$2"}
CELLS = {"A1": 5, "A2": "pump", "B1": "=2*units"}


def test_the_main_job(tmp_path):
    assert xlrel_command("templates", tmp_path).returncode == 0
    path = tmp_path / "validation-cost.xlsx"
    before = parts_of(path)
    run = xlrel_command("recalc", path, "--set", "units=730000")
    # By brute force: 4 loads of 53,479.45, 100 samples of 1,620, and 730,000 * 90 * (1 - 0.1 ** (0.2 / 100)).
    assert (run.returncode, run.stderr) == (0, "")
    assert "best_samples = 100\n" in run.stdout
    assert (named(path, "units"), round(named(path, "best_total_cost"))) == (730000, 677782)
    changed = {name for name, content in parts_of(path).items() if content != before[name]}
    assert changed and all(name.startswith("xl/worksheets/sheet") for name in changed)


def test_a_failing_cell_is_listed_with_its_address_and_reason(book):
    run = xlrel_command("recalc", workbook(book, {"B7": "=SUCCESS_RUN_N(90,0.9)", "A1": "=B7+1"}))
    assert run.returncode == 1
    assert run.stdout.splitlines()[1:] == [
        "book.xlsx Sheet!B7 #NUM!: confidence is 90, but must be above 0 and below 1; type 90% or 0.9",
        "book.xlsx Sheet!A1 #NUM!: the error comes from Sheet!B7",
    ]
    assert stored(book) == {"A1": "#NUM!", "B7": "#NUM!"}


def test_a_folder_goes_on_past_a_refused_file_and_skips_lock_files(tmp_path, book):
    before = workbook(book, {"A1": "=1+1"}).read_bytes()
    (tmp_path / "~$other.xlsx").write_text("owner")
    (tmp_path / "a-broken.xlsx").write_text("not a workbook")
    run = xlrel_command("recalc", tmp_path, "--out", tmp_path / "out")
    assert (run.returncode, run.stderr.count("\n")) == (2, 1)
    assert [each.name for each in (tmp_path / "out").iterdir()] == ["book.xlsx"]
    assert (stored(tmp_path / "out/book.xlsx"), book.read_bytes()) == ({"A1": 2}, before)


def test_out_never_lands_on_an_input_or_on_another_result(tmp_path, book):
    workbook(book, {"A1": "=1+1"})
    (tmp_path / "more").mkdir()
    shutil.copy(book, tmp_path / "more")
    assert "would overwrite the input" in xlrel_command("recalc", book, "--out", tmp_path).stderr
    assert "would both be written" in xlrel_command("recalc", book, tmp_path / "more", "--out", tmp_path / "out").stderr
    assert stored(book) == {}


@pytest.mark.parametrize(("text", "value"), [("90%", 0.9), ("$1,200.50", 1200.5), ("0,5", 0.5)])
def test_set_reads_numbers_as_typed(book, text, value):
    assert recalculated(workbook(book, CELLS, NAMES), UNITS=text)[0]["B1"] == 2 * value


@pytest.mark.parametrize("text", ["=1+1", "007", "1.10", " a<b & _x0041_ ", "#N/A"])
def test_set_keeps_text_as_text(book, text):
    workbook(book, {**CELLS, "C1": "=ISTEXT(part)&LEN(part)"}, NAMES)
    recalculated(book, part=text)
    assert recalculated(book)[0]["C1"] == f"TRUE{len(text)}"


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"unit": 1}, r"did you mean units\?"),
        ({"units": "1,200"}, "can mean 1200 or 1.2"),
        ({"units": "2026-02-01"}, "is a date, but that cell is not"),
        ({"units": "many"}, "not a number"),
        ({"result_double": 1}, "only an input can be set"),
        ({"both": 1}, "several cells"),
    ],
)
def test_a_refused_setting_leaves_the_file_alone(book, settings, complaint):
    before = workbook(book, CELLS, NAMES).read_bytes()
    with pytest.raises(Refused, match=complaint):
        recalculated(book, **settings)
    assert book.read_bytes() == before


def test_eval():
    assert xlrel_command("eval", "=SUCCESS_RUN_N(90%, 99%)").stdout == "230\n"
    run = xlrel_command("eval", "SUCCESS_RUN_N(0.9, {0.9, 2})", "--json")
    ((good, bad),) = json.loads(run.stdout)
    assert (run.returncode, good, bad["error"]) == (1, 22, "#NUM!")
    run = xlrel_command("eval", "=SUCCESS_RUN_N(0.9,")
    assert (run.returncode, run.stderr) == (2, "xlrel: the formula cannot be calculated: it ends too early\n")


def test_functions():
    assert "BURNIN_OPT" in xlrel_command("functions").stdout
    assert "=PROFIT_R(2, 0.03)" in xlrel_command("functions", "profit_r").stdout
    assert "did you mean PROFCON" in xlrel_command("functions", "profcom").stderr


def test_a_workbook_that_needs_no_change_is_not_rewritten(book):
    shutil.copy(ROOT / "templates/profit-assurance.xlsx", book)
    recalculated(book)
    before = book.stat()
    recalculated(book)
    assert (book.stat().st_mtime_ns, book.stat().st_ino) == (before.st_mtime_ns, before.st_ino)


def test_a_date_goes_into_a_date_cell(book):
    made = Workbook()
    made.active["A1"], made.active["B1"] = date(2026, 1, 1), "=A1+0"
    made.save(book)
    assert recalculated(book, **{"Sheet!A1": "2026-02-01"})[0]["B1"] == 46054


def test_hundreds_of_failing_cells_are_listed_by_runs(book):
    cells = {"A1": "=1/0", **{f"B{row}": "=A1" for row in range(1, 200)}}
    assert recalculated(workbook(book, cells))[1] == [
        "Sheet!A1 #DIV/0!: it divides by zero",
        "Sheet!B1:B199 #DIV/0!: the error comes from Sheet!A1",
    ]
