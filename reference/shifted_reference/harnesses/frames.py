"""Small frames for the step of the first row that take every branch of its stages.

Up to seven cells the rare branches are never taken, and a shape that has them has too many
orders. So each frame here keeps the order of one tabloid, but for the first few entries.
"""

from itertools import pairwise

from shifted_spec.domains import Frame, with_row
from shifted_spec.tabloids import Tabloid

HARD = [
    # The printed C' misses an unstable entry.
    [[10, 9, 5, 4], [1, 2, 3], [6, 7], [8]],
    # SPLIT 2 finds the run overtaken, and so does its variant, or nearly.
    [[10, 5, 9, 2, 11], [1, 3, 4], [6, 7], [8]],
    [[5, 3, 10, 9], [1, 2, 6], [4, 7], [8]],
    [[3, 10, 7, 9], [1, 2, 4], [5, 6], [8]],
    # One entry touches another in SPLIT 3, so MERGE 3 undoes a transfer.
    [[9, 2, 10, 8], [1, 3, 5], [4, 6], [7]],
    [[9, 5, 3, 10], [1, 2, 6], [4, 7], [8]],
    # MERGE 3 passes a diagonal cell without stopping.
    [[9, 6, 4, 8], [1, 2, 5], [3, 7], [10]],
    # Both roles touch; MERGE 3 takes both openings and stop 3.
    [[6, 2, 8, 14, 15], [1, 3, 5, 7], [4, 9, 11], [10, 12], [13]],
    # Stop 2, stop 4, and longer chains in SPLIT 3 and in MERGE 3.
    [[14, 11, 5, 15, 1], [2, 3, 6, 7], [4, 8, 10], [9, 12], [13]],
    [[6, 13, 15, 2, 7], [1, 3, 4, 9], [5, 8, 11], [10, 12], [14]],
    [[11, 15, 12, 14, 1], [2, 3, 5, 6], [4, 7, 9], [8, 10], [13]],
    [[14, 4, 5, 15, 13], [1, 2, 6, 7], [3, 8, 10], [9, 11], [12]],
]


def near(rows: list[list[int]], free: int, shifted: bool = True) -> Frame:
    """The first `free` entries are any integers, and the others are in the order given."""
    T = Tabloid.from_rows(rows, shifted)
    in_order = [T.cell_of(e) for e in sorted(T.values[free:])]
    return Frame(with_row(T.shape, 1, [None] * len(rows[0])), 1, tuple(pairwise(in_order)))


def hard_frames(free: int) -> list[Frame]:
    return [near(rows, free) for rows in HARD]
