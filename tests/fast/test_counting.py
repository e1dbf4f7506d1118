from math import factorial

import pytest

import shifted_hooks as sh
from shifted_spec.enumeration import shapes, shapes_up_to
from shifted_spec.shapes import hook_length_formula

pytestmark = pytest.mark.differential

A003121 = [1, 1, 1, 2, 12, 286, 33592, 23178480, 108995910720, 3973186258569120]
A061343 = [1, 1, 2, 3, 6, 12, 27, 63, 154, 398, 1055, 2970, 8503, 25651, 78483, 250487]


def test_counts_match_the_oeis():
    assert [sh.count(f"staircase:{k}") for k in range(11)] == [*A003121, 1257987096462161167200]
    assert [sum(sh.count(shape.parts) for shape in shapes(n)) for n in range(1, 17)] == A061343


@pytest.mark.parametrize("shifted", [True, False])
def test_hook_lengths_and_counts_match_the_specification(shifted):
    for shape in shapes_up_to(10, shifted):
        lengths = sh.hook_lengths(shape.parts, shifted=shifted).to_numpy().tolist()
        assert lengths == [shape.hook_length(cell) for cell in shape.cells]
        assert sh.count(shape.parts, shifted=shifted) == hook_length_formula(shape)


def test_a_large_count_matches_schurs_product():
    parts = [400, 250, 249, 31, 7, 1]
    numerator, denominator = factorial(sum(parts)), 1
    for k, a in enumerate(parts):
        denominator *= factorial(a)
        for b in parts[k + 1 :]:
            numerator, denominator = numerator * (a - b), denominator * (a + b)
    assert sh.count(parts) * denominator == numerator
