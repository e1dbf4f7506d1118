"""The search of MERGE 3 for the greatest vertical candidate, which also does most of the sliding.

The search follows the backward path of the lowest candidate. Where it meets a greater one in the
next row up, the beaten candidate waits on a stack, and the search follows the greater one.

Every candidate will slide along the path on which it was followed. What goes before it changes
only higher rows. So it may slide at once, and that saves walking the path a second time.
"""

from shifted_fast.kernels.board import Board, entry_at, follow, mark_at, put, spacing, target
from shifted_fast.kernels.hints import choose, fetch_soon, index, rarely
from shifted_fast.kernels.slides import step_back, walker_at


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
    while True:
        # The candidate is in this row, unless it has stayed behind near the diagonal.
        own_row, own_column = target(board, top, best)
        if row == own_row:
            row, column = slide_while_unbeaten(board, top, z, row, own_column)
            best = follow(board, top, best, row, column, True)
        walker = walker_at(board, row, column)
        while row > z + 1 and not is_beaten(board, top, row, column):
            if row < changed and rarely(left_at[index(row)] == column):
                return best, depth
            left_at[index(row)] = column
            walker = step_back(board, walker, False)
            row, column = walker[:2]
        if row == z + 1:
            return best, depth
        waiting[index(depth)] = best
        waiting[index(depth + 1)], waiting[index(depth + 2)] = row, column
        best, depth = row - 2, depth + 3
        row, column = target(board, top, best)


def is_beaten(board: Board, top: int, row: int, column: int) -> bool:
    """Whether the row above has a vertical candidate in this column or further right."""
    mark = mark_at(board, top, row - 2)
    return rarely(choose(mark & 1 == 1, mark, 0) > 2 * (column - row + 1))


def slide_while_unbeaten(board: Board, top: int, z: int, row: int, column: int) -> tuple[int, int]:
    """Slide back, but not onto the diagonal, where the stop conditions of MERGE 3 are due.

    The candidate stays where it entered its last row, since that may become row z + 1.
    """
    walker, entered = walker_at(board, row, column), column
    entry = entry_at(board, row, column)
    while row > z + 1 and column > row + 1 and not is_beaten(board, top, row, column):
        fetch_ahead(board, row, walker[2])
        walker = step_back(board, walker, True)
        entered = choose(walker[0] < row, column, entered)
        row, column = walker[:2]
    for passed in range(column, entered):
        put(board, row, passed, entry_at(board, row, passed + 1))
    put(board, row, entered, entry)
    return row, entered


def fetch_ahead(board: Board, row: int, at: int) -> None:
    """These paths lie far apart, so their rows are seldom in the cache.

    Six rows further up, a path has nearly always gone left by less than two cache lines.
    """
    ahead = at - 6 * spacing(board, row)
    fetch_soon(board.grid, ahead - 4)
    fetch_soon(board.grid, ahead - 20)
