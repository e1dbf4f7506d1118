"""The slides from a stretch of one row, several at once, to hide each other's memory latency.

The lanes take turns, a step each, and a lane whose slide has ended begins the next. So a slide
makes its n-th step after every earlier one has. It is then two antidiagonals behind them, and
reads only cells which they have left for good.

A lane is one number, the place of its hole, so that all of them fit in registers. The rest lies
in `board.lanes`: each lane's entry, each lane's first column, and the next column to begin in.
"""

from shifted_fast.kernels.board import NO_LIMIT, OUTSIDE, Board, entry_at, is_unstable, place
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
    board.lanes[NEXT] = high
    a, b, c = begin(board, top, low, 0), begin(board, top, low, 1), begin(board, top, low, 2)
    d, e, f = begin(board, top, low, 3), begin(board, top, low, 4), begin(board, top, low, 5)
    # In the end, each lane has asked for one column too many.
    while board.lanes[NEXT] >= low - LANES:
        a = advance(board, top, low, walled, 0, a)
        b = advance(board, top, low, walled, 1, b)
        c = advance(board, top, low, walled, 2, c)
        d = advance(board, top, low, walled, 3, d)
        e = advance(board, top, low, walled, 4, e)
        f = advance(board, top, low, walled, 5, f)
    for origin in range(low, high + 1):
        at = index(board.noted_column[index(origin)] - place(board, 0, 0))
        row, column = divmod(at, index(board.pitch))
        board.noted_row[index(origin)], board.noted_column[index(origin)] = row, column


def begin(board: Board, top: int, low: int, lane: int) -> int:
    column = board.lanes[NEXT]
    board.lanes[NEXT] -= 1
    if column < low:
        return IDLE
    board.lanes[ENTRY + lane], board.lanes[ORIGIN + lane] = entry_at(board, top, column), column
    return place(board, top, column)


def advance(board: Board, top: int, low: int, walled: bool, lane: int, at: int) -> int:
    if rarely(at == IDLE):
        return at
    grid, entry = board.grid, board.lanes[ENTRY + lane]
    right, below = grid[index(at + 1)], grid[index(at + board.pitch)]
    drops = below < right
    least = choose(drops, below, right)
    if rarely(entry < least) or (walled and rarely(grid[index(at - 1)] >= OUTSIDE)):
        grid[index(at)] = entry
        board.noted_column[index(board.lanes[ORIGIN + lane])] = at
        return begin(board, top, low, lane)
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
