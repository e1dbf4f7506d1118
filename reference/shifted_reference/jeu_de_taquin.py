"""Section 2: jeu de taquin, its reverse, and the sort that it gives."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import is_entry, is_rearranged
from shifted_reference.conditions.jeu_de_taquin import can_slide_back, extends_the_order
from shifted_reference.contracts import cross_check, ensure, require
from shifted_spec.paths import backward_path, forward_path, slid_along
from shifted_spec.shapes import NOWHERE, Cell, Cells
from shifted_spec.stability import is_ordered_up_to, is_standard
from shifted_spec.tabloids import Tabloid, has_distinct_entries


@require(is_entry)
@ensure(lambda T, e, D, result: result == slid_along(T, forward_path(T, e, D)))
@ensure(extends_the_order)
def JT(T: Tabloid, e: int, D: Cells = NOWHERE) -> Tabloid:
    """Slide e right and down, always past its smaller neighbour, until it is stable or in D.

    Section 2, "Jeu de taquin". For the paper's JT_k, pass `T.shape.row(k)` as D.

    >>> JT(Tabloid.from_rows([[3, 1], [2]]), 3).rows
    ((1, 2), (3,))
    """
    while True:
        i, j = T.cell_of(e)
        # Stop in D, or where e is stable. A cell outside the diagram holds infinity.
        if (i, j) in D or T[i, j] <= min(T[i + 1, j], T[i, j + 1]):
            return T
        # Otherwise e changes places with the smaller of the entries below it and to its right.
        rho = (i + 1, j) if T[i + 1, j] < T[i, j + 1] else (i, j + 1)
        T = T.exchanged((i, j), rho)


@require(is_entry)
@ensure(lambda T, e, D, result: result == forward_path(T, e, D)[-1])
def CJT(T: Tabloid, e: int, D: Cells = NOWHERE) -> Cell:
    """The cell in which JT leaves e. Section 2, "Jeu de taquin"."""
    return JT(T, e, D).cell_of(e)


@require(can_slide_back)
@ensure(lambda T, e, i, D, result: result == slid_along(T, backward_path(T, e, i, D)))
def RJT(T: Tabloid, e: int, i: int, D: Cells = NOWHERE) -> Tabloid:
    """Slide e left and up, always past its larger neighbour, until it is in D or begins row i.

    Section 2, "Reverse jeu de taquin". The fixed row i is a ceiling for the slide.
    """
    while True:
        p, q = T.cell_of(e)
        # Stop at the start of the fixed row, or in D.
        if (p, q) == (i, T.shape.first_column(i)) or (p, q) in D:
            return T
        if p == i:
            # In the fixed row, e can only go left.
            rho = (p, q - 1)
        elif q == T.shape.first_column(p):
            # At the start of a lower row, it can only go up.
            rho = (p - 1, q)
        else:
            # Elsewhere it goes past the larger of the entries above it and to its left.
            rho = (p - 1, q) if T[p - 1, q] > T[p, q - 1] else (p, q - 1)
        T = T.exchanged((p, q), rho)


@require(can_slide_back)
@ensure(lambda T, e, i, D, result: result == backward_path(T, e, i, D)[-1])
def CRJT(T: Tabloid, e: int, i: int, D: Cells = NOWHERE) -> Cell:
    """The cell in which RJT leaves e. Section 2, "Reverse jeu de taquin"."""
    return RJT(T, e, i, D).cell_of(e)


@require(has_distinct_entries)
@cross_check(cross.is_the_tableau_of_split)
@ensure(lambda result: is_standard(result))
@ensure(is_rearranged)
def STAND_SPLIT(T: Tabloid) -> Tabloid:
    """Sort T by sliding from each cell in the total order, (1, 1) included.

    Section 2, the boxed algorithm, run as Example 1 runs it.
    """
    S = T
    # The total order takes the rows from the bottom, and each row from the right.
    for rho in T.shape.total_order:
        S = JT(S, S[rho])
    return S


@require(has_distinct_entries)
@cross_check(cross.lacks_only_the_last_slide)
@ensure(lambda result: is_ordered_up_to(result, (1, 2)))
def STAND_SPLIT_AS_PRINTED(T: Tabloid) -> Tabloid:
    """The box of Section 2 to the letter: it leaves the loop on reaching (1, 1), too early."""
    S = T
    for rho in T.shape.total_order[:-1]:
        S = JT(S, S[rho])
    return S
