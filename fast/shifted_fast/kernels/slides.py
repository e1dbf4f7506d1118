"""Forward and reverse slides, one at a time. The moving entry is carried along, and written once.

A slide also carries the two neighbours between which it will choose. Each step fetches the three
cells beyond them, so that the next choice need not wait for memory.
"""

from shifted_fast.kernels.board import OUTSIDE, Board, entry_at, put
from shifted_fast.kernels.hints import choose


def slide(board: Board, row: int, column: int, floor: int, fence: int) -> tuple[int, int]:
    """Slide until stable, in row `floor`, or about to go right from column `fence`."""
    entry = entry_at(board, row, column)
    right, below = entry_at(board, row, column + 1), entry_at(board, row + 1, column)
    while row < floor:
        drops = below < right
        least = choose(drops, below, right)
        if entry < least or column + 1 - drops > fence:
            break
        corner = entry_at(board, row + 1, column + 1)
        right = choose(drops, corner, entry_at(board, row, column + 2))
        below = choose(drops, entry_at(board, row + 2, column), corner)
        put(board, row, column, least)
        row, column = row + drops, column + 1 - drops
    put(board, row, column, entry)
    return row, column


def goes_up(board: Board, top: int, row: int, column: int) -> bool:
    """Whether the backward path leaves this cell upward rather than to the left."""
    return row > top and rises(*look_back(board, row, column))


def look_back(board: Board, row: int, column: int) -> tuple[int, int]:
    return entry_at(board, row, column - 1), entry_at(board, row - 1, column)


def rises(left: int, up: int) -> bool:
    return (left < up) | (left >= OUTSIDE)


def larger(left: int, up: int) -> int:
    """The neighbour that a reverse slide pulls into its cell."""
    return choose(rises(left, up), up, left)


def step_back(board: Board, row: int, column: int, left: int, up: int) -> tuple[int, int, int, int]:
    """The next cell of a backward path below the fixed row, with its two neighbours."""
    is_rising, corner = rises(left, up), entry_at(board, row - 1, column - 1)
    left = choose(is_rising, corner, entry_at(board, row, column - 2))
    up = choose(is_rising, entry_at(board, row - 2, column), corner)
    return row - is_rising, column - 1 + is_rising, left, up


def return_to(board: Board, row: int, column: int, to_row: int, to_column: int) -> None:
    """Slide back to a cell that is known to be on the backward path."""
    entry = entry_at(board, row, column)
    while row > to_row or column > to_column:
        if goes_up(board, to_row, row, column):
            put(board, row, column, entry_at(board, row - 1, column))
            row -= 1
        else:
            put(board, row, column, entry_at(board, row, column - 1))
            column -= 1
    put(board, row, column, entry)


def return_to_diagonal(board: Board, row: int, column: int, ceiling: int) -> tuple[int, int]:
    """Slide back at least one step, and on until the diagonal or row `ceiling`."""
    entry = entry_at(board, row, column)
    left, up = look_back(board, row, column)
    while True:
        put(board, row, column, larger(left, up))
        row, column, left, up = step_back(board, row, column, left, up)
        if row in (ceiling, column):
            put(board, row, column, entry)
            return row, column
