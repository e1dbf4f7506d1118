"""The least and the greatest candidate in the backward paths order, without a path for each.

Backward paths merge but never cross. So it is enough to follow the best path so far through the
columns, or the rows, and to let a candidate take over that lies on the far side of it.
"""

from shifted_fast.kernels.board import Board, mark_at, target
from shifted_fast.kernels.hints import choose, index, rarely
from shifted_fast.kernels.slides import goes_up, look_back, step_back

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


def smallest_horizontal(board: Board, top: int, below: int) -> int:
    """The slot of the smallest one under row `below`, or NONE. For shifted shapes."""
    return smallest_among(board, top, below, below + 1, board.last[below + 1])


def smallest_among(board: Board, top: int, below: int, first: int, last: int) -> int:
    """The same among some slots. `row` is where the best path so far enters the column."""
    best, row = NONE, top
    for slot in range(last, first - 1, -1):
        row = row_on_going_left(board, top, row, slot + 1)
        mark = mark_at(board, top, slot)
        own_row = slot - (mark >> 1)
        if own_row >= row and own_row > below and mark & 1 == 0:
            best, row = slot, own_row
    return best


def last_toucher(board: Board, top: int, corner: int) -> int:
    """The last slot with a horizontal candidate that passes a diagonal cell, or NONE.

    The cells whose paths pass it are those under a border, which we follow forward. It seldom
    gets far from the diagonal, and ends on meeting it.
    """
    found, row, column = NONE, corner, corner
    while row <= column <= board.last[index(row)]:
        if column > corner and goes_up(board, top, row, column):
            row += 1
            continue
        if mark_at(board, top, column) <= 2 * (column - row):
            found = column
        column += 1
    return found


def overtakes(board: Board, top: int, slot: int, row: int, column: int) -> bool:
    """Whether the candidate at `slot`, in a lower row, is smaller than the entry of this cell."""
    own_row, own_column = target(board, top, slot)
    return column_on_reaching(board, top, own_row, own_column, row) <= column


def is_overtaken(board: Board, top: int, row: int, column: int) -> bool:
    """Whether some horizontal candidate in a lower row is smaller than the entry of this cell."""
    slot = smallest_horizontal(board, top, row)
    return slot != NONE and overtakes(board, top, slot, row, column)


def greatest_vertical(
    board: Board, top: int, z: int, lowest: int, depth: int, changed: int
) -> tuple[int, int]:
    """The slot of the greatest vertical candidate under row z, and the new depth of the stack.

    `left_at` has the column in which the last search left each row. Above the row `changed`
    that is still a path with no greater candidate beside it, so the search ends on joining it.
    """
    waiting, left_at = board.noted_column, board.noted_row
    best = lowest
    row, column = target(board, top, best)
    if depth > 0:
        depth -= 3
        best = waiting[index(depth)]
        row, column = waiting[index(depth + 1)], waiting[index(depth + 2)]
    left, up = look_back(board, row, column)
    while row > z + 1:
        mark = mark_at(board, top, row - 2)
        if rarely(choose(mark & 1 == 1, mark, 0) > 2 * (column - row + 1)):
            waiting[index(depth)] = best
            waiting[index(depth + 1)], waiting[index(depth + 2)] = row, column
            depth += 3
            best = row - 2
            row, column = target(board, top, best)
            left, up = look_back(board, row, column)
        elif row < changed and rarely(left_at[index(row)] == column):
            break
        else:
            left_at[index(row)] = column
            row, column, left, up = step_back(board, row, column, left, up)
    return best, depth
