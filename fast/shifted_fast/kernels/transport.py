"""Between a board and arrays in reading order. A pointer there is two numbers, 1-based."""

from shifted_fast.kernels.board import Board, Ints, entry_at, put, set_mark, target
from shifted_fast.kernels.hints import index


def load_entries(board: Board, entries: Ints, at: int) -> None:
    for row in range(board.rows):
        for column in range(board.slope * row, board.last[row] + 1):
            put(board, row, column, entries[index(at)])
            at += 1


def save_entries(board: Board, entries: Ints, at: int) -> None:
    for row in range(board.rows):
        for column in range(board.slope * row, board.last[row] + 1):
            entries[index(at)] = entry_at(board, row, column)
            at += 1


def load_pointers(board: Board, pointers: Ints) -> None:
    at = 0
    for top in range(board.rows):
        for slot in range(board.slope * top, board.last[top] + 1):
            row, column = pointers[at] - 1, pointers[at + 1] - 1
            set_mark(board, top, slot, 2 * (column - row) + (row != top and column != slot))
            at += 2


def save_pointers(board: Board, pointers: Ints) -> None:
    at = 0
    for top in range(board.rows):
        for slot in range(board.slope * top, board.last[top] + 1):
            row, column = target(board, top, slot)
            pointers[at], pointers[at + 1] = row + 1, column + 1
            at += 2
