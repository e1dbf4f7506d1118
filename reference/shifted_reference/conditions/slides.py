"""What the contracts of JS and RJS say. RSHIFT is looked up at the call, to avoid a circle."""

import shifted_reference as paper
from shifted_reference.conditions import keeps_the_marks
from shifted_reference.conditions.pointers import is_filled
from shifted_spec.candidates import HORIZONTAL, Role, is_candidate, slot_of
from shifted_spec.paths import backward_path
from shifted_spec.shapes import Cells
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def owns_its_slot(T: Tabloid, H: HookTabloid, i: int, e: int, role: Role) -> bool:
    """The pointer that JS overwrites is e's own, or e is still in row i and has none."""
    cell = T.cell_of(e)
    is_new = role is HORIZONTAL and cell[0] == i and H[cell] is None
    later = range(slot_of(cell, role) + 1, H.shape.columns(i).stop)
    return (is_new or is_candidate(H, i, cell, role)) and is_filled(H, i, later)


def can_be_reshifted(T: Tabloid, H: HookTabloid, i: int, e: int, D: Cells, role: Role) -> bool:
    """e is a candidate, and each pointer that it passes stays in its hook when reshifted."""
    path = backward_path(T, e, i, D)
    source, target = slot_of(path[0], role), slot_of(path[-1], role)
    return (
        is_candidate(H, i, path[0], role)
        and (role is HORIZONTAL or path[-1][0] > i)
        and is_filled(H, i, range(target, source))
        and all(
            pointer is None or pointer in H.shape
            for pointer in paper.RSHIFT(H, i, source, target).row(i)
        )
    )


def keeps_its_role(i: int, e: int, role: Role, result: Pair) -> bool:
    T, H = result
    return is_candidate(H, i, T.cell_of(e), role)


def keeps_the_other_marks(
    T: Tabloid, H: HookTabloid, i: int, e: int, role: Role, result: Pair
) -> bool:
    source, target = slot_of(T.cell_of(e), role), slot_of(result[0].cell_of(e), role)
    return keeps_the_marks(H, i, source, result[1], target)
