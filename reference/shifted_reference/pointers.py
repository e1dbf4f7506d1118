"""Sections 3 and 5: the four routines that rearrange row i of a partial hook tabloid.

Each has its rule for one pointer as a function of integers alone, so that CrossHair can check
that rule for all of them. The contracts say what is kept: a pointer's offset and its role.
"""

from shifted_reference.conditions import Mark, keeps_the_marks, mark
from shifted_reference.conditions.pointers import (
    can_be_transferred,
    changes_only,
    is_filled,
    is_stretch,
)
from shifted_reference.contracts import ensure, require
from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, is_partial_hook_tabloid


@require(lambda H, i, j, j_prime: is_filled(H, i, range(j + 1, j_prime + 1)))
@require(lambda H, i, j, j_prime: is_stretch(H, i, j, j_prime))
@ensure(lambda H, i, j, j_prime, result: changes_only(H, i, j, j_prime, result))
@ensure(lambda H, i, j, j_prime, result: keeps_the_marks(H, i, j, result, j_prime))
@ensure(lambda i, j_prime, result: result[i, j_prime] is None and is_partial_hook_tabloid(result))
def SHIFT(H: HookTabloid, i: int, j: int, j_prime: int) -> HookTabloid:
    """Free (i, j') by moving the pointers right of (i, j) one column left. Section 3, "A shift"."""
    moved = {(i, k): shifted_pointer(H.pointer((i, k + 1)), i) for k in range(j, j_prime)}
    return H.updated({**moved, (i, j_prime): None})


def shifted_pointer(pointer: Cell, i: int) -> Cell:
    """What a pointer in row i of H becomes when SHIFT moves it one column to the left."""
    p, q = pointer
    # A target in row i stays. Any other target moves one cell up and one to the left.
    return (p, q) if p == i else (p - 1, q - 1)


@require(lambda H, i, j_prime, j: is_filled(H, i, range(j, j_prime)))
@require(lambda H, i, j_prime, j: is_stretch(H, i, j, j_prime))
@ensure(lambda H, i, j_prime, j, result: changes_only(H, i, j, j_prime, result))
@ensure(lambda H, i, j_prime, j, result: keeps_the_marks(H, i, j_prime, result, j))
@ensure(lambda i, j, result: result[i, j] is None)
def RSHIFT(H: HookTabloid, i: int, j_prime: int, j: int) -> HookTabloid:
    """Free (i, j) by moving the pointers left of (i, j') one column right.

    Section 5, "A reshift". A moved pointer may leave the diagram; RJS promises that none does.
    """
    moved = {
        (i, k): reshifted_pointer(H.pointer((i, k - 1)), i, k) for k in range(j + 1, j_prime + 1)
    }
    return H.updated({**moved, (i, j): None})


def reshifted_pointer(pointer: Cell, i: int, k: int) -> Cell:
    """What a pointer becomes when RSHIFT moves it from (i, k - 1) to (i, k)."""
    p, q = pointer
    # A target in row i stays if the hook of (i, k) has it. Any other moves down and to the right.
    return (p, q) if p == i and q >= k else (p + 1, q + 1)


@require(lambda H, i, j, k: all(H[i, l] == (l, l) for l in range(j + 1, k + 1)))
@require(can_be_transferred)
@require(lambda H, i, j, k: is_stretch(H, i, j, k) and H.shape.shifted and k <= H.shape.r)
@ensure(lambda H, i, j, k, result: changes_only(H, i, j, k, result))
@ensure(lambda i, j, k, result: all(mark(result, i, l) == Mark(0, True) for l in range(j, k)))
@ensure(lambda H, i, j, k, result: mark(result, i, k) == mark(H, i, j))
@ensure(lambda result: is_partial_hook_tabloid(result))
def TRANS(H: HookTabloid, i: int, j: int, k: int) -> HookTabloid:
    """Move the pointer in (i, j) to (i, k); the diagonal candidates between turn vertical.

    Section 3, "A transfer".
    """
    # Column l points at (l + 1, l + 1), which makes the entry there a vertical candidate.
    turned = {(i, l): (l + 1, l + 1) for l in range(j, k)}
    return H.updated({**turned, (i, k): transferred_pointer(H.pointer((i, j)), i, k)})


def transferred_pointer(pointer: Cell, i: int, k: int) -> Cell:
    """What a pointer becomes when TRANS moves it right to (i, k)."""
    p, q = pointer
    # A target in row i stays if the hook of (i, k) has it. Any other moves diagonally to column k.
    return (p, q) if p == i and k <= q else (p + k - q, k)


@require(lambda H, i, k, j: all(role_of((i, l), H[i, l]) is VERTICAL for l in range(j, k)))
@require(lambda H, i, k: can_be_transferred(H, i, k))
@require(lambda H, i, k, j: is_stretch(H, i, j, k) and H.shape.shifted and k <= H.shape.r)
@ensure(lambda H, i, k, j, result: changes_only(H, i, j, k, result))
@ensure(lambda i, k, j, result: all(mark(result, i, l + 1) == Mark(0, False) for l in range(j, k)))
@ensure(lambda H, i, k, j, result: mark(result, i, j) == mark(H, i, k))
@ensure(lambda result: is_partial_hook_tabloid(result))
def RTRANS(H: HookTabloid, i: int, k: int, j: int) -> HookTabloid:
    """Move the pointer in (i, k) to (i, j); the vertical candidates between turn horizontal.

    Section 5, "A retransfer". The paper expects those vertical pointers on the diagonal, but
    MERGE 2 passes others (erratum `retransfer-use`), so the contract asks for less.
    """
    # Column l points at (l, l), which makes the entry there a horizontal candidate.
    turned = {(i, l): (l, l) for l in range(j + 1, k + 1)}
    return H.updated({**turned, (i, j): retransferred_pointer(H.pointer((i, k)), i, k, j)})


def retransferred_pointer(pointer: Cell, i: int, k: int, j: int) -> Cell:
    """What a pointer becomes when RTRANS moves it left from (i, k) to (i, j)."""
    p, q = pointer
    # The target moves diagonally up to column j, unless it gets to row i first.
    return (p + j - k, j) if q == k and p - i >= k - j else (i, q + i - p)
