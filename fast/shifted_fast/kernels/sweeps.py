"""The least and the greatest candidate in the backward paths order, without a path for each.

Backward paths merge but never cross. So it is enough to follow one line through the columns, or
the rows, and to let a candidate take over that lies on the far side of it.
"""

from shifted_fast.kernels.board import Board, is_inside, mark_at, target
from shifted_fast.kernels.slides import goes_up

NONE = -1


def column_on_reaching(board: Board, top: int, row: int, column: int, to_row: int) -> int:
    """The column in which the backward path of a cell enters a higher row."""
    while row > to_row:
        if goes_up(board, top, row, column):
            row -= 1
        else:
            column -= 1
    return column


def smallest_from(board: Board, top: int, row: int, column: int, is_fenced: bool) -> int:
    """The slot of the smallest horizontal candidate from this row and column on, or NONE.

    If `is_fenced`, its path must enter this column in this row or lower. The cells with such
    paths lie under a border. We follow that forward, and move it under each candidate found,
    until it leaves the diagram. Near the diagonal it soon does.
    """
    best = NONE
    while is_inside(board, row, column):
        mark = mark_at(board, top, column)
        if mark & 1 == 0 and mark <= 2 * (column - row):
            best, row, is_fenced = column, column - (mark >> 1) + 1, True
        column += 1
        while is_fenced and is_inside(board, row, column) and goes_up(board, top, row, column):
            row += 1
    return best


def smallest_horizontal(board: Board, top: int, below: int) -> int:
    """The slot of the smallest one under row `below`, or NONE. For shifted shapes."""
    return smallest_from(board, top, below + 1, below + 1, False)


def toucher(board: Board, top: int, row: int) -> int:
    """The slot of the smallest horizontal candidate to pass the next diagonal cell, or NONE."""
    return smallest_from(board, top, row + 1, row + 1, True)


def overtakes(board: Board, top: int, slot: int, row: int, column: int) -> bool:
    """Whether the candidate at `slot`, in a lower row, is smaller than the entry of this cell."""
    own_row, own_column = target(board, top, slot)
    return column_on_reaching(board, top, own_row, own_column, row) <= column


def is_overtaken(board: Board, top: int, row: int, column: int) -> bool:
    """Whether some horizontal candidate in a lower row is smaller than the entry of this cell."""
    slot = smallest_horizontal(board, top, row)
    return slot != NONE and overtakes(board, top, slot, row, column)
