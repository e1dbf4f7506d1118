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
from shifted_spec.events import (
    Merge2Chose,
    Slid,
    Stage,
    StageBegan,
    StageEnded,
    Transferred,
    emit,
    emit_slide,
)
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
    # Rows i + 1 to i'' hold one vertical candidate each.
    i_double_prime = lowest_vertical_row(T, H, i)
    # Case 2 if there is none, or if a horizontal candidate below row i'' precedes them all.
    case = 2 if shows_case_2(T, H, i) else 1
    emit(Merge2Chose(T, H, i, case, i_double_prime))
    T, H = (case_1 if case == 1 else case_2)(T, H, i, i_double_prime)
    emit(StageEnded(T, H, i, Stage.MERGE_2))
    return T, H


def case_1(T: Tabloid, H: HookTabloid, i: int, i_double_prime: int) -> Pair:
    """Case 1: row i gets a vertical candidate too, and each diagonal cell gets one back."""
    a = True
    # The pointer in column i'' tells which entry of row i counts as a vertical candidate.
    h, k = H.pointer((i, i_double_prime))
    in_row_i = (i, k - h + i)
    for g in range(i, i_double_prime + 1):
        # While a is true, the candidate of the next row competes with that of row g. The greater
        # one in the backward paths order goes back to (g, g).
        own = in_row_i if g == i else H.pointer((i, g - 1))
        rival = H.pointer((i, g)) if a and g < i_double_prime else own
        e = greatest(T, [T[own], T[rival]], i)
        path = backward_path(T, e, i, frozenset({(g, g)}))
        T = RJT(T, e, i, frozenset({(g, g)}))
        # After a path through the next diagonal cell, each row takes its own candidate.
        if (g + 1, g + 1) in path:
            a = False
        # If the lower candidate won, the other one stands for the next row.
        if path[0] != own:
            H = H.updated({(i, g): (g + 1, own[1] + 1)})
        emit(Slid(T, H, i, e, path))
    # All the entries that went back are horizontal candidates on the diagonal again.
    return T, H.updated({(i, g): (g, g) for g in range(i, i_double_prime + 1)})


def case_2(T: Tabloid, H: HookTabloid, i: int, i_double_prime: int) -> Pair:
    """Case 2: the vertical candidates go back to the diagonal, and leave out one cell of it."""
    reached = set()
    for g in range(i, i_double_prime):
        before, e = T, T[H.pointer((i, g))]
        T = RJT(T, e, i, T.shape.MD)
        reached.add(T.cell_of(e))
        emit_slide(before, T, H, i, e)
    # i' is the row whose diagonal cell no candidate reached. Its pointer is transferred back.
    i_prime = min(g for g in range(i, i_double_prime + 1) if (g, g) not in reached)
    H = RTRANS(H, i, i_double_prime, i_prime)
    emit(Transferred(T, H, i, i_double_prime, i_prime))
    # The entries above row i' are horizontal candidates on the diagonal again.
    return T, H.updated({(i, g): (g, g) for g in range(i, i_prime)})
