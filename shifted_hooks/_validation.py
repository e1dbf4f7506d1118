"""What must be true of an input before an engine sees it. Each error names a cell."""

import numpy as np

from shifted_fast.layout import coordinates, row_starts
from shifted_hooks._grid import Grid
from shifted_spec.drawing import pointer_text as named
from shifted_spec.errors import InvalidInput


def check_values(grid: Grid) -> Grid:
    (check_pointers if grid.has_pointers else check_entries)(grid)
    return grid


def check_entries(grid: Grid) -> None:
    """The entries are 1, ..., n, each once."""
    n, entries = grid.shape.n, grid.values
    in_range = (entries >= 1) & (entries <= n)
    counts = np.bincount(entries[in_range], minlength=n + 1)
    if counts[1:].all():
        return
    missing = f"{int(counts[1:].argmin()) + 1} is missing"
    if not in_range.all():
        at = int(in_range.argmin())
        from_zero = np.array_equal(np.sort(entries), np.arange(n))
        raise InvalidInput(
            f"cell {named(grid.cell(at))} holds {entries[at]}, but the entries must be 1 to {n}; "
            + ("these count from 0, so add 1 to each" if from_zero else missing)
        )
    repeated = int((counts > 1).argmax())
    first, second = np.flatnonzero(entries == repeated)[:2].tolist()
    raise InvalidInput(
        f"cell {named(grid.cell(second))} repeats the {repeated} of cell "
        f"{named(grid.cell(first))}, and {missing}"
    )


def first_descent(grid: Grid) -> str | None:
    """Why a tabloid is not standard, if it is not."""
    shape, entries = grid
    rows, _ = coordinates(shape)
    along = np.flatnonzero((entries[:-1] > entries[1:]) & (rows[:-1] == rows[1:]))
    lower = np.flatnonzero(rows > 1)
    above = lower - np.diff(row_starts(shape))[rows[lower] - 2] + shape.shifted
    down = np.flatnonzero(entries[above] > entries[lower])
    pairs = [(int(k), int(k) + 1, "to its right") for k in along[:1]]
    pairs += [(int(above[k]), int(lower[k]), "below it") for k in down[:1]]
    if not pairs:
        return None
    at, other, where = min(pairs)
    return (
        f"cell {named(grid.cell(at))} holds {entries[at]}, which is larger than the "
        f"{entries[other]} {where} in cell {named(grid.cell(other))}"
    )


def check_pointers(grid: Grid) -> None:
    """Each pointer lies in the hook of its cell."""
    shape, (p, q) = grid.shape, grid.values.T
    rows, columns = coordinates(shape)
    lengths = np.array((0, *shape.parts, 0), np.int32)[np.clip(p, 0, shape.r + 1)]
    first = p if shape.shifted else 1
    exists = (q >= first) & (q < first + lengths)
    in_line = ((p == rows) & (q >= columns)) | ((q == columns) & (p >= rows))
    valid = exists & (in_line | (shape.shifted & (p == columns + 1)))
    if not valid.all():
        at = int(valid.argmin())
        cause = "outside its hook" if exists[at] else "outside its hook, and outside the diagram"
        if (grid.values == 0).any():
            cause += "; rows and columns count from 1"
        raise InvalidInput(
            f"cell {named(grid.cell(at))} of the hook tabloid points at ({p[at]},{q[at]}), {cause}"
        )


def check_same_shape(tableau: Grid, hook_tabloid: Grid) -> None:
    if tableau.shape != hook_tabloid.shape:
        raise InvalidInput(
            f"the tableau has shape {tableau.shape}, but the hook tabloid has {hook_tabloid.shape}"
        )
