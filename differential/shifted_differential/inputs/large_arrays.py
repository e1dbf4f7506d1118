"""Random inputs for the compiled kernels, as arrays. They are quick to make at any size."""

import numpy as np

from shifted_fast.layout import Array, coordinates
from shifted_spec.shapes import Shape


def aimed_entries(rng: np.random.Generator, shape: Shape) -> Array:
    """Uniform, or with the large entries drawn to the high rows."""
    rows, _ = coordinates(shape)
    keys = rng.random(shape.n) - rng.choice([0, 0, 0.03, 0.1, 0.3]) * rows
    return np.array(keys.argsort().argsort() + 1, np.int32)


def aimed_pointers(rng: np.random.Generator, shape: Shape, pointers: Array) -> Array:
    """Some are turned to the diagonal, where they make chains of candidates."""
    _, columns = coordinates(shape)
    row = columns + (rng.random(shape.n) < rng.choice([0.2, 0.5, 0.9]))
    turned = (rng.random(shape.n) < rng.choice([0.3, 0.6, 0.9])) & (row <= shape.r) & shape.shifted
    return np.where(turned[:, None], row[:, None], pointers).astype(np.int32)
