"""The exhaustive check of the step for the first row, case after case.

The *corner* is the first cell. The other cells get the entries 2, 4, 6, ..., so that the odd
numbers in the corner give a *family* of cases which agree everywhere else. The slides from the
other cells never reach the corner, so a family can share them. In a shifted shape the corner
does not move in SPLIT 1, so they are all of that stage. Where MERGE 2 gets back to their result,
with the corner in its place, the family shares MERGE 1 as well.
"""

from typing import NamedTuple

from shifted_fast.kernels.board import OUTSIDE, Board, Ints, is_inside, target
from shifted_fast.kernels.hints import index, rarely
from shifted_fast.kernels.merge import merge_1, merge_2, merge_3
from shifted_fast.kernels.split import split_1, split_2, split_3


class Grids(NamedTuple):
    """Like the grid of the board. That must have evenly spaced rows, and be longer by a row."""

    case: Ints
    plain: Ints  # for the plain sort
    shared: Ints  # after the shared slides
    shared_marks: Ints
    first_failure: Ints


def check_cases(
    board: Board,
    grids: Grids,
    corners: tuple[int, int],
    first: Ints,
    arrangements: int,
    arrangement: Ints,
    patterns: Ints,
    as_printed: bool,
) -> tuple[int, int]:
    """Check some successive arrangements, each in every pattern. Gives cases and failures.

    An arrangement is the first row without its corner, and then the other entries in order. A
    pattern lists the places to which they go, so that the lower rows are standard. `corners` are
    the least and the greatest entry for the corner.

    The patterns change slowest. Most cases then take the branches of the one before, and the
    processor guesses them. Still, the first failure is one with the least first row.
    """
    cases, failures, least = 0, 0, (corners[1], arrangements)
    for pattern in range(0, len(patterns), len(first) + 1):
        copy(first, arrangement)
        for number in range(arrangements):
            for k in range(len(first)):
                grids.case[index(patterns[index(pattern + 1 + k)])] = arrangement[k]
            checked, failed, corner = check_family(board, grids, corners, as_printed)
            cases, failures = cases + checked, failures + failed
            if failed > 0 and (corner, number) < least:
                least = corner, number
                copy(grids.case, grids.first_failure)
                grids.first_failure[board.pitch] = corner
            next_arrangement(arrangement, board.last[0])
    return cases, failures


def check_family(
    board: Board, grids: Grids, corners: tuple[int, int], as_printed: bool
) -> tuple[int, int, int]:
    """Gives the cases, the failures, and the corner of the first failure.

    The first and the last case share nothing, so a kernel that did heed the corner would meet it
    both as the least entry and as the greatest. Nor does a case after a failure share anything.
    """
    start = hole = board.pitch
    cases, failures, failing, is_afresh, is_known = 0, 0, 0, True, False
    for corner in range(corners[0], corners[1] + 1, 2):
        grids.case[index(start)] = corner
        if rarely(is_afresh or corner == corners[1]):
            begin_family(board, grids)
            hole, is_known = start, False
        board.grid[index(start)] = grids.shared[index(start)] = corner
        # A larger entry slides along the same path as the last one did, and perhaps further.
        grids.plain[index(hole)] = corner
        hole = plain_slide(grids.plain, board.pitch, hole)
        has_passed = splits(board, grids, as_printed)
        if has_passed:
            has_passed, is_known = merges(board, grids, is_known)
        if rarely(not has_passed):
            failures, failing = failures + 1, failing if failures > 0 else corner
        cases, is_afresh = cases + 1, not has_passed
    return cases, failures, failing


def begin_family(board: Board, grids: Grids) -> None:
    copy(grids.case, board.grid)
    split_1(board, 0, board.last[0], 1 - board.slope)
    copy(board.grid, grids.shared)
    for at in range(board.pitch, 2 * board.pitch):
        grids.shared_marks[index(at)] = board.marks[index(at)]
    copy(grids.case, grids.plain)
    for column in range(board.last[0], 0, -1):
        plain_slide(grids.plain, board.pitch, board.pitch + column)


def splits(board: Board, grids: Grids, as_printed: bool) -> bool:
    """The rest of SPLIT gives a valid pair, whose tableau is the plain sort's."""
    if board.slope:
        split_2(board, 0)
        split_3(board, 0, as_printed)
    else:
        split_1(board, 0, 0, 0)
    for slot in range(board.last[0] + 1):
        # A mark can only say arm, leg or tail, so it is in the hook if it is in the diagram.
        row, column = target(board, 0, slot)
        if row >= board.rows or not is_inside(board, row, column):
            return False
    return is_ordered_like(board.grid, grids.plain, board.pitch)


def merges(board: Board, grids: Grids, is_known: bool) -> tuple[bool, bool]:
    """Whether MERGE gives the case back. The board is left as it was after the shared slides.

    `is_known` says that MERGE 1 has been seen to undo those slides. It is given back, updated.
    """
    if board.slope:
        merge_3(board, 0)
        merge_2(board, 0)
        if is_as_shared(board, grids):
            if is_known:
                return True, True
            is_known = True
    merge_1(board, 0, 0, board.last[0])
    is_undone = not differ(board.grid, grids.case)
    copy(grids.shared, board.grid)
    for at in range(board.pitch, 2 * board.pitch):
        board.marks[index(at)] = grids.shared_marks[index(at)]
    return is_undone, is_known


def is_as_shared(board: Board, grids: Grids) -> bool:
    found = differ(board.grid, grids.shared)
    for at in range(board.pitch, 2 * board.pitch):
        found |= board.marks[index(at)] != grids.shared_marks[index(at)]
    return not found


def plain_slide(grid: Ints, pitch: int, at: int) -> int:
    """Jeu de taquin as it is defined, sharing nothing with the kernels that it checks."""
    entry = grid[index(at)]
    while True:
        right, below = grid[index(at + 1)], grid[index(at + pitch)]
        if entry < min(right, below):
            grid[index(at)] = entry
            return at
        grid[index(at)] = min(right, below)
        at += pitch if below < right else 1


# These three loops have no way out, so that they become vector instructions.


def is_ordered_like(grid: Ints, other: Ints, pitch: int) -> bool:
    found = False
    for at in range(len(other)):
        entry, least = grid[at], min(grid[index(at + 1)], grid[index(at + pitch)])
        found |= (least < entry) & (entry < OUTSIDE) | (entry != other[at])
    return not found


def differ(grid: Ints, other: Ints) -> bool:
    found = False
    for at in range(len(other)):
        found |= grid[at] != other[at]
    return found


def copy(source: Ints, copied: Ints) -> None:
    for at in range(min(len(source), len(copied))):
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
