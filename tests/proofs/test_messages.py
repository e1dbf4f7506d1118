"""A proof that no longer goes through says what is missing, and where."""

import inspect

import pytest

from planting import Bug, planted
from programs import loaded
from shifted_proofs.all_shapes.basics import sorting
from shifted_proofs.checker import Loop, Refused, Theorem
from shifted_proofs.checker.closing import doubt
from shifted_proofs.search import settle

ROUTINES = loaded("""\
from shifted_reference.contracts import require

@require(lambda n: n > 0)
def inner(n):
    return n

def outer(n):
    total = 0
    for k in range(0, n):
        total += inner(k)
    return total
""")
outer = ROUTINES["outer"]


def line_of(function, words):
    lines, first = inspect.getsourcelines(function)
    return first + next(k for k, line in enumerate(lines) if words in line)


@Theorem
def sums(p):
    p.given(n := p.unknown("n"))
    loop = Loop(lambda v: {"small": v.total < 5})
    total = p.run(outer, n, loops={outer: loop})
    p.conclude(positive=total > 0)


def test_an_open_condition_has_words_and_the_lines_of_the_routine_and_the_proof():
    precondition, invariant, claim = filter(None, (doubt(c, settle) for c in sums.proof.conditions))
    for message, words, routine, step in [
        (precondition, "meets its precondition `n > 0`", ":10, in outer: total +=", "p.run"),
        (invariant, "`small` of the loop's invariant holds after a pass", ":9, in outer", "Loop("),
        (claim, "the claim `positive`", ":7, in outer", "p.conclude"),
    ]:
        assert words in message
        assert routine in message
        assert f"proof:   test_messages.py:{line_of(sums.write, step)}, " in message


def test_a_renamed_variable_is_named_with_those_that_the_routine_has():
    renamed = Bug(
        "shifted_reference.STAND_SPLIT",
        "S = T\n    for rho in T.shape.total_order:\n        S = JT(S, S[rho])\n    return S",
        "U = T\n    for rho in T.shape.total_order:\n        U = JT(U, U[rho])\n    return U",
    )
    with planted(renamed), pytest.raises(Refused) as refusal:
        _ = Theorem(sorting.stand_split_sorts.write).proof
    message = str(refusal.value)
    assert "reads the variable `S`, but at this loop the routine has only T, U, " in message
    assert "in STAND_SPLIT: for rho in" in message
    line = line_of(sorting.stand_split_sorts.write, "v.S")
    assert f"proof:   shifted_proofs/all_shapes/basics/sorting.py:{line}, " in message
