"""Section 6.1: POST-SPLIT 2 takes over the first moves of SPLIT 3.

The printed text suits the SPLIT 2 of Section 3. After the variant of SPLIT 1 it needs the two
corrections in `passages`.
"""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    is_shifted_pair,
    result_has,
    stays_in_its_rows,
)
from shifted_reference.conditions.post_split_2 import advances_its_rows, takes_the_whole_chain
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.jeu_de_taquin import JT
from shifted_reference.passages import (
    IsTouched,
    RowsToAdvance,
    is_touched_as_printed,
    rows_as_printed,
)
from shifted_reference.pointers import TRANS
from shifted_reference.slides import JS
from shifted_spec.candidates import (
    VERTICAL,
    is_candidate,
    is_diagonal_candidate,
    lowest_vertical_row,
    shows_case_2,
)
from shifted_spec.events import PostSplit2Chose, Transferred, emit
from shifted_spec.invariants import (
    is_ready_for_split_3,
)
from shifted_spec.paths import forward_path, row_of
from shifted_spec.shapes import Cells
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i, i_prime: i_prime == lowest_vertical_row(T, H, i))
@require(lambda T, H, i, case: case == (2 if shows_case_2(T, H, i) else 1))
@require(lambda T, H, i: is_shifted_pair(T, H, i) and is_ready_for_split_3(T, H, i))
@cross_check(cross.the_step_is_unchanged)
@ensure(advances_its_rows)
@ensure(takes_the_whole_chain)
@ensure(stays_in_its_rows)
@ensure(result_has(is_ready_for_split_3))
@ensure(lambda i, case, result: shows_case_2(result[0], result[1], i) == (case == 2))
def POST_SPLIT_2(
    T: Tabloid,
    H: HookTabloid,
    i: int,
    case: int,
    i_prime: int,
    is_touched: IsTouched = is_touched_as_printed,
    rows_to_advance: RowsToAdvance = rows_as_printed,
) -> Pair:
    """Turn the diagonal entries of rows i' + 1 to i'' vertical, and advance them. Section 6.1."""
    k = i_prime
    if case == 1:
        # Case 1. If (i', i') holds a vertical candidate, go down the diagonal while the entry is
        # unstable and the next one is a horizontal candidate.
        if is_candidate(H, i, (i_prime, i_prime), VERTICAL):
            while not is_stable(T, (k, k)) and is_diagonal_candidate(H, i, k + 1):
                k += 1
    else:
        # Case 2. Go down the diagonal while the next entry is an unstable horizontal candidate
        # which touches the one after it.
        while (
            is_diagonal_candidate(H, i, k + 1)
            and not is_stable(T, (k + 1, k + 1))
            and is_touched(T, H, i, k + 2)
        ):
            k += 1
    # In both cases, a transfer turns the entries that were passed vertical.
    i_double_prime = k
    if i_double_prime != i_prime:
        H = TRANS(H, i, i_prime, i_double_prime)
        emit(Transferred(T, H, i, i_prime, i_double_prime))
    emit(PostSplit2Chose(T, H, i, case, i_prime, i_double_prime))

    U = T
    # In Case 2, the horizontal candidate below them slides as far as it stays in its row. As
    # printed that candidate always exists; with the corrected `is_touched` it need not.
    if case == 2 and i_double_prime != i_prime and is_diagonal_candidate(H, i, k + 1):
        e = T[k + 1, k + 1]
        T, H = JS(T, H, i, e, last_cell_in_its_row(T, e))
        U = JT(T, e, T.shape.row(i_double_prime + 2))

    # A trial in U, from the lowest row up, finds the cell in which each vertical candidate would
    # leave its row.
    stops = []
    for g in rows_to_advance(i, i_prime, i_double_prime):
        e = T[H.pointer((i, g - 1))]
        stops.append((e, last_cell_in_its_row(U, e)))
        U = JT(U, e, T.shape.row(g + 1))
    # Then each of them slides to that cell in T.
    for e, stop in stops:
        T, H = JS(T, H, i, e, stop, VERTICAL)
    return T, H


def last_cell_in_its_row(T: Tabloid, e: int) -> Cells:
    """As a stopping set, the cell in which the forward path of e ends or leaves its row."""
    return frozenset({max(cell for cell in forward_path(T, e) if cell[0] == row_of(T, e))})
