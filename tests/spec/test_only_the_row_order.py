"""The computations and formulas in the manual's argument that only the row order is uniform."""

from collections import Counter
from math import factorial
from random import Random

import pytest

from shifted_spec.cell_orders import Sorter, all_orders, is_uniform, row_order
from shifted_spec.enumeration import staircase
from shifted_spec.paths import forward_path, slid_along
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid


def slid(T, cell):
    return slid_along(T, forward_path(T, T[cell]))


def two_row_order(q, m):
    """On (q, q - 1), (1, q) is treated after m cells of row 2. The row order has m = q - 1."""
    lower = [(2, c) for c in range(q, 1, -1)]
    return (*lower[:m], (1, q), *lower[m:], *((1, c) for c in range(q - 1, 0, -1)))


def successes(q, m, t):
    """A state lists the cells of the small entries that have been treated, from the smallest."""
    shape, states = Shape((q, q - 1)), Counter({(): 1})
    for cell in two_row_order(q, m):
        large = {c: t + k + shape.n * (c == cell) for k, c in enumerate(shape.cells)}
        before, states = states, Counter()
        for small, ways in before.items():
            ranks = range(len(small) + 1) if len(small) < t else ()
            for places in small, *((*small[:k], cell, *small[k:]) for k in ranks):
                values = large | {c: k for k, c in enumerate(places)}
                T = slid(Tabloid(shape, tuple(values.values())), cell)
                states[tuple(map(T.cell_of, range(len(places))))] += ways
    return states[(*((1, c) for c in range(1, t - 1)), (2, 2), (2, 3))]


def excess(q, m):
    s = q - 1 - m
    small_m = {1: 2 * (q - 2) * (q - 3) * (2 * q - 5), 2: -4 * (q - 3) * ((q - 3) ** 2 + 2)}
    return small_m.get(m, -factorial(m) * s * (s + 1))


def test_step_1_no_uniform_order_has_2_2_before_1_3():
    shape = staircase(4)
    orders = [order for order in all_orders(shape) if order.index((1, 3)) < order.index((2, 2))]
    assert len(orders) == 5 and not any(map(is_uniform, map(Sorter(shape).fibres, orders)))


@pytest.mark.parametrize("m", [1, 2, 3])
def test_step_2_a_placement_stands_for_the_tabloids_that_it_should(m):
    shape = Shape((5, 4))
    assert two_row_order(5, 4) == row_order(shape)
    fibres = Sorter(shape).fibres(two_row_order(5, m))
    count = sum(ways for S, ways in fibres.items() if S.row(2)[:2] == (4, 5))
    assert count == successes(5, m, 5) * factorial(4)


def test_step_2_a_slide_follows_the_rule_for_words():
    rng, turned = Random(0), Counter()
    for q in [*range(3, 9)] * 10:
        T = Tabloid(shape := Shape((q, q - 1)), tuple(rng.sample(range(shape.n), shape.n)))
        for cell in row_order(shape)[:q]:
            T = slid(T, cell)
        for c in range(q - 1, 0, -1):
            e, height, turns = T[1, c], 0, []
            rows = {T[d]: d[0] for d in shape.cells if d > (1, c)}
            for x in sorted(rows):
                height += 1 if rows[x] == 2 else -1
                turns += [x] if rows[x] == 2 and x < e and height == c - 1 else []
            rows |= {turns[0]: 1, e: 2} if turns else {e: 1}
            T = slid(T, (1, c))
            assert rows == {x: T.cell_of(x)[0] for x in rows}
            turned[bool(turns)] += 1
    assert min(turned[False], turned[True]) > 50


@pytest.mark.parametrize("q", range(4, 12))
def test_step_3_the_values_that_fix_the_polynomials(q):
    in_the_row_order = successes(q, q - 1, 5)
    for m in 1, 2:
        assert successes(q, m, 5) - in_the_row_order == excess(q, m) != 0


@pytest.mark.parametrize(("q", "m"), [(q, m) for q in range(5, 9) for m in range(3, q - 1)])
def test_step_4_the_excess_for_three_or_more_cells(q, m):
    assert successes(q, m, m + 2) - successes(q, q - 1, m + 2) == excess(q, m) != 0


def test_step_5_no_slide_leaves_a_first_row_that_ends_in_the_smallest_entries():
    rng, shape, K = Random(0), Shape((10, 3, 1)), 4
    for _ in range(30):
        values = rng.sample(range(K, shape.n), shape.n - K)
        for place in sorted(rng.sample(range(K, 10), K)):
            values.insert(place, rng.choice(sorted({*range(K)} - {*values})))
        T = Tabloid(shape, tuple(values))
        for cell in row_order(shape):
            assert cell[0] > 1 or forward_path(T, T[cell])[-1][0] == 1
            T = slid(T, cell)
