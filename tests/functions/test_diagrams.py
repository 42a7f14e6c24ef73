from itertools import pairwise, product
from math import prod

import pytest
from scipy.stats import binom
from support import cell, refusal

import xlrel

NAMES = list("abcdefgh")


def random_structure(random, depth=3):
    """Its text, and a function that says whether it works for a set of working components."""
    if depth == 0 or random.random() < 0.25:
        name = str(random.choice(NAMES))
        return name, lambda working: name in working
    texts, tests = zip(*(random_structure(random, depth - 1) for _ in range(random.integers(2, 5))))
    k = int(random.integers(1, len(texts) + 1))
    opening = "parallel(" if k == 1 else "series(" if k == len(texts) else f"kofn({k}, "
    return opening + ", ".join(texts) + ")", lambda working: sum(test(working) for test in tests) >= k


def enumerated(works, reliabilities):
    total = 0
    for states in product([False, True], repeat=len(NAMES)):
        if works({name for name, state in zip(NAMES, states) if state}):
            total += prod(r if state else 1 - r for r, state in zip(reliabilities, states))
    return total


def test_shared_components_against_every_state(random):
    for _ in range(40):
        texts, tests = zip(*(random_structure(random) for _ in range(2)))
        reliabilities = random.uniform(0.3, 1, len(NAMES))
        expected = enumerated(lambda working, tests=tests: all(test(working) for test in tests), reliabilities)
        assert xlrel.rbd_reliability(texts, NAMES, reliabilities) == pytest.approx(expected, rel=1e-12)


def test_a_chain_of_600_overlapping_pairs_in_any_order(random):
    """No two neighbours may both fail, which has a two-state recurrence."""
    names = [f"c{index}" for index in range(600)]
    pairs = [f"parallel({a}, {b})" for a, b in pairwise(names)]
    works, failed = 0.95, 0.05
    for _ in pairs:
        works, failed = 0.95 * (works + failed), 0.05 * works
    assert xlrel.rbd_reliability(random.permutation(pairs), names, [0.95] * 600) == pytest.approx(works + failed)


def test_a_large_k_of_n():
    names = [f"c{index}" for index in range(400)]
    got = xlrel.rbd_reliability(f"kofn(350, {', '.join(names)})", names, [0.9] * 400)
    assert got == pytest.approx(binom.sf(349, 400, 0.9))


def test_influence():
    structure = "series(a, kofn(2, a, b, c), parallel(b, c))"
    assert xlrel.rbd_influence(structure, list("abc"), "absolute")[0] == pytest.approx([5 / 3, 7 / 6, 7 / 6])


def test_names_ignore_case_and_may_be_quoted():
    assert xlrel.rbd_reliability('SERIES("Pump (main)"; valve 2)', ["pump (MAIN)", " Valve 2"], [0.5, 0.5]) == 0.25


@pytest.mark.parametrize(
    ("structure", "complaint"),
    [
        ("series(a, pomp)", '#VALUE! structures: "pomp" is not among the components (did you mean pump?)'),
        ("series(a, pump", "#VALUE! structures: a closing bracket is missing"),
        ("kofn(3, a, pump)", "#NUM! structures: kofn needs 3 of 2"),
        ("series(" * 101 + "a" + ")" * 101, "#VALUE! structures: the text is nested more than 100 deep"),
    ],
)
def test_bad_structures(structure, complaint):
    assert refusal(xlrel.rbd_reliability, structure, ["a", "pump"], [0.9, 0.9]).startswith(complaint)


def test_5000_components_is_the_limit():
    names = [f"c{index}" for index in range(5001)]
    assert refusal(xlrel.rbd_reliability, "c0", names, [0.9] * 5001).startswith("#NUM! components has 5,001")
    series = f"series({', '.join(names[:5000])})"
    assert xlrel.rbd_reliability(series, names[:5000], [0.9999] * 5000) == pytest.approx(0.9999**5000)


def test_an_entangled_diagram_is_refused_by_name(random, monkeypatch):
    monkeypatch.setattr("xlrel.engine.diagram.NODE_BUDGET", 5000)
    names = [f"c{index}" for index in range(120)]
    gates = [f"parallel({', '.join(random.choice(names, 3, replace=False))})" for _ in range(300)]
    assert "too entangled" in refusal(xlrel.rbd_reliability, gates, names, [0.9] * 120)


def test_the_parser_never_crashes(random):
    pieces = [
        "series(",
        "parallel(",
        "kofn(",
        "network(",
        "in",
        "out",
        ")",
        ")",
        ",",
        ";",
        ">",
        '"',
        "a",
        "b",
        "2",
        " ",
    ]
    for _ in range(3000):
        answer = cell("RBD_RELIABILITY", "".join(random.choice(pieces, random.integers(1, 9))), [["a", "b"]], [[1, 1]])
        assert answer == 1 or "itself failed" not in answer.reason
