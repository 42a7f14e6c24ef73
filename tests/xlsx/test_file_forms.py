"""The forms that a workbook's XML can take are read, and written back unharmed."""

from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.worksheet.table import Table
from support import MAIN, parts_of, recalculated, workbook, write_parts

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
