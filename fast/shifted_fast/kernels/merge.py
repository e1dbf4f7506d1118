"""MERGE. After each of the three stages of row `top`, the state is the one of Section 5."""

from shifted_fast.kernels.board import (
    DIAGONAL_HORIZONTAL,
    DIAGONAL_VERTICAL,
    Board,
    Branch,
    count,
    follow,
    index,
    is_unstable,
    lowest_vertical_row,
    mark_at,
    set_mark,
    target,
)
from shifted_fast.kernels.slides import return_to, return_to_diagonal
from shifted_fast.kernels.sweeps import (
    NONE,
    column_on_reaching,
    greatest_vertical,
    is_overtaken,
    smallest_horizontal,
    sweep_column,
)


def merge_3(board: Board, top: int) -> None:
    """Rows down to z are finished: each holds the vertical candidate that MERGE 2 expects."""
    z = top
    while True:
        slot, lowest = greatest_vertical(board, top, z)
        if slot == NONE:
            return
        is_lowest = slot == lowest
        row, column = target(board, top, slot)
        if row == column:
            row = column = undo_transfer(board, top, row)
            slot = row - 1
            if mark_at(board, top, slot) != DIAGONAL_VERTICAL:
                continue
        while row > z + 1:
            row, column = return_to_diagonal(board, top, row, column, z + 1)
            # The marks that this one passes are pushed below it; one may be vertical.
            for passed in range(row - 1, slot):
                is_lowest = is_lowest and mark_at(board, top, passed) & 1 == 0
            slot = follow(board, top, slot, row, column, True)
            if row > z + 1 and must_wait(board, top, row, is_lowest):
                break
        if row == z + 1:
            count(board, Branch.MERGE_3_STOP_1)
            z += 1


def must_wait(board: Board, top: int, row: int, is_lowest: bool) -> bool:
    """The stop conditions 2 to 4, for a vertical candidate on the diagonal."""
    if not is_lowest:
        count(board, Branch.MERGE_3_STOP_2)
    elif toucher(board, top, row) != NONE:
        count(board, Branch.MERGE_3_STOP_3)
    elif is_unstable_vertical(board, top, row - 1):
        count(board, Branch.MERGE_3_STOP_4)
    else:
        return False
    return True


def toucher(board: Board, top: int, row: int) -> int:
    """The slot of the smallest horizontal candidate to pass the next diagonal cell, or NONE."""
    slot, entered = smallest_horizontal(board, top, row)
    return slot if entered == row + 1 else NONE


def is_unstable_vertical(board: Board, top: int, row: int) -> bool:
    return (
        row > top
        and mark_at(board, top, row - 1) == DIAGONAL_VERTICAL
        and is_unstable(board, row, row)
    )


def undo_transfer(board: Board, top: int, end: int) -> int:
    """Turn the chain that ends in row `end` horizontal again. Gives the row of its head."""
    head = end
    while is_unstable_vertical(board, top, head - 1):
        head -= 1
    slot = toucher(board, top, end) if is_unstable(board, end, end) else NONE
    if slot == NONE:
        count(board, Branch.MERGE_3_OPENING_2)
        turn_horizontal(board, top, end, head)
    else:
        count(board, Branch.MERGE_3_OPENING_1)
        row, column = target(board, top, slot)
        return_to(board, row, column, end + 1, end + 1)
        follow(board, top, slot, end + 1, end + 1, False)
        turn_horizontal(board, top, end, head - 1)
    return head


def turn_horizontal(board: Board, top: int, source: int, slot: int) -> None:
    """RTRANS: the mark at `source` jumps to `slot`, over candidates that become horizontal."""
    set_mark(board, top, slot, mark_at(board, top, source))
    for passed in range(slot + 1, source + 1):
        set_mark(board, top, passed, DIAGONAL_HORIZONTAL)


def merge_2(board: Board, top: int) -> None:
    low = lowest_vertical_row(board, top)
    if low == top or is_overtaken(board, top, low, target(board, top, low - 1)[1]):
        count(board, Branch.MERGE_2_CASE_2)
        gap = top
        for slot in range(top, low):
            row, column = target(board, top, slot)
            if row != column and return_to_diagonal(board, top, row, column, NONE)[0] == slot:
                set_mark(board, top, slot, DIAGONAL_HORIZONTAL)
                gap += 1
        turn_horizontal(board, top, low, gap)
        return

    count(board, Branch.MERGE_2_CASE_1)
    # The candidate of the current row is known by its offset, which it keeps if it is pushed down.
    offset, contested = mark_at(board, top, low) >> 1, True
    for row in range(top, low):
        rival = target(board, top, row)[1]
        entered = column_on_reaching(board, top, row + 1, rival, row)
        if contested and entered > row + offset:
            return_to(board, row + 1, rival, row, row)
            contested = entered > row + 1
        else:
            return_to(board, row, row + offset, row, row)
            offset = rival - (row + 1)
        set_mark(board, top, row, DIAGONAL_HORIZONTAL)
    return_to(board, low, low + offset, low, low)
    set_mark(board, top, low, DIAGONAL_HORIZONTAL)


def merge_1(board: Board, top: int, low: int, high: int) -> None:
    """Columns `low` up to `high`. A slide disturbs nothing to its right, so the sweep resumes."""
    bests, rows = board.noted_column, board.noted_row
    stale = board.last[top]
    bests[stale + 1], rows[stale + 1] = NONE, top
    for column in range(low, high + 1):
        best, row = bests[index(stale + 1)], rows[index(stale + 1)]
        for slot in range(stale, column - 1, -1):
            best, row = sweep_column(board, top, top - 1, slot, best, row)
            bests[index(slot)], rows[index(slot)] = best, row
        return_to(board, target(board, top, best)[0], best, top, column)
        follow(board, top, best, top, column, False)
        stale = best


def merge_cells(board: Board, top: int, done: int, cells: int) -> tuple[int, int]:
    """Go on for some more cells, `done` cells into row `top`."""
    while cells > 0 and top < board.rows:
        if done == 0 and board.slope:
            merge_3(board, top)
            merge_2(board, top)
        low = board.slope * top + done
        high = min(board.last[top], low + cells - 1)
        merge_1(board, top, low, high)
        cells, done = cells - (high - low + 1), done + (high - low + 1)
        if high == board.last[top]:
            top, done = top + 1, 0
    return top, done
