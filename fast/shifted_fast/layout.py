"""From a shape to the arrays that describe it, all without a loop over its cells."""

import numpy as np
from numpy.typing import NDArray

from shifted_fast.kernels.board import OUTSIDE, Board, Branch
from shifted_fast.kernels.lanes import SCRATCH
from shifted_fast.kernels.sampling import Walk
from shifted_spec.errors import TooLarge
from shifted_spec.shapes import Shape

Array = NDArray[np.int32]

NO_POINTER = (0, 0)

MAX_CELLS = 50_000_000

# What evenly spaced rows may take.
PLACES_FOR_A_CELL = 4
PLACES_TO_SPARE = 1000


def check_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise TooLarge(f"this has {cells:,} cells, and the limit is {MAX_CELLS:,}")


def row_starts(shape: Shape) -> Array:
    """Where each row begins in reading order, and then the number of cells."""
    check_size(shape.n)
    return np.cumsum((0, *shape.parts), dtype=np.int32)


def coordinates(shape: Shape) -> tuple[Array, Array]:
    """The row and the column of every cell, 1-based, in reading order."""
    starts, numbers = row_starts(shape), np.arange(1, shape.r + 1, dtype=np.int32)
    lengths = np.diff(starts)
    columns = np.arange(shape.n, dtype=np.int32)
    columns -= np.repeat(starts[:-1] - (numbers if shape.shifted else 1), lengths)
    return np.repeat(numbers, lengths), columns


def column_heights(shape: Shape) -> Array:
    """The lowest row of each column, 1-based."""
    numbers = np.arange(shape.r)
    last = np.array(shape.parts, dtype=np.int64) + (numbers if shape.shifted else 0)
    columns = np.arange(1, len(shape.columns(1)) + 1)
    reaching = np.searchsorted(-last, -columns, side="right")
    return (np.minimum(reaching, columns) if shape.shifted else reaching).astype(np.int32)


def mirror(shape: Shape) -> tuple[Shape, Array]:
    """The conjugate of an ordinary shape, and where each cell goes in its reading order."""
    conjugate = Shape(tuple(column_heights(shape).tolist()), shifted=False)
    rows, columns = coordinates(shape)
    return conjugate, row_starts(conjugate)[columns - 1] + rows - 1


def pitch_for(width: int) -> int:
    """Long rows get an odd number of cache lines, so that a column is spread over the cache."""
    return width + 1 if width < 64 else (width + 16) // 32 * 32 + 16


def packed_rows(shape: Shape) -> Array:
    """A row reaches one past its end, and as far as the row above. Rows -1 and r + 1 are shared."""
    slope, lengths = int(shape.shifted), np.array(shape.parts, np.int32)
    spacing = lengths + (1 - slope)
    spacing[1:] = np.maximum(spacing[1:], lengths[:-1] - 2 * slope)
    return np.cumsum(np.concatenate(([1, 0], spacing, [0]), dtype=np.int32), dtype=np.int32)


def new_board(shape: Shape, packed: bool | None = None) -> Board:
    """The rows are `packed` one against the next, or evenly spaced. None chooses by the shape."""
    check_size(shape.n)
    slope, width = int(shape.shifted), len(shape.columns(1))
    last = np.array((*shape.parts, 0), np.int32) - 1
    last += slope * np.arange(shape.r + 1, dtype=np.int32)
    pitch = pitch_for(width)
    if packed is None:
        packed = shape.r * pitch > PLACES_FOR_A_CELL * shape.n + PLACES_TO_SPARE
    # Slides look two rows ahead. They use nothing from there, but rows -1 and r + 1 must exist.
    base = packed_rows(shape) if packed else None
    places = (shape.r + 3) * pitch if base is None else int(base[-1]) + width
    return Board(
        rows=shape.r,
        slope=slope,
        pitch=pitch,
        base=base,
        last=last,
        grid=np.full(places, OUTSIDE, np.int32),
        marks=np.zeros(places, np.int32),
        noted_row=np.zeros(width + 1, np.int32),
        noted_column=np.zeros(max(width + 1, 3 * slope * shape.r), np.int32),
        lanes=np.zeros(SCRATCH, np.int32),
        tally=np.zeros(len(Branch), np.int64),
    )


def new_walk(shape: Shape) -> Walk:
    return Walk(
        rows=shape.r,
        slope=int(shape.shifted),
        start=row_starts(shape),
        length=np.zeros(shape.r + 1, np.int32),
        height=np.zeros(len(shape.columns(1)), np.int32),
        pool=np.zeros(shape.n, np.int32),
        pool_start=np.zeros(shape.r + 1, np.int32),
    )
