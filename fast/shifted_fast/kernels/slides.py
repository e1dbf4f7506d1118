"""Forward and reverse slides, one at a time. The moving entry is carried along, and written once.

A slide also carries the two neighbours between which it will choose. Each step fetches the three
cells beyond them, so that the next choice need not wait for memory.
"""

from shifted_fast.kernels.board import OUTSIDE, Board, entry_at, place, put, spacing
from shifted_fast.kernels.hints import choose, index, rarely

Walker = tuple[int, int, int, int, int]  # row, column, place, and the entries to the left and above


def slide(board: Board, row: int, column: int, floor: int, fence: int) -> tuple[int, int]:
    """Slide until stable, in row `floor`, or about to go right from column `fence`."""
    grid, at = board.grid, place(board, row, column)
    entry, right, below = grid[index(at)], grid[index(at + 1)], entry_at(board, row + 1, column)
    while row < floor:
        drops, least = below < right, min(right, below)
        if entry < least or column + 1 - drops > fence:
            break
        under = at + spacing(board, row)
        corner = grid[index(under + 1)]
        right = choose(drops, corner, grid[index(at + 2)])
        below = choose(drops, grid[index(under + spacing(board, row + 1))], corner)
        grid[index(at)] = least
        row, column, at = row + drops, column + 1 - drops, choose(drops, under, at + 1)
    grid[index(at)] = entry
    return row, column


def goes_up(board: Board, top: int, row: int, column: int) -> bool:
    """Whether the backward path leaves this cell upward rather than to the left."""
    return row > top and (
        column == board.slope * row
        or entry_at(board, row, column - 1) < entry_at(board, row - 1, column)
    )


def walker_at(board: Board, row: int, column: int) -> Walker:
    at = place(board, row, column)
    return row, column, at, board.grid[index(at - 1)], entry_at(board, row - 1, column)


def step_back(board: Board, walker: Walker, pulls: bool) -> Walker:
    """The next cell of a backward path below the fixed row. `pulls` moves its entry into this."""
    grid, (row, column, at, left, up) = board.grid, walker
    over = at - spacing(board, row - 1)
    corner, beyond = grid[index(over - 1)], grid[index(over - spacing(board, row - 2))]
    if rarely(left >= OUTSIDE):
        if pulls:
            grid[index(at)] = up
        return row - 1, column, over, corner, beyond
    rises = left < up
    if pulls:
        grid[index(at)] = max(left, up)
    left, up = choose(rises, corner, grid[index(at - 2)]), choose(rises, beyond, corner)
    return row - rises, column - 1 + rises, choose(rises, over, at - 1), left, up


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
    walker = step_back(board, walker_at(board, row, column), True)
    while walker[0] > ceiling and walker[3] < OUTSIDE:
        walker = step_back(board, walker, True)
    row, _, at, _, _ = walker
    board.grid[index(at)] = entry
    return row, at - place(board, row, 0)
