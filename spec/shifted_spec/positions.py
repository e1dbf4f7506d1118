"""Where a cell lies against a path (Section 6.2).

Each relation asks for some cell of the path in the same row or column. So a cell on the path
can be both left and right of it.
"""

from shifted_spec.paths import Path, backward_path, forward_path
from shifted_spec.shapes import Cell, Cells
from shifted_spec.tabloids import Tabloid


def is_right_of(cell: Cell, P: Path, weakly: bool = False) -> bool:
    return any(p == cell[0] and q < cell[1] + weakly for p, q in P)


def is_left_of(cell: Cell, P: Path, weakly: bool = False) -> bool:
    return any(p == cell[0] and q > cell[1] - weakly for p, q in P)


def is_above(cell: Cell, P: Path, weakly: bool = False) -> bool:
    return any(q == cell[1] and p > cell[0] - weakly for p, q in P)


def is_below(cell: Cell, P: Path, weakly: bool = False) -> bool:
    return any(q == cell[1] and p < cell[0] + weakly for p, q in P)


def enters_column_weakly_above(Q: Path, cell: Cell) -> bool:
    """The first cell of Q in the column of `cell`, which may be Q's start, is no lower."""
    rows = [p for p, q in Q if q == cell[1]]
    return bool(rows) and rows[0] <= cell[0]


def enters_row_weakly_left(Q: Path, cell: Cell) -> bool:
    """The first cell of Q in the row of `cell`, which may be Q's start, is no further right."""
    columns = [q for p, q in Q if p == cell[0]]
    return bool(columns) and columns[0] <= cell[1]


def touches_from_above(T: Tabloid, e: int, e_prime: int, i: int, D: Cells) -> bool:
    """The wide sense: e leaves the diagonal just above a cell of the backward path of e'.

    The narrow sense, "in the application of SPLIT", is in `touching`.
    """
    P, Q = forward_path(T, e, D), backward_path(T, e_prime, i)
    return any(p == q and (p - 1, p - 1) in P and (p - 1, p) in P for p, q in Q)
