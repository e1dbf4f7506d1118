"""STAND_SPLIT, SPLIT and MERGE on arrays in reading order. The caller has checked the input.

An ordinary shape is mirrored first, as Novelli, Pak and Stoyanovskii go column by column.
"""

from collections.abc import Iterator

import numpy as np

from shifted_fast.kernels import transport
from shifted_fast.kernels.board import Board
from shifted_fast.kernels.merge import merge_cells
from shifted_fast.kernels.split import split_cells
from shifted_fast.kernels.sweeps import NONE
from shifted_fast.layout import NO_POINTER, Array, mirror, new_board
from shifted_fast.running import COMPILED, Runner
from shifted_spec.shapes import Shape


def longest_path(shape: Shape) -> int:
    return len(shape.columns(1)) + shape.r


class Job:
    """A board with a tabloid on it."""

    def __init__(self, shape: Shape, entries: Array, run: Runner, by_rows: bool = False) -> None:
        self.shape, self.run = shape, run.decided(shape.n * longest_path(shape))
        self.places: Array | None = None
        if not (shape.shifted or by_rows):
            self.shape, self.places = mirror(shape)
        self.board: Board = new_board(self.shape, run.packed)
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

    def _slices(self) -> Iterator[int]:
        cells = max(4, self.run.steps_in_a_slice // (longest_path(self.shape) + 1))
        for done in range(0, self.shape.n, cells):
            self.run.report(done, self.shape.n)
            yield cells

    def split(self, record: bool, as_printed: bool = False) -> int:
        """Gives the number of rows at the top that it did not get to."""
        top, done = self.shape.r - 1, 0
        for cells in self._slices():
            top, done = self.run(split_cells)(self.board, top, done, cells, record, as_printed)
            if done == NONE:
                return top
        return 0

    def merge(self) -> None:
        top, done = 0, 0
        for cells in self._slices():
            top, done = self.run(merge_cells)(self.board, top, done, cells)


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
