"""Several slides at once, to hide each other's memory latency.

Each slide must begin on an earlier antidiagonal than the one before, as those from a row do.
The lanes take turns, a step each, and a lane whose slide has ended begins the next. So a slide
makes its n-th step after every earlier one has. It is then two antidiagonals behind them, and
reads only cells which they have left for good.

A lane is one number, the place of its hole, so that all of them fit in registers. The rest lies
in `board.lanes`: each lane's entry, the number of each lane's slide, and the next number.
"""

from shifted_fast.kernels.board import NO_LIMIT, OUTSIDE, Board, cell_at, is_unstable, place
from shifted_fast.kernels.hints import choose, index, rarely
from shifted_fast.kernels.slides import slide

LANES = 6
ENTRY, ORIGIN, NEXT, SCRATCH = 0, LANES, 2 * LANES, 2 * LANES + 1
IDLE = -1


def slide_stretch(board: Board, top: int, high: int, low: int, walled: bool) -> None:
    """Slide from the columns `high` down to `low` of row `top`, and note where each slide ends.

    If `walled`, a slide also stops on the diagonal.
    """
    if board.base is not None:
        slide_in_turn(board, top, high, low, walled)
        return
    for origin in range(low, high + 1):
        board.noted_row[index(origin)] = place(board, top, origin)
    slide_in_lanes(board, high, low, walled)
    for origin in range(low, high + 1):
        row, column = cell_at(board, board.noted_row[index(origin)])
        board.noted_row[index(origin)], board.noted_column[index(origin)] = row, column


def slide_in_lanes(board: Board, high: int, low: int, walled: bool) -> None:
    """Slide from the places in `noted_row`, `high` down to `low`, and put the ends there."""
    board.lanes[NEXT] = high
    a, b, c = begin(board, low, 0), begin(board, low, 1), begin(board, low, 2)
    d, e, f = begin(board, low, 3), begin(board, low, 4), begin(board, low, 5)
    # In the end, each lane has asked for one slide too many.
    while board.lanes[NEXT] >= low - LANES:
        a = advance(board, low, walled, 0, a)
        b = advance(board, low, walled, 1, b)
        c = advance(board, low, walled, 2, c)
        d = advance(board, low, walled, 3, d)
        e = advance(board, low, walled, 4, e)
        f = advance(board, low, walled, 5, f)


def begin(board: Board, low: int, lane: int) -> int:
    origin = board.lanes[NEXT]
    board.lanes[NEXT] -= 1
    if origin < low:
        return IDLE
    at = board.noted_row[index(origin)]
    board.lanes[ENTRY + lane], board.lanes[ORIGIN + lane] = board.grid[index(at)], origin
    return at


def advance(board: Board, low: int, walled: bool, lane: int, at: int) -> int:
    if rarely(at == IDLE):
        return at
    grid, entry = board.grid, board.lanes[ENTRY + lane]
    right, below = grid[index(at + 1)], grid[index(at + board.pitch)]
    drops = below < right
    least = choose(drops, below, right)
    if rarely(entry < least) or (walled and rarely(grid[index(at - 1)] >= OUTSIDE)):
        grid[index(at)] = entry
        board.noted_row[index(board.lanes[ORIGIN + lane])] = at
        return begin(board, low, lane)
    grid[index(at)] = least
    return choose(drops, at + board.pitch, at + 1)


def slide_in_turn(board: Board, top: int, high: int, low: int, walled: bool) -> None:
    """With packed rows, one number does not tell a lane where the cell below it is."""
    for origin in range(high, low - 1, -1):
        row, column = top, origin
        while not (walled and row == column) and is_unstable(board, row, column):
            # It cannot reach the diagonal before the row that has the number of its column.
            row, column = slide(board, row, column, column if walled else NO_LIMIT, NO_LIMIT)
        board.noted_row[index(origin)], board.noted_column[index(origin)] = row, column
