"""Section 2: single slides, and the backward paths order."""

from dataclasses import replace
from functools import cmp_to_key
from itertools import combinations, pairwise

from shifted_spec import laws
from shifted_spec.domains import ONCE, ONE_SLIDE, TABLOIDS
from shifted_spec.enumeration import standard_tableaux
from shifted_spec.paths import backward_path, forward_path, is_smaller
from shifted_spec.routines import Routines
from shifted_spec.shapes import NOWHERE, Cells, Shape
from shifted_spec.statements.model import (
    Comparison,
    Instances,
    Reach,
    Statement,
    always,
    corrected,
    implies,
    printed,
)
from shifted_spec.statements.reach import having
from shifted_spec.tabloids import HookTabloid, Tabloid

BELOW_A_ROW = replace(TABLOIDS, top_row=2)


def stopping_sets(T: Tabloid, e: int) -> list[Cells]:
    """One set D for each place at which a slide of e can be made to stop."""
    return [*(frozenset({cell}) for cell in forward_path(T, e)[:-1]), NOWHERE]


def entries_from_row(T: Tabloid, i: int) -> list[int]:
    return [T[cell] for cell in T.shape.cells if cell[0] >= i]


def rjt_undoes_jt(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for D in stopping_sets(T, e := T[i, j]):
        yield always(lambda: Comparison(*laws.rjt_undoes_jt(paper, T, i, j, D)), e=e, D=D)


def jt_extends_order(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    yield always(lambda: laws.jt_extends_the_order(paper, T, i, j), e=T[i, j])


def jt_undoes_rjt(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for e in entries_from_row(T, i):
        yield implies(
            laws.can_return(T, i, j, e),
            lambda: Comparison(*laws.jt_undoes_rjt(paper, T, i, j, e)),
            e=e,
        )


def rjt_keeps_order(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for e in entries_from_row(T, i):
        yield implies(
            laws.can_return(T, i, j, e), lambda: laws.rjt_keeps_the_order(paper, T, i, j, e), e=e
        )


def printed_rjt_undoes_jt(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    """The printed definition makes one step back, and then goes on with the forward slide."""
    e, home = T[i, j], frozenset({(i, j)})
    U = paper.JT(T, e)
    one_back = frozenset(backward_path(U, e, i, home)[1:2])
    yield implies(
        bool(one_back), lambda: Comparison(paper.JT(paper.RJT(U, e, i, one_back), e, home), T), e=e
    )


def order_is_total(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """A relation is a strict total order just if it is the order of some list."""
    entries = entries_from_row(T, i)
    less = {(a, b) for a in entries for b in entries if is_smaller(T, a, b, i)}
    chain = sorted(entries, key=cmp_to_key(lambda a, b: -1 if (a, b) in less else 1))
    yield always(lambda: less == {(a, b) for k, a in enumerate(chain) for b in chain[k + 1 :]})


def fixed_row_is_immaterial(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pairs = list(combinations(entries_from_row(T, i), 2))
    yield always(lambda: all(is_smaller(T, a, b, 1) == is_smaller(T, a, b, i) for a, b in pairs))


def figure_chain(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    chain = [1, 3, 2, 6, 5, 4, 12, 11, 9, 10, 7, 8]
    yield always(
        lambda: any(
            all(is_smaller(S, a, b, 1) for a, b in pairwise(chain))
            for S in standard_tableaux(Shape((5, 4, 2, 1)))
        )
    )


def a_lower_entry_returns(
    _: Routines, T: Tabloid, H: HookTabloid, i: int, columns: tuple[int, ...]
) -> bool:
    return any((i, columns[0]) in backward_path(T, e, i) for e in entries_from_row(T, i + 1))


FROM_BELOW = Reach("from below", "an entry returns from a lower row", a_lower_entry_returns)

STATEMENTS = [
    Statement(
        "rjt-definition",
        "Section 2, reverse jeu de taquin",
        "The routine defined there reverses a slide.",
        [printed(ONE_SLIDE, printed_rjt_undoes_jt), corrected(ONE_SLIDE, rjt_undoes_jt)],
    ),
    Statement(
        "jt-rjt.1",
        "Section 2",
        "RJT undoes JT from the first cell past the ordered part, wherever the slide stopped.",
        [printed(ONE_SLIDE, rjt_undoes_jt)],
    ),
    Statement(
        "jt-rjt.2",
        "Section 2",
        "A full slide from that cell adds it to the ordered part.",
        [printed(ONE_SLIDE, jt_extends_order)],
    ),
    Statement(
        "jt-rjt.3",
        "Section 2",
        "JT undoes RJT to the last ordered cell, for an entry whose backward path includes it.",
        [printed(ONE_SLIDE, jt_undoes_rjt)],
        reach=(FROM_BELOW,),
    ),
    Statement(
        "jt-rjt.4",
        "Section 2",
        "That reverse slide leaves the rest of the ordered part in order.",
        [printed(ONE_SLIDE, rjt_keeps_order)],
        reach=(FROM_BELOW,),
    ),
    Statement(
        "order-is-total",
        "Section 2, backward paths order",
        "The backward paths order is a strict total order on the entries of any tabloid.",
        [printed(TABLOIDS, order_is_total)],
    ),
    Statement(
        "order-fixed-row",
        "Section 2, backward paths order",
        "From row i down, the order is the same whether row 1 or row i is the fixed row.",
        [printed(BELOW_A_ROW, fixed_row_is_immaterial)],
        reach=(
            having("several rows", "there is a row below row i", lambda _, T, H, i: T.shape.r > i),
        ),
    ),
    Statement(
        "order-figure",
        "Section 2, the figure of backward paths",
        "The chain in the caption is the order of a standard tableau of shape (5,4,2,1).",
        [printed(ONCE, figure_chain)],
    ),
]
