import io
import re
import subprocess
import sys
from functools import cache

import pytest
from openpyxl import load_workbook
from openpyxl.utils import FORMULAE  # the functions of Excel 2007
from support import ROOT, agrees, parts_of, recalculated, xlrel_command

from tools.generate import generated_text
from xlrel.errors import Refused
from xlrel.functions import FUNCTIONS
from xlrel.workbooks.build import template
from xlrel.workbooks.templates import TEMPLATES, write_template
from xlrel.xlsx.package import Package
from xlrel.xlsx.reading import read_book

every_template = pytest.mark.parametrize("name", TEMPLATES)
fresh = cache(template)
STALE = "run: python run.py generate"


@pytest.mark.parametrize(("name", "text"), generated_text().items(), ids=generated_text())
def test_generated_text_is_fresh(name, text):
    assert (ROOT / name).read_bytes().decode().replace("\r\n", "\n") == text.replace("\r\n", "\n"), STALE


@every_template
def test_the_committed_template_is_fresh(name):
    """The last digits of stored values differ between processors, so those are compared as numbers."""
    committed, built = parts_of(ROOT / "templates" / name), parts_of(io.BytesIO(fresh(name)))
    assert committed.keys() == built.keys(), STALE
    number = re.compile(rb"(?<=v>)-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?=</)")
    text = re.compile(rb"\d\.\d{9,}")  # a fitted distribution's text
    for part in committed.keys() - {"docProps/core.xml"}:
        old, new = committed[part], built[part]
        assert text.sub(b"", number.sub(b"", old)) == text.sub(b"", number.sub(b"", new)), STALE
        assert agrees(list(map(float, number.findall(old))), list(map(float, number.findall(new))), 1e-4), STALE


def test_the_same_inputs_give_the_same_bytes():
    script = (
        "import sys; from xlrel.workbooks.build import template; sys.stdout.buffer.write(template('life-data.xlsx'))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stdout == fresh("life-data.xlsx")


def test_the_command_writes_every_template(tmp_path):
    assert xlrel_command("templates", tmp_path).returncode == 0
    assert {each.name: each.read_bytes() for each in tmp_path.iterdir()} == {
        each.name: each.read_bytes() for each in (ROOT / "templates").glob("[a-z]*.xlsx")
    }


@every_template
def test_it_opens_with_values_and_charts_where_there_is_no_add_in(name):
    parts = parts_of(io.BytesIO(fresh(name)))
    assert b"fullCalcOnLoad" not in parts["xl/workbook.xml"]
    for sheet in read_book(Package(fresh(name))).sheets:
        assert all(type(sheet.values.get(spot)) in (float, str, bool) for spot in sheet.calculated())
        assert sheet.hidden or not any(formula.area for formula in sheet.formulas.values())
    for chart in (content.decode() for part, content in parts.items() if "charts/chart" in part):
        assert chart.count('<delete val="0"') == 2 and chart.count("<title>") == 3
        assert chart.count("<numRef>") == chart.count("<numCache>") > 0


@every_template
def test_formulas_and_names_suit_excel_2016(name):
    book = read_book(Package(fresh(name)))
    formulas = [formula.text for sheet in book.sheets for formula in sheet.formulas.values()]
    literals = [text for formula in formulas for text in re.findall(r'"((?:[^"]|"")*)"', formula)]
    assert max(map(len, literals)) <= 255
    called = {each for formula in formulas for each in re.findall(r"([A-Z][\w.]*)\(", re.sub(r'"[^"]*"', "", formula))}
    assert called <= FORMULAE | FUNCTIONS.keys()
    names = {defined.name.upper() for defined in book.names.values()}
    assert not any(re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*|R|C", each) for each in names)
    # PROFCON's argument profit_ratio is also a function's name, which that workbook therefore cannot call.
    assert names & FUNCTIONS.keys() <= {"PROFIT_RATIO"} - called


@every_template
def test_each_sheet_prints_one_page_wide_and_each_input_is_validated(name):
    for sheet in load_workbook(io.BytesIO(fresh(name))):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToWidth == 1
        assert not sheet.protection.sheet
        inputs = [each for row in sheet.iter_rows() for each in row if each.fill.start_color.rgb == "00FFF9DB"]
        assert all(
            any(each.coordinate in rule.sqref for rule in sheet.data_validations.dataValidation) for each in inputs
        )


def test_a_changed_template_is_replaced_only_by_force(tmp_path):
    path = tmp_path / TEMPLATES[0]
    write_template(path.name, path, force=False)
    write_template(path.name, path, force=False)
    recalculated(path, units=1000)
    changed = path.read_bytes()
    with pytest.raises(Refused, match="--force"):
        write_template(path.name, path, force=False)
    assert path.read_bytes() == changed
    write_template(path.name, path, force=True)
    assert path.read_bytes() == (ROOT / "templates" / path.name).read_bytes()


@pytest.mark.parametrize("name", [name for name in TEMPLATES if name != "function-reference.xlsx"])
def test_even_a_full_recalculation_makes_100_calls_at_most(name):
    """Each call costs Excel a trip to Python."""
    formulas = [each.text for sheet in read_book(Package(fresh(name))).sheets for each in sheet.formulas.values()]
    assert 0 < sum(each in FUNCTIONS for formula in formulas for each in re.findall(r"(\w+)\(", formula)) <= 100
