"""SPLIT 3 as we read it keeps the contracts of the routines that it calls."""

import pytest

from shifted_reference import SPLIT_1, SPLIT_2, SPLIT_3
from shifted_reference.contracts import Violation, unchecked
from shifted_reference.edition import SETS
from shifted_reference.readings import SPLIT_3_AS_READ
from shifted_spec.domains import UNSPLIT, with_row
from shifted_spec.events import events_of
from shifted_spec.routines import Reading
from shifted_spec.sets import sets_corrected, sets_least_repair, sets_with_narrow_C_prime
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

# In each, a transfer takes the pointer of a stable member of C'.
LOSE_A_POINTER = [
    [[1, 5, 6], [2, 3], [4]],
    [[1, 9, 11, 13], [3, 5, 6], [7, 8]],
]


def before_split_3(T):
    with unchecked():
        return *SPLIT_2(*SPLIT_1(T, with_row(T.shape, 1, [None] * len(T.row(1))), 1), 1), 1


@pytest.mark.parametrize("choose", [sets_least_repair, sets_with_narrow_C_prime])
@pytest.mark.parametrize("rows", LOSE_A_POINTER, ids=str)
def test_js_is_not_called_for_a_stable_member(rows, choose):
    start = before_split_3(Tabloid.from_rows(rows))
    assert SPLIT_3_AS_READ(*start, choose(*start)) == SPLIT_3(*start, sets_corrected(*start))
    with pytest.raises(Violation, match="owns_its_slot of JS"):
        SPLIT_3_AS_READ(*start, choose(*start), frozenset({Reading.STABLE_JS}))


def test_a_step_without_js_tells_the_same_events_wherever_js_changes_nothing():
    (frame,) = UNSPLIT.frames_of(Shape((3, 2, 1)))
    differing = set()
    with unchecked():
        for case in frame.cases():
            start = before_split_3(case.T)
            for choose in SETS.values():
                ours = events_of(SPLIT_3_AS_READ, *start, choose(*start))
                if ours != events_of(SPLIT_3, *start, choose(*start)):
                    differing.add(case.T)
    assert differing == {Tabloid.from_rows(LOSE_A_POINTER[0])}
