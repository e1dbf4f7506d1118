"""Stability, and how far a tabloid is in order (Section 2)."""

from shifted_spec.shapes import Cell
from shifted_spec.tabloids import Tabloid


def is_stable(T: Tabloid, cell: Cell) -> bool:
    """The entry of the cell exceeds neither its lower nor its right neighbour."""
    i, j = cell
    return T[i, j] <= T[i + 1, j] and T[i, j] <= T[i, j + 1]


def unstable_cells(T: Tabloid, from_row: int = 1) -> list[Cell]:
    return [cell for cell in T.shape.cells if cell[0] >= from_row and not is_stable(T, cell)]


def is_ordered_up_to(T: Tabloid, cell: Cell) -> bool:
    """Rows and columns increase on the cells up to this one in the total order.

    The cell may lie just outside the diagram: (i, j + 1) always stands for the predecessor of
    (i, j), and every tabloid is ordered up to (r + 1, r + 1).
    """
    return all(is_stable(T, other) for other in T.shape.cells if other >= cell)


def is_ordered_from_row(T: Tabloid, i: int) -> bool:
    """The paper's "ordered up to (i, i)", in a form that suits ordinary shapes too."""
    return is_ordered_up_to(T, (i, 1))


def is_standard(T: Tabloid) -> bool:
    return is_ordered_from_row(T, 1)
