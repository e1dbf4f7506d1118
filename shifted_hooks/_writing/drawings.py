"""One grid in characters: aligned or boxed."""

from shifted_hooks._grid import Grid
from shifted_spec.drawing import aligned

# By which of the four lines meet there: up 1, down 2, left 4, right 8.
JOINTS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼"


def labels(grid: Grid) -> list[list[str]]:
    if grid.has_pointers:
        return [[f"({p},{q})" if p else "-" for p, q in row.tolist()] for row in grid.rows()]
    return [list(map(str, row.tolist())) for row in grid.rows()]


def placed(grid: Grid, french: bool) -> list[tuple[int, list[str]]]:
    """Each row with its indent, from the top of the picture down."""
    rows = [(k * grid.shape.shifted, row) for k, row in enumerate(labels(grid))]
    return rows[::-1] if french else rows


def plain(grid: Grid, french: bool = False) -> str:
    lines = aligned(labels(grid), grid.shape.shifted)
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
