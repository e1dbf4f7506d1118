"""Every move that the hook walk can make on a small shape, for drawing large batches."""

from functools import lru_cache

import numpy as np

from shifted_fast.kernels.sampling import hook_parts, jump, restore
from shifted_fast.layout import Array, new_walk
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


@lru_cache(maxsize=8)
def tabulate(shape: Shape) -> Array:
    """Four numbers for each move, with the moves of one state side by side.

    They are: the first move of the next state, its number of moves, the place in reading order
    of the cell reached, and 1 if that is a corner.
    """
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
                table += enter(left, (row, column), onward), len(onward), place, 0
            else:
                parts = (part - (k == row) for k, part in enumerate(left.parts))
                smaller = Shape(tuple(part for part in parts if part), shape.shifted)
                table += enter(smaller, None, next_cells(smaller, None)), smaller.n, place, 1
    return np.array(table, np.int32)
