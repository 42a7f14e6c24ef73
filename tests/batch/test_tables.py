from datetime import date

import pytest
from openpyxl import Workbook

from xlrel.errors import Refused

CLEAN = "scenario,units,repair_cost\nCafé,730000,212.5\nB,45000,\n"
EXPECTED = [("Café", "155125000", "OK"), ("B", "135000", "OK")]


def outcome(rows):
    return [(row["scenario"], row["result_cost"], row["status"]) for row in rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(batch, encoding):
    assert outcome(batch(CLEAN.encode(encoding))) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n") + "\x1a",
        CLEAN.replace("\n", "\r").rstrip(),
        CLEAN.replace(",", "\t"),
        CLEAN.replace("\n", ",,\n,,,,\n"),
        f"```csv\n{CLEAN}```\n",
        'Quotes, "spring" 2027\nUnits\n\n' + CLEAN,
        "sep=;\nScenario; UNITS ;Repair Cost\nCafé;730.000;212,50 €\nB;45.000\n",
        "scenario;units;repair_cost\nCafé;730\u00a0000;212,5\nB;45 000;\n",
        'scenario, units, repair_cost\n"Café", "730,000", $212.50\nB, "45,000",\n',
        'scenario,units,repair_cost\nCafé,730.000,"212,50"\nB,45E3,\n',
        ",scenario,units,repair_cost\n,Café,７３００００,21250%\n,B,45000,\n",
    ],
)
def test_forms_that_mean_the_same(batch, text):
    assert outcome(batch(text)) == EXPECTED


def test_a_file_that_two_programs_have_written_to(batch):
    assert [row["scenario"] for row in batch(CLEAN.encode() + "Zoë,1,1\n".encode("cp1252"))] == ["Café", "B", "Zoë"]


def test_one_column_with_decimal_commas(batch):
    assert outcome(batch("repair_cost\n212,50\n1.000\n")) == [
        ("scenario-1", "2125", "OK"),
        ("scenario-2", "10000", "OK"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("units;part\n730.000;1,5\n", 'row 2: units (column A) is "730.000", which can mean 730 or 730000'),
        ('part,units\nx,"1,200"\n', 'row 2: units (column B) is "1,200", which can mean 1200 or 1.2'),
        ("units;repair_cost\n1.200;2,5\n3.5;1\n", 'the table has both "2,5" and "3.5"'),
        ("units,repair_cost\n730,000,212\n", 'row 2: column C holds "212", but has no heading'),
        ("units,repair_cost\n730,000,\n", "730,000 may be one number"),
        ("units,repair_cost\nlots,2\n", 'units (column A) is "lots", which is not a number'),
        ("units,repair_cost\n=1+1,2\n", "which is not a number"),
        ('scenario,units\n"A,1\n"B,2\n', "is not closed until a later line"),
        ("units\n0\n", "row 2: Sheet!B1 #DIV/0!: it divides by zero"),
    ],
)
def test_a_doubtful_row_gets_its_reason(batch, text, cause):
    assert cause in batch(text)[0]["status"]


def test_a_row_of_totals_is_not_a_scenario(batch):
    assert "row of totals" in batch(CLEAN + "Total,775000,212.5\n")[2]["status"]


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        (
            "scenario,unitz\na,1\n",
            r'row 1, column B: the workbook has no defined name "unitz" \(did you mean units\?\)',
        ),
        ("Title\nunitz;repair kost\n1;2\n", "row 2, column A: .* mean units"),
        ("units,Units\n1,2\n", "already a column for units"),
        ("result_cost\n1\n", "only an input can be set"),
        ('units,part\n1,"a\n2,b\n', "quotation mark in row 2"),
        ("units\n", "has no scenarios"),
        ("", "holds no table"),
        (b"\x89PNG\x00\x01\x02units", "is not text"),
        ("units\n" + "1\n" * 100_001, "more than 100,000 scenarios"),
    ],
    ids=range(9),
)
def test_a_refused_table_writes_nothing(batch, tmp_path, table, complaint):
    with pytest.raises(Refused, match=complaint):
        batch(table)
    assert not (tmp_path / "out").exists()


def sheet_of(tmp_path, rows, merge=None):
    book = Workbook()
    book.active["A1"] = "Read me first"
    old, sheet = book.create_sheet("Old"), book.create_sheet("Quotes")
    old.sheet_state = "hidden"
    old.append(["scenario", "units", "repair_cost", "part"])
    for row in rows:
        sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    book.save(path := tmp_path / "table.xlsx")
    return path


def test_an_xlsx_table_with_a_title_and_numbers_as_text(batch, tmp_path):
    rows = [
        ["Quotes"],
        [],
        [None, "Scenario", "Units", "Repair cost"],
        [None, "Café", "730.000", "212,50"],
        [],
        [None, "B", 45000],
    ]
    assert outcome(batch(sheet_of(tmp_path, rows))) == EXPECTED


def test_a_merged_value_holds_for_each_of_its_rows(batch, tmp_path):
    rows = batch(sheet_of(tmp_path, [["units", "repair_cost"], [1, 7], [2], [3]], merge="B2:B3"))
    assert [row["result_cost"] for row in rows] == ["7", "14", "9"]


def test_errors_and_uncalculated_formulas_are_not_blanks(batch, tmp_path):
    first, second = batch(sheet_of(tmp_path, [["units"], ["=2*3"], ["#N/A"]]))
    assert "never calculated" in first["status"] and "#N/A" in second["status"]


def test_a_date_names_a_scenario_but_is_no_count(batch, tmp_path):
    (row,) = batch(sheet_of(tmp_path, [["scenario", "units"], [date(2027, 1, 31), date(2027, 3, 1)]]))
    assert row["scenario"] == "2027-01-31" and "which is a date" in row["status"]


def test_notes_go_into_the_summary(batch, tmp_path):
    (row,) = batch("units,Remarks,comment\n5,007 für Zoë,=1+1\n")
    assert (row["Remarks"], row["comment"], row["result_cost"], row["status"]) == ("007 für Zoë", "'=1+1", "15", "OK")
    assert (tmp_path / "out/summary.csv").read_bytes().startswith(b"\xef\xbb\xbf")


@pytest.mark.parametrize(("heading", "offered"), [("Party size", None), ("cost", "repair_cost"), ("unit", "units")])
def test_a_suggestion_is_near_and_can_be_set(batch, heading, offered):
    with pytest.raises(Refused) as refused:
        batch(f"part,{heading}\na,1\n")
    assert f"did you mean {offered}?" in str(refused.value) if offered else "did you mean" not in str(refused.value)
