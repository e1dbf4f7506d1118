"""SPLIT 1 and MERGE 1 in the thin parts of a shape, in logarithmic time for each line crossed.

The sorted entries lie in a forest of `trees`, not on the board. A slide along a line leaves the
order within it as it is, so it only moves one entry for each line that it crosses. Entries are
used as indices here, so CrossHair cannot run these kernels.

A thin part is an arm, which is a few long rows, or a leg, which is a few long columns:

    s s s a a a a a a a a a      a: an arm. Its lines are its rows, from column `cut` on.
    . . . a a a a a a a a        s: its shoulder, the cells of row `top` before the arm.
    . . .
    l l                          l: a leg. Its lines are its columns.
    l l
    l l

All lines begin level, except that the first may begin `lead` cells further on.
"""

from shifted_fast.kernels.board import Board, entry_at, follow, mark_at, put, set_mark, target
from shifted_fast.kernels.hints import index
from shifted_fast.kernels.merge import merge_2, merge_3
from shifted_fast.kernels.slides import return_to
from shifted_fast.kernels.sweeps import smallest_from
from shifted_fast.kernels.trees import (
    ABSENT,
    FAR,
    Forest,
    first_down_to,
    last_down_to,
    move,
    rank,
    ranked,
)


def slide_across(lines: Forest, line: int, entry: int, lead: int) -> tuple[int, int]:
    """Slide from the start of a line. Gives the line and the rank at which the entry rests.

    It leaves a line where the next one has first got further, the hole not counted.
    """
    while 2 * line + 1 < lines.trees:
        passed = first_down_to(lines, 2 * line + 1, -lead - 1) - 1
        if entry < passed:
            break
        move(lines, passed, line)
        line, lead = line + 1, 0
    move(lines, entry, line)
    return line, rank(lines, line, entry)


def entry_behind(lines: Forest, line: int, entry: int, lead: int) -> int:
    """The entry at which the backward path enters the line before: there the two are level."""
    return last_down_to(lines, 2 * line - 1, -lead if line == 1 else 0, entry)


def slide_out(lines: Forest, line: int, entry: int, goal: int, lead: int) -> None:
    """Slide an entry back to the start of the line `goal`, and take it out."""
    move(lines, entry, ABSENT)
    for lower in range(line, goal, -1):
        entry = entry_behind(lines, lower, entry, lead)
        move(lines, entry, lower)


def split_leg(board: Board, lines: Forest, top: int, column: int, cells: int) -> None:
    """From this cell on, against the reading order."""
    for _ in range(cells):
        if column < 0:
            top, column = top - 1, board.last[top - 1]
        line, depth = slide_across(lines, column, entry_at(board, top, column), 0)
        follow(board, top, column, top + depth, line, False)
        column -= 1


def merge_leg(board: Board, lines: Forest, top: int, goal: int, cells: int) -> None:
    """From this cell on, in reading order. The search follows the best path from the right."""
    for _ in range(cells):
        if goal > board.last[top]:
            top, goal = top + 1, 0
        best = board.last[top]
        moved = entry = ranked(lines, best, target(board, top, best)[0] - top)
        for slot in range(best - 1, goal - 1, -1):
            entry = entry_behind(lines, slot + 1, entry, 0)
            depth = slot - (mark_at(board, top, slot) >> 1) - top
            if depth >= rank(lines, slot, entry):
                best = slot
                moved = entry = ranked(lines, slot, depth)
        slide_out(lines, best, moved, goal, 0)
        put(board, top, goal, moved)
        follow(board, top, best, top, goal, False)
        goal += 1


def split_arm(board: Board, lines: Forest, cut: int, top: int, high: int, cells: int) -> None:
    """From column `high` leftward. It notes where each slide ends."""
    for origin in range(high, high - cells, -1):
        line, along = slide_across(lines, 0, entry_at(board, top, origin), origin - cut)
        board.noted_row[index(origin)] = top + line
        board.noted_column[index(origin)] = along + (cut if line > 0 else origin)


def mark_arm(board: Board, slots: Forest, cut: int, top: int, low: int, cells: int) -> None:
    """All the shifts at once: the latest slide has its slot, and each earlier one skips it.

    Item 1 of `slots` is column `cut`, and line 0 holds those that are free.
    """
    for origin in range(low, low + cells):
        row, column = board.noted_row[index(origin)], board.noted_column[index(origin)]
        item = ranked(slots, 0, column - origin)
        move(slots, item, ABSENT)
        set_mark(board, top, cut + item - 1, 2 * (column - row))


def merge_shoulder(board: Board, top: int, low: int, cells: int) -> None:
    """The columns before an arm. Unlike `merge_1`, this leaves no slide half done in the arm."""
    if board.slope and low == top:
        merge_3(board, top)
        merge_2(board, top)
    for goal in range(low, low + cells):
        best = smallest_from(board, top, top, goal, False)
        return_to(board, target(board, top, best)[0], best, top, goal)
        follow(board, top, best, top, goal, False)


def merge_arm(
    board: Board, lines: Forest, marks: Forest, cut: int, top: int, low: int, cells: int
) -> None:
    """From column `low` on, with a stack of beaten candidates as in `merge_1`.

    Line 0 of `marks` holds the marks that are left, each with its offset as its extra. So the
    rank of a mark says its column, and its level says its row.
    """
    waiting = board.noted_column
    depth = 0 if low == cut else waiting[0]
    for goal in range(low, low + cells):
        best = waiting[index(depth)] if depth > 0 else ranked(marks, 0, board.last[top] - goal)
        depth = max(depth - 1, 0)
        while True:
            column = goal + rank(marks, 0, best)
            line = column - marks.extra[index(best)] - top
            entry = ranked(lines, line, column - (cut if line > 0 else goal))
            rival = first_rival(lines, marks, cut, top, goal, line, column, entry)
            if rival == 0:
                break
            depth += 1
            waiting[index(depth)], best = best, rival
        slide_out(lines, line, entry, 0, goal - cut)
        put(board, top, goal, entry)
        marks.extra[index(best)] = FAR
        move(marks, best, ABSENT)
    waiting[0] = depth


def first_rival(
    lines: Forest, marks: Forest, cut: int, top: int, goal: int, line: int, column: int, entry: int
) -> int:
    """The first candidate that a backward path meets or passes above, or 0."""
    while True:
        rival = last_down_to(marks, 0, goal - top - line, ranked(marks, 0, column - goal))
        if line == 0:
            return rival
        entry = entry_behind(lines, line, entry, goal - cut)
        line -= 1
        column = rank(lines, line, entry) + (cut if line > 0 else goal)
        if rival > 0 and goal + rank(marks, 0, rival) >= column:
            return rival
