"""Section 3: SPLIT turns a tabloid into a standard tableau and a hook tabloid.

Section 6 calls the stages of this file SPLIT' 1, 2 and 3; its own are in `variant_split_1` and
`variant_split_2`.
"""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    is_pair,
    is_split_of,
    result_has,
    row_is_split,
    row_is_unsplit,
    stays_in_its_rows,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.slides import JS
from shifted_reference.split_2 import SPLIT_2
from shifted_reference.split_3 import SPLIT_3
from shifted_spec.events import Stage, StageBegan, StageEnded, emit
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.sets import ChooseSets, sets_as_printed, sets_corrected
from shifted_spec.stability import is_ordered_from_row
from shifted_spec.tabloids import (
    HookTabloid,
    Pair,
    Tabloid,
    has_distinct_entries,
    is_hook_tabloid,
)


@require(row_is_unsplit)
@cross_check(cross.merge_1_undoes_it)
@ensure(stays_in_its_rows)
@ensure(result_has(after_split_prime_1))
def SPLIT_1(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """Slide the entries of row i, from the right, no further than the diagonal. Section 3."""
    emit(StageBegan(T, H, i, Stage.SPLIT_1))
    for j in reversed(T.shape.columns(i)):
        # The entry stops when it is stable or on the main diagonal, and H points at it there.
        T, H = JS(T, H, i, T[i, j], T.shape.MD)
    emit(StageEnded(T, H, i, Stage.SPLIT_1))
    return T, H


@require(lambda T, H, i: T.shape.shifted and row_is_unsplit(T, H, i))
@cross_check(cross.merge_row_undoes_it)
@ensure(stays_in_its_rows)
@ensure(
    lambda i, choose, result: choose is not sets_corrected or row_is_split(result[0], result[1], i)
)
def SPLIT_ROW(T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets = sets_corrected) -> Pair:
    """The step for row i: the paper's STAND_SPLIT(T, H, i) and HOOK_SPLIT(T, H, i). Section 3.

    This is the one place where the printed or the corrected sets C' and C are chosen.
    """
    T, H = SPLIT_1(T, H, i)
    T, H = SPLIT_2(T, H, i)
    # The sets C' and C are read off the pair that SPLIT 2 leaves.
    return SPLIT_3(T, H, i, choose(T, H, i))


@require(lambda T, H, i: T.shape.shifted and row_is_unsplit(T, H, i))
@cross_check(cross.merge_row_undoes_the_sort)
@ensure(lambda H, i, result: H.agrees_with(result, except_in=H.shape.row(i)))
@ensure(lambda i, result: is_hook_tabloid(result, from_row=i))
def HOOK_SPLIT(T: Tabloid, H: HookTabloid, i: int) -> HookTabloid:
    """The hook tabloid that the step for row i leaves. Section 3."""
    return SPLIT_ROW(T, H, i)[1]


@require(lambda T: T.shape.shifted and has_distinct_entries(T))
@cross_check(cross.merge_undoes_it)
@ensure(lambda T, result: is_split_of(T, result))
def SPLIT(T: Tabloid) -> Pair:
    """The bijection: one step for each row, from the bottom. Section 3, with C' corrected.

    >>> S, H = SPLIT(Tabloid.from_rows([[3, 1], [2]]))
    >>> S.rows, H.rows
    (((1, 2), (3,)), (((1, 2), (2, 2)), ((2, 2),)))
    """
    H = HookTabloid.empty(T.shape)
    for i in range(T.shape.r, 0, -1):
        T, H = SPLIT_ROW(T, H, i)
    return T, H


@require(lambda T: T.shape.shifted and has_distinct_entries(T))
@cross_check(cross.is_right_as_far_as_it_sorts)
@ensure(lambda T, result: T.shape.n == 0 or is_pair(result[0], result[1], 1))
def SPLIT_AS_PRINTED(T: Tabloid) -> Pair:
    """SPLIT with the sets as Section 3 prints them. The tableau may not be standard.

    A step is defined only if the rows below it are in order. So this stops after the first
    step that goes wrong, and the rows of H above that one stay empty.
    """
    H = HookTabloid.empty(T.shape)
    for i in range(T.shape.r, 0, -1):
        T, H = SPLIT_ROW(T, H, i, sets_as_printed)
        if not is_ordered_from_row(T, i):
            break
    return T, H
