"""The open properties of MERGE 3 hold of its result, and each of them can fail."""

import pytest

import shifted_reference as paper
from shifted_spec.after_merge_3 import has_slid_on, upper_rows_have_advanced
from shifted_spec.candidates import is_diagonal_candidate
from shifted_spec.sets import sets_corrected
from shifted_spec.statements.examples import first_row_input


def stages(number):
    after_1 = paper.SPLIT_1(*first_row_input(f"example-{number}"), 1)
    after_2 = paper.SPLIT_2(*after_1, 1)
    return after_1, after_2, paper.SPLIT_3(*after_2, 1, sets_corrected(*after_2, 1))


def verdicts(after_1, after_2, back):
    waiting = [h for h in range(1, 11) if is_diagonal_candidate(after_1[1], 1, h)]
    return (
        upper_rows_have_advanced(paper.TRANS, after_2, back, 1),
        all(has_slid_on(paper.JS, after_1, after_2, back, 1, h) for h in waiting),
    )


@pytest.mark.parametrize("number", [3, 5])
def test_they_hold_after_merge_3_and_not_before(number):
    after_1, after_2, after_3 = stages(number)
    assert all(verdicts(after_1, after_2, paper.MERGE_3(*after_3, 1)))
    assert not upper_rows_have_advanced(paper.TRANS, after_2, after_3, 1)


def test_each_sees_a_change_in_its_own_part():
    after_1, after_2, after_3 = stages(6)
    T, H = paper.MERGE_3(*after_3, 1)
    changed = [
        (T.exchanged((2, 3), (2, 4)), H),
        (T.exchanged((6, 10), (6, 11)), H),
    ]
    for part, back in enumerate(changed):
        assert verdicts(after_1, after_2, back) == tuple(k != part for k in range(2))
