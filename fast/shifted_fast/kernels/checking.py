"""The exhaustive check of the step for the first row, case after case."""

from typing import NamedTuple

from shifted_fast.kernels.board import OUTSIDE, Board, Ints, is_inside, target
from shifted_fast.kernels.hints import index
from shifted_fast.kernels.merge import merge_row
from shifted_fast.kernels.split import split_row


class Grids(NamedTuple):
    """Like the grid of the board, whose rows must be evenly spaced."""

    case: Ints
    plain: Ints  # for the plain sort
    first_failure: Ints


def check_cases(
    board: Board,
    grids: Grids,
    first: Ints,
    arrangements: int,
    arrangement: Ints,
    patterns: Ints,
    as_printed: bool,
) -> tuple[int, int]:
    """Check some successive first rows, each above every pattern. Gives cases and failures.

    An arrangement is a first row and then the other entries in order. A pattern lists the places
    to which they go, so that the lower rows are standard.

    The first row changes fastest. Most cases then take the branches of the one before, and the
    processor guesses them. Still, the first failure is one with the least first row.
    """
    cells, width = len(first), board.last[0] + 1
    cases, failures, least = 0, 0, arrangements
    for pattern in range(0, len(patterns), cells):
        copy(first, arrangement)
        larger = cells
        for number in range(arrangements):
            if larger < cells:
                # The usual step: the last entry of the first row changes with the next larger.
                exchange(arrangement, width - 1, larger)
                exchange(grids.case, patterns[width - 1], patterns[index(pattern + larger)])
                larger += 1
            else:
                if number > 0:
                    next_arrangement(arrangement, width)
                larger = width
                for k in range(cells):
                    grids.case[index(patterns[index(pattern + k)])] = arrangement[k]
                    larger += k >= width and arrangement[k] < arrangement[index(width - 1)]
            cases += 1
            if not passes(board, grids, as_printed):
                failures += 1
                if number < least:
                    least = number
                    copy(grids.case, grids.first_failure)
    return cases, failures


def passes(board: Board, grids: Grids, as_printed: bool) -> bool:
    """SPLIT gives a valid pair, whose tableau is the plain sort's, and MERGE undoes it."""
    last = board.last[0]
    for at in range(len(grids.case)):
        board.grid[at] = grids.plain[at] = grids.case[at]
    split_row(board, 0, last, 0, as_printed)
    for column in range(last, -1, -1):
        plain_slide(grids.plain, board.pitch, board.pitch + column)
    if has_descent(board.grid, board.pitch) or differ(board.grid, grids.plain):
        return False
    for slot in range(last + 1):
        # A mark can only say arm, leg or tail, so it is in the hook if it is in the diagram.
        row, column = target(board, 0, slot)
        if row >= board.rows or not is_inside(board, row, column):
            return False
    merge_row(board, 0, 0, last)
    return not differ(board.grid, grids.case)


def plain_slide(grid: Ints, pitch: int, at: int) -> None:
    """Jeu de taquin as it is defined, sharing nothing with the kernels that it checks."""
    entry = grid[index(at)]
    while True:
        right, below = grid[index(at + 1)], grid[index(at + pitch)]
        if entry < min(right, below):
            grid[index(at)] = entry
            return
        grid[index(at)] = min(right, below)
        at += pitch if below < right else 1


# These three loops have no way out, so that they become vector instructions.


def has_descent(grid: Ints, pitch: int) -> bool:
    found = False
    for at in range(len(grid) - pitch):
        entry, least = grid[at], min(grid[index(at + 1)], grid[index(at + pitch)])
        found |= (least < entry) & (entry < OUTSIDE)
    return found


def differ(grid: Ints, other: Ints) -> bool:
    found = False
    for at in range(len(grid)):
        found |= grid[at] != other[at]
    return found


def copy(source: Ints, copied: Ints) -> None:
    for at in range(len(source)):
        copied[at] = source[at]


def exchange(entries: Ints, a: int, b: int) -> None:
    entries[index(a)], entries[index(b)] = entries[index(b)], entries[index(a)]


def next_arrangement(entries: Ints, width: int) -> None:
    """The next first row in lexicographic order; after the last comes the first."""
    reverse(entries, width)
    pivot = len(entries) - 2
    while pivot >= 0 and entries[pivot] > entries[pivot + 1]:
        pivot -= 1
    if pivot >= 0:
        larger = len(entries) - 1
        while entries[larger] < entries[pivot]:
            larger -= 1
        exchange(entries, pivot, larger)
    reverse(entries, pivot + 1)


def reverse(entries: Ints, low: int) -> None:
    high = len(entries) - 1
    while low < high:
        exchange(entries, low, high)
        low, high = low + 1, high - 1
