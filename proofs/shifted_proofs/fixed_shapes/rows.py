"""The laws of SHIFT and TRANS on a whole row of H, with every pointer symbolic.

The four routines read and write one row, so H is only that row. Its hooks are the endless ones.
"""

from collections.abc import Callable, Sequence

from shifted_spec.routines import Routines
from shifted_spec.shapes import in_endless_hook
from shifted_spec.statements.model import Instance, implies
from shifted_spec.statements.pointer_rules import is_in_line
from shifted_spec.tabloids import HookTabloid

RowLaw = Callable[[Routines, HookTabloid, int, int], Instance]


def stays_in_hooks(H: HookTabloid) -> bool:
    stays = True
    for j, pointer in enumerate(H.row(1), 1):
        if pointer is not None:
            stays = in_endless_hook((1, j), pointer) & stays
    return stays


def undoes(H: HookTabloid, moved: HookTabloid, back: Callable[[HookTabloid], HookTabloid]) -> bool:
    return stays_in_hooks(moved) and back(moved).row(1) == H.row(1)


def rshift_undoes_shift(paper: Routines, H: HookTabloid, j: int, k: int) -> Instance:
    H = H.updated({(1, j): None})
    return implies(
        stays_in_hooks(H),
        lambda: undoes(H, paper.SHIFT(H, 1, j, k), lambda moved: paper.RSHIFT(moved, 1, k, j)),
    )


def shift_undoes_rshift(paper: Routines, H: HookTabloid, j: int, k: int) -> Instance:
    H = H.updated({(1, k): None})
    return implies(
        stays_in_hooks(H),
        lambda: undoes(H, paper.RSHIFT(H, 1, k, j), lambda moved: paper.SHIFT(moved, 1, j, k)),
    )


def rtrans_undoes_trans(paper: Routines, H: HookTabloid, j: int, k: int) -> Instance:
    H = H.updated({(1, l): (l, l) for l in range(j + 1, k + 1)})
    return implies(
        stays_in_hooks(H) and is_in_line((1, j), H.pointer((1, j))),
        lambda: undoes(H, paper.TRANS(H, 1, j, k), lambda moved: paper.RTRANS(moved, 1, k, j)),
    )


def trans_undoes_rtrans(paper: Routines, H: HookTabloid, j: int, k: int) -> Instance:
    H = H.updated({(1, l): (l + 1, l + 1) for l in range(j, k)})
    return implies(
        stays_in_hooks(H) and is_in_line((1, k), H.pointer((1, k))),
        lambda: undoes(H, paper.RTRANS(H, 1, k, j), lambda moved: paper.TRANS(moved, 1, j, k)),
    )


ROW_LAWS: dict[str, RowLaw] = {
    "shift-rshift.1": rshift_undoes_shift,
    "shift-rshift.2": shift_undoes_rshift,
    "trans-rtrans.1": rtrans_undoes_trans,
    "trans-rtrans.2": trans_undoes_rtrans,
}

# The one that each law runs first.
ROUTINES = ["SHIFT", "RSHIFT", "TRANS", "RTRANS"]


def moved(routine: str, j: int, k: int) -> Sequence[int]:
    """The columns whose pointers a routine puts through its rule."""
    return {"SHIFT": range(j + 1, k + 1), "RSHIFT": range(j, k), "TRANS": [j], "RTRANS": [k]}[
        routine
    ]
