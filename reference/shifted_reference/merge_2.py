"""Section 5: MERGE 2 takes the last vertical candidates back to the diagonal."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    is_shifted_pair,
    leads_back_to_after_split_1,
    result_has,
    stays_in_its_rows,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.jeu_de_taquin import RJT
from shifted_reference.pointers import RTRANS
from shifted_spec.candidates import lowest_vertical_row, shows_case_2
from shifted_spec.events import Merge2Chose, Slid, Stage, StageBegan, StageEnded, Transferred, emit
from shifted_spec.invariants import (
    after_split_1_up_to_clause_3,
    after_split_2_up_to_clause_3,
    can_be_taken_back,
)
from shifted_spec.paths import backward_path, greatest
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(can_be_taken_back)
@require(lambda T, H, i: is_shifted_pair(T, H, i) and after_split_2_up_to_clause_3(T, H, i))
@cross_check(cross.split_2_undoes_it)
@ensure(leads_back_to_after_split_1)
@ensure(stays_in_its_rows)
@ensure(result_has(after_split_1_up_to_clause_3))
def MERGE_2(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """Work out which case SPLIT 2 took, and undo it. Section 5."""
    emit(StageBegan(T, H, i, Stage.MERGE_2))
    i_double_prime = lowest_vertical_row(T, H, i)
    case = 2 if shows_case_2(T, H, i) else 1
    emit(Merge2Chose(T, H, i, case, i_double_prime))
    T, H = (case_1 if case == 1 else case_2)(T, H, i, i_double_prime)
    emit(StageEnded(T, H, i, Stage.MERGE_2))
    return T, H


def case_1(T: Tabloid, H: HookTabloid, i: int, i_double_prime: int) -> Pair:
    """Row i gets a vertical candidate too; then one candidate goes to each diagonal cell."""
    a = True
    h, k = H.pointer((i, i_double_prime))
    in_row_i = (i, k - h + i)
    for g in range(i, i_double_prime + 1):
        own = in_row_i if g == i else H.pointer((i, g - 1))
        rival = H.pointer((i, g)) if a and g < i_double_prime else own
        e = greatest(T, [T[own], T[rival]], i)
        path = backward_path(T, e, i, frozenset({(g, g)}))
        T = RJT(T, e, i, frozenset({(g, g)}))
        if (g + 1, g + 1) in path:
            a = False
        if path[0] != own:
            H = H.updated({(i, g): (g + 1, own[1] + 1)})
        emit(Slid(T, H, i, e, path))
    return T, H.updated({(i, g): (g, g) for g in range(i, i_double_prime + 1)})


def case_2(T: Tabloid, H: HookTabloid, i: int, i_double_prime: int) -> Pair:
    """Each vertical candidate goes back to the diagonal, where one cell, in row i', gets none."""
    reached = set()
    for g in range(i, i_double_prime):
        e = T[H.pointer((i, g))]
        path = backward_path(T, e, i, T.shape.MD)
        T = RJT(T, e, i, T.shape.MD)
        reached.add(T.cell_of(e))
        emit(Slid(T, H, i, e, path))
    i_prime = min(g for g in range(i, i_double_prime + 1) if (g, g) not in reached)
    H = RTRANS(H, i, i_double_prime, i_prime)
    emit(Transferred(T, H, i, i_double_prime, i_prime))
    return T, H.updated({(i, g): (g, g) for g in range(i, i_prime)})
