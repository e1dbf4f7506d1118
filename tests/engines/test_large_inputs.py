import numpy as np
import pytest

import shifted_hooks as sh
from shifted_fast import bijection
from shifted_fast.layout import new_board
from shifted_spec.shapes import Shape

THIN = [
    Shape((20_000, *range(60, 0, -1))),
    Shape((5_000, 4_999)),
    Shape((5_000, *[1] * 5_000), shifted=False),
    Shape((2,) * 5_000, shifted=False),
]


@pytest.mark.parametrize("shape", THIN, ids=lambda shape: f"{shape.r} rows")
def test_a_thin_shape_takes_linear_space_and_comes_back(shape):
    assert sum(len(array) for array in new_board(shape)[2:]) < 12 * shape.n
    T = sh.random_tabloid(shape.parts, seed=2, shifted=shape.shifted)
    S, H = sh.split(T)
    assert S.is_standard and sh.stand_split(T) == S and sh.merge(S, H) == T


@pytest.mark.parametrize("shifted", [True, False])
def test_slicing_the_work_changes_nothing(shifted, monkeypatch):
    T = sh.random_tabloid("staircase:30", seed=5, shifted=shifted)
    pair, reports = sh.split(T, engine="fast"), []
    monkeypatch.setattr(bijection, "STEPS_IN_A_SLICE", 1)
    assert sh.split(T, engine="fast", progress=lambda *report: reports.append(report)) == pair
    assert sh.merge(pair, engine="fast") == T
    assert reports == [(done, 465) for done in range(0, 465, 4)]


def test_a_million_cells_stay_in_arrays():
    S = sh.sample("staircase:1414", seed=1)
    assert S.is_standard and np.array_equal(np.sort(S.to_numpy()), np.arange(1, 1_000_406))
    assert len(repr(S)) < 120 and "1,000,405 cells" in repr(S)
    assert "cells" not in vars(S._grid.shape)
