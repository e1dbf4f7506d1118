"""A tableau as a heat map: with its entries if it is small, and else with level curves."""

import io
from typing import TYPE_CHECKING

import numpy as np

from shifted_fast.layout import row_starts
from shifted_hooks._grid import Grid
from shifted_hooks._limit_shape import level_curve
from shifted_hooks._results import Tabloid
from shifted_spec.errors import InvalidInput

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

LEVELS = [k / 10 for k in range(1, 10)]
MAX_PIXELS = 1000
# Within these, the entries can be read.
MAX_CELLS_WITH_ENTRIES, MAX_SIDE_WITH_ENTRIES = 400, 40
MIN_SIDE_WITH_CURVES = 5


def new_axes(inches: tuple[float, float]) -> "Axes":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InvalidInput('pictures need Matplotlib: pip install ".[plot]"') from None

    class SelfDrawing(Figure):
        """Shows in a notebook even if pyplot has never been used there."""

        def _repr_png_(self) -> bytes:
            self.savefig(buffer := io.BytesIO(), format="png")
            return buffer.getvalue()

    return SelfDrawing(figsize=inches, layout="constrained").add_subplot()


def plot(
    tableau: object, *, shifted: bool | None = None, french: bool = False, ax: "Axes | None" = None
) -> "Figure":
    """Colour each cell by its entry over n. A small tableau shows its entries.

    A large one has level curves at the tenths. Over a shifted staircase, those of the limit
    shape are drawn too.
    """
    shape, entries = Tabloid(tableau, shifted=shifted)._grid
    if shape.n == 0:
        raise InvalidInput("the empty shape has no cell to draw")
    width = shape.parts[0]
    is_small = max(width, shape.r) <= MAX_SIDE_WITH_ENTRIES and shape.n <= MAX_CELLS_WITH_ENTRIES
    inches = min(0.6, max(0.3, 7 / max(width, shape.r)))
    ax = ax or new_axes((width * inches + 0.3, shape.r * inches + 0.3) if is_small else (7, 6))
    (draw_entries if is_small else draw_levels)(ax, Grid(shape, entries), french)
    return figure_of(ax)


def figure_of(ax: "Axes") -> "Figure":
    figure = ax.get_figure(root=True)
    assert figure is not None
    return figure


def draw_entries(ax: "Axes", grid: Grid, french: bool) -> None:
    from matplotlib import colormaps
    from matplotlib.patches import Rectangle

    (shape, entries), width = grid, grid.shape.parts[0]
    rows = (0.45, shape.r + 0.55)
    ax.set(xlim=(0.45, width + 0.55), ylim=rows if french else rows[::-1], aspect="equal")
    ax.set_axis_off()
    # The side of a cell, in points.
    room = ax.get_position(original=True).size * figure_of(ax).get_size_inches() * 72
    side = min(room[0] / width, room[1] / shape.r)
    size = side * min(0.5, 1.35 / len(str(shape.n)))
    for (i, j), entry in zip(shape.cells, entries.tolist(), strict=True):
        colour = colormaps["viridis"](share := entry / shape.n)
        ax.add_patch(Rectangle((j - 0.5, i - 0.5), 1, 1, facecolor=colour, edgecolor="white"))
        ink = "white" if share < 0.55 else "black"
        ax.text(j, i, str(entry), color=ink, size=size, ha="center", va="center_baseline")


def draw_levels(ax: "Axes", grid: Grid, french: bool) -> None:
    (shape, entries), width = grid, grid.shape.parts[0]
    # A long or tall diagram is thinned out, so that the picture never outgrows the tableau much.
    rows = np.linspace(0, shape.r - 1, min(shape.r, MAX_PIXELS)).round().astype(int)[:, None]
    columns = np.linspace(0, width - 1, min(width, MAX_PIXELS)).round().astype(int)
    along, starts = columns - rows * shape.shifted, row_starts(shape)
    inside = (along >= 0) & (along < np.diff(starts)[rows])
    heights = np.ma.array(
        entries[np.where(inside, starts[rows] + along, 0)] / shape.n, mask=~inside
    )

    is_thin = max(width, shape.r) > 8 * min(width, shape.r)
    extent = (0.5, width + 0.5, shape.r + 0.5, 0.5)
    image = ax.imshow(
        heights,
        vmin=0,
        vmax=1,
        extent=extent,
        aspect="auto" if is_thin else "equal",
        interpolation="nearest",
    )
    if min(heights.shape) >= MIN_SIDE_WITH_CURVES:
        ax.contour(columns + 1, rows[:, 0] + 1, heights, LEVELS, colors="white", linewidths=0.8)
    if shape.shifted and width == shape.r > 1:
        for alpha in LEVELS:
            down, across = np.array(level_curve(alpha)).T * shape.r + 0.5
            label = "limit shape" if alpha == LEVELS[0] else None
            ax.plot(across, down, color="crimson", linestyle="--", linewidth=1.2, label=label)
        ax.legend(loc="upper left" if french else "lower left", frameon=False)
    ax.set(
        xlim=extent[:2], ylim=extent[:1:-1] if french else extent[2:], xlabel="column", ylabel="row"
    )
    ax.set_title(f"{shape.n:,} cells")
    ax.locator_params(integer=True)
    ax.spines[:].set_visible(False)
    figure_of(ax).colorbar(image, ax=ax, label="entry / n", shrink=0.8)
