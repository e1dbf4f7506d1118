import numpy as np
import pytest

import shifted_hooks as sh
from command import output
from shifted_fast import samplers
from shifted_fast.layout import coordinates
from shifted_fast.running import COMPILED
from shifted_hooks._limit_shape import level_curve
from shifted_spec.shapes import Shape


def largest_error(S, curve):
    """How far the entries of a sample, over n, stray from the level along each curve."""
    rows = len(S.shape)
    heights = np.zeros((rows, rows))
    i, j = coordinates(S._grid.shape)
    heights[i - 1, j - 1] = heights[j - 1, i - 1] = S.to_numpy() / len(i)
    errors = []
    for alpha in np.arange(1, 10) / 10:
        down, across = np.clip(np.array(curve(alpha)).T * rows, 0, rows - 1).astype(int)
        errors.append(np.abs(heights[down, across] - alpha).max())
    return max(errors)


def test_large_samples_close_in_on_the_limit_shape():
    # Unless the walk has been compiled, `sample` would run it uncompiled, for much longer.
    samplers.by_hook_walk(Shape((2,)), np.zeros((1, 2), np.int32), samplers.seeded(0), COMPILED)
    large, small = (sh.sample(f"staircase:{rows}", seed=1) for rows in (1000, 100))
    assert largest_error(large, level_curve) < min(0.02, largest_error(small, level_curve) / 4)

    def straight(alpha):
        return [(t * alpha, (2 - t) * alpha) for t in np.linspace(0, 1)]

    assert largest_error(large, straight) > 0.05


@pytest.mark.parametrize(
    ("shape", "shifted", "curves"),
    [("staircase:40", True, 9), ("staircase:40", False, 0), ([3000, 2], True, 0), ([1], True, 0)],
)
def test_the_limit_shape_is_laid_over_a_shifted_staircase_only(shape, shifted, curves):
    figure = sh.plot(sh.sample(shape, seed=1, shifted=shifted))
    assert len(figure.axes[0].lines) == curves and figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("french", [False, True])
def test_a_small_tableau_shows_its_entries(french):
    (ax,) = sh.plot("1 2 4 / 3", french=french).axes
    places = {text.get_text(): text.get_position() for text in ax.texts}
    assert places == {"1": (1, 1), "2": (2, 1), "4": (3, 1), "3": (2, 2)}
    assert ax.yaxis_inverted() != french and not ax.lines


@pytest.mark.slow
def test_the_command_draws_a_tableau_that_is_piped_in(tmp_path):
    output("plot", "-o", tmp_path / "S.pdf", "--french", stdin="1 2 4 / 3")
    assert (tmp_path / "S.pdf").read_bytes().startswith(b"%PDF")
