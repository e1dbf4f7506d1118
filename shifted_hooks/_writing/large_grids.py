"""The rows of a large grid as text, made by NumPy and not cell by cell."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from shifted_fast.layout import Array, row_starts
from shifted_hooks._grid import Grid

CELLS_WORTH_ARRAYS = 10_000


def is_large(grid: Grid) -> bool:
    """A grid with a missing pointer is left to the ordinary way of writing."""
    return grid.shape.n >= CELLS_WORTH_ARRAYS and bool(grid.values.all())


def digits_of(numbers: Array) -> list[NDArray[np.uint8]]:
    """An array of characters for each decimal place, with zero bytes before a short number."""
    places, rest = [], numbers.astype(np.uint32)
    while rest.any():
        higher = rest // 10
        places.append(((rest - 10 * higher).astype(np.uint8) + ord("0")) * (rest > 0))
        rest = higher
    return places[::-1]


def rows_as_text(grid: Grid, form: str, separator: str, width: int = 0) -> list[str]:
    """Each cell is written by `form`, which has a `%d` for each number, and padded to `width`."""
    n, texts = grid.shape.n, (form + separator).split("%d")
    places = [np.full(n, byte, np.uint8) for byte in texts[0].encode()]
    for numbers, text in zip(grid.values.reshape(n, -1).T, texts[1:], strict=True):
        places += [*digits_of(numbers), *(np.full(n, byte, np.uint8) for byte in text.encode())]
    lengths = sum((place > 0 for place in places), np.zeros(n, np.int8))
    padding = np.maximum(width + len(separator) - lengths, 0)
    spaces = [(padding > k) * np.uint8(ord(" ")) for k in range(int(padding.max()))]
    whole = np.stack([*spaces, *places], axis=1).tobytes().translate(None, b"\0").decode()
    row_lengths = np.add.reduceat(lengths + padding, row_starts(grid.shape)[:-1], dtype=np.int64)
    ends = [0, *row_lengths.cumsum().tolist()]
    return [whole[start : end - len(separator)] for start, end in pairwise(ends)]
