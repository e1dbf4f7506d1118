"""Section 5: what the text says around MERGE, and Theorem 3."""

from collections.abc import Callable
from itertools import pairwise

from shifted_spec import laws
from shifted_spec.candidates import VERTICAL, candidates, role_of
from shifted_spec.domains import SPLIT, TABLOIDS, UNSPLIT
from shifted_spec.events import Merge2Chose, Merge3Chose, Slid, Transferred, events_of, only
from shifted_spec.invariants import verticals_fill_their_rows
from shifted_spec.paths import row_of
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Statement,
    always,
    both,
    corrected,
    implies,
    printed,
)
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import is_split, is_unsplit
from shifted_spec.tabloids import HookTabloid, Tabloid


def retransfers_pass(expected: Callable[[Cell, Cell | None], bool]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for before, step in pairwise(events_of(paper.MERGE_ROW, T, H, i)):
            if isinstance(step, Transferred):
                passed = [(i, l) for l in range(step.target, step.source)]
                yield implies(
                    bool(passed),
                    lambda: all(expected(cell, before.H[cell]) for cell in passed),
                    pair=(before.T, before.H),
                    k=step.source,
                    j=step.target,
                    at_fault_in_H=passed,
                )

    return check


def nothing_vertical_below(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for step in only(Merge3Chose, events_of(paper.MERGE_3, T, H, i)):
        h = row_of(step.T, step.e)
        has_rivals = len(candidates(step.T, step.H, i, VERTICAL)) > 1
        yield implies(
            step.case != 0 and has_rivals,
            lambda: not candidates(step.T, step.H, i, VERTICAL, below=h),
        )


def merge_2_can_start(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: verticals_fill_their_rows(*paper.MERGE_3(T, H, i), i))


def merge_deletes_the_row(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: Comparison(paper.MERGE_ROW(T, H, i)[1], H.without_row(i)))


def theorem_3_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = paper.SPLIT_ROW(T, H, i)
    # MERGE is defined only on ordered pairs, so landing among them is part of the claim.
    yield always(
        lambda: (
            is_split(*pair, i)
            and Comparison(*laws.merge_row_undoes_split_row(paper, T, H, i), "MERGE undoes SPLIT")
        )
    )


def theorem_3_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    merged = paper.MERGE_ROW(T, H, i)[0], H.without_row(i)
    yield always(
        lambda: (
            is_unsplit(*merged, i)
            and Comparison(paper.SPLIT_ROW(*merged, i), (T, H), "SPLIT undoes MERGE")
        ),
        after_merge=merged[0],
    )


def split_is_injective(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    S, pointers = paper.SPLIT(T)
    yield always(
        lambda: (
            is_split(S, pointers, 1)
            and Comparison(*laws.merge_undoes_split(paper, T), "MERGE undoes SPLIT")
        )
    )


def one_cell_is_left(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    events = events_of(paper.MERGE_2, *paper.MERGE_3(T, H, i), i)
    (choice,) = only(Merge2Chose, events)
    cells = {(g, g) for g in range(i, choice.i_double_prime + 1)}
    reached = {slide.path[-1] for slide in only(Slid, events)}
    yield implies(choice.case == 2 and len(cells) > 1, lambda: len(cells - reached) == 1)


STATEMENTS = [
    Statement(
        "retransfer-use",
        "Section 5, a retransfer",
        "Wherever a retransfer is applied, the pointers that it passes are at (l+1,l+1).",
        [
            printed(SPLIT, retransfers_pass(lambda cell, to: to == (cell[1] + 1, cell[1] + 1))),
            corrected(SPLIT, retransfers_pass(lambda cell, to: role_of(cell, to) is VERTICAL)),
        ],
    ),
    Statement(
        "merge-3-lowest",
        "Section 5, after MERGE 3",
        "If a step begins with e on the diagonal, no vertical candidate is below e.",
        [printed(SPLIT, nothing_vertical_below)],
    ),
    Statement(
        "merge-2-start",
        "Section 5, MERGE 2",
        "MERGE 3 leaves one vertical candidate in each row from i + 1 to some i'', and no other.",
        [printed(SPLIT, merge_2_can_start)],
    ),
    Statement(
        "merge-2-gap",
        "Section 5, MERGE 2",
        "In Case 2, exactly one of the diagonal cells gets no entry, so i' is determined.",
        [printed(SPLIT, one_cell_is_left)],
    ),
    Statement(
        "merge-deletes-row",
        "Section 5, after MERGE 1",
        "The step of MERGE for row i empties that row of H, and changes no other.",
        [printed(SPLIT, merge_deletes_the_row)],
    ),
    Statement(
        "theorem-3.1",
        "Section 5",
        "The step of MERGE for a row undoes the step of SPLIT.",
        both(UNSPLIT, theorem_3_1),
        reach=THIRD_STAGE[UNSPLIT],
    ),
    Statement(
        "theorem-3.2",
        "Section 5",
        "The step of SPLIT for a row undoes the step of MERGE.",
        both(SPLIT, theorem_3_2),
        reach=THIRD_STAGE[SPLIT],
    ),
    Statement(
        "bijection",
        "Section 5, after Theorem 3",
        "SPLIT gives a standard tableau and a hook tabloid, and MERGE undoes it.",
        both(TABLOIDS, split_is_injective),
    ),
]
