"""Sections 1 and 2: how many tableaux there are, and how the sort spreads tabloids over them."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import factorial

from shifted_spec import laws
from shifted_spec.domains import ONCE, SHAPES, TABLOIDS
from shifted_spec.enumeration import (
    count_standard_tableaux,
    hook_tabloids,
    standard_tableaux,
    tabloids,
)
from shifted_spec.routines import Routines
from shifted_spec.shapes import Shape, hook_product
from shifted_spec.statements.model import (
    Comparison,
    Instances,
    Statement,
    always,
    corrected,
    printed,
)
from shifted_spec.statements.reach import SORTED_TABLOIDS
from shifted_spec.statements.runs import is_in_order
from shifted_spec.tabloids import HookTabloid, Tabloid, is_hook_tabloid

MANY_SHAPES = replace(SHAPES, extra_cells=14)
MANY_ORDINARY_SHAPES = replace(SHAPES, name="ordinary shapes", shifted=False, extra_cells=8)
SORTABLE_SHAPES = replace(SHAPES, extra_cells=1, max_cells=9)


def theorem_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    formula = Fraction(factorial(T.shape.n), hook_product(T.shape))
    yield always(lambda: Comparison(formula, count_standard_tableaux(T.shape)))


def introduction_figures(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for shape, factors, count in [
        (Shape((4, 3, 3, 1), shifted=False), [7, 5, 4, 5, 3, 2, 4, 2], 1188),
        (Shape((5, 4, 2, 1)), [9, 7, 6, 5, 2, 6, 5, 4, 3, 2], 176),
    ]:
        lengths = [length for length in map(shape.hook_length, shape.cells) if length > 1]
        yield always(lambda: Comparison(lengths, factors), shape=shape)
        yield always(lambda: Comparison(count_standard_tableaux(shape), count), shape=shape)


def sizes(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    shape = T.shape
    yield always(lambda: len(set(tabloids(shape))) == factorial(shape.n))
    yield always(
        lambda: sum(map(is_hook_tabloid, set(hook_tabloids(shape)))) == hook_product(shape)
    )


def printed_box_sorts(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: is_in_order(paper.STAND_SPLIT_AS_PRINTED(T), 1))


def box_sorts(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: laws.stand_split_sorts(paper, T))


def theorem_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    wanted = dict.fromkeys(standard_tableaux(T.shape), hook_product(T.shape))
    yield always(lambda: Counter(map(paper.STAND_SPLIT, tabloids(T.shape))) == wanted)


def corollary_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    # `tabloids` writes each permutation into the rows just as the corollary does.
    outcomes = Counter(map(paper.STAND_SPLIT, tabloids(T.shape)))
    chances = {Fraction(outcomes[S], outcomes.total()) for S in standard_tableaux(T.shape)}
    yield always(lambda: chances == {Fraction(1, count_standard_tableaux(T.shape))})


STATEMENTS = [
    Statement(
        "theorem-1.1",
        "Section 1",
        "The hook-length formula counts ordinary standard tableaux.",
        [printed(MANY_ORDINARY_SHAPES, theorem_1)],
    ),
    Statement(
        "theorem-1.2",
        "Section 1",
        "The hook-length formula counts shifted standard tableaux.",
        [printed(MANY_SHAPES, theorem_1)],
    ),
    Statement(
        "introduction-figures",
        "Section 1",
        "The hook lengths of (4,3,3,1) and of the shifted (5,4,2,1), and the counts 1188 and 176.",
        [printed(ONCE, introduction_figures)],
    ),
    Statement(
        "set-sizes",
        "Sections 1 and 2",
        "There are n! tabloids, and the product of the hook lengths counts the hook tabloids.",
        [printed(replace(SHAPES, max_cells=8), sizes)],
        reach=(SORTED_TABLOIDS,),
    ),
    Statement(
        "sorting-box",
        "Section 2, the boxed algorithm",
        "The boxed loop ends in a standard tableau.",
        [
            printed(TABLOIDS, printed_box_sorts),
            corrected(TABLOIDS, box_sorts),
        ],
    ),
    Statement(
        "theorem-2",
        "Section 2",
        "Every standard tableau is STAND_SPLIT of as many tabloids as the hook product says.",
        [printed(SORTABLE_SHAPES, theorem_2)],
        reach=(SORTED_TABLOIDS,),
    ),
    Statement(
        "corollary-1",
        "Section 2",
        "Sorting a uniformly random tabloid gives a uniformly random standard tableau.",
        [printed(SORTABLE_SHAPES, corollary_1)],
        reach=(SORTED_TABLOIDS,),
    ),
]
