"""Finds the thin parts of a shape, and moves their entries between the board and trees."""

from typing import NamedTuple

import numpy as np

from shifted_fast.kernels import trees
from shifted_fast.kernels.board import Board, place
from shifted_fast.layout import Array, column_heights
from shifted_fast.running import Runner
from shifted_spec.shapes import Shape


class ThinPart(NamedTuple):
    """An arm is row `top` from column `cut` on. A leg is all the rows from `top` down."""

    is_leg: bool
    top: int
    cut: int
    lengths: list[int]
    """Of the lines that its slides can reach."""

    def places(self, board: Board, line: int) -> Array:
        along = np.arange(self.lengths[line], dtype=np.int32)
        cells = (self.top + along, line) if self.is_leg else (self.top + line, self.cut + along)
        return np.asarray(place(board, *cells))


def pays(length: Array, lines: Array, thinness: int) -> Array:
    """With many lines, the blocks of the trees grow, and so does the cost of crossing one."""
    return length // lines >= thinness * (1 + lines // 16)  # type: ignore[return-value]


def thin_parts_of(shape: Shape, thinness: int) -> list[ThinPart]:
    """In reading order."""
    if max(shape.r, len(shape.columns(1))) < thinness:
        return []
    parts, heights = np.array(shape.parts, np.int32), column_heights(shape)
    leg, stop = [], shape.r
    if not shape.shifted:
        depths = np.arange(shape.r, 0, -1, dtype=np.int32)
        for top in np.flatnonzero(pays(depths, parts, thinness))[:1].tolist():
            leg, stop = [ThinPart(True, top, 0, (heights[: parts[top]] - top).tolist())], top
    arms = []
    # An arm keeps clear of the diagonal.
    first = shape.r if shape.shifted else 0
    ends = parts + (np.arange(shape.r, dtype=np.int32) if shape.shifted else 0)
    for top in np.flatnonzero(ends[:stop] - first >= thinness).tolist():
        lines = heights[first : ends[top]] - top
        paying = pays(np.arange(len(lines), 0, -1, dtype=np.int32), lines, thinness)
        if paying.any():
            cut = first + int(paying.argmax())
            arms.append(ThinPart(False, top, cut, (ends[top : heights[cut]] - cut).tolist()))
    return arms + leg


def new_forest(items: int, lines: int, run: Runner) -> trees.Forest:
    """An empty one. Its blocks grow with the number of lines, which keeps memory linear."""
    least_block = max(2, run.thinness * max(8, lines) // 250)
    leaves = 1 << max(items // least_block, 1).bit_length() - 1
    block, count = (items + 1) // leaves + 1, 2 * lines - 1
    line, extra = (
        np.full(leaves * block, trees.ABSENT, np.int32),
        np.zeros(leaves * block, np.int32),
    )
    total, lowest = np.zeros((2, 2 * leaves * count), np.int32)
    return trees.Forest(count, leaves, block, line, extra, total, lowest)


def grown(forest: trees.Forest, run: Runner) -> trees.Forest:
    for tree in range(forest.trees):
        run(trees.grow)(forest, tree)
    return forest


def lift(board: Board, part: ThinPart, first: int, largest: int, run: Runner) -> trees.Forest:
    """A forest for entries up to `largest`, with the part's lines from `first` on in it."""
    forest = new_forest(largest, len(part.lengths), run)
    for line in range(first, len(part.lengths)):
        np.asarray(forest.line)[np.asarray(board.grid)[part.places(board, line)]] = line
    return grown(forest, run)


def put_back(board: Board, part: ThinPart, first: int, forest: trees.Forest) -> None:
    for line in range(first, len(part.lengths)):
        entries = np.flatnonzero(np.asarray(forest.line) == line)
        np.asarray(board.grid)[part.places(board, line)] = entries


def slots_of(board: Board, arm: ThinPart, with_marks: bool, run: Runner) -> trees.Forest:
    """A forest whose only line has an item for each cell of an arm."""
    forest, items = new_forest(arm.lengths[0], 1, run), slice(1, arm.lengths[0] + 1)
    np.asarray(forest.line)[items] = 0
    if with_marks:
        np.asarray(forest.extra)[items] = np.asarray(board.marks)[arm.places(board, 0)] >> 1
    return grown(forest, run)
