"""The counting step of the converse, which the checker cannot take, on shapes small enough to list.

The machine proves that `back` is an injection. The manual concludes that it is a bijection.
"""

from itertools import permutations, product

import pytest

from shifted_proofs.all_shapes.converse.maps import back
from shifted_reference.contracts import unchecked
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import HookTabloid, Tabloid


@pytest.mark.parametrize(
    "parts",
    [(1,), (3,), (2, 1), (3, 1), (3, 2), pytest.param((3, 2, 1), marks=pytest.mark.slow)],
    ids=str,
)
def test_back_reaches_each_tabloid_once_with_each_bit(parts):
    shape, bits = Shape(parts), (False, True)
    tabloids = [Tabloid(shape, values) for values in permutations(range(1, shape.n + 1))]
    hooks = [HookTabloid(shape, values) for values in product(*map(shape.hook, shape.cells))]
    with unchecked():
        images = [back(*each) for each in product(filter(is_standard, tabloids), hooks, bits)]
    assert len(images) == len(set(images))
    assert set(images) == set(product(tabloids, [HookTabloid.empty(shape)], bits))
