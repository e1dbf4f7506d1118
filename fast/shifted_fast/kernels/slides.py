"""Forward and reverse slides. The moving entry is carried along, and written once."""

from shifted_fast.kernels.board import Board, entry_at, index, put

Lane = tuple[int, int, int, int]  # row, column, entry, and the column in which it began
IDLE = -1


def slide(board: Board, row: int, column: int, floor: int, fence: int) -> tuple[int, int]:
    """Slide until stable, in row `floor`, or about to go right from column `fence`."""
    entry = entry_at(board, row, column)
    while row < floor:
        right, below = entry_at(board, row, column + 1), entry_at(board, row + 1, column)
        if below < right:
            if entry < below:
                break
            put(board, row, column, below)
            row += 1
        else:
            if entry < right or column == fence:
                break
            put(board, row, column, right)
            column += 1
    put(board, row, column, entry)
    return row, column


def advance(board: Board, lane: Lane, wall: int) -> Lane:
    """One step of a slide. The direction is arithmetic, because no predictor can guess it."""
    row, column, entry, origin = lane
    if origin == IDLE:
        return lane
    right, below = entry_at(board, row, column + 1), entry_at(board, row + 1, column)
    least = min(right, below)
    if column - row == wall or entry < least:
        put(board, row, column, entry)
        board.noted_row[index(origin)], board.noted_column[index(origin)] = row, column
        return row, column, entry, IDLE
    put(board, row, column, least)
    down = int(below < right)
    return row + down, column + 1 - down, entry, origin


def slide_stretch(board: Board, top: int, high: int, low: int, wall: int) -> None:
    """Slide from the columns `high` down to `low` of row `top`, and note where each slide ends.

    A slide also stops where column minus row equals `wall`. Four run at once, to hide each
    other's memory latency. That is safe as at most one begins in a round: each then stays two
    antidiagonals behind the one before, and reads only cells which that one has left for good.
    """
    a = b = c = d = (0, 0, 0, IDLE)
    while high >= low or max(a[3], b[3], c[3], d[3]) != IDLE:
        if min(a[3], b[3], c[3], d[3]) == IDLE and high >= low:
            new = (top, high, entry_at(board, top, high), high)
            high -= 1
            if a[3] == IDLE:
                a = new
            elif b[3] == IDLE:
                b = new
            elif c[3] == IDLE:
                c = new
            else:
                d = new
        a, b = advance(board, a, wall), advance(board, b, wall)
        c, d = advance(board, c, wall), advance(board, d, wall)


def goes_up(board: Board, top: int, row: int, column: int) -> bool:
    """Whether the backward path leaves this cell upward rather than to the left."""
    return row > top and (
        column == board.slope * row
        or entry_at(board, row, column - 1) < entry_at(board, row - 1, column)
    )


def step_back(board: Board, top: int, row: int, column: int) -> tuple[int, int]:
    """Pull the next entry of the backward path into this cell, and go to where it was."""
    if goes_up(board, top, row, column):
        put(board, row, column, entry_at(board, row - 1, column))
        return row - 1, column
    put(board, row, column, entry_at(board, row, column - 1))
    return row, column - 1


def return_to(board: Board, row: int, column: int, to_row: int, to_column: int) -> None:
    """Slide back to a cell that is known to be on the backward path."""
    entry = entry_at(board, row, column)
    while row > to_row or column > to_column:
        row, column = step_back(board, to_row, row, column)
    put(board, row, column, entry)


def return_to_diagonal(
    board: Board, top: int, row: int, column: int, ceiling: int
) -> tuple[int, int]:
    """Slide back at least one step, and on until the diagonal or row `ceiling`."""
    entry = entry_at(board, row, column)
    row, column = step_back(board, top, row, column)
    while row != ceiling and row != column:
        row, column = step_back(board, top, row, column)
    put(board, row, column, entry)
    return row, column
