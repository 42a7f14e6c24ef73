import numpy as np
import pytest
from scipy import stats
from support import ROOT, filled_in, named, stored

import xlrel

PARTS = {
    "components": ["pump", "valve", "spare"],
    "repair_costs": [100, 400, 50],
    "functions": ["f"],
    "importance": [1],
}
PARTS |= {"structures": ["series(pump, valve)"], "matrix": []}
SMALL = {"budget": 40000, "units": 10000, "warranty": 2}  # 200 pumps and 50 valves may fail


def test_each_goal_gets_its_test_and_its_price(tmp_path):
    lab = {"lives": 2, "test_shape": 1, "test_hours": 50, "labor_rate": 3, "chamber_cost": 0, "chamber_capacity": 10}
    lists = PARTS | {"test_lengths": [None, 1], "sample_costs": [30]}
    path, problems = filled_in(tmp_path, "warranty-allocation.xlsx", lists, **SMALL, **lab)
    samples = np.ceil(np.log(0.1) / np.log([0.98, 0.995]) / [2, 1])
    costs = np.ceil(samples / 10) * [300, 150] + samples * [30, 400]
    assert (problems, named(path, "result_test_samples"), named(path, "result_test_costs")) == (
        [],
        [*samples, "none"],
        [*costs, "none"],
    )
    assert named(path, "result_test_verdicts") == [
        "worth proving",
        "costs more than it protects",
        "100% cannot be demonstrated",
    ]
    assert "protects for: valve. A goal of 100% cannot be demonstrated." in stored(path, "Demonstrate")["B4"]


def test_the_field_is_carried_to_the_end_of_the_warranty(tmp_path):
    field = {"field_units": 5000, "field_age": 1, "field_shape": 2}
    lists = PARTS | {"field_failures": [22, 15], "field_shapes": [None, 1]}
    path, problems = filled_in(tmp_path, "warranty-allocation.xlsx", lists, **SMALL, **field)
    expected = 10000 * (1 - (1 - np.array([22, 15]) / 5000) ** [4, 2])
    assert (problems, named(path, "result_expected_failures")) == ([], pytest.approx(expected))
    assert named(path, "result_overspends") == pytest.approx(expected * [100, 400] - 20000)
    for seen, share, upper in zip([22, 15], [1 / 8, 1 / 4], named(path, "result_upper_failures")):
        assert stats.binom.cdf(seen, upper, share) > 0.1 >= stats.binom.cdf(seen, upper + 1, share)
    assert (named(path, "result_field_verdicts"), named(path, "result_attention")) == (
        ["may go over", "over"],
        "valve and pump",
    )


def test_the_upper_bound_on_the_failures_holds(random):
    seen, later = random.poisson([[3], [21]], (2, 20_000))
    assert 0.9 < np.mean(seen + later <= xlrel.success_run_n(0.9, 7 / 8, seen) - 1) < 0.98


def test_at_the_warrantys_end_nothing_is_left_to_guess(tmp_path):
    path, _ = filled_in(
        tmp_path, "warranty-allocation.xlsx", PARTS | {"field_failures": [22]}, **SMALL, field_units=10000, field_age=3
    )
    assert named(path, "result_expected_failures") == pytest.approx(named(path, "result_upper_failures")) == [22]


def test_a_pasted_count_that_cannot_be_is_reported(tmp_path):
    assert "field_failures must" in filled_in(tmp_path, "warranty-allocation.xlsx", {"field_failures": [-2]})[1][0]


@pytest.mark.parametrize("settings", [{}, {"policy": "repair", "size_exponent": 2, "interest": 0, "units": 9e5}])
def test_each_optimum_lies_at_the_bottom_of_its_curve(tmp_path, settings):
    path, problems = filled_in(tmp_path, "design-cost.xlsx", **settings)
    cells, checked = stored(path, "Curves"), 0
    for address in (address for address, value in cells.items() if value == "Total"):
        row, totals = int(address[1:]) + 1, []
        while f"{address[0]}{row}" in cells:
            totals.append(cells[f"{address[0]}{row}"])
            row += 1
        assert min(totals) == pytest.approx(cells[f"C{row + 1}"], 3e-3)
        checked += 1
    assert (problems, checked) == ([], 6)


def test_running_to_failure_is_an_answer(tmp_path):
    path, problems = filled_in(tmp_path, "design-cost.xlsx", life="exponential(500)")
    assert problems == [] and stored(path, "When to service")["B4"].startswith("Do not plan a service")


def test_an_optimum_at_the_end_of_a_list_asks_for_more(tmp_path):
    path, _ = filled_in(tmp_path, "design-cost.xlsx", {"maintenance": [100, 200], "resale": []}, repair_cost=1e6)
    assert "add one beyond" in stored(path)["B4"] and "add more" in stored(path, "When to replace")["B4"]
    assert "add" not in stored(ROOT / "templates/design-cost.xlsx")["B4"]


def test_the_risk_sheet_follows_the_chosen_test_length(tmp_path):
    names = "test_hours", "labor_rate", "unit_cost", "repair_cost", "units"
    certain = {f"{name}_{way}": "" for name in names for way in ("fall", "rise")}
    path, _ = filled_in(tmp_path, "validation-cost.xlsx", shape=1.5, max_lives=3, **certain)
    assert named(path, "best_lives") > 1.5
    assert named(path, "result_cost_mean") == pytest.approx(named(path, "best_total_cost"))


def test_no_proof_is_priced_when_the_allocation_fails(tmp_path):
    path, _ = filled_in(tmp_path, "warranty-allocation.xlsx", {"repair_costs": []})
    assert all(stored(path, each)["C5"].startswith("Mend the allocation first") for each in ("Demonstrate", "Track"))
