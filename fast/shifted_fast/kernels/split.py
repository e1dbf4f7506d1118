"""SPLIT. After each of the three stages of row `top`, the state is the one of Section 3."""

from shifted_fast.kernels.board import (
    DIAGONAL_HORIZONTAL,
    DIAGONAL_VERTICAL,
    NO_LIMIT,
    Board,
    Branch,
    cell_at,
    count,
    entry_at,
    follow,
    is_ordered_from,
    is_unstable,
    is_vertical,
    lowest_vertical_row,
    mark_at,
    place,
    put,
    set_mark,
    target,
)
from shifted_fast.kernels.hints import index, rarely
from shifted_fast.kernels.lanes import slide_in_lanes, slide_stretch
from shifted_fast.kernels.slides import slide
from shifted_fast.kernels.sweeps import NONE, is_overtaken, overtakes, smallest_horizontal

SLIDES_WORTH_LANES = 4


def split_1(board: Board, top: int, high: int, low: int) -> None:
    """Columns `high` down to `low`. The slides do not look at H, so it is updated afterwards."""
    slide_stretch(board, top, high, low, board.slope == 1)
    for origin in range(high, low - 1, -1):
        row, column = board.noted_row[index(origin)], board.noted_column[index(origin)]
        follow(board, top, origin, row, column, False)


def end_of_chain(board: Board, top: int, row: int) -> int:
    """Go down the diagonal while the entry is unstable and the next is a horizontal candidate."""
    while (
        row + 1 < board.rows
        and mark_at(board, top, row + 1) == DIAGONAL_HORIZONTAL
        and is_unstable(board, row, row)
    ):
        row += 1
    return row


def split_2(board: Board, top: int) -> None:
    """The trial runs in place. Case 2 keeps it, and Case 1 takes it back."""
    end, stays = end_of_chain(board, top, top), NONE
    for g in range(end, top - 1, -1):
        board.noted_row[g], board.noted_column[g] = slide(board, g, g, g + 1, NO_LIMIT)
        if board.noted_row[g] == g:
            stays = g

    if end == top:
        branch = Branch.SPLIT_2_CASE_2_NO_RUN
    elif stays == NONE:
        branch = Branch.SPLIT_2_CASE_2_ALL_DROP
    elif stays == end and is_overtaken(board, top, end, board.noted_column[end - 1]):
        branch = Branch.SPLIT_2_CASE_2_OVERTAKEN
    else:
        branch = Branch.SPLIT_2_CASE_1
    count(board, branch)

    if branch == Branch.SPLIT_2_CASE_1:
        redo_as_case_1(board, top, end, stays)
    else:
        follow(board, top, end, board.noted_row[end], board.noted_column[end], False)
        for g in range(top, end):
            follow(board, top, g, g + 1, board.noted_column[g], True)


def redo_as_case_1(board: Board, top: int, end: int, stays: int) -> None:
    for g in range(top, end + 1):
        # A trial slide went right and then at most once down, so its way back is known.
        row, column = board.noted_row[g], board.noted_column[g]
        entry = entry_at(board, row, column)
        put(board, row, column, entry_at(board, g, column))
        for c in range(column, g, -1):
            put(board, g, c, entry_at(board, g, c - 1))
        put(board, g, g, entry)
    for g in range(end, top - 1, -1):
        if g > stays:
            column = board.noted_column[g]
            entry = entry_at(board, g, g)
            for c in range(g, column):
                put(board, g, c, entry_at(board, g, c + 1))
            put(board, g, column, entry)
            follow(board, top, g - 1, g, column, True)
        else:
            row, column = slide(board, g, g, g + 1, NO_LIMIT)
            set_mark(board, top, end if g == stays else g, 2 * (column - row) + (g < stays))


def next_on_diagonal(board: Board, top: int, after: int) -> int:
    """The next member of C, or NO_LIMIT. No shift reaches it before it is taken from C."""
    for slot in range(after + 1, board.rows):
        if mark_at(board, top, slot) == DIAGONAL_HORIZONTAL:
            return slot
    return NO_LIMIT


def horizontal_member(board: Board, top: int, low: int, as_printed: bool) -> int:
    """The slot of the horizontal candidate with which C' begins, or NONE."""
    slot = smallest_horizontal(board, top, low)
    if slot == NONE or (as_printed and smallest_horizontal(board, top, top - 1) != slot):
        return NONE
    if low > top and not overtakes(board, top, slot, low, target(board, top, low - 1)[1]):
        return NONE
    row, column = target(board, top, slot)
    return slot if is_unstable(board, row, column) else NONE


def split_3(board: Board, top: int, as_printed: bool) -> None:
    """SPLIT 3, without looking at a forward path before the slide along it.

    C' is a stack of slots with its lowest member e on top, and (h, h) holds the highest entry of
    C. e slides until it is stable or would enter column h, and where it stops tells the case.
    """
    stack, low = board.noted_column, lowest_vertical_row(board, top)
    depth = low - top
    # C' begins with the vertical candidates, and perhaps one horizontal candidate.
    for k in range(depth):
        stack[k] = top + k
    extra = horizontal_member(board, top, low, as_printed)
    if extra != NONE:
        stack[depth] = extra
        depth += 1
    h = next_on_diagonal(board, top, max(low, extra))

    while depth > 0 or h != NO_LIMIT:
        if rarely(depth >= SLIDES_WORTH_LANES and h == NO_LIMIT) and board.base is None:
            depth = bring_to_rest(board, top, depth)
            continue
        if depth > 0:
            slot = stack[depth - 1]
            vertical = is_vertical(board, top, slot)
            row, column = target(board, top, slot)
            if column < h:
                row, column = slide(board, row, column, NO_LIMIT, h - 1)
                stack[depth - 1] = follow(board, top, slot, row, column, vertical)
            if column < h and not is_unstable(board, row, column):
                # Case 1. e is stable left of column h, and is done.
                count(board, Branch.SPLIT_3_CASE_1)
                depth -= 1
                continue
            if row == column:
                # Case 2. e has stopped in (h - 1, h - 1). It turns vertical with the entries of C
                # that follow it on the diagonal, and they all go on the stack.
                end = end_of_chain(board, top, h)
                turn_vertical(board, top, h - 2 + vertical, end - 1 + vertical)
                depth -= 1
                for slot in range(h - 2, end - 1 + vertical):
                    stack[depth] = slot
                    depth += 1
                if vertical:
                    count(board, Branch.SPLIT_3_CASE_2_VERTICAL)
                    h = next_on_diagonal(board, top, end)
                    continue
                count(board, Branch.SPLIT_3_CASE_2_HORIZONTAL)
                # After a horizontal e, the last of them stays horizontal, and joins C' below.
                h = end
            else:
                # Case 3. e has stopped higher up, and waits there for the entry in (h, h).
                count(board, Branch.SPLIT_3_CASE_3)
        # The entry in (h, h) moves from C to C'. This also refills C' when it is empty.
        stack[depth] = h
        depth += 1
        h = next_on_diagonal(board, top, h)


def bring_to_rest(board: Board, top: int, depth: int) -> int:
    """Once C is empty, only Case 1 is left. Gives the depth of C' after some rounds of it.

    Lanes take its members for as long as each is on an earlier antidiagonal than the last.
    """
    stack, low, antidiagonal = board.noted_column, depth, NO_LIMIT
    while low > 0:
        row, column = target(board, top, stack[index(low - 1)])
        if row + column >= antidiagonal:
            break
        low, antidiagonal = low - 1, row + column
        board.noted_row[index(low)] = place(board, row, column)
    slide_in_lanes(board, depth - 1, low, False)
    for k in range(depth - 1, low - 1, -1):
        count(board, Branch.SPLIT_3_CASE_1)
        slot = stack[index(k)]
        row, column = cell_at(board, board.noted_row[index(k)])
        follow(board, top, slot, row, column, is_vertical(board, top, slot))
    return low


def turn_vertical(board: Board, top: int, source: int, slot: int) -> None:
    """TRANS: the mark at `source` jumps to `slot`, over candidates that become vertical."""
    set_mark(board, top, slot, mark_at(board, top, source))
    for passed in range(source, slot):
        set_mark(board, top, passed, DIAGONAL_VERTICAL)


def split_row(board: Board, top: int, high: int, low: int, as_printed: bool) -> None:
    """SPLIT 1 on some columns, and the other stages if those were the last."""
    split_1(board, top, high, low)
    if board.slope and low == top:
        split_2(board, top)
        split_3(board, top, as_printed)


def split_cells(
    board: Board, top: int, high: int, cells: int, record: bool, as_printed: bool
) -> int:
    """Do some cells, from column `high` of row `top` backward. Without `record`, only sort.

    As printed, it stops after a row that is left out of order, and gives that row. Else NONE.
    """
    while True:
        low = max(board.slope * top, high - cells + 1)
        if record:
            split_row(board, top, high, low, as_printed)
        else:
            slide_stretch(board, top, high, low, False)
        if as_printed and low == top and not is_ordered_from(board, top):
            return top
        cells -= high - low + 1
        if cells == 0:
            return NONE
        top, high = top - 1, board.last[top - 1]
