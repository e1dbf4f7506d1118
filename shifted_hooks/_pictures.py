"""A large tableau as a heat map."""

import io
from typing import TYPE_CHECKING

import numpy as np

from shifted_fast.layout import row_starts
from shifted_hooks._results import Tabloid
from shifted_spec.errors import InvalidInput
from shifted_spec.limit_shape import level_curve

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

LEVELS = [k / 10 for k in range(1, 10)]
MAX_PIXELS = 1000


def new_axes() -> "Axes":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InvalidInput('pictures need Matplotlib: pip install ".[plot]"') from None

    class SelfDrawing(Figure):
        """Shows in a notebook even if pyplot has never been used there."""

        def _repr_png_(self) -> bytes:
            self.savefig(buffer := io.BytesIO(), format="png")
            return buffer.getvalue()

    return SelfDrawing(figsize=(7, 6), layout="constrained").add_subplot()


def plot(
    tableau: object, *, shifted: bool | None = None, french: bool = False, ax: "Axes | None" = None
) -> "Figure":
    """Colour each cell by its entry over n, with level curves at the tenths.

    Over a shifted staircase, the level curves of the limit shape are drawn too.
    """
    shape, entries = Tabloid(tableau, shifted=shifted)._grid
    if shape.n == 0:
        raise InvalidInput("the empty shape has no cell to draw")
    ax = ax or new_axes()
    width = shape.parts[0]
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
    if min(heights.shape) > 1:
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
    figure = ax.get_figure(root=True)
    assert figure is not None
    figure.colorbar(image, ax=ax, label="entry / n", shrink=0.8)
    return figure
