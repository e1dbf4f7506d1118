"""Sections 6.2 and 6.4: the lemmas on two paths, and their corollaries.

Where the paper has a set Z, both sides speak of each member on its own. So sets of at most two
entries stand for all.
"""

from collections.abc import Callable, Iterator
from itertools import product

from shifted_spec import laws
from shifted_spec.domains import ONE_SLIDE, TABLOIDS, TWO_SLIDES, Domain
from shifted_spec.invariants import only_members_are_unsorted
from shifted_spec.paths import Path, backward_path, forward_path, is_smaller, is_stable_entry
from shifted_spec.positions import (
    enters_column_weakly_above,
    enters_row_weakly_left,
    touches_from_above,
)
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell, Cells
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Form,
    Instances,
    Statement,
    always,
    corrected,
    implies,
    printed,
    that,
)
from shifted_spec.statements.slides import entries_from_row, stopping_sets
from shifted_spec.tabloids import HookTabloid, Tabloid


def lemma_1_1(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for s, z in product(entries_from_row(T, i), repeat=2):
            yield always(lambda: laws.lemma_1_1(T, i, s, z, brackets), s=s, z=z)

    return check


def lemma_1_2(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for g, z in product(entries_from_row(T, i), repeat=2):
            yield always(lambda: laws.lemma_1_2(T, i, g, z, brackets), g=g, z=z)

    return check


def lemma_2_instances(T: Tabloid, i: int, j: int) -> Iterator[tuple[bool, Cells, int, Path]]:
    """The domain's free cell (i, j) is the paper's (i, j - 1)."""
    for D, e in product(stopping_sets(T, T[i, j]), entries_from_row(T, i)):
        yield laws.lemma_2_applies(T, i, j, D, e), D, e, forward_path(T, T[i, j], D)


def lemma_2(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
        for hypothesis, D, e, P in lemma_2_instances(T, i, j):
            yield implies(hypothesis, lambda: laws.lemma_2(T, i, j, D, e, brackets), e=e, P=P)

    return check


def lemma_2_note(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for hypothesis, _, e, P in lemma_2_instances(T, i, j):
        Q = backward_path(T, e, i)
        uppermost = min(cell for cell in P if cell[1] == P[-1][1])
        yield implies(
            hypothesis and uppermost != P[-1] and enters_column_weakly_above(Q, P[-1]),
            lambda: enters_column_weakly_above(Q, uppermost),
            e=e,
            P=P,
        )


def paths_coincide(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    e, left_part = T[i, j], tuple((i, q) for q in range(j - 1, i - 1, -1))
    for D in stopping_sets(T, e):
        retraced = forward_path(T, e, D)[::-1] + left_part
        yield always(lambda: Comparison(backward_path(paper.JT(T, e, D), e, i), retraced), e=e, D=D)


def two_slides(
    paper: Routines, T: Tabloid, first: Cell, second: Cell
) -> Iterator[tuple[Tabloid, Cells]]:
    """T' after each slide from the first cell, with each stopping set for the second."""
    for D in stopping_sets(T, T[first]) if second in T.shape else []:
        T_prime = paper.JT(T, T[first], D)
        yield from ((T_prime, D_prime) for D_prime in stopping_sets(T_prime, T[second]))


def has_settled(T: Tabloid, e: int) -> bool:
    """The slide of e was not cut short, unless on the diagonal."""
    return is_stable_entry(T, e) or T.cell_of(e) in T.shape.MD


def remark_1(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
        e, follower = T[i, j], T[i, j - 1]
        for T_prime, D_prime in two_slides(paper, T, (i, j), (i, j - 1)):
            P = forward_path(T_prime, follower, D_prime)
            yield implies(
                not touches_from_above(T_prime, follower, e, i, D_prime),
                lambda: laws.is_north_east(backward_path(T_prime, e, i), P, brackets),
                T_prime=T_prime,
                P=P,
            )

    return check


def corollary_2(repaired: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
        e, follower = T[i, j], T[i, j - 1]
        for T1, D in two_slides(paper, T, (i, j), (i, j - 1)):
            T2 = paper.JT(T1, follower, D)
            is_clear = not touches_from_above(T1, follower, e, i, D) and (
                not repaired or has_settled(T1, e)
            )
            for z in entries_from_row(T1, i):
                h, k = T1.cell_of(z)
                moved = (h - 1, k - 1) if k <= T2.cell_of(follower)[1] else (h, k)
                yield implies(
                    is_clear
                    and moved[0] >= i
                    and (z == e or is_smaller(T1, e, z, i))
                    and not touches_from_above(T1, follower, z, i, D),
                    lambda: that(
                        is_smaller(T2, follower, T2[moved], i),
                        "in the order of T'', T(i,j-1) is smaller than the other marked entry",
                    ),
                    T_prime=T1,
                    T_double_prime=T2,
                    cell_of_Z_prime=(h, k),
                    at_fault=[T2.cell_of(follower), moved],
                )

    return check


def lemma_4_instances(
    paper: Routines, T: Tabloid, i: int, m: int, n: int
) -> Iterator[tuple[Tabloid, Path, Path]]:
    for T_prime, D in two_slides(paper, T, (i, m), (i - 1, n)):
        P = forward_path(T_prime, T[i - 1, n], D)
        yield T_prime, P, backward_path(T_prime, T[i, m], i, frozenset({(i, m)}))


def lemma_4(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, m: int, n: int) -> Instances:
        for T_prime, P, Q in lemma_4_instances(paper, T, i, m, n):
            yield always(
                lambda: laws.is_south_west(Q[0], Q, P, m, brackets),
                T_prime=T_prime,
                P=P,
                at_fault=[Q[0], P[-1]],
            )

    return check


def lemma_4_corrected(brackets: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, m: int, n: int) -> Instances:
        for D in stopping_sets(T, T[i, m]):
            T_prime = paper.JT(T, T[i, m], D)
            for D_prime in stopping_sets(T_prime, T[i - 1, n]):
                yield always(
                    lambda: laws.lemma_4(paper, T, i, m, n, D, D_prime, brackets),
                    T_prime=T_prime,
                    P=forward_path(T_prime, T[i - 1, n], D_prime),
                )

    return check


def lemma_4_note(paper: Routines, T: Tabloid, H: HookTabloid, i: int, m: int, n: int) -> Instances:
    for T_prime, P, Q in lemma_4_instances(paper, T, i, m, n):
        leftmost = min(cell for cell in P if cell[0] == P[-1][0])
        yield implies(
            leftmost != P[-1] and enters_row_weakly_left(Q, P[-1]),
            lambda: enters_row_weakly_left(Q, leftmost),
            T_prime=T_prime,
            P=P,
        )


def corollary_3(repaired: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int, m: int, n: int) -> Instances:
        e, upper = T[i, m], T[i - 1, n]
        are_too_large = only_members_are_unsorted(T, i - 1, [e, upper])
        for T1, D in two_slides(paper, T, (i, m), (i - 1, n)):
            T2 = paper.JT(T1, upper, D)
            i_prime = T2.cell_of(upper)[0]
            stays_above = i_prime < T1.cell_of(e)[0]
            applies = not repaired or (are_too_large and (is_stable_entry(T1, e) or stays_above))
            for z in entries_from_row(T1, i):
                h, k = T1.cell_of(z)
                moved = (h - 1, k - 1) if h <= i_prime else (h, k)
                yield implies(
                    applies and (z == e or is_smaller(T1, z, e, i - 1)),
                    lambda: that(
                        is_smaller(T2, T2[moved], upper, i - 1),
                        "in the order of T'', T(i-1,n) is greater than the other marked entry",
                    ),
                    T_prime=T1,
                    T_double_prime=T2,
                    cell_of_Z_prime=(h, k),
                    at_fault=[T2.cell_of(upper), moved],
                )

    return check


def with_and_without(domain: Domain, check: Callable[[bool], Check]) -> list[Form]:
    return [
        printed(domain, check(True), "with the bracketed phrase"),
        printed(domain, check(False), "without it"),
    ]


STATEMENTS = [
    Statement(
        "lemma-1.1",
        "Section 6.2",
        "The smallest entry of a set is the one whose backward path has all others north-east.",
        with_and_without(TABLOIDS, lemma_1_1),
    ),
    Statement(
        "lemma-1.2",
        "Section 6.2",
        "The greatest entry of a set is the one whose backward path has all others south-west.",
        with_and_without(TABLOIDS, lemma_1_2),
    ),
    Statement(
        "lemma-2",
        "Section 6.2",
        "An entry whose backward path includes (i,j) lies north-east of the forward path from "
        "(i,j-1), unless that path touches it.",
        with_and_without(ONE_SLIDE, lemma_2),
    ),
    Statement(
        "lemma-2-note",
        "Section 6.2, after Lemma 2",
        "Its backward path then enters the last column no lower than the forward path does.",
        [printed(ONE_SLIDE, lemma_2_note)],
    ),
    Statement(
        "remark-1.1",
        "Section 6.2",
        "After a slide, the backward path of the entry retraces its forward path.",
        [printed(ONE_SLIDE, paths_coincide)],
    ),
    Statement(
        "remark-1.2",
        "Section 6.2",
        "So Lemma 2 applies to two successive slides from one row.",
        with_and_without(ONE_SLIDE, remark_1),
    ),
    Statement(
        "corollary-2",
        "Section 6.2",
        "After the second slide and the shift, the entry that moved last is the smallest.",
        [printed(ONE_SLIDE, corollary_2(False)), corrected(ONE_SLIDE, corollary_2(True))],
    ),
    Statement(
        "lemma-4",
        "Section 6.4",
        "Of two slides from successive rows, the lower ends south-west of the path of the upper.",
        [
            *with_and_without(TWO_SLIDES, lemma_4),
            corrected(TWO_SLIDES, lemma_4_corrected(True), "corrected, with the phrase"),
            corrected(TWO_SLIDES, lemma_4_corrected(False), "corrected, without it"),
        ],
    ),
    Statement(
        "lemma-4-note",
        "Section 6.4, proof of Lemma 4",
        "Its backward path then enters the last row no further right than the upper path does.",
        [printed(TWO_SLIDES, lemma_4_note)],
    ),
    Statement(
        "corollary-3",
        "Section 6.4",
        "After the upper slide and the shift, the entry that moved last is the greatest.",
        [printed(TWO_SLIDES, corollary_3(False)), corrected(TWO_SLIDES, corollary_3(True))],
    ),
]
