import numpy as np
import pytest
from openpyxl import load_workbook
from support import ROOT, filled_in, named, sentence, stored


def column(values, letter):
    return [value for address, value in values.items() if address[0] == letter and not isinstance(value, str)]


def test_validation_cost_reproduces_the_corrected_paper():
    path = ROOT / "templates/validation-cost.xlsx"
    assert [round(named(path, name)) for name in ("best_samples", "best_total_cost", "result_extra_cost")] == [
        50,
        352984,
        590415,
    ]
    assert sentence(path)[0].startswith("Test 50 samples")


@pytest.mark.parametrize(
    "settings", [{"units": 10}, {"units": 730000}, {"units": 4e7}, {"units": 4e7, "chamber_capacity": 1}]
)
def test_the_cost_table_follows_the_inputs_and_the_paper_sheet_does_not(tmp_path, settings):
    path, problems = filled_in(tmp_path, "validation-cost.xlsx", **settings)
    samples, totals = (column(stored(path, "Costs"), letter) for letter in "BF")
    best = named(path, "best_samples")
    assert problems == []
    assert samples == sorted(samples) and samples[-1] >= 1.5 * best
    assert samples[np.argmin(totals)] == best
    assert stored(path, "Paper") == stored(ROOT / "templates/validation-cost.xlsx", "Paper")


def test_a_requirement_that_the_cheapest_plan_meets_costs_nothing(tmp_path):
    assert named(filled_in(tmp_path, "validation-cost.xlsx", required_reliability=0.9)[0], "result_extra_cost") == 0


def test_the_status_says_what_is_wrong(tmp_path):
    path, problems = filled_in(tmp_path, "validation-cost.xlsx", confidence=90)
    answer, status = sentence(path)
    assert problems and answer.startswith("No answer") and "type 90% or 0.9" in status


def test_profit_assurance(tmp_path):
    assert named(ROOT / "templates/profit-assurance.xlsx", "result_confidence") == pytest.approx(0.9017231, abs=2e-5)
    path, problems = filled_in(tmp_path, "profit-assurance.xlsx", reliability=0.95)
    assert problems == [] and "More samples will not help" in sentence(path)[0]


def test_allocation_reproduces_the_paper_with_its_rounded_importance(tmp_path):
    path, problems = filled_in(tmp_path, "warranty-allocation.xlsx", {"importance": [50, 33, 17]})
    assert (problems, named(path, "result_failures")) == ([], [230, 59, 25, 17, 8, 16, 21])
    assert named(path, "result_system_reliability") == pytest.approx(0.971236, abs=5e-7)


def test_allocation_takes_12_functions_and_40_components(tmp_path):
    parts = [f"part {number}" for number in range(40)]
    cells = {
        "functions": [f"job {number}" for number in range(12)],
        "matrix": [2] * 144,
        "components": parts,
        "repair_costs": [25] * 40,
        "structures": [f"series({', '.join(parts)})"] * 12,
    }
    path, problems = filled_in(tmp_path, "warranty-allocation.xlsx", cells)
    assert (problems, named(path, "result_failures")) == ([], [100] * 40)
    assert named(path, "result_system_reliability") == pytest.approx(0.99**40)
    assert sorted(named(path, "budget_ranks")) == list(range(1, 41))


def test_allocation_with_a_single_function(tmp_path):
    path, problems = filled_in(tmp_path, "warranty-allocation.xlsx", {"functions": ["only"], "structures": ["1"]})
    assert (problems, named(path, "result_failures")) == ([], [1000, 0, 0, 0, 0, 0, 0])


def test_allocation_says_which_pair_is_not_compared(tmp_path):
    path, _ = filled_in(tmp_path, "warranty-allocation.xlsx", {"matrix": [None, 3, 3]})
    assert "does not compare items 2 and 3" in sentence(path)[1]


@pytest.mark.parametrize(("row", "answer"), [(0, "No answer"), ("", "No answer"), (39, "No Weibull passes")])
def test_allocation_plots_no_weibull_for_a_row_without_a_component(tmp_path, row, answer):
    path, _ = filled_in(tmp_path, "warranty-allocation.xlsx", plotted_component=row)
    assert (named(path, "result_scale"), named(path, "result_shape")) == ("none", "none")
    assert stored(path, "Weibull")["B4"].startswith(answer)


def test_allocation_hides_the_points_of_a_weibull_that_does_not_exist():
    sheet = load_workbook(ROOT / "templates/warranty-allocation.xlsx")["Weibull"]
    header = next(cell for row in sheet.iter_rows() for cell in row if cell.value == "Required life")

    def hidden_by(left):
        cell = header.offset(1, -left).coordinate
        rules = (rule for each in sheet.conditional_formatting if cell in each.sqref for rule in each.rules)
        return {rule.formula[0] for rule in rules if rule.dxf.numFmt and rule.dxf.numFmt.formatCode == ";;;"}

    assert hidden_by(0) == {"NOT(ISNUMBER(result_scale))", "NOT(ISNUMBER(result_shape))"}
    assert hidden_by(1) == hidden_by(2) == {"NOT(ISNUMBER(result_scale))"}


def test_burn_in(tmp_path):
    assert sentence(ROOT / "templates/burn-in.xlsx")[0].startswith("Burn in for 187.9 h. A unit then costs $253.16")
    path, problems = filled_in(tmp_path, "burn-in.xlsx", repairable="exponential(8760)", fatal="never")
    assert (problems, named(path, "best_time"), named(path, "best_total_cost")) == ([], 0, pytest.approx(335))
    assert sentence(path)[0].startswith("Do not burn in")


def test_burn_in_does_not_ignore_a_half_filled_row(tmp_path):
    path, problems = filled_in(tmp_path, "burn-in.xlsx", fatal_shape_4=2)
    assert problems and named(path, "best_time") == "#VALUE!"
    assert "Row 4: scale is blank" in sentence(path)[1]
