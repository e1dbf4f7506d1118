"""The injection `back` and its left inverse `forth`. They are ours, and exist only for the proof.

`back` takes a standard tableau, a hook tabloid and one bit to a tabloid and one bit. For row i it
goes up the main diagonal. At each cell (s, s) it first slides back the vertical candidates that
are at least as great as that cell, and then settles the cell. This leaves a pair to which MERGE 1
applies. A step of `back` is followed here by the step of `forth` that undoes it.

A vertical candidate is *halted* if it is unstable. It is then on the main diagonal.
"""

from shifted_proofs.all_shapes.converse.slots import (
    Slots,
    hooks_of,
    is_horizontal,
    is_vertical,
    moved,
    pointer_in,
    slots_of,
)
from shifted_reference.jeu_de_taquin import JT, RJT
from shifted_reference.merge import MERGE_1
from shifted_reference.split import SPLIT_1
from shifted_spec.paths import greatest, is_smaller, smallest
from shifted_spec.shapes import Cell, Cells
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Tabloid

# Between the two ends of a row, the bit says that the candidate in (s + 1, s + 1) has just turned
# horizontal because the halted candidate in (s, s) was in its way.
State = tuple[Tabloid, Slots, bool]


def back(S: Tabloid, H: HookTabloid, bit: bool) -> tuple[Tabloid, HookTabloid, bool]:
    """One step for each row, from the top. The hook tabloid that is left is empty."""
    T = S
    for i in range(1, S.shape.r + 1):
        T, H, bit = row_back(T, H, bit, i)
    return T, H, bit


def forth(T: Tabloid, H: HookTabloid, bit: bool) -> tuple[Tabloid, HookTabloid, bool]:
    for i in range(T.shape.r, 0, -1):
        T, H, bit = row_forth(T, H, bit, i)
    return T, H, bit


def row_back(T: Tabloid, H: HookTabloid, bit: bool, i: int) -> tuple[Tabloid, HookTabloid, bool]:
    """From a split row i and a bit to an unsplit row i and a bit."""
    T, slots, bit = up_the_diagonal((T, slots_of(H, i, bit), False), i)
    T, H = MERGE_1(T, hooks_of(slots, i)[0], i)
    return T, H, bit


def row_forth(T: Tabloid, H: HookTabloid, bit: bool, i: int) -> tuple[Tabloid, HookTabloid, bool]:
    T, H = SPLIT_1(T, H, i)
    T, slots, _ = down_the_diagonal((T, slots_of(H, i, False), bit), i)
    H, bit = hooks_of(slots, i)
    return T, H, bit


def up_the_diagonal(state: State, i: int) -> State:
    for s in range(state[0].shape.r, i - 1, -1):
        state = settle(verticals_back(state, i, s), i, s)
    return state


def down_the_diagonal(state: State, i: int) -> State:
    for s in range(i, state[0].shape.r + 1):
        state = verticals_forth(unsettle(state, i, s), i, s)
    return state


def verticals_back(state: State, i: int, s: int) -> State:
    """Each candidate halts lower than the one before it, so one pass over the rows is enough."""
    for g in range(i, s + 1):
        state = vertical_back(state, i, s, g)
    return state


def verticals_forth(state: State, i: int, s: int) -> State:
    for g in range(s, i - 1, -1):
        state = vertical_forth(state, i, s, g)
    return state


def touches(T: Tabloid, slots: Slots, i: int, s: int) -> bool:
    """The entry in (s, s) is unstable, and the one in (s + 1, s + 1) is a horizontal candidate."""
    return not is_stable(T, (s, s)) and pointer_in(slots, i, s + 1) == (s + 1, s + 1)


def greatest_vertical(T: Tabloid, slots: Slots, i: int, s: int) -> int:
    """The greatest vertical candidate, or the entry in (s, s) if that is greater still.

    A row that has no vertical candidate competes with its first entry.
    """
    rivals = [
        entry_of(T, slots, i, g - 1) if is_vertical(slots, i, g - 1) else T[g, g]
        for g in range(i, s + 1)
    ]
    return greatest(T, rivals, i)


def entry_of(T: Tabloid, slots: Slots, i: int, q: int) -> int:
    pointer = pointer_in(slots, i, q)
    assert pointer is not None, "the gap points at no entry"
    return T[pointer]


def diagonal(first: int, last: int) -> Cells:
    return frozenset((k, k) for k in range(first, last + 1))


def may_halt(state: State, i: int, s: int, start: Cell, end: Cell) -> bool:
    """Whether `start` holds a vertical candidate that may slide to `end`.

    It may not displace a halted one. And one that touches stays where it is, unless the bit is set.
    """
    T, slots, bit = state
    is_free = start != end and is_stable(T, end) and (bit or not touches(T, slots, i, s))
    return is_free and pointer_in(slots, i, start[0] - 1) == start


def vertical_back(state: State, i: int, s: int, g: int) -> State:
    """Slide the greatest vertical candidate back to the diagonal, if that takes it to (g, g).

    A candidate of row s passes over (s, s) for as long as a higher cell may take it.
    """
    T, slots, _ = state
    e = greatest_vertical(T, slots, i, s)
    U = RJT(T, e, i, diagonal(i, max(g, s - 1)))
    if U.cell_of(e) == (g, g) and may_halt(state, i, s, T.cell_of(e), (g, g)):
        return U, moved(slots, i, T.cell_of(e)[0] - 1, g - 1, (g, g)), False
    return state


def has_just_halted(T: Tabloid, i: int, s: int, g: int) -> bool:
    """Whether (g, g) holds a candidate that halted in the pass for (s, s), and not before it."""
    return not is_stable(T, (g, g)) and (
        s == T.shape.r or is_smaller(T, T[g, g + 1], T[s + 1, s + 1], i)
    )


def vertical_forth(state: State, i: int, s: int, g: int) -> State:
    T, slots, _ = state
    if not has_just_halted(T, i, s, g):
        return state
    e = T[g, g]
    U = JT(T, e, diagonal(g + 1, T.shape.r - 1))
    slots = moved(slots, i, g - 1, U.cell_of(e)[0] - 1, U.cell_of(e))
    return U, slots, touches(U, slots, i, s)


def settle(state: State, i: int, s: int) -> State:
    """Turn a vertical candidate in (s, s) horizontal. If there is none, fetch a horizontal one."""
    T, slots, bit = state
    if is_vertical(slots, i, s - 1):
        return T, moved(slots, i, s - 1, s, (s, s)), bit or not touches(T, slots, i, s)
    T, slots = horizontal_back(T, slots, i, s)
    return T, slots, False


def unsettle(state: State, i: int, s: int) -> State:
    T, slots, bit = state
    if pointer_in(slots, i, s) == (s, s) and (bit or touches(T, slots, i, s)):
        return T, moved(slots, i, s, s - 1, (s, s)), bit and touches(T, slots, i, s)
    T, slots = horizontal_forth(T, slots, i, s)
    return T, slots, False


def lower_horizontals(T: Tabloid, slots: Slots, i: int, s: int) -> list[int]:
    """The horizontal candidates from row s down."""
    return [entry_of(T, slots, i, q) for q in T.shape.columns(i) if is_horizontal(slots, i, q, s)]


def horizontal_back(T: Tabloid, slots: Slots, i: int, s: int) -> tuple[Tabloid, Slots]:
    """Slide the smallest horizontal candidate from row s down to (s, s), if its path leads there.

    It does so just if the candidate is smaller than the entry above (s, s).
    """
    if lower := lower_horizontals(T, slots, i, s):
        e = smallest(T, lower, i)
        if s == i or is_smaller(T, e, T[s - 1, s], i):
            return RJT(T, e, i, diagonal(s, s)), moved(slots, i, T.cell_of(e)[1], s, (s, s))
    return T, slots


def horizontal_forth(T: Tabloid, slots: Slots, i: int, s: int) -> tuple[Tabloid, Slots]:
    if pointer_in(slots, i, s) != (s, s):
        return T, slots
    e = T[s, s]
    U = JT(T, e, diagonal(s + 1, T.shape.r))
    return U, moved(slots, i, s, U.cell_of(e)[1], U.cell_of(e))
