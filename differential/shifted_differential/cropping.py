"""Makes an input smaller by removing cells, and keeps as much of it as can be kept."""

from collections.abc import Sequence

from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def cropped_tabloid(T: Tabloid, top: int, lengths: Sequence[int]) -> Tabloid:
    """Without its `top` highest rows, and the others no longer than the given lengths.

    >>> cropped_tabloid(Tabloid.from_rows([[4, 2, 1], [6, 3], [5]]), 0, [2, 9, 9]).rows
    ((2, 1), (3,))
    """
    rows: list[tuple[int, ...]] = []
    for row, length in zip(T.rows[top:], lengths, strict=False):
        if not (kept := row[: min(length, len(rows[-1]) - T.shape.shifted if rows else length)]):
            break
        rows.append(kept)
    rank = {e: k for k, e in enumerate(sorted(e for row in rows for e in row), 1)}
    return Tabloid.from_rows(([rank[e] for e in row] for row in rows), T.shape.shifted)


def cropped_pair(pair: Pair, top: int, lengths: Sequence[int]) -> Pair:
    """The same for a pair. A cell whose target is gone points at itself."""
    S = cropped_tabloid(pair[0], top, lengths)
    shape = S.shape
    left = top * shape.shifted

    def pointer(i: int, j: int) -> Cell:
        p, q = pair[1].pointer((i + top, j + left))
        return (p - top, q - left) if (p - top, q - left) in shape else (i, j)

    return S, HookTabloid(shape, tuple(pointer(*cell) for cell in shape.cells))
