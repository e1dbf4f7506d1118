"""The fast engine one kernel at a time, with its state shown in the specification's terms."""

from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np

from shifted_fast.kernels import lanes, merge, slides, split
from shifted_fast.kernels.board import NO_LIMIT, Board, entry_at, put, set_mark, target
from shifted_fast.layout import new_board
from shifted_fast.running import Runner
from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.events import Stage
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

PATHS = {
    "usual": Runner(compiled=False),
    "packed": Runner(compiled=False, packed=True),
    "sliced": Runner(compiled=False, steps_in_a_slice=1),
    "thin": Runner(compiled=False, thinness=1, steps_in_a_slice=1),
    "thin and packed": Runner(compiled=False, thinness=2, packed=True),
}
"""Each forces on a small input what otherwise only a large one gets."""


class Bounded:
    """A list that refuses negative indices too, as compiled code would misread them."""

    def __init__(self, items: Iterable[int]) -> None:
        self.items = list(items)

    def _checked(self, at: SupportsIndex) -> int:
        if not 0 <= int(at) < len(self.items):
            raise IndexError(f"index {at} in an array of length {len(self.items)}")
        return int(at)

    def __getitem__(self, at: int) -> int:
        return self.items[self._checked(at)]

    def __setitem__(self, at: int, value: int) -> None:
        self.items[self._checked(at)] = value

    def __len__(self) -> int:
        return len(self.items)


def bounded(value: Any) -> Any:
    return Bounded(value.tolist()) if isinstance(value, np.ndarray) else value


class Stepper:
    """Uncompiled, the kernels get lists, which can hold symbolic entries."""

    def __init__(self, T: Tabloid, H: HookTabloid, run: Runner) -> None:
        self.shape, self.H, self.run = T.shape, H, run
        self.board = new_board(T.shape, run.packed)
        if not run.compiled:
            self.board = Board(*map(bounded, self.board))
        for (i, j), e, pointer in zip(T.shape.cells, T.values, H.values, strict=True):
            put(self.board, i - 1, j - 1, e)
            if pointer is not None:
                is_vertical = role_of((i, j), pointer) is VERTICAL
                set_mark(self.board, i - 1, j - 1, 2 * (pointer[1] - pointer[0]) + is_vertical)

    @property
    def T(self) -> Tabloid:
        entries = (entry_at(self.board, i - 1, j - 1) for i, j in self.shape.cells)
        return Tabloid(self.shape, tuple(map(int, entries) if self.run.compiled else entries))

    def slide(self, cell: Cell) -> Tabloid:
        self.run(slides.slide)(self.board, cell[0] - 1, cell[1] - 1, NO_LIMIT, NO_LIMIT)
        return self.T

    def slide_in_a_lane(self, cell: Cell) -> Tabloid:
        self.run(lanes.slide_stretch)(self.board, cell[0] - 1, cell[1] - 1, cell[1] - 1, False)
        return self.T

    def slide_back(self, cell: Cell, to: Cell) -> Tabloid:
        self.run(slides.return_to)(self.board, cell[0] - 1, cell[1] - 1, to[0] - 1, to[1] - 1)
        return self.T

    def stage(self, stage: Stage, i: int, as_printed: bool = False) -> Pair:
        board, run, top = self.board, self.run, i - 1
        columns = self.shape.columns(i)
        first, last = columns[0] - 1, columns[-1] - 1
        match stage:
            case Stage.SPLIT_1:
                run(split.split_1)(board, top, last, first)
            case Stage.SPLIT_2:
                run(split.split_2)(board, top)
            case Stage.SPLIT_3:
                run(split.split_3)(board, top, as_printed)
            case Stage.MERGE_3:
                run(merge.merge_3)(board, top)
            case Stage.MERGE_2:
                run(merge.merge_2)(board, top)
            case Stage.MERGE_1:
                run(merge.merge_1)(board, top, first, last)
                self.H = self.H.without_row(i)
                return self.T, self.H
        targets = {(i, j): target(board, top, j - 1) for j in columns}
        self.H = self.H.updated(
            {cell: (int(p) + 1, int(q) + 1) for cell, (p, q) in targets.items()}
        )
        return self.T, self.H
