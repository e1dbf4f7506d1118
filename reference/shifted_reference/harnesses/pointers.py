"""SHIFT, TRANS and their inverses, on a first row in which one pointer is any pair of integers."""

from icontract import ensure, require

from shifted_reference import RSHIFT, RTRANS, SHIFT, TRANS
from shifted_spec.domains import with_row
from shifted_spec.shapes import Shape

SHAPE = Shape((4, 3, 2, 1))


@require(lambda p, q: SHAPE.in_hook((1, 3), (p, q)))
@ensure(lambda result: result)
def rshift_undoes_shift(p: int, q: int) -> bool:
    H = with_row(SHAPE, 1, [None, (3, 4), (p, q), (2, 4)])
    return RSHIFT(SHIFT(H, 1, 1, 4), 1, 4, 1) == H


@require(lambda p, q: SHAPE.in_hook((1, 2), (p, q)) and p <= 2)
@ensure(lambda result: result)
def rtrans_undoes_trans(p: int, q: int) -> bool:
    H = with_row(SHAPE, 1, [(2, 3), (p, q), (3, 3), (4, 4)])
    return RTRANS(TRANS(H, 1, 2, 4), 1, 4, 2) == H
