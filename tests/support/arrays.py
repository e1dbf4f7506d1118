"""Inputs for the compiled kernels that cost little to make, and a check that needs no reference."""

import numpy as np

from shifted_fast import bijection
from shifted_fast.layout import coordinates
from shifted_fast.running import COMPILED
from shifted_hooks._grid import Grid
from shifted_hooks._validation import check_entries, check_pointers, first_descent


def aimed_entries(rng, shape):
    """Uniform, or with the large entries drawn to the high rows."""
    rows, _ = coordinates(shape)
    keys = rng.random(shape.n) - rng.choice([0, 0, 0.03, 0.1, 0.3]) * rows
    return (keys.argsort().argsort() + 1).astype(np.int32)


def aimed_pointers(rng, shape, pointers):
    """Some are turned to the diagonal, where they make chains of candidates."""
    _, columns = coordinates(shape)
    row = columns + (rng.random(shape.n) < rng.choice([0.2, 0.5, 0.9]))
    turned = (rng.random(shape.n) < rng.choice([0.3, 0.6, 0.9])) & (row <= shape.r) & shape.shifted
    return np.where(turned[:, None], row[:, None], pointers).astype(np.int32)


def split_and_back(shape, entries, run=COMPILED):
    """Gives the pair, once it is known to be valid, to be what the sort gives, and to come back."""
    given = entries.copy()
    tableau, pointers = bijection.split(shape, given, run)
    check_entries(Grid(shape, tableau))
    check_pointers(Grid(shape, pointers))
    assert first_descent(Grid(shape, tableau)) is None
    assert np.array_equal(bijection.stand_split(shape, given, run), tableau)
    assert np.array_equal(bijection.merge(shape, tableau, pointers, run), entries)
    assert np.array_equal(given, entries)
    return tableau, pointers


def merge_and_back(shape, tableau, pointers, run=COMPILED):
    entries = bijection.merge(shape, tableau, pointers, run)
    back = bijection.split(shape, entries, run)
    assert np.array_equal(back[0], tableau) and np.array_equal(back[1], pointers)
    return entries
