"""What the contracts of SHIFT, TRANS and their inverses say."""

from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.tabloids import HookTabloid, is_partial_hook_tabloid


def is_stretch(H: HookTabloid, i: int, left: int, right: int) -> bool:
    """Two cells of row i, in this order, of a partial hook tabloid."""
    both_exist = (i, left) in H.shape and (i, right) in H.shape
    return both_exist and left <= right and is_partial_hook_tabloid(H)


def changes_only(H: HookTabloid, i: int, left: int, right: int, result: HookTabloid) -> bool:
    return H.agrees_with(result, except_in=[(i, k) for k in range(left, right + 1)])


def is_filled(H: HookTabloid, i: int, columns: range) -> bool:
    return all(H[i, k] is not None for k in columns)


def can_be_transferred(H: HookTabloid, i: int, j: int) -> bool:
    """The pointer in (i, j) points along its own row or its own column."""
    return H[i, j] is not None and role_of((i, j), H[i, j]) is not VERTICAL
