"""Where the largest entry of a uniform standard tableau lies.

What is left without that entry is uniform again, so these chances settle every other.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from shifted_spec.shapes import Shape

Parts = tuple[int, ...]
Floats = NDArray[np.float64]


@lru_cache(maxsize=2**12)
def corner_chances(parts: Parts, shifted: bool) -> tuple[list[int], Floats]:
    """The rows that end in a corner, from 0, and the chance of each. Parts may be 0.

    A chance is a quotient of two counts, taken from Schur's product formula for shifted shapes,
    and from that of Frobenius for ordinary ones.
    """
    lengths = np.array([part for part in parts if part], float)
    below = np.append(lengths[1:], -1 if shifted else 0)
    corners = np.flatnonzero(lengths - shifted > below)
    x = lengths if shifted else lengths + np.arange(len(lengths))[::-1]
    own = x[corners, None]
    with np.errstate(divide="ignore"):
        factors = 1 - 1 / (own - x)
    if shifted:
        factors *= (own + x) / (own + x - 1)
    factors[np.arange(len(corners)), corners] = own[:, 0] / lengths.sum()
    return corners.tolist(), np.exp(np.log(factors).sum(axis=1))


def without_corner(parts: Parts, row: int) -> Parts:
    return (*parts[:row], parts[row] - 1, *parts[row + 1 :])


class GrowingShapes:
    """The chances of `corner_chances` for many shapes at once, as each gains a cell at a time.

    A row's chance is a product with one factor for each other row. A new cell changes one factor
    of each product, so we keep the products, as logarithms.
    """

    def __init__(self, how_many: int, within: Shape, most_cells: int) -> None:
        r, self._shifted, self._size = min(within.r, most_cells), within.shifted, 0
        self._start = np.zeros(r, np.intp) if within.shifted else np.arange(r)[::-1]
        self._x = np.tile(self._start, (how_many, 1))
        # A factor is 0 only if its row ends in no corner. That is tested apart, and counts 1 here.
        # The first table is for differences, so its negative places count from the end.
        top = 2 * (min(within.parts[0], most_cells) + r)
        ratios = np.log1p(1 / np.arange(1, top))
        self._by_difference = np.r_[0, 0, -ratios, ratios[::-1]]
        self._by_sum = np.r_[0, 0, ratios]
        first = self._factors(self._start[:, None], self._start).sum(axis=1)
        self._logs = np.tile(first, (how_many, 1))

    def _factors(self, own: NDArray[np.intp], other: NDArray[np.intp]) -> Floats:
        logs: Floats = self._by_difference[own - other]
        return logs + self._by_sum[own + other] if self._shifted else logs

    def last_columns(self) -> NDArray[np.intp]:
        """The column in which each row of each shape ends, from 1."""
        lengths = self._x - self._start
        return lengths + np.arange(len(self._start)) if self._shifted else lengths

    def add_cells(self, rows: NDArray[np.int32]) -> Floats:
        """Adds a cell in the given row of each shape, and gives the chance of each row of each."""
        x, each = self._x, np.arange(len(rows))
        old = x[each, rows][:, None]
        self._logs += self._factors(x, old + 1) - self._factors(x, old)
        x[each, rows] += 1
        itself = self._factors(old + 1, old + 1)[:, 0]
        self._logs[each, rows] = self._factors(old + 1, x).sum(axis=1) - itself
        self._size += 1
        is_corner = x > self._start
        is_corner[:, :-1] &= (x[:, :-1] - x[:, 1:] > 1) | (self._shifted & (x[:, 1:] == 0))
        return np.where(is_corner, np.exp(self._logs) * x / self._size, 0)
