"""Row i of a hook tabloid in the form that `maps` works on. This is plain Python.

The columns of the row are called slots. Two things differ from the paper:

- There is one more slot, i - 1, for a vertical candidate in row i. To make up for it, one slot is
  empty. That is the gap.
- A pointer along row i is replaced by the cell of its own column that has the same offset (column
  less row), although that cell lies above row i. So a pointer that moves by one slot always moves
  by one row and one column.
"""

from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid

# The pointer in slot i - 1, and a hook tabloid whose row i holds the other slots.
Slots = tuple[Cell | None, HookTabloid]


def pointer_in(slots: Slots, i: int, q: int) -> Cell | None:
    return slots[0] if q == i - 1 else slots[1][i, q]


def is_vertical(slots: Slots, i: int, q: int) -> bool:
    """Whether slot q points at a vertical candidate, which is then in row q + 1."""
    pointer = pointer_in(slots, i, q)
    return pointer is not None and pointer[0] > q


def is_horizontal(slots: Slots, i: int, q: int, from_row: int) -> bool:
    """Whether slot q points at a horizontal candidate in `from_row` or below it."""
    pointer = pointer_in(slots, i, q)
    return pointer is not None and from_row <= pointer[0] <= q


def carried(pointer: Cell | None, by: int) -> Cell | None:
    return None if pointer is None else (pointer[0] + by, pointer[1] + by)


def moved(slots: Slots, i: int, source: int, target: int, cell: Cell) -> Slots:
    """A candidate gives up the slot `source`, and the slot `target` points at its new cell.

    The pointers between the two move by one slot to make room. This one rule does the work of the
    paper's SHIFT, RSHIFT, TRANS and RTRANS.
    """
    H = slots[1]
    row = {(i, q): after_the_move(slots, i, source, target, cell, q) for q in H.shape.columns(i)}
    return after_the_move(slots, i, source, target, cell, i - 1), H.updated(row)


def after_the_move(
    slots: Slots, i: int, source: int, target: int, cell: Cell, q: int
) -> Cell | None:
    if target < q <= source:
        return carried(pointer_in(slots, i, q - 1), 1)
    if source <= q < target:
        return carried(pointer_in(slots, i, q + 1), -1)
    return cell if q == target else pointer_in(slots, i, q)


def into_its_column(pointer: Cell, i: int, q: int) -> Cell:
    g, k = pointer
    return (q + i - k, q) if g == i else pointer


def into_its_hook(pointer: Cell, i: int) -> Cell:
    g, k = pointer
    return (i, k + i - g) if g < i else pointer


def slots_of(H: HookTabloid, i: int, bit: bool) -> Slots:
    """If the bit is clear, slot i - 1 is the gap.

    If it is set, the first pointer that is not vertical makes way for the gap, and the cell of row
    i that has its offset becomes a vertical candidate.
    """
    columns = H.shape.columns(i)
    J = H.updated({(i, q): into_its_column(H.pointer((i, q)), i, q) for q in columns})
    if not bit:
        return None, J
    gap = min(q for q in columns if J.pointer((i, q))[0] <= q)
    return carried(J[i, gap], i - J.pointer((i, gap))[0]), J.updated({(i, gap): None})


def hooks_of(slots: Slots, i: int) -> tuple[HookTabloid, bool]:
    """The inverse of `slots_of`."""
    first, J = slots
    columns = J.shape.columns(i)
    if first is not None:
        gap = min(q for q in columns if J[i, q] is None)
        J = J.updated({(i, gap): carried(first, gap - first[1])})
    H = J.updated({(i, q): into_its_hook(J.pointer((i, q)), i) for q in columns})
    return H, first is not None
