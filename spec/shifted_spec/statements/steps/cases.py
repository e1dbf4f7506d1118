"""Sections 3 and 4: what the text takes for granted, or argues, about the cases of SPLIT."""

from collections.abc import Callable

from shifted_spec.candidates import HORIZONTAL, candidates, is_diagonal_candidate
from shifted_spec.domains import ONCE, UNSPLIT
from shifted_spec.events import Split2Chose, Split3Chose, only
from shifted_spec.paths import backward_path, row_of
from shifted_spec.positions import enters_row_weakly_left
from shifted_spec.routines import Routines
from shifted_spec.stability import is_stable
from shifted_spec.statements.examples import first_row_input
from shifted_spec.statements.model import (
    Check,
    Instances,
    Statement,
    always,
    implies,
    printed,
    reading,
    rejected,
    that,
)
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import before_split_3, choice_of_split_2, split_3_events
from shifted_spec.statements.steps.claims_1_and_2 import CASE_1
from shifted_spec.tabloids import HookTabloid, Tabloid


def case_1_is_not_mistaken(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """The text argues from a supposed counterexample, so each link is taken the other way round."""
    choice, (U, J) = choice_of_split_2(paper, T, H, i), before_split_3(paper, T, H, i)
    k = choice.i_prime
    for e in candidates(U, J, i, HORIZONTAL, below=k) if choice.case == 1 else ():
        came_through = (k + 1, k + 1) in backward_path(choice.T, e, i)
        is_settled = is_stable(choice.T, (k, k))
        yield implies(
            came_through,
            lambda: (
                that(is_diagonal_candidate(choice.H, i, k + 1), "H points at (i'+1,i'+1)")
                and that(is_settled, "the entry in (i',i') is stable")
            ),
            e=e,
        )
        yield implies(
            choice.h == k or not came_through or is_settled,
            lambda: not enters_row_weakly_left(backward_path(U, e, i), J.pointer((i, k - 1))),
            pair=(U, J),
            e=e,
        )


def one_case_applies(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for step in only(Split3Chose, split_3_events(paper, *before_split_3(paper, T, H, i), i)):
        if step.e_prime is not None:
            P, h = step.P, row_of(step.T, step.e_prime)
            tests = [
                P[-1][1] <= h - 1,
                (h - 1, h - 1) in P and (h - 1, h) in P,
                P[-1][1] >= h and (h - 1, h - 1) not in P,
            ]
            yield always(lambda: sum(tests) == 1, pair=(step.T, step.H), P=P, h=h)


def branches(choice: Split2Chose, J: HookTabloid) -> dict[str, bool]:
    """Whether SPLIT 2, which left J, took each of the branches that its text has."""
    i, i_prime, h = choice.i, choice.i_prime, choice.h if choice.case == 1 else None
    is_in_row_i = J.pointer((i, i_prime))[0] == i
    return {
        "Case 2 as i' = i": i_prime == i,
        "Case 2 as there is no h": i_prime > i and choice.h is None,
        "Case 2 with h = i'": choice.case == 2 and choice.h == i_prime,
        "Case 1 with h = i'": h == i_prime,
        "the first loop of Case 1": h is not None and h < i_prime,
        "the last loop of Case 1": h is not None and h > i,
        "Case 1 with a pointer into row i": h is not None and is_in_row_i,
        "Case 1 with a pointer below row i": h is not None and not is_in_row_i,
    }


def both_loops(choice: Split2Chose, J: HookTabloid) -> dict[str, bool]:
    return {
        "Case 1 with i < h < i'": choice.case == 1 and choice.i < (choice.h or 0) < choice.i_prime
    }


def examples_take(wanted: Callable[[Split2Chose, HookTabloid], dict[str, bool]]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        inputs = [first_row_input(f"example-{number}") for number in range(2, 7)]
        taken = [
            wanted(choice_of_split_2(paper, *pair, 1), before_split_3(paper, *pair, 1)[1])
            for pair in inputs
        ]
        for name in taken[0]:
            yield always(lambda: that(any(each[name] for each in taken), f"an example has {name}"))

    return check


STATEMENTS = [
    Statement(
        "inner-steps",
        "Section 3, the argument after SPLIT 2",
        "In Case 1, a lower candidate could enter row i' left of the vertical one only through "
        "(i'+1,i'+1), and the run would then be longer.",
        [reading(UNSPLIT, case_1_is_not_mistaken)],
        reach=(CASE_1,),
    ),
    Statement(
        "split-3-cases",
        "Section 3, SPLIT 3",
        "Exactly one of the three cases applies.",
        [printed(UNSPLIT, one_case_applies)],
        reach=THIRD_STAGE[UNSPLIT],
    ),
    Statement(
        "examples-cover",
        "Section 4, opening",
        "The five examples cover all cases of SPLIT 2.",
        [
            reading(ONCE, examples_take(branches), "each branch of the text"),
            rejected(ONCE, examples_take(both_loops), "both loops of Case 1 in one example"),
        ],
    ),
]
