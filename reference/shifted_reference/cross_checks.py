"""Postconditions that hold one routine against another, mostly against its inverse.

The inverse is one-to-one on the pairs that have the stage's invariant. So the invariant and one
of these laws leave a single possible result. The routines are looked up at the call, since they
import this file.
"""

from contextlib import suppress
from functools import reduce

import shifted_reference as paper
from shifted_spec.candidates import lowest_vertical_row, shows_case_2
from shifted_spec.errors import ImpossibleState
from shifted_spec.invariants import after_split_2
from shifted_spec.sets import ChooseSets, Sets, sets_corrected
from shifted_spec.stability import is_ordered_from_row
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def before_split_2(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """From between the second and third stage, by Section 3 or the variants, back to Section 3."""
    return paper.PRE_MERGE_1(*paper.MERGE_2(T, H, i), i)


def comes_from_split_2(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """SPLIT 3 takes more pairs than the earlier stages give, and MERGE undoes it only on these."""
    with suppress(ImpossibleState):
        pair = paper.SPLIT_2(*before_split_2(T, H, i), i)
        case = 2 if shows_case_2(*pair, i) else 1
        if (T, H) in (pair, paper.POST_SPLIT_2(*pair, i, case, lowest_vertical_row(*pair, i))):
            return True
    return after_split_2(T, H, i)


def merge_1_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return paper.MERGE_1(*result, i) == (T, H)


def merge_1_sees_no_change(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return paper.MERGE_1(*result, i) == paper.MERGE_1(T, H, i)


def split_1_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """SPLIT 1 of Section 3 stops every entry on the diagonal, so PRE-MERGE 1 takes them there."""
    return paper.SPLIT_1(*result, i) == (paper.PRE_MERGE_1(T, H, i) if T.shape.shifted else (T, H))


def merge_2_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return before_split_2(*result, i) == paper.PRE_MERGE_1(T, H, i)


def the_step_is_unchanged(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """SPLIT 3 sees no change. Halfway through the variant of SPLIT 2, MERGE 2 sees none."""
    before, after = (paper.SPLIT_3(*pair, i, sets_corrected(*pair, i)) for pair in [(T, H), result])
    return before == after or before_split_2(*result, i) == before_split_2(T, H, i)


def split_2_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return paper.VARIANT_SPLIT_2(*result, i) == (T, H)


def merge_3_undoes_it(T: Tabloid, H: HookTabloid, i: int, sets: Sets, result: Pair) -> bool:
    """MERGE 3 gives the pair of the variants, so the two are compared a stage further back."""
    if sets != sets_corrected(T, H, i):
        return True
    with suppress(ImpossibleState):
        if before_split_2(*paper.MERGE_3(*result, i), i) == before_split_2(T, H, i):
            return True
    return not comes_from_split_2(T, H, i)


def split_3_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return paper.SPLIT_3(*result, i, sets_corrected(*result, i)) == (T, H)


def merge_row_undoes_it(
    T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets, result: Pair
) -> bool:
    return choose is not sets_corrected or paper.MERGE_ROW(*result, i) == (T, H)


def split_row_undoes_it(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return paper.SPLIT_ROW(*result, i) == (T, H)


def merge_row_undoes_the_sort(T: Tabloid, H: HookTabloid, i: int, result: HookTabloid) -> bool:
    S = reduce(paper.JT, reversed(T.row(i)), T)
    return paper.MERGE_ROW(S, result, i) == (T, H)


def merge_undoes_it(T: Tabloid, result: Pair) -> bool:
    return paper.MERGE(*result) == T


def nps_merge_undoes_it(T: Tabloid, result: Pair) -> bool:
    return paper.NPS_MERGE(*result) == T


def is_the_tableau_of_nps_split(T: Tabloid, result: Tabloid) -> bool:
    return result == paper.NPS_SPLIT(T)[0]


def is_the_tableau_of_split(T: Tabloid, result: Tabloid) -> bool:
    """For an ordinary shape, sorting by rows is the mirror image of sorting by columns."""
    if T.shape.shifted:
        return result == paper.SPLIT(T)[0]
    return paper.ordinary.mirrored(result) == paper.NPS_SPLIT(paper.ordinary.mirrored(T))[0]


def lacks_only_the_last_slide(T: Tabloid, result: Tabloid) -> bool:
    first = T.values[:1]
    return result.values[:1] == first and reduce(paper.JT, first, result) == paper.STAND_SPLIT(T)


def is_right_as_far_as_it_sorts(T: Tabloid, result: Pair) -> bool:
    """The printed sets go wrong only by leaving a row out of order."""
    (S, H), wanted = result, paper.SPLIT(T)
    if result == wanted:
        return paper.MERGE(S, H) == T
    last = min(i for i in range(1, T.shape.r + 1) if None not in H.row(i))
    return (
        not is_ordered_from_row(S, last)
        and S.rows[: last - 1] == T.rows[: last - 1]
        and H.rows[last:] == wanted[1].rows[last:]
    )
