"""The two uniform samplers: the hook walk, and jeu de taquin on a random tabloid."""

from typing import NamedTuple, Protocol

from shifted_fast.kernels.board import Board, Ints
from shifted_fast.kernels.hints import index
from shifted_fast.kernels.split import split_cells
from shifted_fast.kernels.transport import load_entries, save_entries

# From this size down the pool is kept exact, so that a walk depends on the diagram alone and
# can be tabulated.
TABLE_CELLS = 24


class Source(Protocol):
    def random(self) -> float: ...


def draw(source: Source, bound: int) -> int:
    """An exactly uniform integer from 0 to `bound - 1`, by multiplying 32 bits and rejecting."""
    while True:
        scaled = int(source.random() * 2**32) * int(bound)
        low = scaled & (2**32 - 1)
        if low >= bound or low >= 2**32 % int(bound):
            return scaled >> 32


def shuffle(source: Source, entries: Ints, at: int, done: int, stop: int) -> None:
    """Grow a uniform permutation of 1, ..., `done`, stored from `at`, to one of 1, ..., `stop`."""
    for k in range(done, stop):
        other = index(at + draw(source, k + 1))
        entries[index(at + k)] = entries[other]
        entries[other] = k + 1


def sort_batch(board: Board, source: Source, entries: Ints, cells: int) -> None:
    """Fill `entries` with one sample after another, as in Corollary 1."""
    for at in range(0, len(entries), cells):
        shuffle(source, entries, at, 0, cells)
        load_entries(board, entries, at)
        split_cells(board, board.rows - 1, board.last[board.rows - 1], cells, False, False)
        save_entries(board, entries, at)


class Walk(NamedTuple):
    """A diagram that loses one corner with each walk."""

    rows: int
    slope: int
    start: Ints  # where each row begins in reading order; at the end, the number of cells
    length: Ints  # of each row, and a 0
    height: Ints  # of each column
    # The pool lists the row of each cell as of some time ago; at most half of them are gone.
    pool: Ints
    pool_start: Ints


def restore(walk: Walk) -> None:
    for row in range(walk.rows):
        walk.length[row] = walk.start[row + 1] - walk.start[row]
        for column in range(walk.slope * row, walk.slope * row + walk.length[row]):
            walk.height[index(column)] = row + 1
    refill_pool(walk)


def refill_pool(walk: Walk) -> None:
    for row in range(walk.rows):
        walk.pool_start[row + 1] = walk.pool_start[row] + walk.length[row]
        for at in range(walk.pool_start[row], walk.pool_start[row + 1]):
            walk.pool[index(at)] = row


def random_cell(walk: Walk, source: Source) -> tuple[int, int]:
    while True:
        at = draw(source, walk.pool_start[walk.rows])
        row = walk.pool[index(at)]
        along = at - walk.pool_start[index(row)]
        if along < walk.length[index(row)]:
            return row, walk.slope * row + along


def hook_parts(walk: Walk, row: int, column: int) -> tuple[int, int, int]:
    """The number of other cells of the hook in the row, the column, and a shifted hook's tail."""
    arm = walk.slope * row + walk.length[index(row)] - 1 - column
    leg = walk.height[index(column)] - 1 - row
    return arm, leg, walk.slope * walk.length[index(min(column + 1, walk.rows))]


def jump(row: int, column: int, arm: int, leg: int, choice: int) -> tuple[int, int]:
    """The other cell of the hook that has the number `choice`."""
    if choice < arm:
        return row, column + 1 + choice
    if choice < arm + leg:
        return row + 1 + choice - arm, column
    return column + 1, column + 1 + choice - arm - leg


def walk_cells(walk: Walk, source: Source, entries: Ints, at: int, high: int, low: int) -> None:
    """Place the entries from `high` down to `low`, each at the end of a hook walk."""
    for entry in range(high, low - 1, -1):
        if 2 * entry < walk.pool_start[walk.rows] or entry <= TABLE_CELLS:
            refill_pool(walk)
        # The last one or two cells can be filled in only one way.
        row, column = random_cell(walk, source) if entry > 1 + walk.slope else (0, entry - 1)
        while True:
            arm, leg, tail = hook_parts(walk, row, column)
            others = arm + leg + tail
            if others == 0:
                break
            row, column = jump(row, column, arm, leg, draw(source, others) if others > 1 else 0)
        walk.length[index(row)] -= 1
        walk.height[index(column)] -= 1
        entries[index(at + walk.start[index(row)] + walk.length[index(row)])] = entry


def walk_batch(walk: Walk, source: Source, entries: Ints, cells: int) -> None:
    """Fill `entries` with one sample after another."""
    for at in range(0, len(entries), cells):
        restore(walk)
        walk_cells(walk, source, entries, at, cells, 1)


def walk_table(table: Ints, source: Source, entries: Ints, cells: int, slope: int) -> None:
    """`walk_batch` without a branch to mispredict; see `tabulation` for the table."""
    for at in range(0, len(entries), cells):
        entry, moves, choices = cells, 0, cells
        while entry > 1 + slope:
            move = table[index(moves + draw(source, choices))]
            # Every cell that is passed is written, but the walk that ends there writes last.
            entries[index(at + (move >> 16 & 255))] = entry
            moves, choices, entry = move >> 32, move & 255, entry - (move >> 8 & 1)
        for k in range(entry):
            entries[index(at + k)] = k + 1
