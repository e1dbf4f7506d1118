"""Section 6.2: the proofs of Lemma 2, Corollary 2 and Lemma 3."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from shifted_spec.domains import ONE_SLIDE, UNSPLIT
from shifted_spec.events import Slid
from shifted_spec.laws import is_north_east
from shifted_spec.paths import backward_path, diagonal_cells, forward_path, is_smaller
from shifted_spec.positions import is_above, is_below, is_right_of, touches_from_above
from shifted_spec.routines import Routines
from shifted_spec.statements.diagonal import slides_of_split_1
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Reach,
    Result,
    always,
    implies,
    that,
)
from shifted_spec.statements.slides import entries_from_row, stopping_sets
from shifted_spec.statements.steps.listing import PrintedProof
from shifted_spec.tabloids import HookTabloid, Tabloid

# In Lemma 2, the domain's free cell (i, j) is the paper's (i, j - 1).


def stays_below(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for D in stopping_sets(T, T[i, j]):
        P = forward_path(T, T[i, j], D)
        for e in entries_from_row(T, i):
            yield implies(
                T.cell_of(e)[1] > j
                and is_below(T.cell_of(e), P)
                and not touches_from_above(T, T[i, j], e, i, D),
                lambda: all(is_below(cell, P) for cell in backward_path(T, e, i) if cell[1] > j),
                e_double_prime=e,
                P=P,
            )


def paths_do_not_cross(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    for (g, l), ahead in pairwise(P := forward_path(T, T[i, j])):
        under = (g + 1, l + 1)
        yield implies(
            ahead == (g, l + 1) and g != l and under in T.shape,
            lambda: backward_path(T, T[under], i)[1] != ahead,
            P=P,
            e_double_prime=T[under],
        )


def lies_on_one_side(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    paths = [backward_path(T, e, i) for e in entries_from_row(T, i)]
    for D in stopping_sets(T, T[i, j]):
        P = forward_path(T, T[i, j], D)
        for Q in paths:
            entering = [p for p, q in Q if q == P[-1][1]][:1]
            yield implies(
                Q[0][1] > j and not is_north_east(Q, P, brackets=True),
                lambda: is_below(Q[0], P) or entering > [P[-1][0]],
                e=T[Q[0]],
                P=P,
            )


def stays_north_east(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
    P = forward_path(T, T[i, j])
    for p, q in T.shape.cells:
        moved = (p - 1, q - 1)
        yield implies(
            is_right_of((p, q), P) and is_above((p, q), P, weakly=True),
            lambda: p == i or (is_right_of(moved, P, weakly=True) and is_above(moved, P)),
            rho=(p, q),
            P=P,
        )


def has_a_lower_cell_beside(
    _: Routines, T: Tabloid, H: HookTabloid, i: int, columns: tuple[int, ...]
) -> bool:
    P, lower = forward_path(T, T[i, columns[0]]), [cell for cell in T.shape.cells if cell[0] > i]
    return any(is_right_of(cell, P) and is_above(cell, P, weakly=True) for cell in lower)


def greater_ones_share_the_start(
    paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int
) -> Instances:
    for D in stopping_sets(T, T[i, j]):
        T_prime = paper.JT(T, T[i, j], D)
        for e in entries_from_row(T, i):
            yield implies(
                j > i and is_smaller(T_prime, T[i, j], e, i),
                lambda: (i, j) in backward_path(T_prime, e, i),
                T_prime=T_prime,
                e=e,
            )


def stretches(slides: list[Slid]) -> Iterator[tuple[int, list[Slid], list[Slid]]]:
    """Lemma 3's k, with its slide and those after it that miss the diagonal; then the rest."""
    for n, slide in enumerate(slides[:-1]):
        if met := diagonal_cells(slide.T, slide.path):
            later = slides[n + 1 :]
            clear = [*takewhile(lambda each: not diagonal_cells(each.T, each.path), later)]
            yield met[0][0], [slide, *clear], later


def way_back_is_clear(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for k, stretch, _ in stretches(slides_of_split_1(paper, T, H, i)):
        for slide in stretch:
            Q = backward_path(slide.T, stretch[0].e, i)
            yield always(
                lambda: (
                    that(slide.path[0] in Q, "it includes the cell where the last slide began")
                    and Comparison(diagonal_cells(T, Q)[-2], (k, k), "(k,k) is the last but (i,i)")
                ),
                e=stretch[0].e,
                T_prime=slide.T,
            )


def ways_back_merge(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for _, stretch, _ in stretches(slides_of_split_1(paper, T, H, i)):
        e = stretch[0].e
        for before, slide in pairwise(stretch):
            other = backward_path(slide.T, slide.e, i)
            own = [cell for cell in backward_path(slide.T, e, i) if cell not in other]
            yield always(
                lambda: Comparison(own, [*backward_path(before.T, e, i)[: len(own)]]),
                e=e,
                T_prime=slide.T,
            )


def is_no_further_on(U: Tabloid, e: int, i: int, k: int) -> Result:
    return that(U.cell_of(e)[1] < k or U[k, k] == e, "e is left of column k, or in (k,k)")


def came_through_the_diagonal(U: Tabloid, e: int, i: int, k: int) -> Result:
    """It is the lowest cell of its column, so a backward path that contains (k, k) enters there."""
    return that((k, k) in backward_path(U, e, i), "the backward path of e enters column k in (k,k)")


def rules_out_two_options(earlier_entry: Callable[[Tabloid, int, int, int], Result]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for k, stretch, later in stretches(slides_of_split_1(paper, T, H, i)):
            U, e = stretch[-1].T, stretch[0].e
            P = forward_path(U, later[len(stretch) - 1].e)
            yield implies(
                P[-1][1] >= k,
                lambda: (
                    that(next(p for p, q in P if q == k) < k, "P enters column k above (k,k)")
                    and earlier_entry(U, e, i, k)
                ),
                before_the_later_slide=U,
                e=e,
                k=k,
                P=P,
            )

    return check


def has_a_miss(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    return any(stretch[1:] for _, stretch, _ in stretches(slides_of_split_1(paper, T, H, i)))


MISSING = Reach("missing", "a slide misses the diagonal after another has met it", has_a_miss)
# That is rare unless there are many rows.
TALL = replace(UNSPLIT, rows=range(7, 11), max_cells=4, random_percent=115)
MORE_SLIDES = replace(ONE_SLIDE, random_percent=50)

LEMMA_2 = PrintedProof("lemma-2", "Section 6.2, proof of Lemma 2", MORE_SLIDES)
COROLLARY_2 = PrintedProof("corollary-2", "Section 6.2, proof of Corollary 2", MORE_SLIDES)
LEMMA_3 = PrintedProof("lemma-3", "Section 6.2, proof of Lemma 3", UNSPLIT)

STATEMENTS = [
    LEMMA_2.step(
        1,
        "The backward path of an untouched entry below the forward path stays below it.",
        stays_below,
    ),
    LEMMA_2.step(
        2,
        "Off the diagonal, no backward path comes up into a cell that a forward path enters from "
        "the left.",
        paths_do_not_cross,
    ),
    LEMMA_2.step(
        3,
        "An entry that is not north-east of the path is below it, or enters its last column lower.",
        lies_on_one_side,
    ),
    COROLLARY_2.step(
        1,
        "A cell right of a path and weakly above it is still north-east of it after a shift.",
        stays_north_east,
        reach=(Reach("beside", "such a cell is below row i", has_a_lower_cell_beside),),
    ),
    COROLLARY_2.step(
        2,
        "After the slide from (i,j), each greater entry has (i,j) on its backward path.",
        greater_ones_share_the_start,
    ),
    LEMMA_3.step(
        1,
        "Until another slide meets the diagonal, the backward path of the earlier entry leaves it "
        "at (k,k) for good, and includes the cell where the last slide began.",
        way_back_is_clear,
    ),
    replace(LEMMA_3, domain=TALL, reach=(MISSING,)).step(
        2,
        "A slide that misses the diagonal changes that path only from where the two meet.",
        ways_back_merge,
    ),
    LEMMA_3.step(
        3,
        "The later path enters column k above (k,k), and the earlier entry is no further on.",
        rules_out_two_options(is_no_further_on),
        rules_out_two_options(came_through_the_diagonal),
        repeats="lemma-3",
    ),
]
