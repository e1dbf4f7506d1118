"""The flat arrays on which the kernels work.

The tabloid lies in `grid`, row after row, with OUTSIDE to the left of it, to the right and below.
The rows are evenly spaced, unless the shape is so lopsided that this would waste memory.

H lies in `marks`, at the same places. Shifts and transfers never change a pointer's offset,
column minus row, so a mark is twice that offset, plus one if the candidate is vertical. Moving
a pointer is then moving one item of a list.
"""

from enum import IntEnum
from typing import NamedTuple, Protocol

from shifted_fast.kernels.hints import index

OUTSIDE = 2**31 - 1
NO_LIMIT = 2**40

DIAGONAL_HORIZONTAL = 0
DIAGONAL_VERTICAL = 1


class Ints(Protocol):
    def __getitem__(self, at: int, /) -> int: ...
    def __setitem__(self, at: int, value: int, /) -> None: ...
    def __len__(self) -> int: ...


class Branch(IntEnum):
    """The branches that `Board.tally` counts."""

    SPLIT_2_CASE_1 = 0
    SPLIT_2_CASE_2_NO_RUN = 1
    SPLIT_2_CASE_2_ALL_DROP = 2
    SPLIT_2_CASE_2_OVERTAKEN = 3
    SPLIT_3_CASE_1 = 4
    SPLIT_3_CASE_2_HORIZONTAL = 5
    SPLIT_3_CASE_2_VERTICAL = 6
    SPLIT_3_CASE_3 = 7
    MERGE_3_OPENING_1 = 8
    MERGE_3_OPENING_2 = 9
    MERGE_3_STOP_1 = 10
    MERGE_3_STOP_2 = 11
    MERGE_3_STOP_3 = 12
    MERGE_3_STOP_4 = 13
    MERGE_2_CASE_1 = 14
    MERGE_2_CASE_2 = 15


class Board(NamedTuple):
    rows: int
    slope: int  # row r begins in column slope * r: 1 if shifted, 0 if ordinary
    pitch: int  # from a cell to the one below it, if the rows are evenly spaced
    base: Ints | None  # if they are not: where column 0 would be in each row, from row -1 on
    last: Ints  # the last column of each row
    grid: Ints
    marks: Ints
    noted_row: Ints  # scratch space, by column
    noted_column: Ints
    lanes: Ints  # scratch space, see `lanes`
    tally: Ints


def place(board: Board, row: int, column: int) -> int:
    return start_of(board.base, board.pitch, row + 1) + column


def start_of(base: Ints | None, pitch: int, line: int) -> int:
    """Numba compiles the kernels apart for the two layouts, so this test costs nothing."""
    if base is None:
        return line * pitch
    return base[index(line)]


def cell_at(board: Board, at: int) -> tuple[int, int]:
    """The inverse of `place`, for evenly spaced rows."""
    line = at // board.pitch
    return line - 1, at - line * board.pitch


def spacing(board: Board, row: int) -> int:
    """From a place in this row to the one below it."""
    return start_of(board.base, board.pitch, row + 2) - start_of(board.base, board.pitch, row + 1)


def is_inside(board: Board, row: int, column: int) -> bool:
    return board.slope * row <= column <= board.last[index(row)]


def entry_at(board: Board, row: int, column: int) -> int:
    return board.grid[index(place(board, row, column))]


def put(board: Board, row: int, column: int, entry: int) -> None:
    board.grid[index(place(board, row, column))] = entry


def is_unstable(board: Board, row: int, column: int) -> bool:
    least = min(entry_at(board, row, column + 1), entry_at(board, row + 1, column))
    return least < entry_at(board, row, column)


def is_ordered_from(board: Board, top: int) -> bool:
    for row in range(top, board.rows):
        for column in range(board.slope * row, board.last[row] + 1):
            if is_unstable(board, row, column):
                return False
    return True


def count(board: Board, branch: Branch) -> None:
    board.tally[index(branch.value)] += 1


def mark_at(board: Board, top: int, slot: int) -> int:
    return board.marks[index(place(board, top, slot))]


def set_mark(board: Board, top: int, slot: int, mark: int) -> None:
    board.marks[index(place(board, top, slot))] = mark


def is_vertical(board: Board, top: int, slot: int) -> bool:
    return mark_at(board, top, slot) & 1 == 1


def target(board: Board, top: int, slot: int) -> tuple[int, int]:
    """The cell to which the mark in column `slot` of row `top` points."""
    offset = mark_at(board, top, slot) >> 1
    if is_vertical(board, top, slot):
        return slot + 1, slot + 1 + offset
    row = max(top, slot - offset)
    return row, row + offset


def move_mark(board: Board, top: int, source: int, slot: int, mark: int) -> None:
    """Take the item at `source` out of the list, and put `mark` in at `slot`."""
    marks, base = board.marks, place(board, top, 0)
    for at in range(base + source, base + slot):
        marks[index(at)] = marks[index(at + 1)]
    for at in range(base + source, base + slot, -1):
        marks[index(at)] = marks[index(at - 1)]
    marks[index(base + slot)] = mark


def follow(board: Board, top: int, source: int, row: int, column: int, vertical: bool) -> int:
    """Let the mark at `source` follow its candidate to a new cell. Gives its new slot."""
    slot = row - 1 if vertical else column
    move_mark(board, top, source, slot, 2 * (column - row) + vertical)
    return slot


def lowest_vertical_row(board: Board, top: int) -> int:
    """Between stages 2 and 3 the vertical candidates fill the rows below `top` without a gap."""
    row = top
    while is_vertical(board, top, row):
        row += 1
    return row
