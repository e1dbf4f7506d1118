"""That SPLIT gives the tableau of plain sorting says more than that SPLIT sorts."""

import pytest

from planting import bug_for, planted
from proving import first_open
from shifted_proofs.all_shapes import theorems
from shifted_proofs.all_shapes.same_tableau.rows import split_gives_the_sort
from shifted_proofs.all_shapes.split_3.sorts import split_sorts
from shifted_proofs.checker import Theorem
from shifted_reference import JT, STAND_SPLIT
from shifted_reference.contracts import unchecked
from shifted_spec.enumeration import tabloids
from shifted_spec.paths import forward_path
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid


def test_a_split_that_sorts_to_another_tableau_fails_on_real_inputs():
    inputs = list(tabloids(Shape((3, 1))))
    with unchecked():
        assert all(map(theorems.split_is_the_sort, inputs))
        with planted(bug_for("still_sorts")):
            assert all(map(theorems.split_sorts, inputs))
            assert not all(map(theorems.split_is_the_sort, inputs))


@pytest.mark.slow
def test_that_split_is_still_proved_to_sort_but_leaves_this_proof_open():
    assert split_sorts.proof and split_gives_the_sort.proof  # their lemmas are read without the bug
    with planted(bug_for("still_sorts")):
        sorts, same = Theorem(split_sorts.write).proof, Theorem(split_gives_the_sort.write).proof
    assert first_open(sorts.conditions) is None and first_open(same.conditions)


def are_least(T, cells):
    return all(T[c] <= T[d] for c in cells for d in T.shape.cells if d[0] >= c[0] and d[1] >= c[1])


def test_a_harmless_slide_needs_both_of_its_conditions():
    """Lemma 20 of the manual, on all slides. The proof meets only those that SPLIT makes."""
    inputs = [*tabloids(Shape((3, 2))), Tabloid.from_rows([[1, 2, 7, 5], [3, 6], [4]])]
    changes_the_sort = set()
    with unchecked():
        for T in inputs:
            shape = T.shape
            for a, b in ((c, d) for c in shape.cells for d in forward_path(T, T[c])[1:]):
                U = JT(T, T[a], frozenset({b}))
                if STAND_SPLIT(U) != STAND_SPLIT(T):
                    before = are_least(T, [c for c in shape.cells if a < c <= b])
                    after = are_least(U, [c for c in shape.cells if a <= c < b])
                    changes_the_sort.add((before, after))
    assert changes_the_sort == {(False, False), (False, True), (True, False)}
