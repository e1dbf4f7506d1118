"""Sections 3 and 5: a slide in T together with its record in H."""

from shifted_reference.conditions import is_pair, stays_in_its_rows
from shifted_reference.conditions.slides import (
    can_be_reshifted,
    keeps_its_role,
    keeps_the_other_marks,
    owns_its_slot,
)
from shifted_reference.contracts import ensure, require
from shifted_reference.jeu_de_taquin import JT, RJT
from shifted_reference.pointers import RSHIFT, SHIFT
from shifted_spec.candidates import HORIZONTAL, Role
from shifted_spec.events import emit_slide
from shifted_spec.paths import backward_path, forward_path, slid_along
from shifted_spec.shapes import NOWHERE, Cells
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(owns_its_slot)
@require(lambda T, H, i, e: is_pair(T, H, i) and e in T.values)
@ensure(stays_in_its_rows)
@ensure(keeps_the_other_marks)
@ensure(keeps_its_role)
@ensure(lambda T, e, D, result: result[0] == slid_along(T, forward_path(T, e, D)))
def JS(
    T: Tabloid, H: HookTabloid, i: int, e: int, D: Cells = NOWHERE, role: Role = HORIZONTAL
) -> Pair:
    """Slide e forward, shift row i of H to make room, and point at the cell where e stopped.

    Section 3, after "A shift". An entry that is no candidate yet counts as horizontal.
    """
    T_prime = JT(T, e, D)
    (p, q), (i_prime, j_prime) = T.cell_of(e), T_prime.cell_of(e)
    if role is HORIZONTAL:
        # The pointer to a horizontal candidate stands in the candidate's own column.
        H_prime = SHIFT(H, i, q, j_prime).updated({(i, j_prime): (i_prime, j_prime)})
    else:
        # The pointer to a vertical candidate in row p stands in column p - 1.
        H_prime = SHIFT(H, i, p - 1, i_prime - 1).updated({(i, i_prime - 1): (i_prime, j_prime)})
    emit_slide(T, T_prime, H_prime, i, e, role, D)
    return T_prime, H_prime


@require(can_be_reshifted)
@require(lambda T, H, i, e: is_pair(T, H, i) and e in T.values and T.cell_of(e)[0] >= i)
@ensure(stays_in_its_rows)
@ensure(keeps_the_other_marks)
@ensure(keeps_its_role)
@ensure(lambda T, i, e, D, result: result[0] == slid_along(T, backward_path(T, e, i, D)))
def RJS(
    T: Tabloid, H: HookTabloid, i: int, e: int, D: Cells = NOWHERE, role: Role = HORIZONTAL
) -> Pair:
    """Slide the candidate e back, reshift row i of H, and point at the cell where e stopped.

    Section 5, after "A reshift".
    """
    T_prime = RJT(T, e, i, D)
    (p, q), (i_prime, j_prime) = T.cell_of(e), T_prime.cell_of(e)
    if role is HORIZONTAL:
        # As in JS, the pointer follows the column of a horizontal candidate.
        H_prime = RSHIFT(H, i, q, j_prime).updated({(i, j_prime): (i_prime, j_prime)})
    else:
        # It follows the row of a vertical candidate.
        H_prime = RSHIFT(H, i, p - 1, i_prime - 1).updated({(i, i_prime - 1): (i_prime, j_prime)})
    emit_slide(T, T_prime, H_prime, i, e, role, D)
    return T_prime, H_prime
