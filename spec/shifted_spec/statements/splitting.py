"""Section 3: what the text says between the boxes of SPLIT."""

from collections.abc import Callable
from itertools import pairwise

from shifted_spec import laws
from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    candidates,
    is_diagonal_candidate,
)
from shifted_spec.domains import TABLOIDS, UNSPLIT
from shifted_spec.events import Slid, Transferred, events_of, only
from shifted_spec.invariants import only_diagonal_candidates_are_unstable
from shifted_spec.paths import backward_path, diagonal_cells
from shifted_spec.positions import enters_row_weakly_left
from shifted_spec.routines import Routines
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Statement,
    always,
    both,
    implies,
    printed,
)
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import (
    before_split_3,
    choice_of_split_2,
    split_3_events,
)
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def stopped_entries_stay(split_1: Callable[[Routines], Callable[..., Pair]]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        slides = only(Slid, events_of(split_1(paper), T, H, i))
        T_end, H_end = slides[-1].T, slides[-1].H
        for slide in slides:
            k = slide.path[-1][1]
            yield implies(
                slide.path[-1] in T.shape.MD,
                lambda: T_end[k, k] == slide.e and is_diagonal_candidate(H_end, i, k),
                e=slide.e,
                pair=(T_end, H_end),
            )

    return check


def later_paths_end_left(split_1: Callable[[Routines], Callable[..., Pair]]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        slides = only(Slid, events_of(split_1(paper), T, H, i))
        for done, slide in enumerate(slides, 1):
            for _, k in diagonal_cells(T, slide.path):
                yield always(
                    lambda: all(later.path[-1][1] < k for later in slides[done:]), e=slide.e
                )

    return check


def unstable_are_candidates(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: only_diagonal_candidates_are_unstable(*paper.SPLIT_1(T, H, i), i))


def case_1_endcells(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    choice = choice_of_split_2(paper, T, H, i)
    for slide in only(Slid, events_of(paper.SPLIT_2, choice.T, choice.H, i)):
        g = slide.path[0][0]
        yield implies(
            choice.case == 1 and g > (choice.h or g),
            lambda: Comparison(slide.path[-1], slide.H[i, g - 1]),
            e=slide.e,
        )


def case_test_by_paths(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    choice, (T2, H2) = choice_of_split_2(paper, T, H, i), before_split_3(paper, T, H, i)
    vertical = candidates(T2, H2, i, VERTICAL)
    shown = not vertical or any(
        enters_row_weakly_left(backward_path(T2, e, i), H2.pointer((i, choice.i_prime - 1)))
        for e in candidates(T2, H2, i, HORIZONTAL, below=choice.i_prime)
    )
    yield always(lambda: shown == (choice.case == 2), pair=(T2, H2), case=choice.case)


def case_test_by_order(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    case, pair = choice_of_split_2(paper, T, H, i).case, before_split_3(paper, T, H, i)
    yield always(lambda: laws.the_case_is_shown(paper, T, H, i, case), pair=pair, case=case)


def case_1_leaves_a_vertical(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    case = choice_of_split_2(paper, T, H, i).case
    yield implies(case == 1, lambda: laws.case_1_leaves_a_vertical(paper, T, H, i, case))


def transfers_meet_the_diagonal(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    in_variant = events_of(paper.VARIANT_SPLIT_2, *paper.VARIANT_SPLIT_1(T, H, i), i)
    events = [*in_variant, *split_3_events(paper, *before_split_3(paper, T, H, i), i)]
    for before, step in pairwise(events):
        if isinstance(step, Transferred):
            passed = range(step.source + 1, step.target + 1)
            yield always(lambda: all(is_diagonal_candidate(before.H, i, l) for l in passed))


def split_is_the_sort(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: Comparison(*laws.split_is_the_sort(paper, T)))


def row_step_is_the_sort(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    S = T
    for j in reversed(T.shape.columns(i)):
        S = paper.JT(S, S[i, j])
    yield always(lambda: Comparison(paper.SPLIT_ROW(T, H, i)[0], S))


STATEMENTS = [
    Statement(
        "split-sorts.1",
        "Section 3, opening",
        "SPLIT only reorders slides that commute, so its tableau is the one of Section 2.",
        both(TABLOIDS, split_is_the_sort),
    ),
    Statement(
        "split-sorts.2",
        "Section 3, opening",
        "The step for one row does to T what the slides from that row do in Section 2.",
        both(UNSPLIT, row_step_is_the_sort),
    ),
    Statement(
        "transfer-use",
        "Section 3, a transfer",
        "Wherever a transfer is applied, the pointers that it passes are at (l,l).",
        both(UNSPLIT, transfers_meet_the_diagonal),
        reach=THIRD_STAGE[UNSPLIT][:1],
    ),
    Statement(
        "split-1-outcome.1",
        "Section 3, after SPLIT 1",
        "An entry that stops in (k,k) is still there at the end, and H points at it.",
        [printed(UNSPLIT, stopped_entries_stay(lambda paper: paper.SPLIT_1))],
    ),
    Statement(
        "split-1-outcome.2",
        "Section 3, after SPLIT 1",
        "Every entry that is unstable after SPLIT 1 is a horizontal candidate.",
        [printed(UNSPLIT, unstable_are_candidates)],
    ),
    Statement(
        "split-1-outcome.3",
        "Section 3, after SPLIT 1",
        "Once a path has ended in (k,k), all later ones end left of column k.",
        [printed(UNSPLIT, later_paths_end_left(lambda paper: paper.SPLIT_1))],
    ),
    Statement(
        "split-2-endcell",
        "Section 3, SPLIT 2",
        "In Case 1, an entry below row h reaches the cell (g,k) that the trial predicts.",
        [printed(UNSPLIT, case_1_endcells)],
    ),
    Statement(
        "case-2-test.1",
        "Section 3, after SPLIT 2",
        "Case 2 was taken just if no candidate is vertical, or a lower horizontal one enters "
        "row i' weakly left of the vertical one.",
        [printed(UNSPLIT, case_test_by_paths)],
    ),
    Statement(
        "case-2-test.2",
        "Section 3, after SPLIT 2",
        "The same test, put in terms of the backward paths order.",
        [printed(UNSPLIT, case_test_by_order)],
    ),
    Statement(
        "case-2-test.3",
        "Section 3, after SPLIT 2",
        "Case 1 always leaves a vertical candidate.",
        [printed(UNSPLIT, case_1_leaves_a_vertical)],
    ),
]
