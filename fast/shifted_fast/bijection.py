"""STAND_SPLIT, SPLIT and MERGE on arrays in reading order. The caller has checked the input.

An ordinary shape is mirrored first, as Novelli, Pak and Stoyanovskii go column by column.
"""

from collections.abc import Iterator

import numpy as np

from shifted_fast import thin
from shifted_fast.kernels import thin_parts, transport
from shifted_fast.kernels.board import Board
from shifted_fast.kernels.merge import merge_cells
from shifted_fast.kernels.split import split_cells
from shifted_fast.kernels.sweeps import NONE
from shifted_fast.layout import NO_POINTER, Array, mirror, new_board, row_starts
from shifted_fast.running import COMPILED, Runner
from shifted_spec.shapes import Shape


def longest_path(shape: Shape) -> int:
    return len(shape.columns(1)) + shape.r


class Job:
    """A board with a tabloid on it."""

    def __init__(self, shape: Shape, entries: Array, run: Runner, by_rows: bool = False) -> None:
        # In a thin shape the trees make a slide cheaper than its length.
        breadth = min(shape.r, len(shape.columns(1)))
        steps = shape.n * min(longest_path(shape), run.thinness * breadth)
        self.shape, self.run = shape, run.decided(steps)
        self.places: Array | None = None
        if not (shape.shifted or by_rows):
            self.shape, self.places = mirror(shape)
        self.board: Board = new_board(self.shape, run.packed)
        self.starts, self.steps = row_starts(self.shape), longest_path(shape) + 1
        self.largest = int(entries.max(initial=0))
        self.run(transport.load_entries)(self.board, self._inward(entries), 0)

    def _inward(self, values: Array) -> Array:
        # Always a fresh array: Numba would compile anew for a read-only or a strided one.
        copy = np.empty(values.shape, np.int32)
        copy[slice(None) if self.places is None else self.places] = values
        return copy

    def _turned(self, pointers: Array) -> Array:
        return pointers if self.places is None else pointers[:, ::-1]

    def _outward(self, values: Array) -> Array:
        return values if self.places is None else values[self.places]

    def load_pointers(self, pointers: Array) -> None:
        self.run(transport.load_pointers)(self.board, self._inward(self._turned(pointers)).ravel())

    def entries(self) -> Array:
        entries = np.empty(self.shape.n, np.int32)
        self.run(transport.save_entries)(self.board, entries, 0)
        return self._outward(entries)

    def pointers(self) -> Array:
        pointers = np.empty((self.shape.n, 2), np.int32)
        self.run(transport.save_pointers)(self.board, pointers.ravel())
        return self._outward(self._turned(pointers))

    def _slices(self, cells: range, steps: int) -> Iterator[tuple[int, int, int]]:
        """The row, column and number of cells of each slice, where a cell costs so many steps.

        `cells` are places in reading order. MERGE takes them forward, and SPLIT backward.
        """
        size = max(4, self.run.steps_in_a_slice // steps)
        for done in range(0, len(cells), size):
            at = cells[done]
            self.run.report(at if cells.step > 0 else self.shape.n - 1 - at, self.shape.n)
            top = int(self.starts.searchsorted(np.int32(at), side="right")) - 1
            column = self.board.slope * top + at - int(self.starts[top])
            yield top, column, min(size, len(cells) - done)

    def _cells_of(self, part: thin.ThinPart) -> range:
        start = int(self.starts[part.top]) + part.cut - self.board.slope * part.top
        return range(start, self.shape.n if part.is_leg else start + part.lengths[0])

    def _thin_part_slices(
        self, part: thin.ThinPart, cells: range
    ) -> Iterator[tuple[int, int, int]]:
        return self._slices(cells, self.run.thinness * len(part.lengths))

    def split(self, record: bool, as_printed: bool = False) -> int:
        """Gives the number of rows at the top that it did not get to."""
        stop = self.shape.n
        for part in [*reversed(thin.thin_parts_of(self.shape, self.run.thinness)), None]:
            cells = self._cells_of(part) if part else range(0)
            for top, column, count in self._slices(range(cells.stop, stop)[::-1], self.steps):
                failed = self.run(split_cells)(self.board, top, column, count, record, as_printed)
                if failed != NONE:
                    return failed
            if part:
                self._split_thin_part(part, cells, record)
            stop = cells.start
        return 0

    def _split_thin_part(self, part: thin.ThinPart, cells: range, record: bool) -> None:
        board, run = self.board, self.run
        lines = thin.lift(board, part, len(part.lengths) if part.is_leg else 1, self.largest, run)
        for piece in self._thin_part_slices(part, cells[::-1]):
            if part.is_leg:
                run(thin_parts.split_leg)(board, lines, *piece)
            else:
                run(thin_parts.split_arm)(board, lines, part.cut, *piece)
        thin.put_back(board, part, 0, lines)
        if record and not part.is_leg:
            slots = thin.slots_of(board, part, False, run)
            size = max(4, run.steps_in_a_slice // run.thinness)
            for done in range(0, len(cells), size):
                count = min(size, len(cells) - done)
                run(thin_parts.mark_arm)(board, slots, part.cut, part.top, part.cut + done, count)

    def merge(self) -> None:
        start = 0
        for part in [*thin.thin_parts_of(self.shape, self.run.thinness), None]:
            stop = int(self.starts[part.top if part else -1])
            for piece in self._slices(range(start, stop), self.steps):
                self.run(merge_cells)(self.board, *piece)
            if part:
                cells = self._cells_of(part)
                self._merge_thin_part(part, range(stop, cells.start), cells)
                start = cells.stop

    def _merge_thin_part(self, part: thin.ThinPart, shoulder: range, cells: range) -> None:
        board, run = self.board, self.run
        for piece in self._slices(shoulder, self.steps):
            run(thin_parts.merge_shoulder)(board, *piece)
        lines = thin.lift(board, part, 0, self.largest, run)
        if part.is_leg:
            for piece in self._thin_part_slices(part, cells):
                run(thin_parts.merge_leg)(board, lines, *piece)
            return
        marks = thin.slots_of(board, part, True, run)
        for piece in self._thin_part_slices(part, cells):
            run(thin_parts.merge_arm)(board, lines, marks, part.cut, *piece)
        thin.put_back(board, part, 1, lines)


def stand_split(shape: Shape, entries: Array, run: Runner = COMPILED) -> Array:
    job = Job(shape, entries, run)
    job.split(record=False)
    return job.entries()


def split(
    shape: Shape, entries: Array, run: Runner = COMPILED, as_printed: bool = False
) -> tuple[Array, Array]:
    """The tableau, and a row (row, column) for each pointer.

    As printed, it stops after the first step that goes wrong; higher rows have no pointers.
    """
    job = Job(shape, entries, run)
    unreached = job.split(record=True, as_printed=as_printed)
    pointers = job.pointers()
    pointers[: sum(shape.parts[:unreached])] = NO_POINTER
    return job.entries(), pointers


def merge(shape: Shape, entries: Array, pointers: Array, run: Runner = COMPILED) -> Array:
    job = Job(shape, entries, run)
    job.load_pointers(pointers)
    job.merge()
    return job.entries()
