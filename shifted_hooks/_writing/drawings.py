"""One grid in characters: aligned or boxed."""

from collections.abc import Iterable, Iterator

import numpy as np

from shifted_fast.layout import Array
from shifted_hooks._grid import Grid
from shifted_hooks._writing.large_grids import is_large, rows_as_text

# By which of the four lines meet there: up 1, down 2, left 4, right 8.
JOINTS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼"
POWERS_OF_TEN = 10 ** np.arange(10, dtype=np.int32)


def formatted(row: Array, form: str, separator: str) -> str:
    """One `%` for a whole row is several times quicker than one for each cell."""
    return separator.join([form] * len(row)) % tuple(row.ravel().tolist())


def labels(grid: Grid) -> Iterator[list[str]]:
    """SPLIT as printed can leave cells without a pointer. They show a dash."""
    form = "(%d,%d)" if grid.has_pointers else "%d"
    return (formatted(row, form, " ").replace("(0,0)", "-").split() for row in grid.rows())


def widest_label(grid: Grid) -> int:
    if not grid.has_pointers:
        return len(str(grid.values.max(initial=0)))
    digits = sum(POWERS_OF_TEN.searchsorted(part, side="right") for part in grid.values.T)
    most = int(np.max(digits, initial=0))
    return most + len("(,)") if most else len("-")


def placed(grid: Grid, french: bool) -> list[tuple[int, list[str]]]:
    """Each row with its indent, from the top of the picture down."""
    rows = [(k * grid.shape.shifted, row) for k, row in enumerate(labels(grid))]
    return rows[::-1] if french else rows


def plain(grid: Grid, french: bool = False) -> str:
    width = widest_label(grid)
    rows: Iterable[str]
    if is_large(grid):
        rows = rows_as_text(grid, "(%d,%d)" if grid.has_pointers else "%d", " ", width)
    elif grid.has_pointers:
        rows = (" ".join([f"%{width}s"] * len(row)) % tuple(row) for row in labels(grid))
    else:
        rows = (formatted(row, f"%{width}d", " ") for row in grid.rows())
    indent = " " * (width + 1) if grid.shape.shifted else ""
    lines = [indent * k + row for k, row in enumerate(rows)]
    return "\n".join(lines[::-1] if french else lines)


def boxed(grid: Grid, french: bool) -> str:
    rows = placed(grid, french)
    width = max(len(text) for _, row in rows for text in row) + 2

    def rule(upper: range, lower: range) -> str:
        """The line between two rows, which occupy these columns."""
        line = ""
        for c in range(max(upper.stop, lower.stop) + 1):
            up, down = (c in row or c - 1 in row for row in (upper, lower))
            left, right = (k in upper or k in lower for k in (c - 1, c))
            line += JOINTS[up + 2 * down + 4 * left + 8 * right] + " ─"[right] * width
        return line.rstrip()

    lines, upper = [], range(0)
    for indent, row in rows:
        lines.append(rule(upper, upper := range(indent, indent + len(row))))
        cells = "│".join(f"{text} ".rjust(width) for text in row)
        lines.append(" " * (width + 1) * indent + f"│{cells}│")
    return "\n".join([*lines, rule(upper, range(0))])
