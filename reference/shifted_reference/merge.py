"""Section 5: MERGE turns a standard tableau and a hook tabloid back into a tabloid."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    can_be_merged,
    is_pair,
    is_rearranged,
    result_has,
    row_is_split,
    row_is_unsplit,
    stays_in_its_rows,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.merge_2 import MERGE_2
from shifted_reference.merge_3 import MERGE_3
from shifted_reference.slides import RJS
from shifted_reference.split import SPLIT
from shifted_spec.candidates import HORIZONTAL, candidates
from shifted_spec.events import Stage, StageBegan, StageEnded, emit
from shifted_spec.invariants import after_split_1_up_to_clause_3
from shifted_spec.paths import smallest
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i: is_pair(T, H, i) and after_split_1_up_to_clause_3(T, H, i))
@cross_check(cross.split_1_undoes_it)
@ensure(stays_in_its_rows)
@ensure(result_has(row_is_unsplit))
def MERGE_1(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """Refill row i from the left, each time with the smallest horizontal candidate. Section 5."""
    emit(StageBegan(T, H, i, Stage.MERGE_1))
    for j in T.shape.columns(i):
        # The entry that slid last in SPLIT 1 is the smallest in the backward paths order.
        e = smallest(T, candidates(T, H, i, HORIZONTAL), i)
        # It goes back to (i, j), and its pointer is erased.
        T, H = RJS(T, H, i, e, frozenset({(i, j)}))
        H = H.updated({(i, j): None})
    emit(StageEnded(T, H, i, Stage.MERGE_1))
    return T, H


@require(lambda T, H, i: T.shape.shifted and row_is_split(T, H, i))
@cross_check(cross.split_row_undoes_it)
@ensure(stays_in_its_rows)
@ensure(result_has(row_is_unsplit))
def MERGE_ROW(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """The step for row i: the paper's MERGE(T, H, i), and H without that row. Section 5."""
    T, H = MERGE_3(T, H, i)
    T, H = MERGE_2(T, H, i)
    return MERGE_1(T, H, i)


@require(lambda S, H: S.shape.shifted and can_be_merged(S, H))
@cross_check(lambda S, H, result: SPLIT(result) == (S, H))
@ensure(lambda S, result: is_rearranged(S, result))
def MERGE(S: Tabloid, H: HookTabloid) -> Tabloid:
    """The inverse of SPLIT: one step for each row, from the top. Section 5."""
    T = S
    for i in range(1, S.shape.r + 1):
        T, H = MERGE_ROW(T, H, i)
    return T
