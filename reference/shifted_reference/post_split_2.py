"""Section 6.1: POST-SPLIT 2 takes over the first moves of SPLIT 3.

The printed text suits the SPLIT 2 of Section 3. After the variant of SPLIT 1 it needs the two
corrections that stand beside the printed passages below.
"""

from collections.abc import Callable

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    are_about_to_drop,
    is_shifted_pair,
    result_has,
    stays_in_its_rows,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.jeu_de_taquin import JT
from shifted_reference.pointers import TRANS
from shifted_reference.slides import JS
from shifted_spec.candidates import (
    VERTICAL,
    candidates_through,
    is_candidate,
    is_diagonal_candidate,
    lowest_vertical_row,
    shows_case_2,
)
from shifted_spec.events import PostSplit2Chose, Transferred, emit
from shifted_spec.invariants import (
    chain_is_complete,
    chain_is_complete_as_printed,
    is_ready_for_split_3,
)
from shifted_spec.paths import forward_path, row_of
from shifted_spec.shapes import Cells
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

IsTouched = Callable[[Tabloid, HookTabloid, int, int], bool]
RowsToAdvance = Callable[[int, int, int], range]


def is_touched_as_printed(T: Tabloid, H: HookTabloid, i: int, k: int) -> bool:
    """In Case 2 the chain takes in row k - 1 only if (k, k) holds a horizontal candidate."""
    return is_diagonal_candidate(H, i, k)


def is_touched_corrected(T: Tabloid, H: HookTabloid, i: int, k: int) -> bool:
    """The variant of SPLIT 1 may have slid that candidate on, so look for its backward path."""
    return bool(candidates_through(T, H, i, (k, k)))


def rows_as_printed(i: int, i_prime: int, i_double_prime: int) -> range:
    """The last two loops advance only the vertical candidates that this routine made."""
    return range(i_double_prime, i_prime, -1)


def rows_corrected(i: int, i_prime: int, i_double_prime: int) -> range:
    """MERGE 3 leaves every vertical candidate where it is about to drop, so advance them all."""
    return range(i_double_prime, i, -1)


def advances_its_rows(
    T: Tabloid,
    H: HookTabloid,
    i: int,
    case: int,
    i_prime: int,
    rows_to_advance: RowsToAdvance,
    result: Pair,
) -> bool:
    """In each such row one entry has gone right until it is about to drop. No other row changes."""
    after, k = result[0], lowest_vertical_row(*result, i)
    rows = [g for g in range(k, i, -1) if g > i_prime or g in rows_to_advance(i, i_prime, k)]
    entries = [T[(g, g) if g > i_prime else H.pointer((i, g - 1))] for g in rows]
    if case == 2 and k != i_prime and is_diagonal_candidate(H, i, k + 1):
        entries.insert(0, T[k + 1, k + 1])
    moved = [cell for e in entries for cell in T.shape.row(row_of(T, e))]
    return (
        T.agrees_with(after, except_in=moved)
        and all(row_of(after, e) == row_of(T, e) for e in entries)
        and are_about_to_drop(after, entries)
    )


def takes_the_whole_chain(
    T: Tabloid, H: HookTabloid, i: int, case: int, i_prime: int, is_touched: IsTouched, result: Pair
) -> bool:
    """It goes past no stable entry, and stops only where clause 2 of AFTER_SPLIT 2 lets it.

    In Case 1, a chain that has begun never ends in an unstable entry above a diagonal candidate.
    """
    k = lowest_vertical_row(*result, i)
    has_begun = case == 1 and is_candidate(H, i, (i_prime, i_prime), VERTICAL)
    is_cut_short = has_begun and not is_stable(T, (k, k)) and is_diagonal_candidate(H, i, k + 1)
    passed = range(i_prime, k) if case == 1 else range(i_prime + 1, k + 1)
    as_printed = case == 2 and is_touched is is_touched_as_printed
    is_complete = chain_is_complete_as_printed if as_printed else chain_is_complete
    goes_too_far = any(is_stable(T, (g, g)) for g in passed)
    return not is_cut_short and not goes_too_far and is_complete(*result, i)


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
    """Turn the chain below row i' vertical, and slide its members along their rows. Section 6.1."""
    k = i_prime
    if case == 1:
        if is_candidate(H, i, (i_prime, i_prime), VERTICAL):
            while not is_stable(T, (k, k)) and is_diagonal_candidate(H, i, k + 1):
                k += 1
    else:
        while (
            is_diagonal_candidate(H, i, k + 1)
            and not is_stable(T, (k + 1, k + 1))
            and is_touched(T, H, i, k + 2)
        ):
            k += 1
    i_double_prime = k
    if i_double_prime != i_prime:
        H = TRANS(H, i, i_prime, i_double_prime)
        emit(Transferred(T, H, i, i_prime, i_double_prime))
    emit(PostSplit2Chose(T, H, i, case, i_prime, i_double_prime))

    U = T
    # As printed the last test always succeeds; with the corrected chain it need not.
    if case == 2 and i_double_prime != i_prime and is_diagonal_candidate(H, i, k + 1):
        e = T[k + 1, k + 1]
        T, H = JS(T, H, i, e, last_cell_in_its_row(T, e))
        U = JT(T, e, T.shape.row(i_double_prime + 2))

    stops = []
    for g in rows_to_advance(i, i_prime, i_double_prime):
        e = T[H.pointer((i, g - 1))]
        stops.append((e, last_cell_in_its_row(U, e)))
        U = JT(U, e, T.shape.row(g + 1))
    for e, stop in stops:
        T, H = JS(T, H, i, e, stop, VERTICAL)
    return T, H


def last_cell_in_its_row(T: Tabloid, e: int) -> Cells:
    """As a stopping set, the cell in which the forward path of e ends or leaves its row."""
    return frozenset({max(cell for cell in forward_path(T, e) if cell[0] == row_of(T, e))})
