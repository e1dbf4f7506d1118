"""The exhaustive check of the step for the first row, case after case."""

from shifted_fast.kernels.board import (
    NO_LIMIT,
    Board,
    Ints,
    entry_at,
    index,
    is_ordered_from,
    target,
)
from shifted_fast.kernels.merge import merge_cells
from shifted_fast.kernels.slides import slide
from shifted_fast.kernels.split import split_1, split_2, split_3
from shifted_fast.kernels.transport import load_entries


def check_cases(
    board: Board,
    plain: Board,
    arrangement: Ints,
    arrangements: int,
    patterns: Ints,
    as_printed: bool,
    case: Ints,
    first_failure: Ints,
) -> tuple[int, int]:
    """Check some successive first rows, each above every pattern. Gives cases and failures.

    An arrangement is a first row and then the other entries in order. A pattern is a standard
    tableau for the lower rows, with entries from 0.
    """
    width = board.last[0] + 1
    lower = len(case) - width
    cases = failures = 0
    for _ in range(arrangements):
        for k in range(width):
            case[k] = arrangement[k]
        for pattern in range(len(patterns) // lower if lower else 1):
            for k in range(lower):
                rank = patterns[index(pattern * lower + k)]
                case[index(width + k)] = arrangement[index(width + rank)]
            cases += 1
            if not passes(board, plain, case, as_printed):
                if failures == 0:
                    for k in range(len(case)):
                        first_failure[k] = case[k]
                failures += 1
        next_arrangement(arrangement, width)
    return cases, failures


def passes(board: Board, plain: Board, case: Ints, as_printed: bool) -> bool:
    """SPLIT gives a valid pair, whose tableau is the plain sort's, and MERGE undoes it."""
    last = board.last[0]
    load_entries(board, case, 0)
    split_1(board, 0, last, 0)
    if board.slope:
        split_2(board, 0)
        split_3(board, 0, as_printed)

    if not is_ordered_from(board, 0):
        return False

    load_entries(plain, case, 0)
    for column in range(last, -1, -1):
        slide(plain, 0, column, NO_LIMIT, NO_LIMIT)
    for row in range(board.rows):
        for column in range(board.slope * row, board.last[row] + 1):
            if entry_at(board, row, column) != entry_at(plain, row, column):
                return False
    for slot in range(last + 1):
        # A mark can only say arm, leg or tail, so it is in the hook if it is in the diagram.
        row, column = target(board, 0, slot)
        if row >= board.rows or not board.slope * row <= column <= board.last[index(row)]:
            return False

    merge_cells(board, 0, 0, last + 1)
    at = 0
    for row in range(board.rows):
        for column in range(board.slope * row, board.last[row] + 1):
            if entry_at(board, row, column) != case[index(at)]:
                return False
            at += 1
    return True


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
        entries[pivot], entries[larger] = entries[larger], entries[pivot]
    reverse(entries, pivot + 1)


def reverse(entries: Ints, low: int) -> None:
    high = len(entries) - 1
    while low < high:
        entries[low], entries[high] = entries[high], entries[low]
        low, high = low + 1, high - 1
