"""What MERGE 3 leaves of SPLIT 3. These properties are ours, and are proved for all shapes.

Take a row through the SPLIT 1, 2 and 3 of Section 3, and then through MERGE 3. The result is not
the pair that SPLIT 3 began with: it is ahead of that pair, in the ways that are described here.
MERGE 2 and MERGE 1 undo the rest. The proof reads these very functions.
"""

from collections.abc import Callable

from shifted_spec.candidates import is_diagonal_candidate, lowest_vertical_row, shows_case_2
from shifted_spec.shapes import Cell
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def has_advanced(T: Tabloid, U: Tabloid, start: Cell, end: Cell) -> bool:
    """One row of U is that of T, with the entry in `start` moved right to `end`."""
    (g, j), (p, k) = start, end
    return (p == g and j <= k) and all(
        U[g, q] == T[g, j if q == k else q + 1 if j <= q < k else q] for q in T.shape.columns(g)
    )


def is_a_chain(T: Tabloid, H: HookTabloid, i: int, last: int, k: int) -> bool:
    """POST-SPLIT 2 could turn the rows after i' = `last`, down to k, vertical."""
    may_turn = shows_case_2(T, H, i) or (
        H[i, last - 1] == (last, last) and not is_stable(T, (last, last))
    )
    waits = all(is_diagonal_candidate(H, i, g) for g in range(last + 1, k + 1))
    return k == last or (k > last and may_turn and waits)


def upper_rows_have_advanced(
    TRANS: Callable[..., HookTabloid], after_2: Pair, back: Pair, i: int
) -> bool:
    """A chain may have turned vertical, and each vertical candidate has gone along its row."""
    (T, H), (U, J) = after_2, back
    last, k = lowest_vertical_row(T, H, i), lowest_vertical_row(U, J, i)
    if not is_a_chain(T, H, i, last, k):
        return False
    K = TRANS(H, i, last, k)
    return (
        J[i, k] == K[i, k]
        and has_advanced(T, U, (i, i), (i, i))
        and all(has_advanced(T, U, K.pointer((i, g)), J.pointer((i, g))) for g in range(i, k))
    )


def next_waiting(H: HookTabloid, i: int, h: int) -> int:
    """The first column after h with a diagonal candidate, or else the one past the row."""
    stop = H.shape.columns(i).stop
    return min((q for q in range(h + 1, stop) if is_diagonal_candidate(H, i, q)), default=stop)


def agree_between(one: Pair, other: Pair, i: int, first: int, stop: int) -> bool:
    """These rows of the tabloids are the same, and so are these columns of row i of H."""
    (T, H), (U, J) = one, other
    same_rows = all(T[p, q] == U[p, q] for p, q in T.shape.cells if first <= p < stop)
    return same_rows and all(H[i, q] == J[i, q] for q in range(first, stop))


def has_slid_on(
    JS: Callable[..., Pair], after_1: Pair, after_2: Pair, back: Pair, i: int, h: int
) -> bool:
    """The entry that SPLIT 1 left in (h, h) may have slid on, but not to the column of the next.

    Below the vertical candidates, nothing else has happened between the two.
    """
    (T, H), (U, J) = after_1, back
    k, stop = lowest_vertical_row(U, J, i), next_waiting(H, i, h)
    first, end = max(h, k + 1), U.cell_of(T[h, h])
    if end[0] <= k:
        return agree_between(after_2, back, i, first, stop)
    slid = JS(T, H, i, T[h, h], frozenset({end}))
    gets_there = slid[0].cell_of(T[h, h]) == end and end[1] < stop
    return gets_there and agree_between(slid, back, i, first, stop)
