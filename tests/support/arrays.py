"""Checks of the compiled kernels that need no reference, and so can take large inputs."""

import numpy as np

from shifted_fast import bijection
from shifted_fast.running import COMPILED
from shifted_hooks._grid import Grid
from shifted_hooks._validation import check_entries, check_pointers, first_descent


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
