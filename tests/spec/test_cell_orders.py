from collections import Counter

import pytest

import shifted_hooks as sh
from shifted_spec.cell_orders import Sorter, all_orders
from shifted_spec.enumeration import tabloids
from shifted_spec.paths import forward_path, slid_along
from shifted_spec.shapes import Shape


def sorted_under(order, T):
    for cell in order:
        T = slid_along(T, forward_path(T, T[cell]))
    return T


@pytest.mark.parametrize("shape", [Shape((4, 2)), Shape((3, 3), shifted=False)])
def test_the_counts_are_those_of_sorting_every_tabloid(shape):
    for order in all_orders(shape):
        assert Sorter(shape).fibres(order) == Counter(
            sorted_under(order, T) for T in tabloids(shape)
        )


def test_two_orders_of_the_staircase_are_uniform():
    found = sh.orders([4, 3, 2, 1], "all")
    assert [each.uniform for each in found] == [True, True] + [False] * 10
    assert set(found[0].counts.values()) == {302400}
    assert {sum(each.counts.values()) for each in found} == {3628800}


def test_an_order_may_be_numbered_either_way():
    assert (
        sh.orders([3, 1], "1 2 4 / 3")
        == sh.orders([3, 1], "4 3 1 / 2")
        == sh.orders([3, 1], "column")
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([3, 1], "2 1 4 / 3"), "must come after"),
        (([3, 1], "1 2 / 3"), "has shape"),
        (([3, 1], "diagonal"), "row, column, all"),
        (("staircase:6", "all"), "33,592 standard tableaux"),
        (("staircase:100",), "up to 100 cells"),
    ],
)
def test_a_bad_or_too_large_job_is_refused(arguments, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        sh.orders(*arguments)
