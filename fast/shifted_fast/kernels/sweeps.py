"""The least and the greatest candidate in the backward paths order, without a path for each.

Backward paths merge but never cross. So it is enough to follow the best path so far through the
columns, or the rows, and to let a candidate take over that lies on the far side of it.
"""

from shifted_fast.kernels.board import Board, is_vertical, mark_at, target
from shifted_fast.kernels.slides import goes_up

NONE = -1


def row_on_going_left(board: Board, top: int, row: int, column: int) -> int:
    """The row in which the backward path of a cell leaves its column."""
    while goes_up(board, top, row, column):
        row -= 1
    return row


def column_on_reaching(board: Board, top: int, row: int, column: int, to_row: int) -> int:
    """The column in which the backward path of a cell enters a higher row."""
    while row > to_row:
        if goes_up(board, top, row, column):
            row -= 1
        else:
            column -= 1
    return column


def sweep_column(
    board: Board, top: int, below: int, slot: int, best: int, row: int
) -> tuple[int, int]:
    """Extend the search for the smallest horizontal candidate under row `below` by one column.

    `best` is the slot that leads so far, and `row` is where its path entered the last column.
    """
    row = row_on_going_left(board, top, row, slot + 1)
    mark = mark_at(board, top, slot)
    own_row = slot - (mark >> 1)
    if own_row >= row and own_row > below and mark & 1 == 0:
        return slot, own_row
    return best, row


def smallest_horizontal(board: Board, top: int, below: int) -> tuple[int, int]:
    """The slot of the smallest one under row `below`, or NONE. For shifted shapes.

    The second number is the row in which its path enters column `below + 1`.
    """
    best, row = NONE, top
    for slot in range(board.last[below + 1], below, -1):
        best, row = sweep_column(board, top, below, slot, best, row)
    return best, row


def overtakes(board: Board, top: int, slot: int, row: int, column: int) -> bool:
    """Whether the candidate at `slot`, in a lower row, is smaller than the entry of this cell."""
    own_row, own_column = target(board, top, slot)
    return column_on_reaching(board, top, own_row, own_column, row) <= column


def is_overtaken(board: Board, top: int, row: int, column: int) -> bool:
    """Whether some horizontal candidate in a lower row is smaller than the entry of this cell."""
    slot = smallest_horizontal(board, top, row)[0]
    return slot != NONE and overtakes(board, top, slot, row, column)


def greatest_vertical(board: Board, top: int, below: int) -> tuple[int, int]:
    """The slots of the greatest and of the lowest vertical candidate under row `below`."""
    best = lowest = column = NONE
    for slot in range(board.rows - 2, below - 1, -1):
        if best != NONE:
            column = column_on_reaching(board, top, slot + 2, column, slot + 1)
        if is_vertical(board, top, slot):
            own_column = target(board, top, slot)[1]
            lowest = max(lowest, slot)
            if own_column >= column:
                best, column = slot, own_column
    return best, lowest
