"""MERGE. After each of the three stages of row `top`, the state is the one of Section 5."""

from shifted_fast.kernels.board import (
    DIAGONAL_HORIZONTAL,
    DIAGONAL_VERTICAL,
    Board,
    Branch,
    count,
    follow,
    is_unstable,
    is_vertical,
    lowest_vertical_row,
    mark_at,
    set_mark,
    target,
)
from shifted_fast.kernels.greatest import greatest_vertical
from shifted_fast.kernels.hints import index
from shifted_fast.kernels.slides import return_to, return_to_diagonal, step_back, walker_at
from shifted_fast.kernels.sweeps import (
    NONE,
    column_on_reaching,
    is_overtaken,
    toucher,
)


def merge_3(board: Board, top: int) -> None:
    """Rows down to z are finished: each holds the vertical candidate that MERGE 2 expects.

    The search for the greatest candidate is never begun afresh. `depth` is the size of its stack
    of beaten candidates, and `changed` the highest row that the last round changed.
    """
    z, depth, changed = top, 0, top
    lowest = vertical_from(board, top, board.rows - 2, z)
    while lowest >= z:
        slot, depth = greatest_vertical(board, top, z, lowest, depth, changed)
        changed, is_done = take_back(board, top, z, slot, lowest)
        z += is_done
        lowest = vertical_from(board, top, lowest, z)


def vertical_from(board: Board, top: int, slot: int, z: int) -> int:
    """The last slot up to this one with a vertical candidate under row z, or a slot before z."""
    while slot >= z and not is_vertical(board, top, slot):
        slot -= 1
    return slot


def take_back(board: Board, top: int, z: int, slot: int, lowest: int) -> tuple[int, bool]:
    """One round of MERGE 3. Gives the highest row that it changed, and whether z + 1 is done."""
    row, column = target(board, top, slot)
    if row == column:
        row = column = undo_transfer(board, top, row)
        slot = row - 1
        if mark_at(board, top, slot) != DIAGONAL_VERTICAL:
            return row, False
    while row > z + 1:
        row, column = return_to_diagonal(board, row, column, z + 1)
        slot = follow(board, top, slot, row, column, True)
        # The marks that this one has passed are now below it; one may be vertical.
        lowest = vertical_from(board, top, lowest, z)
        if row > z + 1 and must_wait(board, top, row, slot == lowest):
            return row, False
    count(board, Branch.MERGE_3_STOP_1)
    return row, True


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


def is_unstable_vertical(board: Board, top: int, row: int) -> bool:
    return (
        row > top
        and mark_at(board, top, row - 1) == DIAGONAL_VERTICAL
        and is_unstable(board, row, row)
    )


def undo_transfer(board: Board, top: int, end: int) -> int:
    """Turn the diagonal candidates down to row `end` horizontal. Gives the row of the first."""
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
        # Case 2. The candidates go back to the diagonal, and `gap` is the row that gets none.
        count(board, Branch.MERGE_2_CASE_2)
        gap = top
        for slot in range(top, low):
            row, column = target(board, top, slot)
            if row != column:
                row, column = return_to_diagonal(board, row, column, slot)
            if row == slot:
                return_to(board, row, column, slot, slot)
                set_mark(board, top, slot, DIAGONAL_HORIZONTAL)
                gap += 1
        turn_horizontal(board, top, low, gap)
        return

    # Case 1. Each diagonal cell gets the greater of the candidates of its row and the next.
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
    """Columns `low` up to `high`, with one walk along each path.

    The last candidate slides back until it meets a smaller one. Then it waits where it is, for
    a slide disturbs nothing to its right. `waiting` is a stack of columns, with its depth in
    front, and outlasts this call.
    """
    waiting = board.noted_column
    depth = 0 if low == board.slope * top else waiting[0]
    goal, slot = low, NONE
    while goal <= high:
        if slot == NONE:
            slot = waiting[index(depth)] if depth > 0 else board.last[top]
            depth = max(depth - 1, 0)
        slot = return_to_rival(board, top, slot, goal)
        if slot == goal:
            goal, slot = goal + 1, NONE
        else:
            depth += 1
            waiting[index(depth)], slot = slot, slot - 1
    waiting[0] = depth


def return_to_rival(board: Board, top: int, slot: int, goal: int) -> int:
    """Slide a horizontal candidate back to column `goal`, or until it meets a smaller one.

    One in the next column is smaller if it is no higher, and so has the smaller mark. Gives the
    new slot.
    """
    grid = board.grid
    walker = walker_at(board, slot - (mark_at(board, top, slot) >> 1), slot)
    row, column, at = walker[:3]
    entry = grid[index(at)]
    while row > top and (column == goal or shifts_past(board, top, row, column)):
        walker = step_back(board, walker, True)
        row, column, at = walker[:3]
    while column > goal and shifts_past(board, top, row, column):
        grid[index(at)] = grid[index(at - 1)]
        column, at = column - 1, at - 1
    grid[index(at)] = entry
    set_mark(board, top, column, 2 * (column - row))
    return column


def shifts_past(board: Board, top: int, row: int, column: int) -> bool:
    """Shift the next mark into the slot of a moving candidate, and say if that may go on.

    If it may not, or goes up rather than left, the slot is written again later.
    """
    mark = mark_at(board, top, column - 1)
    set_mark(board, top, column, mark)
    return mark >= 2 * (column - row)


def merge_row(board: Board, top: int, low: int, high: int) -> None:
    """MERGE 1 on some columns, after the other stages if those are the first."""
    if board.slope and low == top:
        merge_3(board, top)
        merge_2(board, top)
    merge_1(board, top, low, high)


def merge_cells(board: Board, top: int, low: int, cells: int) -> None:
    """Do some cells, from column `low` of row `top` on."""
    while cells > 0:
        high = min(board.last[top], low + cells - 1)
        merge_row(board, top, low, high)
        cells -= high - low + 1
        top, low = top + 1, board.slope * (top + 1)
