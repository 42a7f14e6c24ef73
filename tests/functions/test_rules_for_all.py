import pytest
from support import cell, refusal

import xlrel
from xlrel.cells.typed_numbers import read_number, readings
from xlrel.cells.values import CellError

CD_RADIO = (0.9, 1200, 40, 40000, 25, 1500, 120, 200000, 90, 3, 15)


def test_a_percentage_without_its_sign_is_refused():
    assert "type 90% or 0.9" in refusal(xlrel.success_run_n, 90, 0.99)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ((0.9, 1), "#NUM!"),
        ((0.9, 0.9, 1.5), "#NUM!"),
        ((0.9, 0.9, -1), "#NUM!"),
        ((None, 0.9), "#VALUE!"),
        (("", 0.9), "#VALUE!"),
        (("high", 0.9), "#VALUE!"),
        ((True, 0.9), "#VALUE!"),
        ((90, CellError("#N/A")), "#N/A"),
    ],
)
def test_error_codes(arguments, code):
    assert cell("SUCCESS_RUN_N", *arguments).code == code


def test_a_bad_cell_spoils_only_its_own_answer():
    ((good, bad, passed_on, also_good),) = cell("SUCCESS_RUN_N", 0.9, [[0.9, 2, CellError("#DIV/0!"), "99%"]])
    assert (good, bad.code, passed_on.code, also_good) == (22, "#NUM!", "#DIV/0!", 230)


def test_a_question_without_an_answer_spoils_only_its_own_cell():
    ((bad, good),) = cell("SUCCESS_RUN_C", 0.5, [[1, 2]], 1)
    assert (bad.code, good) == ("#NUM!", pytest.approx(0.25))


def test_ranges_that_do_not_fit_together():
    assert "do not fit" in refusal(xlrel.success_run_n, [0.9, 0.8], [0.9, 0.8, 0.7])


def test_a_million_cells_is_the_limit():
    assert refusal(xlrel.success_run_n, [[0.9]] * 1001, [0.9] * 1000).startswith("#NUM! the answer would have")


def test_blank_optional_arguments_take_their_defaults():
    assert cell("SUCCESS_RUN_N", 0.9, 0.99, None, "", None) == 230


def test_keywords_ignore_case_and_spaces():
    assert cell("VALIDATION_OPT", *CD_RADIO, " Total Cost ") == pytest.approx(352984, abs=0.5)
    assert "did you mean total_cost" in cell("VALIDATION_OPT", *CD_RADIO, "totalcost").reason


def test_all_gives_a_labelled_table_and_takes_single_values():
    assert dict(cell("VALIDATION_OPT", *CD_RADIO, "all"))["samples"] == 50
    assert cell("VALIDATION_OPT", [[0.8, 0.9]], *CD_RADIO[1:], "all").code == "#VALUE!"


def test_lists_keep_their_gaps_and_their_direction():
    names, costs = [["a"], [None], ["b"], [None]], [[10, None, 20]]
    assert cell("WARRANTY_ALLOCATE", 200, 1, "series(a, b)", names, costs, 100, 1, "failures") == [
        [10],
        [""],
        [5],
        [""],
    ]


@pytest.mark.parametrize("spare", [[None, None], ["", ""], [None, "", " "]])
def test_spare_rows_are_skipped_and_what_is_among_them_is_not(spare):
    def mean(*times):
        return cell("DIST_FIT", [[each] for each in times], None, None, "exponential", "mean")

    assert mean(10.0, 20, *spare) == mean(*spare, 10.0, 20) == pytest.approx(15)
    assert mean(10.0, 20, *spare, 60) == mean(10.0, 20, "60", *spare) == pytest.approx(30)
    assert mean(10.0, 20, "soon", *spare).code == mean(10.0, True, *spare).code == "#VALUE!"


def test_a_position_blank_in_only_one_list_is_an_error():
    assert "position 2" in refusal(xlrel.rbd_reliability, "a", ["a", "b"], [0.9, None])


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("90 %", 0.9),
        ("0,99", 0.99),
        ("1 200", 1200),
        ("1\u202f200,5", 1200.5),
        ("$40,000.00", 40000),
        ("1.500,00 €", 1500),
        ("1,000,000", 1e6),
        ("1.000.000", 1e6),
        ("1.200", 1.2),
        ("0,200", 0.2),
        ("1'200.50", 1200.5),
        ("(250)", -250),
        ("1E-3", 0.001),
    ],
)
def test_numbers_typed_as_text(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize("text", ["1,200", "1,2,3", "12 34", "nan", "inf", "1_000", "$5%", "--1", "1.2.3", "."])
def test_text_that_is_not_one_number(text):
    assert refusal(read_number, text).startswith("#VALUE!")


def test_the_number_reader_never_crashes(random):
    texts = ["".join(random.choice(list("0123456789.,' %$€-+eE()"), random.integers(1, 9))) for _ in range(5000)]
    assert sum(bool(readings(text)) for text in texts) > 500


def test_why_names_the_argument_the_value_and_the_position():
    assert xlrel.xlrel_why("success_run_n", 0.9, [[0.9], [99]]).startswith("reliability (row 2) is 99, but")
    assert xlrel.xlrel_why("SUCCESS_RUN_N", 0.9, 0.99) == "OK"
    assert "did you mean SUCCESS_RUN_N" in xlrel.xlrel_why("SUCESS_RUN_N")
    assert "at most" in xlrel.xlrel_why("PROFIT_R", 2, 0.03, 1)
