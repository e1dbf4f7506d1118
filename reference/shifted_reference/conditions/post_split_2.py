"""What the contracts of POST-SPLIT 2 say."""

from shifted_reference.conditions import (
    are_about_to_drop,
)
from shifted_reference.passages import (
    IsTouched,
    RowsToAdvance,
    is_touched_as_printed,
)
from shifted_spec.candidates import (
    VERTICAL,
    is_candidate,
    is_diagonal_candidate,
    lowest_vertical_row,
)
from shifted_spec.invariants import (
    chain_is_complete,
    chain_is_complete_as_printed,
)
from shifted_spec.paths import row_of
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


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
