"""The laws of SHIFT and TRANS, from `shifted_spec.laws`, on a row whose pointers are all symbolic.

The four routines read and write one row, so H is only that row. Its hooks are the endless ones.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from shifted_spec import laws
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell, in_endless_hook
from shifted_spec.statements.model import Instance, implies
from shifted_spec.statements.pointer_rules import is_in_line
from shifted_spec.tabloids import HookTabloid


def stays_in_hooks(H: HookTabloid) -> bool:
    stays = True
    for j, pointer in enumerate(H.row(1), 1):
        if pointer is not None:
            stays = in_endless_hook((1, j), pointer) & stays
    return stays


class RowLaw(NamedTuple):
    """A law on the stretch of the first row from column j to column k."""

    law: Callable[[Routines, HookTabloid, int, int, int], laws.Sides]
    routine: str
    """The one that it runs first."""
    fixed: Callable[[int, int], dict[int, Cell | None]]
    """The pointers that this routine expects in the stretch, by their columns."""

    def moved(self, j: int, k: int) -> Sequence[int]:
        """The other columns of the stretch, whose pointers the routine puts through its rule."""
        return [l for l in range(j, k + 1) if l not in self.fixed(j, k)]

    def instance(self, paper: Routines, H: HookTabloid, j: int, k: int) -> Instance:
        H = H.updated({(1, l): pointer for l, pointer in self.fixed(j, k).items()})
        ends = (j, k) if self.routine in ("SHIFT", "TRANS") else (k, j)
        start = (1, ends[0])

        def conclusion() -> bool:
            back = cast(HookTabloid, self.law(paper, H, 1, j, k)[0])
            halfway = getattr(paper, self.routine)(H, 1, *ends)
            return stays_in_hooks(halfway) and back.row(1) == H.row(1)

        is_a_shift = self.routine in ("SHIFT", "RSHIFT")
        return implies(
            stays_in_hooks(H) and (is_a_shift or is_in_line(start, H.pointer(start))), conclusion
        )


ROW_LAWS = {
    "shift-rshift.1": RowLaw(laws.rshift_undoes_shift, "SHIFT", lambda j, k: {j: None}),
    "shift-rshift.2": RowLaw(laws.shift_undoes_rshift, "RSHIFT", lambda j, k: {k: None}),
    "trans-rtrans.1": RowLaw(
        laws.rtrans_undoes_trans, "TRANS", lambda j, k: {l: (l, l) for l in range(j + 1, k + 1)}
    ),
    "trans-rtrans.2": RowLaw(
        laws.trans_undoes_rtrans, "RTRANS", lambda j, k: {l: (l + 1, l + 1) for l in range(j, k)}
    ),
}
