"""Forward paths, backward paths and the backward paths order (Section 2).

A slide never disturbs the cells ahead of it, so a path can be read off the tabloid without
moving anything. The contracts of JT and RJT hold the moves against these readings.
"""

from collections.abc import Iterable
from functools import reduce

from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import NOWHERE, Cell, Cells
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import Tabloid

Path = tuple[Cell, ...]


def forward_path(T: Tabloid, e: int, D: Cells = NOWHERE) -> Path:
    """The cells that e visits in jeu de taquin, until it is stable or in D.

    >>> forward_path(Tabloid.from_rows([[5, 1, 3], [2, 4]]), 5)
    ((1, 1), (1, 2), (2, 2), (2, 3))
    """
    path = [T.cell_of(e)]
    while path[-1] not in D:
        i, j = path[-1]
        ahead = (i + 1, j) if T[i + 1, j] < T[i, j + 1] else (i, j + 1)
        if e <= T[ahead]:
            break
        path.append(ahead)
    return tuple(path)


def backward_path(T: Tabloid, e: int, i: int, D: Cells = NOWHERE) -> Path:
    """The cells that e visits in reverse jeu de taquin, with i as the fixed row."""
    path = [T.cell_of(e)]
    if not 1 <= i <= path[0][0]:
        raise ImpossibleState(f"{e} is above the fixed row {i}")
    while path[-1] not in D and path[-1] != (i, T.shape.first_column(i)):
        p, q = path[-1]
        goes_up = p > i and (q == T.shape.first_column(p) or T[p - 1, q] > T[p, q - 1])
        path.append((p - 1, q) if goes_up else (p, q - 1))
    return tuple(path)


def is_smaller(T: Tabloid, e1: int, e2: int, i: int) -> bool:
    """The backward paths order, e1 <_T e2, for entries in the fixed row i or below it."""
    P1, P2 = backward_path(T, e1, i), backward_path(T, e2, i)
    p, q = next(cell for cell in P1 if cell in P2)
    return (p + 1, q) in P1 or (p, q + 1) in P2


def smallest(T: Tabloid, entries: Iterable[int], i: int) -> int:
    """The least of some entries, at least one, in the backward paths order."""
    return reduce(lambda best, e: e if is_smaller(T, e, best, i) else best, entries)


def greatest(T: Tabloid, entries: Iterable[int], i: int) -> int:
    """The greatest of some entries, at least one, in the backward paths order."""
    return reduce(lambda best, e: e if is_smaller(T, best, e, i) else best, entries)


def is_stable_entry(T: Tabloid, e: int) -> bool:
    return is_stable(T, T.cell_of(e))


def diagonal_cells(T: Tabloid, path: Path) -> list[Cell]:
    return [cell for cell in path if cell in T.shape.MD]


def row_of(T: Tabloid, e: int) -> int:
    return T.cell_of(e)[0]


def slid_along(T: Tabloid, path: Path) -> Tabloid:
    """T with the first entry of the path at its end, and the others one cell back."""
    return T.updated(dict(zip(path, (T[cell] for cell in (*path[1:], path[0])), strict=True)))
