"""Every move that the hook walk can make on a small shape, for drawing large batches."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from shifted_fast.kernels.sampling import hook_parts, jump, restore
from shifted_fast.layout import new_walk
from shifted_spec.shapes import Shape

Place = tuple[int, int]
# What is left of the diagram, and where the walk stands; None before it begins.
State = tuple[tuple[int, ...], Place | None]


def next_cells(shape: Shape, cell: Place | None) -> list[Place]:
    """Where the walk can go, in the order in which the kernel numbers its choices."""
    if cell is None:
        return [(i - 1, j - 1) for i, j in shape.cells]
    walk = new_walk(shape)
    restore(walk)
    arm, leg, tail = map(int, hook_parts(walk, *cell))
    return [jump(*cell, arm, leg, choice) for choice in range(arm + leg + tail)]


def packed(first_move: int, moves: int, place: int, is_corner: bool) -> int:
    """Where the next state's moves begin, how many it has, and which cell is reached."""
    return first_move << 32 | place << 16 | is_corner << 8 | moves


@lru_cache(maxsize=8)
def tabulate(shape: Shape) -> NDArray[np.int64]:
    """A word for each move, with the moves of one state side by side."""
    first_move: dict[State, int] = {}
    states: list[tuple[Shape, list[Place]]] = []
    total = 0

    def enter(left: Shape, cell: Place | None, cells: list[Place]) -> int:
        nonlocal total
        if (left.parts, cell) not in first_move:
            first_move[left.parts, cell] = total
            states.append((left, cells))
            total += len(cells)
        return first_move[left.parts, cell]

    enter(shape, None, next_cells(shape, None))
    table: list[int] = []
    for left, cells in states:
        for row, column in cells:
            # A forced move uses no random number, so it is part of the move before.
            while len(onward := next_cells(left, (row, column))) == 1:
                row, column = onward[0]
            place = shape.positions[row + 1, column + 1]
            if onward:
                table.append(packed(enter(left, (row, column), onward), len(onward), place, False))
            else:
                parts = (part - (k == row) for k, part in enumerate(left.parts))
                smaller = Shape(tuple(part for part in parts if part), shape.shifted)
                first = enter(smaller, None, next_cells(smaller, None))
                table.append(packed(first, smaller.n, place, True))
    return np.array(table, np.int64)
