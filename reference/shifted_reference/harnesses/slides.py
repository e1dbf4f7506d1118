"""Jeu de taquin, with its record in H and without.

The first two harnesses are traced in full, on plain integers: copy one to begin your own.
"""

from icontract import ensure, require

from shifted_reference import CJT, CRJT, JS, JT, RJS, RJT
from shifted_reference.harnesses.inputs import Numbers, one_of
from shifted_spec.candidates import HORIZONTAL, VERTICAL
from shifted_spec.domains import Frame, cells_from, ordered_past_a_cell, stable, with_row
from shifted_spec.shapes import NOWHERE, Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import Tabloid


@require(lambda a, b, c, d, e: b < c < e and b < d < e and c != d and a not in (b, c, d, e))
@ensure(lambda result: is_standard(result))
def jt_sorts(a: int, b: int, c: int, d: int, e: int) -> Tabloid:
    return JT(Tabloid.from_rows([[a, b, c], [d, e]]), a)


@require(lambda a, b, c, d, e: a < b < c < e and b < d < e and c != d)
@ensure(lambda e, result: result[1, 1] == e)
def rjt_ends_in_the_corner(a: int, b: int, c: int, d: int, e: int) -> Tabloid:
    return RJT(Tabloid.from_rows([[a, b, c], [d, e]]), e, 1)


STAIRCASE = Shape((4, 3, 2, 1))
ROW = with_row(STAIRCASE, 1, [None, (3, 4), (2, 3), (1, 4)])
FROM_THE_CORNER = ordered_past_a_cell(ROW, 1)[:1]
# The entry in (2, 2) is a vertical candidate, and row 1 is less than all below it.
IN_ORDER = [
    *stable(STAIRCASE, cells_from(STAIRCASE, (1, 1), but=[(2, 2)])),
    ((1, 4), (2, 2)),
    ((1, 4), (2, 3)),
]
FROM_ROW_2 = [Frame(ROW.updated({(1, 1): (2, 2)}), 1, tuple(IN_ORDER))]


@ensure(lambda result: result)
def rjt_undoes_jt(to_the_diagonal: bool, numbers: Numbers) -> bool:
    D = STAIRCASE.MD - {(1, 1)} if to_the_diagonal else NOWHERE
    with one_of(FROM_THE_CORNER, 0, numbers) as (T, _):
        e = T[1, 1]
        after = JT(T, e, D)
        cells_agree = after[CJT(T, e, D)] == e and CRJT(after, e, 1, D) in {(1, 1), *D}
        return cells_agree and RJT(after, e, 1) == T


@ensure(lambda result: result)
def rjs_undoes_js(numbers: Numbers) -> bool:
    with one_of(FROM_THE_CORNER, 0, numbers) as (T, H):
        e = T[1, 1]
        back = RJS(*JS(T, H, 1, e, NOWHERE, HORIZONTAL), 1, e, NOWHERE, HORIZONTAL)
        return back == (T, H.updated({(1, 1): (1, 1)}))


@ensure(lambda result: result)
def rjs_undoes_js_on_a_vertical_candidate(numbers: Numbers) -> bool:
    with one_of(FROM_ROW_2, 0, numbers) as (T, H):
        e, home = T[2, 2], frozenset({(2, 2)})
        return RJS(*JS(T, H, 1, e, NOWHERE, VERTICAL), 1, e, home, VERTICAL) == (T, H)
