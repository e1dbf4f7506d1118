"""Where the largest entry of a uniform standard tableau lies.

What is left without that entry is uniform again, so these chances settle every other.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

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
