"""What Excel and Calc really save."""

import re

import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.worksheet.table import Table
from support import MAIN, parts_of, recalculated, stored, workbook, write_parts

from xlrel.errors import Refused
from xlrel.recalc import recalc

SHEET = "xl/worksheets/sheet1.xml"


def test_shared_formulas(book):
    cells = {
        "A1": 0.9,
        "A2": 0.99,
        "C1": 0.9,
        "B1": '<c><f t="shared" ref="B1:B2" si="0">SUCCESS_RUN_N($C$1,A1)</f></c>',
    }
    values, _ = recalculated(workbook(book, {**cells, "B2": '<c><f t="shared" si="0"/><v>1</v></c>'}))
    assert (values["B1"], values["B2"]) == (22, 230)
    assert b'<f t="shared" si="0"/>' in parts_of(book)[SHEET]


def test_shared_strings_with_runs_phonetics_and_escapes(book):
    strings = (
        f'<sst xmlns="{MAIN}"><si><r><t>pu</t></r><r><t>mp_x000A_</t></r><rPh sb="0" eb="1"><t>no</t></rPh></si></sst>'
    )
    workbook(book, {"A1": '<c t="s"><v>0</v></c>', "B1": '=A1&"|"'}, parts={"xl/sharedStrings.xml": strings})
    assert recalculated(book)[0]["B1"] == "pump\n|"


def test_cells_without_addresses_and_a_prefixed_namespace(book):
    row = "<x:row><x:c><x:v>4</x:v></x:c><x:c><x:f>A1*2</x:f></x:c></x:row>"
    workbook(book, {}, parts={SHEET: f'<x:worksheet xmlns:x="{MAIN}"><x:sheetData>{row}</x:sheetData></x:worksheet>'})
    assert recalculated(book) == ({"A1": 4, "B1": 8}, [])


def test_tables_hidden_sheets_and_everything_else_survives(tmp_path):
    made = Workbook()
    sheet, hidden = made.active, made.create_sheet("It's hidden")
    hidden.sheet_state, hidden["A1"] = "hidden", 0.9
    needed = "=SUCCESS_RUN_N('It''s hidden'!$A$1,Parts[[#This Row],[Goal '#1]])"
    for row in ["Goal #1", "Samples"], [0.9, needed], [0.99, needed]:
        sheet.append(row)
    sheet["D1"], sheet["D2"], sheet["A1"].comment = "=SUM(Parts[Samples])", "=ROWS(Parts[#All])", Comment("note", "me")
    sheet.add_table(Table(displayName="Parts", ref="A1:B3"))
    chart = BarChart()
    chart.add_data(Reference(sheet, 2, 1, 2, 3))
    sheet.add_chart(chart)
    made.save(path := tmp_path / "book.xlsm")
    others = {
        "xl/vbaProject.bin": b"\xd0\xcf macro",
        "xl/media/image1.png": b"\x89PNG",
        "custom/unknown.xml": b"<not even xml",
    }
    before = parts_of(write_parts(path, parts_of(path) | others))
    values, problems = recalculated(path)
    assert (values["B2"], values["D1"], values["D2"], problems) == (22, 252, 3, [])
    assert list(parts_of(path)) == list(before)
    assert [name for name, content in parts_of(path).items() if content != before[name]] == [SHEET]


def test_what_follows_the_cells_survives(book):
    extension = '<extLst><ext xmlns:y="urn:y" uri="x"><y:sparklines a="1"/></ext></extLst>'
    recalc(workbook(book, {"A1": '<c s="0"><f>1+1</f></c>'}, after_cells=extension), book, {})
    assert extension.encode() in parts_of(book)[SHEET] and b'<c r="A1" s="0">' in parts_of(book)[SHEET]


def dynamic(book, **more):
    spill = '<c cm="1"><f t="array" ref="B1:B3">SUCCESS_RUN_N(0.9,1-0.1^_xlfn.SEQUENCE(count))</f><v>1</v></c>'
    cells = {"A1": 3, "B1": spill, "B2": 1, "B3": 1, "C1": "=SUM(_xlfn.ANCHORARRAY(B1))", "D1": "=COUNT(B:B)", **more}
    return workbook(book, cells, {"count": "Sheet!$A$1"})


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_dynamic_array_grows_and_shrinks(book, count):
    samples = [22, 230, 2302, 23025, 230258][:count]
    values, problems = recalculated(dynamic(book), count=count)
    assert [value for address, value in values.items() if address[0] == "B"] == samples
    assert (values["C1"], values["D1"], problems) == (sum(samples), count, [])
    assert re.search(rb'ref="(B[^"]*)"', parts_of(book)[SHEET])[1].decode() == f"B1:B{count}".replace("B1:B1", "B1")


def test_a_blocked_array_leaves_what_is_in_its_way_and_spills_again_later(book):
    values, problems = recalculated(dynamic(book, B5="mine"), count=5)
    assert (values["B5"], values.get("B2"), values["C1"]) == ("mine", None, "#VALUE!")
    assert problems[0].startswith("Sheet!B1 #SPILL!")
    assert recalculated(book, count=2)[0]["C1"] == 252


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(MY_MACRO(A1),0)", "MY_MACRO is not a function"),
        ("=[1]Costs!A1*A1", "links are never followed"),
        ("=SUM(A1:A2 A1:B1)", "joins ranges"),
        ("=B1+1", "circular"),
        ("=SUCESS_RUN_N(1)", "did you mean SUCCESS_RUN_N"),
    ],
)
def test_an_unevaluable_formula_keeps_its_value_and_its_dependants_are_named(book, formula, reason):
    cells = {
        "A1": 2,
        "B1": (formula, 7),
        "C1": ("=B1*A1", 0),
        "D1": "=SUM(C1:C9)",
        "E1": "=A1+1",
        "F1": '=INDIRECT("B"&1)',
    }
    values, problems = recalculated(workbook(book, cells, links=["file:///C:/costs.xlsx"]))
    assert values == {"A1": 2, "B1": 7, "C1": 14, "D1": 14, "E1": 3, "F1": 7}
    assert problems[0].startswith("Sheet!B1 not calculated") and reason in problems[0]
    assert [problem.partition(":")[0] for problem in problems[1:]] == [f"Sheet!{c}1 may be stale" for c in "CDF"]


def test_a_loop_of_two_cells(book):
    values, problems = recalculated(
        workbook(book, {"A1": ("=B1+1", 3), "B1": ("=A1+1", 4), "C1": "=A1*2", "D1": "=1+1"})
    )
    assert values == {"A1": 3, "B1": 4, "C1": 6, "D1": 2}
    assert ["circular" in problem for problem in problems] == [True, True, False]


def test_with_no_stored_value_nothing_is_invented(book):
    cells = {"A1": "=MY_MACRO()", "B1": ("=A1+1", 9), "C1": '=INDIRECT("D1")', "D1": "x"}
    values, problems = recalculated(workbook(book, cells))
    assert (values, len(problems)) == ({"B1": 9, "C1": "x", "D1": "x"}, 3)


def test_a_data_table_is_reported(book):
    cells = {"B2": '<c><f t="dataTable" ref="B2:B3" r1="A1"/><v>1</v></c>', "B3": 2, "C1": "=B3"}
    assert [problem[:22] for problem in recalculated(workbook(book, cells))[1]] == [
        "Sheet!B2 not calculate",
        "Sheet!C1 may be stale:",
    ]


def test_precision_as_displayed_is_refused(book):
    with pytest.raises(Refused, match="precision as displayed"):
        recalculated(workbook(book, {"A1": "=1/3"}, settings='<calcPr fullPrecision="0"/>'))


def test_an_input_in_a_row_that_was_never_saved(book):
    workbook(book, {"A1": 1, "C5": "=SUM(A1:B4)"}, {"spare": "Sheet!$B$3"})
    recalc(book, book, {"spare": "4", "Sheet!A3": "2"})
    assert list(stored(book).items()) == [("A1", 1), ("A3", 2), ("B3", 4), ("C5", 7)]


def test_damaged_formulas_never_crash(book, random):
    pieces = [
        "SUM(",
        "IF(",
        "INDEX(",
        "LET(",
        "ROW(",
        "SUMIF(",
        "MATCH(",
        "TEXT(",
        ")",
        ")",
        ",",
        ",",
        ":",
        "A1",
        "B:B",
        "x",
        "1",
        "+",
        "&",
        '"',
        "[",
        "]",
        "{",
        "}",
        "!",
        "#",
        "@",
    ]
    cells = {f"D{row}": ("=" + "".join(random.choice(pieces, random.integers(1, 8))), 0) for row in range(1, 3000)}
    assert len(recalculated(workbook(book, cells))[1]) > 1000
