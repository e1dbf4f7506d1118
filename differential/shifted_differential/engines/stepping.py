"""Runs the fast engine, whole or one stage at a time, on the specification's data types."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, cast

import numpy as np

from shifted_fast import bijection
from shifted_fast.arrays import entries_of, pointers_of, to_hook_tabloid, to_tabloid
from shifted_fast.kernels import lanes, merge, slides, split
from shifted_fast.kernels.board import NO_LIMIT, Board, Branch, entry_at, put, set_mark, target
from shifted_fast.layout import new_board
from shifted_fast.running import Kernel, Runner
from shifted_reference.ordinary import mirrored, mirrored_pointers
from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.events import Stage, StageEnded
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

PATHS = {
    "usual": Runner(compiled=False),
    "packed": Runner(compiled=False, packed=True),
    "sliced": Runner(compiled=False, steps_in_a_slice=1),
    "thin": Runner(compiled=False, thinness=1, steps_in_a_slice=1),
    "thin and packed": Runner(compiled=False, thinness=2, packed=True),
}
"""Each forces on a small input a way of running that otherwise only large inputs get."""


class BoundedArray:
    """Refuses negative indices too, which Python would count from the end without a word."""

    def __init__(self, items: list[int] | memoryview) -> None:
        self.items = items

    def __getitem__(self, at: int) -> int:
        if at < 0:
            raise IndexError(f"index {at} is negative")
        return self.items[at]

    def __setitem__(self, at: int, value: int) -> None:
        if at < 0:
            raise IndexError(f"index {at} is negative")
        self.items[at] = value

    def __len__(self) -> int:
        return len(self.items)


def bounded(value: Any, as_lists: bool = False) -> Any:
    """Puts bounds on an array, or on each array in a named tuple.

    A list can hold symbolic entries. Otherwise writes reach the array itself, and must fit in it.
    """
    if isinstance(value, np.ndarray):
        return BoundedArray(value.tolist() if as_lists else value.data)
    if hasattr(value, "_make"):
        return value._make(bounded(part, as_lists) for part in value)
    return value


class StrictRunner(Runner):
    """Runs uncompiled kernels on bounded arrays, so that a bad index or an overflow raises."""

    def __call__(self, kernel: Kernel) -> Kernel:
        return cast(Kernel, lambda *arguments: kernel(*map(bounded, arguments)))


def split_by_kernels(T: Tabloid, run: Runner, as_printed: bool = False) -> Pair:
    entries, pointers = bijection.split(T.shape, entries_of(T), run, as_printed)
    return to_tabloid(T.shape, entries), to_hook_tabloid(T.shape, pointers)


def sort_by_kernels(T: Tabloid, run: Runner) -> Tabloid:
    return to_tabloid(T.shape, bijection.stand_split(T.shape, entries_of(T), run))


def merge_by_kernels(S: Tabloid, H: HookTabloid, run: Runner) -> Tabloid:
    return to_tabloid(S.shape, bijection.merge(S.shape, entries_of(S), pointers_of(H), run))


def by_rows(T: Tabloid, H: HookTabloid | None = None) -> Pair:
    """The pair that the stages work on. An ordinary shape goes by columns, so it is mirrored."""
    H = H or HookTabloid.empty(T.shape)
    return (T, H) if T.shape.shifted else (mirrored(T), mirrored_pointers(H))


class Stepper:
    """Holds a pair on the kernels' board, and runs one kernel at a time on it."""

    def __init__(self, T: Tabloid, H: HookTabloid, run: Runner) -> None:
        self.shape, self.H, self.run = T.shape, H, run
        self.board: Board = new_board(T.shape, run.packed)
        if not run.compiled:
            self.board = bounded(self.board, as_lists=True)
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

    def branches(self) -> Counter[Branch]:
        """How often each branch has been taken so far."""
        return Counter({branch: int(self.board.tally[branch]) for branch in Branch})

    def stages(
        self, merging: bool, rows: Iterable[int] | None = None, as_printed: bool = False
    ) -> Iterator[StageEnded]:
        """Runs SPLIT or MERGE on some rows, or on all. Each stage ends as in a trace."""
        stages = [Stage.SPLIT_1, Stage.SPLIT_2, Stage.SPLIT_3]
        if merging:
            stages = [Stage.MERGE_3, Stage.MERGE_2, Stage.MERGE_1]
        if not self.shape.shifted:
            stages = [Stage.MERGE_1 if merging else Stage.SPLIT_1]
        if rows is None:
            rows = sorted(range(1, self.shape.r + 1), reverse=not merging)
        for i in rows:
            for stage in stages:
                yield StageEnded(*self._stage(stage, i, as_printed), i, stage)

    def _stage(self, stage: Stage, i: int, as_printed: bool) -> Pair:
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
