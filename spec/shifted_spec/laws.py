"""The conclusions that the audit tests and that are also proved for all shapes.

A statement of the audit tries one of these functions on the inputs of its domain. The theorem in
`shifted_proofs.all_shapes.theorems` calls the same function under its hypothesis. So the two cannot
drift apart. An equation is returned as its two sides, so that the audit can draw both.

The checker of the proofs reads these functions, so they keep to the Python that it accepts.
"""

from shifted_spec.after_merge_3 import has_slid_on, upper_rows_have_advanced
from shifted_spec.candidates import VERTICAL, candidates, shows_case_2
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.paths import Path, backward_path, forward_path, is_smaller
from shifted_spec.positions import (
    enters_column_weakly_above,
    enters_row_weakly_left,
    is_above,
    is_below,
    is_left_of,
    is_right_of,
    touches_from_above,
)
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell, Cells
from shifted_spec.stability import is_ordered_up_to, is_standard
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid, is_hook_tabloid

Sides = tuple[object, object]
"""What the routines give, and what that should be."""


def are_equal(sides: Sides) -> bool:
    return sides[0] == sides[1]


# Sections 3 and 5: a row of pointers.


def rshift_undoes_shift(paper: Routines, H: HookTabloid, i: int, j: int, k: int) -> Sides:
    return paper.RSHIFT(paper.SHIFT(H, i, j, k), i, k, j), H


def shift_undoes_rshift(paper: Routines, H: HookTabloid, i: int, j: int, k: int) -> Sides:
    return paper.SHIFT(paper.RSHIFT(H, i, k, j), i, j, k), H


def rtrans_undoes_trans(paper: Routines, H: HookTabloid, i: int, j: int, k: int) -> Sides:
    return paper.RTRANS(paper.TRANS(H, i, j, k), i, k, j), H


def trans_undoes_rtrans(paper: Routines, H: HookTabloid, i: int, j: int, k: int) -> Sides:
    return paper.TRANS(paper.RTRANS(H, i, k, j), i, j, k), H


# Section 2: slides, and the sorts that are made of them.


def jt_extends_the_order(paper: Routines, T: Tabloid, i: int, j: int) -> bool:
    return is_ordered_up_to(paper.JT(T, T[i, j]), (i, j))


def rjt_undoes_jt(paper: Routines, T: Tabloid, i: int, j: int, D: Cells) -> Sides:
    return paper.RJT(paper.JT(T, T[i, j], D), T[i, j], i, frozenset({(i, j)})), T


def can_return(T: Tabloid, i: int, j: int, e: int) -> bool:
    """The hypothesis of the next two."""
    return is_ordered_up_to(T, (i, j)) and (i, j) in backward_path(T, e, i)


def jt_undoes_rjt(paper: Routines, T: Tabloid, i: int, j: int, e: int) -> Sides:
    return paper.JT(paper.RJT(T, e, i, frozenset({(i, j)})), e, frozenset({T.cell_of(e)})), T


def rjt_keeps_the_order(paper: Routines, T: Tabloid, i: int, j: int, e: int) -> bool:
    return is_ordered_up_to(paper.RJT(T, e, i, frozenset({(i, j)})), (i, j + 1))


def stand_split_sorts(paper: Routines, T: Tabloid) -> bool:
    return is_standard(paper.STAND_SPLIT(T))


def nps_merge_undoes_nps_split(paper: Routines, T: Tabloid) -> bool:
    S, H = paper.NPS_SPLIT(T)
    return is_standard(S) and is_hook_tabloid(H) and paper.NPS_MERGE(S, H) == T


# Sections 6.2 and 6.4: two paths. `brackets` adds the phrase that the paper has in brackets.


def lemma_1_1(T: Tabloid, i: int, s: int, z: int, brackets: bool) -> bool:
    P, Q = backward_path(T, s, i), backward_path(T, z, i)
    beside = is_above(Q[0], P) and (not brackets or is_right_of(Q[0], P, weakly=True))
    return (beside or enters_column_weakly_above(Q, P[0])) == (s == z or is_smaller(T, s, z, i))


def lemma_1_2(T: Tabloid, i: int, g: int, z: int, brackets: bool) -> bool:
    P, Q = backward_path(T, g, i), backward_path(T, z, i)
    beside = is_left_of(Q[0], P) and (not brackets or is_below(Q[0], P, weakly=True))
    return (beside or enters_row_weakly_left(Q, P[0])) == (g == z or is_smaller(T, z, g, i))


def is_north_east(Q: Path, P: Path, brackets: bool) -> bool:
    """The start of the backward path Q lies north-east of the forward path P."""
    beside = is_right_of(Q[0], P) and (not brackets or is_above(Q[0], P, weakly=True))
    return beside or enters_column_weakly_above(Q, P[-1])


def lemma_2_applies(T: Tabloid, i: int, j: int, D: Cells, e: int) -> bool:
    """The cell (i, j), from which the slide starts, is the paper's (i, j - 1)."""
    return (i, j + 1) in backward_path(T, e, i) and not touches_from_above(T, T[i, j], e, i, D)


def lemma_2(T: Tabloid, i: int, j: int, D: Cells, e: int, brackets: bool) -> bool:
    return is_north_east(backward_path(T, e, i), forward_path(T, T[i, j], D), brackets)


def prolonged(P: Path, m: int) -> Path:
    """P, after the cells left of its start from column m on."""
    return (*((P[0][0], q) for q in range(m, P[0][1])), *P)


def is_south_west(cell: Cell, Q: Path, P: Path, m: int, brackets: bool) -> bool:
    """The cell, whose backward path is Q, lies south-west of the forward path P."""
    longer = prolonged(P, m)
    beside = is_below(cell, longer) and (not brackets or is_left_of(cell, longer, weakly=True))
    return beside or enters_row_weakly_left(Q, P[-1])


def lemma_4(
    paper: Routines, T: Tabloid, i: int, m: int, n: int, D: Cells, D_prime: Cells, brackets: bool
) -> bool:
    """As corrected: the backward path Q goes on from (i, m) to (i - 1, m)."""
    T_prime = paper.JT(T, T[i, m], D)
    P = forward_path(T_prime, T[i - 1, n], D_prime)
    Q = backward_path(T_prime, T[i, m], i, frozenset({(i, m)}))
    return is_south_west(Q[0], (*Q, (i - 1, m)), P, m, brackets)


# Section 3: the first two stages of the step for row i.


def split_1_establishes_its_property(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    return after_split_prime_1(*paper.SPLIT_1(T, H, i), i)


def merge_1_undoes_split_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Sides:
    return paper.MERGE_1(*paper.SPLIT_1(T, H, i), i), (T, H)


def split_1_undoes_merge_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Sides:
    return paper.SPLIT_1(*paper.MERGE_1(T, H, i), i), (T, H)


def the_case_is_shown(paper: Routines, T: Tabloid, H: HookTabloid, i: int, case: int) -> bool:
    """`case` is the one that SPLIT 2 takes, here and in the next law."""
    return shows_case_2(*paper.SPLIT_2(*paper.SPLIT_1(T, H, i), i), i) == (case == 2)


def case_1_leaves_a_vertical(
    paper: Routines, T: Tabloid, H: HookTabloid, i: int, case: int
) -> bool:
    return case != 1 or bool(candidates(*paper.SPLIT_2(*paper.SPLIT_1(T, H, i), i), i, VERTICAL))


# Section 3: the whole of SPLIT.


def split_is_the_sort(paper: Routines, T: Tabloid) -> Sides:
    return paper.SPLIT(T)[0], paper.STAND_SPLIT(T)


# Section 5: MERGE after SPLIT.


def there_and_back(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> tuple[Pair, Pair, Pair]:
    """The pairs after SPLIT 1, after SPLIT 2, and after SPLIT 3 and MERGE 3."""
    after_1 = paper.SPLIT_1(T, H, i)
    return after_1, paper.SPLIT_2(*after_1, i), paper.MERGE_3(*paper.SPLIT_ROW(T, H, i), i)


def merge_3_leaves_the_upper_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    _, after_2, back = there_and_back(paper, T, H, i)
    is_shown = shows_case_2(*back, i) == shows_case_2(*after_2, i)
    return is_shown and upper_rows_have_advanced(paper.TRANS, after_2, back, i)


def merge_3_leaves_a_slide(paper: Routines, T: Tabloid, H: HookTabloid, i: int, h: int) -> bool:
    """SPLIT 1 must leave a horizontal candidate in (h, h)."""
    return has_slid_on(paper.JS, *there_and_back(paper, T, H, i), i, h)


def merge_row_undoes_split_row(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Sides:
    return paper.MERGE_ROW(*paper.SPLIT_ROW(T, H, i), i)[0], T


def merge_undoes_split(paper: Routines, T: Tabloid) -> Sides:
    return paper.MERGE(*paper.SPLIT(T)), T
