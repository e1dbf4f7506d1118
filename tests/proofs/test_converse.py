"""What the manual says of the converse beyond the machine's proof: the count, and the example."""

from itertools import permutations, product

import pytest

from shifted_proofs.all_shapes.converse.maps import back, settle, verticals_back
from shifted_proofs.all_shapes.converse.slots import slots_of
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


def test_the_example_of_the_manual():
    T = Tabloid.from_rows([[1, 2, 3, 5], [4, 6, 7], [8, 9]])
    first_row = [(2, 2), (1, 3), (1, 4), (3, 4)]
    H = HookTabloid.from_rows([first_row, [(2, 2), (2, 3), (2, 4)], [(3, 3), (3, 4)]])
    states = [(T, slots_of(H, 1, False), False)]
    for s in 3, 2, 1:
        states.append(settle(verticals_back(states[-1], 1, s), 1, s))
    assert [(T.rows, (first, *J.row(1)), bit) for T, (first, J), bit in states] == [
        (((1, 2, 3, 5), (4, 6, 7), (8, 9)), (None, (2, 2), (0, 2), (0, 3), (3, 4)), False),
        (((1, 2, 3, 5), (4, 6, 7), (9, 8)), (None, (2, 2), (0, 2), (3, 3), (1, 4)), False),
        (((4, 1, 3, 5), (2, 6, 7), (9, 8)), ((1, 1), None, (0, 2), (3, 3), (1, 4)), False),
        (((4, 1, 3, 5), (2, 6, 7), (9, 8)), (None, (1, 1), (0, 2), (3, 3), (1, 4)), True),
    ]
