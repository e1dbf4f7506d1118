from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import count

import numpy as np
import pytest

import shifted_hooks as sh
from planting import bugs_for, planted
from shifted_fast import samplers
from shifted_fast.kernels.sampling import draw
from shifted_fast.running import COMPILED, INTERPRETED
from shifted_fast.tabulation import next_cells
from shifted_spec.enumeration import count_standard_tableaux, shapes_up_to, standard_tableaux
from shifted_spec.shapes import Shape

pytestmark = [pytest.mark.differential, pytest.mark.usefixtures("watched")]

SAMPLERS = [samplers.by_hook_walk, samplers.by_sorting]
SHAPES = [Shape((4, 3, 2, 1)), Shape((5, 4, 2, 1)), Shape((3, 2, 2), shifted=False)]


def drawn(sampler, shape, samples, run=COMPILED):
    array = np.zeros((samples, shape.n), np.int32)
    sampler(shape, array, samplers.seeded(7), run)
    return array


def looks_uniform(shape, array):
    """Chi-squared at the level 1 in 10,000, by the approximation of Wilson and Hilferty."""
    seen, tableaux = Counter(map(tuple, array.tolist())), list(standard_tableaux(shape))
    expected, freedom = len(array) / len(tableaux), len(tableaux) - 1
    statistic = sum((seen[S.values] - expected) ** 2 / expected for S in tableaux)
    limit = freedom * (1 - 2 / (9 * freedom) + 3.72 * (2 / (9 * freedom)) ** 0.5) ** 3
    return set(seen) <= {S.values for S in tableaux} and statistic < limit


@pytest.mark.parametrize("sampler", SAMPLERS)
@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_a_sampler_passes_chi_squared(sampler, shape):
    assert looks_uniform(shape, drawn(sampler, shape, 100_000))


def test_the_walk_is_uniform_while_its_pool_is_stale():
    shape = Shape((27, 2))
    assert looks_uniform(shape, drawn(samplers.by_hook_walk, shape, 100_000))


@pytest.mark.parametrize("bug", bugs_for("chi_squared"), ids=str)
def test_a_biased_sampler_fails_chi_squared(bug):
    sampler, shape = getattr(samplers, bug.checks["chi_squared"]), Shape((4, 2, 1))
    assert looks_uniform(shape, drawn(sampler, shape, 3000, INTERPRETED))
    with planted(bug):
        assert not looks_uniform(shape, drawn(sampler, shape, 3000, INTERPRETED))


@pytest.mark.parametrize(("shifted", "cells"), [(True, 13), (False, 9)])
def test_the_walk_ends_in_each_corner_with_exactly_the_right_probability(shifted, cells):
    for shape in shapes_up_to(cells, shifted):

        @cache
        def chances(cell, shape=shape):
            onward = next_cells(shape, cell)
            total = Counter() if onward else Counter({cell[0]: Fraction(1)})
            for other in onward:
                total.update({row: p / len(onward) for row, p in chances(other).items()})
            return total

        assert chances(None).total() == 1
        for row, chance in chances(None).items():
            rest = tuple(filter(None, (part - (k == row) for k, part in enumerate(shape.parts))))
            ways = count_standard_tableaux(Shape(rest, shifted))
            assert chance == Fraction(ways, count_standard_tableaux(shape))


def test_a_draw_rejects_the_values_that_would_bias_it():
    class Counting:
        numbers = count()

        def random(self):
            return next(self.numbers) / 2**32

    # 2**32 leaves 1 over when divided by 3, so exactly the first value goes.
    assert draw(source := Counting(), 3) == 0
    assert next(source.numbers) == 2


@pytest.mark.parametrize("sampler", SAMPLERS)
@pytest.mark.parametrize("shape", [*SHAPES, Shape((9, 8, 6, 5, 3, 1))], ids=str)
def test_a_seed_gives_the_same_samples_however_they_are_made(sampler, shape, monkeypatch):
    first = drawn(sampler, shape, 5, INTERPRETED)
    assert (drawn(sampler, shape, samplers.SAMPLES_WORTH_A_TABLE)[:5] == first).all()
    monkeypatch.setattr(samplers, "WALKS_IN_A_SLICE", 3)
    monkeypatch.setattr(samplers, "STEPS_IN_A_SLICE", 3)
    assert (drawn(sampler, shape, 5) == first).all()


def test_seeds_stay_what_they_are():
    assert sh.sample([5, 4, 2, 1], seed=1).tolist() == [
        [1, 2, 3, 5, 10],
        [4, 6, 8, 11],
        [7, 9],
        [12],
    ]
    assert sh.random_tabloid([5, 4, 2, 1], seed=1).tolist() == [
        [2, 9, 8, 12, 6],
        [5, 7, 10, 3],
        [1, 4],
        [11],
    ]


@pytest.mark.parametrize("shifted", [True, False])
def test_corollary_1_sorts_the_random_tabloid(shifted):
    sample = sh.sample([6, 4, 3], seed=3, method="jeu-de-taquin", shifted=shifted)
    assert sample.is_standard and sample.shifted is shifted
    if shifted:
        assert sample == sh.stand_split(sh.random_tabloid([6, 4, 3], seed=3))
